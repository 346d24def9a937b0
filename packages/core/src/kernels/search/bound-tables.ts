import type { Table } from '../dp/lot-sizing-dp.js';

/** The tables that prune a search. A plan costs at least the least of the Lagrangian ones, and at least each other. */
export interface Bounds {
  /** The Lagrangian ones first. */
  tables: Table[];
  /** One for each Lagrangian table. */
  offsets: Float64Array;
  drift: number;
}
