import { refusal } from './diagnostics.js';
import type { InputFile } from './types.js';

const MB = 2 ** 20;

export const MAX_FILE_BYTES = 256 * MB;
export const MAX_UNZIPPED_BYTES = 512 * MB;
export const MAX_LINE_BYTES = 16 * MB;
/** A file within its size limit can still be all separators, and each cell and row costs memory. */
const MAX_CELLS = 50_000_000;
const MAX_ROWS = 10_000_000;

export function tooLarge(what: string, limit: number): string {
  return `${what} is larger than ${limit / MB} MB (the limit)`;
}

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw refusal('too-large', '', tooLarge('the file', MAX_FILE_BYTES));
}

export function isTooLarge(cells: number, rows: number): boolean {
  return cells > MAX_CELLS || rows > MAX_ROWS;
}

/** `cells` counts the blank ones before the last of their row too. */
export function checkTableSize(cells: number, rows: number): void {
  if (!isTooLarge(cells, rows)) return;
  const limit = cells > MAX_CELLS ? `${MAX_CELLS / 1e6} million cells` : `${MAX_ROWS / 1e6} million rows`;
  throw refusal('too-large', '', `the table has more than ${limit} (the limit)`);
}

/** A few dated lines can stand for many periods, most of them empty. */
export function checkFilledSize(items: number, periods: number): void {
  if (items * periods <= MAX_CELLS) return;
  const size = `${items.toLocaleString('en')} items over ${periods.toLocaleString('en')} periods`;
  const message = `${size} are more than ${MAX_CELLS / 1e6} million figures (the limit); look for a stray date`;
  throw refusal('too-large', '', message, [{ option: 'bucket', value: 'month', purpose: 'for longer periods' }]);
}

export function checkItemCount(items: number, most = Number.POSITIVE_INFINITY): void {
  if (items > most)
    throw refusal('too-many-items', '', `the file has more than ${most.toLocaleString('en')} items (the limit)`);
}

/** This package opens no file, since it also runs in browsers. `argument` names what the caller got wrong. */
export function checkIsFile(file: unknown, argument = 'file'): asserts file is InputFile {
  const { name = file, bytes } = Object(file);
  if (ArrayBuffer.isView(bytes) && 'subarray' in bytes) return;
  const path = typeof name === 'string' && name.length < 200 ? JSON.stringify(name) : 'path';
  const example = `{ name: ${path}, bytes: readFileSync(${path}) }`;
  const got = typeof file === 'string' ? ', got a name or text' : '';
  throw refusal('not-a-file', argument, `expected a file's content as a Uint8Array, as in ${example}${got}`);
}
