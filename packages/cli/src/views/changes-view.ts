import type { ChangeLog, OrderChange } from '@lotwise/planning';
import { counted, quantity } from '../terminal/numbers.js';
import { bold } from '../terminal/style.js';
import { table } from '../terminal/table.js';

const MOST_ROWS = 15;
const KINDS = ['new', 'moved', 'resized', 'gone'] as const;

function orderText(order: OrderChange['before']): string {
  if (!order) return '-';
  const [release, , units, route] = order;
  return `${quantity(units)} in ${release}${route ? ` on ${route}` : ''}`;
}

/** "3 new, 1 moved; 40 orders are as they were." */
export function changesSummary(log: ChangeLog): string {
  const changes = log.changes();
  const count = (kind: OrderChange['kind']): number => changes.filter((change) => change.kind === kind).length;
  const { plans, unplanned } = log.now;
  if (plans.length === 0) return 'Nothing is planned, so nothing is compared with the previous plan.';
  const tally = KINDS.filter(count).map((kind) => `${quantity(count(kind))} ${kind}`);
  const kept = plans.reduce((sum, { orders }) => sum + orders.length, 0) - changes.filter(({ after }) => after).length;
  return [
    `Against the previous plan: ${tally.length > 0 ? `${tally.join(', ')}, ${quantity(kept)} unchanged` : 'no order changed'}.`,
    count('past') > 0
      ? `Its ${counted(count('past'), 'order')} of periods that are over should be released by now.`
      : '',
    unplanned.length > 0 ? `Not compared: ${counted(unplanned.length, 'item')} with no plan.` : '',
  ]
    .filter(Boolean)
    .join(' ');
}

/** The changes that are soonest, which are those to act on. */
export function changesView(log: ChangeLog): string {
  const changes = log.changes().filter(({ kind }) => kind !== 'past');
  if (changes.length === 0) return changesSummary(log);
  const columns = ['Item', 'Change', 'Release before', 'Release now'].map((heading) => ({
    heading,
    align: 'left' as const,
  }));
  const rows = changes
    .slice(0, MOST_ROWS)
    .map(({ item, kind, before, after }) => [item, kind, orderText(before), orderText(after)]);
  const more = changes.length - rows.length;
  return [
    bold('Changes'),
    changesSummary(log),
    table(columns, rows),
    ...(more > 0 ? [`and ${quantity(more)} later; the sheet "changes" of a workbook has all`] : []),
  ].join('\n');
}
