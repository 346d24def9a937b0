import { describe, expect, it } from 'vitest';
import { evaluate } from '../evaluate.js';
import type { Instance } from '../model/instance.js';
import { seededDraws } from '../run/random.js';
import { solve } from '../solve.js';
import { drawWithRules, seeds } from '../testing/draw-instance.js';
import { planned } from '../testing/promises.js';
import { continuedInstance } from './continued-instance.js';

const steady = (periods: number, level = 100) => new Array(periods).fill(level);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('the ending continue', () => {
  const item: Instance = { demand: steady(6), leadTime: 2, initialInventory: 200, costs: { setup: 150, holding: 1 } };

  it('releases lots in the last periods, for the demand after them', async () => {
    expect(planned(await solve(item)).production).toEqual([200, 0, 200, 0, 0, 0]);
    const result = planned(await solve({ ...item, ending: 'continue' }));
    expect(result.production).toEqual([200, 0, 200, 0, 200, 0]);
    expect(result.orders.at(-1)).toEqual({ release: 5, due: 7, quantity: 200 });
    expect(result.worstCase.demand).toHaveLength(6);
    expect(result.continuation).toMatchObject({ periods: [7, 8, 9, 10, 11, 12], horizonCost: 750 });
  });

  it('costs what the longer item costs', async () => {
    const result = planned(await solve({ ...item, ending: 'continue', demandAfter: [50, 300, 0, 80, 90, 10] }));
    const longer = planned(await solve({ ...item, demand: [...item.demand, ...result.continuation.demand] }));
    expect(result.continuation.demand.slice(0, 6)).toEqual([50, 300, 0, 80, 90, 10]);
    expect([...result.production, ...result.continuation.production]).toEqual(longer.production);
    expect(result.objective).toBe(longer.objective);
  });

  it('gives steady demand lots of its cheapest cycle, at any horizon of two cycles or more', async () => {
    for (const seed of seeds(40)) {
      const draw = seededDraws(seed);
      const [level, setup, leadTime] = [draw(5, 200), draw(50, 4000), draw(0, 4)].map(Math.floor);
      const perPeriod = (cycle: number) => setup / cycle + (level * (cycle - 1)) / 2;
      const cycle = seeds(60).reduce((best, each) => (perPeriod(each) < perPeriod(best) ? each : best));
      if (perPeriod(cycle + 1) === perPeriod(cycle)) continue;
      for (const periods of [2 * cycle, 2 * cycle + 1, 3 * cycle + 2]) {
        const rules = { leadTime, initialInventory: leadTime * level, costs: { setup, holding: 1 } };
        const { production } = planned(
          await solve({ ...rules, demand: steady(periods, level), ending: 'continue' }, { gap: 0 }),
        );
        expect(production, `seed ${seed}`).toEqual(production.map((_, t) => (t % cycle === 0 ? cycle * level : 0)));
      }
    }
  });

  it('is evaluated at the cost that it was solved at, with every rule', async () => {
    for (const seed of seeds(60)) {
      const instance: Instance = { ...drawWithRules(seed, 5, seed % 3 ? undefined : 2), ending: 'continue' };
      const result = await solve(instance);
      if (result.status === 'infeasible' || !result.continuation) continue;
      const evaluation = await evaluate(instance, result.production);
      expect(evaluation.violations, `seed ${seed}`).toEqual([]);
      expect(evaluation.orders).toEqual(result.orders);
      expect(evaluation.objective, `seed ${seed}`).toBeGreaterThan(result.lowerBound - 1e-6);
      expect(evaluation.objective, `seed ${seed}`).toBeLessThan(result.objective + 0.5);
    }
  });

  it('takes a firm lot that arrives after the horizon', async () => {
    const firmLots = [null, null, null, null, null, 70];
    expect(planned(await solve({ ...item, firmLots, ending: 'continue' })).production[5]).toBe(70);
  });

  it('repeats a weekly pattern, ends a holiday, and widens a band of errors that add up', () => {
    const week = [9, 9, 9, 9, 9, 0, 0];
    const daily = continuedInstance({ demand: [...week, ...week, 9], capacity: [...week, ...week, 9] }, 6);
    expect([daily.demand.slice(15), daily.capacity.slice(15)]).toEqual([week.slice(1), week.slice(1)]);
    const deviation = seeds(6).map((t) => 10 * Math.sqrt(t));
    const weekly = continuedInstance({ demand: steady(6), capacity: [300, 300, 300, 300, 0, 0], deviation }, 3);
    expect(weekly.capacity.slice(6)).toEqual([300, 300, 300]);
    expect(weekly.deviation[8]).toBeCloseTo(30);
  });

  it('plans the horizon alone, and says so, where only the demand after it cannot be met', async () => {
    const result = planned(await solve({ ...item, capacity: 80, initialInventory: 300, ending: 'continue' }));
    expect([codesOf(result), result.continuation]).toEqual([['cannot-continue'], undefined]);
  });

  it('is offered in a note only where the ending changes the plan', async () => {
    const costs = { setup: 800, holding: 1 };
    expect(codesOf(await solve(item))).toEqual(['runs-down']);
    expect(codesOf(await solve({ demand: steady(6), costs }))).toEqual(['runs-down']);
    expect(codesOf(await solve({ demand: steady(8), costs }))).toEqual([]);
    expect(codesOf(await solve({ ...item, ending: 'stop' }))).toEqual([]);
  });
});

describe('a unit cost with no price', () => {
  const item = { demand: steady(6), costs: { setup: 50, holding: 0.05, backorder: 1 } };

  it('is named as the cause where it stops production', async () => {
    const result = planned(await solve({ ...item, costs: { ...item.costs, production: 10 } }));
    expect([result.orders, codesOf(result)]).toEqual([[], ['unmet-at-end', 'unit-cost-stops-production']]);
  });

  it('changes no order as a unit value', async () => {
    expect(planned(await solve({ ...item, unitValue: 10 })).production).toEqual(planned(await solve(item)).production);
  });
});
