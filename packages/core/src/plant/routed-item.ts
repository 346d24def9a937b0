// An item with routes, put in the terms of a plain instance so that the single item's arithmetic serves it.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { perPeriod } from '../model/demand-set.js';
import type { Instance } from '../model/instance.js';
import { inPeriod, resultOrders } from '../model/orders.js';
import { byArrival } from '../model/rules.js';
import { firmLotWarnings } from '../model/violations.js';
import { instanceOf } from './plant.js';
import type { PlantItem } from './plant-schema.js';
import type { PlantOrder } from './result.js';
import { type FullRoute, routesOf } from './routes.js';

/** One list for each route, by period of release. */
export type RouteLots = readonly ArrayLike<number>[];

export function sumOverRoutes(lots: RouteLots): number[] {
  return Array.from(lots[0], (_, t) => lots.reduce((sum, own) => sum + own[t], 0));
}

/** What the lots of each period cost in all. */
export function routeCostsOf(routes: readonly FullRoute[], lots: RouteLots): { setup: number[]; production: number[] } {
  const sumOf = (cost: (route: FullRoute, lot: number, t: number) => number): number[] =>
    Array.from(lots[0], (_, t) => routes.reduce((sum, route, place) => sum + cost(route, lots[place][t], t), 0));
  return {
    setup: sumOf(({ setupCost }, lot, t) => (lot > 0 ? inPeriod(setupCost, t) : 0)),
    production: sumOf(({ unitCost }, lot, t) => inPeriod(unitCost, t) * lot),
  };
}

/** The item as if it had this route alone. */
export function instanceOnRoute(item: PlantItem, { setupCost, unitCost, minLot, firmLots }: FullRoute): Instance {
  return { ...instanceOf(item), costs: { ...item.costs, setup: setupCost, production: unitCost }, minLot, firmLots };
}

/** The rules on the sum of the item's new lots, which cost nothing here. Firm lots count as open orders. */
export function instanceOnAnyRoute(item: PlantItem, routes: readonly FullRoute[] = routesOf(item)): Instance {
  const periods = item.demand.length;
  const firm = sumOverRoutes(routes.map(({ firmLots }) => perPeriod(firmLots, periods)));
  const arriving = byArrival(Float64Array.from(firm), item.leadTime);
  const openIn = (t: number): FullRoute[] => routes.filter(({ firmLots }) => (firmLots?.[t] ?? null) === null);
  const capacity = Array.from(perPeriod(item.capacity, periods, Infinity), (most, t) =>
    openIn(t).length === 0 ? 0 : most < Infinity ? Math.max(most - firm[t], 0) : null,
  );
  const minLot = capacity.map((most, t) =>
    most === 0 ? 0 : Math.min(...openIn(t).map((route) => inPeriod(route.minLot, t))),
  );
  const receipts = Array.from(perPeriod(item.receipts, periods), (open, t) => open + arriving[t]);
  return {
    ...instanceOf(item),
    costs: { ...item.costs, setup: 0, production: 0 },
    firmLots: undefined,
    receipts: receipts.some((open) => open > 0) ? receipts : undefined,
    capacity: capacity.some((most) => most !== null) ? capacity : undefined,
    minLot: minLot.some((least) => least > 0) ? minLot : undefined,
  };
}

/** Setup and unit costs, by period, at which the sums of these lots cost what the lots do on their routes. */
export function costsAsRun(item: PlantItem, lots: RouteLots): NonNullable<Instance['costs']> {
  const { setup, production } = routeCostsOf(routesOf(item), lots);
  const totals = sumOverRoutes(lots);
  return { ...item.costs, setup, production: production.map((cost, t) => (totals[t] > 0 ? cost / totals[t] : 0)) };
}

/** The lot rules that firm lots break, each with its route. */
export function routeFirmLotWarnings(item: PlantItem): Diagnostic[] {
  return routesOf(item).flatMap((route) =>
    firmLotWarnings(instanceOnRoute(item, route)).map((found) => ({
      ...found,
      message: `${found.message}, on ${route.name}`,
      args: { ...found.args, route: route.name },
    })),
  );
}

/** The fields that the result of an item with routes has. Orders come by release, and then by route. */
export function routedLots(
  item: PlantItem,
  lots: RouteLots,
): { orders: PlantOrder[]; routes: { name: string; production: number[] }[] } {
  const routes = routesOf(item).map(({ name }, place) => ({ name, production: Array.from(lots[place]) }));
  const orders = routes.flatMap(({ name, production }) => {
    const periods = [...production.keys()].filter((t) => production[t] > 0);
    return resultOrders(item, production).map((order, at) => ({ t: periods[at], order: { ...order, route: name } }));
  });
  return { orders: orders.sort((a, b) => a.t - b.t).map(({ order }) => order), routes };
}
