// Which order lines count, by their status.
import { ChoiceError, pasted } from '../choice-error.js';
import { textOf } from '../decode/sheet.js';
import { isPlanned } from '../lexicon/headings.js';
import type { Column } from '../profile/columns.js';
import type { Block } from '../segment/regions.js';
import type { ReadOptions } from '../types.js';
import { counted, quote, some } from '../words.js';
import type { Holds, Layout } from './layout.js';
import type { PeriodColumn } from './period-column.js';
import { isType, type Mark, marksOf, type State, stateOf, statesOf } from './statuses.js';

/** In a web shop's list, "Name" is the order's. */
function orderColumn(columns: Column[]): Column | undefined {
  const free = columns.filter(({ kind }) => kind !== 'blank');
  return (
    free.find(({ role }) => role === 'order' || role === 'purchase') ??
    free.find(({ heading }) => /^name$/i.test(heading))
  );
}

/** A status in words that we do not know may mean closed. Codes are too likely to, unless others told already. */
function checkUnknown({ grid, rows }: Block, mark: Mark, hasTold: boolean, layout: Layout): void {
  const { index, name, role } = mark;
  if (mark.flag || isType(mark) || role === 'customer') return;
  const cells = [...new Set(rows.map((row) => grid.at(row, index)))].filter((cell) => cell !== undefined);
  const unknown = cells.filter((cell) => !stateOf(cell)).map(textOf);
  if (cells.length < 2 || unknown.length === 0) return;
  const listed = `${quote(name)} has ${some(unknown.map(quote))}`;
  if (!hasTold && unknown.length === cells.length && unknown.every((value) => value.length < 4)) {
    const values = [...unknown, name].map((value) => `${value}=ignore`);
    throw new ChoiceError(grid.sheetPlace, `${listed}, and some may mean closed`, { option: 'columns', values });
  }
  layout.warnings.push(
    `${listed}, and all were counted; ${pasted('columns', `${unknown.at(-1)}=ignore`)} leaves out those lines`,
  );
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
  block: Block,
  columns: Column[],
  holds: Holds,
  layout: Layout,
  { history, bucket }: ReadOptions,
  heads?: PeriodColumn['heads'],
): OpenLines {
  const { grid, rows } = block;
  const order = orderColumn(columns);
  const isForecast = columns.some(({ heading, kind, score }) => kind === 'numbers' && score > 1 && isPlanned(heading));
  const areOrders = holds !== 'demand' || !isForecast;
  const marks = marksOf(block, columns, areOrders);
  if (marks.length === 0) return { rows, returns: new Set() };
  const states = marks.map((mark) => statesOf(block, mark, holds, order, heads));
  const is = (at: number, state: State): boolean => states.some((column) => column[at] === state);
  const isStated = (row: number): boolean => marks.some(({ index }) => grid.at(row, index) !== undefined);
  const isFlagged = marks.every(({ flag }) => flag);
  const hasOpen = rows.some(
    (row, at) => states.every((column) => column[at] === 'open') && (isFlagged || isStated(row)),
  );
  const dropped: State[] = ['cancelled'];
  if (holds !== 'demand' || (hasOpen && !history)) dropped.push('done');
  if (holds === 'receipts' || (areOrders && rows.some((_, at) => !is(at, 'proposed') && !is(at, 'cancelled'))))
    dropped.push('proposed');
  const kept = rows.filter((_, at) => !dropped.some((state) => is(at, state)));
  const returns = new Set(rows.filter((_, at) => is(at, 'returned')));
  const telling = marks.filter((_, at) => states[at].some((state) => dropped.includes(state) || state === 'returned'));
  for (const { index } of telling) layout.roles.set(index, 'status');
  if (kept.length < rows.length) {
    const hasDrafts = dropped.includes('proposed') && states.some((column) => column.includes('proposed'));
    const others = [...(dropped.includes('done') ? ['closed'] : []), ...(hasDrafts ? ['draft'] : [])];
    const what = others.length > 0 ? `${others.join(', ')} or cancelled` : 'cancelled';
    const by = some(telling.map(({ name }) => quote(name)));
    layout.remarks.push(`${counted(rows.length - kept.length, `${what} line`)} left out, by ${by}`);
  }
  const hasTold = states.some((column) => column.some((state) => state !== 'open'));
  if (!history && (bucket || holds !== 'demand')) for (const mark of marks) checkUnknown(block, mark, hasTold, layout);
  if (!hasOpen && !history && holds === 'demand' && rows.some((_, at) => is(at, 'done')))
    layout.warnings.push(
      'every line is closed, and was read as demand all the same; if these are past sales, give --history',
    );
  return { rows: kept, returns };
}
