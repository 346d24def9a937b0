// Which order lines count, by their status.
import { distinct } from '../collections.js';
import { filled, textOf } from '../decode/sheet.js';
import { asRole, note, question, warning } from '../diagnostics.js';
import { isPlanned } from '../lexicon/demand-words.js';
import type { Holds } from '../lexicon/roles.js';
import { type Column, type Profile, withRole } from '../profile/columns.js';
import type { ReadOptions } from '../types.js';
import { counted, quote, quoted } from '../words.js';
import type { Layout } from './layout.js';
import { isType, type State, type StatusColumn, stateOf, statesOf, statusColumns } from './statuses.js';

/** A status in words that we do not know may mean closed. Codes are too likely to, unless others told already. */
function checkUnknown({ grid, rows }: Profile, status: StatusColumn, hasTold: boolean, layout: Layout): void {
  const { index, name, role } = status;
  if (status.flag || isType(status) || role === 'customer') return;
  const cells = filled(distinct(rows.map((row) => grid.at(row, index))));
  const unknown = cells.filter((cell) => !stateOf(cell)).map(textOf);
  if (cells.length < 2 || unknown.length === 0) return;
  const listed = `${quote(name)} has ${quoted(unknown)}`;
  const remedy = unknown.map((value) => asRole(value, 'ignore', 'to leave out those lines'));
  if (!hasTold && unknown.length === cells.length && unknown.every((value) => value.length < 4))
    throw question('unknown-status', grid.place(), `${listed}, and some may mean closed`, [
      ...remedy,
      asRole(name, 'ignore', 'to count all'),
    ]);
  layout.diagnostics.push(warning('unknown-status', grid.place(), `${listed}, and all were counted`, remedy));
}

export interface OpenLines {
  rows: number[];
  returns: Set<number>;
  /** Set where goods that go out are written with a minus. */
  isSigned?: boolean;
}

/**
 * Cancelled lines never count. Closed ones count where they are all there is, or in a history: they were sold.
 * `columns` are those that give neither the item nor the period.
 */
export function openLines(
  table: Profile,
  columns: Column[],
  holds: Holds,
  layout: Layout,
  { history, bucket }: ReadOptions,
  heads?: Map<number, number>,
): OpenLines {
  const { grid, rows } = table;
  // In a web shop's list, "Name" is the order's.
  const order = withRole(columns, 'order', 'purchase')[0] ?? columns.find(({ heading }) => /^name$/i.test(heading));
  const isForecast = columns.some(({ heading, kind, score }) => kind === 'numbers' && score > 1 && isPlanned(heading));
  const areOrders = holds !== 'demand' || !isForecast;
  const statuses = statusColumns(table, columns, areOrders);
  if (statuses.length === 0) return { rows, returns: new Set() };
  const states = statuses.map((status) => statesOf(table, status, holds, order, heads));
  const is = (at: number, state: State): boolean => states.some((column) => column[at] === state);
  const isStated = (row: number): boolean => statuses.some(({ index }) => grid.at(row, index) !== undefined);
  const isFlagged = statuses.every(({ flag }) => flag);
  const hasOpen = rows.some(
    (row, at) => states.every((column) => column[at] === 'open') && (isFlagged || isStated(row)),
  );
  const dropped: State[] = ['cancelled'];
  if (holds !== 'demand' || (hasOpen && !history)) dropped.push('done');
  if (holds === 'receipts' || (areOrders && rows.some((_, at) => !is(at, 'proposed') && !is(at, 'cancelled'))))
    dropped.push('proposed');
  const kept = rows.filter((_, at) => !dropped.some((state) => is(at, state)));
  const returns = new Set(rows.filter((_, at) => is(at, 'returned')));
  const telling = statuses.filter((_, at) =>
    states[at].some((state) => dropped.includes(state) || state === 'returned'),
  );
  for (const { index } of telling) layout.roles.set(index, 'status');
  if (kept.length < rows.length) {
    const hasDrafts = dropped.includes('proposed') && states.some((column) => column.includes('proposed'));
    const others = [...(dropped.includes('done') ? ['closed'] : []), ...(hasDrafts ? ['draft'] : [])];
    const what = others.length > 0 ? `${others.join(', ')} or cancelled` : 'cancelled';
    const by = quoted(telling.map(({ name }) => name));
    const message = `${counted(rows.length - kept.length, `${what} line`)} left out, by ${by}`;
    layout.diagnostics.push(note('closed-lines', grid.place(), message));
  }
  const hasTold = states.some((column) => column.some((state) => state !== 'open'));
  if (!history && (bucket || holds !== 'demand'))
    for (const status of statuses) checkUnknown(table, status, hasTold, layout);
  if (!hasOpen && !history && holds === 'demand' && rows.some((_, at) => is(at, 'done')))
    layout.diagnostics.push(
      warning('all-closed', grid.place(), 'every line is closed, and was read as demand all the same', [
        { option: 'history', value: true, purpose: 'if these are past sales' },
      ]),
    );
  return { rows: kept, returns };
}
