// A sheet's parts, within the area that the user may have given.
import type { InputError } from '@lotwise/core';
import { range } from '../collections.js';
import { columnIndex, type Sheet } from '../decode/sheet.js';
import type { Area } from '../decode/sheet-builder.js';
import { refusal } from '../diagnostics.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { Grid } from './grid.js';
import { isHeader, startsData } from './header.js';
import { inOneTier } from './key-figures.js';
import { partsOf, type SheetParts } from './regions.js';
import { masked } from './side-by-side.js';

const AREA = /^\$?([a-z]{1,3})\$?(\d*):\$?([a-z]{1,3})\$?(\d*)$/i;

export function areaOf(cells: string): Area {
  const [, left, top, right, bottom] = AREA.exec(cells) ?? [];
  const area = left && {
    top: Number(top || 1) - 1,
    left: columnIndex(left),
    bottom: bottom ? Number(bottom) - 1 : Number.POSITIVE_INFINITY,
    right: columnIndex(right),
  };
  if (area && area.top >= 0 && area.top <= area.bottom && area.left <= area.right) return area;
  const expected = 'expected cells such as B4:N60, from the top left to the bottom right';
  throw refusal('invalid-option', 'range', `${expected}, got ${quote(cells)}`);
}

/** The one table in the area. The settings around it still count. */
function partsIn(sheet: Sheet, { top, left, bottom, right }: Area, options: ReadOptions): SheetParts {
  const isInside = (line: number, column: number): boolean =>
    line >= top && line <= bottom && column >= left && column <= right;
  const inside = masked(sheet, isInside);
  const lines = range(top, inside.rows.length).filter((line) => inside.rows[line].length > 0);
  if (lines.length === 0) throw refusal('empty-range', 'range', `${options.range} holds nothing`);
  const [first, ...below] = lines.slice(0, 5).map((line) => inside.rows[line]);
  const hasHeader =
    lines.length > 1 && (options.layout !== undefined || isHeader(first, below) || !startsData(first, below));
  const region = {
    grid: new Grid(inside),
    header: hasHeader ? lines[0] : -1,
    rows: lines.slice(Number(hasHeader)),
    width: lines.reduce((most, line) => Math.max(most, inside.rows[line].length), 0),
    preamble: { lines: [], settings: [] },
  };
  const { regions, settings, name, unused } = partsOf(masked(sheet, (line, column) => !isInside(line, column)));
  if (regions.length === 0) return { regions: [region], settings, name, unused };
  return {
    regions: [region],
    settings: name ? [] : settings,
    unused: [...unused, `the figures outside ${options.range}`],
  };
}

/** `question` is what the user must say before the sheet's tables can be read as demand. */
export function sheetParts(
  sheet: Sheet,
  area: Area | undefined,
  options: ReadOptions,
): SheetParts & { question?: InputError } {
  const { sheet: flat, unused, question } = inOneTier(sheet, options);
  const parts = area ? partsIn(flat, area, options) : partsOf(flat);
  return { ...parts, unused: [...unused, ...parts.unused], question };
}
