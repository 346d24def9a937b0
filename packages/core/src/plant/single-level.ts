// Plans a plant whose items have no components.
import type { Engine } from '../engine/engine.js';
import { justInTimePlan, whyInfeasible } from '../model/feasibility.js';
import { LEAST_GAP } from '../model/options.js';
import { type Problem, toProblem } from '../model/problem.js';
import { labelsOf } from '../model/wording.js';
import type { Clock } from '../run/clock.js';
import { clustersOf } from './cluster.js';
import { ClusterRun, type Setting } from './cluster-run.js';

import { Crew, type StartHelper } from './crew.js';
import { Explorers } from './explore.js';
import { Tools } from './item/tools.js';
import { itemName, labelledItem } from './loads.js';
import type { PlantOptions } from './options.js';
import { PARAMS } from './params.js';
import { type Plant, withinItem } from './plant.js';
import { Report } from './report.js';
import type { PlantResult } from './result.js';
import { Search } from './search.js';

/** The share of the gap tolerance that the adversary may leave open. */
const ADVERSARY_SHARE = 0.05;
const MOST_ITEMS_WORDED = 3;

function hasPlan({ items }: Plant, problem: Problem, index: number): boolean {
  try {
    return justInTimePlan(problem) !== undefined;
  } catch (error) {
    throw withinItem(error, index, items[index].name);
  }
}

function whyItemsHaveNoPlan(plant: Plant, problems: readonly Problem[], stuck: readonly number[]): string {
  const reasons = stuck
    .slice(0, MOST_ITEMS_WORDED)
    .map(
      (index) =>
        `${itemName(plant, index)} has no plan even alone: ${whyInfeasible(plant.items[index], problems[index])}`,
    );
  const others = stuck.length - reasons.length;
  return (
    reasons.join('; ') + (others > 0 ? `; nor ${others > 1 ? `have ${others} other items` : 'has one other item'}` : '')
  );
}

/** Each cluster gets a plan, then a bound. After that, turns go to the one with the most to gain for its work. */
async function searchAll(runs: readonly ClusterRun[], { tools }: Setting, isProved: () => boolean): Promise<void> {
  const searches = runs.map((run) => new Search(run)).sort((a, b) => a.run.items.length - b.run.items.length);
  const isHopeless = (): boolean => runs.some(({ isInfeasible }) => isInfeasible);
  for (const step of ['open', 'prove'] as const) {
    let itemsLeft = runs.reduce((sum, { items }) => sum + items.length, 0);
    for (const search of searches) {
      search.run.timeShare = search.run.items.length / itemsLeft || 1;
      itemsLeft -= search.run.items.length;
      if (!tools.isStopped) await search[step]();
    }
  }
  const explorers = new Explorers();
  const urgency = ({ run, work, turnWork }: Search): number =>
    (run.best.fits ? run.best.cost - run.bound : run.best.cost + run.costScale) / (work + turnWork);
  while (!isProved() && (await tools.checkpoint())) {
    const open = searches.filter((search) => !search.isOver && !(search.run.best.fits && isHopeless()));
    if (open.length === 0) break;
    const next = open.reduce((a, b) => (urgency(b) > urgency(a) ? b : a));
    next.run.timeShare = next.run.items.length / open.reduce((sum, { run }) => sum + run.items.length, 0);
    if (open.every(({ isLocal }) => isLocal)) explorers.send(next.run);
    await next.takeTurn();
  }
  if (tools.isStopped) await explorers.collect();
  const end = performance.now() + PARAMS.lastRepairMs;
  for (const search of searches) search.salvage(() => performance.now() > end);
}

export interface SingleLevelOptions extends Pick<PlantOptions, 'onProgress'> {
  engine: Engine;
  clock: Clock;
  gap: number;
  /** Whether the search may stop before the clock does, once it gains little. */
  mayStall: boolean;
  helpers: readonly StartHelper[];
}

/** `plant` is parsed, and `input` holds the same items as they were given. */
export async function solveSingleLevel(plant: Plant, input: Plant, options: SingleLevelOptions): Promise<PlantResult> {
  const { engine, clock, helpers, onProgress } = options;
  const periods = plant.items[0].demand.length;
  const problems = plant.items.map((item) => toProblem(item));
  const stuck = [...problems.keys()].filter((index) => !hasPlan(plant, problems[index], index));
  if (stuck.length > 0) {
    return {
      ...labelsOf({ ...labelledItem(plant), name: plant.name }),
      status: 'infeasible',
      stopReason: 'gap',
      message: whyItemsHaveNoPlan(plant, problems, stuck),
      ...{ overloads: [], items: [], resources: [], warnings: [] },
      engine: engine.name,
      timeMs: clock.elapsedMs,
    };
  }

  const gapTolerance = Math.max(options.gap, LEAST_GAP);
  const tools = new Tools(periods, engine, clock, ADVERSARY_SHARE * Math.min(gapTolerance, 1e-4));
  const setting = {
    tools,
    crew: new Crew(helpers, tools),
    gapTolerance,
    mayStall: options.mayStall,
    isExplorer: false,
  };
  if (periods * plant.items.length >= PARAMS.exact.helpAtSize) setting.crew.start();
  const runs: ClusterRun[] = [];
  for (const cluster of clustersOf(plant, problems)) {
    runs.push(
      await ClusterRun.start(
        cluster,
        cluster.items.map((index) => problems[index]),
        setting,
      ),
    );
  }
  const report = new Report(plant, input, problems, runs, setting);
  let lastProgress = -Infinity;
  tools.onCheckpoint = () => {
    if (!onProgress || clock.elapsedMs - lastProgress < PARAMS.progressMs) return;
    lastProgress = clock.elapsedMs;
    onProgress(report.progress());
  };
  await searchAll(runs, setting, () => (report.progress().gap ?? Infinity) <= gapTolerance);
  return report.result();
}
