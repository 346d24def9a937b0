// The adversary's best paths through one cycle, at each of some supplies, for a range of multipliers on the budget.
// Paths are chosen at the middle multiplier and kept over the range, so a value at its two ends is the middle one plus
// and minus a tilt. Under one path, the cost is at least its tangent in the supply.
import type { CycleGrid } from '../../engine/planner.js';
import type { Candidates } from '../adversary/candidates.js';
import type { Stages } from '../stages.js';

/** A row holds a value for each supply, then a tilt for each, then a slope. */
export const ROW_PARTS = 3;

export interface Pricing {
  stages: Stages;
  candidates: Candidates;
  grid: CycleGrid;
  middle: number;
  halfWidth: number;
}

export const mostLevelsOf = ({ first }: Candidates): number =>
  first.subarray(1).reduce((most, end, t) => Math.max(most, end - first[t]), 1);

/** One past the last node of a period that a path may have to start from. */
export const entriesEnd = ({ first, above }: Candidates, t: number): number => above[first[t] - 1] + 1;

export class CyclePaths {
  readonly points: number;
  /** A row for each node of the period in hand: the best path from that node or a higher one. */
  rows: Float64Array;
  /** What `mix` leaves: the cost at the lower multiplier and at the higher. */
  atLower = 0;
  atHigher = 0;
  private spare: Float64Array;
  private readonly supplies: Float64Array;
  private least = 0;
  private most = 0;
  private last = 0;
  private turn = 0;

  constructor(private readonly pricing: Pricing) {
    this.points = pricing.grid.supplies.length / pricing.stages.periods;
    this.supplies = new Float64Array(this.points);
    this.rows = new Float64Array(ROW_PARTS * this.points * mostLevelsOf(pricing.candidates));
    this.spare = this.rows.slice();
  }

  /** Starts on the cycles that end before this period. Each of its entries then needs `setExit`. */
  begin(end: number): void {
    const { points, supplies } = this;
    const { lattice, limits } = this.pricing.stages;
    this.least = limits.least[end - 1];
    this.last = points - 1;
    for (let k = 0; k < points; k++) {
      const wanted = this.pricing.grid.supplies[(end - 1) * points + k];
      const supply = lattice > 0 ? Math.floor(wanted / lattice + 0.5) * lattice : wanted;
      supplies[k] = Math.max(Math.min(supply, limits.most[end - 1]), k > 0 ? supplies[k - 1] : this.least);
    }
  }

  setExit(index: number, value: number, tilt: number): void {
    const { rows, points } = this;
    const row = ROW_PARTS * points * index;
    rows.fill(value, row, row + points);
    rows.fill(tilt, row + points, row + 2 * points);
    rows.fill(0, row + 2 * points, row + 3 * points);
  }

  /** Takes the cycle back through a period. Returns false if no supply is allowed from there to its end. */
  extend(t: number): boolean {
    const { stages, candidates } = this.pricing;
    if (this.least > stages.top[t]) return false;
    this.most = stages.limits.most[t];
    while (this.last > 0 && this.supplies[this.last - 1] >= this.most) this.last--;
    [this.rows, this.spare] = [this.spare, this.rows];
    this.fillRows(t);
    stages.work += (candidates.first[t + 1] - candidates.first[t]) * (this.points + 8);
    return true;
  }

  /** Mixes the paths at two neighbouring supplies so that their slopes cancel. That bounds every supply allowed. */
  mix(rows: Float64Array, row: number): void {
    const { points, supplies, last } = this;
    const slopes = row + 2 * points;
    let k = Math.min(this.turn, last);
    while (k > 0 && rows[slopes + k - 1] >= 0) k--;
    while (k < last && rows[slopes + k] < 0) k++;
    this.turn = k;
    const slope = rows[slopes + k];
    let value = rows[row + k];
    let tilt = rows[row + points + k];
    if (slope < 0 || k === 0) value += slope * ((slope < 0 ? this.most : this.least) - supplies[k]);
    else {
      const width = supplies[k] - supplies[k - 1];
      const valueBefore = rows[row + k - 1];
      const tiltBefore = rows[row + points + k - 1];
      if (width < 1.5 * this.pricing.stages.lattice) {
        this.atLower = Math.min(value + tilt, valueBefore + tiltBefore);
        this.atHigher = Math.min(value - tilt, valueBefore - tiltBefore);
        return;
      }
      const share = slope / (slope - rows[slopes + k - 1]);
      value += share * (valueBefore + rows[slopes + k - 1] * width - value);
      tilt += share * (tiltBefore - tilt);
    }
    this.atLower = value + tilt;
    this.atHigher = value - tilt;
  }

  private fillRows(t: number): void {
    const { points, supplies, rows, spare: later } = this;
    const { stages, candidates, middle, halfWidth } = this.pricing;
    const { first, level, spend, above } = candidates;
    const stockRate = stages.problem.holdingCost[t];
    const shortRate = -stages.shortageCost[t];
    const made = stages.supplyCost[t];
    const size = ROW_PARTS * points;
    for (let node = first[t + 1] - 1; node >= first[t]; node--) {
      const row = size * (node - first[t]);
      const next = size * (above[node] - first[t + 1]);
      const isTop = node === first[t + 1] - 1;
      const kink = level[node] - stages.problem.base[t];
      const fixed = -stages.salesRate[t] * (level[node] - stages.problem.forecast[t]) - middle * spend[node];
      const tilt = halfWidth * spend[node];
      for (let k = 0; k < points; k++) {
        const stock = supplies[k] - kink;
        const rate = stock >= 0 ? stockRate : shortRate;
        const value = rate * stock + made * supplies[k] + fixed + later[next + k];
        if (isTop || value > rows[row + size + k]) {
          rows[row + k] = value;
          rows[row + points + k] = tilt + later[next + points + k];
          rows[row + 2 * points + k] = rate + made + later[next + 2 * points + k];
        } else {
          rows[row + k] = rows[row + size + k];
          rows[row + points + k] = rows[row + size + points + k];
          rows[row + 2 * points + k] = rows[row + size + 2 * points + k];
        }
      }
    }
  }
}

/** The best paths from the start to each node or a lower one, at no net supply, up to the last period for a first setup. */
export function openingPaths({ stages, candidates, middle, halfWidth }: Pricing): {
  value: Float64Array;
  tilt: Float64Array;
  latest: number;
} {
  const { first, level, spend, below, sink } = candidates;
  const value = new Float64Array(sink);
  const tilt = new Float64Array(sink);
  let t = 0;
  for (; t < stages.periods && stages.limits.least[t] <= 2 * stages.supplyTolerance; t++) {
    for (let node = first[t]; node < first[t + 1]; node++) {
      value[node] = stages.cost(t, stages.problem.base[t], level[node]) - middle * spend[node] + value[below[node]];
      tilt[node] = halfWidth * spend[node] + tilt[below[node]];
      if (node === first[t] || value[node - 1] < value[node]) continue;
      value[node] = value[node - 1];
      tilt[node] = tilt[node - 1];
    }
  }
  stages.work += 4 * sink;
  return { value, tilt, latest: t };
}
