import { InputError } from '@lotwise/core';
import { refusal } from '../../fault.js';
import type { TableOptions } from '../../types.js';
import { quote } from '../../words.js';
import type { Sheet } from '../cells/sheet.js';
import { demandScore, isField, mentionsTotal, plain, roleOf, wordSet } from '../headings.js';
import { SHEETS_OF_NOTES } from '../vocabulary.js';
import { blockLayout } from './block-layout.js';
import { partsOf } from './blocks.js';
import { ask, named } from './columns.js';
import { hasDemand, type Layout, newLayout } from './layout.js';

/** A table of demand, with what its own sheet adds to it. */
export interface DemandTable {
  layout: Layout;
  extras: Layout[];
  /** For an item that the table does not name. */
  name?: string;
}

interface Workbook {
  tables: DemandTable[];
  /** Costs, limits and settings from the sheets that hold no demand. */
  shared: Layout[];
  ignored: string[];
}

const ASIDES = wordSet(SHEETS_OF_NOTES);

interface ReadSheet {
  name: string;
  layouts: Layout[];
  itemName?: string;
  /** Why it could not be read. That matters only if the demand is nowhere else, or if it is meant for us. */
  error?: InputError;
}

function readSheet(sheet: Sheet, options: TableOptions): ReadSheet {
  const name = sheet.name ?? '';
  const role = roleOf(name);
  const { blocks, settings, ignored, name: itemName } = partsOf(sheet);
  const layouts = [{ ...newLayout('settings'), settings, ignored }];
  try {
    for (const block of blocks) {
      const isFirst = !layouts.some(hasDemand);
      const { demandColumn, periodColumn, ...general } = options;
      layouts.push(blockLayout(block, isField(role) ? role : 'demand', isFirst ? options : general));
    }
    return { name, layouts, itemName };
  } catch (error) {
    if (error instanceof InputError) return { name, layouts: [], error };
    throw error;
  }
}

/** The column flags are meant for the sheet of demand: a sheet of costs lacks those columns. */
function readAnySheet(sheet: Sheet, options: TableOptions): ReadSheet {
  const read = readSheet(sheet, options);
  const { demandColumn, periodColumn, itemColumn, ...general } = options;
  if (!read.error || (demandColumn ?? periodColumn ?? itemColumn) === undefined) return read;
  const retries = [{ ...general, itemColumn }, general].map((fewer) => readSheet(sheet, fewer));
  return retries.find(({ error, layouts }) => !error && !layouts.some(hasDemand)) ?? read;
}

const holdsDemand = ({ layouts, error }: ReadSheet): boolean => error !== undefined || layouts.some(hasDemand);
const itemsOf = ({ layouts }: ReadSheet): (string | undefined)[] =>
  layouts.flatMap(({ series }) => series.filter(({ role }) => role === 'demand').map(({ item }) => item));

function isAside({ name, layouts, error }: ReadSheet): boolean {
  const isGuess = !error && layouts.every((layout) => layout.isGuess || !hasDemand(layout));
  return isGuess || mentionsTotal(name) || ASIDES.has(plain(name).replace(/\W/g, ''));
}

/** Several sheets of demand go together only where each has items of its own. */
function demandSheets(sheets: ReadSheet[], wanted: string | undefined): ReadSheet[] {
  const names = sheets.map(({ name }) => name);
  if (wanted !== undefined && names[0] !== '') {
    const chosen = named(sheets, wanted);
    if (chosen) return [chosen];
    throw ask('', `no sheet is called ${quote(wanted)}; there are`, 'sheet', names);
  }
  const all = sheets.filter(holdsDemand);
  const likely = all.filter((sheet) => !isAside(sheet));
  const found = likely.length > 0 ? likely : all;
  const called = found.filter(({ name }) => roleOf(name) === 'demand');
  const hasOwnItems = (sheet: ReadSheet): boolean => itemsOf(sheet).some((item) => item !== undefined);
  if (found.length <= 1) return found;
  if (called.length === 1 && !found.some(({ name }) => name !== called[0].name && demandScore(name) > 0)) return called;
  const items = found.flatMap((sheet) => itemsOf(sheet).map((item) => item ?? sheet.itemName ?? sheet.name));
  const isAlike = found.every((sheet) => hasOwnItems(sheet) === hasOwnItems(found[0]) && !sheet.error);
  if (isAlike && new Set(items).size === items.length && called.length === 0) return found;
  if (found.every(({ error }) => error)) throw found[0].error;
  throw ask(
    '',
    'several sheets could hold the demand',
    'sheet',
    found.map(({ name }) => name),
  );
}

/** Cells to layouts: which sheets hold demand, and which add costs and limits to it. */
export function workbookOf(sheets: Sheet[], options: TableOptions): Workbook {
  const shown = sheets.filter(({ isHidden, name }) => !isHidden || name === options.sheet);
  const read = shown.map((sheet) => readAnySheet(sheet, options));
  const chosen = demandSheets(read, options.sheet);
  const tables = chosen.flatMap(({ name, layouts, itemName, error }) => {
    if (error) throw error;
    const extras = layouts.filter((layout) => !hasDemand(layout));
    return layouts.filter(hasDemand).map((layout) => ({
      layout,
      extras,
      name: itemName ?? (read.filter(holdsDemand).length > 1 && demandScore(name) === 0 ? name : undefined),
    }));
  });
  const others = read.filter((sheet) => !chosen.includes(sheet));
  const isShared = (sheet: ReadSheet): boolean =>
    !holdsDemand(sheet) && sheet.layouts.some(({ series, settings }) => series.length + settings.length > 0);
  const unused = [...others.filter((sheet) => !isShared(sheet)), ...sheets.filter((sheet) => !shown.includes(sheet))];
  return {
    tables,
    shared: others.filter(isShared).flatMap(({ layouts }) => layouts),
    ignored: unused.flatMap(({ name }) => (name ? `sheet ${name}` : [])),
  };
}

/** The layouts of a file of costs and limits per item. */
export function itemLayouts(sheets: Sheet[], { decimal, dateOrder, itemColumn }: TableOptions): Layout[] {
  const read = sheets
    .filter(({ isHidden }) => !isHidden)
    .map((sheet) => readAnySheet(sheet, { decimal, dateOrder, itemColumn }));
  const layouts = read.flatMap((sheet) => sheet.layouts).filter((layout) => !hasDemand(layout));
  if (layouts.some(({ series, settings }) => series.length + settings.length > 0)) return layouts;
  throw (
    read.find(({ error }) => error)?.error ??
    refusal('', 'expected a column of items, and columns such as "Setup cost" or "Capacity"')
  );
}
