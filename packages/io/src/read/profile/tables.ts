// The tables of all the files, each with its columns and with what the user says that it is.

import type { InputError } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { remembering } from '../collections.js';
import { columnLetters, textOf } from '../decode/sheet.js';
import { periodsAcross } from '../segment/header.js';
import type { SheetParts } from '../segment/regions.js';
import { sheetParts } from '../segment/sheet-parts.js';
import { sheetsCalled, splitReference } from '../sources/corrections.js';
import { isShown, type SourceFile, type SourceSheet } from '../sources/source-file.js';
import { kindCalled } from '../table-options.js';
import type { ReadOptions } from '../types.js';
import { baseName } from '../words.js';
import { type Column, columnsOf, itemColumn, type Profile, periodCertainty } from './columns.js';

/** A sheet, with what stands around its tables. */
export interface Page extends Omit<SheetParts, 'regions'> {
  file: SourceFile;
  sheet: SourceSheet;
  /** The kind that the user gave the whole sheet. */
  declared?: string;
  question?: InputError;
}

export interface Table extends Profile {
  page: Page;
  /** Names it in the option `kinds`. */
  key: string;
  /** Its cells, headings included: B4:N60. */
  range: string;
  /** Its own title, its sheet's name, and the name of a file that has no other sheet. */
  titles: string[];
  /** The kind that the user gave it. */
  declared?: string;
}

/** So many lines show which items a table is about. */
const SAMPLE = 5_000;

/** The sheet on which our own workbook describes a run. */
const isOurRecord = ({ name, rows }: SourceSheet): boolean =>
  name === 'assumptions' && rows[0]?.join() === 'name,value,meaning';

function tablesOn(file: SourceFile, sheet: SourceSheet, options: ReadOptions): { page: Page; tables: Table[] } {
  const { regions, ...parts } = sheetParts(sheet, sheet.area, options);
  const page = { ...parts, file, sheet };
  const stem = baseName(file.name ?? '').replace(/\.\w+$/, '');
  const names = [sheet.name, file.sheets.length === 1 && stem.replace(/[\d\s_-]+/g, ' ').trim()];
  const tables = regions.flatMap((region): Table | [] => {
    const { header, rows, preamble } = region;
    const columns = columnsOf(region, sheet.lettered);
    if (columns.length === 0 || rows.length === 0) return [];
    const corner = `${columnLetters(columns[0].index)}${(header < 0 ? rows[0] : header) + 1}`;
    const range = `${corner}:${columnLetters(columns[columns.length - 1].index)}${rows[rows.length - 1] + 1}`;
    const key = regions.length > 1 || !sheet.title ? `${sheet.title}!${corner}` : sheet.title;
    const titles = [textOf(preamble.title), ...names].filter((title) => typeof title === 'string' && title !== '');
    return { ...region, columns, page, key, range, titles: titles as string[] };
  });
  return { page, tables };
}

/** The keys of the first names in a column. */
export const keysIn = ({ grid, rows }: Profile, { index }: Column): Set<string> =>
  new Set(rows.slice(0, SAMPLE).flatMap((row) => itemKey(grid.text(row, index)) || []));

/** The column that names a table's items, by its heading or as the first beside a run of periods. */
export function namingColumn(table: Profile): Column | undefined {
  const isWide = periodsAcross(table.grid.sheet.rows[table.header] ?? []).certainty > 0;
  return itemColumn(table, {}) ?? (isWide && table.columns[0].kind === 'text' ? table.columns[0] : undefined);
}

/** Under any heading, a column that lists the items of another table names the items of its own. */
function withSharedItems(tables: Table[]): Table[] {
  const own = tables.map(namingColumn);
  const keys = tables.map((table, at) => (tables.length > 1 && own[at] ? keysIn(table, own[at]) : new Set()));
  const known = new Map<unknown, number>();
  for (const key of keys.flatMap((some) => [...some])) known.set(key, (known.get(key) ?? 0) + 1);
  const textsOf = remembering((table: Table) =>
    table.columns.slice(0, 30).flatMap((column) => (column.kind === 'text' ? [keysIn(table, column)] : [])),
  );
  return tables.map((table, at) => {
    // A part's code may stand only in a bill, whose columns have no role yet.
    const isElsewhere = (key: string): boolean =>
      own[at]?.role === 'description' &&
      tables.some((other) => other !== table && textsOf(other).some((some) => some.has(key)));
    const isKnown = (column: Column): boolean => {
      const names = [...keysIn(table, column)];
      // Small numbers are in any table by chance.
      const shared = names.filter(
        (key) => ((known.get(key) ?? 0) > Number(keys[at].has(key)) || isElsewhere(key)) && !/^[\d.,]{1,3}$/.test(key),
      );
      return 2 * shared.length > names.length;
    };
    if (known.size === 0 || own[at]?.isChosen || (own[at] && isKnown(own[at]))) return table;
    const mayName = (column: Column): boolean =>
      column.role
        ? column.role === 'item' || column.role === 'description'
        : column.score === 0 && periodCertainty(column) < 2;
    const found = table.columns.slice(0, 30).find((column) => column !== own[at] && mayName(column) && isKnown(column));
    const columns = table.columns.map(
      (column): Column => (column === found ? { ...column, role: 'item', isChosen: true } : column),
    );
    return { ...table, columns };
  });
}

/** `stale` has the keys of the option `kinds` that name nothing. */
export function tablesOf(
  files: SourceFile[],
  options: ReadOptions,
): { pages: Page[]; tables: Table[]; stale: string[] } {
  const kinds = Object.entries(options.kinds ?? {}).map(([key, kind]) => {
    const [title, corner] = splitReference(key);
    const whole = sheetsCalled(files, key);
    const isOfTable = whole.length === 0 && title !== undefined;
    const sheets = isOfTable ? sheetsCalled(files, title) : whole;
    return { key, kind: kindCalled(kind), sheets, corner: isOfTable ? corner.split(':')[0].toUpperCase() : '' };
  });
  const isWanted = (sheet: SourceSheet): boolean =>
    (isShown(sheet) && !isOurRecord(sheet)) || kinds.some(({ sheets }) => sheets.length === 1 && sheets[0] === sheet);
  const found = files.flatMap((file) => file.sheets.filter(isWanted).map((sheet) => tablesOn(file, sheet, options)));
  const stale = kinds.filter(({ kind, sheets, corner }) => {
    const own = found.filter(({ page }) => sheets.includes(page.sheet));
    const tables = own
      .flatMap((sheet) => sheet.tables)
      .filter(({ range }) => !corner || range.startsWith(`${corner}:`));
    for (const part of [...tables, ...(corner ? [] : own.map(({ page }) => page))]) part.declared = kind;
    return (corner ? tables : sheets).length === 0;
  });
  const tables = withSharedItems(found.flatMap((sheet) => sheet.tables));
  return { pages: found.map(({ page }) => page), tables, stale: stale.map(({ key }) => key) };
}
