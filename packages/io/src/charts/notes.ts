import type { ItemResult, SweepPoint } from '@lotwise/core';
import type { Outcome } from '../write/outcome.js';
import { format } from './format.js';
import type { Note } from './model.js';

const MOST_VIOLATIONS = 3;

/** A sweep has no result of its own, so its largest budget stands for it. */
export function shownResult({ result, sweep }: Outcome): ItemResult | SweepPoint | undefined {
  if (result || !sweep?.length) return result;
  return sweep.reduce((largest, point) => (point.budget > largest.budget ? point : largest));
}

function givenNotes({ given }: Outcome): Note[] {
  if (!given) return [];
  const { violations, warnings } = given.evaluation;
  const broken = violations.slice(0, MOST_VIOLATIONS).map(({ message }) => message);
  if (violations.length > broken.length) {
    broken.push(`${format.count(violations.length - broken.length, 'more rule')} broken`);
  }
  return [
    ...broken.map((text): Note => ({ tone: 'danger', text: `Your plan: ${text}` })),
    ...warnings.map((text): Note => ({ tone: 'warning', text: `Your plan: ${text}` })),
  ];
}

/** What the planner must not miss, the gravest first. */
export function notesFor(outcome: Outcome): Note[] {
  const result = shownResult(outcome);
  const failure: Note[] = result && 'message' in result ? [{ tone: 'danger', text: result.message }] : [];
  const warnings = result && 'warnings' in result ? result.warnings : [];
  return [...failure, ...givenNotes(outcome), ...warnings.map((text): Note => ({ tone: 'warning', text }))];
}
