// What the tables say, as plain data. Options are not yet applied, and no instance is made yet.
import type { Diagnostic } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import type { Owner } from '../extract/layout.js';
import type { Periods } from '../extract/periods/timeline.js';
import type { Detail, Given } from '../lexicon/roles.js';
import type { Origin } from '../segment/grid.js';

/** Units or money; a percentage; or a length of time in days, which waits for the item's periods. */
export type Amount = number | `${number}%` | `${number}d`;

/** A fact's values by period. `undefined` is a blank cell, and `null` one that says "no limit". */
export interface Course {
  periods: Periods;
  positions: number[];
  /** The period of each position, and for a campaign its last one. */
  slots: number[];
  lastSlots?: number[];
  values: (Amount | null | undefined)[];
  /** Set where it stands in the table of demand, and so says nothing of the time after a history. */
  isBesideDemand: boolean;
}

/** One thing that a table says of an item, with its cell: one value, a value for each period, a text, or a fault. */
export interface Fact extends Owner {
  role: Given | Detail;
  heading: string;
  origin: Origin;
  line: number;
  position?: number;
  value?: Amount;
  course?: Course;
  text?: string;
  /** It counts only if the fact is needed, since an option may replace it. */
  fault?: Diagnostic;
  /** The unit of measure of an order. */
  unit?: string;
  /** The last day on which a batch of stock may be used, counted from 1970. */
  expires?: number;
}

/** Facts that must agree with one another, by `ownerKey`. Between sources, the first wins. */
export interface Source {
  file?: string;
  facts: Map<string, Fact[]>;
  /** Whether it is a table of item data, in which a missing item is worth a warning. */
  listsItems: boolean;
}

export interface DemandItem {
  name?: string;
  /** Its file's name and place among the main files, and its table's key. */
  file?: string;
  input: number;
  table: string;
  periods: Periods;
  /** In a history, a period with no record is NaN. Empty where the item has a `fault`. */
  demand: number[];
  fault?: Diagnostic;
  /** Where its costs and limits come from, the one that wins first. */
  sources: Source[];
}

export interface Dataset {
  items: DemandItem[];
  /** For the items that no table of demand has: those of JSON, and the parts of a bill. */
  sources: Source[];
  isHistory: boolean;
  /** How long the periods are, where only a heading says: "week". */
  periodUnit?: string;
}

/** The empty text stands for all items. */
export const ownerKey = ({ item, group }: Owner): string =>
  item === undefined ? '' : `${group ?? 'item'} ${itemKey(item)}`;
