import { isNumeric } from '../lexicon/numbers.js';
import type { Block } from '../segment/regions.js';
import type { Layout } from './layout.js';

/** In a CSV file, a figure past the last heading means that some cell held a separator, and the rest have shifted. */
export function overflow({ grid, header, columns }: Block, line: number, item: string | undefined): Layout['faults'] {
  const { rows, separator } = grid.sheet;
  if (separator === undefined || header < 0 || rows[line].length <= rows[header].length) return [];
  const extra = rows[line].findIndex((cell, at) => at >= rows[header].length && at < columns.length && isNumeric(cell));
  const message = `the row has more cells than there are headings; put quotation marks around any cell that holds a "${separator}"`;
  return extra < 0 ? [] : [{ item, place: grid.place(line, extra), message }];
}
