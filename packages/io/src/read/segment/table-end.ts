// Where a table ends: at other headings, at settings, or at the next item's record.
import { type Cell, filled } from '../decode/sheet.js';
import { demandScore } from '../lexicon/demand-words.js';
import { roleOf } from '../lexicon/headings.js';
import { isNumeric } from '../lexicon/numbers.js';
import type { Grid } from './grid.js';
import { isNewHeader, periodsAcross, startsWithField } from './header.js';
import { nameIn, settingsIn } from './settings.js';

const RECORD_ROWS = 40;

const wordsOf = (row: Cell[], before: number): Cell[] =>
  filled(row.slice(0, before)).filter((cell) => !isNumeric(cell));

/** The index in `lines` past the last row of a table whose rows go on at `from`. `header` is empty where it has none. */
export function endOf(grid: Grid, lines: number[], from: number, header: Cell[]): number {
  const { rows } = grid.sheet;
  const run = periodsAcross(header).columns;
  const hasSameRun = (row: Cell[]): boolean => run.length > 1 && run.every((at) => row[at] === header[at]);
  const isSetting = (line = -1): boolean => startsWithField(rows[line] ?? []) && settingsIn(grid, line).length > 0;
  const listsItems = header.some((cell) => roleOf(cell) === 'item');
  /** Under each title may stand one assembly's parts, with their quantities and no period. */
  const roles = header.map(roleOf);
  const mayBeBill = run.length === 0 && roles.includes('demand') && !roles.includes('period');
  /** One item's record has one label a row. The next may follow it with no blank row. */
  const mayBeRecord = run.length > 1 && wordsOf(rows[lines[from]] ?? [], run[0]).length === 1;
  let isRecord = false;

  /** Words where this table has figures, over a row that has figures again, head another table in any language. */
  function isOtherHeader(at: number): boolean {
    const [row = [], next = []] = [rows[lines[at]], rows[lines[at + 1]]];
    const isWords =
      filled(row).length > 1 && !row.some(isNumeric) && row.some((cell, column) => cell !== header[column]);
    const isOverFigures =
      next.some(isNumeric) && next.every((cell, column) => !isNumeric(cell) || row[column] !== undefined);
    const last = rows[lines[from]];
    const isInPlaceOfFigures = row.some(
      (cell, column) => cell !== undefined && (isNumeric(last[column]) || column >= header.length),
    );
    const isOverNewFigures = next.some((cell, column) => isNumeric(cell) && !isNumeric(last[column] ?? 0));
    return isWords && isOverFigures && (isInPlaceOfFigures || (isOverNewFigures && run.length === 0));
  }

  function isTitleOfNext(title: Cell, at: number, isApart: boolean): boolean {
    const next = rows[lines[at + 1]] ?? [];
    const isRepeat = next.length > 0 && next.every((cell, column) => cell === header[column]);
    // A report repeats its headings under the title of each group of items.
    if (isNumeric(title) || (isRepeat && listsItems && !roleOf(title) && !(isApart && mayBeBill))) return false;
    return (
      isRepeat ||
      hasSameRun(next) ||
      (isApart && (isNewHeader(next) || isSetting(lines[at + 1]) || isOtherHeader(at + 1)))
    );
  }

  function startsNext(at: number, isApart: boolean): boolean {
    const [line, row] = [lines[at], rows[lines[at]]];
    const cells = filled(row);
    if (nameIn(grid, line) !== undefined || (cells.length === 1 && isTitleOfNext(cells[0], at, isApart))) return true;
    if (isApart && (isNewHeader(row, header) || isSetting(line) || isOtherHeader(at))) return true;
    if (!hasSameRun(row) || demandScore(cells[0]) > 1) return false;
    if (!isRecord) return cells[0] !== filled(header)[0] && periodsAcross(row).certainty > 1;
    const isLabel = !['period', 'item', undefined].includes(roleOf(cells[0]));
    return !isLabel && (rows[lines[at + 1]] ?? []).slice(run[0]).some(isNumeric);
  }

  for (let at = from; at < lines.length; at++) {
    const isApart = lines[at] > lines[at - 1] + 1 && (at > from || header.length === 0);
    if ((isApart || isRecord) && startsNext(at, isApart)) return at;
    if (mayBeRecord && at < from + RECORD_ROWS) isRecord ||= roleOf(wordsOf(rows[lines[at]], run[0])[0]) === 'demand';
  }
  return lines.length;
}
