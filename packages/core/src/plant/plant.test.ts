import { describe, expect, it, vi } from 'vitest';
import '../node.js';
import { reviewPlant } from '../attention/plant-review.js';
import { solvePlantBaseline } from '../bench/plant-baseline.js';
import { seasonalPlant } from '../bench/plants.js';
import { seededDraws } from '../run/random.js';
import { solve } from '../solve.js';
import { fuzzSeeds, inOtherUnit } from '../testing/draw-instance.js';
import { drawPlant } from '../testing/draw-plant.js';
import { leastExcess, plantOptimum } from '../testing/plant-reference.js';
import { planned } from '../testing/promises.js';
import { solveTuned } from '../testing/solve-tuned.js';
import { evaluatePlant } from './evaluate-plant.js';
import { explore } from './explore.js';
import type { ExploreJob } from './explore-job.js';
import { solveJobs } from './item/jobs.js';
import { commonStep } from './load-step.js';
import { movesOf } from './moves.js';
import type { Plant } from './plant.js';
import type { OverloadedPlant, PlantPlan, PlantProgress, PlantResult } from './result.js';
import { plantResultSchema } from './result.js';
import { solvePlant, solvePlantWith } from './solve-plant.js';

const scaleOf = ({ items }: Plant, objective: number): number =>
  items.reduce(
    (sum, { costs, demand }) => sum + (costs?.price ?? 0) * demand.reduce((a, b) => a + b),
    objective + 1e-3,
  );

/** The plans keep every rule, fit, and cost what the result says. */
async function honest(plant: Plant, result: PlantResult): Promise<PlantPlan> {
  if (!('objective' in result)) throw new Error(`${plant.name}: ${result.message}`);
  const check = await evaluatePlant(
    plant,
    result.items.map(({ production }) => production),
  );
  expect([...check.overloads, ...check.items.flatMap(({ violations }) => violations)], plant.name).toEqual([]);
  expect(Math.abs(result.objective - check.objective) / scaleOf(plant, check.objective), plant.name).toBeLessThan(1e-5);
  expect(result.aloneObjective, plant.name).toBeLessThanOrEqual(result.objective + 1e-9 * Math.abs(result.objective));
  return result;
}

async function expectOptimum(plant: Plant, optimum: number, tolerance = 1e-8): Promise<PlantResult> {
  const result = await solvePlant(plant);
  expect(result.status, plant.name).toBe(optimum === Infinity ? 'infeasible' : 'optimal');
  if (optimum === Infinity) return result;
  const { objective, lowerBound } = await honest(plant, result);
  expect(lowerBound, plant.name).toBeLessThanOrEqual(optimum + tolerance * scaleOf(plant, optimum));
  expect(objective, plant.name).toBeGreaterThanOrEqual(optimum - tolerance * scaleOf(plant, optimum));
  return result;
}

/** The same plant, with its items counted in one other unit and its loads in another. */
function inOtherUnits({ name, items, resources }: Plant, quantity: number, load: number): Plant {
  const times = (value: number | number[], by: number) =>
    Array.isArray(value) ? value.map((one) => one * by) : value * by;
  return {
    name,
    items: items.map(({ uses = {}, ...item }) => ({
      ...inOtherUnit(item, quantity),
      uses: Object.fromEntries(
        Object.entries(uses).map(([used, { perUnit = 0, setup = 0 }]) => [
          used,
          { perUnit: (perUnit * load) / quantity, setup: setup * load },
        ]),
      ),
    })),
    resources: resources.map(({ name, capacity, overtime }) => ({
      name,
      capacity: times(capacity, load),
      ...(overtime && { overtime: { limit: times(overtime.limit, load), cost: times(overtime.cost, 1 / load) } }),
    })),
  };
}

const withCapacity = (plant: Plant, change: (capacity: number) => number): Plant => ({
  ...plant,
  resources: plant.resources.map(({ capacity, ...rest }) => ({
    ...rest,
    capacity: Array.isArray(capacity) ? capacity.map(change) : change(capacity),
  })),
});

const onPress = (name: string, demand: number[], holding: number, use = { perUnit: 1, setup: 0 }) => ({
  name,
  demand,
  costs: { setup: 10, holding },
  uses: { press: use },
});

