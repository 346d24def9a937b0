// Cycle costs where the planner sees the demand at each setup, and then fixes the cycle's end and its supply. Backwards:
//
//     toGo[s](level) = min over end and supply of  max over paths from level of  Σ cost − multiplier·spend + toGo[end]
//
// O(periods · longest cycle · levels · supplies).
import type { CycleCosts } from '../../engine/planner.js';
import { CyclePaths, entriesEnd, mostLevelsOf, openingPaths, type Pricing, ROW_PARTS } from './paths.js';

/** 64 MB. */
const MOST_PENDING = 4e6;

export function priceSeenDemand(pricing: Pricing): CycleCosts | undefined {
  const { candidates, grid } = pricing;
  const fits = candidates.linked && grid.longest ** 2 * mostLevelsOf(candidates) <= MOST_PENDING;
  return fits ? new SeenDemand(pricing).solve() : undefined;
}

class SeenDemand {
  private readonly longest: number;
  private readonly mostLevels: number;
  private readonly paths: CyclePaths;
  /** Two entries for each node: at the lower multiplier and at the higher. */
  private readonly toGo: Float64Array;
  /** The same for each cycle from the periods whose `toGo` is not yet final. */
  private readonly pending: Float64Array;
  /** The best end of a cycle from each period, where demand has been as forecast. */
  private readonly likelyEnd: Int32Array;
  private readonly costs: Float64Array;

  constructor(private readonly pricing: Pricing) {
    const { periods } = pricing.stages;
    const { sink } = pricing.candidates;
    this.longest = pricing.grid.longest;
    this.mostLevels = mostLevelsOf(pricing.candidates);
    this.paths = new CyclePaths(pricing);
    this.toGo = new Float64Array(2 * (sink + 1)).fill(Infinity, 0, 2 * sink);
    this.pending = new Float64Array(2 * this.longest * this.longest * this.mostLevels);
    this.likelyEnd = new Int32Array(periods).fill(periods);
    this.costs = new Float64Array(2 * (periods * this.longest + periods + 1)).fill(Infinity);
  }

  solve(): CycleCosts | undefined {
    const { stages } = this.pricing;
    for (let end = stages.periods; end > 0; end--) {
      if (stages.isStopped()) return undefined;
      this.playCyclesTo(end);
      this.reduce(end - 1);
    }
    const setups = new Int32Array(stages.periods);
    for (let t = this.open(); t < stages.periods; t = this.likelyEnd[t]) {
      if (stages.problem.capacity[t] > 0) setups[t] = 1;
    }
    return { costs: this.costs, setups };
  }

  /** What it costs to start a cycle in this period. */
  private toll(t: number): number {
    const { capacity, setupCost } = this.pricing.stages.problem;
    return t === capacity.length ? 0 : capacity[t] > 0 ? setupCost[t] : Infinity;
  }

  private pendingAt(start: number, length: number): number {
    const cycle = (start % this.longest) * this.longest + length - 1;
    return 2 * (cycle * this.mostLevels - this.pricing.candidates.first[start]);
  }

  private playCyclesTo(end: number): void {
    const { paths, toGo, pending, longest } = this;
    const { stages, candidates } = this.pricing;
    const { first, level } = candidates;
    paths.begin(end);
    let isOpen = toGo[2 * first[end]] < Infinity;
    for (let node = first[end]; isOpen && node < entriesEnd(candidates, end); node++) {
      const [atLower, atHigher] = [toGo[2 * node], toGo[2 * node + 1]];
      paths.setExit(node - first[end], (atLower + atHigher) / 2, (atLower - atHigher) / 2);
    }
    for (let t = end - 1; t >= Math.max(end - longest, 0); t--) {
      const at = this.pendingAt(t, end - t);
      const entries = entriesEnd(candidates, t);
      isOpen &&= paths.extend(t);
      if (!isOpen) {
        pending.fill(Infinity, at + 2 * first[t], at + 2 * entries);
        continue;
      }
      // A longer cycle counts as two, with no setup between.
      const toll = end - t === longest ? 0 : this.toll(end);
      for (let node = first[t], isPastForecast = false; node < entries; node++) {
        paths.mix(paths.rows, ROW_PARTS * paths.points * (node - first[t]));
        pending[at + 2 * node] = paths.atLower;
        pending[at + 2 * node + 1] = paths.atHigher;
        if (!isPastForecast && (t === 0 || level[node] >= stages.problem.forecast[t - 1])) {
          isPastForecast = true;
          if (paths.atLower + toll < toGo[2 * node]) this.likelyEnd[t] = end;
        }
        toGo[2 * node] = Math.min(toGo[2 * node], paths.atLower + toll);
        toGo[2 * node + 1] = Math.min(toGo[2 * node + 1], paths.atHigher + toll);
      }
    }
  }

  /** What each cycle from a period adds to `toGo`, at the level where that is least. */
  private reduce(start: number): void {
    const { toGo, pending, costs, longest } = this;
    const { stages, candidates } = this.pricing;
    const first = candidates.first[start];
    const entries = entriesEnd(candidates, start);
    if (toGo[2 * first] === Infinity) return;
    for (let length = 1; length <= Math.min(longest, stages.periods - start); length++) {
      const at = this.pendingAt(start, length);
      for (let side = 0; side < 2; side++) {
        let least = Infinity;
        for (let node = first; node < entries; node++) {
          least = Math.min(least, pending[at + 2 * node + side] - toGo[2 * node + side]);
        }
        costs[(side * costs.length) / 2 + start * longest + length - 1] = least;
      }
    }
  }

  /** Prices the periods before the first setup. Returns the best period for that setup. */
  private open(): number {
    const { toGo, costs } = this;
    const { periods } = this.pricing.stages;
    const { first, above } = this.pricing.candidates;
    const { value, tilt, latest } = openingPaths(this.pricing);
    let likely = periods;
    let least = Infinity;
    for (let end = 0; end <= latest; end++) {
      const at = periods * this.longest + end;
      let best = -Infinity;
      for (let node = end > 0 ? first[end - 1] : 0; node < first[end]; node++) {
        const atLower = value[node] + tilt[node] + toGo[2 * above[node]];
        const atHigher = value[node] - tilt[node] + toGo[2 * above[node] + 1];
        if (atLower + atHigher <= best) continue;
        best = atLower + atHigher;
        costs[at] = atLower;
        costs[costs.length / 2 + at] = atHigher;
      }
      if (costs[at] + this.toll(end) >= least) continue;
      least = costs[at] + this.toll(end);
      likely = end;
    }
    return likely;
  }
}
