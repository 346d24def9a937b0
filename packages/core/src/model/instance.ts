import * as z from 'zod/mini';
import { type Costs, FIELDS, type Field, type Percentage, type Rules } from './fields.js';
import { MAX_NUMBER, MAX_PERIODS } from './limits.js';
import { inUnits } from './shares.js';
import { amount, described, percentage, record, validate } from './validate.js';

/** One item to plan, with every quantity in units. */
export type Instance = {
  name?: string;
  /** A label for each period. */
  periods?: (string | number)[];
  /** The forecast, per period. */
  demand: number[];
  costs?: Costs;
  /** Whether demand stops with the horizon, which is the default, or the plan looks past it. */
  ending?: Ending;
  /** The forecast past the horizon, for `ending: 'continue'`. Where it is absent, the last periods' forecast goes on. */
  demandAfter?: number[];
  /** The part of the unit cost that no plan can avoid. It values orders and stock, and is no part of the objective. */
  unitValue?: number;
  /** Text for outputs to show, such as a description, a unit or a buyer. */
  details?: Record<string, string>;
} & Rules;

export const ENDINGS = ['stop', 'continue'] as const;
export type Ending = (typeof ENDINGS)[number];

/** An instance that may still hold shares. */
export type InstanceWithShares = Omit<Instance, 'budget'> & {
  budget?: number | Percentage;
  forecastError?: number | Percentage;
};

type TypedArray = ArrayLike<number> & ArrayBufferView;
type WithTypedArrays<Value> = {
  [Key in keyof Value]: Value[Key] | (number[] extends Value[Key] ? TypedArray | readonly number[] : never);
};

/** What a caller may give: shares, and typed arrays for lists. */
export type InstanceInput = WithTypedArrays<Omit<InstanceWithShares, 'costs'>> & { costs?: WithTypedArrays<Costs> };

const isAmount = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= MAX_NUMBER;
const isLabel = (value: unknown): boolean => typeof value === 'string' || Number.isFinite(value);

/** Passes a sound list many times faster than the schema, which still words the faults of any other. */
function listOf(member: z.ZodMiniType, isSound: (value: unknown) => boolean, description?: string): z.ZodMiniType {
  const list = z.array(member).check(z.minLength(1), z.maxLength(MAX_PERIODS));
  return z.withParser(description ? described(list, description) : list, (value) => {
    if (!Array.isArray(value) || value.length < 1 || value.length > MAX_PERIODS) return z.INVALID;
    const copy: unknown[] = [...value];
    return copy.every(isSound) ? copy : z.INVALID;
  });
}

function valueSchema({ key, kind, shape, blank, mayBeNegative }: Field): z.ZodMiniType {
  if (kind === 'switch') return z.boolean();
  if (kind === 'periods') return z.int().check(z.gte(key === 'shelfLife' ? 1 : 0), z.lte(MAX_PERIODS));
  if (kind === 'share' || key === 'budget') return z.union([amount, percentage]);
  const one = mayBeNegative ? z.number().check(z.gte(-MAX_NUMBER), z.lte(MAX_NUMBER)) : amount;
  if (shape === 'one') return z.clone(one);
  const list = blank ? listOf(z.nullable(one), (each) => each === null || isAmount(each)) : listOf(one, isAmount);
  return shape === 'list' ? list : z.union([one, list]);
}

function shapeOf(fields: readonly Field[]): Record<string, z.ZodMiniType> {
  return Object.fromEntries(
    fields.map((field) => {
      const blank = field.blank ? ` In a list, null means ${field.blank}.` : '';
      const description = `${field.label}: ${field.help}. If absent: ${field.default}.${blank}`;
      return [field.name, z.optional(described(valueSchema(field), description))];
    }),
  );
}

const rules = shapeOf(FIELDS.filter(({ group }) => group !== 'costs'));
const LISTS = [
  ['periods'],
  ...FIELDS.filter(({ shape }) => shape !== 'one').map(({ group, name }) =>
    group === 'costs' ? [group, name] : [name],
  ),
];

type Fault = { path: (string | number)[]; message: string };

function faultsAcrossFields(instance: InstanceWithShares): Fault[] {
  const { demand, firmLots, leadTime = 0, forecastError, deviation, deviationBelow, deviationAbove } = instance;
  const faults: Fault[] = [];
  for (const path of LISTS) {
    const holder: Record<string, unknown> | undefined = path.length > 1 ? instance.costs : instance;
    const list = holder?.[path[path.length - 1]];
    if (!Array.isArray(list) || list.length === demand.length) continue;
    faults.push({ path, message: `expected ${demand.length} values, one per period of demand, got ${list.length}` });
  }
  if (forecastError !== undefined && (deviation ?? deviationBelow ?? deviationAbove) !== undefined) {
    faults.push({ path: ['forecastError'], message: 'give this or a deviation, not both' });
  }
  const late = firmLots?.findIndex((lot, t) => lot && t + leadTime >= demand.length) ?? -1;
  if (late >= 0 && instance.ending !== 'continue' && firmLots?.length === demand.length) {
    const period = instance.periods?.[late] ?? late + 1;
    const message = `a lot released in period ${period} would arrive after the horizon, with a lead time of ${leadTime}`;
    faults.push({ path: ['firmLots', late], message });
  }
  return faults;
}

// The order of these keys is that of the JSON that we write.
export const instanceSchema = record({
  name: z.optional(described(z.string(), 'The item, carried to every output.')),
  periods: z.optional(listOf(z.union([z.string(), z.number()]), isLabel, 'A label for each period.')),
  demand: listOf(amount, isAmount, 'The forecast, per period.'),
  deviation: rules.deviation,
  budget: rules.budget,
  monotone: rules.monotone,
  costs: z.optional(record(shapeOf(FIELDS.filter(({ group }) => group === 'costs')))),
  ...rules,
  ending: z.optional(
    described(z.enum(ENDINGS), 'With continue, the plan looks past the horizon on a continued forecast. Default stop.'),
  ),
  demandAfter: z.optional(listOf(amount, isAmount, 'The forecast past the horizon, for the ending continue.')),
  unitValue: z.optional(
    described(amount, 'The unit cost that no plan can avoid. It values orders, and is no part of the objective.'),
  ),
  details: z.optional(described(z.record(z.string(), z.string()), 'Text for outputs to show, by heading.')),
}).check(
  z.check(({ value, issues }) => {
    for (const fault of faultsAcrossFields(value as InstanceWithShares)) {
      issues.push({ code: 'custom', input: value, ...fault });
    }
  }),
);

/** A typed array as a plain list; anything else as it is. */
export function plainList<Value>(value: Value): Value | number[] {
  return ArrayBuffer.isView(value) && 'length' in value ? Array.from(value as TypedArray) : value;
}

function withPlainLists(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const given = value as Record<string, unknown>;
  let plain = given;
  for (const key in given) {
    const member = key === 'costs' && depth === 0 ? withPlainLists(given[key], 1) : plainList(given[key]);
    if (!Object.is(member, given[key])) plain = { ...plain, [key]: member };
  }
  return plain;
}

/** As `parseInstance`, but shares stay as they are. */
export function checkInstance(value: unknown): InstanceWithShares {
  return validate(instanceSchema, withPlainLists(value), 'instance') as InstanceWithShares;
}

/** Returns the instance that `value` is, with its shares in units, or throws an `InputError` that names each faulty field. */
export function parseInstance(value: unknown): Instance {
  const checked = checkInstance(value);
  const hasShares = checked.forecastError !== undefined || typeof checked.budget === 'string';
  return (hasShares ? checkInstance(inUnits(checked)) : checked) as Instance;
}
