import { perPeriod } from './demand-set.js';
import { InputError } from './input-error.js';
import type { Instance } from './instance.js';
import { MAX_NUMBER } from './limits.js';

/** Units, or a percentage of the sum of the deviations. */
export type Budget = number | `${number}%`;

export function readBudget(instance: Instance, budget: Budget, field: string): number {
  const percentage = typeof budget === 'string' ? /^(\d+\.?\d*|\.\d+)%$/.exec(budget)?.[1] : undefined;
  if (percentage !== undefined) {
    const deviations = perPeriod(instance.deviation, instance.demand.length).reduce((a, b) => a + b);
    return Math.min(deviations * (Number(percentage) / 100), MAX_NUMBER);
  }
  if (typeof budget === 'number' && budget >= 0 && budget <= MAX_NUMBER) return budget;
  const got = typeof budget === 'string' ? JSON.stringify(budget.slice(0, 40)) : String(budget);
  throw new InputError({
    field,
    message: `expected a number from 0 to 1e12 or a percentage such as "30%", got ${got}`,
  });
}

export function budgetInUnits(instance: Instance, budget: Budget): number {
  return readBudget(instance, budget, 'budget');
}
