// One sheet to its layouts: which of its tables hold demand, and whose.
import { InputError } from '@lotwise/core';
import { ChoiceError } from '../choice-error.js';
import type { Cell } from '../decode/sheet.js';
import { textOf } from '../decode/sheet.js';
import { demandScore, isGiven } from '../lexicon/headings.js';
import { isNumeric, possibleValues } from '../lexicon/numbers.js';
import { columnsOf } from '../profile/columns.js';
import { type MarkedSheet, markedParts, rangeOf } from '../segment/corrections.js';
import { groupBy, range } from '../segment/grid.js';
import type { Block, SheetParts } from '../segment/regions.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { type Holds, hasDemand, type Layout, newLayout, type Setting } from './layout.js';
import { holdsIn, holdsOf, type Purpose } from './purpose.js';
import { blockLayout } from './shapes.js';

/** A table of demand, with what its own sheet adds to it. */
export interface DemandTable {
  layout: Layout;
  extras: Layout[];
  /** For an item that the table does not name. */
  name?: string;
}

export interface ReadSheet {
  sheet: MarkedSheet;
  name: string;
  tables: DemandTable[];
  /** Its settings, and its tables that hold no demand. */
  extras: Layout[];
  /** Why it could not be read. That matters only if the demand is nowhere else, or if it is meant for us. */
  error?: InputError;
  blocks: Block[];
}

export function hasFigures({ series }: Layout, isFigure = (cell: Cell): boolean => cell !== undefined): boolean {
  return series.some(
    ({ role, grid, line, positions }) => role === 'demand' && positions.some((at) => isFigure(grid.at(line, at))),
  );
}

export const isNotZero = (cell: Cell): boolean => possibleValues(cell)[0] !== 0;

export const itemsOf = ({ layout, name }: DemandTable): (string | undefined)[] => [
  ...new Set(layout.series.filter(({ role }) => role === 'demand').map(({ item }) => item ?? name)),
];

function placeOf(block: Block): string {
  const columns = columnsOf(block).map(({ index }) => index);
  return rangeOf(block, columns);
}

function layoutOf(block: Block, purpose: Purpose | undefined, named: Holds | undefined, options: ReadOptions): Layout {
  const holds = holdsIn(block, purpose, named);
  const layout = blockLayout(block, holds, options, purpose !== undefined && purpose !== 'demand');
  const { name } = block.grid.sheet;
  if (holds === 'receipts' && name !== undefined) layout.remarks.push(`open orders from sheet ${quote(name)}`);
  // Stock by period is a projection, and what starts it is not known.
  const isProjection =
    holds === 'initialInventory' &&
    (layout.timeline?.labels.length ?? 0) > 1 &&
    !/open|init|anfang|start|d[ée]part/i.test(name ?? '');
  return isProjection ? { ...newLayout('projection', block), ignored: [placeOf(block)] } : layout;
}

/** The settings on each table's own rows. One list that runs down from beside the first table is for them all. */
function settingsBeside(layouts: Layout[], settings: Setting[]): Setting[][] {
  const byLine = groupBy(settings, ({ line }) => line);
  const beside = layouts.map(({ block }) => {
    const { header, rows } = block as Block;
    return range(header < 0 ? rows[0] : header, rows[rows.length - 1] + 1).flatMap((line) => byLine.get(line) ?? []);
  });
  const roles = beside.flat().map(({ role }) => role);
  const isOneList = beside[0].length > 0 && new Set(roles).size === roles.length;
  const isSideBySide = new Set(layouts.map(({ block }) => block?.header)).size < layouts.length;
  return isOneList || isSideBySide ? layouts.map(() => []) : beside;
}

/** Records that are stacked each have their own name and settings. */
function stacked(layouts: Layout[], common: Layout, extras: Layout[]): DemandTable[] {
  const preambles = layouts.map(({ block }) => block?.preamble);
  const isEach = preambles.slice(1).some((preamble) => preamble?.settings.length || preamble?.name);
  const beside = settingsBeside(layouts, common.settings);
  const own = preambles.map((preamble, at) => [
    ...new Set([...(isEach ? (preamble?.settings ?? []) : []), ...beside[at]]),
  ]);
  const taken = new Set(own.flat());
  common.settings = common.settings.filter((setting) => !taken.has(setting));
  return layouts.map((layout, at) => {
    layout.settings.push(...own[at].map((setting) => ({ ...setting, item: undefined })));
    const title = preambles[at]?.title;
    const corners = new Set(layouts.length > 1 ? [layouts[0].corner, layouts[1].corner] : []);
    const name =
      preambles[at]?.name ??
      ((corners.size > 1 && layout.corner) || (demandScore(title) > 1 ? '' : textOf(title)) || undefined);
    return { layout, extras, name };
  });
}

