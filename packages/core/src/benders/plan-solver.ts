import type { Highs } from 'highs';
import { forecastRevenue } from '../model/problem.js';
import type { Run } from '../run/run.js';
import { Milp } from './milp.js';
import { PlanModel } from './plan-model.js';

const GAP_SHARE = Number(process.env.GS ?? 0.5);

export class PlanSolver {
  readonly model: PlanModel;
  private nodes = Number(process.env.NODES ?? 200);
  private tolerance = 1e-7;
  private wasOutOfNodes = false;

  constructor(
    highs: Highs,
    private readonly run: Run,
  ) {
    this.model = new PlanModel(new Milp(highs), run.problem, run.best.objective + forecastRevenue(run.problem));
  }

  solve(): { production?: Float64Array; bound: number } {
    const { model, run, nodes, tolerance } = this;
    const enough = model.scaled(run.best.objective) * (1 - 0.99 * run.gapTolerance) + 1e-6;
    const { values, bound, isOutOfNodes } = model.milp.minimise(
      { gap: GAP_SHARE * run.gapTolerance, nodes, tolerance, enough },
      run.clock,
    );
    this.wasOutOfNodes = isOutOfNodes;
    if (isOutOfNodes) this.nodes *= 2;
    return { production: values && model.planOf(values), bound: model.objectiveOf(bound - 1e-6) };
  }

  tryHarder(): boolean {
    if (this.wasOutOfNodes) return true;
    if (this.tolerance <= 1e-9) return false;
    this.tolerance = 1e-9;
    return true;
  }

  dispose(): void {
    this.model.milp.dispose();
  }
}
