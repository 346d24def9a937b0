// Plans in a table: a list of lots, a list of orders, or a grid of items by periods.

import { NumberReader } from '../read/assemble/number-reader.js';
import { range } from '../read/collections.js';
import { type Cell, type Sheet, textOf } from '../read/decode/sheet.js';
import { refusal } from '../read/diagnostics.js';
import { Totals } from '../read/extract/totals.js';
import { roleOf } from '../read/lexicon/headings.js';
import { labelOf } from '../read/lexicon/labels.js';
import { Grid } from '../read/segment/grid.js';
import type { TableOptions } from '../read/types.js';
import type { Plan } from './plan.js';

const MOST_PREAMBLE = 50;

type Test = (cell: Cell) => boolean;

const matching =
  (pattern: RegExp): Test =>
  (cell) =>
    pattern.test(textOf(cell));
const isItem: Test = (cell) => roleOf(cell) === 'item';
const isTotalCell: Test = (cell) => roleOf(cell) === 'total';
const isLot: Test = (cell) => roleOf(cell) === 'production';
const isQuantity = matching(/^(order )?(qty|quantity)$/i);
const isRelease = matching(/^(release|start)( (date|period|week|month))?$/i);
const isDue = matching(/^(due|delivery|arrival)( (date|period|week|month))?$/i);
const isPeriod: Test = (cell) => roleOf(cell) === 'period' && !isDue(cell);

export interface PlanTable {
  plans: Plan[];
  /** Whether it lists orders, so that an item which it leaves out has none. */
  isOrders?: boolean;
  /** All the periods of a grid, whose plans name only those that have a lot. */
  gridPeriods?: string[];
}

/** Reads the figures of some columns, where a blank is 0. */
function figuresOf(grid: Grid, columns: number[], rows: number[], { decimal }: TableOptions) {
  const numbers = new NumberReader(() => rows.flatMap((row) => columns.map((column) => grid.at(row, column))), decimal);
  return (row: number, column: number): number =>
    grid.at(row, column) === undefined ? 0 : numbers.figure(grid, row, column, grid.at(row, column)).value;
}

/** A route's name, or each route with its quantity: "line 1: 40 | line 2: 25". */
function routesIn(text: string, lot: number): Map<string, number> {
  const parts = text.split(' | ').map((part) => /^(.*): ([\d.e+-]+)$/.exec(part));
  if (parts.length < 2 || parts.includes(null)) return new Map(text ? [[text, lot]] : []);
  return new Map(parts.map((part) => [part?.[1] as string, Number(part?.[2])]));
}

function listOf(sheet: Sheet, isFigure: Test, options: TableOptions): PlanTable | undefined {
  const isKey: Test = (cell) => [isItem, isRelease, isPeriod, isDue].some((test) => test(cell));
  const header = sheet.rows
    .slice(0, MOST_PREAMBLE)
    .findIndex((row) => row.some(isFigure) && (row.length === 1 || row.some(isKey)));
  if (header < 0) return undefined;
  const grid = new Grid(sheet);
  const headings = sheet.rows[header];
  const [lots, items, ...dates] = [isFigure, isItem, isRelease, isPeriod, isDue].map((test) =>
    headings.findIndex(test),
  );
  const periods = dates.find((column) => column >= 0) ?? -1;
  const rows = range(header + 1, sheet.rows.length).filter((row) => {
    // A line with a period of its own is an item's, whatever that item is called.
    const isTotal =
      isTotalCell(grid.at(row, periods)) || (isTotalCell(grid.at(row, items)) && grid.at(row, periods) === undefined);
    return !isTotal && (grid.at(row, lots) !== undefined || grid.at(row, periods) !== undefined);
  });
  const figureAt = figuresOf(grid, [lots], rows, options);
  const byItem = new Map<string, number[]>();
  for (const row of rows) if (!byItem.get(grid.text(row, items))?.push(row)) byItem.set(grid.text(row, items), [row]);
  const [routes, statuses] = [/^route$/i, /^status$/].map((pattern) => headings.findIndex(matching(pattern)));
  const isOrders = isRelease(headings[periods]);
  const plans = [...byItem].map(([name, lines]) => ({
    name: name || undefined,
    periods: periods < 0 ? undefined : lines.map((row) => grid.text(row, periods)),
    isByArrival: isDue(headings[periods]),
    addsUp: isOrders,
    isOverloaded: grid.text(lines[0], statuses) === 'overloaded',
    routes: () => lines.map((row) => routesIn(grid.text(row, routes), figureAt(row, lots))),
    lots: () => lines.map((row) => figureAt(row, lots)),
  }));
  return { plans, isOrders };
}

