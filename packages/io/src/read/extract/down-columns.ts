import type { Cell } from '../decode/sheet.js';
import { askWhich, asRole, choices, note, question, warning } from '../diagnostics.js';
import { isPlanned, soleDemand } from '../lexicon/demand-words.js';
import { isWeak } from '../lexicon/headings.js';
import {
  type Column,
  chosenColumn,
  distinctTexts,
  holdsDates,
  isIndex,
  itemColumn,
  type Profile,
  withoutCopies,
  withRole,
} from '../profile/columns.js';
import type { ReadOptions } from '../types.js';
import { quote, quoted } from '../words.js';
import { checkNoRecord } from './balance.js';
import { namesFields } from './demand-choice.js';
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
function typesForecast({ grid, rows }: Profile, { role, index }: Column): boolean {
  return (
    role === 'status' &&
    rows.slice(0, 2_000).some((row) => /^(forecast|fcst|prognose|pr[ée]vision)/i.test(grid.text(row, index)))
  );
}

/** Where periods repeat beside a column of text, that may name the items. Lines are never summed over it unasked. */
function checkOneItem(
  table: Profile,
  columns: Column[],
  periods: PeriodColumn,
  layout: Layout,
  options: ReadOptions,
): void {
  const { grid, rows } = table;
  const mayName = (column: Column): boolean => {
    const { role, kind, index } = column;
    const isFree = kind === 'text' && [undefined, 'measure', 'family', 'class'].includes(role) && !holdsDates(column);
    if (!isFree && (options.bucket || (role !== 'location' && role !== 'customer'))) return false;
    const isFull = rows.filter((row) => grid.at(row, index) !== undefined).length > 0.8 * rows.length;
    return isFull && (!options.bucket || (distinctTexts(table, column, rows.length / 2)?.length ?? 0) > 1);
  };
  const names = columns.filter(mayName).map(({ name }) => name);
  if (names.length === 0) return;
  const remedy = choices('itemColumn', names);
  if (new Set(rows.map(periods.cellAt)).size <= 0.7 * rows.length || options.layout === 'list') {
    const message = `periods repeat, and no heading says which column names the item: ${quoted(names, 30)}`;
    const asOne = options.bucket ? [asRole(names[0], 'ignore', 'if it names no item')] : [];
    throw question('unnamed-items', grid.place(), message, [...remedy, ...asOne]);
  }
  if (options.bucket)
    layout.diagnostics.push(
      warning(
        'unnamed-items',
        grid.place(),
        `all lines were summed as one item, though ${quoted(names)} may name the items`,
        remedy,
      ),
    );
}

