import type { ItemResult } from '@lotwise/core';
import { type Entry, isPlantOutcome, type Outcome } from '@lotwise/io/write';
import type { JsonOutcome } from '@lotwise/planning';

/** The solves that an item went through: one, or one per budget. */
export function resultsOf({ result, sweep }: Outcome): ItemResult[] {
  return result ? [result] : (sweep ?? []);
}

/** A plan of the user's own that breaks a rule is an answer, and no failure. */
export function hasFailed(entry: Entry): boolean {
  const results = isPlantOutcome(entry) ? [entry.result] : resultsOf(entry);
  return !entry.given && results.some((result) => result && 'message' in result);
}

const withFit = (answer: object, history: Outcome['history']): object =>
  history ? { ...answer, fit: history.fit } : answer;

/** The library's answers for an item or a plant, with the fit of an item that had a history. */
function recordsOf(entry: Entry): unknown[] {
  if (!isPlantOutcome(entry)) {
    return (entry.given ? [entry.given.evaluation] : resultsOf(entry)).map((answer) => withFit(answer, entry.history));
  }
  const { histories } = entry;
  const answer = entry.given?.evaluation ?? entry.result;
  return [
    answer && histories ? { ...answer, items: answer.items.map((item, at) => withFit(item, histories[at])) } : answer,
  ];
}

/** The lines of JSON that stand for an item or a plant. */
export function jsonLinesOf(entry: Entry | JsonOutcome): string[] {
  return 'json' in entry ? [entry.json] : recordsOf(entry).map((record) => JSON.stringify(record));
}
