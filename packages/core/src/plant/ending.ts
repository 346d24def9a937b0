// A plant whose items look past the horizon or have a shelf life, as an ordinary plant. The searches know of neither.
import { type Diagnostic, warningsOf } from '../diagnostics/diagnostic.js';
import {
  allowedToRunShort,
  continuedInstance,
  stoppedInstance,
  withLongerLists,
} from '../ending/continued-instance.js';
import { periodsToAddToAll } from '../ending/look-ahead.js';
import { runDownNotes } from '../ending/run-down.js';
import { cannotContinue, evaluationWithinHorizon, planWithinHorizon } from '../ending/within-horizon.js';
import { parsePlan } from '../evaluate.js';
import { perPeriod } from '../model/demand-set.js';
import { MAX_NUMBER } from '../model/limits.js';
import { limitedByShelfLife } from '../model/shelf-life.js';
import { periodLabel } from '../model/wording.js';
import { componentNames, componentPlaces, levelsOf } from './bill.js';
import type { PlantOptions } from './options.js';
import { type Plant, type PlantItem, withinItem } from './plant.js';
import type { PlantEvaluation, PlantItemResult, PlantResult, ResourceLoad } from './result.js';
import { byRoute, type ItemPlan } from './routes.js';

type Solve = (plant: Plant, options: PlantOptions) => Promise<PlantResult>;
type Evaluate = (plant: Plant, plans: readonly ItemPlan[]) => Promise<PlantEvaluation>;
type Told = { warnings: string[]; diagnostics?: Diagnostic[] };

/** If no plan fits the continued forecast after this share of the time, the rest goes to the horizon alone. */
const PATIENCE = 0.5;
/** For the lots that follow a planner's own. They only complete the cost, and are never released. */
const FOLLOW_ON_SECONDS = 3;

const continues = ({ items }: Plant): boolean => items.some(({ ending }) => ending === 'continue');

function withMore<Answer extends Told>(answer: Answer, more: readonly Diagnostic[]): Answer {
  if (more.length === 0) return answer;
  return {
    ...answer,
    warnings: [...answer.warnings, ...warningsOf(more)],
    diagnostics: [...(answer.diagnostics ?? []), ...more],
  };
}

/** A component's stock is for its parents, so its own forecast cannot limit it. */
function withShelfLives(plant: Plant): { plant: Plant; diagnostics: Diagnostic[][] } {
  if (plant.items.every(({ shelfLife }) => shelfLife === undefined)) return { plant, diagnostics: [] };
  const components = new Set(plant.items.flatMap(componentNames));
  const limited = plant.items.map((instance) =>
    components.has(instance.name ?? '') ? { instance, diagnostics: [] } : limitedByShelfLife(instance),
  );
  return {
    plant: { ...plant, items: limited.map(({ instance }) => instance) },
    diagnostics: limited.map(({ diagnostics }) => diagnostics),
  };
}

/** The lead time of the slowest chain of components. */
function longestLeadTime(items: readonly PlantItem[]): number {
  const components = componentPlaces(items);
  const total = new Int32Array(items.length);
  for (const place of levelsOf(components).order.reverse()) {
    total[place] =
      (items[place].leadTime ?? 0) + components[place].reduce((most, part) => Math.max(most, total[part]), 0);
  }
  return total.reduce((most, each) => Math.max(most, each), 0);
}

function continuedPlant(plant: Plant): Plant {
  const count = periodsToAddToAll(plant.items, longestLeadTime(plant.items));
  const items = plant.items.map((item) => ({
    ...continuedInstance(item, count),
    ...(item.routes && { routes: item.routes.map((route) => withLongerLists(route, count)) }),
  }));
  return { ...plant, items, resources: plant.resources.map((resource) => withLongerLists(resource, count)) };
}

/** A copy in which the lists under `keys` end with the horizon. */
function cut<Holder extends object>(holder: Holder, horizon: number, keys = Object.keys(holder)): Holder {
  const lists = Object.entries(holder).filter(([key, value]) => keys.includes(key) && Array.isArray(value));
  return { ...holder, ...Object.fromEntries(lists.map(([key, list]) => [key, list.slice(0, horizon)])) };
}

function horizonLabels({ items }: Plant): Set<string | number | null> {
  const labelled = items.find(({ periods }) => periods) ?? items[0];
  return new Set(labelled.demand.flatMap((_, t) => [periodLabel(labelled, t), t + 1]));
}

type InPlant = Pick<PlantItemResult, 'routes' | 'dependentDemand' | 'holdups'>;

function plantFieldsWithin<Item extends InPlant>(item: Item, horizon: number, labels: Set<unknown>): Item {
  const { routes, holdups } = item;
  return {
    ...cut(item, horizon, ['dependentDemand']),
    ...(routes && { routes: routes.map((route) => cut(route, horizon)) }),
    ...(holdups && { holdups: holdups.filter(({ periods }) => labels.has(periods[0])) }),
  };
}

function cutAnswer<Answer extends { resources: ResourceLoad[] }>(answer: Answer, horizon: number): Answer {
  return { ...cut(answer, horizon, ['periods']), resources: answer.resources.map((each) => cut(each, horizon)) };
}

