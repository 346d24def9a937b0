import { byUrgency, type Exception } from '@lotwise/core';
import { exceptionsOf, type Outcome } from '@lotwise/io/write';
import { withFlags } from '../flags/spelling.js';
import { counted, money, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { bold, red, yellow } from '../terminal/style.js';
import { listed, MOST_LISTED } from './notes.js';
import type { Overview } from './view.js';

/** Of one item's exceptions. */
const MOST_IN_FULL = 12;

/** What follows "3 items", and its colour. */
const TITLES: Record<Exception['kind'], [string, (text: string) => string]> = {
  error: ['faulty', red],
  infeasible: ['infeasible', red],
  overload: ['overloaded', red],
  unfinished: ['unfinished, and not listed for release', red],
  'broken-rule': ['with a broken rule', red],
  shortage: ['short if the forecast holds', yellow],
  'late-order': ['with an open order that comes too late', yellow],
  'needless-order': ['with an open order that is not needed', yellow],
  'over-limit': ['over the stock limit', yellow],
  'under-safety-stock': ['under the safety stock', yellow],
  warning: ['with a warning', yellow],
  'release-now': ['to release now', bold],
};

/** The message, with the flag that would settle it. */
export const advised = ({ kind, message, remedy }: Exception): string =>
  remedy ? withFlags({ code: kind, severity: 'warning', message, remedy }) : message;

const priced = (exception: Exception): string =>
  advised(exception) + (exception.cost ? ` (costs ${money(exception.cost)})` : '');

/** One item's order to release now, and what else needs attention. */
export function itemAttention(exceptions: readonly Exception[]): string {
  const release = exceptions.find(({ kind }) => kind === 'release-now');
  const others = exceptions.filter((exception) => exception !== release).map(priced);
  return [
    ...(others.length > 0 ? [listed(yellow('Needs attention'), others, { most: MOST_IN_FULL })] : []),
    ...(release ? [bold(`${printable(release.message.replace(/^r/, 'R'))}.`)] : []),
  ].join('\n\n');
}

/** The items with one kind of exception: how many, and the dearest few. */
interface Group extends Pick<Exception, 'kind'> {
  items: number;
  units: number;
  /** Of all its exceptions. */
  cost: number;
  dearest: Exception[];
}

const groupText = ({ kind, items, dearest }: Group): string => {
  const [title, colour] = TITLES[kind];
  if (kind === 'unfinished') return `  ${colour(`${counted(items, 'item')} ${title}`)}: the search was stopped early`;
  const options = { count: items, indent: '    ' };
  return listed(`  ${colour(`${counted(items, 'item')} ${title}`)}`, dearest.map(priced), options);
};

/** What a planner must act on among many items, in bounded memory. */
export class Attention implements Overview {
  private readonly groups = new Map<Exception['kind'], Group>();

  add(outcome: Outcome, name: string): void {
    const seen = new Set<Exception['kind']>();
    for (const exception of exceptionsOf(outcome)) {
      const { kind, cost = 0, quantity = 0, message } = exception;
      const group = this.groups.get(kind) ?? { kind, items: 0, units: 0, cost: 0, dearest: [] };
      this.groups.set(kind, group);
      group.cost += cost;
      if (seen.has(kind) && kind !== 'release-now') continue;
      seen.add(kind);
      group.items++;
      group.units += quantity;
      group.dearest.push({ ...exception, message: `${name}: ${message}` });
      group.dearest.sort(byUrgency).splice(MOST_LISTED);
    }
  }

  text(): string {
    const release = this.groups.get('release-now');
    const others = [...this.groups.values()].filter((group) => group !== release).sort(byUrgency);
    const attention =
      others.length > 0 ? [bold('Needs attention'), ...others.map(groupText)] : ['No item needs attention.'];
    if (!release) return attention.join('\n');
    const title = bold(`Release now: ${counted(release.items, 'order')}, for ${quantity(release.units)} units`);
    const orders = release.dearest.map(priced);
    return `${listed(title, orders, { count: release.items })}\n\n${attention.join('\n')}`;
  }
}
