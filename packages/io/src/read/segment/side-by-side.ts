// Tables, settings and scratch work that stand side by side, with a blank column between them.
import { range } from '../collections.js';
import { type Cell, filled, type Sheet } from '../decode/sheet.js';
import { roleOf } from '../lexicon/headings.js';
import { isNumeric } from '../lexicon/numbers.js';
import type { Grid } from './grid.js';
import { periodsAcross } from './header.js';
import { hasFigure, settingsIn } from './settings.js';

const SAMPLE = 60;

/** The cells that `keeps` accepts, in their places. */
export function masked(sheet: Sheet, keeps: (line: number, column: number) => boolean): Sheet {
  const rows = sheet.rows.map((row, line) => {
    const cells = row.map((cell, column) => (keeps(line, column) ? cell : undefined));
    return cells.slice(0, cells.findLastIndex((cell) => cell !== undefined) + 1);
  });
  return { ...sheet, rows };
}

const isLead = (cell: Cell): boolean => ['item', 'description', 'period'].includes(roleOf(cell) ?? '');

/** A blank column may be a mere spacer. Then the cells to its right go on with the rows to its left. */
function isApart(grid: Grid, lines: number[], gap: number): boolean {
  const sideOf = (from: number, to?: number) =>
    lines
      .map((line) => ({ line, cells: grid.sheet.rows[line].slice(from, to) }))
      .filter(({ cells }) => filled(cells).length > 0);
  const [left, right] = [sideOf(0, gap), sideOf(gap)];
  const hasFigures = (side: typeof left): boolean =>
    side.slice(1).some(({ cells }) =>
      filled(cells)
        .slice(Number(filled(cells).length > 1))
        .some(isNumeric),
    );
  if (right.length === 0 || !hasFigures(left)) return false;
  if (right.some(({ line }) => settingsIn(grid, line, gap).some(hasFigure))) return true;
  const top = (right.find(({ cells }) => filled(cells).length > 1) ?? right[0]).cells;
  const isSettings = 2 * left.filter(({ line }) => settingsIn(grid, line)[0]?.position < gap).length >= left.length;
  if (isSettings) return filled(top).length > 1 && hasFigures(right);
  const leftRoles = left.slice(0, 10).flatMap(({ cells }) => cells.filter(isLead).map(roleOf));
  if (isLead(filled(top)[0]) && leftRoles.includes(roleOf(filled(top)[0]))) return true;
  const header = right[0].cells;
  // A list of machines beside the routing starts with a heading that the routing has too.
  const [key] = filled(header);
  const leftHeader = left.find(({ line }) => line === right[0].line)?.cells ?? [];
  if (
    typeof key === 'string' &&
    periodsAcross(header).certainty < 0 &&
    !isNumeric(key) &&
    leftHeader.includes(key) &&
    hasFigures(right)
  )
    return true;
  const isHeaded =
    left.some(({ line }) => line === right[0].line) &&
    right.every(({ cells }) => cells.every((cell, at) => !isNumeric(cell) || header[at] !== undefined));
  const isKnown = periodsAcross(header).certainty > 0 || header.some((cell) => roleOf(cell));
  const isFull = right.length >= 0.7 * left.length && right.length <= left.length + 1;
  return isKnown ? !isHeaded && !isFull : !isFull || !isHeaded;
}

/** The first blank column that parts these lines into two things. */
export function gapIn(grid: Grid, lines: number[]): number | undefined {
  const { rows } = grid.sheet;
  const sample = lines.slice(0, SAMPLE);
  const width = sample.reduce((most, line) => Math.max(most, rows[line].length), 0);
  const isBlank = (column: number): boolean => sample.every((line) => rows[line][column] === undefined);
  const gaps = range(1, width).filter((column) => isBlank(column) && !isBlank(column - 1));
  return gaps
    .slice(0, 8)
    .find((gap) => lines.every((line) => rows[line][gap] === undefined) && isApart(grid, sample, gap));
}
