import { nameOf, type Subject } from './outcome.js';
import { type Entry, isPlantOutcome, outcomesOf, plantName } from './plant-outcome.js';
import { Schedule } from './schedule.js';
import type { Cell } from './sheet.js';
import { TABLES } from './tables.js';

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
  return csvText([TABLES[subject][0].columns.map(({ heading }) => heading)]);
}

/** The lines of an item or a plant. `index` is its place in the input, from 0, and names an item that has no name. */
export function csvRows(subject: Subject, entry: Entry, index: number): string {
  const rows = outcomesOf(entry)
    .filter(({ inPlant }) => !inPlant?.role)
    .flatMap((outcome) => TABLES[subject][0].rows(nameOf(outcome, index), outcome));
  return rows.map(line).join('');
}

/** A whole file of the orders alone, in order of release, as in a workbook. */
export function ordersCsv(entries: readonly Entry[]): string {
  const schedule = new Schedule();
  for (const [index, entry] of entries.entries()) {
    const plant = isPlantOutcome(entry) ? plantName(entry, index) : undefined;
    for (const outcome of outcomesOf(entry)) schedule.add(outcome, nameOf(outcome, index), plant);
  }
  const { columns, rows } = schedule.ordersSheet();
  return csvText([columns.map(({ heading }) => heading), ...rows]);
}