async function solvePeriods(given: Plant, options: PlantOptions, solve: Solve): Promise<PlantResult> {
  const { plant, diagnostics } = withShelfLives(given);
  const result = await solve(plant, options);
  return { ...result, items: result.items.map((item, at) => withMore(item, diagnostics[at] ?? [])) };
}

/** `seconds` is the time that the whole solve may take. */
export async function solveWithEnding(
  plant: Plant,
  options: PlantOptions,
  seconds: number,
  solve: Solve,
): Promise<PlantResult> {
  if (!continues(plant)) {
    const result = await solvePeriods(plant, options, solve);
    const notesOn = ({ production }: PlantItemResult, at: number) => runDownNotes(plant.items[at], production);
    return { ...result, items: result.items.map((item, at) => withMore(item, notesOn(item, at))) };
  }
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  let fits = false;
  const watched: PlantOptions = {
    ...options,
    signal: {
      get aborted() {
        return Boolean(options.signal?.aborted) || (!fits && elapsed() > Math.max(PATIENCE * seconds, 1));
      },
    },
    onProgress(progress) {
      fits ||= progress.objective !== undefined;
      options.onProgress?.(progress);
    },
  };
  const continued = continuedPlant(plant);
  const result = await solvePeriods(continued, watched, solve);
  if (!('objective' in result)) {
    const horizonAlone = { ...plant, items: plant.items.map(stoppedInstance) };
    const stopped = await solvePeriods(horizonAlone, { ...options, maxTime: Math.max(seconds - elapsed(), 0) }, solve);
    const told = 'objective' in stopped ? [cannotContinue(result.message, result.status === 'infeasible')] : [];
    return { ...withMore(stopped, told), timeMs: 1000 * elapsed() };
  }
  const [horizon, labels] = [plant.items[0].demand.length, horizonLabels(plant)];
  const items = result.items.map((item, at) => ({
    ...plantFieldsWithin(
      { ...item, ...planWithinHorizon(plant.items[at], continued.items[at], item) },
      horizon,
      labels,
    ),
    alone: cut(item.alone, horizon),
    moves: item.moves.filter(({ from, to }) => labels.has(from) || labels.has(to)),
  }));
  const isOutOfTime = result.stopReason === 'cancelled' && !options.signal?.aborted;
  return { ...cutAnswer(result, horizon), items, stopReason: isOutOfTime ? 'time-limit' : result.stopReason };
}

/** The continued plant with the planner's lots fixed, and room for them whatever they load. */
function followingOn(continued: Plant, plans: readonly ItemPlan[], horizon: number): Plant {
  const periods = continued.items[0].demand.length;
  const firm = (lots: ArrayLike<number> = []) =>
    Array.from({ length: periods }, (_, t) => (t < horizon ? (lots[t] ?? 0) : null));
  const items = continued.items.map(({ firmLots, maxStock, shelfLife, ...item }, at) => {
    const lots = byRoute(plans[at]);
    const routes = item.routes?.map((route, place) => ({ ...route, firmLots: firm(lots[place]) }));
    const fixed = { ...item, ...(item.role && { maxStock }), ...(routes ? { routes } : { firmLots: firm(lots[0]) }) };
    return item.demand.some((forecast) => forecast > 0) ? allowedToRunShort(fixed) : fixed;
  });
  const resources = continued.resources.map((resource) => ({
    ...resource,
    capacity: Array.from(perPeriod(resource.capacity, periods).fill(MAX_NUMBER, 0, horizon)),
  }));
  return { ...continued, items, resources };
}

export async function evaluateWithEnding(
  plant: Plant,
  plans: readonly ItemPlan[],
  options: PlantOptions,
  { solve, evaluate }: { solve: Solve; evaluate: Evaluate },
): Promise<PlantEvaluation> {
  if (!continues(plant)) return evaluate(withShelfLives(plant).plant, plans);
  for (const [at, plan] of plans.entries()) {
    try {
      for (const lots of byRoute(plan)) parsePlan(lots, plant.items[at].demand.length);
    } catch (error) {
      throw withinItem(error, at, plant.items[at].name);
    }
  }
  const [horizon, labels, continued] = [plant.items[0].demand.length, horizonLabels(plant), continuedPlant(plant)];
  const periods = continued.items[0].demand.length;
  const { engine, signal } = options;
  const following = await solve(followingOn(continued, plans, horizon), { engine, signal, maxTime: FOLLOW_ON_SECONDS });
  const longer = plans.map((plan, at) => {
    const found = following.items.at(at);
    const lots = found && (found.routes ?? [found]).map(({ production }) => production);
    return lots ?? byRoute(plan).map((each) => Array.from(perPeriod(Array.from(each), periods)));
  });
  const evaluation = await evaluate(withShelfLives(continued).plant, longer);
  const items = evaluation.items.map((item, at) => {
    const total = longer[at][0].map((_, t) => longer[at].reduce((sum, lots) => sum + lots[t], 0));
    return plantFieldsWithin(
      evaluationWithinHorizon(plant.items[at], continued.items[at], item, total),
      horizon,
      labels,
    );
  });
  const overloads = evaluation.overloads.filter(({ periods }) => labels.has(periods[0]));
  return { ...cutAnswer(evaluation, horizon), items, overloads };
}
