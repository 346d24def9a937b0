import { describe, expect, it } from 'vitest';
import { selectEngine } from '../../backend/select.js';
import { evaluatePlant, solve, solvePlant } from '../../index.js';
import '../../node.js';
import { seededDraws } from '../../run/random.js';
import { billOptimum, drawBill, netSupply } from '../../testing/bill-reference.js';
import { fuzzSeeds, seeds } from '../../testing/draw-instance.js';
import { parsePlant } from '../plant.js';
import { billOf } from './model/bill-graph.js';
import { networkOf } from './model/network.js';
import { Adversary } from './model/supply.js';
import { ClusterSearch } from './search/cluster-search.js';
import { runBillJob } from './search/run-job.js';

const near = (value: number) => expect.closeTo(value, 1);
const releases = ({ orders }) => orders.map(({ release, quantity }) => `${release}: ${quantity}`).join(', ');

/** A product of eight periods in real lots, with two parts of which one has a material. */
function drawProduct(seed: number, partCosts = true) {
  const draw = seededDraws(seed);
  const costs = (holding: number) => (partCosts ? { setup: Math.round(draw(10, 200)), holding } : {});
  const demand = seeds(8).map(() => Math.round(draw(0, 40)));
  const product = {
    name: 'product',
    demand,
    deviation: 4,
    budget: 10,
    costs: { setup: 150, holding: 4, backorder: 15 },
  };
  const items = [
    { ...product, components: { frame: 1, bolt: 4 } },
    { name: 'frame', costs: costs(1.5), components: { tube: 2 } },
    { name: 'bolt', costs: costs(0.1) },
    { name: 'tube', costs: costs(0.5) },
  ];
  return { product, plant: { items } };
}

