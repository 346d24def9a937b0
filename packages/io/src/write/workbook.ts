import type { CellObject, Sheet, Cell as SheetCell } from 'write-excel-file/universal';
import { nameOf, type Outcome, type Subject } from './outcome.js';
import { type Cell, TABLES, type Table } from './tables.js';

/** Excel's limits: the rows under a header, and the characters of a cell. */
const MAX_ROWS = 1_048_575;
const MAX_TEXT = 32_767;

const WIDTHS: Record<string, number> = { item: 24, note: 80 };
const TEXT_COLUMNS = new Set(['item', 'period', 'status', 'note', 'stop reason']);

function formatOf(column: string): string | undefined {
  if (column === 'gap') return '0.00%';
  return /cost|revenue|bound|saving|forecast plan/.test(column) ? '#,##0.00' : undefined;
}

function sheetCell(cell: Cell, format: string | undefined): SheetCell {
  if (typeof cell !== 'string') return cell !== null && format ? { value: cell, format } : cell;
  // The library looks text up in a plain object, where "constructor" is taken. It drops the control character.
  return cell in Object.prototype ? `\u0001${cell}` : cell.slice(0, MAX_TEXT);
}

function headerCell(column: string): CellObject {
  const align = TEXT_COLUMNS.has(column) ? 'left' : 'right';
  return { value: column, fontWeight: 'bold', backgroundColor: '#E8EEF4', align };
}

/** One sheet, and more where the rows pass Excel's limit. An item is never split. */
function sheetsOf({ name, columns, rows }: Table, outcomes: readonly Outcome[]): Sheet<Blob>[] {
  const formats = columns.map(formatOf);
  const pages: SheetCell[][][] = [[]];
  outcomes.forEach((outcome, index) => {
    const lines = rows(nameOf(outcome, index), outcome);
    if (pages[pages.length - 1].length + lines.length > MAX_ROWS) pages.push([]);
    for (const line of lines) pages[pages.length - 1].push(line.map((cell, at) => sheetCell(cell, formats[at])));
  });
  return pages.map((page, number) => ({
    sheet: number === 0 ? name : `${name} ${number + 1}`,
    data: [columns.map(headerCell), ...page],
    columns: columns.map((column) => ({ width: WIDTHS[column] ?? Math.max(column.length + 3, 13) })),
    stickyRowsCount: 1,
  }));
}

/** An `.xlsx` file: the sheets `plan` and `summary`, or for a sweep the sheet `sweep`. */
export async function writeWorkbook(subject: Subject, outcomes: readonly Outcome[]): Promise<Uint8Array<ArrayBuffer>> {
  const { default: writeExcelFile } = await import('write-excel-file/universal');
  const blob = await writeExcelFile(TABLES[subject].flatMap((table) => sheetsOf(table, outcomes))).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
