// Deterministic lot sizing for any convex stage costs, exactly and with no grid. Backwards over the periods:
//
//     toGo[t − 1] = lotStep(stage[t] + toGo[t])
//
// where toGo[t] is the least cost of the periods after t, as a function of the supply after t.
import type { Mixture } from '../../engine/planner.js';
import { Curve, SumMinimum } from '../curve.js';
import type { Stages } from '../stages.js';
import { Corridor } from './corridor.js';
import { LotStep } from './lot-step.js';
import { stageCosts } from './stage-costs.js';

const MOST_PASSES = 8;

export interface Table {
  stage: Curve[];
  toGo: Curve[];
  pieces: number;
  /** The least cost of any plan, and a plan that has it. */
  cost: number;
  production: Float64Array;
}

export class LotSizingDp {
  private readonly corridor: Corridor;
  private readonly lotStep: LotStep;
  private readonly after = new Curve();
  private readonly before = new Curve();
  private readonly minimum = new SumMinimum();
  private readonly supply: Float64Array;

  constructor(private readonly stages: Stages) {
    this.corridor = new Corridor(stages);
    this.lotStep = new LotStep(stages);
    this.supply = new Float64Array(stages.periods);
  }

  /** Nothing if told to stop. */
  solve(mixture: Mixture): Table | undefined {
    const { stages, corridor } = this;
    const stage = stageCosts(stages, mixture, stages.limits);
    const toGo = stage.slice();
    const table = { stage, toGo, pieces: 0, cost: 0, production: new Float64Array(stages.periods) };
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      if (pass > 1) corridor.widen();
      if (!this.fill(table)) return undefined;
      this.trace(table);
      if (corridor.admit(this.supply)) break;
    }
    return table;
  }

  private fill(table: Table): boolean {
    const { stages, after, before } = this;
    const { stage, toGo } = table;
    const last = stages.periods - 1;
    before.reset(stages.limits.least[last]);
    before.push(stages.top[last], 0, 0);
    toGo[last] = before.copy();
    table.pieces = 0;
    for (let t = last; t > 0; t--) {
      if (stages.isStopped()) return false;
      after.setSum(stage[t], toGo[t]);
      this.lotStep.apply(t, after, before);
      toGo[t - 1] = this.corridor.simplified(t - 1, before);
      table.pieces += toGo[t - 1].size + stage[t].size;
    }
    return true;
  }

  private trace(table: Table): void {
    const { minimum, stages } = this;
    const { setupCost, minLot, capacity } = stages.problem;
    const { lattice } = stages;
    const { stage, toGo, production } = table;
    let supply = 0;
    for (let t = 0; t < stages.periods; t++) {
      minimum.scan(stage[t], toGo[t], supply, supply + stages.supplyTolerance, -Infinity);
      const idle = minimum.lowest;
      stages.work += minimum.scan(
        stage[t],
        toGo[t],
        supply + minLot[t],
        supply + capacity[t] + stages.supplyTolerance,
        -Infinity,
      );
      const busy = setupCost[t] + minimum.lowest;
      if (t === 0) table.cost = Math.min(idle, busy);
      // A minimum between two lattice points is on a level stretch, since the sum is concave there.
      const lot = lattice > 0 ? Math.floor((minimum.at - supply) / lattice + 0.5) * lattice : minimum.at - supply;
      production[t] = busy < idle ? Math.min(Math.max(lot, minLot[t]), capacity[t]) : 0;
      supply += production[t];
      this.supply[t] = supply;
    }
  }
}
