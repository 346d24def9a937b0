import { expect, it } from 'vitest';
import { seasonalItem, withForecastError } from './bench/instances.js';
import { solve } from './node.js';
import { planned } from './testing/promises.js';

const demand = seasonalItem(30, 1).demand.map((units) => Math.round(units / 4));
const plain = withForecastError({ demand, costs: { setup: 100, holding: 1, backorder: 4 } }, 0.25, 0.3);
const firmLots = demand.map((_, t) => (t === 1 ? 75 : null));
const stored = async (item, options?) => JSON.parse(JSON.stringify(await solve(item, options)));

it.each([
  ['no rules', plain],
  ['rules', { ...plain, leadTime: 2, initialInventory: 60, lotMultiple: 5, firmLots, ending: 'continue' as const }],
])('gives an item with %s that has not changed its earlier plan and bound, with no search', async (_, item) => {
  const previous = await stored(item);
  expect(previous.iterations).toBeGreaterThan(3);
  const again = planned(await solve({ ...item, name: 'renamed' }, { previous }));
  expect(again).toMatchObject({ name: 'renamed', iterations: 0, status: previous.status, orders: previous.orders });
  expect(again.objective).toBeCloseTo(previous.objective, 1);
  expect(again.lowerBound).toBeCloseTo(previous.lowerBound, 6);
});

it('starts from nothing if the item has changed, or the result was edited', async () => {
  const previous = await stored(plain);
  const cheaper = { ...plain, costs: { ...plain.costs, setup: 99 } };
  const fresh = async (item) => ({ ...(await solve(item)), timeMs: expect.any(Number) });
  expect(await solve(cheaper, { previous })).toEqual(await fresh(cheaper));
  for (const edit of [{ lowerBound: previous.objective }, { production: demand }, { production: 'none' }]) {
    expect(await solve(plain, { previous: { ...previous, ...edit } })).toEqual(await fresh(plain));
  }
});

it('goes on with a search that was cut short', async () => {
  const previous = await stored(plain, { timeLimit: 0 });
  expect(planned(await solve(plain, { previous })).gap).toBeLessThan(0.03);
});
