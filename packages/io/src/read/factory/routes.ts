// An item with its ways of being made or bought. One way is folded into the item, and several become its routes.
import { type Instance, MAX_ROUTES, type PlantItem, type Route, type Use } from '@lotwise/core';
import { wholePeriods } from '@lotwise/core/internal';
import type { ReadOptions } from '../types.js';
import { counted, quote } from '../words.js';
import type { LeadTime, Price } from './facts.js';
import { type Notes, refuse } from './notes.js';
import type { Periods } from './periods.js';
import { leastOf, purchaseWays, unitPriceOf, type Way } from './purchases.js';
import { tidy } from './resources/capacity.js';
import type { Load, Routing } from './resources/routings.js';
import type { SharedSetups } from './shared-setups.js';

type Draws = [name: string, quantity: number][];

export interface RouteScope {
  shared: SharedSetups;
  periods: Periods;
  options: ReadOptions;
  notes: Notes;
}

/** What the factory's tables say of one item. */
export interface ItemFacts {
  draws: Draws;
  routings: Routing[];
  prices: Price[];
}

function useOf({ perUnit, setup }: Load): Use {
  if (!perUnit && !setup) return { perUnit: 1 };
  return { perUnit: tidy(perUnit?.amount ?? 0, 'down'), ...(setup?.amount && { setup: tidy(setup.amount, 'down') }) };
}

const usesOf = (loads: Load[]): Pick<Route, 'uses'> =>
  loads.length > 0 ? { uses: Object.fromEntries(loads.map((load) => [load.resource, useOf(load)])) } : {};
const componentsOf = (draws: Draws): Pick<Route, 'components'> =>
  draws.length > 0 ? { components: Object.fromEntries(draws) } : {};

function waysOf(item: Instance, { draws, routings, prices }: ItemFacts, { periods, notes }: RouteScope): Way[] {
  const made = routings.map((routing): Way => ({ ...routing, supplier: routing.supplier || undefined }));
  const isMade = made.length > 0 || draws.length > 0;
  const bought = prices.length > 0 ? purchaseWays(item, prices, periods.firstDay, notes) : [];
  const [name, place] = [item.name, prices[0]?.place];
  if (isMade && bought.some(({ supplier }) => supplier === undefined)) {
    notes.warn(
      'price-of-made-item',
      'a list with no supplier prices an item that is made here, so it was not used for',
      name,
      place,
    );
    bought.length = 0;
  }
  if (bought.length > 0 && made.length > 0) {
    notes.warn(
      'make-or-buy',
      'with a routing and a supplier, these may be made or bought, and a bought one draws no components',
      name,
      place,
    );
    return [
      ...made.map((way) => ({ ...way, name: way.name || 'made here' })),
      ...bought.map((way) => ({ ...way, isBought: true })),
    ];
  }
  if (bought.length > 0 && isMade)
    notes.warn(
      'subcontracted',
      'with a bill, a supplier and no routing, these are taken to be made by the supplier from our components',
      name,
      place,
    );
  const ways = [...made, ...bought];
  return ways.length > 0 ? ways : [{ name: '', loads: [], supplier: item.details?.supplier }];
}

function inPeriods({ amount, days, isInPeriods, place }: LeadTime, { periods, notes }: RouteScope): number {
  const length = periods.share(0);
  const label = quote(periods.labels[0]);
  if (days && amount > 0 && !length)
    throw refuse(
      'period-of-no-length',
      place,
      `the lead time is a length of time, but labels such as ${label} do not say how long a period is; give it under "Lead time (periods)"`,
    );
  if (!days && !isInPeriods && amount >= Math.min(periods.labels.length, 7) && length !== 1)
    notes.warn(
      'lead-time-without-unit',
      `a supplier's lead time names no unit, so it was read in periods; if it is days, end its heading with (days)`,
      undefined,
      place,
    );
  return days && length ? wholePeriods(amount * days, length) : Math.ceil(amount);
}

