// The master of `ba`: one row for each scenario D,
//   surcharge ≥ Σ extra cost of period t at D_t
import type { Finding } from './adversary.js';
import type { Master } from './master.js';
import type { PlanModel } from './plan-model.js';

export class ScenarioMaster implements Master {
  private readonly known = new Set(['']);

  constructor(private readonly model: PlanModel) {}

  add({ scenario }: Finding): boolean {
    const { model, known } = this;
    const extras = Array.from(scenario).flatMap((demand, t) =>
      demand === model.problem.forecast[t] ? [] : model.extraCost(t, demand, demand),
    );
    if (known.has(extras.join())) return false;
    known.add(extras.join());
    model.milp.row([[model.surcharge, 1], ...extras.map((column) => [column, -1] as const)], 0);
    return true;
  }
}
