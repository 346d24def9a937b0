// The list of orders as a table for the grid.

import { format } from '@lotwise/io/charts';
import type { PlannedOrder } from '@lotwise/io/write';
import type { Cell, Column, Table } from '../grid/model.js';
import type { Line, Plans } from '../solving/lines.js';
import { MEASURES, routeLotCell } from './measures.js';
import { nameCell } from './name-cell.js';
import { matcher, searchTextOf } from './search.js';

export interface OrderRow {
  line: Line;
  /** The period of release. */
  t: number;
  /** Absent for a firm lot of 0, and for a firm lot of an item that has no plan. */
  order?: PlannedOrder;
}

export interface Listing {
  scope: 'now' | 'all';
  search: string;
  sortBy: string;
  isDescending: boolean;
}

interface OrderColumn extends Column {
  cell(row: OrderRow): Cell;
  compare(a: OrderRow, b: OrderRow): number;
  /** Absent for a column that every list has. */
  suits?(rows: OrderRow[]): boolean;
  total?(rows: OrderRow[]): string;
}

const collator = new Intl.Collator('en', { numeric: true });
const dueOf = ({ line, t }: OrderRow): number => t + (line.instance?.leadTime ?? 0);
const quantityOf = ({ line, t, order }: OrderRow): number => order?.quantity ?? line.instance?.firmLots?.[t] ?? 0;
const costOf = ({ order }: OrderRow): number => order?.cost ?? 0;
const sum = (rows: OrderRow[], figure: (row: OrderRow) => number) => rows.reduce((all, row) => all + figure(row), 0);

const sourceOf = ({ order }: OrderRow): string =>
  order?.supplier ?? order?.route?.name ?? order?.route?.uses[0]?.[0] ?? '';

export function lotCellOf({ line, t, order }: OrderRow): Cell {
  const route = line.entry.ownPlan ? undefined : order?.route?.name;
  return route === undefined ? MEASURES.lots.cell(line, t) : routeLotCell(line, t, route);
}

const COLUMNS: OrderColumn[] = [
  {
    heading: 'Item',
    grow: 3,
    isText: true,
    cell: ({ line }) => nameCell(line),
    compare: (a, b) => collator.compare(a.line.entry.key, b.line.entry.key),
    total: () => 'Total',
  },
  {
    heading: 'Quantity',
    cell: lotCellOf,
    compare: (a, b) => quantityOf(a) - quantityOf(b),
    total: (rows) => format.quantity(sum(rows, ({ order }) => order?.quantity ?? 0)),
  },
  // The rows come in order of release.
  { heading: 'Release', isText: true, cell: ({ line, t }) => ({ text: line.labels[t] }), compare: () => 0 },
  {
    heading: 'Due',
    isText: true,
    cell: (row) => ({ text: row.line.labels[dueOf(row)] ?? String(row.order?.due ?? 'later') }),
    compare: (a, b) => dueOf(a) - dueOf(b),
  },
  {
    heading: 'Where',
    isText: true,
    cell: (row) => ({ text: sourceOf(row) }),
    compare: (a, b) => collator.compare(sourceOf(a), sourceOf(b)),
    suits: (rows) => new Set(rows.map(sourceOf)).size > 1 || rows.some(({ order }) => order?.supplier),
  },
  {
    heading: 'Cost',
    cell: ({ line, order }) =>
      order
        ? { text: format.money(order.cost), value: order.cost }
        : line.isReleasable
          ? { text: '' }
          : { text: 'no plan', class: 'short' },
    compare: (a, b) => costOf(a) - costOf(b),
    total: (rows) => format.money(sum(rows, costOf)),
  },
];

/** Every firm lot is listed, even one of 0 or one that leaves its item with no plan, so that it can be freed again. */
function rowsOf(line: Line): OrderRow[] {
  const rows: OrderRow[] = line.orders.map((order) => ({ line, t: order.releaseIndex, order }));
  if (line.entry.ownPlan) return rows;
  for (const [t, lot] of line.instance?.firmLots?.entries() ?? []) {
    if (lot !== null && !rows.some((row) => row.t === t)) rows.push({ line, t });
  }
  return rows;
}

export function listOrders({ shown, catalogue }: Plans, { scope, search, sortBy, isDescending }: Listing): OrderRow[] {
  const matches = matcher(search);
  const periods = new Map(catalogue.periods.map((label): [string, OrderRow[]] => [label, []]));
  for (const line of shown) {
    if (!line.isListed) continue;
    for (const row of rowsOf(line)) {
      const isFound = search === '' || matches(`${searchTextOf(line)} ${sourceOf(row)}`);
      if (isFound && (scope === 'all' || row.t === 0)) periods.get(line.labels[row.t])?.push(row);
    }
  }
  const sorted = [...periods.values()].flat().sort(COLUMNS.find(({ heading }) => heading === sortBy)?.compare);
  return isDescending ? sorted.reverse() : sorted;
}

export function ordersTable(plans: Plans, rows: OrderRow[], listing: Listing, onSort: (by: Listing) => void): Table {
  const columns = COLUMNS.filter(({ suits }) => suits?.(rows) ?? true);
  const totals = columns.map(({ total }) => total?.(rows) ?? '');
  return {
    columns: columns.map(({ heading, grow, isText }) => {
      const isSorted = heading === listing.sortBy;
      const sorted = listing.isDescending ? 'descending' : 'ascending';
      const next = { ...listing, sortBy: heading, isDescending: isSorted ? !listing.isDescending : !isText };
      return { heading, grow, isText, sorted: isSorted ? sorted : undefined, onSort: () => onSort(next) };
    }),
    rowCount: rows.length,
    rowKey(at) {
      const { line, t, order } = rows[at];
      return JSON.stringify([line.entry.key, line.labels[t], order?.route?.name]);
    },
    cell(at, column) {
      const { line } = rows[at];
      const cell = columns[column].cell(rows[at]);
      return line === plans.lines[line.index] ? cell : { ...cell, class: `${cell.class} stale` };
    },
    totals: [(column) => ({ text: totals[column] })],
  };
}
