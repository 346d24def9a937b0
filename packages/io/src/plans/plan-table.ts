import { refusal } from '../read/fault.js';
import { type Cell, type Sheet, textOf } from '../read/table/cells/sheet.js';
import { Grid, range } from '../read/table/grid.js';
import { roleOf } from '../read/table/headings.js';
import { newLayout } from '../read/table/layout/layout.js';
import { NumberReader } from '../read/table/number-reader.js';
import type { TableOptions } from '../read/types.js';
import type { Plan } from './plan.js';

const MOST_PREAMBLE = 50;
const LOT_HEADINGS = [
  (cell: Cell) => roleOf(cell) === 'production',
  (cell: Cell) => /^(qty|quantity)$/i.test(textOf(cell)),
];

function findHeader(sheet: Sheet): { header: number; lots: number } | undefined {
  const tops = sheet.rows.slice(0, MOST_PREAMBLE);
  for (const isLot of LOT_HEADINGS) {
    const header = tops.findIndex(
      (row) =>
        row.some(isLot) &&
        (row.length === 1 || row.some((cell) => roleOf(cell) === 'period' || roleOf(cell) === 'item')),
    );
    if (header >= 0) return { header, lots: tops[header].findIndex(isLot) };
  }
  return undefined;
}

/** The plans of a table with the columns production, and usually period and item. */
export function plansOfTable(sheets: Sheet[], options: TableOptions): Plan[] {
  const sheet = sheets.find(findHeader);
  const { header, lots } = (sheet && findHeader(sheet)) ?? {};
  if (!sheet || header === undefined || lots === undefined) {
    throw refusal('', 'expected a table with the columns period and production, and item where there are several');
  }
  const grid = new Grid(sheet);
  const [items, periods] = ['item', 'period'].map((role) =>
    sheet.rows[header].findIndex((cell) => roleOf(cell) === role),
  );
  const rows = range(header + 1, sheet.rows.length).filter((row) => {
    const isTotal = [items, periods].some((column) => roleOf(grid.at(row, column)) === 'total');
    return !isTotal && (grid.at(row, lots) !== undefined || grid.at(row, periods) !== undefined);
  });
  const witnesses = [{ grid: grid.mirrored, line: lots, positions: rows }];
  const numbers = new NumberReader([{ ...newLayout('lots'), witnesses }], options.decimal);
  const byItem = new Map<string, number[]>();
  for (const row of rows) if (!byItem.get(grid.text(row, items))?.push(row)) byItem.set(grid.text(row, items), [row]);
  return [...byItem].map(([name, lines]) => ({
    name: name || undefined,
    periods: periods < 0 ? undefined : lines.map((row) => grid.text(row, periods)),
    lots: () =>
      lines.map((row) =>
        grid.at(row, lots) === undefined ? 0 : numbers.figure(grid, row, lots, grid.at(row, lots)).value,
      ),
  }));
}
