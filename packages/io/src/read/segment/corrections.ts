// What the user says of a table: where it lies (--range), and what its columns hold (--column).

import { type Cell, columnIndex, columnLetters, type Sheet, textOf } from '../decode/sheet.js';
import { refusal } from '../fault.js';
import { roleOf } from '../lexicon/headings.js';
import { type ColumnRole, roleCalled } from '../table-options.js';
import type { ReadOptions, TableOptions } from '../types.js';
import { loose, quote } from '../words.js';
import { Grid, range } from './grid.js';
import { isHeader, startsData } from './header.js';
import { inOneTier } from './key-figures.js';
import { type Block, partsOf, type SheetParts } from './regions.js';
import { masked } from './side-by-side.js';

export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface MarkedSheet extends Sheet {
  /** Its name, or its file's where it has none. */
  title?: string;
  /** What the user says that the whole sheet holds. */
  role?: ColumnRole;
  lettered?: Map<number, ColumnRole>;
  area?: Area;
}

const AREA = /^\$?([a-z]{1,3})\$?(\d*):\$?([a-z]{1,3})\$?(\d*)$/i;
const LETTERS = /^[A-Z]{1,3}$/;

/** "Plan!B4" as its sheet and the rest. */
export function splitReference(reference: string): [sheet: string | undefined, rest: string] {
  const at = reference.lastIndexOf('!');
  return [at < 0 ? undefined : reference.slice(0, at).replace(/^'(.*)'$/, '$1'), reference.slice(at + 1).trim()];
}

export function areaOf(cells: string): Area {
  const [, left, top, right, bottom] = AREA.exec(cells) ?? [];
  const area = left && {
    top: Number(top || 1) - 1,
    left: columnIndex(left),
    bottom: bottom ? Number(bottom) - 1 : Number.POSITIVE_INFINITY,
    right: columnIndex(right),
  };
  if (area && area.top >= 0 && area.top <= area.bottom && area.left <= area.right) return area;
  throw refusal('--range', `expected cells such as B4:N60, from the top left to the bottom right, got ${quote(cells)}`);
}

export function rangeOf({ grid, header, rows }: Block, columns: number[]): string {
  const [top, bottom] = [header < 0 ? rows[0] : header, rows[rows.length - 1]];
  const cells = `${columnLetters(Math.min(...columns))}${top + 1}:${columnLetters(Math.max(...columns))}${bottom + 1}`;
  return grid.sheet.name === undefined ? cells : `${grid.sheet.name}!${cells}`;
}

/** Gives headings, labels and sheets the roles in `columns`, in place. Tells which keys named something. */
export function markColumns(
  sheets: MarkedSheet[],
  { columns = {} }: TableOptions,
  main: MarkedSheet | undefined,
): string[] {
  const named = new Map(Object.entries(columns).map(([key, role]) => [loose(key), { key, role: roleCalled(role) }]));
  if (named.size === 0) return [];
  const found = new Set<string>();
  const hasCodes = [...named.keys()].some((key) => /^\d+$/.test(key));
  const marked = new Map<Cell, Cell>();
  const mark = (cell: Cell): Cell => {
    const given = named.get(loose(textOf(cell)));
    if (given) found.add(given.key);
    return given ? { text: textOf(cell), role: given.role } : cell;
  };
  for (const sheet of sheets) {
    const whole = named.get(loose(sheet.title ?? ''));
    if (whole) found.add(whole.key);
    sheet.role = whole?.role;
    // A number is a label only as the code of a status.
    const statuses = new Set<number>();
    for (const row of sheet.rows) {
      for (let at = 0; at < row.length; at++) {
        const cell = row[at];
        const isNumber = typeof cell === 'number' || (typeof cell === 'string' && /^[\d.,]+$/.test(cell));
        if (isNumber ? !statuses.has(at) : typeof cell !== 'string') continue;
        if (hasCodes && roleOf(cell) === 'status') statuses.add(at);
        if (!marked.has(cell)) marked.set(cell, mark(cell));
        row[at] = marked.get(cell);
      }
    }
  }
  for (const { key, role } of named.values()) {
    const [title, letters] = splitReference(key);
    const sheet = title === undefined ? main : sheets.find((other) => loose(other.title ?? '') === loose(title));
    if (!sheet || found.has(key) || !LETTERS.test(letters)) continue;
    if (!sheet.rows.some((row) => row[columnIndex(letters)] !== undefined)) continue;
    sheet.lettered = (sheet.lettered ?? new Map()).set(columnIndex(letters), role);
    found.add(key);
  }
  return [...found];
}

/** The one table in the area. The settings around it still count. */
function partsIn(sheet: Sheet, { top, left, bottom, right }: Area, options: TableOptions): SheetParts {
  const isInside = (line: number, column: number): boolean =>
    line >= top && line <= bottom && column >= left && column <= right;
  const inside = masked(sheet, isInside);
  const lines = range(top, inside.rows.length).filter((line) => inside.rows[line].length > 0);
  if (lines.length === 0) throw refusal('--range', `${options.range} holds nothing`);
  const [first, ...below] = lines.slice(0, 5).map((line) => inside.rows[line]);
  const hasHeader =
    lines.length > 1 && (options.layout !== undefined || isHeader(first, below) || !startsData(first, below));
  const width = lines.reduce((most, line) => Math.max(most, inside.rows[line].length), 0);
  const block = {
    grid: new Grid(inside),
    header: hasHeader ? lines[0] : -1,
    rows: lines.slice(Number(hasHeader)),
    columns: range(0, width),
  };
  const around = partsOf(masked(sheet, (line, column) => !isInside(line, column)));
  const ignored = [...around.ignored, ...(around.blocks.length > 0 ? [`the figures outside ${options.range}`] : [])];
  return {
    blocks: [block],
    settings: around.blocks.length > 0 && around.name ? [] : around.settings,
    name: around.blocks.length > 0 ? undefined : around.name,
    ignored,
  };
}

export function markedParts(sheet: MarkedSheet, options: ReadOptions): SheetParts {
  const { sheet: flat, ignored, question } = inOneTier(sheet, options);
  const parts = sheet.area ? partsIn(flat, sheet.area, options) : partsOf(flat);
  for (const block of parts.blocks) block.lettered = sheet.lettered;
  return { ...parts, ignored: [...ignored, ...parts.ignored], question };
}
