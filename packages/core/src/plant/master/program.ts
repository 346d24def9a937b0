// The linear program of a master with the pricing of its members: the part of the search that takes the time. The
// compiled engines have one with a sparse basis, and TypeScript a plain one.
import type { Column, Mix } from '../item/column.js';
import type { Item } from '../item/item.js';
import type { Restriction } from '../item/restriction.js';

/** A cluster has one master of each role at a time. */
export type MasterRole = 'root' | 'tree' | 'passing';

/** With 'lazy', members that keep finding nothing sit rounds out. 'thorough' tries more of each one's demands. */
export type Effort = 'lazy' | 'full' | 'thorough';

export interface Member {
  /** Its place in the cluster. */
  readonly place: number;
  readonly item: Item;
  restriction: Restriction;
}

export interface ProgramOutline {
  role: MasterRole;
  members: Member[];
  /** For each member, a plan that it admits. */
  keys: Column[];
  /** The rows that the master has, and the periods of release that they lie in. */
  rows: number[];
  span: readonly [number, number];
  /** By the cluster's rows: what the other items leave. */
  capacity: Float64Array;
  overtime: { row: number; limit: number; cost: number }[];
}

export interface Pricing {
  /** The sum of the members' least values. It is a bound if all of them are exact. */
  values: number;
  /** How far that lies under their keys' values. */
  saving: number;
  hasAdded: boolean;
}

export interface FractionalSetup {
  /** The member's place in the master, and the slot. */
  at: number;
  index: number;
  share: number;
}

export interface SavedBasis {
  restore(): void;
  /** No call may follow. */
  forget(): void;
}

export interface MasterProgram {
  /** With the penalty on overload. */
  readonly objective: number;
  readonly isOverloaded: boolean;
  /** By the cluster's rows, with none negative. They hold until the program is next solved. */
  readonly prices: Float64Array;
  /** For an overload of one of each row's units. */
  setPenalties(penalties: Float64Array): void;
  /** Returns false, and changes nothing, if the member would have no plan. */
  restrict(at: number, restriction: Restriction): boolean;
  /** Holds a member to one plan, or frees it. */
  pin(at: number, column: Column | undefined): void;
  add(at: number, column: Column): void;
  /** Solves over the columns at hand. Returns whether any was worth taking in. */
  optimise(): boolean;
  /** Adds each member's best plan at the prices, if it beats the key. */
  price(prices: Float64Array, effort: Effort): Pricing;
  /** Generates columns, and returns an estimate of the least objective. It stops once that is clearly on one side of `cutoff`. */
  relax(rounds: number, cutoff: number, effort: Effort): number;
  /** For each member. Their columns count as used. */
  mixes(): Mix[];
  /** Those that cost something, take time or have a minimum lot. */
  fractionalSetups(): FractionalSetup[];
  /** Replaces the estimates in the solution by worst cases. Returns whether there were any. */
  settle(): boolean;
  /** `isBrief` says that the basis will soon be forgotten, so it may take more memory. */
  save(isBrief: boolean): SavedBasis;
}
