// Periods with several key figures each: months over "Quantity" and "Value", as in a pivot table, or "Units W1".
import { InputError, type Place } from '@lotwise/core';
import { plain } from '@lotwise/core/internal';
import { groupBy, range } from '../collections.js';
import { type Cell, filled, type Sheet, textOf } from '../decode/sheet.js';
import { askWhich, attempt } from '../diagnostics.js';
import { demandScore, soleDemand } from '../lexicon/demand-words.js';
import { certaintyOf, certaintyOfCell, labelOf, mainFamily, unitOfPrefix } from '../lexicon/labels.js';
import { isNumeric } from '../lexicon/numbers.js';
import type { ReadOptions } from '../types.js';
import { named } from '../words.js';
import { Grid } from './grid.js';
import { isNewHeader } from './header.js';

/** A column of figures, with its two headings. */
interface Figure {
  column: number;
  period: Cell;
  measure: Cell;
}

interface SingleTier {
  sheet: Sheet;
  /** The key figures that were left out. */
  unused: string[];
  /** Set where no key figure is known to be the demand. */
  question?: InputError;
}

const MOST_TITLE_ROWS = 30;
const MOST_WORDS = 6;

/** Nothing, unless each of several periods has each of several key figures once. */
function figuresOf(periods: Cell[], measures: Cell[]): Figure[] | undefined {
  const isMeasure = (cell: Cell): boolean => cell !== undefined && !isNumeric(cell) && !labelOf(cell);
  const { family, members } = mainFamily(periods);
  if (certaintyOf(family) < 2) return undefined;
  const figures = members
    .filter((column) => isMeasure(measures[column]))
    .map((column) => ({ column, period: periods[column], measure: measures[column] }));
  const count = (keyOf: (figure: Figure) => string): number => new Set(figures.map(keyOf)).size;
  const [times, kinds] = [count(({ period }) => textOf(period)), count(({ measure }) => textOf(measure))];
  const pairs = count(({ period, measure }) => `${textOf(period)}\t${textOf(measure)}`);
  return times > 1 && kinds > 1 && pairs === figures.length && pairs === times * kinds ? figures : undefined;
}

/** "Units W1" or "Jan 2027 Actual", as its period and its key figure. */
function split(cell: Cell): Omit<Figure, 'column'> | undefined {
  const words = typeof cell === 'string' ? cell.split(/[\s_]+/) : [];
  if (words.length > MOST_WORDS) return undefined;
  const isPeriod = (text: string): boolean => certaintyOfCell(text) > 1;
  const isName = (word: string): boolean => /^\p{L}+$/u.test(word) && !labelOf(word) && !unitOfPrefix(plain(word));
  const first = words.findIndex((word) => !isName(word));
  const end = words.findLastIndex((word) => !isName(word)) + 1;
  const measure = [...words.slice(0, first), ...words.slice(end)].join(' ');
  const period = words.slice(first, end).join(' ');
  return first >= 0 && measure && isPeriod(period) ? { period, measure } : undefined;
}

function demandOf(measures: Cell[], place: Place, { demandColumn, history }: ReadOptions): string {
  const lines = measures.map((cell) => ({
    name: textOf(cell),
    score: demandScore(cell),
    isChosen: typeof cell === 'object',
  }));
  const chosen = demandColumn === undefined ? soleDemand(lines, place, 'column', history) : named(lines, demandColumn);
  if (chosen) return chosen.name;
  throw askWhich(
    'several-demands',
    place,
    'each period has several figures, and one must be the demand',
    'demandColumn',
    measures.map(textOf),
  );
}

/** `header` is the row that gets the `headings`. The rows from `top` down to it are emptied. */
function flattened(
  sheet: Sheet,
  top: number,
  header: number,
  headings: Cell[],
  figures: Figure[],
  options: ReadOptions,
): SingleTier {
  const measures = groupBy(figures, ({ measure }) => textOf(measure));
  const cells = [...measures.values()].map(([{ measure }]) => measure);
  const demand = attempt(() => demandOf(cells, new Grid(sheet).place(), options));
  if (demand instanceof InputError) return { sheet, unused: [], question: demand };
  const dropped = new Set(figures.filter(({ measure }) => textOf(measure) !== demand).map(({ column }) => column));
  // After a blank row, only other headings end the table.
  const next = sheet.rows.findIndex(
    (row, line) => line > header && filled(sheet.rows[line - 1]).length === 0 && isNewHeader(row),
  );
  const isTable = (line: number): boolean => line >= header && (next < 0 || line < next);
  const rows = sheet.rows.map((row, line) => {
    if (!isTable(line)) return line === top ? [] : row;
    return (line === header ? headings : row).map((cell, column) => (dropped.has(column) ? undefined : cell));
  });
  return { sheet: { ...sheet, rows }, unused: [...measures.keys()].filter((name) => name !== demand) };
}

/** The sheet with only the demand's columns, under one row of headings. Every cell keeps its place. */
export function inOneTier(sheet: Sheet, options: ReadOptions): SingleTier {
  const { rows } = sheet;
  for (let top = 0; top < Math.min(rows.length - 1, MOST_TITLE_ROWS); top++) {
    if (filled(rows[top]).length < 2 || (top > 0 && rows[top].some(isNumeric) && rows[top + 1].some(isNumeric)))
      continue;
    const parts = rows[top].map(split);
    const joined = figuresOf(
      parts.map((part) => part?.period),
      parts.map((part) => part?.measure),
    );
    if (joined) {
      // A heading that reads as a period stays its label.
      const headings = rows[top].map((cell, column) => (labelOf(cell) ? cell : (parts[column]?.period ?? cell)));
      return flattened(sheet, top, top, headings, joined, options);
    }
    const lower = rows[top + 1];
    if (filled(lower).length < 4 || lower.some(isNumeric)) continue;
    // A heading that spans columns is written in the first.
    let last: Cell;
    const upper = range(0, lower.length).map((column) => {
      last = rows[top][column] ?? last;
      return lower[column] === undefined ? undefined : last;
    });
    const figures = figuresOf(upper, lower) ?? figuresOf(lower, upper);
    if (!figures) continue;
    const headings = range(0, Math.max(rows[top].length, lower.length)).map((at) => lower[at] ?? rows[top][at]);
    for (const { column, period } of figures) headings[column] = period;
    return flattened(sheet, top, top + 1, headings, figures, options);
  }
  return { sheet, unused: [] };
}
