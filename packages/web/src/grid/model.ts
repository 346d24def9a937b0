import type { DatedPart } from '@lotwise/planning/catalogue';

export interface Column {
  /** It also tells the column from the others. */
  heading: string;
  /** Its share of any room to spare. */
  grow?: number;
  isText?: boolean;
  sorted?: 'ascending' | 'descending';
  onSort?(): void;
}

/** What typing in a cell changes: one figure of one item in one period. */
export interface Target {
  item: string;
  part: DatedPart;
  period: string;
  /** For the lot of an item with routes: the route that gets it, and the lots that stay on the others. */
  route?: { name: string; others?: Record<string, number> };
}

export interface Cell {
  text: string;
  /** The number behind the text, to edit and to copy. */
  value?: number;
  class?: string;
  /** What the cell's colour or weight says, in words. */
  meaning?: string;
  href?: string;
  /** Absent where the cell cannot be edited. */
  target?: Target;
}

export interface Place {
  row: number;
  column: number;
}

/** A blank takes the planner's own value away. */
export interface CellEdit {
  target: Target;
  value: number | undefined;
}

/** Cells are asked for only as they come into view. */
export interface Table {
  columns: readonly Column[];
  rowCount: number;
  /** The same for a row wherever it moves, and different for every other row. */
  rowKey(row: number): string;
  cell(row: number, column: number): Cell;
  /** Rows that stay in view at the bottom. */
  totals?: ((column: number) => Cell)[];
  periodsRunDown?: boolean;
}

/** The row of headings, which the keyboard can reach in order to sort. */
export const HEADING_ROW = -1;

export interface Selection {
  /** The cell that typing goes to. */
  active: Place;
  /** The opposite corner. */
  far: Place;
}

export function boundsOf({ active, far }: Selection): { top: number; bottom: number; left: number; right: number } {
  return {
    top: Math.min(active.row, far.row),
    bottom: Math.max(active.row, far.row),
    left: Math.min(active.column, far.column),
    right: Math.max(active.column, far.column),
  };
}

export const range = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(last - first + 1, 0) }, (_, offset) => first + offset);

export function placesOf(selection: Selection): Place[] {
  const { top, bottom, left, right } = boundsOf(selection);
  return range(Math.max(top, 0), bottom).flatMap((row) => range(left, right).map((column) => ({ row, column })));
}

export function clamped({ row, column }: Place, { rowCount, columns }: Table): Place {
  const top = columns.some(({ onSort }) => onSort) ? HEADING_ROW : 0;
  return {
    row: Math.max(Math.min(row, rowCount - 1), top),
    column: Math.max(Math.min(column, columns.length - 1), 0),
  };
}

/** Where a key leads, as in a spreadsheet. With `isJump` (Ctrl), to the table's edge. */
export function moved({ row, column }: Place, key: string, isJump: boolean, pageRows: number): Place | undefined {
  const step = isJump ? Number.POSITIVE_INFINITY : 1;
  const targets: Record<string, Place> = {
    ArrowUp: { row: isJump ? 0 : row - 1, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: Math.max(row - pageRows, 0), column },
    PageDown: { row: row + pageRows, column },
    Home: { row: isJump ? 0 : row, column: 0 },
    End: { row: isJump ? step : row, column: Number.POSITIVE_INFINITY },
  };
  return targets[key];
}
