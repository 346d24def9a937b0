import type { TableOptions } from '../../types.js';
import type { Block } from './blocks.js';
import { ask, type Column, chosenColumn, isIndex, itemColumn } from './columns.js';
import { soleDemand } from './demand-choice.js';
import type { PeriodColumn } from './period-column.js';
import { Totals } from './totals.js';

/** What each column is, where periods run down. */
export interface Columns {
  periods?: PeriodColumn;
  items?: Column;
  /** The demand, or one column for each item. */
  main: Column[];
  namesItems: boolean;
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
  options: TableOptions,
): undefined {
  const isFull = ({ index }: Column): boolean =>
    rows.filter((row) => grid.at(row, index) !== undefined).length > 0.8 * rows.length;
  const texts = columns.filter((column) => column.kind === 'text' && isFull(column));
  if (options.bucket || texts.length === 0 || new Set(rows.map(periods.cellAt)).size > 0.7 * rows.length)
    return undefined;
  throw ask(
    grid.sheetPlace,
    'periods repeat, and no heading says which column names the item',
    'itemColumn',
    texts.map(({ name }) => name),
  );
}

export function chooseColumns(
  block: Block,
  columns: Column[],
  periods: PeriodColumn | undefined,
  options: TableOptions,
): Columns {
  const place = block.grid.sheetPlace;
  const chosen = chosenColumn(block, columns, options, 'demandColumn');
  const free = columns.filter((column) => column !== periods?.column && column !== periods?.year && column !== chosen);
  const names = itemColumn(block, free, options);
  const rest = free.filter(
    (column) => column !== names && (!column.role || column.role === 'demand') && !isIndex(block, column),
  );
  const numeric = rest.filter(({ kind }) => kind === 'numbers');
  const called = rest.filter(({ role, kind }) => role === 'demand' && kind !== 'numbers');
  const demand = chosen ?? soleDemand(numeric, place, 'column') ?? called[0];
  const isRemark =
    names?.role === 'description' &&
    options.itemColumn === undefined &&
    periods &&
    new Set(block.rows.map(periods.cellAt)).size === block.rows.length &&
    !options.bucket;
  const items = (isRemark ? undefined : names) ?? (periods && unnamedItems(block, rest, periods, options));
  if (demand) return { periods, items, main: [demand], namesItems: false };
  const main = withoutTotals(block, numeric);
  // Under "d, K, h" stand a textbook's symbols, not three items.
  const hasSymbols = main.some(({ heading }) => /^(d|[dD]_?t)$/.test(heading));
  if (main.length > 1 && (items || !periods || hasSymbols))
    throw ask(
      place,
      'no heading says which column is the demand',
      'demandColumn',
      main.map(({ name }) => name),
    );
  return { periods, items, main, namesItems: !items && (main.length > 1 || main[0]?.heading !== '') };
}