/** A price list's lead time comes before the item's own, and that before its supplier's. All routes take the longest. */
function leadTimeOf(item: Instance, ways: Way[], scope: RouteScope): number | undefined {
  if (scope.options.leadTime !== undefined) return item.leadTime;
  const times = ways.flatMap(({ leadTime, supplier }) => {
    const isOwn =
      item.leadTime !== undefined &&
      (ways.length === 1 || supplier === undefined || supplier === item.details?.supplier);
    const given = leadTime ?? (isOwn ? undefined : scope.shared.termsOf('supplier', supplier)[0]?.leadTime);
    return given ? inPeriods(given, scope) : (item.leadTime ?? []);
  });
  const longest = times.length > 0 ? Math.max(...times) : undefined;
  if (new Set(times).size > 1)
    scope.notes.warn(
      'lead-times-differ',
      'all routes of an item have one lead time, so the longest was taken for',
      `${item.name} (${counted(longest as number, 'period')})`,
    );
  return longest;
}

/** The costs of a way that differ from the item's. An option that sets a cost for all items wins. */
function costsOf({ setup, price }: Way, { options }: RouteScope): Route['costs'] {
  const costs = {
    ...(setup !== undefined && options.setup === undefined && { setup }),
    ...(price !== undefined && options.unitCost === undefined && { production: price }),
  };
  return Object.keys(costs).length > 0 ? costs : undefined;
}

function withOneWay(item: Instance, way: Way, draws: Draws, scope: RouteScope): PlantItem {
  const [costs, { minLot = 0, supplier }] = [costsOf(way, scope), way];
  return {
    ...item,
    ...(costs && { costs: { ...item.costs, ...costs } }),
    ...(minLot > (leastOf(item.minLot) ?? 0) && { minLot }),
    ...(supplier && { details: { ...item.details, supplier } }),
    ...usesOf(way.loads),
    ...componentsOf([...draws, ...scope.shared.drawsOf(item, way)]),
  };
}

function withRoutes(item: Instance, ways: Way[], draws: Draws, scope: RouteScope): PlantItem {
  const isEverDrawn = ways.some(({ isBought }) => isBought);
  const names = ways.map(({ name, loads }, at) => name || loads[0]?.resource || `route ${at + 1}`);
  const routes = ways.map((way, at): Route => {
    const { supplier, minLot, loads, isBought } = way;
    const costs = costsOf(way, scope);
    return {
      name: names.indexOf(names[at]) < at ? `${names[at]} (${at + 1})` : names[at],
      ...(supplier && { supplier }),
      ...usesOf(loads),
      ...componentsOf([...(isEverDrawn && !isBought ? draws : []), ...scope.shared.drawsOf(item, way)]),
      ...(costs && { costs }),
      ...(minLot && { minLot }),
    };
  });
  const hasNoPrice = ways.filter(({ price }) => price === undefined && unitPriceOf(item) === undefined);
  const isOutside = (way: Way): boolean => way.loads.length === 0 && ways.some(({ loads }) => loads.length > 0);
  if (hasNoPrice.length > 0 && hasNoPrice.length < ways.length)
    scope.notes.warn(
      'route-without-price',
      'some routes have a unit cost and others none, so those count as free; give the item a unit cost',
      item.name,
    );
  if (ways.some((way) => isOutside(way) && way.price === undefined))
    scope.notes.warn(
      'route-without-price',
      'a route outside the factory has no unit cost of its own, so it costs no more than making the item',
      item.name,
    );
  return { ...item, ...componentsOf(isEverDrawn ? [] : draws), routes };
}

export function plantItem(given: Instance, facts: ItemFacts, scope: RouteScope): PlantItem {
  const ways = waysOf(given, facts, scope);
  if (ways.length > MAX_ROUTES)
    throw refuse(
      'too-many-routes',
      facts.prices[0].place,
      `${quote(given.name ?? '')} has ${ways.length} prices and routes, and the limit is ${MAX_ROUTES}`,
    );
  const leadTime = leadTimeOf(given, ways, scope);
  const item = leadTime === undefined ? given : { ...given, leadTime };
  return ways.length === 1 ? withOneWay(item, ways[0], facts.draws, scope) : withRoutes(item, ways, facts.draws, scope);
}