describe('small plants', () => {
  it('have the best of all plans in whole lots, in any unit, or are proved to have none', async () => {
    let [infeasible, shared] = [0, 0];
    for (const seed of fuzzSeeds(80)) {
      const plant = drawPlant(seed, { items: 2 + (seed % 2), periods: 3, multiples: [2.5, 3, 4, 7] });
      const optimum = plantOptimum(plant);
      if (seed % 3 === 0)
        await expectOptimum(seed % 2 ? inOtherUnits(plant, 977.3, 1 / 60) : inOtherUnits(plant, 0.1, 3600), optimum);
      const result = await expectOptimum(plant, optimum);
      infeasible += Number(optimum === Infinity);
      shared += Number('objective' in result && result.objective > result.aloneObjective + 1e-6);
      for (const { resource, periods, atLeast, amount } of 'overloads' in result ? result.overloads : []) {
        expect(atLeast, plant.name).toBeLessThanOrEqual(amount);
        if (atLeast > 0)
          expect(atLeast, plant.name).toBeCloseTo(
            leastExcess(
              plant,
              resource,
              periods.map((t) => Number(t) - 1),
            ),
            6,
          );
      }
    }
    expect(infeasible).toBeGreaterThan(5);
    expect(shared).toBeGreaterThan(15);
  });

  it('have the optimum of one MILP where demand is certain', async () => {
    for (const seed of fuzzSeeds(25)) {
      const drawn = drawPlant(seed, { items: 3, periods: 5, multiples: [undefined, undefined, 2] });
      const plant = { ...drawn, items: drawn.items.map((item) => ({ ...item, budget: 0 })) };
      const { objective = Infinity } = await solvePlantBaseline(plant, 'default', 600);
      await expectOptimum(plant, objective, 1e-4);
    }
  });

  it('equal their items solved alone when there is room to spare', async () => {
    for (const seed of fuzzSeeds(25)) {
      const plant = withCapacity(drawPlant(seed, { items: 4, periods: 6, multiples: [undefined, 2] }), () => 1e4);
      const alone = await Promise.all(
        plant.items.map(async ({ uses, ...item }) => planned(await solve(item, { gap: 0 }))),
      );
      const result = await expectOptimum(
        plant,
        alone.reduce((sum, { objective }) => sum + objective, 0),
        1e-7,
      );
      expect(
        result.items.flatMap(({ moves }) => moves),
        plant.name,
      ).toEqual([]);
    }
  });

  it('never cost more with more capacity, and the same on the TypeScript engine', async () => {
    for (const seed of fuzzSeeds(25)) {
      const plant = drawPlant(seed, { items: 3, periods: 5, multiples: [undefined, undefined, 3] });
      const [tight, twin] = [await solvePlant(plant), await solvePlant(plant, { engine: 'ts' })];
      expect(['optimal', 'infeasible'], plant.name).toContain(tight.status);
      expect(twin.status, plant.name).toBe(tight.status);
      if (!('objective' in tight)) continue;
      const roomy = withCapacity(plant, (capacity) => capacity + 2);
      const slack = 1e-8 * scaleOf(plant, tight.objective);
      expect((await honest(plant, twin)).lowerBound, plant.name).toBeLessThanOrEqual(tight.objective + slack);
      expect((await honest(roomy, await solvePlant(roomy))).lowerBound, plant.name).toBeLessThanOrEqual(
        tight.objective + slack,
      );
    }
  });

  it('that share nothing add up', async () => {
    const parts = [3, 4, 5].map((seed) =>
      withCapacity(drawPlant(seed, { items: 2, periods: 3, multiples: [4] }), (most) => most + 6),
    );
    const renamed = (part: number, name: string) => `${name} ${part}`;
    const plant = {
      items: parts.flatMap(({ items }, part) =>
        items.map(({ uses = {}, ...item }) => ({
          ...item,
          uses: Object.fromEntries(Object.entries(uses).map(([name, use]) => [renamed(part, name), use])),
        })),
      ),
      resources: parts.flatMap(({ resources }, part) =>
        resources.map((one) => ({ ...one, name: renamed(part, one.name) })),
      ),
    };
    const optimum = parts.reduce((sum, part) => sum + plantOptimum(part), 0);
    expect(optimum).toBeLessThan(Infinity);
    await expectOptimum(plant, optimum);
  });

  it.each([0.16666666666667, 0.1666666667, 1 / 6])('fill 10 hours with 60 units of %s hours', async (perUnit) => {
    const items = [1, 2].map((holding) => onPress(`item ${holding}`, [0, 60], holding, { perUnit, setup: 0 }));
    const result = await solvePlant({ items, resources: [{ name: 'press', capacity: 10 }] });
    expect(result).toMatchObject({ status: 'optimal', objective: 80 });
    expect(result.items.map(({ production }) => production)).toEqual([
      [60, 0],
      [0, 60],
    ]);
    expect(result.items[0].moves).toEqual([{ quantity: 60, from: 2, to: 1, by: -1 }]);
  });

  it('price a resource at what one more unit saves', async () => {
    const items = [{ ...onPress('A', [0, 60], 3), costs: { holding: 3 } }];
    const result = await solvePlant({
      items,
      resources: [
        { name: 'press', capacity: 40 },
        { name: 'idle', capacity: 1 },
      ],
    });
    expect(plantResultSchema.safeParse(result).error).toBeUndefined();
    expect(result).toMatchObject({ status: 'optimal', objective: 60, aloneObjective: 0 });
    const pair = [items[0], { ...items[0], name: 'B' }];
    const { resources } = await solvePlant({ items: pair, resources: [{ name: 'press', capacity: 100 }] });
    expect(resources[0].price).toEqual([expect.closeTo(0, 4), expect.closeTo(3, 4)]);
  });

  it('show the worth of room that is too small for a lot, as an average', async () => {
    const items = ['A', 'B'].map((name) => ({ ...onPress(name, [0, 30], 1), lotMultiple: name === 'A' ? 30 : 31 }));
    const result = await solvePlant({ items, resources: [{ name: 'press', capacity: 50 }] });
    // A unit that is made a period early is held at 1.
    const [{ price, bottleneck }] = reviewPlant(result).resources;
    expect(price).toEqual([0, expect.closeTo(1, 2)]);
    expect(bottleneck).toMatch(
      /^press is never full\. One more unit is worth about 1 in period 2\. That is a rough average/,
    );
    const unpriced = { ...result, resources: [{ ...result.resources[0], price: [0, 0] }] };
    expect(reviewPlant(unpriced).resources[0].bottleneck).toBe(
      'press is never full. Items planned alone would pass its capacity in 1 period.',
    );
  });
});

