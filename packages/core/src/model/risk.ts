import { breakdownOf, supplyOf, totalOf, type WorstCase } from './cost.js';
import type { Instance } from './instance.js';
import { forecastRevenue, type Problem } from './problem.js';
import type { Evaluation } from './result.js';
import { quantity } from './wording.js';

type Risk = Pick<Evaluation, 'objective' | 'worstCase' | 'nominal' | 'warnings'>;

/** Past this relative distance, a scenario does not show what the guarantee guards against. */
const LOOSE_GUARANTEE = 2e-5;

function unmetDemand(problem: Problem, production: Float64Array): string | undefined {
  const last = production.length - 1;
  const demand = problem.forecast[last];
  const unmet = demand - supplyOf(problem, production)[last];
  if (unmet <= 1e-9 * demand) return undefined;
  return `the plan leaves ${quantity(unmet)} of the forecast's ${quantity(demand)} units unmet at the end of the horizon`;
}

function idleBudget({ budget, deviation = 0 }: Instance): string | undefined {
  if (!budget || (typeof deviation === 'number' ? deviation > 0 : deviation.some((each) => each > 0))) return undefined;
  return 'the budget has no effect, since the deviation is 0: the forecast is taken as certain';
}

function looseGuarantee(problem: Problem, objective: number, shown: number): string | undefined {
  if (objective - shown <= LOOSE_GUARANTEE * (objective + forecastRevenue(problem)) + 1e-9) return undefined;
  return `the guarantee holds, but the dearest scenario found costs ${quantity(objective - shown)} less`;
}

/** What a plan risks, as results and evaluations tell it. */
export function riskOf(instance: Instance, problem: Problem, production: Float64Array, worst: WorstCase): Risk {
  const { scenario, objective } = worst;
  const { forecast } = problem;
  const breakdown = breakdownOf(problem, production, scenario);
  const nominal = breakdownOf(problem, production, forecast);
  // Going by the change in the stray keeps the forecast's own figures free of rounding.
  const stray = (t: number): number => (t < 0 ? 0 : scenario[t] - forecast[t]);
  const least = instance.monotone === false ? -Infinity : 0;
  const demand = instance.demand.map((expected, t) => Math.max(expected + (stray(t) - stray(t - 1)), least));
  const warnings = [
    unmetDemand(problem, production),
    idleBudget(instance),
    looseGuarantee(problem, objective, totalOf(breakdown)),
  ];
  return {
    objective,
    worstCase: { demand, breakdown },
    nominal: { cost: totalOf(nominal), breakdown: nominal },
    warnings: warnings.filter((warning) => warning !== undefined),
  };
}
