import type { ItemResult } from '@lotwise/core';
import type { Outcome } from '@lotwise/io/write';

/** The solves that an item went through: one, or one per budget. */
export function resultsOf({ result, sweep }: Outcome): ItemResult[] {
  return result ? [result] : (sweep ?? []);
}

export function hasFailed(outcome: Outcome): boolean {
  return !outcome.given && resultsOf(outcome).some((result) => 'message' in result);
}

/** The lines of JSON that stand for an item: the library's answers, as they are. */
export function recordsOf(outcome: Outcome): unknown[] {
  return outcome.given ? [outcome.given.evaluation] : resultsOf(outcome);
}
