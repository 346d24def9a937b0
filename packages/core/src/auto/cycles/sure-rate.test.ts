import { expect, it } from 'vitest';
import { tsEngine } from '../../backend/ts-engine.js';
import { withForecastError } from '../../bench/instances.js';
import { supplyOf } from '../../model/cost.js';
import { toProblem } from '../../model/problem.js';
import { seededDraws } from '../../run/random.js';
import { fuzzSeeds, seeds } from '../../testing/draw-instance.js';
import { WaitingLoss } from './loss.js';
import { sureRate } from './sure-rate.js';

/** Items whose intervals overlap, with rates that are the same in every period or not, and at times a price. */
function drawItem(seed: number, periods: number) {
  const draw = seededDraws(seed);
  const rates = (least: number, most: number) =>
    seed % 3 ? draw(least, most) : seeds(periods).map(() => draw(least, most));
  const demand = seeds(periods)
    .map(() => Math.round(draw(seed % 4 ? 4 : -3, 14)))
    .map((units) => Math.max(units, 0));
  const costs = {
    setup: draw(0, 80),
    holding: rates(0.5, 2),
    backorder: rates(0.5, 7),
    price: seed % 5 ? 0 : draw(0, 6),
  };
  const receipts = seed % 7 ? undefined : demand.map(() => (draw(0, 1) < 0.3 ? 12 : 0));
  return toProblem(withForecastError({ demand, costs, receipts }, draw(0.2, 0.9), draw(0.03, 0.4)));
}

it('is gained on each further unit of budget, whatever the plan', () => {
  let checked = 0;
  for (const seed of fuzzSeeds(500)) {
    const [problem, draw] = [drawItem(seed, 10), seededDraws(-seed)];
    const lots = problem.forecast.map((_, t) => (draw(0, 1) < 0.5 ? Math.min(draw(0, 30), problem.capacity[t]) : 0));
    const setups = lots.reduce((cost, lot, t) => cost + (lot > 0 ? problem.setupCost[t] : 0), 1e-9);
    const rate = sureRate(problem, setups);
    if (!problem.linked || rate === 0) continue;
    const worstAt = (budget: number) =>
      tsEngine.openPlanner({ ...problem, budget }, () => false).worstCase(lots, 1e-9).cost;
    const left = draw(0, problem.budget);
    expect(worstAt(problem.budget) - worstAt(problem.budget - left), `seed ${seed}`).toBeGreaterThan(
      rate * left - 1e-5,
    );
    checked++;
  }
  expect(checked).toBeGreaterThan(200);
});

it('is none where runs of equal demand could use up the room before the budget', () => {
  const item = { demand: seeds(12).map(() => 10), deviation: 20, costs: { setup: 10, holding: 1, backorder: 4 } };
  expect(sureRate(toProblem({ ...item, budget: 40 }), 1000)).toBe(1);
  expect(sureRate(toProblem({ ...item, budget: 100 }), 1000)).toBe(0);
  // A plan with one lot has at most one such run.
  expect(sureRate(toProblem({ ...item, budget: 100 }), 15)).toBe(1);
});

/** The most that a plan's cost, less `multiplier` for each unit of budget, reaches over the paths that never fall. */
function lagrangianValue(problem, lots: Float64Array, multiplier: number): number {
  const { forecast, low, high, holdingCost, backorderCost, price, budget } = problem;
  const levels = [...low, ...forecast, ...high].sort((a, b) => a - b);
  let best = levels.map(() => 0);
  supplyOf(problem, lots).forEach((supply, t) => {
    let before = -Infinity;
    best = levels.map((level, at) => {
      before = Math.max(before, best[at]);
      const sales = t + 1 === lots.length ? price * (forecast[t] - Math.min(supply, level)) : 0;
      const cost = Math.max(holdingCost[t] * (supply - level), backorderCost[t] * (level - supply)) + sales;
      return level < low[t] || level > high[t] ? -Infinity : before + cost - multiplier * Math.abs(level - forecast[t]);
    });
  });
  return Math.max(...best) + multiplier * budget;
}

/** How far the plan's worst case falls short of its Lagrangian value, as a share of the loss that is allowed for. */
function shareOfLoss(problem, planner, lots: Float64Array): number {
  const setups = lots.reduce((cost, lot, t) => cost + (lot > 0 ? problem.setupCost[t] : 0), 1e-9);
  const rate = sureRate(problem, setups);
  if (rate === 0) return 0;
  let [from, to] = [rate, 14];
  while (to - from > 1e-4) {
    const [left, right] = [from + 0.45 * (to - from), to - 0.45 * (to - from)];
    if (lagrangianValue(problem, lots, left) <= lagrangianValue(problem, lots, right)) to = right;
    else from = left;
  }
  const shortfall = lagrangianValue(problem, lots, from) - (planner.worstCase(lots, 1e-9).cost - setups);
  return shortfall / (Math.max(...new WaitingLoss(problem).lineWithSureRate(from, to, rate)) + 0.02);
}

it('allows for the loss of plans that are changed step by step to lose the most', () => {
  let most = 0;
  for (const seed of fuzzSeeds(40)) {
    const [problem, draw] = [drawItem(seed, 6), seededDraws(-seed)];
    if (!problem.linked) continue;
    const planner = tsEngine.openPlanner(problem, () => false);
    let best = { lots: problem.forecast.map(() => draw(0, 20)), share: -1 };
    for (let step = 0; step < 60; step++) {
      const lots = best.lots.map((lot, t) => Math.min(Math.max(lot + draw(-1, 1) ** 3 * 12, 0), problem.capacity[t]));
      const share = shareOfLoss(problem, planner, lots);
      expect(share, `seed ${seed}`).toBeLessThanOrEqual(1);
      if (share >= best.share) best = { lots, share };
    }
    most = Math.max(most, best.share);
  }
  expect(most).toBeGreaterThan(0.5);
});
