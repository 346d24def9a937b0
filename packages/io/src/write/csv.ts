import { nameOf, type Outcome, type Subject } from './outcome.js';
import { type Cell, TABLES } from './tables.js';

/** Without it, Excel reads UTF-8 as the system's legacy encoding. */
const BYTE_ORDER_MARK = '\uFEFF';
/** Spreadsheets run such text as a formula unless an apostrophe leads it. Counting apostrophes keeps it reversible. */
const FORMULA = /^'*[=+\-@\t\r]/;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

function field(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const line = (cells: Cell[]): string => `${cells.map(field).join(',')}\n`;

export function csvText(rows: Cell[][]): string {
  return BYTE_ORDER_MARK + rows.map(line).join('');
}

/** The start of a CSV file. Follow it with `csvRows` for each item. */
export function csvHeader(subject: Subject): string {
  return csvText([TABLES[subject][0].columns]);
}

/** One item's lines. `index` is its place in the input, from 0, and names an item that has no name. */
export function csvRows(subject: Subject, outcome: Outcome, index: number): string {
  return TABLES[subject][0].rows(nameOf(outcome, index), outcome).map(line).join('');
}
