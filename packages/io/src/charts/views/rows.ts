import { sum } from '../../write/ledger.js';
import { nameOf, type Outcome, planOf } from '../../write/outcome.js';
import { type ItemModel, lotCount } from '../model.js';
import { notesFor, shownResult } from '../notes.js';

/** An item's line in a catalogue. */
export interface Row {
  index: number;
  name: string;
  status: ItemModel['status'];
  note?: string;
  gap?: number;
  guaranteed?: number;
  nominal?: number;
  /** The worst case of the user's own plan. */
  given?: number;
  lots?: number;
  units?: number;
}

export type SortKey = Exclude<keyof Row, 'gap'>;

export interface Selection {
  search: string;
  onlyAttention: boolean;
  sortBy: SortKey;
  descending: boolean;
}

export function rowOf(outcome: Outcome, index: number): Row {
  const result = shownResult(outcome);
  const plan = planOf(result);
  return {
    index,
    name: nameOf(outcome, index),
    status: result?.status ?? 'unsolved',
    note: notesFor(outcome).at(0)?.text,
    gap: plan?.gap,
    guaranteed: plan?.objective,
    nominal: plan?.nominal.cost,
    given: outcome.given?.evaluation.objective,
    lots: plan && lotCount(plan),
    units: plan && sum(plan.production),
  };
}

export function needsAttention({ status, note }: Row): boolean {
  return note !== undefined || status === 'feasible';
}

const GRAVITY: Row['status'][] = ['unsolved', 'optimal', 'feasible', 'infeasible', 'error'];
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
    .filter((row) => matches(row) && (!onlyAttention || needsAttention(row)))
    .sort((first, second) => {
      const [a, b] = [sortValue(first, sortBy), sortValue(second, sortBy)];
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
      return descending ? -order : order;
    });
}
