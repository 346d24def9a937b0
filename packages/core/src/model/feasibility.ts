import { supplyOf } from './cost.js';
import { perPeriod } from './demand-set.js';
import type { Instance } from './instance.js';
import type { Problem } from './problem.js';
import type { Violation } from './result.js';
import { periodLabel, quantity } from './wording.js';

/** How far a plan of the user's may miss a rule, relative to the quantity: it may have been rounded on its way here. */
const LENIENCE = 1e-9;

/** Why no plan exists, if none does. */
export function whyInfeasible(instance: Instance, problem: Problem): string | undefined {
  const most = supplyOf(problem, problem.capacity);
  const rounding = Number.EPSILON * (8 + most.length);
  const t = problem.floor.findIndex((floor, s) => floor - most[s] > rounding * floor);
  if (t < 0) return undefined;
  const [floor, supply] = [problem.floor[t], most[t]];
  return (
    `period ${periodLabel(instance, t)} cannot be covered: it is ${quantity(floor - supply)} short. Demand up to then ` +
    `can reach ${quantity(floor)}, and stock and capacity give ${quantity(supply)}. Add capacity, or set a backorder cost.`
  );
}

/** A plan that any feasible problem has: each lot as late as capacity lets it meet the forecast and the floor. */
export function justInTimePlan(problem: Problem): Float64Array {
  const { forecast, floor, capacity, minLot } = problem;
  const wanted = forecast.map((demand, t) => Math.max(demand, floor[t]));
  for (let t = wanted.length - 2; t >= 0; t--) wanted[t] = Math.max(wanted[t], wanted[t + 1] - capacity[t + 1]);
  let supply = problem.openingStock;
  return wanted.map((target, t) => {
    if (target - supply <= 4 * Number.EPSILON * target) return 0;
    const lot = Math.min(Math.max(target - supply, minLot[t]), capacity[t]);
    supply += lot;
    return lot;
  });
}

/** The rules that a plan breaks, in period order. */
export function violationsOf(instance: Instance, problem: Problem, production: Float64Array): Violation[] {
  const capacity = perPeriod(instance.capacity ?? Infinity, production.length);
  const minLot = perPeriod(instance.minLot, production.length);
  const supply = supplyOf(problem, production);
  const violations: Violation[] = [];
  production.forEach((lot, t) => {
    const period = periodLabel(instance, t);
    const check = (
      kind: Violation['kind'],
      larger: number,
      smaller: number,
      describe: (by: string) => string,
    ): void => {
      const amount = larger - smaller;
      if (amount <= LENIENCE * larger) return;
      violations.push({ kind, period, amount, message: `period ${period}: ${describe(quantity(amount))}` });
    };
    check('capacity', lot, capacity[t], (by) => `the lot is ${by} over the capacity of ${quantity(capacity[t])}`);
    if (lot > 0)
      check('minLot', minLot[t], lot, (by) => `the lot is ${by} under the minimum of ${quantity(minLot[t])}`);
    check('shortage', problem.floor[t], supply[t], (by) => `supply can run ${by} short, and backorders are forbidden`);
  });
  return violations;
}
