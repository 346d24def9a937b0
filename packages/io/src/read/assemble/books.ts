// Files to sheets, with what the user says of them marked.

import { readCells } from '../decode/read-cells.js';
import { claimSheets } from '../factory/claim-sheets.js';
import { inFile, refusal } from '../fault.js';
import { formatOf, isTable } from '../formats/format.js';
import { checkFileSize } from '../limits.js';
import { ask, named } from '../profile/columns.js';
import { areaOf, type MarkedSheet, markColumns, splitReference } from '../segment/corrections.js';
import type { InputFile, Reading, ReadOptions, TableFormat } from '../types.js';
import { quote, some } from '../words.js';

export interface Book {
  name?: string;
  format: TableFormat;
  /** Without its tables of resources. */
  sheets: MarkedSheet[];
  /** As the file has them. */
  all: MarkedSheet[];
  remarks: string[];
  resources?: Reading['resources'];
  /** Those that apply to it. */
  options: ReadOptions;
}

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

const isShown = ({ isHidden, rows }: MarkedSheet): boolean => !isHidden && rows.some((row) => row.length > 0);

/** `isOneOfMany` puts the file's name in its sheets' titles, since their own may repeat. */
export function openBook(file: InputFile, options: ReadOptions, isOneOfMany: boolean, flag?: string): Promise<Book> {
  return inFile(file.name ?? flag, async () => {
    checkFileSize(file.bytes.length);
    const format = formatOf(file);
    if (!isTable(format)) throw refusal('', 'expected a table: CSV or a workbook');
    const { sheets, remarks } = await readCells(file.bytes, format, options.encoding);
    const own = baseName(file.name ?? flag ?? '');
    const all = sheets.map((sheet) => ({
      ...sheet,
      title: sheet.name === undefined ? own : isOneOfMany ? `[${own}]${sheet.name}` : sheet.name,
    }));
    return { name: file.name, format, sheets: all, all, remarks, options };
  });
}

function rangedSheet({ sheets }: Book, wanted: string | undefined): MarkedSheet {
  const shown = sheets.filter(isShown);
  if (sheets[0].name === undefined || (wanted === undefined && shown.length === 1)) return shown[0] ?? sheets[0];
  const names = sheets.map((sheet) => ({ sheet, name: sheet.name ?? '' }));
  const found = wanted === undefined ? undefined : named(names, wanted);
  if (found) return found.sheet;
  const question =
    wanted === undefined ? '--range could be on any sheet' : `no sheet is called ${quote(wanted)}; there are`;
  throw ask(
    '',
    question,
    'sheet',
    names.map(({ name }) => name),
  );
}

/** `--sheet` is meant for the files that have it, and `--range` and `--layout` for the first of those. */
function applyOptions(books: Book[], options: ReadOptions): void {
  const [inRange, cells] = options.range === undefined ? [] : splitReference(options.range);
  const sheet = inRange ?? options.sheet;
  const has = ({ sheets }: Book): boolean =>
    named(
      sheets.map(({ name = '' }) => ({ name })),
      sheet ?? '',
    ) !== undefined;
  const meant = sheet !== undefined && books.some(has) ? books.filter(has) : books;
  for (const book of books) {
    const isFirst = book === meant[0];
    book.options = {
      ...options,
      sheet: meant.includes(book) ? sheet : undefined,
      layout: isFirst || options.range === undefined ? options.layout : undefined,
    };
    const ranged = isFirst && cells !== undefined ? rangedSheet(book, sheet) : undefined;
    if (ranged) {
      ranged.area = areaOf(cells as string);
      book.options.sheet = ranged.name;
    }
  }
  const isWhole = ({ area }: MarkedSheet): boolean => !area;
  const claims = claimSheets(
    books.map(({ name, sheets }) => ({ name, sheets: sheets.filter(isWhole) })),
    options,
  );
  for (const [at, { sheets, resources }] of claims.entries())
    Object.assign(books[at], { sheets: [...books[at].sheets.filter(({ area }) => area), ...sheets], resources });
}

/** Applies the table options to the books of demand, and `columns` to those beside them too. */
export function markBooks(books: Book[], sides: Book[], options: ReadOptions): void {
  applyOptions(books, options);
  const all = [...books, ...sides];
  const first = all.find((book) => book.options.sheet !== undefined) ?? all[0];
  const names = first.sheets.map((sheet) => ({ sheet, name: sheet.name ?? '' }));
  const main = named(names, first.options.sheet ?? '')?.sheet ?? first.sheets.find(isShown);
  const found = markColumns(
    all.flatMap(({ sheets }) => sheets),
    options,
    main,
  );
  const missing = Object.keys(options.columns ?? {}).filter((key) => !found.includes(key));
  if (missing.length > 0) throw refusal('--column', `no column, row or sheet is called ${some(missing.map(quote))}`);
}
