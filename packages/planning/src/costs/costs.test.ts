import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { file, plan, read } from '../testing/run.js';
import { costed } from './costing.js';

const STEADY = 'Item,Unit cost,W1,W2,W3,W4,W5,W6 / A,10,100,100,100,100,100,100';
const COSTS = { setup: 50, holding: 0.05, backorder: 1 };

describe('a unit cost', () => {
  it('does not stop production, and is shown as the unit value', async () => {
    const { items, lots } = await plan([file('a.csv', STEADY)], COSTS);
    expect(lots).toEqual([[600, 0, 0, 0, 0, 0]]);
    expect([items[0].unitValue, items[0].costs]).toEqual([10, COSTS]);
  });

  it('changes no order when it is constant, in a column or as an option', async () => {
    const units = fc.integer({ min: 0, max: 200 });
    const options = fc.record({
      setup: units,
      holding: fc.constantFrom(0.05, 1),
      backorder: fc.constantFrom(0.2, 1, 9),
      leadTime: fc.nat(2),
      deviation: fc.constantFrom(undefined, '20%'),
      ending: fc.constantFrom('stop', 'continue'),
    });
    const property = fc.asyncProperty(
      fc.array(units, { minLength: 4, maxLength: 4 }),
      options,
      fc.integer({ min: 1, max: 90_000 }),
      async (demand, given, cents) => {
        const bare = [file('a.csv', `Item,W1,W2,W3,W4 / A,${demand}`)];
        const priced = [file('a.csv', `Item,Unit cost,W1,W2,W3,W4 / A,${cents / 100},${demand}`)];
        const { lots } = await plan(bare, given);
        expect((await plan(priced, given)).lots).toEqual(lots);
        expect((await plan(bare, { ...given, unitCost: cents / 100 })).lots).toEqual(lots);
      },
    );
    await fc.assert(property, { seed: 18, numRuns: 25 });
  });

  it('leaves a plant the same model, whatever is added on every route and to every component', () => {
    const cost = fc.integer({ min: 0, max: 5000 }).map((cents) => cents / 100);
    const modelOf = (own: number[], [a, b]: number[]) => {
      const routes = [{ costs: { production: own[0] + a } }, { costs: { production: [own[1] + a, own[2] + a] } }, {}];
      const items = [
        { name: 'bike', demand: [1, 2], costs: { production: own[3] + a }, routes, components: { wheel: 2 } },
        { name: 'wheel', demand: [0, 0], costs: { setup: 1, production: own[4] + b } },
      ];
      return costed(items, [{}, {}], undefined).items.map(({ costs, routes }) =>
        [costs, ...(routes ?? []).map((route) => route.costs ?? costs)]
          .flatMap((each) => each.production ?? 0)
          .map((one) => one.toFixed(6)),
      );
    };
    const lists = (length: number) => fc.array(cost, { minLength: length, maxLength: length });
    fc.assert(
      fc.property(lists(5), lists(2), (own, added) => void expect(modelOf(own, added)).toEqual(modelOf(own, [0, 0]))),
      { seed: 18 },
    );
  });

  it('stays a cost in JSON, beside a price, and in the parts of what has a price', async () => {
    const json = await read([file('a.json', { demand: [5], costs: { production: 3 } })]);
    expect(json.items[0]).toMatchObject({ costs: { production: 3 } });
    const bike = { name: 'bike', demand: [1], costs: { price: 9 }, components: { wheel: 2 } };
    const plant = { items: [bike, { name: 'wheel' }, { name: 'bell', demand: [1] }] };
    const { items } = await read([file('plant.json', plant)], { unitCost: 2 });
    expect(items.map(({ costs, unitValue }) => [costs.production, unitValue])).toEqual([
      [2, undefined],
      [2, undefined],
      [undefined, 2],
    ]);
  });

  it('changes neither the band nor the orders of a history', async () => {
    const sales = [
      file(
        's.csv',
        `Item,${Array.from({ length: 20 }, (_, t) => `W${t + 1}`)} / A,${Array.from({ length: 20 }, (_, t) => 90 + ((7 * t) % 23))}`,
      ),
    ];
    const options = { history: true, horizon: 4, setup: 50, holding: 0.1, serviceLevel: 0.95 };
    const [bare, priced] = [await plan(sales, options), await plan(sales, { ...options, unitCost: 120 })];
    expect(priced.items).toEqual([{ ...bare.items[0], unitValue: 120 }]);
    expect(priced.lots).toEqual(bare.lots);
  });
});

describe('a holding rate', () => {
  it.each([
    ['2027-01,2027-02', 2.5],
    ['W1,W2', (30 * 7) / 365.25],
    ['2027-Q1,2027-Q2', 7.5],
    ['2027-03-01,2027-03-02', 30 / 365.25],
  ])('takes the length of a period from %s', async (labels, holding) => {
    const { items } = await read([file('a.csv', `Item,Unit cost,${labels} / A,120,5,5`)], {
      setup: 1,
      holdingRate: '25%',
    });
    expect(items[0].costs.holding).toBeCloseTo(holding, 9);
  });

  it('asks how long a period is, and takes the answer', async () => {
    const [files, options] = [[file('a.csv', 'Item,Unit cost,1,2,3 / A,120,5,5,5')], { setup: 1, holdingRate: '25%' }];
    const { diagnostics } = await read(files, options).catch((error) => error);
    expect(diagnostics).toMatchObject([
      { severity: 'question', remedy: expect.arrayContaining([{ option: 'periodLength', value: 'month' }]) },
    ]);
    expect((await read(files, { ...options, periodLength: 'month' })).items[0].costs.holding).toBe(2.5);
  });

  it('names the items that have no unit cost, and asks if none has', async () => {
    const options = { setup: 1, holdingRate: '25%' };
    const { diagnostics } = await read([file('a.csv', 'Item,Unit cost,W1,W2 / A,120,5,5 / B,,5,5')], options);
    expect(diagnostics.find(({ code }) => code === 'no-value-to-hold').message).toMatch(/1 item .*: B$/);
    await expect(read([file('a.csv', 'Item,W1,W2 / A,5,5')], options)).rejects.toThrow('no item has a unit cost');
  });
});

describe('in a bill', () => {
  const periods = ['2027-01', '2027-02'];
  const items = [
    { name: 'bike', periods, demand: [1, 1], costs: { production: 10 }, components: { wheel: 2, frame: 1, order: 50 } },
    { name: 'wheel', periods, costs: { production: 30 }, components: { spoke: 10 } },
    { name: 'frame', periods, costs: { production: 60 } },
    { name: 'spoke', periods, costs: { production: 1.2 } },
    { name: 'order', periods, maxStock: 0, role: 'supplier' },
  ];
  const holdings = async (options: object) => {
    const input = await read([file('plant.json', { items })], options);
    return { costs: input.items.map(({ costs }) => costs?.holding ?? 0), summary: input.summaries.join() };
  };

  it('a holding cost for all is what each item adds', async () => {
    expect(await holdings({ holding: 1 })).toEqual({
      costs: [24, 11, 1, 1, 0],
      summary: expect.stringContaining('each item adds'),
    });
  });

  it("a holding rate applies to the larger of an item's cost and its components' value", async () => {
    expect((await holdings({ holdingRate: '120%' })).costs).toEqual([12, 3, 6, 0.12, 0]);
  });
});
