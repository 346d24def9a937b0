// The cheapest plan of a bill whose joining constraints are priced: a lower bound at any prices of at least 0, and by
// how much that plan breaks each constraint.
import type { BillBands } from '../../../engine/bills.js';
import { BudgetPrice } from './budget-price.js';
import { PricedItem } from './priced-item.js';
import type { Relaxation } from './relaxation.js';

/** In one of this many steps, an item tries another price on its budget. */
const CHALLENGE_EVERY = 3;

export class Lagrangian {
  /** For each price, how far its constraint is broken. */
  readonly excess: Float64Array;
  /** For each route and period, how many of the plans so far had a setup. */
  readonly setups: Float64Array;
  private readonly item: PricedItem;
  private readonly budget: BudgetPrice;

  constructor(
    private readonly relaxation: Relaxation,
    bands: BillBands,
    private readonly prices: Float64Array,
    tolerance: Float64Array,
    private readonly isForced: Int32Array,
  ) {
    this.excess = new Float64Array(relaxation.budget);
    this.setups = new Float64Array(relaxation.network.setupCost.length);
    this.item = new PricedItem(relaxation, prices, tolerance);
    this.budget = new BudgetPrice(relaxation.network, bands);
  }

  get work(): number {
    return this.item.dp.work;
  }

  /** Without `proves`, each budget keeps one price, so the value only guides the ascent. */
  value(step: number, proves: boolean): number {
    const { relaxation, prices, excess } = this;
    const { network } = relaxation;
    excess.fill(0);
    let value = 0;
    for (let row = 0; row < network.room.length; row++) {
      const overtime = prices[row] > network.overtimeCost[row] ? network.overtimeLimit[row] : 0;
      value += overtime * network.overtimeCost[row] - prices[row] * (network.room[row] + overtime);
      excess[row] = -network.room[row] - overtime;
    }
    for (let item = 0; item < relaxation.items; item++) {
      if (!network.isShared[item]) value += this.valueOfItem(item, step, proves);
    }
    return value + this.valueOfShared();
  }

  private valueOfItem(item: number, step: number, proves: boolean): number {
    const { relaxation, prices, budget } = this;
    const { periods, network } = relaxation;
    const isDrawn = relaxation.isDrawn[item] === 1;
    const mayRunShort = network.shortage.subarray(item * periods, (item + 1) * periods).some(Boolean);
    this.item.open(item);
    const ofLots = isDrawn || !mayRunShort ? this.item.solve(item) : 0;
    const valueAt = (price: number): number => {
      const constant = mayRunShort ? budget.shift(item, price) : 0;
      if (isDrawn) return ofLots + constant + this.valueOfSupply(item, mayRunShort, false);
      return mayRunShort ? constant + this.item.solve(item, budget.target) : ofLots;
    };
    const isUncertain = mayRunShort && budget.bands.budget[item] > 0;
    if (isUncertain && proves) return budget.leastWorstCase(item, valueAt);
    const at = relaxation.budget + item;
    const turn = (step + item) / CHALLENGE_EVERY;
    const other = budget.bands.budgetPrices[item * budget.count + (Math.floor(turn) % budget.count)];
    const challenge = isUncertain && Number.isInteger(turn) && other !== prices[at] ? valueAt(other) : Infinity;
    let value = valueAt(prices[at]);
    if (challenge < value) {
      prices[at] = other;
      value = valueAt(other);
    }
    if (value === Infinity) return value;
    if (isDrawn) this.valueOfSupply(item, mayRunShort, true);
    this.addExcess(item);
    return value;
  }

  /** A component's net supply is chosen apart from its lots: at its floor, or at its own customers' demand. */
  private valueOfSupply(item: number, mayRunShort: boolean, addsExcess: boolean): number {
    const { relaxation, prices, excess } = this;
    const { periods, network, offsets } = relaxation;
    let value = 0;
    for (let due = 0, at = item * periods; due < periods; due++, at++) {
      const first = relaxation.shortage + at * offsets.length;
      const hinges = due < network.lead[item] ? 0 : offsets.length;
      const floor = network.floor[at];
      const target = mayRunShort ? Math.max(this.budget.target[due], floor) : floor;
      let atFloor = prices[relaxation.balance + at] * floor + network.shortage[at] * (target - floor);
      let atTarget = prices[relaxation.balance + at] * target;
      for (let k = 0; k < hinges; k++) {
        const slack = relaxation.slackOf(item, due, k);
        if (slack > floor) atFloor -= prices[first + k] * (slack - floor);
        if (slack > target) atTarget -= prices[first + k] * (slack - target);
      }
      value += Math.min(atFloor, atTarget);
      if (!addsExcess) continue;
      const net = atFloor < atTarget ? floor : target;
      excess[relaxation.balance + at] += net - network.base[at];
      for (let k = 0; k < hinges; k++) excess[first + k] -= Math.max(relaxation.slackOf(item, due, k) - net, 0);
    }
    this.item.dp.work += 8 * periods * offsets.length;
    return value;
  }

