// What the user says of the files: which sheet holds the demand, where its table lies, and what its columns are.
import { remembering } from '../collections.js';
import { type Cell, columnIndex, textOf } from '../decode/sheet.js';
import { askWhich } from '../diagnostics.js';
import { roleOf } from '../lexicon/headings.js';
import type { ColumnRole } from '../lexicon/roles.js';
import { areaOf } from '../segment/sheet-parts.js';
import { roleCalled } from '../table-options.js';
import type { ReadOptions } from '../types.js';
import { baseName, loose, named, quote } from '../words.js';
import { isShown, type SourceFile, type SourceSheet } from './source-file.js';

/** "Plan!B4" as its sheet and the rest. */
export function splitReference(reference: string): [sheet: string | undefined, rest: string] {
  const at = reference.lastIndexOf('!');
  return [at < 0 ? undefined : reference.slice(0, at).replace(/^'(.*)'$/, '$1'), reference.slice(at + 1).trim()];
}

/** Next week's export has another date in its name. */
const undated = (name: string): string => loose(name).replace(/\d+/g, '0');

/** The sheets that a name stands for: a sheet's, a file's, or both, as in `[book.xlsx]Stock` and `book.xlsx!Stock`. */
export function sheetsCalled(files: readonly SourceFile[], wanted: string): SourceSheet[] {
  const all = files.flatMap(({ sheets }) => sheets);
  const namesOf = ({ file = '', name }: SourceSheet, spelt: (file: string) => string): string[] => {
    const own = spelt(baseName(file));
    return name === undefined ? [own] : [own, loose(name), `[${own}]${loose(name)}`, `${own}!${loose(name)}`];
  };
  const exact = all.filter((sheet) => sheet.file === wanted || namesOf(sheet, loose).includes(loose(wanted)));
  const [, file = '', sheet = ''] = /^(\[?.*\.\w{3,4})([\]!].*)?$/.exec(baseName(wanted)) ?? [];
  const alike = all.filter((other) => file && namesOf(other, undated).includes(undated(file) + loose(sheet)));
  return exact.length > 0 || new Set(alike.map((other) => other.file)).size > 1 ? exact : alike;
}

/** `sheet` is meant for the files that have it, and `range` for the first of those. */
function pointAtDemand(files: SourceFile[], { range, sheet: option }: ReadOptions): void {
  const [wanted = option, cells] = range === undefined ? [] : splitReference(range);
  const workbooks = files.filter(({ format }) => format !== 'csv');
  const chosen = wanted === undefined ? [] : workbooks.flatMap(({ sheets }) => named(sheets, wanted) ?? []);
  const [first] = wanted !== undefined && workbooks.length > 0 ? workbooks : files;
  const ask = (message: string): Error => {
    const names = first.sheets.map(({ name = '' }) => name);
    return askWhich('unknown-sheet', { file: first.name }, message, 'sheet', names);
  };
  if (wanted !== undefined && workbooks.length > 0 && chosen.length === 0)
    throw ask(`no sheet is called ${quote(wanted)}; there are`);
  if (cells !== undefined && first) {
    const shown = first.sheets.filter(isShown);
    if (chosen.length === 0 && shown.length > 1) throw ask('the range could be on any sheet');
    if (chosen.length === 0) chosen.push(shown[0] ?? first.sheets[0]);
    chosen[0].area = areaOf(cells);
  }
  for (const sheet of chosen) Object.assign(sheet, { role: 'demand', isHidden: false });
}

/** The rows, with the cells that `roleFor` knows marked. A number is a label only as the code of a status. */
function marked(rows: Cell[][], roleFor: (text: string) => ColumnRole | undefined, hasCodes: boolean): Cell[][] {
  const statuses = new Set<number>();
  const mark = remembering((cell: Cell): Cell => {
    const role = roleFor(textOf(cell));
    return role ? { text: textOf(cell), role } : cell;
  });
  const markAt = (cell: Cell, at: number): Cell => {
    const isNumber = typeof cell === 'number' || (typeof cell === 'string' && /^[\d.,]+$/.test(cell));
    if (isNumber ? !statuses.has(at) : typeof cell !== 'string') return cell;
    if (hasCodes && roleOf(cell) === 'status') statuses.add(at);
    return mark(cell);
  };
  return rows.map((row) => (row.some((cell, at) => markAt(cell, at) !== cell) ? row.map(markAt) : row));
}

/** The files with the corrections marked, and the keys of `columns` that name nothing in them. */
export function corrected(
  given: readonly SourceFile[],
  options: ReadOptions,
): { files: SourceFile[]; stale: string[] } {
  const files = given.map((file) => ({ ...file, sheets: file.sheets.map((sheet) => ({ ...sheet })) }));
  const main = files.filter(({ option }) => !option);
  pointAtDemand(main, options);
  const sheets = files.flatMap((file) => file.sheets);
  const roles = new Map(Object.entries(options.columns ?? {}).map(([key, role]) => [loose(key), roleCalled(role)]));
  const found = new Set<string>();
  const roleFor = (text: string): ColumnRole | undefined => {
    if (roles.has(loose(text))) found.add(loose(text));
    return roles.get(loose(text));
  };
  const hasCodes = [...roles.keys()].some((key) => /^\d+$/.test(key));
  for (const sheet of roles.size > 0 ? sheets : []) sheet.rows = marked(sheet.rows, roleFor, hasCodes);
  const demand = sheets.find(({ role }) => role === 'demand') ?? sheets.find(isShown);
  const stale = Object.keys(options.columns ?? {}).filter((key) => {
    const role = roles.get(loose(key)) as ColumnRole;
    const whole = sheetsCalled(files, key);
    for (const sheet of whole) sheet.role = role;
    if (whole.length > 0 || found.has(loose(key))) return false;
    const [title, letters] = splitReference(key);
    const [sheet] = title === undefined ? [demand] : sheetsCalled(files, title);
    const column = /^[A-Z]{1,3}$/.test(letters) ? columnIndex(letters) : -1;
    if (!sheet?.rows.some((row) => row[column] !== undefined)) return true;
    sheet.lettered = new Map(sheet.lettered).set(column, role);
    return false;
  });
  return { files, stale };
}
