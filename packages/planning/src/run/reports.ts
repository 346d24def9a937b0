// From items and plants to their reports.
import {
  evaluatePlant,
  InputError,
  type PlantProgress,
  type Progress,
  parseSettings,
  type Settings,
} from '@lotwise/core';
import type { PolicyOptions } from '@lotwise/forecast';
import type { Amount, Plans } from '@lotwise/io';
import {
  type Entry,
  type ItemReport,
  isPlantOutcome,
  type Outcome,
  outcomesOf,
  type PlantOutcome,
  reportOf,
} from '@lotwise/io/write';
import type { RunOptions } from './answer-all.js';
import { plantLots, totalOverRoutes } from './own-plans.js';
import { withReportExtras } from './report-extras.js';
import { evaluated, plannedByPolicy, solved, solvedToJson, swept } from './stages.js';
import { type Executor, failed, inThisThread } from './tasks.js';

/** What is asked of every item. */
export type Work =
  | ({
      kind: 'solve';
      /** `json` leaves each plan as JSON text. `extras` adds the curves that only the HTML report shows. */
      detail?: 'json' | 'extras';
    } & Pick<PolicyOptions, 'policy' | 'replan'>)
  /** `withPlan` sets lotwise's own plan beside the user's. */
  | { kind: 'evaluate'; plans: Plans; withPlan?: boolean }
  /** A plant's items are swept alone. */
  | { kind: 'sweep'; budgets?: Amount[] };

export interface RunControls extends Settings {
  /** Default: the calling thread. */
  executor?: Executor;
  /** Ends the searches. The reports still come, with the best plans so far. */
  signal?: AbortSignal;
  onProgress?(progress: Progress | PlantProgress): void;
  /** Hears of each plant before the work on it begins. */
  onPlant?(): void;
}

function workOnItems(outcomes: AsyncIterable<Outcome>, work: Work, run: RunOptions): AsyncIterable<Outcome> {
  if (work.kind === 'sweep') return swept(outcomes, work.budgets, run);
  if (work.kind === 'evaluate') {
    const withRisk = evaluated(outcomes, work.plans, run);
    return work.withPlan ? solved(withRisk, run) : withRisk;
  }
  if ((work.policy ?? 'robust') !== 'robust') return plannedByPolicy(outcomes, work, run);
  if (work.detail === 'json') return solvedToJson(outcomes, run);
  return work.detail === 'extras' ? withReportExtras(solved(outcomes, run), run) : solved(outcomes, run);
}

async function workOnPlant(outcome: PlantOutcome, work: Work, { executor, ...options }: RunOptions) {
  const { plant } = outcome;
  if (work.kind !== 'evaluate') return { ...outcome, result: await executor.solvePlant(plant, options as Settings) };
  const { engine, timeLimit, signal } = options;
  const lots = plantLots(plant, (at) => work.plans.lotsByRoute(plant.items[at]));
  const plans = lots.map(totalOverRoutes);
  const byRoute = lots.map((own, at) => (own.length > 1 ? own : plans[at]));
  const given = { plans, evaluation: await evaluatePlant(plant, byRoute as number[][], { engine, timeLimit, signal }) };
  return { ...outcome, given, ...(work.withPlan && { result: await executor.solvePlant(plant, options as Settings) }) };
}

/** A faulty plant fails alone, as a faulty item does. */
function asFault(error: unknown, { plant }: PlantOutcome): ItemReport {
  if (!(error instanceof InputError)) throw error;
  return reportOf({ result: failed(plant, error) });
}

/**
 * Does the work on each entry, and yields the reports in input order. Each run of lone items is one batch, and each
 * plant has the machine to itself. Throws `CutShort` if an abort left some items with no answer.
 */
export async function* reportsOf(
  entries: AsyncIterable<Entry> | Iterable<Entry>,
  work: Work,
  { executor = inThisThread, signal, onProgress, onPlant, ...settings }: RunControls = {},
): AsyncGenerator<ItemReport | PlantOutcome> {
  const run = { ...parseSettings(settings), executor, signal, onProgress };
  const source = Symbol.asyncIterator in entries ? entries[Symbol.asyncIterator]() : entries[Symbol.iterator]();
  const waiting: PlantOutcome[] = [];

  async function* itemsBeforePlant(): AsyncGenerator<Outcome> {
    for (let next = await source.next(); !next.done; next = await source.next()) {
      if (!isPlantOutcome(next.value)) yield next.value;
      else if (work.kind === 'sweep') yield* outcomesOf(next.value);
      else return void waiting.push(next.value);
    }
  }

  while (true) {
    for await (const outcome of workOnItems(itemsBeforePlant(), work, run)) yield reportOf(outcome);
    const plant = waiting.pop();
    if (!plant) return;
    onPlant?.();
    yield await workOnPlant(plant, work, run).catch((error: unknown) => asFault(error, plant));
  }
}