  /** Of the plan that the item's program last found. */
  private addExcess(item: number): void {
    const { relaxation, excess } = this;
    const { periods, network, offsets, balance, shortage } = relaxation;
    const { made, route: routes, hinges } = this.item.dp;
    const [lead, count, firstRoute] = [network.lead[item], offsets.length, network.firstRoute[item]];
    for (let t = 0; t < periods; t++) {
      if (relaxation.isDrawn[item] && t + lead < periods) {
        const at = item * periods + t + lead;
        excess[balance + at] -= made[t];
        for (let k = 0; k < count; k++)
          excess[shortage + at * count + k] += Math.max(hinges[t * count + k] - made[t], 0);
      }
      for (let line = network.firstPart[firstRoute]; line < network.firstPart[firstRoute + 1]; line++) {
        const sure = relaxation.sure[line];
        if (sure === 0 || t < network.lead[network.part[line]]) continue;
        const first = shortage + (network.part[line] * periods + t) * count;
        for (let k = 0; k < count; k++) excess[first + k] -= sure * Math.max(hinges[t * count + k] - made[t], 0);
      }
      const route = routes[t];
      if (route < 0) continue;
      const lot = made[t] - (t > 0 ? made[t - 1] : 0);
      this.addLoad(route, t, lot, 1);
      for (let line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
        const [part, drawn] = [network.part[line], network.quantity[line] * lot];
        if (network.isShared[part]) {
          excess[relaxation.member + relaxation.memberAt[line] * periods + t] += 1;
          excess[relaxation.minimum + relaxation.sharedAt[part] * periods + t] -= drawn;
          this.addLoad(network.firstRoute[part], t, drawn, 0);
        } else {
          for (let s = t; s < periods; s++) excess[balance + part * periods + s] += drawn;
        }
      }
    }
    this.item.dp.work += 4 * periods * count * (1 + network.firstPart[firstRoute + 1] - network.firstPart[firstRoute]);
  }

  private addLoad(route: number, t: number, lot: number, setups: number): void {
    const { periods, firstUse, resource, perUnit, setupTime } = this.relaxation.network;
    this.setups[route * periods + t] += setups;
    for (let use = firstUse[route]; use < firstUse[route + 1]; use++) {
      this.excess[resource[use] * periods + t] += perUnit[use] * lot + setupTime[use] * setups;
    }
  }

  /** A shared setup is made in each period in which its members pay more for it than it costs. */
  private valueOfShared(): number {
    const { relaxation, prices, excess } = this;
    const { periods, network, sharedOfMember, sharedAt, minimum, member } = relaxation;
    const paid = new Float64Array(relaxation.budget - minimum);
    for (const [at, shared] of sharedOfMember.entries()) {
      for (let t = 0; t < periods; t++) paid[sharedAt[shared] * periods + t] += prices[member + at * periods + t];
    }
    let value = 0;
    for (let item = 0; item < relaxation.items; item++) {
      for (let t = 0, route = network.firstRoute[item]; sharedAt[item] >= 0 && t < periods; t++) {
        const [at, place] = [item * periods + t, sharedAt[item] * periods + t];
        const least = network.minLot[route * periods + t];
        const firm = (t > 0 ? network.base[at - 1] : 0) - network.base[at];
        let cost = network.setupCost[route * periods + t] + network.unitCost[route * periods + t] * firm - paid[place];
        for (let use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
          cost += prices[network.resource[use] * periods + t] * (network.setupTime[use] + network.perUnit[use] * firm);
        }
        cost += prices[minimum + place] * (least - firm);
        const isMade = least < Infinity && (firm > 0 || cost < 0 || this.isForced[route * periods + t] === 1);
        paid[place] = Number(isMade);
        if (!isMade) continue;
        value += cost;
        excess[minimum + place] += least - firm;
        this.addLoad(route, t, firm, 1);
      }
    }
    for (const [at, shared] of sharedOfMember.entries()) {
      for (let t = 0; t < periods; t++) excess[member + at * periods + t] -= paid[sharedAt[shared] * periods + t];
    }
    return value;
  }
}
