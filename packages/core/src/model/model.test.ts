import { describe, expect, it } from 'vitest';
import {
  evaluate,
  FIELDS,
  fieldValue,
  jsonSchema,
  ordersOf,
  parseInstance,
  projectStock,
  slipsOf,
  solve,
  withValues,
} from '../index.js';
import { seededDraws } from '../run/random.js';
import { seeds } from '../testing/draw-instance.js';
import { planned } from '../testing/promises.js';
import { justInTimePlan } from './feasibility.js';
import { toProblem, toProduction } from './problem.js';
import { violationsOf } from './violations.js';

const costs = { setup: 10, holding: 1, backorder: 4 };

describe('fields', () => {
  it('are all in the schema, and each can be set and read back', () => {
    const { properties } = JSON.parse(JSON.stringify(jsonSchema('instance')));
    for (const field of FIELDS) {
      expect((field.group === 'costs' ? properties.costs.properties : properties)[field.name].description).toContain(
        field.help,
      );
      if (field.key === 'forecastError') continue;
      const value = field.kind === 'switch' ? false : field.shape === 'list' ? [3, 0] : 1;
      expect(fieldValue(withValues({ demand: [5, 5] }, { [field.key]: value }), field)).toEqual(value);
    }
  });

  it('keep the order in which instances were always written', () => {
    const instance = {
      leadTime: 0,
      initialInventory: 1,
      minLot: 1,
      capacity: 9,
      costs,
      monotone: true,
      budget: 1,
      deviation: 1,
      demand: [1],
    };
    expect(Object.keys(parseInstance(instance))).toEqual(Object.keys(instance).reverse());
  });

  it('turn shares into units', () => {
    expect(parseInstance({ demand: [3, 4], forecastError: '20%', budget: '50%' })).toEqual({
      demand: [3, 4],
      deviation: [expect.closeTo(0.6, 12), 1],
      budget: 0.8,
    });
    expect(parseInstance({ demand: [3, 4], deviationBelow: [1, 5], deviationAbove: 2, budget: '100%' }).budget).toBe(7);
  });

  it("take a budget's share of the deviations that replace the instance's own, on both sides", () => {
    const input = { demand: [10, 20], deviationBelow: 9, deviationAbove: 1, budget: '50%' } as const;
    expect(withValues(input, { deviation: '10%' })).toEqual({ demand: [10, 20], deviation: [1, 2], budget: 1.5 });
  });

  it('accept typed arrays', async () => {
    const typed = {
      demand: new Int32Array([4, 6]),
      capacity: new Float64Array([9, 9]),
      costs: { setup: new Float32Array([1, 2]) },
    };
    expect(parseInstance(typed)).toEqual({ demand: [4, 6], capacity: [9, 9], costs: { setup: [1, 2] } });
    expect((await evaluate(typed, new Uint8Array([4, 6]))).objective).toBe(3);
  });

  it.each([
    [{ leadTime: 1.5 }, 'leadTime: expected a whole number, got 1.5'],
    [{ receipts: 3 }, 'receipts: expected a list, got 3'],
    [{ minStock: [1, null] }, 'minStock[1]: expected a finite number, got null'],
    [{ budget: '30' }, 'budget: expected a percentage such as "30%", got "30"'],
    [{ deviation: '20%' }, 'deviation: expected a finite number or a list'],
    [{ forecastError: 0.2, deviationAbove: 1 }, 'forecastError: give this or a deviation, not both'],
    [{ leadTime: 1, firmLots: [null, 5] }, 'firmLots[1]: a lot released in period 2 would arrive after the horizon'],
    [{ leadtime: 1 }, 'did you mean "leadTime"?'],
  ])('refuse %j', (fields, message) => {
    expect(() => parseInstance({ demand: [1, 1], ...fields })).toThrow(message);
  });
});

describe('likely slips', () => {
  it.each([
    [{ budget: 0.3, deviation: 20 }, 'for 30% of the deviations, write 30%'],
    [{ budget: 30, deviation: '25%' }, 'a budget of 30 is in units'],
    [{ budget: 30 }, 'write 30%'],
    [{ forecastError: 20 }, 'means 2,000%; for 20%, write 20%'],
  ] as const)('include %j', (values, advice) => {
    expect(slipsOf(values)).toEqual([expect.stringContaining(advice)]);
  });

  it('leave out what is plainly meant', () => {
    expect(
      [{ budget: '30%' }, { budget: 30, deviation: 20 }, { budget: 0 }, { forecastError: 0.2 }].flatMap(
        slipsOf as never,
      ),
    ).toEqual([]);
  });

  it("reach a result's warnings", async () => {
    expect((await solve({ demand: [1], forecastError: 20 })).warnings).toEqual([
      expect.stringContaining('no costs'),
      expect.stringContaining('2,000%'),
    ]);
  });
});

