import { describe, expect, it } from 'vitest';
import { seasonalItem, withForecastError } from './bench/instances.js';
import { demandBand, evaluate, InputError, jsonSchema, solve, sweep } from './index.js';
import { expectHonest, planned } from './testing/promises.js';

const gasket = { demand: [100], deviation: 20, costs: { setup: 10, holding: 1, backorder: 3 } };
const hard = withForecastError(seasonalItem(104, 1), 0.3, 0.3);

describe.each(['auto', 'ba', 'bae'] as const)('solve by %s', (method) => {
  it('balances stock against shortage', async () => {
    const result = await solve({ ...gasket, name: 'gasket', periods: ['May'] }, { method });
    expect(result).toMatchObject({ name: 'gasket', periods: ['May'], status: 'optimal', stopReason: 'gap', method });
    expect(result).toMatchObject({ production: [expect.closeTo(110, 6)], objective: expect.closeTo(40, 6) });
  });

  it('gives a true plan with no time at all', async () => {
    const result = planned(await solve(hard, { method, timeLimit: 0 }));
    expect([result.status, result.stopReason, Number.isFinite(result.lowerBound)]).toEqual([
      'feasible',
      'time-limit',
      true,
    ]);
    await expectHonest(hard, result);
  });

  it('stops when cancelled, with the best plan so far', async () => {
    const controller = new AbortController();
    const onProgress = () => void setImmediate(() => controller.abort());
    const result = planned(await solve(hard, { method, timeLimit: 100, signal: controller.signal, onProgress }));
    expect(result.stopReason).toBe('cancelled');
    await expectHonest(hard, result);
  });
});

describe('the model', () => {
  it('names the first period that capacity cannot cover', async () => {
    const result = await solve({ periods: ['May', 'June'], demand: [5, 50], deviation: 3, capacity: 20 });
    expect(result).toMatchObject({ status: 'infeasible', message: expect.stringMatching(/period June .* 18 short/) });
  });

  it('lets the budget and monotony limit how high demand can go', async () => {
    const instance = { demand: [10, 0], deviation: 5, budget: 4, costs: { holding: 1 } };
    expect([demandBand(instance).high, planned(await solve(instance)).production]).toEqual([
      [12, 14],
      [12, 2],
    ]);
  });

  it('warns of demand left unmet', async () => {
    const { warnings } = await solve({ demand: [1, 1], costs: { setup: 100, backorder: 1 } });
    expect(warnings).toEqual([expect.stringContaining('leaves 2 of')]);
  });

  it.each([
    [{ demand: [1], costs: { backorders: 1 } }, 'costs.backorders: unknown key; did you mean "backorder"?'],
    [{ demand: [1, -2] }, 'demand[1]: expected a number of at least 0, got -2'],
    [{ demand: [1, 2], capacity: [1] }, 'capacity: expected 2 values, one per period of demand, got 1'],
    [{ demand: [1], budget: Number.NaN }, 'budget: expected a finite number or a percentage such as "30%", got NaN'],
    [{ demand: [2e12] }, 'at most 1e12 (the limit)'],
    [{ demand: new Array(10_001).fill(1) }, 'at most 10,000 periods (the limit)'],
    [null, 'instance: expected an object, got null'],
  ])('refuses bad input with the place and the cause (%#)', async (instance, message) => {
    const error = await solve(instance as never).catch((thrown) => thrown);
    expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(message)]);
  });

  it('publishes its schema', () => {
    expect(jsonSchema('instance')).toMatchObject({ required: ['demand'], additionalProperties: false });
  });
});

describe('evaluate', () => {
  it('prices a plan, and names each rule that it breaks', async () => {
    const { objective, violations } = await evaluate(
      { demand: [10, 10, 10], capacity: 15, minLot: 5, costs: { setup: 1 } },
      [20, 2, 0],
    );
    expect(objective).toBe(2);
    expect(violations).toMatchObject([
      { kind: 'capacity', period: 1, amount: 5 },
      { kind: 'minLot', period: 2, amount: 3 },
      { kind: 'shortage', period: 3, amount: 8 },
    ]);
  });

  it('refuses a plan of another length', async () => {
    await expect(evaluate(gasket, [1, 2])).rejects.toThrow('production: expected 1 lots');
  });
});

it.each([
  [{ onProgress: 'yes' }, 'onProgress: expected a function, got string'],
  [{ signal: new AbortController() }, 'signal: expected an AbortSignal'],
  [{ maxTime: -1 }, 'maxTime: expected a number of at least 0, got -1'],
])('refuses the options %o', async (options, message) => {
  await expect(solve(gasket, options as object)).rejects.toThrow(message);
});

describe('sweep', () => {
  it('sets each budget’s plan beside the one that trusts the forecast', async () => {
    expect(await sweep(gasket, { budgets: [0, '50%', 20] })).toMatchObject([
      { budget: 0, objective: 10, forecastPlanObjective: 10 },
      { budget: 10, objective: 25, nominal: { cost: 15 }, forecastPlanObjective: 40 },
      { budget: 20, objective: 40, nominal: { cost: 20 }, forecastPlanObjective: 70 },
    ]);
  });

  it('keeps the places of its fields', async () => {
    const [point] = await sweep(gasket, { budgets: [0] });
    expect(Object.keys(point).slice(-5)).toEqual([
      'timeMs',
      'budget',
      'forecastPlanObjective',
      'orders',
      'diagnostics',
    ]);
  });
});
