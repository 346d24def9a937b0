// One item at the prices of the relaxation: the least cost of its lots, by a program that is exact or errs low.
import { LotDp } from './lot-dp.js';
import type { Relaxation } from './relaxation.js';

/** Minimum lots are kept exactly while that takes no more levels than this. */
const MOST_LEVELS = 600;

export class PricedItem {
  readonly dp: LotDp;
  /** For each route of the item and each period, at the prices. */
  private readonly setup: number[] = [];
  private readonly unit: number[] = [];
  private readonly largest: number[] = [];
  private constant = 0;
  private minLot = 0;
  private isCapped = false;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly prices: Float64Array,
    private readonly tolerance: Float64Array,
  ) {
    this.dp = new LotDp(relaxation.periods, relaxation.offsets.length);
  }

  /** Sets every cost but that of the item's own customers. */
  open(item: number): void {
    const { relaxation, prices, dp } = this;
    const { periods, network, offsets, required } = relaxation;
    const [lead, row, hinges] = [network.lead[item], item * periods, offsets.length];
    this.constant = this.minLot = 0;
    this.isCapped = false;
    dp.hingeRates.fill(0);
    for (let due = 0; due < periods; due++) {
      const slope = network.holding[row + due] - prices[relaxation.balance + row + due];
      this.constant += slope * network.base[row + due];
      if (due < lead) continue;
      dp.slope[due - lead] = slope;
      const first = relaxation.shortage + (row + due) * hinges;
      for (let k = 0; k < hinges; k++) dp.hingeRates[(due - lead) * hinges + k] = prices[first + k];
    }
    for (let t = 0; t < periods; t++) {
      dp.low[t] = network.least[row + t];
      dp.high[t] = network.most[row + t];
      dp.rate[t] = 0;
      // The last periods start nothing, but their shortages still count for the components.
      if (t + lead >= periods) dp.slope[t] = 0;
      for (let k = 0; k < hinges; k++) dp.hinges[t * hinges + k] = required[row + relaxation.periodAt(t, k)];
    }
    for (let route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) this.price(item, route);
    dp.work += periods * (20 + 6 * hinges);
  }

  /** `target` is the demand of an item that is no component and may run short. */
  solve(item: number, target?: Float64Array): number {
    const { relaxation, dp } = this;
    const { periods, network } = relaxation;
    const [lead, row, multiple] = [network.lead[item], item * periods, network.multiple[item]];
    let constant = this.constant;
    dp.begin(0, multiple, this.tolerance[item]);
    for (let due = 0; target && due < periods; due++) {
      const bend = target[due] - network.base[row + due];
      if (due < lead) {
        constant += network.shortage[row + due] * Math.max(bend, 0);
        continue;
      }
      dp.bend[due - lead] = bend;
      dp.rate[due - lead] = network.shortage[row + due];
      if (bend > dp.low[due - lead] && bend < dp.high[due - lead]) dp.addLevel(bend);
    }
    for (let t = 0; t < periods; t++) {
      if (relaxation.isDrawn[item] || relaxation.draws[item]) dp.addLevel(relaxation.required[row + t]);
      if (t === 0 || dp.low[t] > dp.low[t - 1]) dp.addLevel(dp.low[t]);
      if (t === periods - 1 || dp.high[t] < dp.high[t + 1]) dp.addLevel(dp.high[t]);
    }
    const top = dp.high[periods - 1];
    const isWhole = multiple > 0 && (this.minLot > multiple || this.isCapped) && top < (MOST_LEVELS / 4) * multiple;
    const step = isWhole ? multiple : this.minLot > multiple ? this.minLot : 0;
    const isRepeated = step > 0 && dp.repeatLevels(step, top, MOST_LEVELS);
    for (let t = 0; t < periods; t++) {
      for (let route = network.firstRoute[item], at = t; route < network.firstRoute[item + 1]; route++, at += periods) {
        const least = network.minLot[route * periods + t];
        if (!(this.largest[at] >= least * (1 - 1e-9)) || this.largest[at] <= 0) continue;
        const option = dp.addOption(route, this.setup[at], this.unit[at], least, this.largest[at]);
        option.mostSlack = isRepeated && isWhole ? 0 : 1;
        option.leastSlack = isRepeated && (isWhole || least === step) ? 0 : 1;
      }
      dp.closePeriod(t);
    }
    return constant + dp.solve(0, periods - 1);
  }

  private price(item: number, route: number): void {
    const { relaxation, prices, setup, unit, largest, dp } = this;
    const { periods, network, offsets } = relaxation;
    const first = (route - network.firstRoute[item]) * periods;
    // With several routes a period's lots could be split, so only their sum has a limit.
    const isOnlyRoute = network.firstRoute[item + 1] - network.firstRoute[item] === 1;
    for (let t = 0; t < periods; t++) {
      const least = network.minLot[route * periods + t];
      setup[first + t] = network.setupCost[route * periods + t];
      unit[first + t] = network.unitCost[route * periods + t];
      largest[first + t] = least < Infinity ? network.capacity[item * periods + t] : 0;
      if (least < Infinity) this.minLot = Math.max(this.minLot, least);
      for (let use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
        const row = network.resource[use] * periods + t;
        setup[first + t] += prices[row] * network.setupTime[use];
        unit[first + t] += prices[row] * network.perUnit[use];
        const room = (network.room[row] + network.overtimeLimit[row]) * (1 + 1e-9) - network.setupTime[use];
        if (network.perUnit[use] > 0 && (isOnlyRoute || room <= 0)) {
          largest[first + t] = Math.min(largest[first + t], room / network.perUnit[use]);
        }
      }
      this.isCapped ||= largest[first + t] > 0 && largest[first + t] < dp.high[t];
    }
    for (let line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
      const [part, quantity] = [network.part[line], network.quantity[line]];
      if (network.isShared[part]) {
        this.priceShared(line, first);
        continue;
      }
      for (let t = periods - 1, at = part * periods + t, drawn = 0; t >= 0; t--, at--) {
        drawn += prices[relaxation.balance + at] - network.holding[at];
        unit[first + t] += quantity * drawn;
      }
      const [ofPart, sure] = [relaxation.shortage + part * dp.hingeRates.length, relaxation.sure[line]];
      for (let k = 0; k < dp.hingeRates.length; k++) dp.hingeRates[k] -= sure * prices[ofPart + k];
      dp.work += periods * (3 + offsets.length);
    }
  }

  private priceShared(line: number, first: number): void {
    const { relaxation, prices, setup, unit, largest } = this;
    const { periods, network } = relaxation;
    const shared = network.part[line];
    const route = network.firstRoute[shared];
    for (let t = 0; t < periods; t++) {
      let each = network.unitCost[route * periods + t];
      for (let use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
        each += prices[network.resource[use] * periods + t] * network.perUnit[use];
      }
      each -= prices[relaxation.minimum + relaxation.sharedAt[shared] * periods + t];
      unit[first + t] += network.quantity[line] * each;
      setup[first + t] += prices[relaxation.member + relaxation.memberAt[line] * periods + t];
      if (network.minLot[route * periods + t] === Infinity) largest[first + t] = 0;
    }
  }
}
