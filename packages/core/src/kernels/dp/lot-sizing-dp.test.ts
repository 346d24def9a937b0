import { describe, expect, it } from 'vitest';
import { seededDraws } from '../../run/random.js';
import { solve } from '../../solve.js';
import { drawInstance, inOtherUnit, seeds } from '../../testing/draw-instance.js';
import { planned } from '../../testing/promises.js';
import { certainOptimum } from '../../testing/reference.js';

describe('the dynamic program', () => {
  it.each([
    { periods: 10, count: 1500 },
    { periods: 120, count: 24 },
  ])(
    'finds the optimum of every whole supply, on up to $periods periods and in any unit',
    async ({ periods, count }) => {
      for (const seed of seeds(count)) {
        const instance = { ...drawInstance(seed, periods, true), budget: 0 };
        const optimum = certainOptimum(instance);
        for (const factor of [1, 977.3, 0.001]) {
          const result = await solve(inOtherUnit(instance, factor));
          expect(result.status, instance.name).toBe(optimum === Infinity ? 'infeasible' : 'optimal');
          if (optimum === Infinity) continue;
          expect(planned(result).objective, instance.name).toBeCloseTo(optimum, 5);
          expect(planned(result).lowerBound, instance.name).toBeLessThan(optimum + 1e-6);
        }
      }
    },
  );

  it('loses nothing to its corridor on long horizons with tight capacity and steep costs', async () => {
    for (const seed of seeds(30)) {
      const draw = seededDraws(seed);
      const demand = Array.from({ length: 2000 }, () => draw(60, 140));
      const result = planned(
        await solve({ demand, capacity: 105, costs: { holding: 1, backorder: 4 } }, { gap: 1e-7 }),
      );
      expect([result.status, result.iterations], `seed ${seed}`).toEqual(['optimal', 1]);
    }
  });

  it('gives the optimum that Wagner and Whitin published in 1958', async () => {
    const demand = [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56];
    const setup = [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114];
    expect(await solve({ demand, costs: { setup, holding: 1 } })).toMatchObject({
      objective: 864,
      gap: 0,
      production: [98, 0, 97, 0, 121, 0, 0, 112, 0, 67, 135, 0],
    });
  });

  it('keeps its bound true where fixed, odd lots make the exact function too large to keep', async () => {
    const lots = seeds(19).map((t) => 100 + 50 * Math.sin(t * t));
    const atEnd = (value: number) => lots.map((_, t) => (t === 18 ? value : 0));
    const instance = {
      demand: atEnd(1000),
      minLot: lots,
      capacity: lots,
      costs: { setup: 0.01, holding: atEnd(1), backorder: atEnd(1) },
    };
    const subsets = lots.reduce((all, lot) => all.concat(all.map(([sum, count]) => [sum + lot, count + 1])), [[0, 0]]);
    const optimum = subsets.reduce(
      (least, [sum, count]) => Math.min(least, Math.abs(sum - 1000) + 0.01 * count),
      Infinity,
    );
    const result = planned(await solve(instance));
    expect(result.production.every((lot, t) => lot === 0 || lot === lots[t])).toBe(true);
    expect(result.lowerBound).toBeLessThan(optimum + 1e-9);
    expect(result.objective).toBeCloseTo(optimum, 4);
  });
});
