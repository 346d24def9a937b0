import { solve } from '@lotwise/core';
import { describe, expect, test } from 'vitest';
import { fitHistories, forecast, planWithPolicy } from './index.js';
import { COSTS, catalogue, months, seasonAt } from './testing/sales.js';

const STEADY = [20, 23, 18, 21, 19, 22, 17, 20, 24, 19, 21, 18, 22, 20, 19, 21];
const close = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

async function fitOf(demand, options = {}) {
  const { items } = await fitHistories([{ demand }], { horizon: 3, lastPeriod: 'closed', ...options });
  return { ...items[0].fit, level: items[0].instance.demand[0], said: items[0].fit.notes.join('; ') };
}

/** The blend of four levels, for sales with no seasons, written out again from `docs/history.md`. */
function blended(sales) {
  const levelOf = (alpha, until) => {
    const known = sales
      .slice(0, until)
      .flatMap((sold, t) => (sold === null ? [] : [[sold, (1 - alpha) ** (until - t)]]));
    return (
      known.reduce((sum, [sold, weight]) => sum + sold * weight, 0) / known.reduce((sum, [, weight]) => sum + weight, 0)
    );
  };
  const lossOf = (alpha) =>
    sales.reduce(
      (loss, sold, t) => (t === 0 || sold === null ? loss : 0.95 * loss + (sold - levelOf(alpha, t)) ** 2),
      0,
    );
  const speeds = [0.6, 0.25, 0.1, 0.03];
  const weights = speeds.map((alpha, at) => [0.2, 0.4, 0.3, 0.1][at] / lossOf(alpha) ** 6);
  const sum = speeds.reduce((total, alpha, at) => total + weights[at] * levelOf(alpha, sales.length), 0);
  return sum / weights.reduce((a, b) => a + b);
}

describe('the band', async () => {
  const level = blended(STEADY);
  const { errorToDate } = await fitOf(STEADY, { horizon: 4 });
  const widths = (z, less = 0) => errorToDate.map((error) => Math.max(z * error - less, 0));
  const one = (more, options) => forecast([{ demand: STEADY, ...more }], { horizon: 4, ...options })[0];
  // A cycle of 3 periods, so z = Φ⁻¹(9 / (9 + 3)).
  const costs = { setup: 4.5 * level, holding: 1, backorder: 9 };

  test('starts at about the spread of the sales, and grows faster than independent errors would', () => {
    expect(errorToDate[0]).toBeGreaterThan(1.8);
    expect(errorToDate[0]).toBeLessThan(2.6);
    expect(errorToDate[3] / errorToDate[0]).toBeGreaterThan(2);
    expect(errorToDate[3] / errorToDate[0]).toBeLessThan(4);
  });

  test('follows the costs', () => {
    expect(one({ costs }, { ending: 'stop' })).toEqual({
      ending: 'stop',
      costs,
      periods: [17, 18, 19, 20],
      demand: close([level, level, level, level]),
      deviation: close(widths(0.6744898), 5),
      monotone: false,
    });
  });

  test('has no cycle in a plan that is never revised', () => {
    expect(one({ costs }, { replan: 4 }).deviation).toEqual(close(widths(1.2815516), 5));
  });

  test('is half a unit narrower for whole lots, unless running short is forbidden', () => {
    expect(one({ costs, lotMultiple: 1 }).deviation).toEqual(close(widths(0.6744898, 0.5), 5));
    expect(one({ lotMultiple: 1 }).deviation).toEqual(close(widths(1.65)));
  });

  test("gives way to the planner's own, whose shares are of the forecast", () => {
    expect(one({ costs, deviation: '10%' }).deviation).toEqual(close(new Array(4).fill(level / 10)));
    expect(one({ costs, deviation: 2, budget: '50%' }).budget).toBeCloseTo(4);
    expect(one({ budget: '50%' }).budget).toBeCloseTo(widths(1.65).reduce((a, b) => a + b) / 2);
  });

  test.each([0.6, 0.9])('holds in %d of the windows that follow, at that coverage', (coverage) => {
    const whole = catalogue({ items: 300, periods: 46 });
    const known = whole.map((item) => ({ ...item, periods: months(40), demand: item.demand.slice(0, 40) }));
    const held = forecast(known, { horizon: 6, coverage }).filter(({ demand, deviation }, k) => {
      let miss = 0;
      return demand.every((units, n) => {
        miss += whole[k].demand[40 + n] - units;
        return Math.abs(miss) <= deviation[n];
      });
    });
    expect(Math.abs(held.length / 300 - coverage)).toBeLessThan(0.07);
  });

  test('counts the past windows that it held', async () => {
    // Windows of two periods start after each of 5 to 14 sales. Two hold the sale of 40, and the next is misled by it.
    const demand = new Array(16).fill(20).with(12, 40);
    const { items, stayedInside } = await fitHistories([{ demand, deviation: 10 }], { horizon: 2 });
    expect(items[0].fit).toMatchObject({ windows: 10, inside: 7, stayedInside: 0.7, factor: null });
    expect(stayedInside).toBe(0.7);
  });
});

