// What the three workbook formats share: the limits, merged cells, and formulas that were never calculated.
import type { Diagnostic } from '@lotwise/core';
import { refusal, warning } from '../diagnostics.js';
import { checkTableSize } from '../limits.js';
import { counted, quote } from '../words.js';
import { type Cell, columnLetters, type Sheet, UNCALCULATED } from './sheet.js';

export const MOST_COLUMNS = 2 ** 14;
/** A sheet takes about as much memory as this many rows. */
const ROWS_A_SHEET = 20;

export const damaged = (): Error =>
  refusal('unreadable-file', '', 'the workbook is damaged or cut short; save it again');
export const locked = (): Error => refusal('unreadable-file', '', 'the workbook has a password; save it with none');

export interface Cells {
  sheets: Sheet[];
  diagnostics: Diagnostic[];
}

/** From 0, with both ends. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Gathers a workbook's sheets. The limits are on all of them together. */
export class BookBuilder implements Cells {
  readonly sheets: Sheet[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private cells = 0;
  private rows = 0;

  spend(cells: number, rows = 0): void {
    this.cells += cells;
    this.rows += rows;
    checkTableSize(this.cells, this.rows);
  }

  addSheet(name: string, isHidden: boolean): SheetBuilder {
    const sheet = { name, isHidden, rows: [] };
    this.spend(0, ROWS_A_SHEET);
    this.sheets.push(sheet);
    return new SheetBuilder(this, sheet);
  }
}

export class SheetBuilder {
  /** Whether any formula holds a result other than 0 or nothing. */
  hasResults = false;
  private readonly rows: Cell[][];
  private readonly merged: Area[] = [];
  private readonly placeholders: Area[] = [];
  private readonly uncalculated: Area[] = [];

  constructor(
    private readonly book: BookBuilder,
    private readonly sheet: Sheet,
  ) {
    this.rows = sheet.rows;
  }

  put(row: number, column: number, cell: Cell): void {
    if (cell === undefined) return;
    if (!(Number.isInteger(row) && row >= 0 && column >= 0 && column < MOST_COLUMNS)) throw damaged();
    const { rows } = this;
    this.book.spend(Math.max(column + 1 - (rows[row]?.length ?? 0), 1), Math.max(row + 1 - rows.length, 0));
    while (rows.length <= row) rows.push([]);
    rows[row][column] = cell;
  }

  hideRow(row: number): void {
    this.book.spend(0, 1);
    this.sheet.hiddenRows = (this.sheet.hiddenRows ?? new Set()).add(row);
  }

  merge(area: Area): void {
    this.book.spend(0, 1);
    this.merged.push(area);
  }

  /** Notes a formula with no stored result, or with the 0 or empty text that libraries store in place of one. */
  doubt(area: Area, stored: 'nothing' | 'placeholder'): void {
    this.book.spend(0, 1);
    (stored === 'nothing' ? this.uncalculated : this.placeholders).push(area);
  }

  /** `isStale` says that the file does not vouch for its formulas' results. */
  finish(isStale: boolean): void {
    const suspects = isStale ? this.placeholders : [];
    const lost = this.hasResults ? this.uncalculated : [...this.uncalculated, ...suspects];
    for (const { top, left, bottom, right } of lost) {
      for (let row = top; row <= bottom; row++)
        for (let column = left; column <= right; column++) this.put(row, column, UNCALCULATED);
    }
    this.warn('uncalculated-formulas', lost, 'formula', 'never calculated');
    // LibreOffice saves a library's zeros as they are, and drops the flag that told of them.
    const doubtful = this.hasResults === isStale ? this.placeholders : [];
    this.warn('doubtful-formulas', doubtful, 'formula', 'read as 0 or blank, but perhaps never calculated');
    const spread = this.merged.sort((a, b) => a.top - b.top).filter((area) => this.spread(area));
    const numbers = spread.filter(({ top, left }) => typeof this.rows[top][left] !== 'string');
    this.warn('merged-numbers', numbers, 'merged number', 'read in full in every cell covered');
  }

  private warn(code: string, areas: Area[], noun: string, fate: string): void {
    if (areas.length === 0 || this.sheet.isHidden) return;
    const first = `${columnLetters(areas[0].left)}${areas[0].top + 1} of sheet ${quote(this.sheet.name ?? '')}`;
    this.book.diagnostics.push(warning(code, '', `${counted(areas.length, noun)} ${fate}, from ${first}`));
  }

  /**
   * A merged cell belongs to each of its rows that holds anything else. A number also belongs to each of its columns
   * that continues one above, whereas text merged across is a title. Tells whether the cell was copied.
   */
  private spread({ top, left, bottom, right }: Area): boolean {
    const { rows } = this;
    const cell = rows[top]?.[left];
    if (cell === undefined) return false;
    const last = typeof cell === 'string' ? left : Math.min(right, (rows[top - 1]?.length ?? 0) - 1);
    const columns = [left];
    for (let column = left + 1; column <= last; column++) if (rows[top - 1][column] !== undefined) columns.push(column);
    let copies = 0;
    for (let row = top; row <= bottom && row < rows.length; row++) {
      this.book.spend(1 + Math.max(last - left, 0) - Number(row === top));
      if (rows[row].length === 0) continue;
      for (const column of columns) this.put(row, column, cell);
      copies += columns.length;
    }
    return copies > 1;
  }
}
