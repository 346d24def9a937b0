import { expect, it } from 'vitest';
import { evaluatePlant, solvePlant } from '../node.js';
import { fuzzSeeds } from '../testing/draw-instance.js';
import { drawPlant } from '../testing/draw-plant.js';

const costOf = async (plant) => {
  const result = await solvePlant(plant);
  expect(result.stopReason, plant.name).toBe('gap');
  return result.objective ?? Infinity;
};
const withRoutes = (plant, routesOf) => ({
  ...plant,
  items: plant.items.map(({ uses, ...item }) => ({ ...item, routes: routesOf(uses) })),
});

it('a single route equals the same uses, and one more route never raises the optimum', async () => {
  let cheaper = 0;
  for (const seed of fuzzSeeds(12)) {
    const plant = drawPlant(seed, { items: 2, periods: 4 });
    const cost = await costOf(plant);
    const slack = cost < Infinity ? 2e-4 * (Math.abs(cost) + 100) : 0;
    const single = await costOf(withRoutes(plant, (uses) => [{ name: 'own', uses }]));
    const both = await costOf(
      withRoutes(plant, (uses) => [
        { name: 'own', uses },
        { name: 'outside', costs: { setup: 3, production: 1 } },
      ]),
    );
    expect(single === cost || Math.abs(single - cost) <= slack, `seed ${seed}`).toBe(true);
    expect(both, `seed ${seed}`).toBeLessThanOrEqual(cost + slack);
    cheaper += Number(both < cost - slack);
  }
  expect(cheaper).toBeGreaterThan(2);
});

it('splits a lot between lines, names each order’s route, and says what that saved', async () => {
  const routes = ['line 1', 'line 2'].map((name) => ({ name, uses: { [name]: { perUnit: 1 } } }));
  const plant = {
    items: [{ name: 'A', demand: [15], costs: { setup: 2, holding: 1, backorder: 10 }, routes }],
    resources: routes.map(({ name }) => ({ name, capacity: 10 })),
  };
  const result = await solvePlant(plant);
  expect(result).toMatchObject({
    status: 'optimal',
    objective: expect.closeTo(4),
    firstRoutes: { saving: expect.closeTo(48) },
  });
  expect(result.items[0].orders.map(({ route }) => route)).toEqual(['line 1', 'line 2']);
  const lots = result.items[0].routes.map(({ production }) => production);
  expect((await evaluatePlant(plant, [lots])).objective).toBeCloseTo(4);
});

it('orders up to a price break where that pays', async () => {
  const routes = [
    { name: 'list', costs: { production: 5 } },
    { name: 'from 100', minLot: 100, costs: { production: 4 } },
  ];
  const { objective, items } = await solvePlant({ items: [{ demand: [90], costs: { holding: 1 }, routes }] });
  expect([objective, items[0].orders]).toMatchObject([410, [{ quantity: 100, route: 'from 100' }]]);
});

it.each([
  [[], /routes/],
  [[{ name: 'r', uses: { lathe: { perUnit: 1 } } }], /"lathe"/],
])('refuses the routes %j', async (routes, message) => {
  await expect(solvePlant({ items: [{ name: 'A', demand: [1], routes }] })).rejects.toThrow(message);
});
