import * as z from 'zod/mini';
import { MAX_NUMBER, MAX_PERIODS } from './limits.js';
import { amount, described, record, validate } from './validate.js';

/** Passes a sound list many times faster than the schema, which still words the faults of any other. */
function soundAmounts(value: unknown): number[] | typeof z.INVALID {
  if (!Array.isArray(value) || value.length < 1 || value.length > MAX_PERIODS) return z.INVALID;
  const copy: number[] = [...value];
  return copy.every((each) => typeof each === 'number' && each >= 0 && each <= MAX_NUMBER) ? copy : z.INVALID;
}

const amounts = z.array(amount).check(z.minLength(1), z.maxLength(MAX_PERIODS));
const perPeriod = (description: string) =>
  z.optional(
    described(z.union([amount, z.withParser(amounts, soundAmounts)]), `${description} One number, or one per period.`),
  );

export const instanceSchema = record({
  name: z.optional(described(z.string(), 'The item, carried to every output.')),
  periods: z.optional(
    described(z.array(z.union([z.string(), z.number()])).check(z.maxLength(MAX_PERIODS)), 'A label for each period.'),
  ),
  demand: z.withParser(described(amounts, 'The forecast, per period.'), soundAmounts),
  deviation: perPeriod('How far cumulative demand may stray from the forecast. Default 0.'),
  budget: z.optional(described(amount, 'The total stray allowed. Default: the sum of the deviations.')),
  monotone: z.optional(described(z.boolean(), 'Scenarios have no negative demand. Default true.')),
  costs: z.optional(
    record({
      setup: perPeriod('Per period with a lot. Default 0.'),
      holding: perPeriod('Per unit in stock at the end of a period. Default 0.'),
      backorder: perPeriod('Per unit and period late. If absent, running short is forbidden.'),
      production: perPeriod('Per unit made. Default 0.'),
      price: z.optional(described(amount, 'Earned per unit sold by the end of the horizon. Default 0.')),
    }),
  ),
  capacity: perPeriod('The largest lot. Default unlimited.'),
  minLot: perPeriod('The smallest lot other than 0. Default 0.'),
  initialInventory: z.optional(described(amount, 'Stock before the first period. Default 0.')),
}).check(
  z.check(({ value, issues }) => {
    const { demand, periods, deviation, capacity, minLot, costs } = value;
    const lists = [
      ...Object.entries({ periods, deviation, capacity, minLot }).map(([key, list]) => ({ path: [key], list })),
      ...Object.entries(costs ?? {}).map(([key, list]) => ({ path: ['costs', key], list })),
    ];
    for (const { path, list } of lists) {
      if (!Array.isArray(list) || list.length === demand.length) continue;
      const message = `expected ${demand.length} values, one per period of demand, got ${list.length}`;
      issues.push({ code: 'custom', path, input: list, message });
    }
  }),
);

export type Instance = z.infer<typeof instanceSchema>;

/** Returns the instance that `value` is, or throws an `InputError` that names each faulty field. */
export function parseInstance(value: unknown): Instance {
  return validate(instanceSchema, value, 'instance');
}
