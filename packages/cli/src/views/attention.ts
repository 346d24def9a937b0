import { type Outcome, planOf } from '@lotwise/io/write';
import { resultsOf } from '../batch/results.js';
import { counted, percent, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { bold, red, yellow } from '../terminal/style.js';
import { STOP_REASONS } from './notes.js';
import type { Overview } from './view.js';

const MOST_LISTED = 5;

interface Finding {
  text: string;
  /** The largest are listed. Without it, the first are. */
  size?: number;
}

interface Concern {
  title: string;
  colour(text: string): string;
  find(outcome: Outcome): Finding[];
}

const failures = (outcome: Outcome, status: 'error' | 'infeasible'): Finding[] =>
  resultsOf(outcome).flatMap((result) =>
    'message' in result && result.status === status ? { text: result.message } : [],
  );

const CONCERNS: Concern[] = [
  { title: 'faulty', colour: red, find: (outcome) => failures(outcome, 'error') },
  { title: 'infeasible', colour: red, find: (outcome) => failures(outcome, 'infeasible') },
  {
    title: 'with a plan that breaks a rule',
    colour: red,
    find: ({ given }) => given?.evaluation.violations.map(({ message }) => ({ text: message })) ?? [],
  },
  {
    title: 'not proved optimal',
    colour: yellow,
    find: (outcome) =>
      resultsOf(outcome)
        .flatMap((result) => planOf(result) ?? [])
        .filter(({ status }) => status === 'feasible')
        .map(({ gap, stopReason }) => ({ text: `gap ${percent(gap)}; ${STOP_REASONS[stopReason]}`, size: gap }))
        .sort((a, b) => b.size - a.size),
  },
  {
    title: 'with a warning',
    colour: yellow,
    find: ({ given, result }) => (given?.evaluation ?? planOf(result))?.warnings.map((text) => ({ text })) ?? [],
  },
];

/** The items that a planner must look at, by concern: how many, and the first few. */
export class Attention implements Overview {
  private readonly groups = CONCERNS.map((concern) => ({ ...concern, count: 0, listed: [] as Finding[] }));

  add(outcome: Outcome, name: string): void {
    for (const group of this.groups) {
      const [finding] = group.find(outcome);
      if (!finding) continue;
      group.count++;
      group.listed.push({ ...finding, text: `${name}: ${finding.text}` });
      group.listed.sort((a, b) => (b.size ?? 0) - (a.size ?? 0)).splice(MOST_LISTED);
    }
  }

  text(): string {
    const lines = this.groups
      .filter(({ count }) => count > 0)
      .flatMap(({ title, colour, count, listed }) => [
        `  ${colour(`${counted(count, 'item')} ${title}`)}`,
        ...listed.map(({ text }) => `    ${printable(text)}`),
        ...(count > listed.length ? [`    … and ${quantity(count - listed.length)} more`] : []),
      ]);
    return lines.length > 0 ? [bold('Needs attention'), ...lines].join('\n') : 'Nothing needs attention.';
  }
}
