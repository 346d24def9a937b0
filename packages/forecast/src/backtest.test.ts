import { evaluate } from '@lotwise/core';
import { describe, expect, test } from 'vitest';
import { backtest, fitHistories, forecast, POLICIES, prepareBacktest, replayItem, summarizeBacktest } from './index.js';
import { COSTS, catalogue, randomOf } from './testing/sales.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('no look ahead', () => {
  const random = randomOf(3);
  const sales = catalogue({ items: 6, periods: 50, swing: 0.5 }).map((item, k) => ({ ...item, leadTime: k % 3 }));
  sales[1].demand.fill(0, 0, 22);
  sales[2].demand[30] = 2000;
  sales[3].demand.fill(0, 36);
  const changed = sales.map((item, k) => ({
    ...item,
    demand: item.demand.map((sold, t) => (t < 40 ? sold : k === 4 ? null : Math.round(3000 * random() ** 4))),
  }));

  test.each([{}, { replan: 4 }, { serviceLevel: 0.95, coverage: 0.8 }])(
    'changing the last ten periods of every item changes no lot released before them: %j',
    async (options) => {
      const [before, after] = await Promise.all(
        [sales, changed].map((items) => backtest(items, { horizon: 6, curve: false, ...options })),
      );
      // Period 40's own lot is released before its sale is known.
      const early = ({ rows }) =>
        rows.map(({ from, production, openingStock }) => [openingStock, ...production.slice(0, 41 - from)]);
      expect(early(after)).toEqual(early(before));
      for (const [at, { cost }] of after.policies.entries()) expect(cost).not.toBe(before.policies[at].cost);
    },
  );
});

test.each([
  {},
  { leadTime: 2, lotMultiple: 6, initialInventory: 150 },
  { capacity: 70, minLot: 30, costs: { ...COSTS, production: 2, price: 5 } },
  { leadTime: 1, lotMultiple: 10, capacity: 120, minStock: 15, maxStock: 200, budget: '30%' },
])("each policy keeps the rules, and pays the model's cost on what was sold: %j", async (rules) => {
  const [item] = catalogue({ items: 1, periods: 30 });
  const { minStock, maxStock, budget, ...lotRules } = rules;
  const { rows } = await backtest([{ ...item, ...rules }], { horizon: 6, replan: 2, curve: false });
  expect(rows.map(({ policy }) => policy)).toEqual(POLICIES);
  for (const { from, production, openingStock, cost, fillRate } of rows) {
    const demand = item.demand.slice(from);
    const real = { costs: COSTS, ...lotRules, demand, initialInventory: openingStock };
    const { nominal, violations } = await evaluate(real, production);
    expect(violations.filter(({ kind }) => kind !== 'leadTime')).toEqual([]);
    expect(cost).toBeCloseTo(nominal.cost, 6);
    const supplyBy = (t) => openingStock + sum(production.slice(0, Math.max(t + 1 - (rules.leadTime ?? 0), 0)));
    const met = demand.map((sold, t) => Math.min(Math.max(supplyBy(t) - sum(demand.slice(0, t)), 0), sold));
    expect(fillRate).toBeCloseTo(sum(met) / sum(demand), 9);
  }
});

test('a service level fitted on the warm-up holds after it, and a higher one costs more', async () => {
  const histories = catalogue({ items: 40, periods: 72, noise: 0.35 }).map((item) => ({
    ...item,
    costs: { setup: 100, holding: 1 },
  }));
  const { policies, serviceLevel } = await backtest(histories, {
    horizon: 6,
    from: 48,
    serviceLevel: '95%',
    curve: false,
  });
  expect(Math.abs(policies[POLICIES.indexOf('robust')].fillRate - 0.95)).toBeLessThan(0.015);
  const [{ costs }] = forecast(histories.slice(0, 10), { horizon: 6, serviceLevel: 0.99 });
  expect(costs.backorder).toBeGreaterThan(2 * serviceLevel.backorder);
});

test('a one-off order and a launch do not raise the cost that a service level needs', () => {
  const usual = catalogue({ items: 6, periods: 36, noise: 0.3 });
  const costOf = (histories) => forecast(histories, { horizon: 6, serviceLevel: 0.98 })[0].costs.backorder;
  const oneOff = usual.with(0, { ...usual[0], demand: usual[0].demand.with(30, 5000) });
  const launched = [...usual, { ...usual[0], demand: usual[0].demand.map((_, t) => (t < 28 ? 0 : 300)) }];
  for (const histories of [oneOff, launched]) expect(costOf(histories)).toBeLessThan(1.5 * costOf(usual));
});

