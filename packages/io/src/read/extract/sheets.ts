// A workbook's sheets: which hold the demand, and which add to it.
import { pasted } from '../choice-error.js';
import { refusal } from '../fault.js';
import { demandScore, isGiven, mentionsTotal, plain, roleOf, wordSet } from '../lexicon/headings.js';
import { SHEETS_OF_NOTES } from '../lexicon/vocabulary.js';
import { ask, named } from '../profile/columns.js';
import type { MarkedSheet } from '../segment/corrections.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { givesAnything, type Layout } from './layout.js';
import { holdsOf, mayBeDemand, mayBeSupply, mentionsOrders, type Purpose } from './purpose.js';
import { type DemandTable, hasFigures, isNotZero, itemsOf, type ReadSheet, readSheet } from './sheet-tables.js';

export interface Workbook {
  tables: DemandTable[];
  /** Costs, limits, stock and open orders from the sheets that hold no demand. */
  shared: Layout[];
  ignored: string[];
  warnings: string[];
}

const ASIDES = wordSet(SHEETS_OF_NOTES);

/** The sheet on which our own workbook describes a run. */
const isOurRecord = ({ name, rows }: MarkedSheet): boolean =>
  name === 'assumptions' && rows[0]?.join() === 'name,value,meaning';

const holdsDemand = ({ tables, error }: ReadSheet): boolean => error !== undefined || tables.length > 0;
const isSupply = ({ blocks }: ReadSheet): boolean => blocks.length > 0 && blocks.every(mayBeSupply);

function isAside(sheet: ReadSheet): boolean {
  const { name, tables, error, blocks } = sheet;
  const isIdle = !error && tables.every(({ layout }) => layout.isGuess || !hasFigures(layout, isNotZero));
  const isAlone = tables.length === 1 && tables[0].layout.series.every(({ item }) => item === undefined);
  // A sheet of one item may well have no demand.
  const isIdleItem = isAlone && !tables[0].layout.isGuess;
  const isOther = error !== undefined && (holdsOf(name) !== undefined || !blocks.some(mayBeDemand));
  return (
    (isIdle && !isIdleItem) ||
    isOther ||
    isSupply(sheet) ||
    mentionsTotal(name) ||
    ASIDES.has(plain(name).replace(/\W/g, ''))
  );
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
  const marked = all.filter(({ sheet }) => sheet.role === 'demand');
  const found = [marked, all.filter((sheet) => !isAside(sheet)), all].find((some) => some.length > 0) ?? [];
  const called = found.filter(({ name }) => roleOf(name) === 'demand');
  const hasOwnItems = ({ tables }: ReadSheet): boolean =>
    tables.some(({ layout }) => layout.series.some(({ item, role }) => item !== undefined && role === 'demand'));
  if (found.length <= 1) return found;
  if (called.length === 1 && !found.some(({ name }) => name !== called[0].name && demandScore(name) > 0)) return called;
  const items = found.flatMap(({ tables, name }) => tables.flatMap(itemsOf).map((item) => item ?? name));
  const isAlike = found.every((sheet) => hasOwnItems(sheet) === hasOwnItems(found[0]) && !sheet.error);
  if (isAlike && new Set(items).size === items.length && called.length === 0) return found;
  if (found.every(({ error }) => error)) throw found[0].error;
  const rivals = found.map(({ name }) => name);
  throw ask('', 'several sheets could hold the demand', 'sheet', rivals);
}

/** What is left of the options for a table that adds to the demand. */
export function asideOptions({ decimal, dateOrder, itemColumn }: ReadOptions): ReadOptions {
  return { decimal, dateOrder, itemColumn };
}

