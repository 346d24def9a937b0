// Uncertainty given as shares, turned into units.
import { deviationsOf } from './demand-set.js';
import type { Percentage } from './fields.js';
import { InputError } from './input-error.js';
import type { Instance, InstanceWithShares } from './instance-types.js';
import { MAX_NUMBER } from './limits.js';
import { PERCENTAGE } from './validate.js';

/** Units, or a percentage of the sum of the deviations. */
export type Budget = number | Percentage;

/** `amount` in units, where a percentage is a share of `whole`. */
export function unitsOf(amount: number | Percentage, whole: number): number {
  return typeof amount === 'number' ? amount : (Number(amount.slice(0, -1)) * whole) / 100;
}

/** Independent errors add up as the root of their squares: Δ_t = error·√(d_1² + … + d_t²). */
export function accumulatedError(demand: readonly number[], error: number | Percentage): number[] {
  const share = unitsOf(error, 1);
  let squares = 0;
  return demand.map((forecast) => {
    squares += forecast * forecast;
    return share * Math.sqrt(squares);
  });
}

/** The budget that lets every period be at its worst. */
function fullBudget(instance: Omit<Instance, 'budget'>): number {
  const { deviation = 0, deviationBelow, deviationAbove, demand } = instance;
  if (typeof deviation === 'number' && (deviationBelow ?? deviationAbove) === undefined)
    return deviation * demand.length;
  return deviationsOf(instance).total;
}

export function inUnits({ forecastError, budget, ...rest }: InstanceWithShares): Instance {
  const instance: Instance = rest;
  if (forecastError !== undefined) instance.deviation = accumulatedError(instance.demand, forecastError);
  if (budget !== undefined) instance.budget = unitsOf(budget, fullBudget(instance));
  return instance;
}

export function readBudget(instance: Instance, budget: Budget, field: string): number {
  if (typeof budget === 'string' && PERCENTAGE.test(budget)) {
    return Math.min(unitsOf(budget, fullBudget(instance)), MAX_NUMBER);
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