test('more service takes more stock, on every curve', async () => {
  const { policies } = await backtest(catalogue({ items: 10, noise: 0.35 }), { horizon: 6 });
  for (const { policy, levels, curve, fillRate } of policies) {
    expect(curve.map((point) => point.fillRate)).toContain(fillRate);
    expect(levels.length, policy).toBeGreaterThan(1);
    expect(levels.at(-1).meanStock).toBeGreaterThan(levels[0].meanStock);
  }
});

test('items can be replayed apart, through JSON', async () => {
  const histories = [...catalogue({ items: 4, swing: 0.5 }), { name: 'short', demand: [3], costs: COSTS }];
  const copy = (value) => JSON.parse(JSON.stringify(value));
  const setting = copy(await prepareBacktest(histories, { horizon: 4 }));
  const apart = summarizeBacktest(
    histories.map((history) => copy(replayItem(history, setting))),
    setting,
  );
  expect(apart).toEqual(await backtest(histories, { horizon: 4 }));
  expect(apart.rows.at(-1)).toMatchObject({
    name: 'short',
    status: 'error',
    message: expect.stringContaining('warm-up'),
  });
});

test('a signal stops a replay', async () => {
  const histories = catalogue({ items: 2 });
  const signal = { aborted: true };
  await expect(backtest(histories, { horizon: 4, signal })).rejects.toMatchObject({ name: 'AbortError' });
  const setting = await prepareBacktest(histories, { horizon: 4 });
  expect(replayItem(histories[0], setting, signal).message).toContain('stopped');
});

test('a lost sale is paid once, and is never made up', async () => {
  const [item] = catalogue({ items: 1, periods: 40, noise: 0.5 });
  const history = { ...item, leadTime: 2, costs: { holding: 0.2, lostSale: 1 } };
  const { rows, hasLostSales } = await backtest([history], { horizon: 6, curve: false });
  expect(hasLostSales).toBe(true);
  for (const { from, production, openingStock, cost, lost } of rows) {
    let [stock, paid] = [openingStock, 0];
    for (const [t, sold] of item.demand.slice(from).entries()) {
      const left = stock + (production[t - 2] ?? 0) - sold;
      stock = Math.max(left, 0);
      paid += Math.max(0.2 * left, -left);
    }
    expect(cost).toBeCloseTo(paid, 6);
    expect(sum(lost)).toBeGreaterThan(0);
  }
});

test('each class reaches its own service level', async () => {
  const histories = catalogue({ items: 40, periods: 72, noise: 0.35 }).map((item, k) => ({
    ...item,
    class: k % 2 ? 'A' : 'B',
    costs: { setup: 100, holding: 1 },
  }));
  const serviceLevels = { A: 0.98, B: 0.9 };
  const { policies } = await backtest(histories, { horizon: 6, from: 48, serviceLevels, curve: false });
  const { classes } = policies[POLICIES.indexOf('robust')];
  expect(classes.map((each) => each.class)).toEqual(['A', 'B']);
  for (const each of classes) expect(Math.abs(each.fillRate - serviceLevels[each.class])).toBeLessThan(0.02);
});

test.each([1, 2, 3, 4, 5])('a stated fill rate is the one that a replay gives (%d)', async (seed) => {
  const noise = seed === 1 ? 0 : 0.3;
  const histories = catalogue({ items: seed, periods: 36, noise, seed }).map((item) => ({
    ...item,
    costs: { setup: 50 * seed, holding: 1 },
  }));
  const { serviceLevel } = await fitHistories(histories, { horizon: 6, serviceLevel: 0.95, lastPeriod: 'closed' });
  const priced = histories.map((item) => ({ ...item, costs: { ...item.costs, backorder: serviceLevel.backorder } }));
  const { policies } = await backtest(priced, { horizon: 6, curve: false });
  expect(policies[POLICIES.indexOf('robust')].fillRate).toBeCloseTo(serviceLevel.fillRate, 9);
  expect(serviceLevel.fillRate).toBeGreaterThanOrEqual(0.95);
});

test('steady sales give a steady plan, and noisy ones do not', async () => {
  const changeAt = async (noise) => {
    const histories = catalogue({ items: 3, noise }).map((item) => ({ ...item, costs: { holding: 1, backorder: 9 } }));
    return (await backtest(histories, { horizon: 6, curve: false })).policies.at(-1).orderChange;
  };
  expect(await changeAt(0)).toBeCloseTo(0, 6);
  expect(await changeAt(0.4)).toBeGreaterThan(0.03);
});
