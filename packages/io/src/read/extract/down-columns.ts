import type { Cell } from '../decode/sheet.js';
import { isPlanned, isWeak } from '../lexicon/headings.js';
import { possibleValues } from '../lexicon/numbers.js';
import { ask, type Column, chosenColumn, isIndex, itemColumn, withoutCopies } from '../profile/columns.js';
import type { Block } from '../segment/regions.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { namesFields } from './across.js';
import { checkNoRecord } from './balance.js';
import { soleDemand } from './demand-choice.js';
import type { Layout } from './layout.js';
import { versionColumn } from './mixed-lines.js';
import type { PeriodColumn } from './period-column.js';
import { Totals } from './totals.js';
import { isItemAfterAll } from './weak-names.js';

/** What each column is, where periods run down. */
export interface Columns {
  periods?: PeriodColumn;
  items?: Column;
  /** The demand, or one column for each item. */
  main: Column[];
  namesItems: boolean;
  /** What has been delivered, cancelled or returned of the quantity ordered. */
  less?: Column[];
  /** Says what each line's figure is. */
  kinds?: Column;
}

/** A column "Type" that tells forecasts from orders holds key figures, which must not be summed. */
function typesForecast({ grid, rows }: Block, { role, index }: Column): boolean {
  return (
    role === 'status' &&
    rows.slice(0, 2_000).some((row) => /^(forecast|fcst|prognose|pr[ée]vision)/i.test(grid.text(row, index)))
  );
}

function withoutTotals(block: Block, columns: Column[]): Column[] {
  const totals = new Totals();
  return columns.filter(
    ({ heading, index }) =>
      !totals.isTotal(heading || undefined, () => block.rows.map((row) => block.grid.at(row, index))),
  );
}

/** Where periods repeat beside a column of text, that may name the items. */
function unnamedItems(
  { grid, rows }: Block,
  columns: Column[],
  periods: PeriodColumn,
  options: ReadOptions,
): undefined {
  const isFull = ({ index }: Column): boolean =>
    rows.filter((row) => grid.at(row, index) !== undefined).length > 0.8 * rows.length;
  const mayName = ({ role, kind }: Column): boolean =>
    role === 'location' || role === 'customer' || (kind === 'text' && (role === undefined || role === 'measure'));
  const texts = columns.filter((column) => mayName(column) && isFull(column));
  if (texts.length === 0) return undefined;
  const isInDoubt = !options.bucket && new Set(rows.map(periods.cellAt)).size <= 0.7 * rows.length;
  if (!isInDoubt && options.layout !== 'list') return undefined;
  const names = texts.map(({ name }) => name);
  throw ask(grid.sheetPlace, 'periods repeat, and no heading says which column names the item', 'itemColumn', names);
}

/** Of an order line, what is left to deliver counts. In a history, what was ordered does. */
function orderQuantity(
  block: Block,
  columns: Column[],
  isList: boolean,
  layout: Layout,
  options: ReadOptions,
): Partial<Columns> {
  const { grid, rows } = block;
  const numeric = columns.filter(({ kind }) => kind === 'numbers');
  const delivered = numeric.find(({ role }) => role === 'delivered');
  const opens = numeric.filter(({ role }) => role === 'open');
  // Beside what is outstanding, a "Qty. to ship" is only the next delivery.
  const open = opens.find(({ heading, isChosen }) => isChosen || !/to.(ship|receive)/i.test(heading)) ?? opens[0];
  const rivals = withoutCopies(
    block,
    numeric.filter(({ role }) => !role || role === 'demand'),
    ({ role }) => role === 'demand' && isList,
  );
  const isOrdered = !rivals.some(({ heading, score, isChosen }) => score > 1 && (isChosen || isPlanned(heading)));
  const at = (row: number, { index }: Column): number => possibleValues(grid.at(row, index))[0];
  const hasQuantity = rivals.some(({ score }) => score > 0);
  if (open && isOrdered && (!hasQuantity || (!options.history && rows.some((row) => at(row, open) > 0)))) {
    if (hasQuantity) layout.remarks.push(`quantities from ${quote(open.name)}`);
    return { main: [open] };
  }
  const demand = soleDemand(rivals, grid.sheetPlace, 'column', options, !isList);
  if (!demand) return delivered && rivals.length === 0 ? { main: [delivered] } : {};
  const less = numeric.filter(({ role }) => role === 'reversed' && !/\bnet/i.test(demand.heading));
  const isLeft = (row: number): boolean =>
    at(row, demand) > [delivered as Column, ...less].reduce((sum, column) => sum + at(row, column), 0);
  if (delivered && isOrdered && !options.history && rows.some(isLeft)) less.unshift(delivered);
  if (less.length === 0) return { main: [demand] };
  layout.remarks.push(`${quote(demand.name)} less ${less.map(({ name }) => quote(name)).join(' and ')}`);
  return { main: [demand], less };
}

