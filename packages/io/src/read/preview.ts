// How files are understood, cell by cell, for a page on which the planner corrects it.
import { InputError } from '@lotwise/core';
import type { Book } from './assemble/books.js';
import { ChoiceError } from './choice-error.js';
import { columnLetters, textOf } from './decode/sheet.js';
import type { Workbook } from './extract/sheets.js';
import type { Role } from './lexicon/vocabulary.js';
import { columnsOf } from './profile/columns.js';
import { readWatched } from './read-items.js';
import { type MarkedSheet, markedParts } from './segment/corrections.js';
import { range } from './segment/grid.js';
import { periodsAcross } from './segment/header.js';
import { COLUMN_ROLES, type ColumnRole } from './table-options.js';
import type { InputFile, Preview, ReadOptions, SheetPreview } from './types.js';

const ROWS = 12;
const MOST_ROWS = 80;
const MOST_COLUMNS = 200;
const MOST_SHEETS = 50;

const offered = (role: Role | undefined): ColumnRole =>
  COLUMN_ROLES.find((other) => other.role === role)?.role ?? 'ignore';

function sheetPreview(book: Book, sheet: MarkedSheet, workbook: Partial<Workbook> | undefined): SheetPreview {
  const isHere = (other: MarkedSheet | undefined): boolean => other?.title === sheet.title;
  const main = workbook?.tables?.map(({ layout }) => layout).find(({ block }) => isHere(block?.grid.sheet));
  const shared = workbook?.shared?.filter(({ block, settings }) => isHere((block ?? settings[0])?.grid.sheet)) ?? [];
  const layout = main ?? shared.find(({ block }) => block);
  const rest = book.sheets.find(isHere);
  const block =
    layout?.block ?? (rest && markedParts({ ...rest, area: workbook ? rest.area : undefined }, book.options).blocks[0]);
  const header = block?.header ?? -1;
  const top = Math.max(header + ROWS - MOST_ROWS, 0);
  const cells = sheet.rows.slice(top, Math.max(header, 0) + ROWS);
  const width = Math.min(Math.max(0, ...cells.map((row) => row.length)), MOST_COLUMNS);
  // Where nothing was read, the headings are all there is to go by.
  const run = periodsAcross(sheet.rows[header] ?? []);
  const roles =
    layout?.roles ??
    new Map(
      (block ? columnsOf(block) : []).map(({ index, role, score }) => [
        index,
        role ?? (run.certainty > 0 && run.columns.includes(index) ? 'period' : score > 1 ? 'demand' : undefined),
      ]),
    );
  return {
    ...(book.name !== undefined && { file: book.name }),
    ...(sheet.name !== undefined && { sheet: sheet.name }),
    use: main ? 'demand' : shared.length > 0 ? 'item data' : !rest ? 'resources' : workbook ? 'ignored' : 'unclear',
    rows: cells.map((row) => range(0, width).map((column) => textOf(row[column]))),
    header: header < 0 ? header : header - top,
    columns: range(0, width).map((column) => ({
      key: `${sheet.title}!${columnLetters(column)}`,
      letter: columnLetters(column),
      heading: textOf(sheet.rows[header]?.[column]),
      role: offered(roles.get(column)),
    })),
  };
}

export async function previewFiles(files: readonly InputFile[], options: ReadOptions): Promise<Preview> {
  const seen = new Map<Book, Partial<Workbook> | undefined>();
  const outcome = await readWatched(files, options, (book, workbook) => seen.set(book, workbook)).then(
    ({ ahead, warningsAhead, parts, ...reading }) => ({ reading }),
    (error) => {
      if (!(error instanceof InputError)) throw error;
      const choice = error instanceof ChoiceError && { question: error.question, readings: error.readings };
      return { error: { message: error.message, readings: [], ...choice } };
    },
  );
  const sheets = [...seen].flatMap(([book, workbook]) => {
    const shown = book.all.filter(({ isHidden, rows }) => !isHidden && rows.some((row) => row.length > 0));
    const laidOut = workbook?.tables?.length === 0 && 'error' in outcome ? undefined : workbook;
    return shown.slice(0, MOST_SHEETS).map((sheet) => sheetPreview(book, sheet, laidOut));
  });
  return { sheets, ...outcome };
}
