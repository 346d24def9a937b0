import type { SupplyLimits } from '../../engine/planner.js';
import type { Stages } from '../stages.js';

/** A choice of setups, as cycles: each runs from a setup to the next, at one net supply. */
export class Cycles {
  /** The period of each setup, and then the number of periods. */
  readonly start: number[] = [];
  readonly count: number;
  /** The range of each cycle's net supply. */
  readonly least: number[] = [];
  readonly most: number[] = [];
  readonly setupCost: number = 0;
  readonly isFeasible: boolean = true;

  constructor(
    private readonly stages: Stages,
    setups: Int32Array,
    limits: SupplyLimits,
  ) {
    const { minLot, capacity, setupCost } = stages.problem;
    const { start, least, most } = this;
    let low = 0;
    let high = 0;
    for (let t = 0; t < stages.periods; t++) {
      if (setups[t] > 0) {
        start.push(t);
        low += minLot[t];
        high += capacity[t];
        this.setupCost += setupCost[t];
      }
      low = Math.max(low, limits.least[t]);
      high = Math.min(high, limits.most[t]);
      if (low > high + stages.supplyTolerance) this.isFeasible = false;
      if (start.length === 0) continue;
      least[start.length - 1] = low;
      most[start.length - 1] = high;
    }
    this.count = start.length;
    start.push(stages.periods);
    for (let cycle = this.count - 1; cycle > 0; cycle--) {
      least[cycle - 1] = Math.max(least[cycle - 1], least[cycle] - capacity[start[cycle]]);
      most[cycle - 1] = Math.min(most[cycle - 1], most[cycle] - minLot[start[cycle]]);
    }
    for (let cycle = 0; cycle < this.count; cycle++) most[cycle] = Math.max(most[cycle], least[cycle]);
  }

  /** Fills each period's supply, `base` included, from each cycle's net supply. Returns what the lots cost. */
  spread(levels: Float64Array, supply: Float64Array): number {
    const { unitCost, base } = this.stages.problem;
    const { start } = this;
    let cost = this.setupCost;
    let level = 0;
    for (let t = 0, cycle = 0; t < supply.length; t++) {
      if (t === start[cycle]) {
        cost += unitCost[t] * (levels[cycle] - level);
        level = levels[cycle++];
      }
      supply[t] = base[t] + level;
    }
    return cost;
  }

  lotsOf(levels: Float64Array): Float64Array {
    const lots = new Float64Array(this.stages.periods);
    for (let cycle = 0; cycle < this.count; cycle++) {
      lots[this.start[cycle]] = levels[cycle] - (cycle > 0 ? levels[cycle - 1] : 0);
    }
    return lots;
  }
}
