import type { Role } from '@lotwise/core';
import type { ItemModel } from '../model.js';

/** An item's line in a catalogue. */
export interface Row {
  index: number;
  name: string;
  status: ItemModel['status'];
  /** Its most urgent exception. */
  note?: string;
  /** The units to release in the first period. */
  now?: number;
  gap?: number;
  guaranteed?: number;
  nominal?: number;
  /** The worst case of the user's own plan. */
  given?: number;
  lots?: number;
  units?: number;
  /** A supplier's or a family's costs count in the totals, but it is not listed as an item. */
  role?: Role;
  isUnfinished?: boolean;
  policy?: string;
}

export type SortKey = Exclude<keyof Row, 'gap' | 'role' | 'isUnfinished' | 'policy'>;

export interface Selection {
  search: string;
  onlyAttention: boolean;
  sortBy: SortKey;
  descending: boolean;
}

const GRAVITY: Row['status'][] = ['unsolved', 'optimal', 'feasible', 'overloaded', 'infeasible', 'error'];
/** Numeric, so that P2 comes before P10. */
const collator = new Intl.Collator('en', { numeric: true });

function sortValue(row: Row, key: SortKey): string | number | undefined {
  return key === 'status' ? GRAVITY.indexOf(row.status) + (row.gap ?? 0) / 2 : row[key];
}

/** The rows that match, in order. Rows without the sorted value come last, in either direction. */
export function selectRows(rows: readonly Row[], { search, onlyAttention, sortBy, descending }: Selection): Row[] {
  const words = search.toLowerCase().split(/\s+/);
  const matches = (row: Row) => words.every((word) => row.name.toLowerCase().includes(word));
  return rows
    .filter((row) => !row.role && matches(row) && (!onlyAttention || row.note !== undefined))
    .sort((first, second) => {
      const [a, b] = [sortValue(first, sortBy), sortValue(second, sortBy)];
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
      return descending ? -order : order;
    });
}
