import type { Instance } from '@lotwise/core';
import { perPeriod } from '@lotwise/core/internal';
import type { DemandLimits } from '../band/band.js';
import type { Rules } from '../rules.js';

/** An item's costs and rules with a value for every period. */
export interface Terms {
  setup: number[];
  unitCost: number[];
  holding: number[];
  price: number;
  capacity: number[];
  minLot: number[];
  /** 0 where lots are real numbers. */
  lotMultiple: number;
  leadTime: number;
  minStock: number[];
  maxStock: number[];
  firmLots?: Instance['firmLots'];
}

/** All that a policy knows when it plans. Every list has one value for each period of the horizon. */
export interface Situation {
  terms: Terms;
  backorder: number[];
  demand: number[];
  /** The forecast to date. */
  cumulative: number[];
  /** The standard deviation of demand to date. */
  errors: number[];
  /** Supply with no new lot: the stock, and the open orders to date. Sales that will be lost count as supplied. */
  base: number[];
  /** Only where customers do not wait: the same, without those sales. */
  realSupply?: number[];
  /** The periods until the plan is revised. */
  replan: number;
  /** The periods whose lots will be used: those until the revision in a replay, else all. */
  released: number;
  band(): DemandLimits;
}

/** Returns the lots to release, from the first period on; any that it leaves off are 0. They keep the item's rules. */
export type Policy = (situation: Situation) => number[];

/** The forecast that is lost before a new lot can arrive, to date. No later lot has to make it up. */
export function lostToDate(supply: readonly number[], cumulative: readonly number[], leadTime: number): number[] {
  let lost = 0;
  return supply.map((units, t) => (lost = t < leadTime ? Math.max(lost, cumulative[t] - units) : lost));
}

export function termsOver(rules: Rules, periods: number): Terms {
  const list = (value: Rules['capacity'], absent = 0): number[] => Array.from(perPeriod(value, periods, absent));
  return {
    setup: list(rules.costs?.setup),
    unitCost: list(rules.costs?.production),
    holding: list(rules.costs?.holding),
    price: rules.costs?.price ?? 0,
    capacity: list(rules.capacity, Infinity),
    minLot: list(rules.minLot),
    lotMultiple: rules.lotMultiple ?? 0,
    leadTime: rules.leadTime ?? 0,
    minStock: list(rules.minStock),
    maxStock: list(rules.maxStock, Infinity),
    firmLots: rules.firmLots,
  };
}

export function sliceOf(terms: Terms, from: number, to: number): Terms {
  return {
    setup: terms.setup.slice(from, to),
    unitCost: terms.unitCost.slice(from, to),
    holding: terms.holding.slice(from, to),
    price: terms.price,
    capacity: terms.capacity.slice(from, to),
    minLot: terms.minLot.slice(from, to),
    lotMultiple: terms.lotMultiple,
    leadTime: terms.leadTime,
    minStock: terms.minStock.slice(from, to),
    maxStock: terms.maxStock.slice(from, to),
    firmLots: undefined,
  };
}