describe('a plant that does not fit', () => {
  it('names the resource, the periods, the least overload and the items', async () => {
    const items = [onPress('A', [30, 50, 50, 0], 1), onPress('B', [10, 20, 30, 5], 1)];
    const result = (await solvePlant({
      items,
      resources: [{ name: 'press', capacity: 60, unit: 'hours' }],
    })) as OverloadedPlant;
    expect(plantResultSchema.safeParse(result).error).toBeUndefined();
    expect(result.status).toBe('infeasible');
    expect(result.overloads).toMatchObject([
      {
        resource: 'press',
        periods: [1, 2, 3],
        atLeast: expect.closeTo(10),
        amount: expect.closeTo(10),
        items: [{ name: 'A' }, { name: 'B' }],
      },
    ]);
    expect(result.message).toContain('press needs at least 10 hours more in periods 1 to 3');
  });

  it('is proved so by branching, where only whole setups are at fault', async () => {
    const items = ['A', 'B', 'C'].map((name) => onPress(name, [0, 1], 1, { perUnit: 0, setup: 6 }));
    const result = await solvePlant({ items, resources: [{ name: 'press', capacity: 10 }] });
    expect(result).toMatchObject({ status: 'infeasible', overloads: [{ amount: 2, atLeast: 0 }] });
  });

  it('may be overloaded by its firm lots alone, or have an item with no plan', async () => {
    const resources = [{ name: 'press', capacity: 10 }];
    const firm = await solvePlant({ items: [{ ...onPress('A', [5, 5], 1), firmLots: [14, 0] }], resources });
    expect(firm).toMatchObject({ status: 'infeasible', overloads: [{ periods: [1], atLeast: 4 }] });
    const stuck = await solvePlant({ items: [{ ...onPress('A', [5, 5], 1), capacity: 4 }], resources });
    expect(stuck).toMatchObject({
      status: 'infeasible',
      items: [],
      message: expect.stringContaining('A has no plan even alone'),
    });
  });
});

describe('whole lots', () => {
  it.each([
    [[6, 0, 15, 9], 3],
    [[0.3, 0.1 * 7, 2], 0.1],
    [[6 * 0.16666666666667, 2.5], 0.5],
    [[1, Math.PI], 0],
    [[1, 1 + 1e-7], 0],
    [[0], 0],
    [[], 0],
  ])('of the loads %j come in steps of %d', (loads, step) => {
    expect(commonStep(loads)).toBeCloseTo(step, 12);
  });

  it('are bounded by the room that they can fill, with no branching', async () => {
    const items = Array.from({ length: 30 }, (_, at) => ({ ...onPress(`item ${at}`, [0, 0, 6], 1), lotMultiple: 6 }));
    const result = await solveTuned({ items, resources: [{ name: 'press', capacity: 65 }] }, (tuning) => {
      tuning.tree.mostSetups = { exact: 0, other: 0 };
    });
    expect(result).toMatchObject({ status: 'optimal', objective: 30 * 10 + 60 + 2 * 60 });
  });
});

