// Work is counted in steps that every machine and engine count alike, so a slowdown fails here with no clock.
import { expect, it } from 'vitest';
import { selectEngine } from '../backend/select.js';
import { seasonalItem, withForecastError } from '../bench/instances.js';
import { justInTimePlan } from '../model/feasibility.js';
import type { Instance } from '../model/instance.js';
import { resolveOptions } from '../model/options.js';
import { toProblem } from '../model/problem.js';
import { Clock } from '../run/clock.js';
import { Run } from '../run/run.js';
import { seeds } from '../testing/draw-instance.js';
import { auto } from './auto.js';
import '../node.js';

/** A year of weekly sales, from about 2 a week up to about 40. */
function weekly(seed: number): Instance {
  const demand = seasonalItem(52, seed).demand.map((units) => Math.round((units * (2 + 4 * (seed % 11))) / 100));
  const deviation = demand.map((units) => units / 4);
  const budget = 0.3 * deviation.reduce((a, b) => a + b);
  return { demand, deviation, budget, costs: { setup: 100, holding: 1, backorder: 4 } };
}

const withRules = (item: Instance): Instance => ({
  ...item,
  lotMultiple: 6,
  leadTime: 2,
  initialInventory: 50,
  minStock: 3,
});

// Each budget is about a quarter over what the items take. Lower it when the method gets quicker.
it.each([
  ['narrow intervals', weekly, 5.2e5, 1e-4],
  ['narrow intervals and lot rules', (seed: number) => withRules(weekly(seed)), 1.6e6, 1e-4],
  ['a capacity and a price', (seed: number) => seasonalItem(52, seed), 1.4e8, 1e-4],
  ['errors that accumulate', (seed: number) => withForecastError(weekly(seed), 0.25, 0.3), 4.9e7, 0.015],
  [
    'errors that accumulate and lot rules',
    (seed: number) => withRules(withForecastError(weekly(seed), 0.25, 0.3)),
    2.6e8,
    0.015,
  ],
])('keeps to its budget of work on %s', async (_, itemOf, mostSteps, meanGap) => {
  const engine = await selectEngine('auto');
  let [steps, gaps] = [0, 0];
  for (const seed of seeds(11)) {
    const problem = toProblem(itemOf(seed));
    const planner = engine.openPlanner(problem, () => false);
    const first = justInTimePlan(problem) ?? expect.unreachable();
    const run = new Run(problem, resolveOptions({}), new Clock(Infinity), engine, planner, first);
    await auto(run);
    steps += planner.work();
    gaps += run.gap / 11;
    planner.close();
  }
  expect(steps).toBeLessThan(mostSteps);
  expect(gaps).toBeLessThan(meanGap);
});