describe('the rules', () => {
  it('admit a plan exactly where some whole lots keep them all', () => {
    let feasible = 0;
    for (const seed of seeds(200)) {
      const draw = seededDraws(seed);
      const whole = (most: number) => Math.floor(draw(0, most + 1));
      const list = (most: number) => [whole(most), whole(most), whole(most)];
      const instance = parseInstance({
        demand: list(4),
        deviation: whole(1),
        monotone: false,
        costs: seed % 3 ? costs : {},
        capacity: list(8),
        minLot: list(5),
        lotMultiple: whole(3),
        leadTime: Number(seed % 5 === 0),
        initialInventory: whole(5) - 1,
        receipts: list(1),
        minStock: list(2),
        maxStock: list(6),
        firmLots: [seed % 7 ? null : whole(3), null, null],
      });
      const isPlan = (lots: number[]) => violationsOf(instance, Float64Array.from(lots)).length === 0;
      const exists = seeds(9 ** 3, 0).some((code) =>
        isPlan([code % 9, Math.floor(code / 9) % 9, Math.floor(code / 81)]),
      );
      const lots = justInTimePlan(toProblem(instance));
      expect(lots !== undefined, JSON.stringify(instance)).toBe(exists);
      if (lots) expect(isPlan(toProduction(instance, lots)), JSON.stringify(instance)).toBe(true);
      feasible += Number(exists);
    }
    expect([feasible > 50, feasible < 150]).toEqual([true, true]);
  });

  it.each([
    [
      { costs, minStock: 5, maxStock: 3 },
      /period May: the safety stock needs a stock of 5, but the stock limit allows 3/,
    ],
    [
      { costs, minStock: 1, maxStock: 5, lotMultiple: 50 },
      /period May: .*safety stock.*stock limit.*multiple of 50 .* reach is -10 or 40/,
    ],
    [{ deviation: 4, maxStock: 3 }, /period May: the ban on running short .* needs a stock of 4, but the stock limit/],
    [{ firmLots: [5, null] }, /stock and firm lots give 5\. Raise or free a firm lot, or/],
    [{ leadTime: 1, initialInventory: 4 }, /period May cannot be covered: it is 6 short.* lead time of 1/],
    [
      { costs, minStock: [5, 0], maxStock: [null, 2], demand: [10, 0] },
      /period June: the stock limit allows 2, but .* at least 5/,
    ],
  ])('name the period and each other where they collide (%#)', async (rules, message) => {
    const result = await solve({ periods: ['May', 'June'], demand: [10, 10], ...rules });
    expect(result).toMatchObject({ status: 'infeasible', message: expect.stringMatching(message) });
  });

  it('give way, with a warning, to what the planner cannot change', async () => {
    const instance = {
      demand: [10, 10, 10],
      costs,
      leadTime: 1,
      minStock: 5,
      initialInventory: 12,
      receipts: [0, 0, 90],
      maxStock: 40,
    };
    const { warnings, production } = planned(await solve({ ...instance, lotMultiple: 4, firmLots: [13, null, null] }));
    expect(production).toEqual([13, 0, 0]);
    expect(warnings).toEqual([
      'period 1: the firm lot is 1 off a multiple of 4',
      'no lots can reach the safety stock in period 1, by 3; it is met as soon as it can be',
      'stock that is already there or on its way is over the stock limit in period 3, by 45',
    ]);
  });

  it("are each named where a planner's own plan breaks them, and every lot is paid for", async () => {
    const instance = {
      demand: [5, 5, 5, 5],
      costs,
      leadTime: 1,
      initialInventory: 8,
      lotMultiple: 2,
      minStock: 2,
      maxStock: 9,
      firmLots: [null, 4, null, null],
    };
    const { violations, objective, orders } = await evaluate(instance, [3, 20, 0, 2]);
    expect(violations.map(({ kind, period, amount }) => [kind, period, amount])).toEqual([
      ['lotMultiple', 1, 1],
      ['firmLot', 2, 16],
      ['minStock', 2, 1],
      ['maxStock', 3, 7],
      ['leadTime', 4, 2],
      ['maxStock', 4, 2],
    ]);
    expect(objective).toBe(30 + 3 + 1 + 16 + 11);
    expect(orders.map(({ due }) => due)).toEqual([2, 3, null]);
  });
});

describe('a plan, period by period', () => {
  const instance = {
    periods: ['May', 'June'],
    demand: [10, 10],
    deviationBelow: 2,
    deviationAbove: 3,
    costs,
    leadTime: 1,
    initialInventory: -4,
    receipts: [15, 0],
  };

  it('has its orders', () => {
    expect(ordersOf(instance, [12, 0])).toEqual([
      { release: 'May', due: 'June', quantity: 12, releaseIndex: 0, dueIndex: 1, cost: 10, isFirm: false },
    ]);
  });

  it('has the lowest and the highest stock of the band', () => {
    expect(projectStock(instance, { production: [12, 0] })).toMatchObject([
      { lot: 12, arrival: 0, receipt: 15, stock: 1, lowestStock: -2, highestStock: 3 },
      { lot: 0, arrival: 12, receipt: 0, stock: 3, lowestStock: 0, highestStock: 5 },
    ]);
  });
});
