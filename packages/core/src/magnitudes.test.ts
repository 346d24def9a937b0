import { describe, expect, it } from 'vitest';
import type { Instance } from './model/instance.js';
import { seededDraws } from './run/random.js';
import { solve } from './solve.js';
import { seeds } from './testing/draw-instance.js';
import { ExactModel } from './testing/exact.js';
import { planned } from './testing/promises.js';

/** Set MAGNITUDES for a longer run. */
const COUNT = Number(process.env.MAGNITUDES ?? 40);
const METHODS = ['auto', 'ba', 'bae'] as const;

/** An item of ordinary numbers, some of which are anything from 1e-3 to 1e9. */
function drawItem(seed: number): Instance {
  const draw = seededDraws(seed);
  const wildness = draw(0.1, 0.9);
  const size = () => Number((10 ** (draw(0, 1) < wildness ? draw(-3, 9) : draw(0, 2))).toPrecision(2));
  const periods = Math.floor(draw(2, 4.2));
  const list = () => Array.from({ length: periods }, () => (draw(0, 1) < 0.2 ? 0 : size()));
  const either = () => (draw(0, 1) < 0.3 ? list() : size());
  const maybe = (share: number, value: () => unknown) => (draw(0, 1) < share ? value() : undefined);
  const item = {
    name: `seed ${seed}`,
    demand: list(),
    deviation: maybe(0.6, either),
    budget: maybe(0.6, size),
    monotone: maybe(0.4, () => false),
    costs: {
      setup: either(),
      holding: either(),
      backorder: maybe(0.85, () => (draw(0, 1) < 0.2 ? 1e9 : either())),
      production: maybe(0.2, either),
      price: maybe(0.2, size),
    },
    capacity: maybe(0.25, either),
    minLot: maybe(0.2, either),
    initialInventory: maybe(0.2, size),
  };
  return JSON.parse(JSON.stringify(item));
}

/** What it costs to move a supply by a few units in its last place: no method in doubles can do better. */
function roundingOf(
  { demand, deviation = 0, initialInventory = 0, costs = {} }: Instance,
  production: number[],
): number {
  const sum = (...values: (number | number[] | undefined)[]) => values.flat().reduce((a: number, b) => a + (b ?? 0), 0);
  const rates = demand.length * sum(costs.holding, costs.backorder, costs.production, costs.price);
  // Lots are also rounded to 13 digits, to the cheaper side.
  const cheaperSide = demand.length * sum(costs.holding);
  return (4 * Number.EPSILON * rates + 1e-13 * cheaperSide) * sum(demand, deviation, initialInventory, production);
}

/** A few small demands beside a huge one, with a dear wait: the kind on which HiGHS prunes the optimum. */
function drawSpike(seed: number): Instance {
  const draw = seededDraws(31 * seed + 5);
  const size = (low: number, high: number) => Number((10 ** draw(low, high)).toPrecision(1));
  const demand = Array.from({ length: Math.floor(draw(3, 5)) }, () => (draw(0, 1) < 0.3 ? size(2, 9) : size(0, 1)));
  return { demand, costs: { setup: size(1, 5), holding: size(-2, 1), backorder: size(0, 5) } };
}

describe('magnitudes from 1e-3 to 1e9 in one item', () => {
  it('get true promises from every method, by exact arithmetic', { timeout: 3_600_000 }, async () => {
    const faults: string[] = [];
    let unproved = 0;
    for (const instance of seeds(COUNT).flatMap((seed) => [drawItem(seed), drawSpike(seed)])) {
      const exact = new ExactModel(instance);
      const optimum = exact.optimum();
      for (const method of METHODS) {
        const result = await solve(instance, { method });
        const fault = (text: string) => faults.push(`${method}: ${text} for ${JSON.stringify(instance)}`);
        if (result.status === 'infeasible' || optimum === Infinity) {
          if (result.status !== 'infeasible' || optimum < Infinity)
            fault(`${result.status}, where the optimum is ${optimum}`);
          continue;
        }
        const revenue = (instance.costs?.price ?? 0) * instance.demand.reduce((a, b) => a + b);
        const slack = 1e-9 * (optimum + revenue) + roundingOf(instance, result.production);
        const worst = exact.worstCase(result.production);
        if (result.lowerBound > optimum + slack) fault(`a bound of ${result.lowerBound} over the optimum ${optimum}`);
        if (result.objective < worst - slack)
          fault(`an objective of ${result.objective} under the worst case ${worst}`);
        if (result.status !== 'optimal') unproved++;
      }
    }
    expect(faults).toEqual([]);
    expect(unproved / (2 * COUNT * METHODS.length)).toBeLessThan(0.1);
  });

  it.each(METHODS)('let %s see a demand of 2 beside one of ten million', async (method) => {
    const instance = { demand: [2, 10_000_000, 0, 0], costs: { setup: 100, holding: 0.001, backorder: 10 } };
    expect(new ExactModel(instance).optimum()).toBe(120);
    expect(await solve(instance, { method })).toMatchObject({ status: 'optimal', objective: expect.closeTo(120, 6) });
  });

  it.each(METHODS)(
    'let %s hold 7 units rather than set up for them, beside a demand of a hundred million',
    async (method) => {
      const instance = { demand: [1, 7, 100_000_000], costs: { setup: 5000, holding: 1, backorder: 10_000 } };
      expect(new ExactModel(instance).optimum()).toBe(10_007);
      expect(await solve(instance, { method })).toMatchObject({
        status: 'optimal',
        objective: expect.closeTo(10_007, 3),
      });
    },
  );

  it.each(METHODS)('let %s take a backorder cost of 1e9 as a ban, unaided', async (method) => {
    const banned = { demand: [90, 120, 80, 70, 150], deviation: 15, budget: 30, costs: { setup: 300, holding: 1 } };
    const result = planned(await solve({ ...banned, costs: { ...banned.costs, backorder: 1e9 } }, { method }));
    expect([result.status, result.warnings]).toEqual(['optimal', []]);
    expect(result.objective).toBeCloseTo(planned(await solve(banned)).objective, 1);
  });
});
