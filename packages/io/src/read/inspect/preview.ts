// The first rows of each sheet, with each column's role, for a page on which the planner corrects them.
import { ChoiceError, type RivalReading } from '../choice-error.js';
import type { Match } from '../classify/match.js';
import { isUsed } from '../classify/unused.js';
import { range } from '../collections.js';
import { columnLetters, textOf } from '../decode/sheet.js';
import { COLUMN_ROLES, type ColumnRole } from '../lexicon/roles.js';
import type { Page, Table } from '../profile/tables.js';
import type { Reading } from '../reading.js';
import type { InputFile, ReadOptions } from '../types.js';
import { examine, rolesOf } from './inspection.js';

export interface ColumnPreview {
  /** Names this column in the option `columns`. */
  key: string;
  letter: string;
  heading: string;
  role: ColumnRole;
}

export interface SheetPreview {
  file?: string;
  /** Absent for a CSV file. */
  sheet?: string;
  use: 'demand' | 'item data' | 'resources' | 'ignored' | 'unclear';
  /** The kind of its main table, and what names that table in the option `kinds`. */
  kind: string;
  key: string;
  /** The first rows, as text. */
  rows: string[][];
  /** The index in `rows` of the main table's headings, or −1. */
  header: number;
  /** One for each cell of a row. */
  columns: ColumnPreview[];
}

/** How files were understood, as plain data. It has the `reading` or the `error`. */
export interface Preview {
  sheets: SheetPreview[];
  reading?: Omit<Reading, 'ahead' | 'warningsAhead' | 'diagnosticsAhead' | 'parts' | 'dataset'>;
  error?: { message: string; question?: string; readings: readonly RivalReading[] };
}

const ROWS = 12;
const MOST_ROWS = 80;
const MOST_COLUMNS = 200;
const MOST_SHEETS = 50;

function useOf({ settings }: Page, match: Match | undefined, isRefused: boolean): SheetPreview['use'] {
  if (match?.error && isRefused) return 'unclear';
  if (match?.kind === 'demand') return 'demand';
  if (match?.factory && !match.layout) return 'resources';
  return (match && isUsed(match)) || settings.length > 0 ? 'item data' : isRefused ? 'unclear' : 'ignored';
}

function sheetPreview(page: Page, own: [Table, Match][], isRefused: boolean): SheetPreview {
  const { sheet, file } = page;
  const [table, match] =
    own.find(([, { kind }]) => kind === 'demand') ?? own.find(([, other]) => isUsed(other)) ?? own.at(0) ?? [];
  const header = table?.header ?? -1;
  const top = Math.max(header + ROWS - MOST_ROWS, 0);
  const cells = sheet.rows.slice(top, Math.max(header, 0) + ROWS);
  const columns = range(0, Math.min(Math.max(0, ...cells.map((row) => row.length)), MOST_COLUMNS));
  const roles = table && match && rolesOf(table, match);
  return {
    ...(file.name !== undefined && { file: file.name }),
    ...(sheet.name !== undefined && { sheet: sheet.name }),
    use: useOf(page, match, isRefused),
    kind: match?.kind ?? 'unknown',
    key: table?.key ?? sheet.title,
    rows: cells.map((row) => columns.map((column) => textOf(row[column]))),
    header: header < 0 ? header : header - top,
    columns: columns.map((column) => ({
      key: `${sheet.title}!${columnLetters(column)}`,
      letter: columnLetters(column),
      heading: textOf(sheet.rows[header]?.[column]),
      role: COLUMN_ROLES.find(({ role }) => role === roles?.get(column))?.role ?? 'ignore',
    })),
  };
}

export async function previewFiles(files: readonly InputFile[], options: ReadOptions): Promise<Preview> {
  const { survey, matches, reading, error } = await examine(files, options);
  const pairs = survey?.tables.map((table, at): [Table, Match] => [table, matches[at]]) ?? [];
  const pages =
    survey?.files.flatMap((file) => survey.pages.filter((page) => page.file === file).slice(0, MOST_SHEETS)) ?? [];
  const sheets = pages.map((page) =>
    sheetPreview(
      page,
      pairs.filter(([table]) => table.page === page),
      !reading,
    ),
  );
  const choice = error instanceof ChoiceError && { question: error.question, readings: error.readings };
  if (!reading) return { sheets, error: { message: error?.message ?? '', readings: [], ...choice } };
  const { ahead, warningsAhead, diagnosticsAhead, parts, dataset, ...plain } = reading;
  return { sheets, reading: plain };
}
