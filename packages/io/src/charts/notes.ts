import type { Exception, ItemResult, SweepPoint } from '@lotwise/core';
import { exceptionsOf } from '../write/exceptions.js';
import type { Outcome } from '../write/outcome.js';
import { RunNotes } from '../write/run-notes.js';
import { format } from './format.js';
import { type Note, toneOf } from './model.js';

const MOST_NOTES = 6;

/** A sweep has no result of its own, so its largest budget stands for it. */
export function shownResult({ result, sweep }: Outcome): ItemResult | SweepPoint | undefined {
  if (result || !sweep?.length) return result;
  return sweep.reduce((largest, point) => (point.budget > largest.budget ? point : largest));
}

/** The most urgent exceptions as notes, and how many more there are. */
export function notesOfExceptions(exceptions: readonly Exception[], prefix = ''): Note[] {
  const notes = exceptions
    .slice(0, MOST_NOTES)
    .map(({ kind, message }) => ({ tone: toneOf(kind), text: prefix + message }));
  const more = exceptions.length - notes.length;
  return more > 0 ? [...notes, { tone: 'warning', text: `And ${format.count(more, 'lesser exception')}.` }] : notes;
}

/** What the planner must not miss, the gravest first. */
export function notesFor(outcome: Outcome): Note[] {
  const { given, result, shared, remarks = [] } = outcome;
  const failure = given && result && 'message' in result ? [`There is no robust plan: ${result.message}`] : [];
  const unfit =
    !given && shared?.status === 'overloaded' ? ['The plant has no plan that fits. Do not release this one.'] : [];
  const runNotes = new RunNotes();
  runNotes.add(outcome);
  return [
    ...[...failure, ...unfit].map((text): Note => ({ tone: 'danger', text })),
    ...notesOfExceptions(exceptionsOf(outcome), given ? 'Your plan: ' : ''),
    ...[...remarks, ...runNotes.remarks()].map((text): Note => ({ tone: 'info', text })),
  ];
}
