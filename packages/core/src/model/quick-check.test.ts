import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as z from 'zod/mini';
import { FIELDS } from './fields.js';
import { checkInstance, instanceSchema } from './instance.js';

const number = fc.constantFrom(0, 1, 2, 2.5, -1, 10_001, 1e12, 2e12, Number.NaN, Infinity);
const scalar = fc.oneof({ arbitrary: number, weight: 4 }, fc.constantFrom(null, undefined, true, '30%', '30', 'stop'));
const value = fc.oneof(
  scalar,
  fc.array(scalar, { minLength: 2, maxLength: 2 }),
  fc.constantFrom([], [1], { a: 'b' }, { a: 1 }),
);
const some = (keys: string[]) =>
  fc.dictionary(fc.constantFrom(...keys, 'other'), value, { maxKeys: 2, noNullPrototype: true });

it('passes just what the schema does, and gives the same copy', () => {
  let passed = 0;
  const costs = some(FIELDS.filter(({ group }) => group === 'costs').map(({ name }) => name));
  const property = fc.property(some(Object.keys(instanceSchema.shape)), fc.option(costs), (fields, ownCosts) => {
    const given = { ...(ownCosts && fields.name === undefined && { costs: ownCosts }), demand: [1, 2], ...fields };
    const bySchema = z.safeParse(instanceSchema, given);
    if (!bySchema.success) return void expect(() => checkInstance(given)).toThrow();
    passed++;
    expect(JSON.stringify(checkInstance(given))).toBe(JSON.stringify(bySchema.data));
    expect(checkInstance(given).demand).not.toBe(given.demand);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
  expect(passed).toBeGreaterThan(300);
});
