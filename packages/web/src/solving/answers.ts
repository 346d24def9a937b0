// Every answer is kept under the fingerprint of its question, so undoing, and reloading, solve nothing again.
import type { Evaluation, ItemResult, PlantEvaluation, PlantResult } from '@lotwise/core';
import type { ItemFault } from '@lotwise/io';
import type { Catalogue, Entry } from '@lotwise/planning/catalogue';
import { fingerprintOf } from '@lotwise/planning/catalogue';
import { RELEASE } from '../state/release.js';

/** Besides those of the catalogue itself. */
const MOST_EARLIER = { results: 5000, plants: 4 };

export const results = new Map<string, ItemResult>();
export const plants = new Map<string, PlantResult>();
export const checks = new Map<string, Evaluation | ItemFault>();
export const plantChecks = new Map<string, { plans: number[][]; evaluation: PlantEvaluation }>();

export const checkKeyOf = ({ fingerprint, ownPlan }: Entry): string => fingerprint + fingerprintOf(ownPlan);

export const plantCheckKeyOf = ({ sharing, entries }: Catalogue): string =>
  fingerprintOf([sharing?.fingerprint, entries.map(({ ownPlan }) => ownPlan)]);

function trim(answers: Map<string, unknown>, inUse: (string | undefined)[], mostOthers: number): void {
  if (answers.size <= mostOthers) return;
  const kept = new Set(inUse);
  const others = [...answers.keys()].filter((key) => !kept.has(key));
  for (const key of others.slice(0, Math.max(others.length - mostOthers, 0))) answers.delete(key);
}

export function forgetOldest(catalogue: Catalogue): void {
  const { entries, sharing } = catalogue;
  trim(
    results,
    entries.map(({ fingerprint }) => fingerprint),
    MOST_EARLIER.results,
  );
  trim(
    checks,
    entries.map((entry) => entry.ownPlan && checkKeyOf(entry)),
    MOST_EARLIER.results,
  );
  trim(plants, [sharing?.fingerprint], MOST_EARLIER.plants);
  trim(plantChecks, [sharing && plantCheckKeyOf(catalogue)], MOST_EARLIER.plants);
}

export const wasStopped = (answer: ItemResult | PlantResult | undefined): boolean =>
  answer !== undefined && 'stopReason' in answer && answer.stopReason === 'cancelled';

function forget(test: (answer: ItemResult | PlantResult) => boolean): void {
  for (const answers of [results, plants]) for (const [key, answer] of answers) if (test(answer)) answers.delete(key);
}

export const forgetStopped = (): void => forget(wasStopped);

/** The stored plans that another release made, each with that release's name. */
export const otherReleases = new WeakMap<object, string>();

/** Takes a plan from the browser's store or from a project file. Those that name no release are from before any did. */
export function remember(fingerprint: string, answer: ItemResult | PlantResult, release = 'an earlier release'): void {
  if (release !== RELEASE) otherReleases.set(answer, release);
  if ('resources' in answer) plants.set(fingerprint, answer);
  else results.set(fingerprint, answer);
}

export const forgetOtherReleases = (): void => forget((answer) => otherReleases.has(answer));
