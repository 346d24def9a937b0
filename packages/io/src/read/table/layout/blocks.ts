import { type Cell, type Sheet, textOf } from '../cells/sheet.js';
import { Grid, range } from '../grid.js';
import { roleOf } from '../headings.js';
import { isNumeric } from '../numbers.js';
import { filled, isHeader, isNewHeader, startsData, startsWithField } from './header.js';
import type { Setting } from './layout.js';
import { filledColumns, nameIn, settingsIn, settingsUnder } from './settings.js';

/** A table on a sheet. */
export interface Block {
  /** Its lines are the sheet's rows. */
  grid: Grid;
  /** The row of headings: −1 where there is none. */
  header: number;
  rows: number[];
  columns: number[];
}

interface SheetParts {
  blocks: Block[];
  settings: Setting[];
  /** The item's name, where the settings give one. */
  name?: string;
  ignored: string[];
}

/** A sheet with no table in this many filled rows is notes. */
const MOST_PREAMBLE = 200;

const isBlank = (row: Cell[]): boolean => row.every((cell) => cell === undefined);

/** The table ends at a blank column that has settings to its right. */
function widthOf(grid: Grid, top: number, rows: number[]): number {
  const lines = [top, ...rows.slice(0, 30)];
  const width = rows.reduce((most, row) => Math.max(most, grid.sheet.rows[row].length), grid.sheet.rows[top].length);
  const [start] = filledColumns(grid.sheet.rows[top]);
  const gap = range(start + 1, width).find((column) => lines.every((line) => grid.at(line, column) === undefined));
  return gap !== undefined && lines.some((line) => settingsIn(grid, line, gap).length > 0) ? gap : width;
}

/** Splits a sheet into its tables, and the settings and titles around them. */
export function partsOf(sheet: Sheet): SheetParts {
  const grid = new Grid(sheet);
  const { rows } = sheet;
  const lines = range(0, rows.length).filter((line) => !isBlank(rows[line]));
  const parts: SheetParts = { blocks: [], settings: [], ignored: [] };
  for (let at = 0, misses = 0; at < lines.length && misses < MOST_PREAMBLE; ) {
    const line = lines[at++];
    const below = lines.slice(at, at + 3).map((other) => rows[other]);
    const beside = settingsIn(grid, line);
    const isSetting =
      beside.length > 0 && beside[0].position <= filledColumns(rows[line])[1 - Number(beside[0].text !== undefined)];
    const under = isSetting ? [] : settingsUnder(grid, line);
    const name = nameIn(grid, line);
    const own = beside.length > 0 ? rows[line].slice(0, beside[0].position - 1) : rows[line];
    const hasHeader = !isSetting && under.length === 0 && name === undefined && isHeader(own, below);
    if (!hasHeader && (isSetting || name !== undefined || !startsData(rows[line], below))) {
      parts.settings.push(...beside, ...under);
      parts.name = name || parts.name;
      const [lead] = filled(rows[line]);
      if (beside.length + under.length === 0 && !roleOf(lead) && rows[line].some(isNumeric))
        parts.ignored.push(textOf(lead));
      at += Number(under.length > 0);
      misses++;
      continue;
    }
    const data = hasHeader ? [] : [line];
    for (; at < lines.length; at++) {
      const row = rows[lines[at]];
      const isApart = lines[at] > lines[at - 1] + 1 && data.length > 0;
      if (isApart && (isNewHeader(row, rows[line]) || (startsWithField(row) && settingsIn(grid, lines[at]).length > 0)))
        break;
      if (!hasHeader || row.some((cell, column) => cell !== rows[line][column])) data.push(lines[at]);
    }
    const width = widthOf(grid, line, data);
    for (const other of [line, ...data.slice(0, 30)]) parts.settings.push(...settingsIn(grid, other, width));
    const inside = data.filter((other) => rows[other].some((cell, column) => cell !== undefined && column < width));
    parts.blocks.push({ grid, header: hasHeader ? line : -1, rows: inside, columns: range(0, width) });
  }
  return parts;
}
