import type { ChoiceError } from '../choice-error.js';
import { type Cell, type Sheet, textOf } from '../decode/sheet.js';
import type { Setting } from '../extract/layout.js';
import { roleOf } from '../lexicon/headings.js';
import { isNumeric } from '../lexicon/numbers.js';
import type { ColumnRole } from '../table-options.js';
import { Grid, range } from './grid.js';
import { filled, isHeader, startsData } from './header.js';
import { filledColumns, nameIn, pairIn, settingsIn, settingsUnder } from './settings.js';
import { gapIn, masked } from './side-by-side.js';
import { endOf } from './table-end.js';

/** A table on a sheet. */
export interface Block {
  /** Its lines are the sheet's rows. */
  grid: Grid;
  /** The row of headings: −1 where there is none. */
  header: number;
  rows: number[];
  columns: number[];
  /** The roles that the user gave by column letter. */
  lettered?: Map<number, ColumnRole>;
  /** What stands between it and the table before. */
  preamble?: Preamble;
}

export interface Preamble {
  /** The item's name, where a line gives one. */
  name?: string;
  /** A lone cell over the headings. */
  title?: Cell;
  /** The settings from the name on, or else those of the last paragraph. */
  settings: Setting[];
}

export interface SheetParts {
  blocks: Block[];
  settings: Setting[];
  /** The item's name, where the settings give one. */
  name?: string;
  ignored: string[];
  /** What the user must say before the sheet can be read. */
  question?: ChoiceError;
}

/** A sheet with no table in this many filled rows is notes. */
const MOST_PREAMBLE = 200;
const LOOK_AHEAD = 40;
const MOST_SIDES = 12;

const isBlank = (row: Cell[]): boolean => row.every((cell) => cell === undefined);

/** Notes what a line outside any table gives. */
function notePreamble(
  grid: Grid,
  line: number,
  found: Setting[],
  name: string | undefined,
  preamble: Preamble,
  parts: SheetParts,
): void {
  const row = grid.sheet.rows[line];
  const isNewParagraph = line === 0 || isBlank(grid.sheet.rows[line - 1]);
  if (isNewParagraph && preamble.name === undefined && (name !== undefined || found.length > 0)) preamble.settings = [];
  preamble.settings.push(...found);
  parts.settings.push(...found);
  // A description after the code does not replace it.
  if (name && !(preamble.name && roleOf(filled(row)[0]) === 'description')) preamble.name = name;
  parts.name = preamble.name ?? parts.name;
  if (filled(row).length === 1 && found.length === 0 && name === undefined) [preamble.title] = filled(row);
  const used = new Set(found.map(({ position }) => position));
  filledColumns(row).forEach((column, at, columns) => {
    if (used.has(column) || (name !== undefined && at === 1)) return;
    const [heading, figure] = pairIn(row[column]);
    if (isNumeric(figure) && (name === undefined || at > 0)) parts.ignored.push(heading.trim());
    if (!isNumeric(row[column])) return;
    const label = at > 0 && !isNumeric(row[columns[at - 1]]) ? textOf(row[columns[at - 1]]) : '';
    if (label || at === 0) parts.ignored.push(label || grid.lineName(line));
  });
}

function addParts(sheet: Sheet, parts: SheetParts, depth: number): void {
  const grid = new Grid(sheet);
  const { rows } = sheet;
  const lines = range(0, rows.length).filter((line) => !isBlank(rows[line]));
  const side = depth < MOST_SIDES ? gapIn(grid, lines) : undefined;
  if (side !== undefined) {
    addParts(
      masked(sheet, (_, column) => column < side),
      parts,
      MOST_SIDES,
    );
    addParts(
      masked(sheet, (_, column) => column > side),
      parts,
      depth + 1,
    );
    return;
  }
  let preamble: Preamble = { settings: [] };
  let sides = depth;
  for (let at = 0, misses = 0; at < lines.length; ) {
    const line = lines[at++];
    if (misses > MOST_PREAMBLE) {
      parts.ignored.push(`rows ${line + 1} to ${rows.length}`);
      return;
    }
    const below = lines.slice(at, at + LOOK_AHEAD).map((other) => rows[other]);
    const beside = settingsIn(grid, line);
    const isSetting =
      beside.length > 0 && beside[0].position <= filledColumns(rows[line])[1 - Number(beside[0].text !== undefined)];
    const under = isSetting ? [] : settingsUnder(grid, line);
    const name = nameIn(grid, line);
    const own = beside.length > 0 ? rows[line].slice(0, beside[0].position - 1) : rows[line];
    const hasHeader = !isSetting && under.length === 0 && name === undefined && isHeader(own, below);
    if (!hasHeader && (isSetting || name !== undefined || !startsData(rows[line], below))) {
      notePreamble(grid, line, [...beside, ...under], name, preamble, parts);
      at += Number(under.length > 0);
      misses++;
      continue;
    }
    const end = endOf(grid, lines, at, hasHeader ? rows[line] : []);
    const data = lines
      .slice(hasHeader ? at : at - 1, end)
      .filter((other) => !hasHeader || rows[other].some((cell, column) => cell !== rows[line][column]));
    const all = hasHeader ? [line, ...data] : data;
    const gap = gapIn(grid, all);
    const width = gap ?? all.reduce((most, other) => Math.max(most, rows[other].length), 0);
    const inside = data.filter((other) => rows[other].some((cell, column) => cell !== undefined && column < width));
    parts.blocks.push({ grid, header: hasHeader ? line : -1, rows: inside, columns: range(0, width), preamble });
    if (gap !== undefined && sides++ < MOST_SIDES) {
      addParts(
        masked(sheet, (other, column) => other >= line && other <= lines[end - 1] && column > gap),
        parts,
        sides,
      );
    } else if (gap !== undefined) {
      const found = all.flatMap((other) => settingsIn(grid, other, gap));
      parts.settings.push(...found);
      preamble.settings.push(...found);
    }
    [at, misses, preamble] = [end, 0, { settings: [] }];
  }
}

/** Splits a sheet into its tables, and the settings and titles around them. */
export function partsOf(sheet: Sheet): SheetParts {
  const parts: SheetParts = { blocks: [], settings: [], ignored: [] };
  addParts(sheet, parts, 0);
  return parts;
}
