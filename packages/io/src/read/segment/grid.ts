import type { Place } from '@lotwise/core';
import { type Cell, columnLetters, type Sheet, textOf } from '../decode/sheet.js';
import { roughValue } from '../lexicon/numbers.js';
import type { Detail, Given } from '../lexicon/roles.js';

/** A sheet, and the way that its lines run. With a line and a position, it gives a cell's place. */
export interface Origin {
  sheet: Place;
  linesAreColumns: boolean;
}

export function placeIn({ sheet, linesAreColumns }: Origin, line: number, position?: number): Place {
  const [row, column] = linesAreColumns ? [position, line] : [line, position];
  if (column === undefined) return { ...sheet, line: Number(row) + 1 };
  const letters = columnLetters(column);
  return { ...sheet, cell: row === undefined ? `${letters}:${letters}` : `${letters}${Math.max(row, 0) + 1}` };
}

/** A sheet seen as lines of cells: its rows, or its columns. Layouts that mirror each other then share their code. */
export class Grid {
  readonly origin: Origin;

  constructor(
    readonly sheet: Sheet,
    readonly linesAreColumns = false,
  ) {
    const { file, name } = sheet;
    this.origin = { sheet: { ...(file && { file }), ...(name !== undefined && { sheet: name }) }, linesAreColumns };
  }

  get mirrored(): Grid {
    return new Grid(this.sheet, !this.linesAreColumns);
  }

  at(line: number, position: number): Cell {
    return this.linesAreColumns ? this.sheet.rows[position]?.[line] : this.sheet.rows[line]?.[position];
  }

  text(line: number, position: number): string {
    return textOf(this.at(line, position));
  }

  /** See `roughValue`. */
  value(line: number, position: number): number {
    return roughValue(this.at(line, position));
  }

  lineName(line: number): string {
    return this.linesAreColumns ? `column ${columnLetters(line)}` : `row ${line + 1}`;
  }

  /** With no line, the sheet's. */
  place(line?: number, position?: number): Place {
    return line === undefined ? this.origin.sheet : placeIn(this.origin, line, position);
  }
}

/** A cell that gives one value for the whole horizon. */
export interface SettingCell {
  role: Given | Detail;
  /** What the user called it. */
  heading: string;
  grid: Grid;
  line: number;
  position: number;
  /** Stands in for the cell, where that holds the heading too. */
  text?: string;
}