it('finds a plan where setups leave next to no room', async () => {
  for (const seed of fuzzSeeds(4)) {
    const draw = seededDraws(seed);
    // The capacity is the load of a plan with a lot in every second period, so that plan fits.
    const load = new Array(12).fill(0);
    const items = Array.from({ length: 6 }, (_, at) => {
      const demand = load.map((_, t) => (t === 0 && at % 2 ? 0 : Math.round(draw(75, 125))));
      const setup = Math.round(draw(20, 65));
      for (let t = at % 2; t < load.length; t += 2) load[t] += setup + demand[t] + (demand[t + 1] ?? 0);
      return { ...onPress(`item ${at}`, demand, 1, { perUnit: 1, setup }), costs: { setup: 800, holding: 1 } };
    });
    const plant = { name: `seed ${seed}`, items, resources: [{ name: 'press', capacity: load }] };
    await honest(plant, await solvePlant(plant, { gap: 0.5, timeLimit: 1e4 }));
  }
});

describe('a larger plant', () => {
  const plant = seasonalPlant(40, 12, 1);
  const gap = 0.01;

  it('gets the same plan on any number of threads', async () => {
    const helper = vi.fn((jobs, settings) => solveJobs(structuredClone(jobs), settings, undefined));
    const alone = await honest(plant, await solveTuned(plant, () => {}, { gap, mayStall: false }));
    const starters = [
      async () => ({ solveJobs: helper, explore: vi.fn() }),
      () => Promise.reject(new Error('no thread')),
    ];
    const helped = await solveTuned(plant, ({ exact }) => Object.assign(exact, { helpAfterMs: -1 }), {
      gap,
      mayStall: false,
      helpers: starters,
    });
    expect(helper).toHaveBeenCalled();
    expect(alone.status).toBe('optimal');
    expect({ ...helped, timeMs: 0 }).toEqual({ ...alone, timeMs: 0 });
  });

  it('takes the plan of a spare thread if that is better, once the search is stopped', async () => {
    const small = seasonalPlant(12, 12, 1);
    const controller = new AbortController();
    const settled = await honest(small, await solvePlant(small, { gap: 0.5 }));
    let explored = Infinity;
    const spare = async (job: ExploreJob) => {
      controller.abort();
      const plans = await explore({ ...structuredClone(job), gap: 0.999 * settled.gap }, undefined);
      explored = (
        await evaluatePlant(
          small,
          plans.map((lots) => [...lots]),
        )
      ).objective;
      return plans;
    };
    const starters = [
      async () => ({ solveJobs: vi.fn((jobs, settings) => solveJobs(jobs, settings, undefined)), explore: spare }),
    ];
    const result = await honest(
      small,
      await solvePlantWith(starters, small, { gap: 0, timeLimit: 1e4, signal: controller.signal }),
    );
    expect(explored).toBeLessThan(settled.objective);
    expect(result.objective).toBeLessThanOrEqual(explored * (1 + 1e-5));
  });

  it('is planned with no master where that cannot hold its rows', async () => {
    const result = await solveTuned(plant, (tuning) => Object.assign(tuning, { mostRows: 12 }), {
      gap: 2 * gap,
      mayStall: false,
    });
    const [swept, usual] = [await honest(plant, result), await honest(plant, await solvePlant(plant, { gap }))];
    expect(swept.status).toBe('optimal');
    expect(swept.lowerBound).toBeLessThan(usual.objective);
  });

  it('reports its progress, and ends with its best plan when cancelled', async () => {
    const controller = new AbortController();
    const seen: PlantProgress[] = [];
    const onProgress = (progress: PlantProgress) =>
      seen.push(progress) && progress.gap !== undefined && controller.abort();
    const result = await honest(
      plant,
      await solvePlant(plant, { gap: 0, timeLimit: 1e4, signal: controller.signal, onProgress }),
    );
    expect(result).toMatchObject({ status: 'feasible', stopReason: 'cancelled' });
    expect(result.objective).toBeLessThanOrEqual(Number(seen.at(-1)?.objective) * (1 + 1e-9));
    expect(result.lowerBound).toBeGreaterThanOrEqual(Math.max(...seen.map(({ lowerBound }) => lowerBound)));
  });

  it('with no time at all fits, or says that it does not', async () => {
    const result = await solvePlant(plant, { timeLimit: 0 });
    expect(result.stopReason).toBe('time-limit');
    if ('objective' in result) await honest(plant, result);
    else
      expect(result).toMatchObject({
        status: 'unknown',
        overloads: expect.arrayContaining([expect.objectContaining({ atLeast: 0 })]),
      });
  });

  it("refuses the paper's methods", async () => {
    await expect(solvePlant(plant, { method: 'ba' })).rejects.toThrow('a plant is planned with auto');
  });
});

it('tells the moves between two plans first in, first out', () => {
  expect(movesOf({ demand: [0, 0, 0], periods: ['a', 'b', 'c'] }, [10, 0, 8], [4, 9, 0])).toEqual([
    { quantity: 6, from: 'a', to: 'b', by: 1 },
    { quantity: 3, from: 'c', to: 'b', by: -1 },
    { quantity: 5, from: 'c', to: null, by: 0 },
  ]);
});
