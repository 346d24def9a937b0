import { evaluate, solve } from '@lotwise/core';
import { demandSet } from '@lotwise/core/internal';
import { expect, test } from 'vitest';
import { toDate } from '../lists.js';
import { safetyFactor } from '../normal.js';
import { randomOf } from '../testing/sales.js';
import { expectedCost, revisedErrors } from './expected-cost.js';
import { POLICY } from './policies.js';
import { termsOver } from './situation.js';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

function situationOf(instance, error, released = instance.demand.length) {
  const { demand, costs, initialInventory = 0 } = instance;
  return {
    terms: termsOver(instance, demand.length),
    backorder: demand.map(() => costs.backorder),
    demand,
    cumulative: toDate(demand),
    errors: demand.map((_, n) => error * Math.sqrt(n + 1)),
    base: demand.map(() => initialInventory),
    replan: 1,
    released,
    band: () => demandSet(instance),
  };
}

function drawn(seed, periods, rules = {}) {
  const random = randomOf(seed);
  const upTo = (most) => Math.floor(random() * (most + 1));
  const sometimes = (rule) => (random() < 0.3 ? rule : {});
  const demand = Array.from({ length: periods }, () => 4 * random());
  const error = 1.5 * random();
  const instance = {
    demand,
    deviation: demand.map((_, n) => error * Math.sqrt(n + 1)),
    monotone: false,
    costs: { setup: upTo(12), holding: 1 + upTo(1), backorder: 2 + upTo(10), ...sometimes({ production: 1 }) },
    initialInventory: upTo(7) - 2,
    ...sometimes({ leadTime: 1 }),
    ...sometimes({ capacity: 4 + upTo(4) }),
    ...sometimes({ minLot: 3 }),
    ...sometimes({ lotMultiple: 2 }),
    ...rules,
  };
  return { instance, error };
}

/** The least cost of all whole plans, by supply to date. `stage` prices a period's supply. */
function leastCost({ demand, costs, initialInventory, leadTime = 0, capacity = 40, minLot = 0, lotMultiple }, stage) {
  let reached = new Map([[initialInventory, 0]]);
  for (const t of demand.keys()) {
    const next = new Map();
    for (const [supply, cost] of reached) {
      for (let lot = 0; lot <= (t < leadTime ? 0 : capacity) && supply + lot < 40; lot += lotMultiple) {
        if (lot > 0 && lot < minLot) continue;
        const total = cost + (lot > 0 ? costs.setup + (costs.production ?? 0) * lot : 0) + stage(t, supply + lot);
        next.set(supply + lot, Math.min(next.get(supply + lot) ?? Infinity, total));
      }
    }
    reached = next;
  }
  return Math.min(...reached.values());
}

function costOf({ demand, costs, initialInventory, leadTime = 0 }, lots, stage) {
  let supply = initialInventory;
  return demand.reduce((cost, _, t) => {
    const lot = lots[t - leadTime] ?? 0;
    supply += lot;
    return cost + (lot > 0 ? costs.setup + (costs.production ?? 0) * lot : 0) + stage(t, supply);
  }, 0);
}

const stockCost = ({ holding, backorder }, stock) => Math.max(holding * stock, -backorder * stock);

test('robust is the optimum that the solver proves', async () => {
  for (const seed of seeds(60)) {
    const { instance, error } = drawn(seed, 7);
    const { objective, violations } = await evaluate(instance, POLICY.robust(situationOf(instance, error)));
    expect(violations).toEqual([]);
    expect(objective, `seed ${seed}`).toBeCloseTo((await solve(instance, { gap: 1e-9 })).objective, 5);
  }
});

test('robust is near it under a smaller budget', async () => {
  let [replayed, proved] = [0, 0];
  for (const seed of seeds(25)) {
    const { instance, error } = drawn(seed, 7, { budget: 2 });
    replayed += (await evaluate(instance, POLICY.robust(situationOf(instance, error)))).objective;
    proved += (await solve(instance)).objective;
  }
  expect(replayed / proved).toBeLessThan(1.03);
});

