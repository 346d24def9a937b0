// Where a sheet's tables stand: blank rows and columns part them, and a row of headings opens each.
import { type Cell, type Sheet, textOf } from '../decode/sheet.js';
import { isNumeric } from '../lexicon/numbers.js';
import { range } from '../segment/grid.js';
import { headingOf, says } from './headings.js';
import type { SheetTable as Block } from './types.js';

/** A sheet of more tables holds records of items, not resources. */
const MOST_TABLES = 50;

const filled = (row: Cell[]): Cell[] => row.filter((cell) => cell !== undefined);
const isBlank = (row: Cell[] = []): boolean => row.every((cell) => cell === undefined);

/** After a blank row, whether a table goes on. A title, headings or a cost would start something else. */
function goesOn(row: Cell[]): boolean {
  const cells = filled(row);
  const lead = headingOf(cells[0]);
  const isHeading = lead.isPlain && lead.group === undefined;
  return (
    cells.length > 1 &&
    cells.some(isNumeric) &&
    !isHeading &&
    !says(lead, 'cost') &&
    (row[0] !== undefined || !cells.every(isNumeric))
  );
}

/** A title, or a setting such as "Plant | 1000" over a wider table. */
function isPreamble(rows: Cell[][], line: number): boolean {
  const cells = filled(rows[line]);
  const isSetting =
    cells.length === 2 &&
    (isNumeric(cells[1]) || /:$/.test(textOf(cells[0])) || filled(rows[line + 1] ?? []).length > 3);
  return cells.length === 1 || isSetting;
}

/** The runs of columns that blank ones part. */
function sides(rows: Cell[][], lines: number[]): number[][] {
  const top = lines.slice(0, 30).map((line) => rows[line]);
  const runs: number[][] = [[]];
  for (const at of range(0, Math.max(...top.map(({ length }) => length)))) {
    if (top.some((row) => row[at] !== undefined)) runs[runs.length - 1].push(at);
    else runs.push([]);
  }
  const parts = runs.filter(({ length }) => length > 0);
  // A blank column is a mere spacer unless names follow it.
  const startsTable = ([at]: number[]): boolean =>
    /item|resource|period/.test(headingOf(top[0][at]).role ?? '') || top[0][at] === undefined;
  const joined: number[][] = [];
  for (const part of parts) {
    if (joined.length === 0 || (part.length > 1 && startsTable(part))) joined.push(part);
    else joined[joined.length - 1].push(...part);
  }
  return joined;
}

export function blocksOf(sheet: Sheet, name: string): Block[] {
  const { rows } = sheet;
  const blocks: Block[] = [];
  let titles: string[] = [];
  for (let line = 0; line < rows.length && blocks.length < MOST_TABLES; line++) {
    if (isBlank(rows[line])) continue;
    if (isPreamble(rows, line)) {
      titles = [filled(rows[line]).map(textOf).join(' '), ...titles.slice(0, 2)];
      continue;
    }
    const lines = [line];
    for (let next = line + 1; next < rows.length; next++) {
      if (isBlank(rows[next])) continue;
      if (next > line + 1 && !goesOn(rows[next])) break;
      lines.push(next);
      line = next;
    }
    for (const positions of sides(rows, lines)) blocks.push({ sheet, lines, positions, titles: [...titles, name] });
    titles = [];
  }
  return blocks;
}
