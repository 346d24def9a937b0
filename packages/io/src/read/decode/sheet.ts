import type { ColumnRole } from '../lexicon/roles.js';

/** A number that a workbook shows as a percentage: 25% is `{ percent: 25 }`. */
interface Percent {
  percent: number;
}

/** A heading whose meaning the user has given. */
interface Named {
  text: string;
  role: ColumnRole;
}

/** Text is trimmed and never empty. A workbook's dates are text too, as 2027-01-31. */
export type Cell = string | number | Percent | Named | undefined;

/** Stands for a formula whose value the file does not hold, so that it is no number. */
export const UNCALCULATED = 'a formula never calculated: recalculate the workbook and save it';

export interface Sheet {
  /** Absent for a CSV file. */
  name?: string;
  file?: string;
  isHidden?: boolean;
  rows: Cell[][];
  /** The rows that a filter or the user has hidden. They are read like any other. */
  hiddenRows?: Set<number>;
  /** What separates a CSV file's cells. */
  separator?: string;
}

export const filled = (row: Cell[]): Cell[] => row.filter((cell) => cell !== undefined);
export const isBlank = (row: Cell[]): boolean => row.every((cell) => cell === undefined);

export function textOf(cell: Cell): string {
  return typeof cell !== 'object' ? String(cell ?? '') : 'text' in cell ? cell.text : `${cell.percent}%`;
}

/** For every cell, so a loop: on such short texts, starting a regular expression costs more than running it. */
export function isAllBetween(text: string, lowest: number, highest: number): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < lowest || code > highest) return false;
  }
  return text.length > 0;
}

/** Without what people cannot see: spaces and marks around it, and how its accents are encoded. */
export function cellOf(text: string): string | undefined {
  if (isAllBetween(text, 0x21, 0x7e)) return text;
  return (
    text
      .replace(/^[\s\u200b\u200e\u200f]+/, '')
      .trimEnd()
      .normalize() || undefined
  );
}

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** From 0, for the letters that start a reference such as AB12. */
export function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + ((reference.charCodeAt(at) - 64) & 31);
  return column - 1;
}