describe('seasons', () => {
  test('are found in a catalogue, and lent to an item too young for its own', () => {
    const grown = catalogue({ items: 30, periods: 36, swing: 0.5 });
    const young = { periods: months(7, 29), demand: months(7).map((_, t) => 100 * seasonAt(29 + t, 0.5)) };
    const { demand, periods } = forecast([young, ...grown], { horizon: 12 })[0];
    expect(periods).toEqual(months(12, 36));
    for (const [n, units] of demand.entries()) expect(units / (100 * seasonAt(n, 0.5))).toBeCloseTo(1, 0.7);
  });

  test('are not read into noise', async () => {
    let seasonal = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const { items } = await fitHistories(catalogue({ items: 3, noise: 0.4, seed }), { horizon: 12 });
      seasonal += items.filter(({ fit }) => fit.model !== 'steady').length;
    }
    expect(seasonal).toBeLessThanOrEqual(0.15 * 60);
  });

  test('are not set by two spikes of one item', () => {
    const usual = catalogue({ items: 31, periods: 36, noise: 0.1 });
    const spiked = usual.with(0, { ...usual[0], demand: usual[0].demand.with(15, 5000).with(27, 5000) });
    const april = (items) => forecast(items, { horizon: 4 }).reduce((sum, { demand }, k) => sum + (k && demand[3]), 0);
    expect(april(spiked) / april(usual)).toBeCloseTo(1, 1.7);
  });

  test('take their length from the option where the labels have none', () => {
    const demand = Array.from({ length: 24 }, (_, t) => [10, 30, 20][t % 3]);
    expect(forecast([{ demand }], { horizon: 3, season: 3 })[0].demand).toEqual(close([10, 30, 20], 1));
  });
});

describe('an untidy history', () => {
  const level = blended(STEADY);

  test.each([0, null])('counts from a late launch, after periods of %s', async (before) => {
    const fit = await fitOf([...new Array(12).fill(before), ...STEADY]);
    expect(fit).toMatchObject({ level: expect.closeTo(level), said: expect.stringContaining('on sale since 13') });
  });

  test.each([0, null])('ends early, with periods of %s', async (after) => {
    const fit = await fitOf([...STEADY, ...new Array(8).fill(after)]);
    expect(fit).toMatchObject({
      model: 'ended',
      stayedInside: null,
      level: 0,
      error: 0,
      said: expect.stringContaining('since 16'),
    });
  });

  test('names an item that ended, and is not ended by four blank weeks', async () => {
    const weeks = (count) => Array.from({ length: count }, (_, t) => `2026-W${String(t + 1).padStart(2, '0')}`);
    const withBlanks = (name, count) => ({
      name,
      periods: weeks(16 + count),
      demand: [...STEADY, ...new Array(count).fill(null)],
    });
    const { items, notes } = await fitHistories([withBlanks('resting', 4), withBlanks('gone', 14)], { horizon: 2 });
    expect(items.map(({ fit }) => fit.model)).toEqual(['steady', 'ended']);
    expect(notes.join('\n')).toMatch(/no figure: resting.*ended, with a forecast of 0: gone/s);
  });

  test('does not forecast three slips of a million', async () => {
    const demand = [...STEADY, ...STEADY].with(20, 1e6).with(27, 1e6).with(31, 1e6);
    const { items, notes } = await fitHistories([{ name: 'typed', demand }], { horizon: 2, lastPeriod: 'closed' });
    expect(items[0].instance.demand[0]).toBeLessThan(25);
    expect(notes.join()).toContain('one-offs, and not forecast again: typed');
  });

  test('is not ended by a gap like its others', async () => {
    const fit = await fitOf([0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0]);
    expect(fit).toMatchObject({ model: 'intermittent', said: '' });
    expect(fit.level).toBeGreaterThan(0.1);
  });

  test('skips blanks, and counts zeros', async () => {
    const fit = await fitOf(STEADY.toSpliced(14, 0, null, null));
    expect(fit).toMatchObject({
      level: expect.closeTo(blended(STEADY.toSpliced(14, 0, null, null))),
      said: expect.stringContaining('2 periods with no figure'),
    });
    expect((await fitOf(STEADY.toSpliced(14, 0, 0, 0))).level).toBeCloseTo(blended(STEADY.toSpliced(14, 0, 0, 0)));
  });

  test('counts one huge order as the next largest, but follows a new level', async () => {
    const fit = await fitOf(STEADY.with(14, 900));
    expect(fit.level).toBeCloseTo(blended(STEADY.with(14, 24)));
    expect(fit.said).toContain('the sale of 900 in 15 is taken as a one-off');
    expect((await fitOf([...STEADY, 200, 210])).level).toBeCloseTo(blended([...STEADY, 200, 210]));
  });

  test('stays near the mean of three points, with an error even if they agree', async () => {
    expect(await fitOf([10, 20, 30])).toMatchObject({
      level: expect.closeTo(21, -0.6),
      stayedInside: null,
      said: expect.stringContaining('only 3'),
    });
    expect((await fitOf([10, 10, 10])).error).toBeGreaterThan(2);
  });

  test.each([[[0, 0, 0]], [[null, null]]])('has no sales in %j', async (demand) => {
    expect(await fitOf(demand)).toMatchObject({ model: 'no sales', level: 0, error: 0 });
  });

  test('leaves out a last period that is not over, unless told that it is', async () => {
    const whole = catalogue({ items: 20, periods: 20 });
    const withLast = (last) =>
      whole.map((item) => ({ ...item, demand: item.demand.with(-1, last(item.demand.at(-1))) }));
    const cut = withLast((sold) => sold / 3);
    const levels = (histories, lastPeriod) =>
      forecast(histories, { horizon: 1, lastPeriod }).map(({ demand }) => demand[0]);
    expect(levels(cut)).toEqual(levels(withLast(() => null)));
    expect(levels(cut, 'closed')[0]).toBeLessThan(0.85 * levels(cut)[0]);
    expect((await fitHistories(cut, { horizon: 1 })).notes[0]).toContain('2021-08');
    expect(levels(whole)).toEqual(levels(whole, 'closed'));
  });
});

