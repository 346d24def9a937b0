// Plans one item again over a window of periods, for its parents' present draws and at its components' margins.
import { LotCost, type Outlook } from './lot-cost.js';
import { LotDp } from './lot-dp.js';
import { type Margins, NEW_SETUPS, SAME_LOTS } from './margins.js';
import type { PlanState } from './plan-state.js';

/** A cost this many times the item's own is never worth paying, and this share of it only settles ties. */
const STEEP = 1e4;
const SLIGHT = 1e-8;

/** What the item's new plan is led to do. Periods are of release, or −1. */
export interface Steering {
  /** A period with no lot, and one whose setup is free. */
  forbidden: number;
  free: number;
  /** A period in which the components are priced as if they had a new lot for it. */
  fresh: number;
  setupFactor: number;
  /** How far the components' prices are moved towards those of new lots, in every period. */
  freshShare: number;
  /** Which change each component may be asked for. */
  changeOf: (part: number) => number;
}

export const unsteered = (): Steering => ({
  forbidden: -1,
  free: -1,
  fresh: -1,
  setupFactor: 1,
  freshShare: 0,
  changeOf: () => NEW_SETUPS,
});

export class ItemPlanner {
  /** The first and the last period whose lot the last call changed. */
  firstChange = 0;
  lastChange = 0;
  /** What a typical lot of each item costs. */
  readonly lotScale: Float64Array;
  private readonly dp: LotDp;
  private readonly lotCost: LotCost;
  private readonly made: Float64Array;
  private readonly needed: Float64Array;
  private readonly wanted: Float64Array;
  private readonly easy: Float64Array;
  private readonly oldLots: number[] = [];

  constructor(private readonly state: PlanState) {
    const { periods, items, network, flow } = state;
    this.dp = new LotDp(periods);
    this.lotCost = new LotCost(state);
    [this.made, this.needed, this.wanted, this.easy] = [0, 1, 2, 3].map(() => new Float64Array(periods));
    this.lotScale = new Float64Array(items);
    for (let item = 0; item < items; item++) {
      let sum = 0;
      for (let t = 0; t < periods; t++) {
        const setup = network.setupCost[network.firstRoute[item] * periods + t];
        sum += setup + 0.2 * flow[item] * network.holding[item * periods + t];
      }
      this.lotScale[item] = sum / periods;
    }
  }

  /**
   * The lots to date stay as they are after `to`, unless `isOpenEnded`. Without `view`, the item is planned alone as
   * in MRP, within `limits`. Returns whether a lot has changed.
   */
  plan(
    item: number,
    from: number,
    to: number,
    isOpenEnded: boolean,
    steering: Steering,
    view?: { margins: Margins; outlook: Outlook },
    limits = this.state.network.most,
  ): boolean {
    const { state, dp, made, oldLots } = this;
    const { periods, network } = state;
    for (let t = 0, sum = 0; t < periods; t++) made[t] = sum += state.lotOf(item, t);
    const start = from > 0 ? made[from - 1] : 0;
    const room = view?.margins.roomFromParts(item, steering.changeOf);
    this.setStages(item, from, to, isOpenEnded, limits, room);
    dp.begin(start, network.multiple[item], state.tolerance[item]);
    oldLots.length = 0;
    for (let route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) {
      for (let t = from; t <= to; t++) {
        oldLots.push(state.lots[route * periods + t]);
        if (view && this.hasSurroundings(route)) state.setLot(route, t, 0);
      }
    }
    for (let t = from; t <= to; t++) this.addLots(item, t, t > from ? t - 1 : -1, start, to, steering, view);
    this.addLevels(item, from, to, start);
    let isSolved = dp.solve(from, to) < Infinity;
    if (!isSolved && !view) {
      // An item that breaks its stock limit still has to be supplied.
      dp.high.fill(Infinity, from, to + 1);
      isSolved = dp.solve(from, to) < Infinity;
    }
    state.work += dp.work + 12 * periods + 40 * (to - from);
    dp.work = 0;
    return this.setLots(item, from, to, start, isSolved);
  }

  private hasSurroundings(route: number): boolean {
    const { firstUse, firstPart, part, isShared } = this.state.network;
    for (let line = firstPart[route]; line < firstPart[route + 1]; line++) if (isShared[part[line]]) return true;
    return firstUse[route] < firstUse[route + 1];
  }

  /** What one unit of the item is worth, roughly. It is never 0. */
  private unitScale(item: number): number {
    const { periods, network, flow } = this.state;
    return this.lotScale[item] / flow[item] + network.shortage[(item + 1) * periods - 1] + 1e-9;
  }

