import {
  type FieldValues,
  type Instance,
  type InstanceInput,
  MAX_NUMBER,
  MAX_PERIODS,
  FIELDS as MODEL_FIELDS,
  withValues as withFieldValues,
} from '@lotwise/core';
import { isLength, lengthInPeriods, openShares, periodNamed, wholePeriods } from '@lotwise/core/internal';
import { refusal } from '../diagnostics.js';
import { type Field, NUMERIC_FIELDS, takesShare } from '../lexicon/roles.js';
import type { Overrides } from '../types.js';

/** `Overrides`, where a table may also give one value per period, or a holding rate in place of the cost. */
export type Values = Omit<FieldValues, 'leadTime' | 'shelfLife' | 'firmLots'> &
  Pick<Overrides, 'leadTime' | 'shelfLife' | 'closed'> & {
    firmLots?: FieldValues['firmLots'] | Overrides['firmLots'];
    holdingRate?: number;
  };

const isAmount = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= MAX_NUMBER;

/** What was expected, if `value` is not it. */
function expectation({ key, kind, mayBeNegative }: (typeof NUMERIC_FIELDS)[number], value: unknown): string | false {
  if (key === 'firmLots') {
    const isSound = value instanceof Object && !Array.isArray(value) && Object.values(value).every(isAmount);
    return !isSound && 'quantities by period, each from 0 to 1e12';
  }
  if (kind === 'periods') {
    const isSound =
      typeof value === 'string'
        ? isLength(value)
        : Number.isInteger(value) && isAmount(value) && Number(value) <= MAX_PERIODS;
    return !isSound && 'a whole number of periods up to 10,000, or a length such as 10d, 3w or 2m';
  }
  if (mayBeNegative) return !(typeof value === 'number' && isAmount(Math.abs(value))) && 'a number from -1e12 to 1e12';
  if (!takesShare(key as Field)) return !isAmount(value) && 'a number from 0 to 1e12';
  const isShare = typeof value === 'string' && /^[\d.e+-]+%$/.test(value) && isAmount(Number(value.slice(0, -1)) / 100);
  return !(isShare || isAmount(value)) && 'a number from 0 to 1e12 or a percentage';
}

/** Refuses bad flags once, rather than as a fault of every item. */
export function checkOverrides(overrides: Overrides): void {
  for (const field of NUMERIC_FIELDS) {
    const value = field.key === 'receipts' ? undefined : overrides[field.key];
    const expected = value !== undefined && expectation(field, value);
    if (!expected) continue;
    const got = typeof value === 'object' ? JSON.stringify(value) : value;
    throw refusal('invalid-option', field.key, `expected ${expected}, got ${got}`);
  }
  const { closed = [], deviation, forecastError } = overrides;
  if (!Array.isArray(closed) || closed.some((period) => typeof period !== 'string'))
    throw refusal('invalid-option', 'closed', 'expected a list of periods, dates or weekdays, as text');
  if (deviation !== undefined && forecastError !== undefined)
    throw refusal('invalid-option', 'forecastError', 'give this or a deviation, not both');
}

/** The values of `first`, and of `second` where `first` has none. Either way to give Δ replaces both its sides, and a holding rate a holding cost. */
export function preferring<Some extends Values>(first: Some, second: Some): Some {
  const { deviation, forecastError, deviationBelow, deviationAbove } = first;
  const spread = (deviation ?? forecastError) !== undefined && {
    deviation,
    forecastError,
    deviationBelow,
    deviationAbove,
  };
  const holding = first.holdingRate !== undefined && { holding: first.holding };
  return { ...second, ...defined(first), ...spread, ...holding };
}

function defined<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** A lead time in days is rounded up to periods, and a shelf life down. `unit` is what a heading calls the periods. */
export function lengthsInPeriods(
  { leadTime, shelfLife }: Values,
  item: Pick<Instance, 'periods' | 'demand'>,
  unit?: string,
): FieldValues {
  const lengthOf = (length: string, field: string): number => lengthInPeriods(length, item, field, unit);
  return {
    ...(typeof leadTime === 'string' && { leadTime: wholePeriods(lengthOf(leadTime, 'lead time'), 1) }),
    ...(typeof shelfLife === 'string' && {
      shelfLife: Math.max(Math.floor(lengthOf(shelfLife, 'shelf life') + 1e-9), 1),
    }),
  };
}

/** A period that is closed in part keeps its share of the capacity. With no limit, it stays open. */
function closedCapacity(closed: readonly string[], instance: Instance): (number | null)[] {
  const { capacity = null } = instance;
  return openShares(closed, instance).map((share, t) => {
    const limit = Array.isArray(capacity) ? capacity[t] : capacity;
    return share === 0 ? 0 : limit && Number((limit * share).toPrecision(14));
  });
}

/** The item's firm lots, with these in place of its own. */
export function firmLotsByPeriod(quantities: Record<string, number>, instance: Instance): (number | null)[] {
  const lots = [...(instance.firmLots ?? instance.demand.map(() => null))];
  for (const [name, quantity] of Object.entries(quantities)) lots[periodNamed(name, instance, 'firm lots')] = quantity;
  return lots;
}

/** A valid instance: `input` with `values` in place of its own. Lengths and named periods are read by its labels. */
export function withValues(input: InstanceInput, values: Values): Instance {
  const { leadTime, shelfLife, firmLots, closed } = values;
  const isByLabel = firmLots !== undefined && !Array.isArray(firmLots);
  const [isLeadLength, isLifeLength] = [typeof leadTime === 'string', typeof shelfLife === 'string'];
  if (!isLeadLength && !isLifeLength && !isByLabel && !closed?.length)
    return withFieldValues(input, values as FieldValues);
  const instance = withFieldValues(input, {
    ...values,
    leadTime: typeof leadTime === 'string' ? 0 : leadTime,
    shelfLife: typeof shelfLife === 'string' ? undefined : shelfLife,
    firmLots: isByLabel ? undefined : firmLots,
  });
  return withFieldValues(instance, {
    ...lengthsInPeriods(values, instance),
    firmLots: isByLabel ? firmLotsByPeriod(firmLots, instance) : undefined,
    capacity: closed?.length ? closedCapacity(closed, instance) : undefined,
  });
}

/** The model flags among some options, in which `receipts` is a file. */
export function flagsOf(options: Overrides): Values {
  const keys = [...MODEL_FIELDS.flatMap(({ key }) => (key === 'receipts' ? [] : key)), 'closed' as const];
  return defined(Object.fromEntries(keys.map((key) => [key, options[key]])));
}

/** A copy of `instance` with the model flags applied. The readers do this themselves. */
export function applyOverrides(instance: InstanceInput, overrides: Overrides): Instance {
  checkOverrides(overrides);
  return withValues(instance, flagsOf(overrides));
}
