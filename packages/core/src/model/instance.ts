import * as z from 'zod/mini';
import { FIELDS, type Field } from './fields.js';
import { ENDINGS, type Ending, type Instance, type InstanceWithShares, type TypedArray } from './instance-types.js';
import { MAX_NUMBER, MAX_PERIODS } from './limits.js';
import {
  passing,
  type QuickCheck,
  quickAmount,
  quickAmounts,
  quickField,
  quickLabels,
  quickRecord,
  quickTexts,
} from './quick-check.js';
import { inUnits } from './shares.js';
import { amount, described, percentage, record, validate } from './validate.js';

export { ENDINGS, type Ending, type Instance, type InstanceInput, type InstanceWithShares } from './instance-types.js';

function listOf(member: z.ZodMiniType, description?: string): z.ZodMiniType {
  const list = z.array(member).check(z.minLength(1), z.maxLength(MAX_PERIODS));
  return description ? described(list, description) : list;
}

function valueSchema({ key, kind, shape, blank, mayBeNegative }: Field): z.ZodMiniType {
  if (kind === 'switch') return z.boolean();
  if (kind === 'periods') return z.int().check(z.gte(key === 'shelfLife' ? 1 : 0), z.lte(MAX_PERIODS));
  if (kind === 'share' || key === 'budget') return z.union([amount, percentage]);
  const one = mayBeNegative ? z.number().check(z.gte(-MAX_NUMBER), z.lte(MAX_NUMBER)) : amount;
  if (shape === 'one') return z.clone(one);
  const list = blank ? listOf(z.nullable(one)) : listOf(one);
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
  periods: z.optional(listOf(z.union([z.string(), z.number()]), 'A label for each period.')),
  demand: listOf(amount, 'The forecast, per period.'),
  deviation: rules.deviation,
  budget: rules.budget,
  monotone: rules.monotone,
  costs: z.optional(record(shapeOf(FIELDS.filter(({ group }) => group === 'costs')))),
  ...rules,
  ending: z.optional(
    described(z.enum(ENDINGS), 'With continue, the plan looks past the horizon on a continued forecast. Default stop.'),
  ),
  demandAfter: z.optional(listOf(amount, 'The forecast past the horizon, for the ending continue.')),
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

const quickFields = (isCost: boolean): Record<string, QuickCheck> =>
  Object.fromEntries(
    FIELDS.filter(({ group }) => (group === 'costs') === isCost).map((field) => [field.name, quickField(field)]),
  );

const QUICK_CHECKS: Record<string, QuickCheck> = {
  name: passing((value) => typeof value === 'string'),
  periods: quickLabels,
  demand: quickAmounts,
  costs: quickRecord(quickFields(true)),
  ...quickFields(false),
  ending: passing((value) => ENDINGS.includes(value as Ending)),
  demandAfter: quickAmounts,
  unitValue: quickAmount,
  details: quickTexts,
};

/** A key of the schema that has no quick check is left to the schema. */
const quickInstance = quickRecord(
  Object.fromEntries(Object.keys(instanceSchema.shape).map((key) => [key, QUICK_CHECKS[key] ?? (() => undefined)])),
);

/** As `parseInstance`, but shares stay as they are. */
export function checkInstance(value: unknown): InstanceWithShares {
  const quick = (quickInstance(value) ?? quickInstance(withPlainLists(value))) as InstanceWithShares | undefined;
  if (quick?.demand && faultsAcrossFields(quick).length === 0) return quick;
  return validate(instanceSchema, withPlainLists(value), 'instance') as InstanceWithShares;
}

/** Returns the instance that `value` is, with its shares in units, or throws an `InputError` that names each faulty field. */
export function parseInstance(value: unknown): Instance {
  const checked = checkInstance(value);
  const hasShares = checked.forecastError !== undefined || typeof checked.budget === 'string';
  return (hasShares ? checkInstance(inUnits(checked)) : checked) as Instance;
}
