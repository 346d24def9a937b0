// A file of tables, decoded.
import type { Diagnostic } from '@lotwise/core';
import type { Delimited } from '../decode/csv.js';
import { readCells } from '../decode/read-cells.js';
import type { Sheet } from '../decode/sheet.js';
import type { Area } from '../decode/sheet-builder.js';
import { inFile, refusal } from '../diagnostics.js';
import { formatOf, isTable } from '../formats/format.js';
import type { ColumnRole } from '../lexicon/roles.js';
import { checkFileSize } from '../limits.js';
import type { InputFile, ReadOptions, TableFormat } from '../types.js';
import { baseName } from '../words.js';

/** The options that take files, in the order in which their values win. */
export const FILE_OPTIONS = ['receipts', 'orders', 'items', 'resources'] as const;

export interface SourceSheet extends Sheet {
  /** Names it in the options `columns` and `kinds`: its name, or its file's where it has none. */
  title: string;
  /** What the user says that the whole sheet holds. */
  role?: ColumnRole;
  /** The roles that the user gave by column letter. */
  lettered?: Map<number, ColumnRole>;
  /** Where the user says that its table lies. */
  area?: Area;
}

export interface SourceFile {
  name?: string;
  format: TableFormat;
  /** Its place among the files of tables. */
  input: number;
  /** The option that gave it, unless it is one of the main files. */
  option?: (typeof FILE_OPTIONS)[number];
  sheets: SourceSheet[];
  diagnostics: Diagnostic[];
}

interface Opening extends Pick<SourceFile, 'option' | 'input'>, Pick<ReadOptions, 'encoding'> {
  /** Puts the file's name in its sheets' titles, since their own may repeat. */
  isOneOfMany: boolean;
  precheck?(table: Delimited): void;
}

export function openFile(
  file: InputFile,
  { option, input, encoding, isOneOfMany, precheck }: Opening,
): Promise<SourceFile> {
  const name = file.name ?? option;
  return inFile(name, async () => {
    checkFileSize(file.bytes.length);
    const format = formatOf(file);
    if (!isTable(format)) throw refusal('not-a-table', '', 'expected a table: CSV or a workbook');
    const cells = await readCells(file.bytes, format, encoding, precheck);
    const own = baseName(name ?? '');
    const sheets = cells.sheets.map((sheet) => ({
      ...sheet,
      file: name,
      title: sheet.name === undefined ? own : isOneOfMany || option ? `[${own}]${sheet.name}` : sheet.name,
    }));
    const diagnostics = cells.diagnostics.map((found) => (name ? { ...found, place: { file: name } } : found));
    return { name, format, input, option, sheets, diagnostics };
  });
}

export const isShown = ({ isHidden, rows }: Sheet): boolean => !isHidden && rows.some((row) => row.length > 0);
