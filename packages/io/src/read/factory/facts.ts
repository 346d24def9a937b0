// What a factory's tables say, as plain data. Each fact keeps the place of its cell.
import type { Place } from '@lotwise/core';

/** The first and the last day on which a line holds, counted from 1970. */
export interface Validity {
  validFrom?: number;
  validTo?: number;
}

/** Whose bill some lines are, and which version of it. */
export interface BillHeader extends Validity {
  parent: string;
  /** The bill's own number, or the operation that makes the parent. */
  bill?: string;
  version?: string;
  /** How many of the parent the quantities are for. */
  base?: number;
  isActive?: boolean;
  isDefault?: boolean;
}

/** A line with no `parent` takes its header from the table that lists its `bill`. */
export interface BillLine extends Partial<BillHeader> {
  component: string;
  /** With the line's scrap and yield. */
  quantity: number;
  unit?: string;
  /** Tells apart the places that list one parent's bill. Lines add up only within one. */
  listing: string;
  place: Place;
}

export interface LeadTime {
  amount: number;
  /** The days in one of `amount`. Absent where it counts periods. */
  days?: number;
  /** Its heading says that it is in periods. */
  isInPeriods?: boolean;
  place: Place;
}

/** What an item costs from a supplier, in lots of at least `minLot`. */
export interface Price extends Validity {
  item: string;
  supplier?: string;
  minLot?: number;
  /** Whether `minLot` is where a price starts, and not the least that the supplier sells. */
  isBreak?: boolean;
  /** The largest quantity that the list gives this price for. */
  upTo?: number;
  price?: number;
  /** The share that is taken off the item's own unit cost, where the list has no price. */
  discount?: number;
  /** What each order of this item costs. */
  setup?: number;
  leadTime?: LeadTime;
  /** Among an item's suppliers, the lowest is preferred. */
  rank?: number;
  /** Whether it stands beside the item's other data, so that the item's own supplier and price are a choice too. */
  isExtra?: boolean;
  place: Place;
}

/** A supplier or a family: what its items pay once in a period, however many of them are ordered. */
export interface SharedSetup {
  role: 'supplier' | 'family';
  name: string;
  /** The supplier's other codes and names. */
  aliases?: string[];
  cost?: number;
  /** A supplier's least order value. */
  leastValue?: number;
  leadTime?: LeadTime;
  /** A family's changeover time. */
  hours?: number;
  /** Where the changeover takes place. Absent for whichever resource makes the family's items. */
  resource?: string;
  place: Place;
}

/** The days from `from` up to the one before `to`, on which one resource or all of them stand still. */
export interface Closure {
  from: number;
  to: number;
  resource?: string;
  /** Whether it also holds in a period that has a capacity of its own. */
  isImposed?: boolean;
}

export interface Facts {
  billLines: BillLine[];
  billHeaders: BillHeader[];
  /** A kit is a phantom whose stock is only its parts' stock, counted again. */
  phantoms: { item: string; isKit: boolean }[];
  /** What an item's scrap and yield multiply its draws by. */
  losses: { item: string; factor: number }[];
  prices: Price[];
  sharedSetups: SharedSetup[];
  closures: Closure[];
}

export const isValidOn = (day: number, { validFrom = -Infinity, validTo = Infinity }: Validity): boolean =>
  validFrom <= day && day <= validTo;

/** With periods that have no dates, the newest of some lines are the current ones. */
export const currentDay = (lines: Validity[], firstDay: number | undefined): number =>
  firstDay ?? lines.reduce((last, { validFrom = 0 }) => Math.max(last, validFrom), 0);
