import { type Diagnostic, warning, warningsOf } from '../diagnostics/diagnostic.js';
import { breakdownOf, supplyOf, totalOf, type WorstCase } from './cost.js';
import type { Instance, InstanceInput } from './instance.js';
import { lotCostsOf } from './orders.js';
import { forecastRevenue, type Problem } from './problem.js';
import type { Evaluation } from './result.js';
import { itemWarnings } from './warnings.js';
import { quantity } from './wording.js';

type Risk = Pick<Evaluation, 'objective' | 'worstCase' | 'nominal' | 'warnings' | 'diagnostics'>;

/** A plan in both forms, with its worst case in the problem, which leaves out the `fixedCost`. */
export interface PricedLots extends WorstCase {
  /** By period of arrival, as the problem counts. */
  lots: Float64Array;
  /** By period of release, with the firm lots. */
  production: ArrayLike<number>;
}

/** Past this relative distance, a scenario does not show what the objective guards against. */
const LOOSE_CEILING = 2e-5;

/** Whether a unit cost with no price to earn it back makes it cheaper to leave demand unmet than to make more. */
function isStoppedByUnitCost({ price, capacity, unitCost, backorderCost }: Problem, lots: Float64Array): boolean {
  const lastWithRoom = capacity.findLastIndex((most, t) => most > lots[t]);
  return price === 0 && lastWithRoom >= 0 && unitCost[lastWithRoom] > 0 && backorderCost.some((cost) => cost > 0);
}

export function unmetDemand(problem: Problem, lots: Float64Array): Diagnostic[] {
  const last = lots.length - 1;
  const demand = problem.forecast[last];
  const unmet = demand - supplyOf(problem, lots)[last];
  if (unmet <= 1e-9 * Math.max(demand, -problem.base[0])) return [];
  const message = `the plan leaves ${quantity(unmet)} of the forecast's ${quantity(demand)} units unmet at the end of the horizon`;
  const found = [warning('unmet-at-end', message, { args: { unmet } })];
  if (!isStoppedByUnitCost(problem, lots)) return found;
  const cause =
    'demand that is left unmet never pays its unit cost (costs.production), and no price rewards a sale, so the plan ' +
    'makes less; give a price, or give the unit cost as unitValue, which changes no order';
  return [...found, warning('unit-cost-stops-production', cause)];
}

function looseCeiling(problem: Problem, objective: number, shown: number): Diagnostic[] {
  if (objective - shown <= LOOSE_CEILING * (objective + forecastRevenue(problem)) + 1e-9) return [];
  const message = `no scenario of the band costs more, but the dearest one found costs ${quantity(objective - shown)} less`;
  return [warning('loose-worst-case', message)];
}

/** What a plan risks, as results and evaluations tell it. `input` is the instance as it was given. */
export function riskOf(instance: Instance, problem: Problem, plan: PricedLots, input?: InstanceInput): Risk {
  const { scenario, lots } = plan;
  const { forecast } = problem;
  const objective = plan.objective + problem.fixedCost;
  const lotCosts = lotCostsOf(instance, plan.production);
  const breakdown = Object.assign(breakdownOf(problem, lots, scenario), lotCosts);
  const nominal = Object.assign(breakdownOf(problem, lots, forecast), lotCosts);
  // Going by the change in the stray keeps the forecast's own figures free of rounding.
  const stray = (t: number): number => (t < 0 ? 0 : scenario[t] - forecast[t]);
  const least = instance.monotone === false ? -Infinity : 0;
  const demand = instance.demand.map((expected, t) => Math.max(expected + (stray(t) - stray(t - 1)), least));
  const diagnostics = [
    ...unmetDemand(problem, lots),
    ...itemWarnings(instance, problem, input),
    ...looseCeiling(problem, objective, totalOf(breakdown)),
  ];
  return {
    objective,
    worstCase: { demand, breakdown },
    nominal: { cost: totalOf(nominal), breakdown: nominal },
    warnings: warningsOf(diagnostics),
    diagnostics,
  };
}
