import { evaluate } from './evaluate.js';
import { InputError } from './model/input-error.js';
import { type Instance, type InstanceInput, parseInstance } from './model/instance.js';
import { resolveOptions, type SolveOptions } from './model/options.js';
import type { Result, SweepPoint } from './model/result.js';
import { type Budget, readBudget } from './model/shares.js';
import { solve } from './solve.js';

export interface SweepOptions extends SolveOptions {
  /** Default 0, 25%, 50% and 100%. The time limit holds for each. */
  budgets?: readonly Budget[];
}

const MOST_BUDGETS = 1000;

async function worstCaseOf(plan: Result, instance: Instance, options: SolveOptions): Promise<number | null> {
  if (plan.status === 'infeasible') return null;
  const { engine, timeLimit, signal } = options;
  const { objective, violations } = await evaluate(instance, plan.production, { engine, timeLimit, signal });
  return violations.length > 0 ? null : objective;
}

/** The price of robustness: a result for each budget, beside the worst case of the plan that trusts the forecast. */
export async function sweep(input: InstanceInput, sweepOptions: SweepOptions = {}): Promise<SweepPoint[]> {
  const instance = parseInstance(input);
  if (typeof sweepOptions !== 'object' || sweepOptions === null) resolveOptions(sweepOptions);
  const { budgets = [0, '25%', '50%', '100%'], ...options } = sweepOptions;
  if (!Array.isArray(budgets) || budgets.length === 0 || budgets.length > MOST_BUDGETS) {
    throw new InputError({ field: 'budgets', message: `expected a list of 1 to ${MOST_BUDGETS} budgets` });
  }
  const amounts = budgets.map((budget, index) => readBudget(instance, budget, `budgets[${index}]`));
  const trusting = await solve({ ...instance, budget: 0 }, options);
  const points: SweepPoint[] = [];
  for (const budget of amounts) {
    const guarded = { ...instance, budget };
    const result = budget === 0 ? trusting : await solve(guarded, options);
    const added = { budget, forecastPlanObjective: await worstCaseOf(trusting, guarded, options) };
    if (result.status === 'infeasible') points.push({ ...result, ...added });
    else {
      // Written fields keep their places, so the orders go last.
      const { orders, continuation, diagnostics, fingerprint, ...rest } = result;
      points.push({ ...rest, ...added, orders, ...(continuation && { continuation }), diagnostics });
    }
  }
  return points;
}
