// What one more unit of each component would cost a parent, and how many more could be had. These only guide the
// search, so they may lag behind the plan.
import type { PlanState } from './plan-state.js';

/** The changes that a parent's new plan may ask of a component. */
export const [NEW_SETUPS, SAME_SETUPS, SAME_LOTS] = [0, 1, 2];

export class Margins {
  /** Of a unit drawn in each period: from the lot that now serves that period, and from a new lot. */
  readonly price: Float64Array;
  readonly freshPrice: Float64Array;
  /** What it costs to hold a unit from each period to the end. */
  readonly heldToEnd: Float64Array;
  /** How many more could be drawn by each period, with `NEW_SETUPS` and with `SAME_SETUPS`, beside those in stock. */
  private readonly moreMade: [Float64Array, Float64Array];
  private readonly ofRoute: Float64Array;
  private readonly room: Float64Array;

  constructor(private readonly state: PlanState) {
    const { periods, items, network } = state;
    const list = (): Float64Array => new Float64Array(items * periods);
    [this.price, this.freshPrice, this.heldToEnd] = [list(), list(), list()];
    this.moreMade = [list(), list()];
    [this.ofRoute, this.room] = [new Float64Array(periods), new Float64Array(periods)];
    for (let item = 0; item < items; item++) {
      for (let at = (item + 1) * periods - 1, sum = 0; at >= item * periods; at--) {
        sum += network.holding[at];
        this.heldToEnd[at] = sum;
      }
    }
  }

  refreshAll(): void {
    for (let item = this.state.items - 1; item >= 0; item--) this.refresh(item);
  }

  /** Takes the item to have no lot released in `closed`, and one in `opened`. Its components come first. */
  refresh(item: number, closed = -1, opened = -1): void {
    const { state, price, freshPrice, heldToEnd } = this;
    const { periods, network } = state;
    if (state.parents[item].length === 0 || network.isShared[item]) return;
    const lead = network.lead[item];
    const row = item * periods;
    let firstArrival = periods;
    // A unit that arrives in s and is drawn in t costs its lot's margin + heldToEnd[s] − heldToEnd[t].
    for (let t = 0, served = 0, fresh = Infinity; t < periods; t++) {
      const release = t - lead;
      if (release >= 0 && network.capacity[row + release] > 0) {
        fresh = this.unitMargin(item, release, freshPrice) + heldToEnd[row + t];
        if (release === opened || (release !== closed && state.lotOf(item, release) > 0)) {
          served = release === opened ? fresh : this.unitMargin(item, release, price) + heldToEnd[row + t];
          for (let s = 0; firstArrival === periods && s < t; s++) price[row + s] = served - heldToEnd[row + s];
          firstArrival = Math.min(firstArrival, t);
        }
      }
      price[row + t] = served - heldToEnd[row + t];
      freshPrice[row + t] = fresh - heldToEnd[row + t];
    }
    for (let at = row; at < row + periods; at++) if (freshPrice[at] === Infinity) freshPrice[at] = price[at];
    for (let change = NEW_SETUPS; change <= SAME_SETUPS; change++) {
      const room = this.roomFromParts(item, () => change);
      const more = this.moreMade[change];
      for (let t = 0, made = 0; t < periods; t++) {
        if (t >= lead) made += state.lotOf(item, t - lead);
        const canGrow = t >= (change === SAME_SETUPS ? firstArrival : lead);
        more[row + t] = canGrow ? Math.min(room[t - lead], network.most[row + t - lead] - made) : 0 - made;
      }
    }
    state.work += 30 * periods;
  }

  /** By how much the item's lots to date could rise, as far as its components go. The list is shared between calls. */
  roomFromParts(item: number, changeOf: (part: number) => number): Float64Array {
    const { state, ofRoute, room } = this;
    const { periods, network } = state;
    room.fill(-Infinity);
    for (let route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) {
      ofRoute.fill(Infinity);
      for (let line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
        const part = network.part[line];
        if (network.isShared[part]) continue;
        const change = changeOf(part);
        const net = state.netSupply(part);
        const perUnit = 1 / network.quantity[line];
        for (let t = 0, at = part * periods; t < periods; t++, at++) {
          const spare = net[t] - network.floor[at] + (change === SAME_LOTS ? 0 : this.moreMade[change][at]);
          if (spare * perUnit < ofRoute[t]) ofRoute[t] = spare * perUnit;
        }
        state.work += 5 * periods;
      }
      for (let t = 0; t < periods; t++) if (ofRoute[t] > room[t]) room[t] = ofRoute[t];
    }
    return room;
  }

  /** Of one more unit released in `t`, on a route that has a lot there if any has. */
  private unitMargin(item: number, t: number, partPrices: Float64Array): number {
    const { state } = this;
    const { periods, network } = state;
    const hasLot = state.lotOf(item, t) > 0;
    let least = Infinity;
    for (let route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) {
      if (hasLot ? state.lots[route * periods + t] === 0 : network.minLot[route * periods + t] === Infinity) continue;
      let margin = network.unitCost[route * periods + t];
      for (let line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
        margin += network.quantity[line] * partPrices[network.part[line] * periods + t];
      }
      for (let use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
        const row = network.resource[use] * periods + t;
        if (state.load[row] > network.room[row]) margin += network.perUnit[use] * network.overtimeCost[row];
      }
      least = Math.min(least, margin);
    }
    return least;
  }
}
