import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate.js';
import { seededDraws } from '../../run/random.js';
import { drawInstance, seeds } from '../../testing/draw-instance.js';
import { costUnder, isScenario, worstOnGrid } from '../../testing/reference.js';

describe('the general adversary', () => {
  it.each([
    { periods: 4, parts: 12, count: 1000 },
    { periods: 6, parts: 60, count: 40 },
  ])('finds what brute force does, on up to $periods periods', async ({ periods, parts, count }) => {
    for (const seed of seeds(count)) {
      const instance = drawInstance(seed, periods, true);
      const draw = seededDraws(-seed);
      const plan = instance.demand.map((demand) => (draw(0, 1) < 0.3 ? 0 : Math.max(demand + draw(-3, 6), 0)));
      const { objective, worstCase } = await evaluate(instance, plan);
      const worst = worstOnGrid(instance, plan, parts);
      expect(objective, instance.name).toBeGreaterThan(worst - 1e-9);
      expect(objective, instance.name).toBeLessThan(worst + 1e-3);
      expect(costUnder(instance, plan, worstCase.demand), instance.name).toBeGreaterThan(worst - 1e-3);
      expect(isScenario(instance, worstCase.demand, 1e-9), instance.name).toBe(true);
    }
  });

  it('is never under a grid of scenarios on longer, overlapping horizons', async () => {
    for (const seed of seeds(60)) {
      const instance = { ...drawInstance(seed, 30, true), monotone: true };
      const plan = instance.demand.map((_, t) =>
        t % 3 ? 0 : instance.demand.slice(t, t + 3).reduce((a, b) => a + b) + 0.3,
      );
      const { objective, worstCase } = await evaluate(instance, plan);
      expect(objective, instance.name).toBeGreaterThan(worstOnGrid(instance, plan, 2) - 1e-9);
      expect(costUnder(instance, plan, worstCase.demand), instance.name).toBeGreaterThan(objective - 0.02);
      expect(isScenario(instance, worstCase.demand, 1e-9), instance.name).toBe(true);
    }
  });

  it('settles a subset sum: many periods that tie, with intervals that are not whole', async () => {
    const deviation = seeds(60).map((t) => 20 + Math.sqrt(t));
    const instance = { demand: deviation.map(() => 100), deviation, budget: 500, costs: { holding: 1, backorder: 4 } };
    const supply = deviation.map((room, t) => 100 * (t + 1) + 0.4 * room);
    const { objective, worstCase, warnings } = await evaluate(
      instance,
      supply.map((now, t) => now - (supply[t - 1] ?? 0)),
    );
    // Each period at its top gains 2 a unit of budget, on top of the stock that the forecast leaves.
    expect(objective).toBeCloseTo(0.4 * deviation.reduce((a, b) => a + b) + 2 * 500, 2);
    expect([isScenario(instance, worstCase.demand, 1e-9), warnings]).toEqual([true, []]);
  });
});
