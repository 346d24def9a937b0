// An item whose demand goes on, as an ordinary item with more periods.
import { deviationsOf } from '../model/demand-set.js';
import type { Instance } from '../model/instance.js';
import { MAX_NUMBER } from '../model/limits.js';
import { labelsAfter } from '../model/wording.js';
import { capacityAfter, demandAfter, deviationAfter, rateAfter } from './continued-lists.js';
import { periodsToAdd } from './look-ahead.js';

type Entry = number | null;
type ListAfter = (list: Entry[], count: number) => Entry[];

/** How the lists that need no other list go on. A route, a resource and an item's costs use the same names. */
const LISTS_AFTER: Record<string, ListAfter> = {
  capacity: capacityAfter,
  limit: capacityAfter,
  receipts: (_, count) => new Array(count).fill(0),
  firmLots: (_, count) => new Array(count).fill(null),
  ...Object.fromEntries(
    ['minLot', 'minStock', 'maxStock', 'setup', 'holding', 'backorder', 'production', 'cost'].map((key) => [
      key,
      rateAfter,
    ]),
  ),
};

/** A copy in which each list of costs or rules has `count` more periods. */
export function withLongerLists<Holder extends object>(holder: Holder, count: number): Holder {
  const longer = { ...holder } as Record<string, unknown>;
  for (const [key, value] of Object.entries(holder)) {
    if (Array.isArray(value) && key in LISTS_AFTER) longer[key] = [...value, ...LISTS_AFTER[key](value, count)];
    else if (value && (key === 'costs' || key === 'overtime')) longer[key] = withLongerLists(value, count);
  }
  return longer as Holder;
}

function forecastAfter({ demand, demandAfter: given = [], ending }: Instance, count: number): number[] {
  if (ending === 'stop') return new Array(count).fill(0);
  const known = given.slice(0, count);
  return [...known, ...demandAfter([...demand, ...known], count - known.length)];
}

export function continuedInstance<Item extends Instance>(instance: Item, count = periodsToAdd(instance)): Item {
  const { demand, periods, budget } = instance;
  const after = forecastAfter(instance, count);
  const { ending, demandAfter: _, ...longer } = withLongerLists<Instance>(instance, count);
  longer.demand = [...demand, ...after];
  if (periods) longer.periods = [...periods, ...labelsAfter(periods, count)];
  for (const key of ['deviation', 'deviationBelow', 'deviationAbove'] as const) {
    const widths = instance[key];
    if (Array.isArray(widths)) longer[key] = [...widths, ...deviationAfter(widths, demand, after)];
  }
  // The budget stays the same share of the deviations.
  const before = budget ? deviationsOf(instance).total : 0;
  if (budget && before > 0) longer.budget = Math.min(budget * (deviationsOf(longer).total / before), MAX_NUMBER);
  return longer as Item;
}

/** The item as if demand stopped with the horizon. Firm lots that would arrive after it are left out. */
export function stoppedInstance<Item extends Instance>(instance: Item): Item {
  const { demand, firmLots, leadTime = 0 } = instance;
  const inTime = firmLots?.map((lot, t) => (t + leadTime < demand.length ? lot : null));
  return { ...instance, ending: 'stop', ...(inTime && { firmLots: inTime }) };
}

/** The continued item with a planner's own lots fixed. */
export function followingOn<Item extends Instance>(continued: Item, plan: ArrayLike<number>): Item {
  const { demand, leadTime = 0 } = continued;
  return {
    ...continued,
    firmLots: demand.map((_, t) => (t < plan.length && t + leadTime < demand.length ? plan[t] : null)),
  };
}

/** A shortage at this many times the dearest cost is as good as forbidden. */
const SHORTAGE_WEIGHT = 1e4;

/** A planner's own lots may break a ban on running short, and the plan must still go on from them. */
export function allowedToRunShort<Item extends Instance>(item: Item): Item {
  const { costs = {} } = item;
  const dearest = Math.max(1, ...[costs.setup, costs.holding, costs.production].flatMap((cost) => cost ?? 0));
  return {
    ...item,
    costs: { ...costs, backorder: costs.backorder ?? Math.min(SHORTAGE_WEIGHT * dearest, MAX_NUMBER) },
  };
}
