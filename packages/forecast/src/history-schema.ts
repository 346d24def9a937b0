import { InputError, MAX_NUMBER, MAX_PERIODS } from '@lotwise/core';
import { described, validate } from '@lotwise/core/internal';
import * as z from 'zod/mini';
import { share } from './share.js';

/** Each driver adds a column to every regression. */
const MOST_DRIVERS = 32;

const driver = z.array(z.nullable(z.number().check(z.gte(-MAX_NUMBER), z.lte(MAX_NUMBER))));

/** The fields that a history has and an instance lacks. */
export const historyFieldsSchema = z.object({
  drivers: z.optional(
    described(
      z.record(z.string(), driver.check(z.maxLength(2 * MAX_PERIODS))),
      'What moves sales and is known ahead, by name. Each list starts with the sales, and null is unknown.',
    ),
  ),
  outOfStock: z.optional(described(z.array(z.boolean()), 'True in each period whose sales a lack of stock held down.')),
  serviceLevel: z.optional(share('The fill rate that this item should reach.')),
  class: z.optional(described(z.string(), 'The class whose service level it has, and under which it is reported.')),
  costs: z.optional(
    z.object({
      lostSale: z.optional(
        described(
          z.number().check(z.gte(0), z.lte(MAX_NUMBER)),
          'In place of backorder: the cost of a unit whose customer goes away.',
        ),
      ),
    }),
  ),
});

type Fields = { [Key in keyof z.infer<typeof historyFieldsSchema>]?: unknown } & { demand: ArrayLike<unknown> };

export function checkHistoryFields(history: Fields): void {
  const { lostSale, backorder } = Object(history.costs);
  const given = [history.drivers, history.outOfStock, history.serviceLevel, history.class, lostSale];
  if (given.every((field) => field === undefined)) return;
  const { drivers = {}, outOfStock = history.demand } = validate(historyFieldsSchema, history, 'history');
  const refuse = (field: string, message: string): never => {
    throw new InputError({ field, message });
  };
  const count = Object.keys(drivers).length;
  if (count > MOST_DRIVERS) refuse('drivers', `expected at most ${MOST_DRIVERS} (the limit), got ${count}`);
  if (!Object.values(history.drivers ?? {}).every(Array.isArray)) refuse('drivers', 'expected a list for each driver');
  if (outOfStock.length < history.demand.length) {
    refuse('outOfStock', `expected ${history.demand.length} values, one for each sale, got ${outOfStock.length}`);
  }
  if (lostSale !== undefined && backorder !== undefined) {
    refuse('costs.lostSale', 'customers either wait or go away: give this or a backorder cost, and not both');
  }
}
