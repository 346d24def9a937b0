// A plant with a bill. The items that no component or resource joins to a bill are planned as a plant of their own.
import { labelsOf } from '../../model/wording.js';
import { labelledItem, loadsOf } from '../loads.js';
import type { Plant } from '../plant.js';
import type { StartHelper } from '../pricing-threads.js';
import type { Comparison, PlantPlan, PlantProgress, PlantResult } from '../result.js';
import { type SingleLevelOptions, solveSingleLevel } from '../single-level.js';
import { type Places, splitPlant } from './model/clusters.js';
import { boundsOf } from './report/result.js';
import { solveBills } from './solve-bills.js';

/** The other items' share of the time is their share of the items, up to this. */
const MOST_TIME_FOR_REST = 0.7;

const startedOnce = (start: StartHelper): StartHelper => {
  let started: ReturnType<StartHelper> | undefined;
  return () => {
    started ??= start();
    return started;
  };
};

/** Messages name an item by its place where it has no name, and a period by the labels of any item. */
function subPlant(plant: Plant, { items, resources }: Places): Plant {
  const { periods } = labelledItem(plant);
  return {
    items: items.map((place, at) => ({ ...(at === 0 && periods && { periods }), ...plant.items[place] })),
    resources: resources.map((at) => plant.resources[at]),
  };
}

/** The entries of two lists at their places in the plant. Nothing if either list is missing. */
function merged<Entry>(places: readonly number[][], lists: readonly Entry[][]): Entry[] {
  if (places.some((own, part) => own.length !== lists[part].length)) return [];
  const entries: Entry[] = [];
  for (const [part, own] of places.entries()) for (const [at, place] of own.entries()) entries[place] = lists[part][at];
  return entries;
}

function compared(plans: readonly PlantPlan[], key: 'mrp' | 'firstRoutes'): Comparison | undefined {
  if (plans.every((plan) => !plan[key])) return undefined;
  const each = plans.map((plan) => plan[key] ?? { objective: plan.objective, fits: true, saving: 0 });
  const [one, other] = each;
  return {
    objective: one.objective + other.objective,
    fits: one.fits && other.fits,
    saving: one.saving + other.saving,
  };
}

/** MRP plans an item with no components alone, whatever that loads. */
function withMrp(plan: PlantPlan): PlantPlan {
  let [objective, fits] = [plan.aloneObjective, true];
  for (const { capacity, overtimeLimit, aloneLoad } of plan.resources) {
    fits &&= aloneLoad.every((load, t) => load <= (capacity[t] + overtimeLimit[t]) * (1 + 1e-9));
  }
  if (fits) objective = Math.max(objective + plan.overtimeCost, plan.objective);
  return { ...plan, mrp: { objective, fits, saving: objective - plan.objective } };
}

const revenueOf = ({ items }: Plant): number =>
  items.reduce((all, { costs, demand }) => all + (costs?.price ?? 0) * demand.reduce((a, b) => a + b, 0), 0);

function joined(plant: Plant, places: readonly Places[], parts: readonly PlantResult[], options: SingleLevelOptions) {
  const items = merged(
    places.map((own) => own.items),
    parts.map((part) => part.items),
  );
  const resources = merged(
    places.map((own) => own.resources),
    parts.map((part) => part.resources),
  );
  const diagnostics = parts.flatMap((part) => part.diagnostics ?? []);
  const common = {
    ...labelsOf({ ...labelledItem(plant), name: plant.name }),
    items,
    resources: items.length > 0 ? resources : [],
    warnings: parts.flatMap(({ warnings }) => warnings),
    timeMs: options.clock.elapsedMs,
    ...(diagnostics.length > 0 && { diagnostics }),
  };
  const failed = parts.filter((part) => 'message' in part).sort((a, b) => a.status.localeCompare(b.status));
  if (failed.length > 0) {
    const message = failed.map((part) => part.message).join('; ');
    return { ...failed[0], message, overloads: failed.flatMap(({ overloads }) => overloads), ...common };
  }
  const [rest, bills] = parts as PlantPlan[];
  const bounds = boundsOf(rest.objective + bills.objective, rest.lowerBound + bills.lowerBound, revenueOf(plant));
  const isProved = bounds.gap <= options.gap || parts.every(({ status }) => status === 'optimal');
  const stops = parts.map(({ stopReason }) => stopReason);
  const firstRoutes = compared([rest, bills], 'firstRoutes');
  return {
    ...bills,
    status: isProved ? 'optimal' : 'feasible',
    stopReason: isProved
      ? 'gap'
      : (stops.findLast((stop) => stop === 'cancelled' || stop === 'time-limit') ?? 'stalled'),
    ...bounds,
    overtimeCost: rest.overtimeCost + bills.overtimeCost,
    aloneObjective: rest.aloneObjective + bills.aloneObjective,
    mrp: compared([withMrp(rest), bills], 'mrp'),
    ...(firstRoutes && { firstRoutes }),
    ...common,
  } satisfies PlantPlan;
}

/** `plant` is parsed, and `given` holds the same items as they were given. */
export async function solveWithBill(plant: Plant, given: Plant, options: SingleLevelOptions): Promise<PlantResult> {
  const { bills, rest } = splitPlant(plant);
  if (rest.items.length + rest.resources.length === 0) return solveBills(plant, given, options);
  const inBills: Places = {
    items: bills.flatMap(({ items }) => items).sort((a, b) => a - b),
    resources: bills.flatMap(({ resources }) => resources),
  };
  const givenOf = ({ items }: Places): Plant => ({ items: items.map((place) => given.items[place]), resources: [] });
  const helpers = options.helpers.map(startedOnce);
  const name = plant.name;
  if (rest.items.length === 0) {
    const result = await solveBills({ ...subPlant(plant, inBills), name }, given, options);
    const idle = loadsOf({ items: [{ demand: plant.items[0].demand }], resources: subPlant(plant, rest).resources }, [
      [],
    ]);
    const unused = idle.map((load) => ({ ...load, price: load.load.slice(), aloneLoad: load.load.slice() }));
    return { ...result, resources: merged([inBills.resources, rest.resources], [result.resources, unused]) };
  }
  const share = Math.min(rest.items.length / plant.items.length, MOST_TIME_FOR_REST);
  const first = { ...options, helpers, mayStall: true, clock: options.clock.part(share), onProgress: undefined };
  const ofRest = await solveSingleLevel(subPlant(plant, rest), givenOf(rest), first);
  const onProgress = ({ objective, lowerBound, timeMs }: PlantProgress): void => {
    if (!('objective' in ofRest)) return;
    const bound = lowerBound + ofRest.lowerBound;
    const whole = objective !== undefined && boundsOf(objective + ofRest.objective, bound, revenueOf(plant));
    options.onProgress?.({ lowerBound: bound, ...whole, timeMs });
  };
  const ofBills = await solveBills(subPlant(plant, inBills), givenOf(inBills), { ...options, helpers, onProgress });
  return joined(plant, [rest, inBills], [ofRest, ofBills], options);
}
