import type { Instance } from './instance.js';
import { periodLabel } from './wording.js';

/** A lot above 0, with when it starts and when it arrives. */
export interface Order {
  release: string | number;
  /** Null for a lot that would arrive after a horizon at which demand stops, which only a user's own plan can have. */
  due: string | number | null;
  quantity: number;
  /** The same periods, counted from 0. */
  releaseIndex: number;
  dueIndex: number;
  /** Its setup and its units. */
  cost: number;
  isFirm: boolean;
}

export const inPeriod = (cost: number | number[] | undefined, t: number): number =>
  typeof cost === 'object' ? cost[t] : (cost ?? 0);

/** What lots by period of release cost to make. */
export function lotCostsOf({ costs }: Instance, production: ArrayLike<number>): { setup: number; production: number } {
  const total = { setup: 0, production: 0 };
  for (let t = 0; t < production.length; t++) {
    if (production[t] > 0) total.setup += inPeriod(costs?.setup, t);
    total.production += inPeriod(costs?.production, t) * production[t];
  }
  return total;
}

/** The orders of a plan, in order of release. */
export function ordersOf(instance: Instance, production: ArrayLike<number>): Order[] {
  const { costs, leadTime = 0, firmLots, ending, unitValue = 0 } = instance;
  const orders: Order[] = [];
  for (let t = 0; t < production.length; t++) {
    const quantity = production[t];
    if (!(quantity > 0)) continue;
    const dueIndex = t + leadTime;
    orders.push({
      release: periodLabel(instance, t),
      due: dueIndex < production.length || ending === 'continue' ? periodLabel(instance, dueIndex) : null,
      quantity,
      releaseIndex: t,
      dueIndex,
      cost: inPeriod(costs?.setup, t) + (unitValue + inPeriod(costs?.production, t)) * quantity,
      isFirm: firmLots?.[t] === quantity,
    });
  }
  return orders;
}

/** The orders as a result holds them. */
export function resultOrders<Due extends Order['due'] = string | number>(
  instance: Instance,
  production: ArrayLike<number>,
): { release: string | number; due: Due; quantity: number }[] {
  return ordersOf(instance, production).map(({ release, due, quantity }) => ({ release, due: due as Due, quantity }));
}
