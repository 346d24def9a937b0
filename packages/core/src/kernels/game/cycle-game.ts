// A lower bound for any demand set: the planner may see the demand so far and the budget left, but must fix each lot a
// period ahead, and each cycle's end with notice. Backwards, per supply bin and count of periods to the next setup:
//
//     toGo[t](level, budget) = max over levels d ≥ level of  cost(t, bin, d) + toGo[t + 1](d, budget − spend(d))
//
// and, before a setup, the entry-wise minimum of that over the bins in reach.
// O(periods · bins · (notice + bins) · levels · budget steps), in single precision.
import type { GameGrid } from '../../engine/planner.js';
import type { Stages } from '../stages.js';
import { chooseRow, lowerTo, raiseRow } from './matrices.js';
import { GamePeriod } from './period.js';

/** The relative error of a period's four roundings in single precision. */
const ROUNDING = 2 ** -22;

export class CycleGame {
  private readonly periods: GamePeriod[];
  private readonly width: number;
  private unplayed: number;
  /** A matrix for each bin and count. `later` is of the period after the one in hand. */
  private later: Float32Array;
  private present: Float32Array;
  private readonly next: Float32Array;

  constructor(
    private readonly stages: Stages,
    private readonly grid: GameGrid,
  ) {
    this.periods = Array.from({ length: stages.periods }, (_, t) => new GamePeriod(stages, grid, t));
    this.width = grid.budgetSteps + 1;
    this.unplayed = stages.periods;
    const mostLayer = this.periods.reduce((most, { bins, matrixSize }) => Math.max(most, bins * matrixSize), 0);
    this.later = new Float32Array(mostLayer * grid.notice);
    this.present = new Float32Array(mostLayer * grid.notice);
    this.next = new Float32Array(this.periods.reduce((most, { matrixSize }) => Math.max(most, matrixSize), 0));
  }

  play(work: number): number | undefined {
    const { stages } = this;
    const limit = stages.work + work;
    for (; this.unplayed > 0; this.unplayed--) {
      if (stages.work > limit || !this.fillPeriod(this.unplayed - 1)) return undefined;
      [this.later, this.present] = [this.present, this.later];
    }
    return this.open();
  }

  private matrixAt(t: number, bin: number, count: number): number {
    return (bin * this.grid.notice + count) * this.periods[t].matrixSize;
  }

  /** Returns false if told to stop. */
  private fillPeriod(t: number): boolean {
    const { grid, width, present, stages } = this;
    const { edges, levels, bins, above, spends, stockBin, stockLevel, shortBin, shortLevel } = this.periods[t];
    const isLast = t + 1 === stages.periods;
    const zeros = new Float32Array(width);
    if (!isLast && !this.fillBeforeSetup(t)) return false;
    for (let bin = 0; bin < bins; bin++) {
      for (let count = isLast ? 0 : 1; count < grid.notice; count++) {
        const matrix = isLast ? zeros : this.carried(t + 1, edges[bin], edges[bin + 1], count - 1);
        for (let level = levels.length - 1; level >= 0; level--) {
          const row = this.matrixAt(t, bin, count) + level * width;
          if (level + 1 === levels.length) present.fill(-Infinity, row, row + width);
          else present.copyWithin(row, row + width, row + 2 * width);
          const cost = Math.max(stockBin[bin] + stockLevel[level], shortBin[bin] + shortLevel[level]);
          raiseRow(present, row, matrix, above[level] * width, spends[level], cost, width);
        }
      }
      this.fold(this.matrixAt(t, bin, 0), levels.length * width);
    }
    stages.work += Math.floor((bins * grid.notice * levels.length * (width + 32)) / 4);
    return true;
  }

  /** Count 0. The cost is the larger of two lines, so the adversary's choice can be made once per next supply and line. */
  private fillBeforeSetup(t: number): boolean {
    const { stages, width, later, present } = this;
    const { edges, levels, bins, above, spends, stockBin, stockLevel, shortBin, shortLevel } = this.periods[t];
    const nextBins = this.periods[t + 1].bins;
    const setup = stages.problem.setupCost[t + 1];
    const reach = Array.from({ length: bins }, (_, bin) => this.binsAfterLot(t + 1, edges[bin], edges[bin + 1]));
    const choices = reach.reduce((sum, [from, to]) => sum + to - from, 0);
    const pairs = new Float32Array(2 * nextBins * width).fill(-Infinity);
    for (let level = levels.length - 1; level >= 0; level--) {
      if (stages.isStopped()) return false;
      for (let bin = 0; bin < nextBins; bin++) {
        const fresh = this.matrixAt(t + 1, bin, this.grid.notice - 1) + above[level] * width;
        raiseRow(pairs, 2 * bin * width, later, fresh, spends[level], stockLevel[level], width);
        raiseRow(pairs, (2 * bin + 1) * width, later, fresh, spends[level], shortLevel[level], width);
      }
      for (let bin = 0; bin < bins; bin++) {
        const row = this.matrixAt(t, bin, 0) + level * width;
        chooseRow(present, row, pairs, reach[bin], setup + stockBin[bin], setup + shortBin[bin], width);
      }
      stages.work += Math.floor((choices * width) / 32);
    }
    return true;
  }

  /** Leaves in a bin's matrices the cost for counts 1, 2, … of the period before, and last the cost after a setup. */
  private fold(start: number, size: number): void {
    const { present } = this;
    const last = start + (this.grid.notice - 1) * size;
    // The highest count stands for that many periods or more, and a new cycle may have any length.
    lowerTo(present, last - size, present, last, size);
    for (let other = start; other < last; other += size) lowerTo(present, last, present, other, size);
  }

  private binsAfterLot(t: number, low: number, high: number): [number, number] {
    const { minLot, capacity } = this.stages.problem;
    return capacity[t] === 0 ? [0, 0] : this.periods[t].binsMeeting(low + minLot[t], high + capacity[t]);
  }

  /** The least of one matrix over the bins of period `t` that meet a range of supply. */
  private carried(t: number, low: number, high: number, matrix: number): Float32Array {
    const { later, next } = this;
    const { matrixSize } = this.periods[t];
    const [from, to] = this.periods[t].binsMeeting(low, high);
    if (to === from + 1) return later.subarray(this.matrixAt(t, from, matrix));
    next.fill(Infinity, 0, matrixSize);
    for (let bin = from; bin < to; bin++) lowerTo(next, 0, later, this.matrixAt(t, bin, matrix), matrixSize);
    return next;
  }

  private open(): number {
    const { stages, later } = this;
    const { notice, budgetSteps } = this.grid;
    const { setupCost } = stages.problem;
    let least = this.carried(0, 0, stages.supplyTolerance, notice - 1)[budgetSteps];
    const [from, to] = this.binsAfterLot(0, 0, stages.supplyTolerance);
    for (let bin = from; bin < to; bin++) {
      least = Math.min(least, setupCost[0] + later[this.matrixAt(0, bin, notice - 1) + budgetSteps]);
    }
    const constant = this.periods.reduce((sum, period) => sum + period.constant, 0);
    const size = this.periods.reduce((sum, period) => sum + period.reach, Math.abs(least));
    return constant + least - ROUNDING * stages.periods * size;
  }
}
