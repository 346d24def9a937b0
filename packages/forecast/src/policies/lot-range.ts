import type { Situation } from './situation.js';

const NEAR = 1e-9;

/** The lots that the rules allow in the first period. */
export interface LotRange {
  least: number;
  /** 0 where no lot can start. */
  most: number;
  /** 0 where lots are real numbers. */
  multiple: number;
  /** Whether the safety stock needs a lot. */
  isNeeded: boolean;
}

export function lotRangeOf({ terms, cumulative, base }: Situation): LotRange {
  const { leadTime, lotMultiple: multiple, minStock, maxStock } = terms;
  let room = terms.capacity[0];
  for (let t = leadTime; t < base.length; t++) room = Math.min(room, cumulative[t] + maxStock[t] - base[t]);
  const needed = minStock[leadTime] > 0 ? cumulative[leadTime] + minStock[leadTime] - base[leadTime] : 0;
  const smallest = Math.max(terms.minLot[0], needed);
  const least = multiple ? Math.max(Math.ceil(smallest / multiple - NEAR), 1) * multiple : smallest;
  const most = multiple ? Math.floor(room / multiple + NEAR) * multiple : room;
  return { least, most: most >= least ? most : 0, multiple, isNeeded: needed > NEAR * cumulative[leadTime] };
}

/** The cheapest of no lot and the allowed lots on either side of `wanted`. `costOf` leaves out the setup. */
export function cheapestNear(wanted: number, range: LotRange, setup: number, costOf: (lot: number) => number): number {
  const { least, most, multiple, isNeeded } = range;
  const allowed = (lot: number): number => Math.min(Math.max(lot, least), most);
  const below = allowed(multiple ? Math.floor(wanted / multiple) * multiple : wanted);
  const above = allowed(multiple ? Math.ceil(wanted / multiple) * multiple : wanted);
  const lot = above > below && costOf(above) < costOf(below) ? above : below;
  return isNeeded || setup + costOf(lot) < costOf(0) ? lot : 0;
}