  private setStages(
    item: number,
    from: number,
    to: number,
    isOpen: boolean,
    limits: Float64Array,
    room?: Float64Array,
  ) {
    const { state, dp, made, needed, wanted } = this;
    const { periods, network } = state;
    const [lead, row, multiple] = [network.lead[item], item * periods, network.multiple[item]];
    const start = from > 0 ? made[from - 1] : 0;
    const slight = SLIGHT * this.unitScale(item);
    for (let due = 0, drawn = 0, need = start; due < periods; due++) {
      drawn += state.draws[row + due];
      const t = due - lead;
      if (t < from) continue;
      const offset = drawn - network.base[row + due];
      needed[t] = need = Math.max(need, network.floor[row + due] + offset);
      dp.slope[t] = network.holding[row + due] + slight;
      dp.rate[t] = network.shortage[row + due];
      dp.bend[t] = network.target[row + due] + offset;
      dp.high[t] = network.ceiling[row + due] + offset;
    }
    const end = isOpen ? periods - lead - 1 : to;
    if (!isOpen) needed[to] = dp.high[to] = made[to];
    const roundUp = (sum: number): number =>
      multiple > 0 ? Math.ceil((sum - state.tolerance[item]) / multiple) * multiple : sum;
    for (let t = end; t > from; t--) needed[t - 1] = Math.max(needed[t - 1], needed[t] - network.capacity[row + t]);
    for (let t = from, reach = start; t <= to; t++) {
      reach += network.capacity[row + t];
      dp.low[t] = Math.min(roundUp(needed[t]), reach);
      wanted[t] = dp.rate[t] > 0 ? Math.min(Math.max(dp.low[t], dp.bend[t]), reach) : dp.low[t];
      const allowed = Math.min(limits[row + t], room ? made[t] + room[t] : Infinity);
      dp.high[t] = Math.min(dp.high[t], Math.max(allowed, dp.low[t]));
    }
    for (let t = end; t > from; t--) dp.high[t - 1] = Math.min(dp.high[t - 1], dp.high[t]);
  }

  /** `before` is the period before `t`, or −1 at the window's start. */
  private addLots(
    item: number,
    t: number,
    before: number,
    start: number,
    to: number,
    steering: Steering,
    view?: { margins: Margins; outlook: Outlook },
  ): void {
    const { state, dp, lotCost, made } = this;
    const { periods, network } = state;
    const largest = dp.high[t] - (before < 0 ? start : dp.low[before]) + state.tolerance[item];
    const [madeBefore, wantedBefore] = before < 0 ? [start, start] : [made[before], this.wanted[before]];
    const freshShare = t === steering.fresh ? 1 : steering.freshShare;
    this.easy[t] = 0;
    for (let route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) {
      if (t === steering.forbidden || network.minLot[route * periods + t] === Infinity) continue;
      lotCost.begin(route, t, t === steering.free ? 0 : steering.setupFactor);
      if (view) {
        const { price, freshPrice, heldToEnd } = view.margins;
        lotCost.addSurroundings(route, t, view.outlook, STEEP * this.unitScale(item));
        for (let line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
          const part = network.part[line];
          if (network.isShared[part]) continue;
          const at = part * periods + t;
          const keepsLots = steering.changeOf(part) === SAME_LOTS;
          const margin = keepsLots ? -heldToEnd[at] : price[at] + freshShare * (freshPrice[at] - price[at]);
          lotCost.unit += network.quantity[line] * margin;
        }
      }
      lotCost.addOptions(dp, route, largest);
      this.easy[t] = Math.max(this.easy[t], lotCost.bendCount > 0 ? lotCost.bends[0] : lotCost.most);
      // Lots that just meet a minimum or just fill a machine end at levels of their own.
      for (let k = -2; k < lotCost.bendCount; k++) {
        const size = k === -2 ? lotCost.least : k === -1 ? lotCost.most : lotCost.bends[k];
        if (size <= network.multiple[item] || size > largest) continue;
        dp.addLevel(wantedBefore + size);
        if (made[t] === madeBefore && t !== steering.free) continue;
        dp.addLevel(madeBefore + size);
        dp.addLevel(made[t] - size);
        if (k === -2) dp.addLevel(this.wanted[to] - size);
      }
    }
    dp.closePeriod(t);
  }

  private addLevels(item: number, from: number, to: number, start: number): void {
    const { dp, made, wanted, easy, state } = this;
    const { periods, network } = state;
    for (let t = from, lean = start; t <= to; t++) {
      dp.addLevel(dp.low[t]);
      if (wanted[t] > dp.low[t]) dp.addLevel(wanted[t]);
      if (t === from || made[t] > made[t - 1]) dp.addLevel(made[t]);
      if (t === to || dp.high[t] < dp.high[t + 1]) dp.addLevel(dp.high[t]);
      // Lot for lot with every minimum kept is a plan, so the levels always hold one.
      const smallest = network.minLot[network.firstRoute[item] * periods + t];
      if (wanted[t] <= lean + state.tolerance[item] || smallest === Infinity) continue;
      lean = Math.min(Math.max(wanted[t], lean + smallest), lean + network.capacity[item * periods + t]);
      if (lean !== wanted[t]) dp.addLevel(lean);
    }
    for (let t = to, early = wanted[to]; t > from; t--) {
      early = Math.max(wanted[t - 1], early - easy[t]);
      if (early > wanted[t - 1]) dp.addLevel(early);
    }
  }

  private setLots(item: number, from: number, to: number, start: number, isSolved: boolean): boolean {
    const { state, dp, oldLots } = this;
    const { firstRoute } = state.network;
    [this.firstChange, this.lastChange] = [to + 1, from - 1];
    for (let route = firstRoute[item], k = 0; route < firstRoute[item + 1]; route++) {
      for (let t = from; t <= to; t++, k++) {
        const planned = dp.route[t] === route ? dp.made[t] - (t > from ? dp.made[t - 1] : start) : 0;
        const isChanged = isSolved && Math.abs(planned - oldLots[k]) > state.tolerance[item] / 8;
        state.setLot(route, t, isChanged ? planned : oldLots[k]);
        if (!isChanged) continue;
        this.firstChange = Math.min(this.firstChange, t);
        this.lastChange = Math.max(this.lastChange, t);
      }
    }
    return this.firstChange <= this.lastChange;
  }
}