describe('tiny bills', () => {
  it.each(['auto', 'ts'] as const)('have the best of all plans, or are proved to have none (%s)', async (engine) => {
    const statuses = new Set();
    for (const seed of fuzzSeeds(engine === 'ts' ? 15 : 40)) {
      const plant = drawBill(seed);
      const [result, optimum] = [await solvePlant(plant, { engine }), billOptimum(plant)];
      statuses.add(result.status);
      expect(result, `seed ${seed}`).toMatchObject(
        optimum < Infinity ? { status: 'optimal', objective: near(optimum) } : { status: 'infeasible' },
      );
      if (optimum === Infinity) continue;
      expect(result.lowerBound).toBeLessThanOrEqual(optimum + 1e-6);
      const lots = result.items.map(({ production }) => production);
      expect(
        Math.min(...[1, 2].flatMap((part) => netSupply(plant, lots, part))),
        `seed ${seed}`,
      ).toBeGreaterThanOrEqual(0);
      expect((await evaluatePlant(plant, lots)).objective).toEqual(near(optimum));
    }
    expect([...statuses].sort()).toEqual(['infeasible', 'optimal']);
  });

  // One method's proof or plan would hide a fault of another.
  it.each(['auto', 'ts'] as const)('get a true bound and a sound plan from each kernel (%s)', async (name) => {
    const engine = await selectEngine(name);
    const shares = { bound: [], branch: [], milp: [], replan: [], setups: [] };
    for (const seed of fuzzSeeds(60)) {
      const plant = drawBill(seed);
      const optimum = billOptimum(plant);
      if (optimum === Infinity || optimum === 0) continue;
      const cluster = { nodes: billOf(parsePlant(plant)).ordered, resources: plant.resources };
      const settings = { engine, adversary: new Adversary(engine, 1e-9, () => false), gap: 1e-9, seeksBound: true };
      const search = new ClusterSearch(cluster, networkOf(cluster), settings);
      const [planning, bounding] = search.jobs(0).sort((a, b) => b.method.localeCompare(a.method));
      const run = (job, more) =>
        runBillJob({ ...job, work: 1e6, deadline: Number.MAX_SAFE_INTEGER, ...more }, undefined);
      const [, prices, [bound]] = await run(bounding, {});
      const [, , [branched]] = await run(bounding, { method: 'branch', prices, cost: Infinity });
      const stocks = cluster.nodes.map(({ stock }) => stock);
      const [, , [exact]] = await run(planning, { method: 'milp', stocks, work: 1e9 });
      expect(Math.max(bound, branched, exact), `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
      shares.milp.push(exact / optimum);
      shares.bound.push(bound / optimum);
      shares.branch.push(branched / optimum);
      for (const method of ['replan', 'setups']) {
        const [lots] = await run(planning, { method });
        const plan = lots.length > 0 ? search.offer(lots) : undefined;
        if (!plan || plan.breach + plan.overload > 0) continue;
        expect(plan.cost, `seed ${seed}`).toBeGreaterThanOrEqual(optimum - 1e-6);
        shares[method].push(optimum / plan.cost);
      }
    }
    for (const [method, own] of Object.entries(shares)) {
      expect(own.length, method).toBeGreaterThan(20);
      expect(own.reduce((a, b) => a + b) / own.length, method).toBeGreaterThan(0.9);
    }
  });
});

describe('an explosion', () => {
  // The snow shovel of Vollmann, Berry, Whybark and Jacobs, Manufacturing Planning and Control for Supply Chain Management.
  it('gives the orders of the textbook', async () => {
    const due = (week: number, units: number) => Array.from({ length: 10 }, (_, t) => (t + 1 === week ? units : 0));
    const item = (name, holding, leadTime, initialInventory, more = {}) => ({
      name,
      costs: { holding },
      leadTime,
      initialInventory,
      ...more,
    });
    const { items } = await solvePlant({
      items: [
        item('13122', 20, 2, 25, {
          demand: [0, 20, 0, 10, 0, 20, 5, 0, 35, 10],
          components: { 457: 1, '082': 2, 11495: 1 },
        }),
        item('457', 1, 2, 22, { receipts: due(3, 25) }),
        item('082', 1, 1, 4, { lotMultiple: 50, receipts: due(1, 50) }),
        item('11495', 5, 2, 27, { components: { 129: 1, 1118: 1 } }),
        item('129', 1, 1, 15),
        item('1118', 1, 3, 39, { minStock: 20, receipts: due(2, 15) }),
      ],
    });
    expect(items.map(releases)).toEqual([
      '2: 5, 4: 20, 5: 5, 7: 35, 8: 10',
      '5: 18, 6: 10',
      '4: 50, 6: 50',
      '3: 3, 5: 35, 6: 10',
      '4: 23, 5: 10',
      '2: 4, 3: 10',
    ]);
    expect(items[1].orders[0].pegging).toEqual([{ item: '13122', release: 7, quantity: 18 }]);
  });

  it('nets the stock of each level of a chain', async () => {
    const items = [10, 10, 5, 3].map((initialInventory, level) => ({
      name: `L${level}`,
      demand: [level === 0 ? 100 : 0],
      costs: { holding: 4 - level },
      initialInventory,
      ...(level < 3 && { components: { [`L${level + 1}`]: 1 } }),
    }));
    expect((await solvePlant({ items })).items.map(({ production }) => production[0])).toEqual([90, 80, 75, 72]);
  });
});

describe('a bill', () => {
  it('of free parts that need no time leaves its product as it is alone', async () => {
    for (const seed of fuzzSeeds(6)) {
      const { product, plant } = drawProduct(seed, false);
      expect((await solvePlant(plant)).objective).toBeCloseTo((await solve(product, { gap: 1e-7 })).objective, 0);
    }
  });

  it('is never dearer than MRP, and at times cheaper', async () => {
    const savings = [];
    for (const seed of fuzzSeeds(6)) {
      const { plant } = drawProduct(seed);
      const { objective, mrp, items } = await solvePlant(plant, { gap: 0.02 });
      const byMrp = await evaluatePlant(
        plant,
        items.map(({ alone }) => alone.production),
      );
      expect(mrp).toMatchObject({ fits: true, objective: near(byMrp.objective) });
      savings.push(byMrp.objective - objective);
    }
    expect(Math.min(...savings)).toBeGreaterThan(-1e-6);
    expect(Math.max(...savings)).toBeGreaterThan(10);
  });

  it('names the chain that cannot be supplied, and the part that makes a product late', async () => {
    const plant = (costs) => ({
      items: [
        { name: 'bike', demand: [0, 20], costs, leadTime: 1, components: { wheel: 2 } },
        { name: 'wheel', costs: { holding: 0.1 }, leadTime: 1, initialInventory: 25 },
      ],
    });
    const { status, message } = await solvePlant(plant({ holding: 1 }));
    expect([status, message]).toEqual([
      'infeasible',
      expect.stringContaining('bike in period 2 needs 40 wheel by period 1; 25 can be had'),
    ]);
    const { items } = await solvePlant(plant({ holding: 1, backorder: 9 }));
    expect(items[0].holdups).toMatchObject([{ cause: 'component', name: 'wheel', quantity: 7.5 }]);
  });

  it.each([
    [{ a: 1 }, /a → b → a/],
    [{ c: 1 }, /"c"/],
    [{ c: -1 }, /components\.c/],
  ])('is refused where b draws %j', async (components, message) => {
    const items = [
      { name: 'a', demand: [1], components: { b: 1 } },
      { name: 'b', components },
    ];
    await expect(solvePlant({ items })).rejects.toThrow(message);
  });

  it('gives no false proof where its numbers lie far apart', async () => {
    const product = {
      name: 'a',
      demand: [1, 7, 1e8],
      costs: { setup: 5000, holding: 1, backorder: 1e4 },
      components: { b: 1 },
    };
    const { objective, lowerBound } = await solvePlant({ items: [product, { name: 'b', costs: { setup: 1 } }] });
    expect(objective).toBeCloseTo(10_008, 3);
    expect(lowerBound).toBeLessThanOrEqual(10_008.001);
  });

  it('ends with a plan when it is cancelled at once', async () => {
    const result = await solvePlant(drawProduct(1).plant, { signal: AbortSignal.abort() });
    expect(result).toMatchObject({ status: 'feasible', stopReason: 'cancelled' });
  });
});

describe('a supplier', () => {
  const supplier = (more) => ({ name: 'supplier', role: 'supplier', maxStock: 0, costs: { setup: 70 }, ...more });

  it('with one item equals that item with both setup costs', async () => {
    for (const seed of fuzzSeeds(5)) {
      const { product } = drawProduct(seed);
      const { objective } = await solvePlant({ items: [{ ...product, components: { supplier: 1 } }, supplier()] });
      const alone = await solve({ ...product, costs: { ...product.costs, setup: 220 } }, { gap: 1e-7 });
      expect(objective).toBeCloseTo(alone.objective, 0);
    }
  });

  it('gets no order under its least value, even with no time to search', async () => {
    const items = seeds(30).map((seed) => ({
      ...drawProduct(seed).product,
      name: `item ${seed}`,
      components: { supplier: 2 },
    }));
    const result = await solvePlant({ items: [...items, supplier({ minLot: 4000 })] }, { timeLimit: 0 });
    expect(result.status).toBe('feasible');
    expect(Math.min(...result.items[30].production.filter(Boolean))).toBeGreaterThanOrEqual(4000);
  });
});
