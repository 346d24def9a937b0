// An item with its routes, as the plant's search reads it. A slot is one route in one period of arrival, and has the
// number `period·routes + route`. So an item with one route has one slot for each period.
import { perPeriod } from '../../model/demand-set.js';
import { type Problem, toProblem } from '../../model/problem.js';
import { byArrival, limitsOf } from '../../model/rules.js';
import type { PlantItem } from '../plant-schema.js';
import { instanceOnAnyRoute, instanceOnRoute, routeCostsOf } from '../routed-item.js';
import { routesOf } from '../routes.js';

/** For each slot. The capacity is 0 where the slot can have no lot. */
export type SlotTerms = Pick<Problem, 'setupCost' | 'unitCost' | 'minLot' | 'capacity'>;

/** Plain data, so any thread can take it. */
export interface ItemModel {
  /** With several routes, its lots are the sums over them, and cost nothing: `slots` has the costs. */
  problem: Problem;
  routes: number;
  slots: SlotTerms;
  /** For each period, the most that its slots may make in all. Absent where no sensible plan could pass it. */
  jointCapacity?: Float64Array;
}

export function itemModelOf(item: PlantItem): ItemModel {
  const routes = routesOf(item);
  if (routes.length === 1) {
    const problem = toProblem(item.routes ? instanceOnRoute(item, routes[0]) : item);
    const { setupCost, unitCost, minLot, capacity } = problem;
    return { problem, routes: 1, slots: { setupCost, unitCost, minLot, capacity } };
  }
  const periods = item.demand.length;
  const merged = instanceOnAnyRoute(item, routes);
  const problem = toProblem(merged);
  const firmLots = routes.map((route) => perPeriod(route.firmLots, periods));
  const firmCosts = routeCostsOf(routes, firmLots);
  problem.fixedCost = firmCosts.setup.reduce((sum, setup, t) => sum + setup + firmCosts.production[t], 0);
  const blank = (): Float64Array => new Float64Array(periods * routes.length);
  const slots = { setupCost: blank(), unitCost: blank(), minLot: blank(), capacity: blank() };
  for (const [place, route] of routes.entries()) {
    const own = { ...merged, minLot: route.minLot, firmLots: route.firmLots };
    const { smallest, largest } = limitsOf(own, problem.forecast);
    const setupCost = byArrival(perPeriod(route.setupCost, periods), item.leadTime);
    const unitCost = byArrival(perPeriod(route.unitCost, periods), item.leadTime);
    for (let t = 0, slot = place; t < periods; t++, slot += routes.length) {
      slots.setupCost[slot] = setupCost[t];
      slots.unitCost[slot] = unitCost[t];
      if (largest[t] === 0 || problem.capacity[t] === 0) continue;
      slots.minLot[slot] = smallest[t];
      slots.capacity[slot] = Math.max(problem.capacity[t], smallest[t]);
    }
  }
  const { largest } = limitsOf(merged, problem.forecast);
  const mayPass = totalsOf(slots.capacity, routes.length).some((sum, t) => sum > largest[t]);
  return { problem, routes: routes.length, slots, ...(mayPass && { jointCapacity: largest }) };
}

/** The sums over each period's slots. With one route, that is the list itself. */
export function totalsOf(lots: Float64Array, routes: number): Float64Array {
  if (routes === 1) return lots;
  const totals = new Float64Array(lots.length / routes);
  for (let t = 0, slot = 0; t < totals.length; t++) for (let r = 0; r < routes; r++) totals[t] += lots[slot++];
  return totals;
}

/** One route's values, by period. */
export function onRoute(values: Float64Array, routes: number, route: number): Float64Array {
  return routes === 1 ? values : values.filter((_, slot) => slot % routes === route);
}

/** The same item with new lots on its first route alone. Its firm lots stay on their routes. */
export function onFirstRoute({ problem, routes, slots }: ItemModel): ItemModel {
  const first = (values: Float64Array): Float64Array => onRoute(values, routes, 0);
  const own = {
    setupCost: first(slots.setupCost),
    unitCost: first(slots.unitCost),
    minLot: first(slots.minLot),
    capacity: first(slots.capacity),
  };
  return { problem: { ...problem, ...own }, routes: 1, slots: own };
}