function tablesOf(parts: SheetParts, layouts: Layout[], common: Layout): Pick<ReadSheet, 'tables' | 'extras'> {
  const extras = [common, ...layouts.filter((layout) => !hasDemand(layout))];
  const all = layouts.filter(hasDemand);
  const filled = all.filter((layout) => hasFigures(layout, isNumeric));
  const sure = filled.filter(({ isGuess, block }) => !isGuess && (block?.header ?? -1) >= 0);
  const kept = [sure, filled, all].find((some) => some.length > 0) ?? [];
  for (const layout of filled) if (!kept.includes(layout)) common.ignored.push(placeOf(layout.block as Block));
  if (kept.length < 2) return { tables: kept.map((layout) => ({ layout, extras, name: parts.name })), extras };
  const tables = stacked(kept, common, extras);
  const items = tables.flatMap(itemsOf);
  if (new Set(items).size === items.length) return { tables, extras };
  const values = kept.map(({ block }) => placeOf(block as Block));
  const { sheetPlace } = (kept[0].block as Block).grid;
  throw new ChoiceError(sheetPlace, 'several tables could hold the demand', { option: 'range', values });
}

const COLUMN_ROLES = { demandColumn: 'demand', periodColumn: 'period', itemColumn: 'item' };

/** The flags that name a column are the demand's. For a table beside it, `--column` does the same. */
function byColumn(error: InputError): InputError {
  const [choice] = error instanceof ChoiceError ? error.choices : [];
  const role = COLUMN_ROLES[choice?.option as keyof typeof COLUMN_ROLES];
  if (!role) return error;
  const values = choice.values.map((name) => `${name}=${role}`);
  return new ChoiceError(error.issues[0].field, (error as ChoiceError).question, { option: 'columns', values });
}

function readWith(
  sheet: MarkedSheet,
  parts: SheetParts,
  purpose: Purpose | undefined,
  options: ReadOptions,
): ReadSheet {
  const name = sheet.name ?? '';
  const common = { ...newLayout('settings'), settings: parts.settings, ignored: [...parts.ignored] };
  const { demandColumn, periodColumn, layout, ...general } = options;
  const named = holdsOf(sheet.name);
  const layouts: Layout[] = [];
  const failed: { block: Block; error: InputError }[] = [];
  const attempt = (block: Block, flags: ReadOptions): Layout | InputError => {
    try {
      return layoutOf(block, purpose, named, flags);
    } catch (error) {
      if (error instanceof InputError) return purpose && purpose !== 'demand' ? byColumn(error) : error;
      throw error;
    }
  };
  let hasMain = false;
  for (const block of parts.blocks) {
    // The flags are meant for the first table of demand, and for any like it.
    const first: Layout | InputError = attempt(block, hasMain ? { ...options, layout: undefined } : options);
    const read: Layout | InputError = first instanceof InputError && hasMain ? attempt(block, general) : first;
    if (read instanceof InputError) failed.push({ block, error: read });
    else layouts.push(read);
    hasMain ||= !(read instanceof InputError) && hasDemand(read) && !read.isGuess;
  }
  try {
    if (parts.question) throw parts.question;
    // Scratch work beside a good table need not make sense.
    const isScratch = ({ block }: { block: Block }): boolean =>
      hasMain &&
      !columnsOf(block).some(({ role, score }) => role === 'item' || score > 1) &&
      columnsOf(block)[0].index > 0 &&
      block.grid.sheet !== layouts.find(hasDemand)?.block?.grid.sheet;
    const fatal = failed.find((failure) => !isScratch(failure));
    if (fatal) throw fatal.error;
    common.ignored.push(...failed.map(({ block }) => placeOf(block)));
    return { sheet, name, blocks: parts.blocks, ...tablesOf(parts, layouts, common) };
  } catch (error) {
    if (error instanceof InputError) return { sheet, name, blocks: parts.blocks, tables: [], extras: [], error };
    throw error;
  }
}

/** The column flags are meant for the sheet of demand: a sheet of costs lacks those columns. */
export function readSheet(sheet: MarkedSheet, options: ReadOptions, purpose?: Purpose): ReadSheet {
  const parts = markedParts(sheet, options);
  const own = isGiven(sheet.role) || sheet.role === 'demand' ? sheet.role : purpose;
  const read = readWith(sheet, parts, own, options);
  const { demandColumn, periodColumn, itemColumn, ...general } = options;
  if (!read.error || (demandColumn ?? periodColumn ?? itemColumn) === undefined) return read;
  const retries = [{ ...general, itemColumn }, general].map((fewer) => readWith(sheet, parts, own, fewer));
  return retries.find(({ error, tables }) => !error && tables.length === 0) ?? read;
}
