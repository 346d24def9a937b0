import type { Problem } from '../model/problem.js';
import type { SupplyLimits } from './planner.js';

/** The rows of a plant's cluster, and what its masters share. */
export interface ClusterOutline {
  periods: number;
  /** How many it has. */
  items: number;
  units: Float64Array;
  slack: Float64Array;
  costScale: number;
  workingColumns: number;
  longestRest: number;
}

export interface ItemOutline {
  problem: Problem;
  routes: number;
  leadTime: number;
  slots: Pick<Problem, 'setupCost' | 'unitCost' | 'minLot' | 'capacity'>;
  sums: SupplyLimits;
  tolerance: number;
  minLotSizes: Float64Array;
  /** For each use: its route, its resource, and its loads per unit and per setup. */
  uses: Float64Array;
  keptColumns: number;
  /** `demands` holds one after another, as many as there are multipliers. */
  surrogate: {
    demands: Float64Array;
    multipliers: Float64Array;
    offsets?: Float64Array;
    isCertain: boolean;
    likeliest: number;
  };
}

export interface MasterOutline {
  /** For each member: its item's place and overshoot, the changes to the item's own rules, and its key column. */
  members: Float64Array;
  /** For each row that has overtime: the row, its limit and its cost. */
  overtime: Float64Array;
  rows: Int32Array;
  capacity: Float64Array;
  prices: Float64Array;
  /** The periods of release that `rows` lie in. */
  from: number;
  to: number;
}

/**
 * The compiled master programs of one cluster: up to three at a time, told apart by a role from 0 to 2. They share the
 * items and their pools of columns. The calls come by the hundred thousand, so lists of numbers stand for their data:
 *
 * - A column is its cost, 1 if that is an estimate, its count of setups, and each one's slot and lot.
 * - Changes to a restriction are a sum of flags, each slot's setup, and then the lists that the flags name:
 *   1 for the largest lots, 2 for the least and the most sums, 4 for the minimum lots.
 * - A call fills `status` with its answer, the objective, 1 if a row is overloaded, the work to date, and after `price`
 *   the saving and 1 if a column was added.
 * - An effort is 0 for lazy, 1 for full and 2 for thorough.
 */
export interface Masters {
  /** Comes before any other use of the item. A later call changes only its surrogate. */
  describe(place: number, item: ItemOutline): void;
  /** Adds to the pools: for each column, its item's place and then the column. */
  remember(columns: Float64Array): void;
  /** Takes the place of the role's last master. */
  open(role: number, master: MasterOutline): void;
  setPenalties(role: number, penalties: Float64Array, status: Float64Array): void;
  /** Returns 1 if the member then has a plan, 0 if it has none, and 2 if rounding leaves that in doubt. */
  restrict(role: number, member: number, changes: Float64Array): number;
  /** An empty list frees the member. */
  pin(role: number, member: number, column: Float64Array): void;
  add(role: number, member: number, column: Float64Array): void;
  optimise(role: number, status: Float64Array): void;
  price(role: number, prices: Float64Array, effort: number, status: Float64Array): void;
  relax(role: number, rounds: number, cutoff: number, effort: number, status: Float64Array): void;
  prices(role: number): Float64Array;
  /**
   * For each plan in the solution: its member, its weight, a number that no other column of its item has, its cost, 1 if
   * that is an estimate, 1 if its lots keep their limits only up to rounding, its count of setups, and their slots and lots.
   */
  shares(role: number): Float64Array;
  /** Replaces the estimates among the plans that `shares` last gave. */
  settle(role: number, costs: Float64Array): void;
  /** For each: its member, its slot and its share. */
  fractionalSetups(role: number): Float64Array;
  save(role: number): number;
  restore(role: number, basis: number): void;
  forget(role: number, basis: number): void;
  /** Frees the memory. No call may follow. */
  close(): void;
}