describe("the planner's own forecast", () => {
  const own = [
    { name: 'a', demand: [50, 60, 70] },
    { name: 'new', demand: [40, 40, 40] },
  ];
  const past = [{ name: 'a', demand: STEADY }];
  const shape = (units) => units * Math.sqrt(units + 4);

  test("is kept, with the history's error, or the catalogue's share for an item that has none", async () => {
    const { level, error } = await fitOf(STEADY);
    const [a, fresh] = forecast(own, { past });
    expect([a.demand, fresh.demand]).toEqual(own.map(({ demand }) => demand));
    expect([a.deviation[0], fresh.deviation[0]]).toEqual(
      close([1.65 * error * (shape(50) / shape(level)) ** 0.5, (1.65 * 40 * error) / level]),
    );
  });

  test('is refused beside sales of other items, or in other periods', () => {
    expect(() => forecast(own, { past: [{ name: 'b', demand: STEADY }] })).toThrow('no history has the name');
    const weekly = [{ ...own[0], periods: ['2027-W01', '2027-W02', '2027-W03'] }];
    expect(() => forecast(weekly, { past: [{ ...past[0], periods: months(16) }] })).toThrow('by month');
  });
});

test('lists hold for the horizon, and open orders are not repeated', () => {
  const history = { demand: STEADY, receipts: [0, 5, 0], capacity: STEADY.map((_, t) => 100 + t), leadTime: 1 };
  expect(forecast([history], { horizon: 3 })[0]).toMatchObject({
    receipts: [0, 5, 0],
    capacity: [115, 115, 115],
    leadTime: 1,
  });
});

test('a faulty item fails alone, and a faulty option fails the call', async () => {
  const histories = [{ name: 'a', demand: [1, -2] }, { demand: STEADY, costs: { backordr: 1 } }, { demand: STEADY }];
  const { items } = await fitHistories(histories, { horizon: 2 });
  expect(items.map((item) => item.message ?? 'fitted')).toEqual([
    expect.stringContaining('demand'),
    expect.stringContaining('backorder'),
    'fitted',
  ]);
  expect(() => forecast(histories, { horizon: 2 })).toThrow('histories[0]');
  expect(() => forecast([], {})).toThrow('horizon');
  expect(() => forecast([], { horizon: 2, serviceLevel: 95 })).toThrow('95%');
});

test("a policy's plan is priced over the band, and bounded by the robust plan", async () => {
  const { items } = await fitHistories([{ demand: STEADY, costs: COSTS, lotMultiple: 5, capacity: 60 }], {
    horizon: 8,
  });
  const robust = await solve(items[0].instance);
  for (const policy of ['safety-stock', 'forecast', 'reorder-point', 'expected-cost', 'dynamic']) {
    const result = await planWithPolicy(items[0], { policy });
    expect(result.production.every((lot) => lot % 5 === 0 && lot <= 60)).toBe(true);
    expect(result.objective).toBeGreaterThanOrEqual(robust.lowerBound);
    expect(result).toMatchObject({ policy, lowerBound: expect.closeTo(robust.lowerBound) });
  }
});
