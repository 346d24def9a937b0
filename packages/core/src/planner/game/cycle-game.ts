// A lower bound for any demand set: the planner may see the demand so far and the budget left, but must fix each lot a
// period ahead, and each cycle's end with notice. Backwards, per supply cell and count of periods to the next setup:
//
//     toGo[t](level, budget) = max over levels d ≥ level of  cost(t, cell, d) + toGo[t + 1](d, budget − spend(d))
//
// and, before a setup, the entry-wise minimum of that over the cells in reach.
// O(periods · cells · (notice + cells) · levels · budget steps), in single precision.
import type { GameGrid } from '../../engine/planner.js';
import type { Stages } from '../stages.js';
import { GamePeriod } from './period.js';
import { chooseRow, lowerTo, raiseRow } from './sheets.js';

/** The relative error of a period's four roundings in single precision. */
const ROUNDING = 2 ** -22;

export class CycleGame {
  private readonly periods: GamePeriod[];
  private readonly width: number;
  private unplayed: number;
  /** A sheet for each cell and count. `later` is of the period after the one in hand. */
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
    const mostLayer = this.periods.reduce((most, { cells, sheetSize }) => Math.max(most, cells * sheetSize), 0);
    this.later = new Float32Array(mostLayer * grid.notice);
    this.present = new Float32Array(mostLayer * grid.notice);
    this.next = new Float32Array(this.periods.reduce((most, { sheetSize }) => Math.max(most, sheetSize), 0));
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

  private sheetAt(t: number, cell: number, count: number): number {
    return (cell * this.grid.notice + count) * this.periods[t].sheetSize;
  }

  /** Returns false if told to stop. */
  private fillPeriod(t: number): boolean {
    const { grid, width, present, stages } = this;
    const { edges, levels, cells, above, spends, stockCell, stockLevel, shortCell, shortLevel } = this.periods[t];
    const isLast = t + 1 === stages.periods;
    const zeros = new Float32Array(width);
    if (!isLast && !this.fillBeforeSetup(t)) return false;
    for (let cell = 0; cell < cells; cell++) {
      for (let count = isLast ? 0 : 1; count < grid.notice; count++) {
        const sheet = isLast ? zeros : this.carried(t + 1, edges[cell], edges[cell + 1], count - 1);
        for (let level = levels.length - 1; level >= 0; level--) {
          const row = this.sheetAt(t, cell, count) + level * width;
          if (level + 1 === levels.length) present.fill(-Infinity, row, row + width);
          else present.copyWithin(row, row + width, row + 2 * width);
          const cost = Math.max(stockCell[cell] + stockLevel[level], shortCell[cell] + shortLevel[level]);
          raiseRow(present, row, sheet, above[level] * width, spends[level], cost, width);
        }
      }
      this.fold(this.sheetAt(t, cell, 0), levels.length * width);
    }
    stages.work += Math.floor((cells * grid.notice * levels.length * (width + 32)) / 4);
    return true;
  }

  /** Count 0. The cost is the larger of two lines, so the adversary's choice can be made once per next supply and line. */
  private fillBeforeSetup(t: number): boolean {
    const { stages, width, later, present } = this;
    const { edges, levels, cells, above, spends, stockCell, stockLevel, shortCell, shortLevel } = this.periods[t];
    const nextCells = this.periods[t + 1].cells;
    const setup = stages.problem.setupCost[t + 1];
    const reach = Array.from({ length: cells }, (_, cell) => this.cellsAfterLot(t + 1, edges[cell], edges[cell + 1]));
    const choices = reach.reduce((sum, [from, to]) => sum + to - from, 0);
    const pairs = new Float32Array(2 * nextCells * width).fill(-Infinity);
    for (let level = levels.length - 1; level >= 0; level--) {
      if (stages.isStopped()) return false;
      for (let cell = 0; cell < nextCells; cell++) {
        const fresh = this.sheetAt(t + 1, cell, this.grid.notice - 1) + above[level] * width;
        raiseRow(pairs, 2 * cell * width, later, fresh, spends[level], stockLevel[level], width);
        raiseRow(pairs, (2 * cell + 1) * width, later, fresh, spends[level], shortLevel[level], width);
      }
      for (let cell = 0; cell < cells; cell++) {
        const row = this.sheetAt(t, cell, 0) + level * width;
        chooseRow(present, row, pairs, reach[cell], setup + stockCell[cell], setup + shortCell[cell], width);
      }
      stages.work += Math.floor((choices * width) / 32);
    }
    return true;
  }

  /** Leaves in a cell's sheets the cost for counts 1, 2, … of the period before, and last the cost after a setup. */
  private fold(start: number, size: number): void {
    const { present } = this;
    const last = start + (this.grid.notice - 1) * size;
    // The highest count stands for that many periods or more, and a new cycle may have any length.
    lowerTo(present, last - size, present, last, size);
    for (let other = start; other < last; other += size) lowerTo(present, last, present, other, size);
  }

  private cellsAfterLot(t: number, low: number, high: number): [number, number] {
    const { minLot, capacity } = this.stages.problem;
    return capacity[t] === 0 ? [0, 0] : this.periods[t].cellsMeeting(low + minLot[t], high + capacity[t]);
  }

  /** The least of one sheet over the cells of period `t` that meet a range of supply. */
  private carried(t: number, low: number, high: number, sheet: number): Float32Array {
    const { later, next } = this;
    const { sheetSize } = this.periods[t];
    const [from, to] = this.periods[t].cellsMeeting(low, high);
    if (to === from + 1) return later.subarray(this.sheetAt(t, from, sheet));
    next.fill(Infinity, 0, sheetSize);
    for (let cell = from; cell < to; cell++) lowerTo(next, 0, later, this.sheetAt(t, cell, sheet), sheetSize);
    return next;
  }

  private open(): number {
    const { stages, later } = this;
    const { notice, budgetSteps } = this.grid;
    const { openingStock, setupCost } = stages.problem;
    let least = this.carried(0, openingStock, openingStock + stages.dust, notice - 1)[budgetSteps];
    const [from, to] = this.cellsAfterLot(0, openingStock, openingStock + stages.dust);
    for (let cell = from; cell < to; cell++) {
      least = Math.min(least, setupCost[0] + later[this.sheetAt(0, cell, notice - 1) + budgetSteps]);
    }
    const base = this.periods.reduce((sum, period) => sum + period.base, 0);
    const size = this.periods.reduce((sum, period) => sum + period.reach, Math.abs(least));
    return base + least - ROUNDING * stages.periods * size;
  }
}
