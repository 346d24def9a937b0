// An item's rules as limits on its lots and its supply, before they are fitted to a solver.

import { cumulative, perPeriod } from './demand-set.js';
import type { Instance } from './instance.js';
import { zeros } from './zeros.js';

/** A quantity this near a multiple, as a share of one, is that multiple: 0.3 is three times 0.1. */
export const NEAR_MULTIPLE = 1e-9;

/** Every list counts periods of arrival. */
export interface Limits {
  /** Supply with no new lot: the opening stock, and the open orders and firm lots to date. */
  base: Float64Array;
  /** The smallest and the largest lot, as multiples where there are any. Both are 0 where no lot can arrive. */
  smallest: Float64Array;
  largest: Float64Array;
  /** The most supply that lots could reach. */
  reach: Float64Array;
  /** The least supply for the safety stock, as far as lots could reach it. -Infinity where there is none. */
  safety: Float64Array;
  /** The most supply for the stock limit, or `base` where that is over it already. */
  ceiling: Float64Array;
}

/** Values by period of release, moved to their period of arrival. */
export function byArrival(released: Float64Array, leadTime = 0): Float64Array {
  if (leadTime === 0) return released;
  const arrived = zeros(released.length);
  if (leadTime < released.length) arrived.set(released.subarray(0, released.length - leadTime), leadTime);
  return arrived;
}

export function limitsOf(instance: Instance, forecast: Float64Array): Limits {
  const periods = forecast.length;
  const { leadTime = 0, lotMultiple, firmLots, initialInventory = 0 } = instance;
  const smallest = byArrival(perPeriod(instance.minLot, periods), leadTime);
  const largest = byArrival(perPeriod(instance.capacity, periods, Infinity), leadTime);
  const base = cumulative(perPeriod(instance.receipts, periods), initialInventory);
  const reach = zeros(periods);
  const safety = perPeriod(instance.minStock, periods);
  const ceiling = perPeriod(instance.maxStock, periods, Infinity);
  let firmToDate = 0;
  let mostToDate = 0;
  for (let t = 0; t < periods; t++) {
    const firm = t >= leadTime ? (firmLots?.[t - leadTime] ?? null) : null;
    if (lotMultiple) {
      smallest[t] = Math.max(Math.ceil(smallest[t] / lotMultiple - NEAR_MULTIPLE), 0) * lotMultiple;
      largest[t] = Math.floor(largest[t] / lotMultiple + NEAR_MULTIPLE) * lotMultiple;
    }
    if (firm !== null || smallest[t] > largest[t]) smallest[t] = largest[t] = 0;
    firmToDate += firm ?? 0;
    mostToDate += largest[t];
    base[t] += firmToDate;
    reach[t] = base[t] + mostToDate;
    safety[t] = safety[t] > 0 ? Math.min(forecast[t] + safety[t], reach[t]) : -Infinity;
    ceiling[t] = Math.max(forecast[t] + ceiling[t], base[t]);
  }
  return { base, smallest, largest, reach, safety, ceiling };
}

/** How far sums over the horizon can be off, at this size. */
export function roundingAt(size: number, periods: number): number {
  return Number.EPSILON * (8 + periods) * size;
}
