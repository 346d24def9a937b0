// The search finishes small instances before a weak bound matters, so each bound is tested here on its own.
import { describe, expect, it } from 'vitest';
import { tsEngine } from '../backend/ts-engine.js';
import { stageCosts } from '../kernels/dp/stage-costs.js';
import { ForwardDp } from '../kernels/search/forward-dp.js';
import { Stages } from '../kernels/stages.js';
import { cumulative } from '../model/demand-set.js';
import { justInTimePlan } from '../model/feasibility.js';
import { forecastRevenue, type Problem, toProblem } from '../model/problem.js';
import { netSupplyOf } from '../model/supply-limits.js';
import { seededDraws } from '../run/random.js';
import { solve } from '../solve.js';
import { drawInstance, drawWithRules, fuzzSeeds, seeds } from '../testing/draw-instance.js';
import { hasFreeLots } from './free-lots.js';
import { gameGrid } from './game-grid.js';
import { type Dualised, Lagrangian } from './lagrangian.js';
import { MultiplierFloor } from './multiplier-floor.js';
import { supplyGrid } from './supply-grid.js';

async function* solved(count: number) {
  for (const seed of seeds(count)) {
    const instance = seed % 2 ? drawInstance(seed >> 1, 7) : drawWithRules(seed >> 1, 7, [undefined, 1, 2.5][seed % 3]);
    const result = await solve(instance, { gap: 1e-7 });
    if (result.status === 'infeasible') continue;
    const problem = toProblem(instance);
    const planner = tsEngine.openPlanner(problem, () => false);
    const lots = result.production.map((lot, t) => lot - (instance.firmLots?.[t] ?? 0));
    const supply = cumulative(lots.map((_, t) => lots[t - (instance.leadTime ?? 0)] ?? 0));
    yield { seed, problem, planner, supply, cost: result.objective - problem.fixedCost + forecastRevenue(problem) };
  }
}

/** What these sums of lots cost under dualised stage costs, with the forecast's revenue added. */
function dualisedCost(problem: Problem, made: Float64Array, { demand, constant }: Dualised): number {
  const { forecast, base, holdingCost, backorderCost, price } = problem;
  const stocks = made.map((now, t) => base[t] + now - demand[t]);
  const cost = stocks.reduce((sum, now, t) => sum + Math.max(holdingCost[t] * now, -backorderCost[t] * now), 0);
  const last = forecast.length - 1;
  return cost + price * (forecast[last] - demand[last] - Math.min(stocks[last], 0)) + constant;
}

