import type { GameGrid } from '../../engine/planner.js';
import type { Stages } from '../stages.js';

/** One period of the cycle game's grid. */
export class GamePeriod {
  readonly edges: Float64Array;
  readonly levels: Float64Array;
  readonly bins: number;
  readonly matrixSize: number;
  /** For each level, the lowest of the next period's that is no lower, and the steps of budget that it takes. */
  readonly above: Int32Array;
  readonly spends: Int32Array;
  /**
   * A bin's cost at a level is at least the larger of `stockBin + stockLevel` and `shortBin + shortLevel`, and
   * `constant` more. `reach` is the largest level term.
   */
  readonly stockBin: Float64Array;
  readonly stockLevel: Float64Array;
  readonly shortBin: Float64Array;
  readonly shortLevel: Float64Array;
  readonly constant: number;
  readonly reach: number;

  constructor(stages: Stages, grid: GameGrid, t: number) {
    const levelsOf = (s: number): Float64Array => grid.levels.subarray(grid.firstLevel[s], grid.firstLevel[s + 1]);
    const edges = grid.edges.subarray(grid.firstEdge[t], grid.firstEdge[t + 1]);
    const levels = levelsOf(t);
    const width = grid.budgetSteps + 1;
    this.edges = edges;
    this.levels = levels;
    this.bins = edges.length - 1;
    this.matrixSize = levels.length * width;
    const next = t + 1 === stages.periods ? [Infinity] : levelsOf(t + 1);
    const above = Int32Array.from(levels, (level) => next.findIndex((other) => other >= level));
    this.spends = above.map((found, level) => (found < 0 ? width : grid.spends[grid.firstLevel[t] + level]));
    this.above = above.map((found) => Math.max(found, 0));

    const [lowest, highest] = [levels[0], levels[levels.length - 1]];
    const [holding, shortage, sales] = [stages.problem.holdingCost[t], stages.shortageCost[t], stages.salesRate[t]];
    const [made, forecast] = [stages.supplyCost[t], stages.problem.forecast[t]];
    this.stockLevel = levels.map((level) => (holding + sales) * (highest - level));
    this.shortLevel = levels.map((level) => (shortage - sales) * (level - lowest));
    this.reach = this.stockLevel[0] + this.shortLevel[levels.length - 1];
    const base = stages.problem.base[t];
    this.constant = made * (forecast - base);
    const leastOnBins = (rate: number, demand: number): Float64Array =>
      edges.subarray(1).map((end, bin) => {
        const supply = base + (rate + made > 0 ? edges[bin] : end - stages.lattice);
        return rate * (supply - demand) - sales * (demand - forecast) + made * (supply - forecast);
      });
    this.stockBin = leastOnBins(holding, highest);
    this.shortBin = leastOnBins(-shortage, lowest);
  }

  /** The bins that meet the supplies from `low` up to `high`. */
  binsMeeting(low: number, high: number): [number, number] {
    const { edges, bins } = this;
    let from = 0;
    while (from < bins && edges[from + 1] <= low) from++;
    let to = from;
    while (to < bins && edges[to] < high) to++;
    return [from, to];
  }
}
