import type { Stages } from '../stages.js';

/** Work done before the deadline is heeded, so that even a hurried plan gets a scenario to match its guarantee. */
const GRACE = 20_000_000;

/** What is known of one plan's worst case. Costs leave out the cost of the lots. */
export class WorstCaseBounds {
  supply: Float64Array;
  /** The dearest scenario found, its cost, and a cost that no scenario passes. */
  readonly scenario: Float64Array;
  found = 0;
  upper = 0;
  /** If finite, the question is only whether some scenario costs more than this. */
  level = 0;
  slack = 0;
  private graceEnd = 0;

  constructor(private readonly stages: Stages) {
    this.scenario = new Float64Array(stages.periods);
    this.supply = this.scenario;
  }

  open(supply: Float64Array, level: number): void {
    this.supply = supply;
    this.level = level;
    this.found = -Infinity;
    this.graceEnd = this.stages.work + GRACE;
  }

  consider(scenario: Float64Array): void {
    const cost = this.stages.scenarioCost(this.supply, scenario);
    if (cost <= this.found) return;
    this.found = cost;
    this.scenario.set(scenario);
  }

  /** A bound this low cannot matter. */
  get threshold(): number {
    return Math.max(this.found, this.level) + this.slack;
  }

  get isOver(): boolean {
    if (this.upper <= this.threshold) return true;
    if (this.level > -Infinity && this.found > this.level + this.slack) return true;
    return this.stages.work > this.graceEnd && this.stages.isStopped();
  }
}
