// A lower bound for any demand set. The planner may see the demand so far and the budget left at each setup, and then
// commits to a supply and to the end of the cycle. Backwards, per supply cell and count of periods to the next setup:
//
//     toGo[t](level, budget) = max over levels d ≥ level of  cost(t, cell, d) + next[t](d, budget − spend(d))
//
// where `next` is toGo[t + 1] of the same supply or, at a setup, its entry-wise minimum over the cells in reach.
// O(periods · cells · notice · levels · budget steps), in single precision.
import type { GameGrid } from '../../engine/planner.js';
import type { Stages } from '../stages.js';
import { lowerTo, raiseRow, SlidingMinimum } from './sheets.js';

/** The relative error of one step in single precision. */
const ROUNDING = 2 ** -24;

export class CycleGame {
  /** A sheet of (level, budget) for each cell and count. `later` is of the period after the one in hand. */
  private later: Float32Array;
  private present: Float32Array;
  private readonly fresh: SlidingMinimum;
  private readonly next: Float32Array;
  private readonly width: number;
  /** Each period's least cost is counted here, so that sheets only ever add up and rounding stays relative. */
  private base = 0;
  private period: number;
  private value: number | undefined;

  constructor(
    private readonly stages: Stages,
    private readonly grid: GameGrid,
  ) {
    this.width = grid.budgetSteps + 1;
    this.period = stages.periods - 1;
    let mostSheet = 0;
    let mostLayer = 0;
    for (let t = 0; t < stages.periods; t++) {
      mostSheet = Math.max(mostSheet, this.sheetSize(t));
      mostLayer = Math.max(mostLayer, this.sheetSize(t) * (this.edgesOf(t).length - 1));
    }
    this.later = new Float32Array(mostLayer * grid.notice);
    this.present = new Float32Array(mostLayer * grid.notice);
    this.fresh = new SlidingMinimum(mostSheet);
    this.next = new Float32Array(mostSheet);
  }

  play(work: number): number | undefined {
    const { stages } = this;
    const limit = stages.work + work;
    for (; this.period >= 0; this.period--) {
      if (stages.work > limit || stages.isStopped()) return undefined;
      this.fillPeriod(this.period);
      [this.later, this.present] = [this.present, this.later];
    }
    this.value ??= this.open();
    return this.value;
  }

  private edgesOf(t: number): Float64Array {
    return this.grid.edges.subarray(this.grid.firstEdge[t], this.grid.firstEdge[t + 1]);
  }

  private levelsOf(t: number): Float64Array {
    return this.grid.levels.subarray(this.grid.firstLevel[t], this.grid.firstLevel[t + 1]);
  }

  private sheetSize(t: number): number {
    return (this.grid.firstLevel[t + 1] - this.grid.firstLevel[t]) * this.width;
  }

  /** The least cost in each cell at each level, above the least of them all. */
  private cellCosts(t: number): Float32Array {
    const { stages } = this;
    const edges = this.edgesOf(t);
    const levels = this.levelsOf(t);
    const costAt = (supply: number, demand: number): number =>
      stages.cost(t, supply, demand) + stages.supplyCost[t] * (supply - stages.problem.openingStock);
    const costs = new Float64Array((edges.length - 1) * levels.length);
    let least = Infinity;
    for (let cell = 0, at = 0; cell + 1 < edges.length; cell++) {
      for (const demand of levels) {
        const nearest = Math.min(Math.max(demand, edges[cell]), edges[cell + 1]);
        costs[at] = Math.min(costAt(edges[cell], demand), costAt(nearest, demand), costAt(edges[cell + 1], demand));
        least = Math.min(least, costs[at++]);
      }
    }
    this.base += least;
    return Float32Array.from(costs, (cost) => cost - least);
  }

  private fillPeriod(t: number): void {
    const { grid, width, present, next } = this;
    const edges = this.edgesOf(t);
    const levels = this.levelsOf(t);
    const costs = this.cellCosts(t);
    const isLast = t + 1 === this.stages.periods;
    const nextLevels = isLast ? [Infinity] : this.levelsOf(t + 1);
    const above = Int32Array.from(levels, (level) => nextLevels.findIndex((other) => other >= level));
    if (isLast) next.fill(0, 0, width);
    else this.startSetups(t + 1);
    for (let cell = edges.length - 2; cell >= 0; cell--) {
      for (let count = 0; count < grid.notice; count++) {
        const sheet = isLast ? next : this.nextSheet(t + 1, edges[cell], edges[cell + 1], count);
        const setup = isLast || count > 0 ? 0 : this.stages.problem.setupCost[t + 1];
        const start = (cell * grid.notice + count) * levels.length * width;
        for (let level = levels.length - 1; level >= 0; level--) {
          const spend = above[level] < 0 ? width : grid.spends[grid.firstLevel[t] + level];
          const cost = Math.fround(costs[cell * levels.length + level] + setup);
          const isTop = level + 1 === levels.length;
          raiseRow(present, start + level * width, isTop, sheet, above[level] * width, spend, cost, width);
        }
      }
      this.fold(cell * grid.notice * levels.length * width, levels.length * width);
    }
    this.stages.work += ((edges.length - 1) * grid.notice * levels.length * (width + 32)) >> 2;
  }

  /** Leaves in a cell's sheets the cost for counts 1, 2, … of the period before, and last the cost after a setup. */
  private fold(start: number, size: number): void {
    const { present } = this;
    const last = start + (this.grid.notice - 1) * size;
    // The highest count stands for that many periods or more, and a new cycle may have any length.
    lowerTo(present, last - size, present, last, size);
    for (let other = start; other < last; other += size) lowerTo(present, last, present, other, size);
  }

  private startSetups(t: number): void {
    this.fresh.restart(this.later, this.edgesOf(t).length - 1, this.sheetSize(t), this.grid.notice);
  }

  /** The cells of period `t` that meet the supplies from `low` up to `high`. */
  private cellsMeeting(t: number, low: number, high: number): [number, number] {
    const edges = this.edgesOf(t);
    let from = 0;
    while (from + 1 < edges.length && edges[from + 1] <= low) from++;
    let to = from;
    while (to + 1 < edges.length && edges[to] < high) to++;
    return [from, to];
  }

  /** The cost from period `t` on, for a supply in a range, with `count` periods left before the next setup. */
  private nextSheet(t: number, low: number, high: number, count: number): Float32Array {
    const { later, next } = this;
    const { notice } = this.grid;
    const { minLot, capacity } = this.stages.problem;
    const size = this.sheetSize(t);
    if (count === 0 && capacity[t] > 0) {
      this.fresh.over(...this.cellsMeeting(t, low + minLot[t], high + capacity[t]), next);
      return next;
    }
    const [from, to] = count === 0 ? [0, 0] : this.cellsMeeting(t, low, high);
    if (to === from + 1) return later.subarray((from * notice + count - 1) * size);
    next.fill(Infinity, 0, size);
    for (let cell = from; cell < to; cell++) {
      lowerTo(next, 0, later, (cell * notice + count - 1) * size, size);
    }
    return next;
  }

  private open(): number {
    const { stages, grid } = this;
    const { openingStock, setupCost } = stages.problem;
    this.startSetups(0);
    let least = Infinity;
    for (let count = 0; count < grid.notice; count++) {
      const toGo = this.nextSheet(0, openingStock, openingStock + stages.dust, count)[grid.budgetSteps];
      least = Math.min(least, toGo + (count === 0 ? setupCost[0] : 0));
    }
    return this.base + least * (1 - (stages.periods + 4) * ROUNDING);
  }
}
