// Orders as they are sent, as plain data. A report's own script uses this file, so it imports no solver.
import type { PlannedOrder } from './orders.js';
import { sum } from './sum.js';

/** A line of a purchase order or of a machine's schedule. */
export interface PaperLine extends Pick<PlannedOrder, 'release' | 'releaseIndex' | 'due' | 'quantity' | 'unitPrice'> {
  /** The item's place in the catalogue. A changeover has none. */
  index?: number;
  item: string;
  /** The item's text by heading, such as its description and its unit. */
  details: Record<string, string>;
  /** The first day of each period, as YYYY-MM-DD, where the labels tell it. */
  releaseDate?: string;
  dueDate?: string;
  packSize?: number;
  route?: string;
  family?: string;
  /** What it takes of its machine, with the setup. */
  load?: number;
  isFirm: boolean;
  isUnfinished: boolean;
}

/** The lines of one supplier or one machine, in order of release. */
export interface Paper {
  /** Absent for the parts with no supplier, and for the work that takes no machine. */
  name?: string;
  lines: PaperLine[];
  /** Set where a report has room only for the first period's lines. */
  isCut?: boolean;
}

export interface SupplierPaper extends Paper {
  /** What the supplier's orders cost us to place, besides their value. */
  orderCosts: number;
  leastValue?: number;
}

export const valueOfLine = ({ quantity, unitPrice }: PaperLine): number => quantity * unitPrice;
export const valueOfLines = (lines: readonly PaperLine[]): number => sum(lines.map(valueOfLine));

/** Runs of lines with the same period of release. */
export function byRelease(lines: readonly PaperLine[]): PaperLine[][] {
  const runs: PaperLine[][] = [];
  for (const line of lines) {
    if (runs.at(-1)?.[0].release === line.release) runs.at(-1)?.push(line);
    else runs.push([line]);
  }
  return runs;
}

export const packsOf = ({ quantity, packSize }: PaperLine): number | null =>
  packSize ? Math.round((1e6 * quantity) / packSize) / 1e6 : null;
