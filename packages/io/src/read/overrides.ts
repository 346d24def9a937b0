import { InputError, type Instance, MAX_NUMBER, parseInstance } from '@lotwise/core';
import { flagOf } from './choice-error.js';
import type { Amount, Overrides } from './types.js';

/** The model's values that a file or a flag can give, besides demand. */
export type Field = Exclude<keyof Overrides, 'monotone'>;

/** `Overrides`, where a table may also give one value per period. */
export type Values = { [Key in keyof Overrides]: Overrides[Key] | (Key extends PerPeriodField ? number[] : never) };
type PerPeriodField = Exclude<Field, 'price' | 'initialInventory' | 'forecastError' | 'budget'>;

export const FIELD_NAMES: Record<Field, string> = {
  setup: 'setup cost',
  holding: 'holding cost',
  backorder: 'backorder cost',
  unitCost: 'unit cost',
  price: 'price',
  capacity: 'capacity',
  minLot: 'minimum lot',
  initialInventory: 'initial inventory',
  deviation: 'deviation',
  forecastError: 'forecast error',
  budget: 'budget',
};

export const FIELDS = Object.keys(FIELD_NAMES) as Field[];

export function takesShare(field: Field): boolean {
  return field === 'deviation' || field === 'forecastError' || field === 'budget';
}

/** `amount` in units, where a percentage is a share of `whole`. */
function unitsOf(amount: Amount, whole: number): number {
  return typeof amount === 'number' ? amount : (Number(amount.slice(0, -1)) * whole) / 100;
}

/** Refuses bad flags once, rather than as a fault of every item. */
export function checkOverrides(overrides: Overrides): void {
  for (const field of FIELDS) {
    const value = overrides[field];
    if (value === undefined) continue;
    const isAmount = typeof value === 'number' || (takesShare(field) && /^[\d.e+-]+%$/.test(value));
    const size = isAmount ? unitsOf(value, 1) : Number.NaN;
    if (size >= 0 && size <= MAX_NUMBER) continue;
    const expected = `a number from 0 to 1e12${takesShare(field) ? ' or a percentage' : ''}`;
    throw new InputError({ field: flagOf(field), message: `expected ${expected}, got ${value}` });
  }
  if (overrides.deviation !== undefined && overrides.forecastError !== undefined) {
    throw new InputError({ field: '--forecast-error', message: 'give this or --deviation, not both' });
  }
}

/** The values of `first`, and of `second` where `first` has none. The two ways to give Δ count as one value. */
export function preferring(first: Values, second: Values): Values {
  const hasSpread = first.deviation !== undefined || first.forecastError !== undefined;
  const spread = hasSpread && { deviation: first.deviation, forecastError: first.forecastError };
  return { ...second, ...defined(first), ...spread };
}

function defined<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;
}

function deviationOf(demand: number[], { deviation, forecastError }: Values): number | number[] | undefined {
  if (forecastError === undefined) {
    return typeof deviation === 'string' ? demand.map((forecast) => unitsOf(deviation, forecast)) : deviation;
  }
  let squares = 0;
  return demand.map((forecast) => {
    squares += forecast * forecast;
    return unitsOf(forecastError, 1) * Math.sqrt(squares);
  });
}

/** A valid instance: `instance` with `values` in place of its own. */
export function withValues(instance: Instance, values: Values): Instance {
  const { setup, holding, backorder, unitCost, price, capacity, minLot, initialInventory, monotone } = values;
  const costs = { ...instance.costs, ...defined({ setup, holding, backorder, production: unitCost, price }) };
  const deviation = deviationOf(instance.demand, values) ?? instance.deviation;
  const allDeviations = Array.isArray(deviation)
    ? deviation.reduce((sum, value) => sum + value, 0)
    : (deviation ?? 0) * instance.demand.length;
  const budget = values.budget === undefined ? undefined : unitsOf(values.budget, allDeviations);
  return parseInstance({
    ...instance,
    ...defined({ deviation, budget, monotone, capacity, minLot, initialInventory }),
    ...(Object.keys(costs).length > 0 && { costs }),
  });
}

export function setsAnything(values: Values): boolean {
  return values.monotone !== undefined || FIELDS.some((field) => values[field] !== undefined);
}

/** A copy of `instance` with the model flags applied. The readers do this themselves. */
export function applyOverrides(instance: Instance, overrides: Overrides): Instance {
  checkOverrides(overrides);
  return withValues(instance, overrides);
}
