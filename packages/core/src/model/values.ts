import { FIELDS, type Field, type FieldValues, type Percentage } from './fields.js';
import { checkInstance, type Instance, type InstanceInput, type InstanceWithShares } from './instance.js';
import { accumulatedError, inUnits } from './shares.js';
import { PERCENTAGE } from './validate.js';

const isPercentage = (value: unknown): value is Percentage => typeof value === 'string' && PERCENTAGE.test(value);

/** What an instance holds for a field. */
export function fieldValue(instance: Instance, { group, name }: Field): FieldValues[Field['key']] {
  const holder: Record<string, unknown> | undefined = group === 'costs' ? instance.costs : instance;
  return holder?.[name] as FieldValues[Field['key']];
}

const BARE_KEYS = ['name', 'periods', 'demand'];

/** A bare forecast that is given no share has nothing computed from it, so the check of the result is enough. */
function needsNoCheckYet(input: InstanceInput, values: FieldValues): boolean {
  const isBare = Array.isArray(input?.demand) && Object.keys(input).every((key) => BARE_KEYS.includes(key));
  return isBare && values.forecastError === undefined && !Object.values(values).some(isPercentage);
}

/**
 * A valid instance: `input` with `values` in place of its own. A deviation or a forecast error replaces its
 * deviations on both sides, and a budget that is a share, its own or the new one, is a share of those that result.
 */
export function withValues(input: InstanceInput, values: FieldValues): Instance {
  const {
    budget: ownBudget,
    forecastError: ownError,
    ...instance
  } = needsNoCheckYet(input, values) ? (input as InstanceWithShares) : checkInstance(input);
  const { demand } = instance;
  if ((values.deviation ?? values.forecastError) !== undefined) {
    if ('deviationBelow' in instance) delete instance.deviationBelow;
    if ('deviationAbove' in instance) delete instance.deviationAbove;
  }
  const { budget = ownBudget, forecastError = values.deviation === undefined ? ownError : undefined } = values;
  for (const { key, name, group, shareOf } of FIELDS) {
    const value = values[key];
    if (value === undefined || key === 'budget' || key === 'forecastError') continue;
    if (group === 'costs') instance.costs ??= {};
    const holder = (group === 'costs' ? instance.costs : instance) as Record<string, unknown>;
    const percent = shareOf && isPercentage(value) ? Number(value.slice(0, -1)) : undefined;
    holder[name] = percent === undefined ? value : demand.map((forecast) => (percent * forecast) / 100);
  }
  if (forecastError !== undefined) instance.deviation = accumulatedError(demand, forecastError);
  return checkInstance(inUnits({ budget, ...instance })) as Instance;
}