/** Forecasting libraries call the figure "y", or "mean" between its bounds. */
function frameFigure(columns: Column[], isFrame: boolean): Column | undefined {
  const hasBounds = ['lower', 'upper'].every((side) => columns.some(({ role }) => role === side));
  const numeric = columns.filter(({ kind }) => kind === 'numbers');
  return numeric.find(
    ({ heading }) =>
      (isFrame && /^(y|target.value)$/i.test(heading)) || (hasBounds && /^(mean|median)$/i.test(heading)),
  );
}

/** The columns of figures, each an item. */
function itemColumns(block: Block, columns: Column[], layout: Layout, options: ReadOptions): Column[] {
  const { grid, rows, header } = block;
  const numeric = columns.filter((column) => column.kind === 'numbers' && !isIndex(block, column));
  const sure = numeric.filter(({ role }) => !role || role === 'demand');
  const hasBounds = ['lower', 'upper'].every((side) => numeric.some(({ role }) => role === side));
  const isItem = (column: Column): boolean => {
    const name = grid.at(header, column.index);
    if (sure.includes(column)) return true;
    if (sure.length === 0 || column.isChosen || !isWeak(name) || (hasBounds && sure.length === 1)) return false;
    const figures = rows.map((row) => grid.at(row, column.index));
    const doubt = { name, place: grid.place(header, column.index), figures, others: sure.length };
    return isItemAfterAll({ ...doubt, isHeaded: false, layout: 'columns' }, options, layout.warnings);
  };
  return withoutTotals(block, numeric.filter(isItem));
}

export function chooseColumns(
  block: Block,
  columns: Column[],
  periods: PeriodColumn | undefined,
  layout: Layout,
  options: ReadOptions,
): Columns {
  const timeless = columns.filter((column) => column !== periods?.column && column !== periods?.year);
  const named = itemColumn(block, timeless, options);
  const measure =
    periods &&
    (timeless.find((column) => column.kind === 'text' && (column.role === 'measure' || typesForecast(block, column))) ??
      (named && versionColumn(block, timeless, periods, named)));
  const namesKind = measure && block.rows.some((row) => block.grid.text(row, measure.index) === options.demandColumn);
  const chosen = namesKind ? undefined : chosenColumn(block, columns, options, 'demandColumn');
  const free = timeless.filter((column) => column !== chosen);
  if (options.layout === 'columns' && !chosen) {
    const main = itemColumns(block, free, layout, options);
    return { periods, main, namesItems: main.length > 1 || main[0]?.score === 0 };
  }
  const names = itemColumn(block, free, options);
  const rest = free.filter((column) => column !== names && !isIndex(block, column));
  const isRemark =
    names?.role === 'description' &&
    !names.isChosen &&
    options.itemColumn === undefined &&
    periods &&
    new Set(block.rows.map(periods.cellAt)).size === block.rows.length &&
    !options.bucket;
  const hasKinds =
    measure &&
    measure !== names &&
    (names || namesKind || /element/i.test(measure.heading) || namesFields(block, measure));
  const kinds = hasKinds ? measure : undefined;
  const figure = chosen ?? frameFigure(rest, /^ds$/i.test(periods?.column.heading ?? '') || names !== undefined);
  const rival = !chosen && figure && rest.find(({ heading }) => heading === 'yhat');
  if (rival)
    throw ask(block.grid.sheetPlace, 'several columns could be the demand', 'demandColumn', [figure.name, rival.name]);
  const { main, less } = figure
    ? { main: [figure], less: undefined }
    : orderQuantity(block, rest, names !== undefined, layout, options);
  const called = rest.filter(({ role }) => role === 'demand');
  const demand = main?.[0] ?? called[0];
  const items =
    (isRemark ? undefined : names) ?? (periods && !kinds ? unnamedItems(block, rest, periods, options) : undefined);
  if (demand) return { periods, items, main: [demand], namesItems: false, less, kinds };
  const figures = items || kinds ? rest.filter(({ role }) => !role) : rest;
  const all = itemColumns(block, figures, layout, options);
  // Under "d, K, h" stand a textbook's symbols, not three items.
  const hasSymbols = all.some(({ heading }) => /^(d|[dD]_?t)$/.test(heading));
  const hasBounds = rest.some((column) => column.role === 'lower' && !all.includes(column));
  if (all.length > 1 && (items || kinds || !periods || hasSymbols || hasBounds)) {
    const rivals = all.map(({ name }) => name);
    throw ask(block.grid.sheetPlace, 'no heading says which column is the demand', 'demandColumn', rivals);
  }
  const cellsOf = (at: number): Cell[] => block.rows.map((row) => block.grid.at(row, all[at].index));
  checkNoRecord(
    all.map(({ heading }) => heading),
    cellsOf,
    block.grid.sheetPlace,
    'columns',
  );
  return {
    periods,
    items,
    kinds,
    main: all,
    namesItems: !items && !kinds && (all.length > 1 || all[0]?.heading !== ''),
  };
}
