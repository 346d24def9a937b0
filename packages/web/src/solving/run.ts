// One pass over a catalogue, which finds the answers that it lacks.

import type { Instance, ItemResult, Plant, PlantResult } from '@lotwise/core';
import type { Fit } from '@lotwise/forecast';
import { isFault } from '@lotwise/io';
import { type Entry, plantLots, plantOf, type Sharing, totalOverRoutes } from '@lotwise/planning/catalogue';
import type { Prepared } from '../state/prepared.js';
import { checkKeyOf, checks, plantCheckKeyOf, plantChecks, plants, results, wasStopped } from './answers.js';
import { ruleOf } from './policy.js';
import { onEveryCore, Queue, workers } from './pool.js';
import { runOnServer, STOPPED } from './server.js';

/** Periods in one job for the server, which keeps its body well under the limit. */
const JOB_PERIODS = 100_000;

export interface Run {
  catalogue: Prepared;
  isOnServer: boolean;
  signal: AbortSignal;
  /** The items to plan before the others. */
  wanted(): number[];
  /** Of the search for a lone item's plan, or a plant's. */
  onGap(gap: number | undefined): void;
}

const lacking = (entries: Entry[], has: (entry: Entry) => boolean): number[] =>
  entries.flatMap((entry, index) => (isFault(entry.item) || has(entry) ? [] : index));

/** A search that was cut short for a newer question has no answer worth keeping. */
const isKept = (answer: ItemResult | PlantResult, signal: AbortSignal): boolean =>
  signal.reason === STOPPED || !wasStopped(answer) || !signal.aborted;

async function checkOwnPlans({ catalogue: { entries }, signal, wanted }: Run): Promise<void> {
  const unchecked = lacking(entries, (entry) => !entry.ownPlan || checks.has(checkKeyOf(entry)));
  await onEveryCore(new Queue(unchecked, wanted), signal, async (worker, indexes) => {
    const batch = indexes.map((index) => entries[index]);
    const plans = batch.map(({ item, ownPlan }) => [item, ownPlan] as [Instance, number[]]);
    const answers = await worker.run('evaluateEach', [plans], { signal });
    if (!signal.aborted) for (const [at, answer] of answers.entries()) checks.set(checkKeyOf(batch[at]), answer);
  });
}

async function planItems({ catalogue, isOnServer, signal, wanted, onGap }: Run): Promise<void> {
  const { entries } = catalogue;
  const rule = ruleOf(catalogue.choices);
  const queue = new Queue(
    lacking(entries, ({ fingerprint }) => results.has(fingerprint)),
    wanted,
  );
  const instanceAt = (index: number) => entries[index].item as Instance;
  const onProgress = entries.length === 1 ? ({ gap }: { gap?: number }) => onGap(gap) : undefined;
  if (isOnServer && !rule) {
    const longest = entries.reduce((most, { item }) => Math.max(most, isFault(item) ? 0 : item.demand.length), 1);
    const size = Math.ceil(JOB_PERIODS / longest);
    while (queue.size > 0 && !signal.aborted) {
      const first = queue.take(size);
      const job = [...first, ...queue.take(size - first.length)];
      let at = 0;
      for await (const result of runOnServer<ItemResult>({ instances: job.map(instanceAt) }, signal, onProgress)) {
        const { fingerprint } = entries[job[at++]];
        if (isKept(result, signal)) results.set(fingerprint, result);
      }
    }
    return;
  }
  await onEveryCore(queue, signal, async (worker, indexes) => {
    const fitted = (index: number) => ({ instance: instanceAt(index), fit: entries[index].fit as Fit });
    const answers = rule
      ? await worker.run('planEach', [indexes.map(fitted), rule], { signal })
      : await worker.run('solveEach', [indexes.map(instanceAt)], { signal, onProgress });
    for (const [at, answer] of answers.entries()) {
      const { fingerprint, item } = entries[indexes[at]];
      if (isKept(answer, signal)) results.set(fingerprint, { name: item.name, ...answer });
    }
  });
}

async function planPlant({ catalogue, isOnServer, signal, onGap }: Run, { fingerprint }: Sharing): Promise<void> {
  const plant = plantOf(catalogue) as Plant;
  const own = catalogue.entries.flatMap(({ item, ownPlan }) => (isFault(item) ? [] : [ownPlan]));
  async function check(): Promise<void> {
    const key = plantCheckKeyOf(catalogue);
    const planned = plants.get(fingerprint)?.items ?? [];
    const lotsAt = (at: number) =>
      own[at] ? [own[at]] : (planned[at]?.routes ?? [planned[at]]).map((one) => one?.production);
    const isKnown = plant.items.every(({ role }, at) => role || own[at] || planned[at]);
    if (plantChecks.has(key) || !own.some(Boolean) || !isKnown) return;
    const lots = plantLots(plant, lotsAt);
    const totals = lots.map(totalOverRoutes);
    const byRoute = lots.map((routes, at) => (routes.length > 1 ? routes : totals[at]));
    plantChecks.set(key, { plans: totals, evaluation: await workers[0].run('evaluatePlant', [plant, byRoute]) });
  }
  await check();
  if (plants.has(fingerprint)) return;
  const onProgress = ({ gap }: { gap?: number }) => onGap(gap);
  const answers = isOnServer
    ? runOnServer<PlantResult>({ plant }, signal, onProgress)
    : [workers[0].run('solvePlant', [plant, workers.length], { signal, onProgress })];
  for await (const result of answers) if (isKept(result, signal)) plants.set(fingerprint, result);
  await check();
}

export async function answer(run: Run): Promise<void> {
  if (run.catalogue.sharing) return planPlant(run, run.catalogue.sharing);
  await checkOwnPlans(run);
  await planItems(run);
}