test('forecast has the least cost if the forecast holds', () => {
  for (const seed of seeds(60)) {
    const { instance, error } = drawn(seed, 6, { lotMultiple: 1 + (seed % 2) });
    const stage = (t, supply) => stockCost(instance.costs, supply - toDate(instance.demand)[t]);
    const lots = POLICY.forecast(situationOf(instance, error));
    expect(costOf(instance, lots, stage), `seed ${seed}`).toBeCloseTo(leastCost(instance, stage), 6);
  }
});

test('expected-cost is within 1% of the least expected cost, found by integration', () => {
  const points = seeds(161).map((k) => (k - 80) / 20);
  const weights = points.map((z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / 20);
  for (const seed of seeds(25)) {
    const { instance, error } = drawn(seed, 5, { lotMultiple: 1 });
    const table = toDate(instance.demand).map((mean, t) =>
      seeds(43).map((at) =>
        points.reduce(
          (sum, z, k) =>
            sum + weights[k] * stockCost(instance.costs, at - 2 - Math.max(mean + z * error * Math.sqrt(t + 1), 0)),
          0,
        ),
      ),
    );
    const stage = (t, supply) => table[t][supply + 2];
    for (const policy of [POLICY['expected-cost'], expectedCost(0.1)]) {
      const lots = policy(situationOf(instance, error));
      expect(costOf(instance, lots, stage) / leastCost(instance, stage), `seed ${seed}`).toBeLessThan(1.01);
    }
  }
});

test('safety-stock has the cheapest lots that keep it', () => {
  for (const seed of seeds(60)) {
    const { instance, error } = drawn(seed, 6, { lotMultiple: 1, capacity: undefined });
    const { costs, leadTime = 0 } = instance;
    Object.assign(costs, { holding: 1, backorder: 9 });
    const errors = revisedErrors(instance.demand, situationOf(instance, error).errors, leadTime + 1);
    const needs = toDate(instance.demand).map((mean, t) => Math.round(mean + 1.2815516 * errors[t]));
    const stage = (t, supply) => (t >= leadTime && supply < needs[t] ? Infinity : supply);
    const lots = POLICY['safety-stock'](situationOf(instance, error));
    expect(costOf(instance, lots, stage), `seed ${seed}`).toBeCloseTo(leastCost(instance, stage), 6);
  }
});

test("reorder-point has the power approximation's levels", () => {
  // Q = 1.3·100^0.494·100^0.506·1.04^0.116 = 130.6; z = √(130.6 / (20·9)) = 0.852;
  // s = 0.973·100 + 20·(0.183 / z + 1.063 − 2.192·z) = 85.5. As Q < 1.5·100, S is cut to 100 + 1.2816·20.
  const lotAt = (initialInventory, setup) => {
    const instance = { demand: new Array(12).fill(100), costs: { setup, holding: 1, backorder: 9 }, initialInventory };
    return POLICY['reorder-point'](situationOf(instance, 20, 1))[0];
  };
  expect([lotAt(85, 100), lotAt(86, 100)]).toEqual([expect.closeTo(125.63 - 85, 1), 0]);
  // With a setup of 400, Q = 263.4, z = 1.210 and s = 68.6.
  expect([lotAt(68, 400), lotAt(69, 400)]).toEqual([expect.closeTo(263.4 + 68.6 - 68, 0), 0]);
});

test('a replay that skips a plan loses nothing by it', () => {
  let skipped = 0;
  for (const seed of seeds(150)) {
    const { instance, error } = drawn(seed, 6);
    if (POLICY.forecast(situationOf(instance, error, 1)).length > 0) continue;
    skipped++;
    const stage = (t, supply) => stockCost(instance.costs, supply - toDate(instance.demand)[t]);
    const [free, waiting] = [instance, { ...instance, firmLots: instance.demand.map((_, t) => (t ? null : 0)) }].map(
      (item) => costOf(instance, POLICY.forecast(situationOf(item, error)), stage),
    );
    expect(waiting).toBeCloseTo(free, 6);
  }
  expect(skipped).toBeGreaterThan(10);
});

test('the safety factor is the normal quantile, from 0 to 3', () => {
  expect([0.2, 0.75, 0.95, 0.99, 1].map(safetyFactor)).toEqual(
    [0, 0.67449, 1.644854, 2.326348, 3].map((z) => expect.closeTo(z, 5)),
  );
});
