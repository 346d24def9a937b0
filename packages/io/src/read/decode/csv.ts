import Papa from 'papaparse';
import { refusal } from '../diagnostics.js';
import { checkTableSize, isTooLarge } from '../limits.js';
import { type Cell, cellOf, type Sheet } from './sheet.js';

/** In order of preference: a comma may just be part of a number or a name. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE = 2 ** 20;
const SAMPLE_LINES = 200;
/** Excel's first line that names the separator. */
const DECLARED = /^"?sep=(.)"?[^\n]*(?=\n)/i;
/** Two ways to keep a spreadsheet from reading text as a number or a formula. */
const GUARDED = /^="(.*)"$|^'('*[=+\-@\t\r].*)$/s;

export interface Delimited {
  text: string;
  separator: string;
}

function separatorOf(text: string): string {
  const sample = text.slice(0, SAMPLE);
  const unquoted = !sample.includes('"') ? sample : sample.replace(/(?<=^|[\n\t;|,])"[^"]*(""[^"]*){0,50}"/g, '0');
  const lines = unquoted.split('\n', SAMPLE_LINES).filter((line) => /\S/.test(line));
  const withFigures = lines.filter((line) => /\d/.test(line));
  const share = (separator: string): number =>
    withFigures.filter((line) => line.trim().includes(separator)).length / withFigures.length;
  const best = Math.max(...SEPARATORS.map(share));
  const separator = SEPARATORS.find((candidate) => best > 0 && share(candidate) >= 0.7 * best);
  if (separator !== ',') return separator ?? SEPARATORS.find((candidate) => lines[0]?.includes(candidate)) ?? ',';
  // Under a single heading, commas belong to the numbers.
  const worded = lines.filter((line) => /\p{L}/u.test(line));
  const isOneColumn = worded.length > 0 && !worded.some((line) => line.includes(','));
  return isOneColumn && lines.every((line) => line.split(',').length <= 3) ? ';' : ',';
}

/** Typed by hand, as in `a, "b, c"`: the parser would take that quotation mark for text. */
function isSpaced(text: string, separator: string): boolean {
  const [, ...cells] = text
    .slice(0, 4096)
    .replace(/"[^"]*"/g, '0')
    .split(separator);
  return cells.slice(0, -1).every((cell) => /^\s/.test(cell));
}

function sizeOf(text: string, separator: string): [cells: number, rows: number] {
  const count = (mark: string): number => {
    let found = 0;
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) found++;
    return found;
  };
  const rows = count('\n') + Number(!text.endsWith('\n'));
  return [count(separator) + rows, rows];
}

/** The quick count takes the separators and line ends inside quoted cells too, so a refusal counts again. */
function checkSize(text: string, separator: string): void {
  if (!isTooLarge(text.length, text.length) || !isTooLarge(...sizeOf(text, separator))) return;
  let [cells, rows, isQuoted] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isQuoted = !isQuoted && (at === 0 || `"\n${separator}`.includes(text[at - 1]));
    else if (isQuoted) continue;
    else if (character === '\n') rows++;
    else if (character === separator) cells++;
  }
  checkTableSize(cells + rows, rows);
}

function unguarded(field: string): Cell {
  if (field.length === 0) return undefined;
  const guarded = (field[0] === '=' || field[0] === "'") && GUARDED.exec(field);
  return cellOf(guarded ? (guarded[1] ?? guarded[2]) : field);
}

/** The text as the parser takes it, and what separates its cells. */
export function delimited(content: string): Delimited {
  // Fixed-width exports pad text with zeros, but no table has other control characters all over it.
  if ((content.slice(0, 2000).match(/[^\P{Cc}\t\r\n\0]/gu)?.length ?? 0) > 20)
    throw refusal('unreadable-file', '', 'this is not text or a workbook; save the table as .xlsx or CSV');
  const whole = content.replaceAll('\0', '').replace(/\r\r\n|\r\n?/g, '\n');
  const declared = DECLARED.exec(whole);
  const spaced = (declared ? whole.slice(declared[0].length) : whole).replace(/\cZ\n?$/, '');
  const separator = declared?.[1] ?? separatorOf(spaced);
  checkSize(spaced, separator);
  const text = isSpaced(spaced, separator) ? spaced.replaceAll(`${separator} "`, `${separator}"`) : spaced;
  return { text, separator };
}

/** Visits one column's cells, and keeps none. */
export function scanColumn(
  { text, separator }: Delimited,
  column: number,
  visit: (cell: Cell, row: number) => void,
): void {
  let row = 0;
  const step = ({ data }: { data: string[] }): void => visit(unguarded(data[column] ?? ''), row++);
  Papa.parse<string[]>(text, { delimiter: separator, newline: '\n', step, fastMode: false });
}

/** `mostRows` cuts the sheet short. */
export function csvSheet({ text, separator }: Delimited, mostRows = 0): Sheet {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: separator, newline: '\n', preview: mostRows });
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken) {
    throw refusal(
      'open-quotation',
      { line: (broken.row ?? 0) + 1 },
      'a quotation mark opens a cell, and none closes it at its end',
    );
  }
  const rows = data as Cell[][];
  for (const row of rows) for (let at = 0; at < row.length; at++) row[at] = unguarded(row[at] as string);
  return { rows, separator };
}