/** Of an order line, what is left to deliver counts. In a history, what was ordered does. `chosen` is the user's column. */
function orderQuantity(
  table: Profile,
  columns: Column[],
  chosen: Column | undefined,
  isList: boolean,
  layout: Layout,
  options: ReadOptions,
): Partial<Columns> {
  const { grid, rows } = table;
  const numeric = columns.filter(({ kind }) => kind === 'numbers');
  const [[delivered], [base], opens] = [
    withRole(numeric, 'delivered'),
    withRole(numeric, 'stockQuantity'),
    withRole(numeric, 'open'),
  ];
  // Beside what is outstanding, a "Qty. to ship" is only the next delivery.
  const open = opens.find(({ heading, isChosen }) => isChosen || !/to.(ship|receive)/i.test(heading)) ?? opens[0];
  const figures = numeric.filter(({ role }) => !role || role === 'demand');
  const rivals = chosen ? [chosen] : withoutCopies(table, figures, ({ role }) => role === 'demand' && isList);
  const isOrdered = !rivals.some(({ heading, score }) => score > 1 && isPlanned(heading)) && chosen?.role !== 'open';
  const hasQuantity = rivals.some(({ score }) => score > 0);
  const tell = (message: string): unknown => layout.diagnostics.push(note('order-quantity', grid.place(), message));
  const isOpen = (): boolean =>
    !options.history && !rivals.some(({ isChosen }) => isChosen) && rows.some((row) => grid.value(row, open.index) > 0);
  if (open && !chosen && isOrdered && (!hasQuantity || isOpen())) {
    if (hasQuantity) tell(`quantities from ${quote(open.name)}`);
    return { main: [open] };
  }
  const demand = chosen ?? soleDemand(rivals, grid.place(), 'column', options.history, !isList);
  if (!demand) return (delivered ?? base) && rivals.length === 0 ? { main: [delivered ?? base] } : {};
  const less = withRole(numeric, 'reversed').filter(() => !/\bnet/i.test(demand.heading));
  const isLeft = (row: number): boolean =>
    grid.value(row, demand.index) > [delivered, ...less].reduce((sum, { index }) => sum + grid.value(row, index), 0);
  if (delivered && isOrdered && !options.history && rows.some(isLeft)) less.unshift(delivered);
  if (less.length > 0) tell(`${quote(demand.name)} less ${less.map(({ name }) => quote(name)).join(' and ')}`);
  if (less.length > 0 || !base || chosen || demand.isChosen) return { main: [demand], less };
  tell(`quantities from ${quote(base.name)}`);
  return { main: [base] };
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
function itemColumns(table: Profile, columns: Column[], layout: Layout, options: ReadOptions): Column[] {
  const { grid, rows, header } = table;
  const numeric = columns.filter((column) => column.kind === 'numbers' && !isIndex(column));
  const sure = numeric.filter(({ role }) => !role || role === 'demand');
  const hasBounds = ['lower', 'upper'].every((side) => numeric.some(({ role }) => role === side));
  const isItem = (column: Column): boolean => {
    const name = grid.at(header, column.index);
    if (sure.includes(column)) return true;
    if (sure.length === 0 || column.isChosen || !isWeak(name) || (hasBounds && sure.length === 1)) return false;
    const figures = rows.map((row) => grid.at(row, column.index));
    const doubt = { name, place: grid.place(header, column.index), figures, others: sure.length };
    return isItemAfterAll({ ...doubt, isHeaded: false, layout: 'columns' }, options, layout.diagnostics);
  };
  const totals = new Totals((index) => rows.map((row) => grid.at(row, index)));
  return numeric.filter((column) => isItem(column) && !totals.isTotal(column.heading || undefined, column.index));
}

/** The column that says what each line's figure is, where a list has several key figures or versions. */
function measureColumn(table: Profile, columns: Column[], periods: PeriodColumn, items?: Column): Column | undefined {
  const isMeasure = (column: Column): boolean =>
    column.kind === 'text' && (column.role === 'measure' || typesForecast(table, column));
  return columns.find(isMeasure) ?? (items && versionColumn(table, columns, periods, items));
}

export function chooseColumns(
  table: Profile,
  periods: PeriodColumn | undefined,
  layout: Layout,
  options: ReadOptions,
): Columns {
  const { grid, rows } = table;
  const timeless = table.columns.filter((column) => column !== periods?.column && !periods?.others.includes(column));
  const measure = periods && measureColumn(table, timeless, periods, itemColumn(table, options, timeless));
  const namesKind = measure && rows.some((row) => grid.text(row, measure.index) === options.demandColumn);
  const chosen = namesKind ? undefined : chosenColumn(table, options, 'demandColumn');
  const free = timeless.filter((column) => column !== chosen);
  if (options.layout === 'columns' && !chosen) {
    const main = itemColumns(table, free, layout, options);
    return { periods, main, namesItems: main.length > 1 || main[0]?.score === 0 };
  }
  const names = itemColumn(table, options, free);
  const rest = free.filter((column) => column !== names && !isIndex(column));
  const isGiven = names?.isChosen || options.itemColumn !== undefined || options.bucket;
  const isRemark =
    names?.role === 'description' && !isGiven && periods && new Set(rows.map(periods.cellAt)).size === rows.length;
  const hasKinds =
    measure && measure !== names && (names || namesKind || /element/i.test(measure.heading) || namesFields(measure));
  const kinds = hasKinds ? measure : undefined;
  const ask = (message: string, rivals: Column[]): Error =>
    askWhich(
      'several-demands',
      grid.place(),
      message,
      'demandColumn',
      rivals.map(({ name }) => name),
    );
  const figure = chosen
    ? undefined
    : frameFigure(rest, /^ds$/i.test(periods?.column.heading ?? '') || names !== undefined);
  const rival = rest.find(({ heading }) => heading === 'yhat');
  if (figure && rival) throw ask('several columns could be the demand', [figure, rival]);
  const { main, less } = figure
    ? { main: [figure], less: [] }
    : orderQuantity(table, rest, chosen, names !== undefined, layout, options);
  const demand = main?.[0] ?? rest.find(({ role }) => role === 'demand');
  const items = isRemark ? undefined : names;
  if (!items && periods && !kinds) checkOneItem(table, rest, periods, layout, options);
  if (demand) return { periods, items, main: [demand], namesItems: false, less, kinds };
  const all = itemColumns(table, items || kinds ? rest.filter(({ role }) => !role) : rest, layout, options);
  // Under "d, K, h" stand a textbook's symbols, not three items.
  const hasSymbols = all.some(({ heading }) => /^(d|[dD]_?t)$/.test(heading));
  const hasBounds = rest.some((column) => column.role === 'lower' && !all.includes(column));
  if (all.length > 1 && (items || kinds || !periods || hasSymbols || hasBounds))
    throw ask('no heading says which column is the demand', all);
  const cellsOf = (at: number): Cell[] => rows.map((row) => grid.at(row, all[at].index));
  checkNoRecord(
    all.map(({ heading }) => heading),
    cellsOf,
    grid.place(),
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
