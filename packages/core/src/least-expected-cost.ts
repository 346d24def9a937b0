import type { Mixture } from './engine/planner.js';
import { openPlanner } from './kernels/planner.js';
import { justInTimePlan } from './model/feasibility.js';
import type { Instance } from './model/instance.js';
import { toProblem, toProduction } from './model/problem.js';
import { repairPlan } from './model/repair.js';

/**
 * The lots, by period of release, with the least expected cost under a mixture of cumulative demands: one call of the
 * dynamic program. The instance is not validated, and must have a backorder cost. Nothing if its rules leave no plan.
 */
export function leastExpectedCost(instance: Instance, mixture: Mixture): number[] | undefined {
  const periods = instance.demand.length;
  // The problem keeps no more capacity than its highest demand needs.
  const deviationAbove: number[] = [];
  for (let t = 0, forecast = 0; t < periods; t++) {
    forecast += instance.demand[t];
    let highest = forecast;
    for (let at = t; at < mixture.scenarios.length; at += periods) highest = Math.max(highest, mixture.scenarios[at]);
    deviationAbove.push(highest - forecast);
  }
  const problem = toProblem({ ...instance, deviationAbove, budget: undefined, monotone: false });
  if (problem.ceiling.some(Number.isFinite) && !justInTimePlan(problem)) return undefined;
  const lots = openPlanner(problem, () => false).lotSizingDp(mixture)?.production;
  const plan = lots && repairPlan(problem, lots, lots);
  return plan && toProduction(instance, plan);
}
