// One item's part of a plant's result.
import { warningsOf } from '../diagnostics/diagnostic.js';
import { resultOrders } from '../model/orders.js';
import { forecastRevenue, toProduction } from '../model/problem.js';
import { riskOf } from '../model/risk.js';
import { labelsOf } from '../model/wording.js';
import type { ClusterRun } from './cluster-run.js';
import type { Column } from './item/column.js';
import type { Item } from './item/item.js';
import { onRoute, totalsOf } from './item/item-model.js';
import { movesOf } from './moves.js';
import type { PlantItem } from './plant.js';
import type { PlantItemResult } from './result.js';
import {
  costsAsRun,
  instanceOnAnyRoute,
  instanceOnRoute,
  routedLots,
  routeFirmLotWarnings,
  sumOverRoutes,
} from './routed-item.js';
import { routesOf } from './routes.js';

/** For each route, by period of release and with the firm lots. */
function releasedLots(instance: PlantItem, item: Item, plan: Column): number[][] {
  const lots = item.lotsOf(plan);
  if (!instance.routes) return [toProduction(instance, lots)];
  return routesOf(instance).map((route, place) =>
    toProduction(instanceOnRoute(instance, route), onRoute(lots, item.model.routes, place)),
  );
}

/** `given` is the item before it was parsed. `aloneLots` is its plan alone, route by route. */
export function itemResultOf(
  instance: PlantItem,
  given: PlantItem,
  { items, best, alone, workspace }: ClusterRun,
  place: number,
): { result: PlantItemResult; aloneLots: number[][] } {
  const item = items[place];
  const { problem, routes } = item.model;
  const plan = best.plans[place];
  const lots = item.lotsOf(plan);
  const released = releasedLots(instance, item, plan);
  const production = sumOverRoutes(released);
  const { cost, scenario } = item.costs.worstCase(lots);
  const revenue = forecastRevenue(problem);
  // Both are ceilings on the worst case, and the adversary's is looser if the clock has cut it short.
  const objective = Math.min(cost, plan.cost) - revenue;
  const asRun = instance.routes ? { ...instanceOnAnyRoute(instance), costs: costsAsRun(instance, released) } : instance;
  const risk = riskOf(asRun, problem, { lots: totalsOf(lots, routes), production, objective, scenario }, given);
  if (instance.routes) {
    risk.diagnostics = [...(risk.diagnostics ?? []), ...routeFirmLotWarnings(instance)];
    risk.warnings = warningsOf(risk.diagnostics);
  }
  const isBetterAlone = alone[place].cost < plan.cost * (1 - workspace.adversaryTolerance);
  const aloneLots = isBetterAlone ? releasedLots(instance, item, alone[place]) : released;
  const own = {
    objective: isBetterAlone ? alone[place].cost - revenue + problem.fixedCost : risk.objective,
    production: sumOverRoutes(aloneLots),
  };
  const result = {
    ...labelsOf(instance),
    ...risk,
    production,
    orders: resultOrders(instance, production),
    alone: own,
    moves: movesOf(instance, own.production, production),
    ...(instance.routes && routedLots(instance, released)),
  };
  return { result, aloneLots };
}