/** Cells to layouts. `isAlone` says that no other file could hold the demand. */
export function workbookOf(sheets: MarkedSheet[], options: ReadOptions, isAlone: boolean): Workbook {
  const shown = sheets.filter(
    (sheet) => (!sheet.isHidden || sheet.name === options.sheet) && sheet.role !== 'ignore' && !isOurRecord(sheet),
  );
  const wanted =
    options.sheet === undefined
      ? undefined
      : named(
          shown.map((sheet) => ({ sheet, name: sheet.name ?? '' })),
          options.sheet,
        )?.sheet;
  const isMain = (sheet: MarkedSheet): boolean => (wanted ? sheet === wanted : true);
  let read = shown.map((sheet) =>
    readSheet(
      sheet,
      isMain(sheet) ? options : { ...options, layout: undefined },
      sheet === wanted ? 'demand' : undefined,
    ),
  );
  if (options.layout && !wanted && read.length > 1) {
    // The layout is the demand's, so a sheet that reads as item data without it is that.
    const plainly = shown.map((sheet) => readSheet(sheet, { ...options, layout: undefined }));
    const isData = plainly.map((sheet) => !holdsDemand(sheet) && sheet.extras.some(givesAnything));
    if (isData.includes(false)) read = read.map((sheet, at) => (isData[at] ? plainly[at] : sheet));
  }
  // A workbook's only table is the demand, whatever its sheet is called.
  if (isAlone && !read.some(holdsDemand))
    read = shown.map((sheet) => readSheet(sheet, options, /purchase/i.test(sheet.name ?? '') ? undefined : 'demand'));
  const chosen = demandSheets(read, options.sheet);
  const isOneOfMany = read.filter(holdsDemand).filter((sheet) => !isSupply(sheet)).length > 1;
  const tables = chosen.flatMap(({ name, tables: own, error }) => {
    if (error) throw error;
    return own.map((table) => ({
      ...table,
      name: table.name ?? (isOneOfMany && demandScore(name) === 0 ? name : undefined),
    }));
  });
  const others = read
    .filter((sheet) => !chosen.includes(sheet))
    .map((sheet) =>
      isSupply(sheet) && !isGiven(sheet.sheet.role) ? readSheet(sheet.sheet, asideOptions(options), 'aside') : sheet,
    );
  const unreadable = others.find(
    (other) => other.error && (other.sheet.role !== undefined || holdsOf(other.name) === 'receipts' || isSupply(other)),
  );
  if (unreadable) throw unreadable.error;
  const shared = others.filter((sheet) => !holdsDemand(sheet) && sheet.extras.some(givesAnything));
  const used = new Set([...chosen, ...shared].map(({ sheet }) => sheet));
  const unused = sheets.filter((sheet) => !used.has(sheet) && sheet.name && sheet.rows.some((row) => row.length > 0));
  const orders = others.filter((sheet) => holdsDemand(sheet) && mentionsOrders(sheet.name));
  return {
    tables,
    shared: shared.flatMap(({ extras }) => extras),
    ignored: unused.map(({ name }) => `sheet ${name}`),
    warnings: orders.map(
      ({ name }) =>
        `sheet ${quote(name)} was ignored; if it holds customers' firm orders, give ${pasted('columns', `${name}=orders`)}`,
    ),
  };
}

const ITEM_DATA = 'expected a column of items, and columns such as "Setup cost" or "On hand"';
const PROJECTION = 'it holds stock by period, and a plan starts from one figure; give a column "On hand" for each item';
const EXPECTED: Partial<Record<Purpose, string>> = {
  receipts: 'expected open orders, under headings such as "Item", "Due date" and "Quantity"',
  orders: 'expected customers\' orders, under headings such as "Item", "Due date" and "Quantity"',
};

/** The layouts of a file that adds to the demand: item data, open orders or firm orders. */
export function sideLayouts(sheets: MarkedSheet[], purpose: Purpose, options: ReadOptions): Omit<Workbook, 'tables'> {
  const shown = sheets.filter(({ isHidden, role }) => !isHidden && role !== 'ignore');
  const isFor = ({ name = '' }: MarkedSheet): boolean =>
    purpose === 'receipts' ? holdsOf(name) === purpose : mentionsOrders(name) && !holdsOf(name);
  const meant = purpose !== 'aside' && shown.some(isFor) ? shown.filter(isFor) : shown;
  const read = meant.map((sheet) => readSheet(sheet, asideOptions(options), purpose));
  const useful = read.filter(({ extras }) => extras.some(givesAnything));
  const failed = read.find(({ error }) => error);
  if (useful.length === 0 || (failed && purpose !== 'aside')) {
    const isProjection = read.some(({ extras }) => extras.some(({ arrangement }) => arrangement === 'projection'));
    throw failed?.error ?? refusal('', isProjection ? PROJECTION : (EXPECTED[purpose] ?? ITEM_DATA));
  }
  const unused = sheets.filter((sheet) => sheet.name && !useful.some((other) => other.sheet === sheet));
  return {
    shared: useful.flatMap(({ extras }) => extras),
    ignored: unused.map(({ name }) => `sheet ${name}`),
    warnings: [],
  };
}
