// Promotions, prices and stock-outs, on sales whose causes are known.
import { describe, expect, test } from 'vitest';
import { backtest, fitHistories } from './index.js';
import { COSTS, catalogue, randomOf } from './testing/sales.js';

const [PAST, AHEAD] = [48, 4];

/** A deal doubles the sales, and their elasticity to the price is −2. */
function promoted(items = 10) {
  const random = randomOf(5);
  return catalogue({ items, periods: PAST, noise: 0.05 }).map((item) => {
    const drawn = (draw, planned) => [...Array.from({ length: PAST }, draw), ...planned];
    const deal = drawn(() => Number(random() < 0.2), [0, 1, 0, 0]);
    const price = drawn(() => (random() < 0.2 ? 8 : 10), [10, 10, 8, 10]);
    const demand = item.demand.map((sold, t) => Math.round(sold * 2 ** deal[t] * (price[t] / 10) ** -2));
    return { ...item, demand, drivers: { deal, price } };
  });
}

const fit = (histories) => fitHistories(histories, { horizon: AHEAD, season: 0, lastPeriod: 'closed' });
const withDrivers = (change) => promoted().map((item) => ({ ...item, drivers: change(item.drivers) }));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('drivers', () => {
  test('lift the periods in which they are planned, and the parts multiply to the forecast', async () => {
    const [{ instance, fit: parts }] = (await fit(promoted())).items;
    for (const [n, lift] of [1, 2, 1.5625, 1].entries()) {
      expect(instance.demand[n] / (40 * lift)).toBeCloseTo(1, 0.7);
      expect(parts.level[n] * parts.lift[n]).toBeCloseTo(instance.demand[n]);
    }
    expect(parts.errorToDate[1] ** 2).toBeGreaterThan(3 * parts.errorToDate[0] ** 2);
  });

  test('that stop short are taken as usual, with a note', async () => {
    const fitted = await fit(withDrivers(({ deal, price }) => ({ deal: deal.slice(0, PAST), price })));
    const { demand } = fitted.items[0].instance;
    expect(demand[1]).toBeCloseTo(demand[0]);
    expect(codesOf(fitted)).toContain('driver-stops-short');
  });

  test('that never vary, and a price of 0, are named and left out', async () => {
    const fitted = await fit(
      withDrivers(({ deal, price }) => ({ deal, price: price.with(PAST, 0), display: deal.map(() => 1) })),
    );
    expect(codesOf(fitted)).toEqual(expect.arrayContaining(['driver-never-varies', 'price-not-positive']));
    expect(fitted.items[0].instance.demand[0]).toBeLessThan(55);
  });

  test('give a replay no sight of later sales, or of drivers past its horizon', async () => {
    const sales = promoted(24);
    const changed = sales.map((item) => ({
      ...item,
      demand: item.demand.map((sold, t) => (t < 40 ? sold : (7 * sold + t) % 300)),
      drivers: { ...item.drivers, deal: item.drivers.deal.map((deal, t) => (t < 40 + AHEAD ? deal : 1 - deal)) },
    }));
    const [before, after] = await Promise.all(
      [sales, changed].map((items) => backtest(items, { horizon: AHEAD, from: 34, curve: false })),
    );
    const lots = ({ rows }, from, to) => rows.map(({ production }) => production.slice(from, to));
    expect(lots(after, 0, 7)).toEqual(lots(before, 0, 7));
    expect(lots(after, 7)).not.toEqual(lots(before, 7));
  });
});

test('stock-outs neither lower a forecast nor end an item', async () => {
  const demand = Array.from({ length: 40 }, (_, t) => (t < 24 ? 50 : 0));
  const histories = [
    { demand, costs: COSTS },
    { demand, costs: COSTS, outOfStock: demand.map((sold) => sold === 0) },
  ];
  const { items } = await fit(histories);
  expect(items.map(({ instance }) => instance.demand[0])).toEqual([0, expect.closeTo(50)]);
});
