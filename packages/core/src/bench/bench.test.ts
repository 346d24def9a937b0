import { expect, it } from 'vitest';
import { solvePlant } from '../plant/solve-plant.js';
import { solve } from '../solve.js';
import { drawInstance, seeds } from '../testing/draw-instance.js';
import { solveBaseline } from './baseline.js';
import { solvePlantBaseline } from './plant-baseline.js';
import { seasonalBill } from './plants.js';
import { geometricMean, mean, quantile } from './statistics.js';

it('has a baseline that is optimal with no budget, and never under the proved bound', async () => {
  let compared = 0;
  for (const seed of seeds(40)) {
    for (const instance of [drawInstance(seed, 6), { ...drawInstance(seed, 6), budget: 0 }]) {
      const result = await solve(instance, { gap: 1e-7 });
      if (result.status === 'infeasible') continue;
      const cost = await solveBaseline(instance, 60, 'ts');
      const slack = 2e-4 * Math.max(Math.abs(result.objective), 1);
      expect(cost, instance.name).toBeGreaterThan(result.lowerBound - slack);
      if (instance.budget === 0) expect(cost, instance.name).toBeLessThan(result.objective + slack);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(50);
});

it('sums up timings', () => {
  const times = [16, 1, 4, 2, 8];
  expect(mean(times)).toBe(6.2);
  expect(geometricMean(times)).toBeCloseTo(4, 12);
  expect([0, 0.5, 0.95].map((share) => quantile(times, share))).toEqual([1, 4, 16]);
});

it('has a baseline for bills that finds the optimum of certain demand, and none better with uncertainty', async () => {
  for (const seed of seeds(4)) {
    const plant = seasonalBill(6, 3, 5, seed);
    const certain = { ...plant, items: plant.items.map((item) => ({ ...item, budget: 0 })) };
    for (const each of [plant, certain]) {
      const ours = await solvePlant(each);
      const { objective } = await solvePlantBaseline(each, 'default', 60);
      expect(objective).toBeGreaterThan(ours.lowerBound * (1 - 1e-6));
      expect(objective).toBeLessThan(ours.objective * (each === certain ? 1.001 : 1.05));
    }
  }
});
