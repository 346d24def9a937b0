// A good plan for linked periods, with a multiplier on the budget and supply on a grid. Backwards, each setup period and
// supply keeps one way to go on, and that way's Lagrangian worst case from each demand level:
//
//     toGo[t][supply](level) = max over monotone paths from that level of  Σ cost − multiplier·spend
//
// The way kept is the best against a demand that starts free, so the plan is a heuristic, though its cost is true.
// O(periods · longest cycle · supplies · (supplies + levels)).
import type { GridPlan, SupplyGrid } from '../engine/planner.js';
import type { Candidates } from './adversary/candidates.js';
import type { Stages } from './stages.js';

/** The ways to go on from a setup in one period, by supply. */
interface Ways {
  toGo: Float64Array;
  /** The next setup's period, and its supply's index. */
  end: Int32Array;
  next: Int32Array;
}

export class GridDp {
  private readonly ways: Ways[] = [];
  /** The best Lagrangian path through the present cycle, up to each node or a lower one. */
  private readonly head: Float64Array;
  private readonly tail: Float64Array;
  private cost = 0;
  private end = 0;
  private next = 0;

  constructor(
    private readonly stages: Stages,
    private readonly candidates: Candidates,
    private readonly grid: SupplyGrid,
    private readonly multiplier: number,
  ) {
    this.head = new Float64Array(candidates.sink + 1);
    this.tail = new Float64Array(candidates.sink + 1);
  }

  /** Nothing if the grid has no plan, or if told to stop. */
  solve(): GridPlan | undefined {
    const { stages, grid, ways } = this;
    for (let t = stages.periods - 1; t >= 0; t--) {
      if (stages.isStopped()) return undefined;
      this.fill(t);
    }
    this.cost = Infinity;
    this.join(-1, 0);
    this.extend(0, 0, stages.periods);
    if (this.cost === Infinity) return undefined;
    const production = new Float64Array(stages.periods);
    for (let t = this.end, index = this.next, before = 0; t < stages.periods; ) {
      production[t] = (index - before) * grid.step;
      before = index;
      index = ways[t].next[before - grid.from[t]];
      t = ways[t].end[before - grid.from[t]];
    }
    return { cost: this.cost + this.multiplier * stages.problem.budget, production };
  }

  private gain(t: number, supply: number, node: number): number {
    const { stages, candidates } = this;
    const made = stages.supplyCost[t] * supply;
    return (
      stages.cost(t, stages.problem.base[t] + supply, candidates.level[node]) +
      made -
      this.multiplier * candidates.spend[node]
    );
  }

  private fill(t: number): void {
    const { stages, grid, tail } = this;
    const { first, above } = this.candidates;
    const count = stages.problem.capacity[t] > 0 ? grid.to[t] - grid.from[t] : 0;
    const levels = first[t + 1] - first[t];
    const way = { toGo: new Float64Array(count * levels), end: new Int32Array(count), next: new Int32Array(count) };
    this.ways[t] = way;
    way.toGo.fill(Infinity);
    for (let at = 0; at < count; at++) {
      const supply = (grid.from[t] + at) * grid.step;
      this.cost = Infinity;
      this.extend(t, grid.from[t] + at, Math.min(t + grid.longest, stages.periods));
      const { end, next } = this;
      if (this.cost === Infinity) continue;
      way.end[at] = end;
      way.next[at] = next;
      if (end < stages.periods) {
        const size = first[end + 1] - first[end];
        const start = (next - grid.from[end]) * size;
        for (let i = 0; i < size; i++) tail[first[end] + i] = this.ways[end].toGo[start + i];
      }
      for (let s = end - 1; s >= t; s--) {
        let best = -Infinity;
        for (let node = first[s + 1] - 1; node >= first[s]; node--) {
          best = Math.max(best, this.gain(s, supply, node) + tail[above[node]]);
          tail[node] = best;
        }
      }
      for (let i = 0; i < levels; i++) way.toGo[at * levels + i] = stages.problem.setupCost[t] + tail[first[t] + i];
    }
  }

  /** Tries each end, up to `last`, of a cycle from period `start` at the supply with this index. */
  private extend(start: number, index: number, last: number): void {
    const { stages, head } = this;
    const { first, below } = this.candidates;
    const supply = index * this.grid.step;
    for (
      let t = start;
      t < last && supply + stages.supplyTolerance >= stages.limits.least[t] && supply <= stages.top[t];
      t++
    ) {
      let best = -Infinity;
      for (let node = first[t]; node < first[t + 1]; node++) {
        best = Math.max(best, this.gain(t, supply, node) + (t > start ? head[below[node]] : 0));
        head[node] = best;
      }
      stages.work += 3 * (first[t + 1] - first[t]);
      if (t + 1 < stages.periods) this.join(t, index);
      else this.keep(best, t + 1, 0);
    }
  }

  /** Tries each supply for a setup right after period `t`. */
  private join(t: number, index: number): void {
    const { stages, grid, head } = this;
    const { first, below } = this.candidates;
    const { toGo, end } = this.ways[t + 1];
    const start = first[t + 1];
    const levels = first[t + 2] - start;
    const least = Math.max(Math.ceil(stages.problem.minLot[t + 1] / grid.step - 1e-9), 1);
    const most = Math.floor(stages.problem.capacity[t + 1] / grid.step + 1e-9);
    const from = Math.max(index + least - grid.from[t + 1], 0);
    const to = Math.min(index + most + 1 - grid.from[t + 1], end.length);
    // The level that ruled out one supply usually rules out the next.
    let telling = 0;
    for (let at = from; at < to; at++) {
      if (head[below[start + telling]] + toGo[at * levels + telling] >= this.cost) continue;
      let worst = -Infinity;
      for (let i = 0; i < levels; i++) {
        const cost = head[below[start + i]] + toGo[at * levels + i];
        if (cost <= worst) continue;
        worst = cost;
        telling = i;
      }
      stages.work += levels;
      this.keep(worst, t + 1, grid.from[t + 1] + at);
    }
    stages.work += Math.max(to - from, 0) >> 1;
  }

  private keep(cost: number, end: number, next: number): void {
    if (!(cost < this.cost)) return;
    this.cost = cost;
    this.end = end;
    this.next = next;
  }
}
