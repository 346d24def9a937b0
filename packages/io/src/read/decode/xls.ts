// An Excel 5 to 2003 workbook, by SheetJS. The format is not compressed, so the limit on a file's size bounds the work.
import { type CellObject, read, set_cptable, type WorkBook } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { refusal } from '../diagnostics.js';
import { type NumberFormat, numberFormat } from './number-formats.js';
import { type Cell, cellOf } from './sheet.js';
import { BookBuilder, type Cells, damaged, locked } from './sheet-builder.js';

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
};

function parse(bytes: Uint8Array): WorkBook {
  set_cptable(codePages);
  try {
    // The library adds methods to the array that it is given.
    return read(bytes.subarray(), { type: 'array', dense: true, cellNF: true, cellText: false, cellHTML: false });
  } catch (error) {
    const message = error instanceof Error ? error.message : '';
    if (/password|encrypt/i.test(message)) throw locked();
    if (/cannot find workbook/i.test(message))
      throw refusal('unreadable-file', '', 'this is not a workbook; save its table as .xlsx or CSV');
    throw damaged();
  }
}

export function xlsCells(bytes: Uint8Array): Cells {
  const { SheetNames, Sheets, Workbook } = parse(bytes);
  const formats = new Map<string, NumberFormat>();
  const cellFrom = ({ t: type, v: value, z }: CellObject): Cell => {
    if (type === 'e') return ERRORS[Number(value)] ?? '#N/A';
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    if (typeof value !== 'number') return cellOf(String(value ?? ''));
    const code = String(z ?? '');
    const format = formats.get(code) ?? numberFormat(code, Workbook?.WBProps?.date1904 ? 1904 : 1900);
    formats.set(code, format);
    return format(value);
  };
  const book = new BookBuilder();
  const sheets = SheetNames.flatMap((name) => {
    const source = Sheets[name];
    // The library stops quietly where a file ends early.
    if (!source) throw damaged();
    if (/chart|macro/.test(source['!type'] ?? '')) return [];
    const sheet = book.addSheet(name, Boolean(Workbook?.Sheets?.find((other) => other.name === name)?.Hidden));
    source['!data']?.forEach((cells: CellObject[], top: number) => {
      cells.forEach((cell, left) => {
        sheet.put(top, left, cellFrom(cell));
        if (cell.f === undefined && cell.F === undefined) return;
        if (cell.v) sheet.hasResults = true;
        else sheet.doubt({ top, left, bottom: top, right: left }, 'placeholder');
      });
    });
    for (const { s, e } of source['!merges'] ?? []) sheet.merge({ top: s.r, left: s.c, bottom: e.r, right: e.c });
    return sheet;
  });
  // No flag tells a workbook that a library wrote, but none of its formulas has a result.
  const isStale = !sheets.some(({ hasResults }) => hasResults);
  for (const sheet of sheets) sheet.finish(isStale);
  return book;
}
