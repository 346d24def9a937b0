import { opening } from '../decode/text/unicode.js';
import { refusal } from '../diagnostics.js';
import type { Format, InputFile, TableFormat } from '../types.js';

const SAVE_AS = 'save it as .xlsx or CSV';

/** What is often mistaken for a table, by its first bytes. */
const UNREADABLE: [number[], string][] = [
  [[0x25, 0x50, 0x44, 0x46], 'this is a PDF; export the table as .xlsx or CSV'],
  [[0x1f, 0x8b], 'this file is compressed with gzip; unpack it first'],
  [[0xff, 0xfe, 0, 0], 'this is UTF-32 text; save it as UTF-8'],
];
const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** The container of .xls workbooks, and of any Excel workbook with a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];
/** Older systems export a bare sheet, which opens with the first record of Excel 2, 3, 4 or 5 to 97. */
const BARE_SHEETS = [
  [9, 0, 4, 0],
  [9, 2, 6, 0],
  [9, 4, 6, 0],
  [9, 8, 8, 0],
  [9, 8, 16, 0],
];

const BY_EXTENSION = new Map<string, Format>([
  ['json', 'json'],
  ['jsonl', 'jsonl'],
  ['ndjson', 'jsonl'],
  ['dzn', 'dzn'],
  ['psp', 'psp'],
]);

export function isTable(format: Format): format is TableFormat {
  return format === 'csv' || format === 'xlsx' || format === 'xls' || format === 'ods';
}

function isJsonObject(text: string): boolean {
  try {
    return text.startsWith('{') && Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}

/** One object on the first line, or a broken one with another line of JSON under it. */
function jsonFormat(bytes: Uint8Array): Format {
  const [first, second = ''] = opening(bytes, 2 ** 20).split(/\s*\n\s*/, 2);
  return isJsonObject(first) || (first.startsWith('{"') && isJsonObject(second)) ? 'jsonl' : 'json';
}

/** The content decides where it can, since exports are often misnamed. `bytes` may be just the file's start. */
export function formatOf({ name = '', bytes }: InputFile): Format {
  const startsWith = (signature: number[]) => signature.every((byte, at) => bytes[at] === byte);
  if (startsWith(ZIP))
    return new TextDecoder().decode(bytes.subarray(30, 200)).includes('vnd.oasis.opendocument') ? 'ods' : 'xlsx';
  if ([COMPOUND_FILE, ...BARE_SHEETS].some(startsWith)) return 'xls';
  const unreadable = UNREADABLE.find(([signature]) => startsWith(signature));
  if (unreadable) throw refusal('unreadable-file', '', unreadable[1]);

  const text = opening(bytes);
  const named = BY_EXTENSION.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase());
  if (text === '' && bytes.length < 4096) throw refusal('unreadable-file', '', 'the file is empty');
  if (named) return named;
  if (/^<(\?xml|!doctype|html|table)/i.test(text)) {
    throw refusal('unreadable-file', '', `this is HTML or XML; open it in a spreadsheet, and ${SAVE_AS}`);
  }
  if (/^(\{\s*["}]|\[\s*[{\]])/.test(text)) return jsonFormat(bytes);
  if (/^Periods\s*=\s*\d+\s*;/m.test(text)) return 'dzn';
  return /^\d+ *\r?\n\s*\d+ *\r?\n\s*[01]( +[01]){2}/.test(text) ? 'psp' : 'csv';
}
