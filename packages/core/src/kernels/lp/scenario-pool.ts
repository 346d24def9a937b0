import type { Stages } from '../stages.js';

const MOST_SCENARIOS = 64;

export interface Scenario {
  demand: Float64Array;
  /** The demand less `base`: the net supplies at which its cost has a kink. */
  net: Float64Array;
}

/** The scenarios that ruled out earlier plans, and are tried before the adversary is: the most recently useful last. */
export class ScenarioPool {
  private readonly list: Scenario[] = [];
  /** How far the last scenario taken was over its level. */
  excess = 0;

  constructor(private readonly stages: Stages) {
    this.add(stages.problem.forecast);
  }

  get latest(): Scenario {
    return this.list[this.list.length - 1];
  }

  add(demand: Float64Array): void {
    const { base } = this.stages.problem;
    if (this.list.length === MOST_SCENARIOS) this.list.shift();
    const net = demand.slice();
    for (let t = 0; t < net.length; t++) net[t] -= base[t];
    this.list.push({ demand: demand.slice(), net });
  }

  /** Makes the dearest scenario for a supply the latest, if it costs more than `slack` over `level`. */
  takeDearest(supply: Float64Array, level: number, slack: number): boolean {
    const { list, stages } = this;
    let dearest = -1;
    this.excess = slack;
    for (let index = 0; index < list.length; index++) {
      const over = stages.scenarioCost(supply, list[index].demand) - level;
      if (over <= this.excess) continue;
      this.excess = over;
      dearest = index;
    }
    if (dearest >= 0) list.push(list.splice(dearest, 1)[0]);
    return dearest >= 0;
  }
}