describe('the Lagrangian bound', () => {
  it('leaves every plan, good or bad, a range of multipliers whose bound is under its worst case', () => {
    let tight = 0;
    for (const seed of fuzzSeeds(4000)) {
      const draw = seededDraws(-seed);
      const problem = toProblem((seed % 2 ? drawInstance : drawWithRules)(seed >> 1, 3 + (seed % 3)));
      if (!justInTimePlan(problem)) continue;
      const { forecast, base, budget } = problem;
      const { least, most } = netSupplyOf(problem);
      const free = { ...problem, setupCost: base.map(() => 0), unitCost: base.map(() => 0) };
      const made = forecast.map((demand, t) => Math.max(Math.min(demand - base[t] + draw(-5, 5), most[t]), least[t]));
      const lots = made.map((now, t) => now - (made[t - 1] ?? 0));
      const worst = tsEngine.openPlanner(free, () => false).worstCase(lots, 1e-9).cost;
      const lagrangian = new Lagrangian(problem);
      const { lowestMultiplier: lowest, highestMultiplier: highest, loss } = lagrangian;
      const bounds = seeds(50).map((range) => {
        const [from, to] = [range - 1, range].map((edge) => lowest + ((highest - lowest) * edge) / 50);
        return dualisedCost(problem, made, lagrangian.at(to)) + from * budget - loss.most(from, to);
      });
      expect(Math.min(...bounds), `seed ${seed}`).toBeLessThan(worst + 1e-7);
      tight += Number(Math.min(...bounds) > 0.97 * worst);
    }
    expect(tight).toBeGreaterThan(2000);
  });

  it('holds at the two ends of a linear range, for every choice of setups', () => {
    let linear = 0;
    for (const seed of fuzzSeeds(1500)) {
      const { capacity, minLot, ...instance } = (seed % 2 ? drawInstance : drawWithRules)(seed, 5);
      const problem = toProblem({ ...instance, demand: instance.demand.map((demand) => demand + (seed % 8)) });
      const lagrangian = new Lagrangian(problem);
      const net = netSupplyOf(problem);
      const from = lagrangian.lowestMultiplier;
      let to = lagrangian.highestMultiplier;
      while (lagrangian.rateBetween(from, to) !== undefined) to = lagrangian.rateBetween(from, to) as number;
      const points = [0, 0.3, 0.8, 1].map((share) => lagrangian.at(from + share * (to - from)));
      if (from === to || !hasFreeLots(problem, net) || lagrangian.driftBetween(points[0], points[3], net) === undefined)
        continue;
      const stages = new Stages(problem, () => false);
      const setups = Int32Array.from(problem.capacity, (most, t) => Number(most > 0 && ((seed * 7) >> t) % 3 > 0));
      const costs = points.map(({ demand, constant }) => {
        const curves = stageCosts(stages, { weights: Float64Array.of(1), scenarios: demand }, stages.limits);
        return constant + new ForwardDp(stages).leastCost(curves, setups);
      });
      if (costs[0] === Infinity) continue;
      linear++;
      const [atFrom, atTo] = [from, to].map((end) => lagrangian.loss.lineAbove(from, points[seed % 4].multiplier, end));
      for (const [index, share] of [
        [1, 0.3],
        [2, 0.8],
      ]) {
        const { multiplier } = points[index];
        expect(costs[index], `seed ${seed}`).toBeCloseTo(costs[0] + share * (costs[3] - costs[0]), 7);
        expect(lagrangian.loss.most(multiplier, multiplier)).toBeLessThan(atFrom + share * (atTo - atFrom) + 1e-9);
      }
    }
    expect(linear).toBeGreaterThan(200);
  });

  it('keeps every plan of whole lots over the line between the ends of a range, and on it where no kink is held', () => {
    const counts = { held: 0, exact: 0 };
    for (const seed of fuzzSeeds(3000)) {
      const draw = seededDraws(-seed);
      const problem = toProblem(drawWithRules(seed, 5, [0.25, 1, 2.5][seed % 3]));
      if (!justInTimePlan(problem)) continue;
      const { lotMultiple } = problem;
      const { least, most } = netSupplyOf(problem);
      const lagrangian = new Lagrangian(problem);
      let [from, to] = [draw(0, 2), draw(2, 8)];
      for (let rate = lagrangian.rateBetween(from, to); rate !== undefined; rate = lagrangian.rateBetween(from, to))
        [from, to] = draw(0, 1) < 0.5 ? [from, rate] : [rate, to];
      const upper = lagrangian.at(to);
      const lower = lagrangian.heldNear(from, upper);
      const made = problem.forecast.map((demand, t) => {
        const near = Math.round((demand - problem.base[t] + draw(-3, 3)) / lotMultiple) * lotMultiple;
        return Math.max(Math.min(near, most[t]), least[t]);
      });
      const share = draw(0, 1);
      const line = (1 - share) * dualisedCost(problem, made, lower) + share * dualisedCost(problem, made, upper);
      const cost = dualisedCost(problem, made, lagrangian.at(from + share * (to - from)));
      expect(line, `seed ${seed}`).toBeLessThan(cost + 1e-9);
      if (lower.heldShare === 0) expect(line, `seed ${seed}`).toBeCloseTo(cost, 8);
      counts[lower.heldShare > 0 ? 'held' : 'exact']++;
    }
    expect(Math.min(counts.held, counts.exact)).toBeGreaterThan(300);
  });

  it('leaves, with free lots, the multipliers at which a line is under the cutoff', () => {
    const floor = new MultiplierFloor([
      { from: 1, to: 3, atFrom: 110, atTo: 90 },
      { from: 3, to: 7, atFrom: 92, atTo: 108 },
    ]);
    expect([floor.lowestAt, floor.under(100, 0, 9), floor.under(100, 4, 9)]).toEqual([
      3,
      { from: 2, to: 5 },
      { from: 4, to: 5 },
    ]);
    expect([floor.under(90, 0, 9).from, floor.under(100, 6, 9).from]).toEqual([Infinity, Infinity]);
  });
});

describe('the cycle game', () => {
  it('is never above the optimum on any grid, and nears it on a fine one', async () => {
    const gaps: number[] = [];
    for await (const { seed, problem, planner, supply, cost } of solved(500)) {
      if (problem.budget === 0 || cost === 0) continue;
      for (const fineness of seed % 5 ? [0.1, 0.5] : [0.1, 1.5]) {
        planner.startGame(gameGrid(problem, supply, cost, fineness));
        const value = planner.playGame(Infinity) as number;
        expect(value, `seed ${seed}`).toBeLessThan(cost + 1e-9);
        if (fineness > 1) gaps.push(1 - value / cost);
      }
    }
    expect(gaps.sort((a, b) => a - b)[gaps.length >> 1]).toBeLessThan(0.04);
  });
});

describe('a grid plan', () => {
  it('has a Lagrangian cost that its worst case does not pass', async () => {
    let gridPlans = 0;
    for await (const { seed, problem, planner, supply } of solved(300)) {
      const grid = supplyGrid(problem, supply, 24);
      const plan = grid && planner.gridDp(grid, 1.5);
      if (!plan) continue;
      gridPlans++;
      expect(planner.worstCase(plan.production, 1e-9).cost, `seed ${seed}`).toBeLessThan(plan.cost + 1e-6);
    }
    expect(gridPlans).toBeGreaterThan(150);
  });
});
