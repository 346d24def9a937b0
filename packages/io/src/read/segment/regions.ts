// Splits a sheet into its tables, and the settings and titles around them.
import { range } from '../collections.js';
import { type Cell, filled, isBlank, type Sheet, textOf } from '../decode/sheet.js';
import { roleOf } from '../lexicon/headings.js';
import { isNumeric } from '../lexicon/numbers.js';
import { Grid, type SettingCell } from './grid.js';
import { isHeader, startsData } from './header.js';
import { filledColumns, nameIn, pairIn, settingsIn, settingsUnder } from './settings.js';
import { gapIn, masked } from './side-by-side.js';
import { endOf } from './table-end.js';

/** Where a table lies on a sheet. */
export interface Region {
  /** Its lines are the sheet's rows. */
  grid: Grid;
  /** The row of headings: −1 where there is none. */
  header: number;
  rows: number[];
  width: number;
  preamble: Preamble;
}

/** What stands between a table and the one before. */
export interface Preamble {
  /** The item's name, where a line gives one. */
  name?: string;
  /** A lone cell over the headings. */
  title?: Cell;
  /** The text of each line, the nearest first. */
  lines: string[];
  /** The settings from the name on, or else those of the last paragraph. */
  settings: SettingCell[];
}

export interface SheetParts {
  regions: Region[];
  settings: SettingCell[];
  /** The item's name, where the settings give one. */
  name?: string;
  /** The figures outside any table that are no setting. */
  unused: string[];
}

/** A sheet with no table in this many filled rows is notes. */
const MOST_PREAMBLE = 200;
const LOOK_AHEAD = 40;
const MOST_SIDES = 12;

/** Notes what a line outside any table gives. */
function notePreamble(
  grid: Grid,
  line: number,
  found: SettingCell[],
  name: string | undefined,
  preamble: Preamble,
  parts: SheetParts,
): void {
  const row = grid.sheet.rows[line];
  const isNewParagraph = line === 0 || isBlank(grid.sheet.rows[line - 1]);
  if (isNewParagraph && preamble.name === undefined && (name !== undefined || found.length > 0)) preamble.settings = [];
  preamble.lines.unshift(filled(row).map(textOf).join(' '));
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
    if (isNumeric(figure) && (name === undefined || at > 0)) parts.unused.push(heading.trim());
    if (!isNumeric(row[column])) return;
    const label = at > 0 && !isNumeric(row[columns[at - 1]]) ? textOf(row[columns[at - 1]]) : '';
    if (label || at === 0) parts.unused.push(label || grid.lineName(line));
  });
}

function addParts(sheet: Sheet, parts: SheetParts, depth: number): void {
  const grid = new Grid(sheet);
  const { rows } = sheet;
  const lines = range(0, rows.length).filter((line) => !isBlank(rows[line]));
  const side = depth < MOST_SIDES ? gapIn(grid, lines) : undefined;
  if (side !== undefined) {
    const [left, right] = [masked(sheet, (_, column) => column < side), masked(sheet, (_, column) => column > side)];
    addParts(left, parts, MOST_SIDES);
    addParts(right, parts, depth + 1);
    return;
  }
  let preamble: Preamble = { lines: [], settings: [] };
  let sides = depth;
  for (let at = 0, misses = 0; at < lines.length; ) {
    const line = lines[at++];
    if (misses > MOST_PREAMBLE) {
      parts.unused.push(`rows ${line + 1} to ${rows.length}`);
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
    const inside =
      gap === undefined
        ? data
        : data.filter((other) => rows[other].some((cell, column) => cell !== undefined && column < width));
    parts.regions.push({ grid, header: hasHeader ? line : -1, rows: inside, width, preamble });
    if (gap !== undefined && sides++ < MOST_SIDES) {
      const right = masked(sheet, (other, column) => other >= line && other <= lines[end - 1] && column > gap);
      addParts(right, parts, sides);
    } else if (gap !== undefined) {
      const found = all.flatMap((other) => settingsIn(grid, other, gap));
      parts.settings.push(...found);
      preamble.settings.push(...found);
    }
    [at, misses, preamble] = [end, 0, { lines: [], settings: [] }];
  }
}

export function partsOf(sheet: Sheet): SheetParts {
  const parts: SheetParts = { regions: [], settings: [], unused: [] };
  addParts(sheet, parts, 0);
  return parts;
}
