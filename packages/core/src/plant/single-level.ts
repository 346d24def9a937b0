// Plans a plant whose items have no components.
import type { Engine } from '../engine/engine.js';
import { justInTimePlan, whyInfeasible } from '../model/feasibility.js';
import { LEAST_GAP } from '../model/options.js';
import { labelsOf } from '../model/wording.js';
import { Clock } from '../run/clock.js';
import { clustersOf } from './cluster.js';
import type { ClusterRun, Setting } from './cluster-run.js';
import { firstRouteModels, offerFirstRoutes, preferEarlierRoutes, usesAlternatives } from './first-routes.js';
import { type ItemModel, itemModelOf } from './item/item-model.js';
import { itemName, labelledItem } from './loads.js';
import type { PlantOptions } from './options.js';
import { type Plant, withinItem } from './plant.js';
import { PricingThreads, type StartHelper } from './pricing-threads.js';
import { type FirstRoutes, Report } from './report.js';
import type { PlantResult } from './result.js';
import { instanceOnAnyRoute } from './routed-item.js';
import { searchClusters, startRuns } from './search-clusters.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';
import { Workspace } from './workspace.js';

/** The share of the gap tolerance that the adversary may leave open. */
const ADVERSARY_SHARE = 0.05;
const MOST_ITEMS_WORDED = 3;

export interface SingleLevelOptions extends Pick<PlantOptions, 'onProgress'> {
  engine: Engine;
  clock: Clock;
  gap: number;
  /** Whether the search may stop before the clock does, once it gains little. */
  mayStall: boolean;
  helpers: readonly StartHelper[];
  tuning?: Tuning;
}

function hasPlan({ items }: Plant, { problem }: ItemModel, index: number): boolean {
  try {
    return justInTimePlan(problem) !== undefined;
  } catch (error) {
    throw withinItem(error, index, items[index].name);
  }
}

/** `stuck` are the items that have no plan even alone. */
function withNoPlan(
  plant: Plant,
  models: readonly ItemModel[],
  stuck: readonly number[],
  { engine, clock }: SingleLevelOptions,
): PlantResult {
  const diagnostics = stuck.map((index) => {
    const [item, name] = [plant.items[index], itemName(plant, index)];
    const cause = whyInfeasible(item.routes ? instanceOnAnyRoute(item) : item, models[index].problem);
    const message = `${name} has no plan even alone: ${cause}`;
    return { code: 'item-has-no-plan', severity: 'error' as const, message, item: name };
  });
  const reasons = diagnostics.slice(0, MOST_ITEMS_WORDED).map(({ message }) => message);
  const others = stuck.length - reasons.length;
  if (others > 0) reasons.push(`nor ${others > 1 ? `have ${others} other items` : 'has one other item'}`);
  return {
    ...labelsOf({ ...labelledItem(plant), name: plant.name }),
    status: 'infeasible',
    stopReason: 'gap',
    message: reasons.join('; '),
    ...{ overloads: [], items: [], resources: [], warnings: [] },
    engine: engine.name,
    timeMs: clock.elapsedMs,
    diagnostics,
  };
}

/** For a search that may take this share of the time that is left. */
function settingOf(plant: Plant, options: SingleLevelOptions, timeShare: number): Setting {
  const { engine, clock, helpers, mayStall, tuning = DEFAULT_TUNING } = options;
  const signal = {
    get aborted() {
      return clock.stopReason === 'cancelled';
    },
  };
  const own = timeShare === 1 ? clock : new Clock((timeShare * clock.remainingMs) / 1000, signal);
  const gapTolerance = Math.max(options.gap, LEAST_GAP);
  const adversaryTolerance = ADVERSARY_SHARE * Math.min(gapTolerance, 1e-4);
  const workspace = new Workspace(plant.items[0].demand.length, engine, own, adversaryTolerance, tuning);
  return { workspace, threads: new PricingThreads(helpers, workspace), gapTolerance, mayStall, seeksBound: true };
}

/** Plans again, on the first routes alone, the clusters whose plans take other routes. Nothing if cancelled. */
async function planOnFirstRoutes(
  plant: Plant,
  all: readonly ItemModel[],
  runs: readonly ClusterRun[],
  options: SingleLevelOptions,
): Promise<FirstRoutes | undefined> {
  const changing = runs.filter(usesAlternatives);
  if (changing.length === 0) return { extraCost: 0, fits: true };
  if (options.clock.stopReason === 'cancelled') return undefined;
  const setting = settingOf(plant, { ...options, helpers: [], mayStall: true }, 1);
  const places = new Set(changing.flatMap(({ cluster }) => cluster.items));
  const { models, isComplete } = firstRouteModels(all);
  const clusters = clustersOf(plant, models)
    .map((cluster) => {
      const kept = [...cluster.items.keys()].filter((at) => places.has(cluster.items[at]));
      return { ...cluster, items: kept.map((at) => cluster.items[at]), uses: kept.map((at) => cluster.uses[at]) };
    })
    .filter(({ items }) => items.length > 0);
  const firstRuns = await startRuns(clusters, models, setting);
  await searchClusters(firstRuns, setting, () => false);
  const fits = isComplete && firstRuns.every(({ best }) => best.fits);
  if (fits) for (const run of changing) offerFirstRoutes(run, firstRuns);
  const costOf = (some: readonly ClusterRun[]): number => some.reduce((sum, run) => sum + run.costOfOwnPlans, 0);
  return { extraCost: costOf(firstRuns) - costOf(changing), fits };
}

/** `plant` is parsed, and `input` holds the same items as they were given. */
export async function solveSingleLevel(plant: Plant, input: Plant, options: SingleLevelOptions): Promise<PlantResult> {
  const { clock, onProgress, tuning = DEFAULT_TUNING } = options;
  const models = plant.items.map(itemModelOf);
  const stuck = [...models.keys()].filter((index) => !hasPlan(plant, models[index], index));
  if (stuck.length > 0) return withNoPlan(plant, models, stuck, options);

  const hasAlternatives = models.some(({ routes }) => routes > 1);
  const setting = settingOf(plant, options, hasAlternatives ? 1 - tuning.firstRoutesTimeShare : 1);
  const { workspace, threads, gapTolerance } = setting;
  if (workspace.periods * plant.items.length >= tuning.exact.helpAtSize) threads.start();
  const runs = await startRuns(clustersOf(plant, models), models, setting);
  const report = new Report(plant, input, models, runs, setting, clock);
  let lastProgress = -Infinity;
  workspace.onCheckpoint = () => {
    if (!onProgress || clock.elapsedMs - lastProgress < tuning.progressMs) return;
    lastProgress = clock.elapsedMs;
    onProgress(report.progress());
  };
  await searchClusters(runs, setting, () => (report.progress().gap ?? Infinity) <= gapTolerance);
  const stopReason = workspace.clock.stopReason;
  runs.forEach(preferEarlierRoutes);
  const isCompared = hasAlternatives && runs.every(({ best }) => best.fits);
  return report.result(stopReason, isCompared ? await planOnFirstRoutes(plant, models, runs, options) : undefined);
}
