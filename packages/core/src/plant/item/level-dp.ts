// Lot sizing against one demand, where the lots to date may only add up to one of a few levels L:
//
//     toGo[t](k) = min( G(k),  setup + min over L[j] ≥ L[k] + minLot of  unit·(L[j] − L[k]) + G(j) )
//
// with G = period t's stock cost + toGo[t + 1]. With no largest or least lot, some best plan keeps to the levels at
// which a period's cost bends or meets a limit (Zangwill 1969), so the program is exact, in O(T²). A minimum lot adds
// levels a lot or two away from those, which nearly always hold a best plan. Largest lots are the caller's to check.
// With several routes, each period takes one such step for each of its slots, and its last step has the stock cost.
import type { Problem } from '../../model/problem.js';
import { FORBIDDEN, FORCED, type Restriction, type SumLimits } from './restriction.js';

const MINIMUM_LOTS_AWAY = 2;

export interface LevelTable {
  levels: Float64Array;
  /** The sum of lots at which each period's stock is 0. */
  bends: Float64Array;
  /** Each period's first and last level within the limits. Neither list ever falls. */
  from: number[];
  to: number[];
}

/** `minLots` are the sizes of minimum lot that the levels should allow for. */
export function levelTable(
  { base, lotMultiple }: Problem,
  demand: Float64Array,
  { least, most }: SumLimits,
  minLots: readonly number[],
  tolerance: number,
): LevelTable {
  const bends = demand.map((reached, t) => reached - base[t]);
  const anchors = [0];
  bends.forEach((bend, t) => {
    const level = Math.min(Math.max(bend, least[t]), most[t]);
    if (!lotMultiple) anchors.push(level);
    else anchors.push(Math.floor(level / lotMultiple) * lotMultiple, Math.ceil(level / lotMultiple) * lotMultiple);
    if (least[t] > 0) anchors.push(least[t]);
    if (most[t] < Infinity) anchors.push(most[t]);
  });
  const all = anchors.slice();
  const highest = anchors.reduce((a, b) => Math.max(a, b));
  for (const size of minLots) {
    for (let count = 1; count <= bends.length && (count - 1) * size <= highest; count++) all.push(count * size);
    for (let count = 1; count <= MINIMUM_LOTS_AWAY; count++) {
      for (const anchor of anchors) {
        if (anchor - count * size >= size) all.push(anchor - count * size);
        if (anchor >= size && anchor + (count - 1) * size < highest) all.push(anchor + count * size);
      }
    }
  }
  const levels = [0];
  for (const level of Float64Array.from(all).sort()) {
    if (level > levels[levels.length - 1] + tolerance) levels.push(level);
  }
  const countUnder = (limit: number): number => {
    let [low, high] = [0, levels.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (levels[middle] < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const from: number[] = [];
  const to = Array.from(most, (limit) => countUnder(limit + tolerance) - 1);
  for (let t = 0; t < bends.length; t++) from.push(Math.max(countUnder(least[t] - tolerance), t > 0 ? from[t - 1] : 0));
  for (let t = bends.length - 1; t > 0; t--) to[t - 1] = Math.min(to[t - 1], to[t]);
  return { levels: Float64Array.from(levels), bends, from, to };
}

const IDLE = -1;

/** The program's working memory, with its costs going in and its plan coming out. All are by slot. */
export class LevelDp {
  readonly setupCost: Float64Array;
  readonly unitCost: Float64Array;
  readonly lots: Float64Array;
  readonly isSetUp: Uint8Array;
  private readonly isClosed: Uint8Array;
  private readonly noMinLot: Float64Array;
  private toGo = new Float64Array(0);
  private withStock = new Float64Array(0);
  private choices = new Int32Array(0);

  constructor(
    private readonly periods: number,
    private readonly routes: number,
  ) {
    const slots = periods * routes;
    this.setupCost = new Float64Array(slots);
    this.unitCost = new Float64Array(slots);
    this.lots = new Float64Array(slots);
    this.isSetUp = new Uint8Array(slots);
    this.isClosed = new Uint8Array(slots);
    this.noMinLot = new Float64Array(slots);
  }

  /** The least cost of lots, stock and shortage, or Infinity. `minLot` replaces the problem's. */
  solve(problem: Problem, table: LevelTable, restriction: Restriction, minLot = this.noMinLot): number {
    const { levels, bends, from, to } = table;
    const { periods, routes } = this;
    const count = levels.length;
    if (this.toGo.length < count) {
      this.toGo = new Float64Array(2 * count);
      this.withStock = new Float64Array(2 * count);
      this.choices = new Int32Array(2 * count * periods * routes);
    }
    const { toGo, withStock, choices, isClosed } = this;
    for (let k = 0; k < count; k++) toGo[k] = 0;
    this.markClosed(restriction, minLot);
    for (let slot = periods * routes - 1, t = periods - 1; slot >= 0; slot--) {
      if (slot < t * routes) t--;
      const isLast = slot === (t + 1) * routes - 1;
      if (isClosed[slot] && !isLast) continue;
      const lowest = t > 0 ? from[t - 1] : 0;
      const first = isLast ? from[t] : lowest;
      const last = to[t];
      if (first > last) return Infinity;
      const bend = bends[t];
      const holding = isLast ? problem.holdingCost[t] : 0;
      const shortage = isLast ? -problem.backorderCost[t] - (t === periods - 1 ? problem.price : 0) : 0;
      if (isClosed[slot]) {
        for (let k = first; k <= last; k++) {
          const stock = levels[k] - bend;
          toGo[k] += stock * (stock > 0 ? holding : shortage);
        }
        for (let k = lowest; k < first; k++) toGo[k] = Infinity;
        continue;
      }
      const setup = this.setupCost[slot];
      const unit = this.unitCost[slot];
      const row = slot * count;
      const least = minLot[slot] - restriction.tolerance;
      const mustSetUp = restriction.setups[slot] === FORCED;
      let best = Infinity;
      let bestAt = IDLE;
      if (least <= 0) {
        for (let k = last; k >= first; k--) {
          const stock = levels[k] - bend;
          const idle = toGo[k] + stock * (stock > 0 ? holding : shortage);
          const made = unit * levels[k];
          if (idle + made <= best) {
            best = idle + made;
            bestAt = k;
          }
          const busy = setup + best - made;
          if (mustSetUp || (busy < idle && bestAt !== k)) {
            toGo[k] = busy;
            choices[row + k] = bestAt;
          } else {
            toGo[k] = idle;
            choices[row + k] = IDLE;
          }
        }
        for (let k = lowest; k < first; k++) {
          toGo[k] = setup + best - unit * levels[k];
          choices[row + k] = bestAt;
        }
        continue;
      }
      for (let k = last, j = last; k >= lowest; k--) {
        const level = levels[k];
        const stock = level - bend;
        const idle = k >= first ? toGo[k] + stock * (stock > 0 ? holding : shortage) : Infinity;
        withStock[k] = idle + unit * level;
        for (; j > k && levels[j] - level >= least; j--) {
          if (withStock[j] > best) continue;
          best = withStock[j];
          bestAt = j;
        }
        const busy = setup + best - unit * level;
        const isBusy = mustSetUp || busy < idle;
        toGo[k] = isBusy ? busy : idle;
        choices[row + k] = isBusy ? bestAt : IDLE;
      }
    }
    if (toGo[0] < Infinity) this.trace(levels, minLot);
    return toGo[0];
  }

  /** Of the last plan's setups and units. */
  get lotCost(): number {
    const { lots, isSetUp, setupCost, unitCost } = this;
    let cost = 0;
    for (let slot = 0; slot < lots.length; slot++)
      if (isSetUp[slot]) cost += setupCost[slot] + unitCost[slot] * lots[slot];
    return cost;
  }

  /** Whether the last plan keeps these minimum lots. */
  keeps(minLot: Float64Array): boolean {
    const { lots, isSetUp } = this;
    for (let slot = 0; slot < lots.length; slot++) if (isSetUp[slot] && lots[slot] < minLot[slot]) return false;
    return true;
  }

  /** Whether the last plan keeps the largest lots. A lot that passes one by rounding is cut to it. */
  keepsWithin({ capacity, tolerance }: Restriction): boolean {
    const { lots } = this;
    for (let slot = 0; slot < lots.length; slot++) {
      if (lots[slot] <= capacity[slot]) continue;
      if (lots[slot] > capacity[slot] + tolerance) return false;
      lots[slot] = capacity[slot];
    }
    return true;
  }

  /** Closes the slots that can have no lot, and those that another slot of the period beats or, coming first, equals. */
  private markClosed({ setups, capacity }: Restriction, minLot: Float64Array): void {
    const { isClosed, routes, setupCost, unitCost } = this;
    for (let slot = 0; slot < isClosed.length; slot++) {
      isClosed[slot] = setups[slot] === FORBIDDEN || (setups[slot] !== FORCED && capacity[slot] === 0) ? 1 : 0;
    }
    for (let start = 0; routes > 1 && start < isClosed.length; start += routes) {
      for (let slot = start + routes - 1; slot >= start; slot--) {
        for (let other = start; other < start + routes && !isClosed[slot] && setups[slot] !== FORCED; other++) {
          if (other === slot || isClosed[other] || unitCost[other] > unitCost[slot]) continue;
          const isCheaper =
            setups[other] === FORCED || (setupCost[other] <= setupCost[slot] && minLot[other] <= minLot[slot]);
          if (isCheaper) isClosed[slot] = 1;
        }
      }
    }
  }

  private trace(levels: Float64Array, minLot: Float64Array): void {
    for (let slot = 0, k = 0; slot < this.lots.length; slot++) {
      const next = this.isClosed[slot] ? IDLE : this.choices[slot * levels.length + k];
      this.isSetUp[slot] = next === IDLE ? 0 : 1;
      this.lots[slot] = next === IDLE ? 0 : Math.max(levels[next] - levels[k], minLot[slot]);
      if (next !== IDLE) k = next;
    }
  }
}