function gridOf(sheet: Sheet, options: TableOptions, isLabel: Test = (cell) => !!labelOf(cell)): PlanTable | undefined {
  const header = sheet.rows.slice(0, MOST_PREAMBLE).findIndex((row) => row.some(isItem) && row.some(isLabel));
  if (header < 0) return undefined;
  const grid = new Grid(sheet);
  const headings = sheet.rows[header];
  const items = headings.findIndex(isItem);
  const columns = range(items + 1, headings.length).filter((column) => isLabel(headings[column]));
  const named = range(header + 1, sheet.rows.length).filter((row) => grid.at(row, items) !== undefined);
  // An item may be called "Total". Its row is a total only if it adds up.
  const totals = new Totals((row) => columns.map((column) => grid.at(row, column)));
  const isSum = (row: number, at: number): boolean =>
    at > 0 && isTotalCell(grid.at(row, items)) && totals.isSumOf(row, named.slice(0, at));
  const rows = named.filter((row, at) => sheet.name === 'grid' || !isSum(row, at));
  const figureAt = figuresOf(grid, columns, rows, options);
  const plans = rows.map((row) => {
    const filled = columns.filter((column) => grid.at(row, column) !== undefined);
    return {
      name: grid.text(row, items),
      periods: filled.map((column) => grid.text(header, column)),
      lots: () => filled.map((column) => figureAt(row, column)),
    };
  });
  return { plans, gridPeriods: columns.map((column) => grid.text(header, column)) };
}

/** Our own workbook holds each plan three times, and a planner may have edited any of them. */
function withCopies(table: PlanTable, sheets: Sheet[], options: TableOptions): PlanTable {
  const [own, orders, grid] = ['plan', 'orders', 'grid'].map((name) => sheets.find((sheet) => sheet.name === name));
  const byName = (other: PlanTable | undefined) => other && new Map(other.plans.map((plan) => [plan.name, plan]));
  const arrivals = own && byName(listOf(own, matching(/^arrival$/), options));
  if (!own || !arrivals) return table;
  const copies = Object.entries({
    orders: orders && byName(listOf(orders, isQuantity, options)),
    grid: grid && byName(gridOf(grid, options, (cell) => cell !== undefined)),
  });
  const plans = table.plans.map((plan): Plan => {
    const written = arrivals.get(plan.name);
    if (!written || plan.isOverloaded) return plan;
    const others = copies.flatMap(([sheet, copy]) => (copy ? { sheet, plan: copy.get(plan.name) } : []));
    return { ...plan, copies: { arrivals: written.lots, others } };
  });
  return { plans };
}

export function plansOfTable(sheets: Sheet[], options: TableOptions): PlanTable {
  for (const sheet of sheets) {
    const table = listOf(sheet, isLot, options) ?? listOf(sheet, isQuantity, options);
    if (table) return sheet.name === 'plan' ? withCopies(table, sheets, options) : table;
  }
  for (const sheet of sheets) {
    const table = gridOf(sheet, options);
    if (table) return table;
  }
  throw refusal(
    'invalid-plan',
    '',
    'expected a table with the columns period and production, and item where there are several; or a row for each item, with a column for each period',
  );
}
