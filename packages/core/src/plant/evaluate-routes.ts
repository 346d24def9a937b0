// The worst case of a planner's own lots for an item with routes, and the rules that they break.
import { warningsOf } from '../diagnostics/diagnostic.js';
import { evaluate, parsePlan } from '../evaluate.js';
import { demandSet, perPeriod } from '../model/demand-set.js';
import { InputError } from '../model/input-error.js';
import type { SolveOptions } from '../model/options.js';
import type { Violation } from '../model/result.js';
import { violationsOf } from '../model/violations.js';
import { itemWarnings } from '../model/warnings.js';
import { periodLabel } from '../model/wording.js';
import { instanceOf, type PlantItem } from './plant.js';
import type { PlantEvaluation } from './result.js';
import {
  costsAsRun,
  instanceOnAnyRoute,
  instanceOnRoute,
  routedLots,
  routeFirmLotWarnings,
  sumOverRoutes,
} from './routed-item.js';
import { byRoute, type ItemPlan, routesOf } from './routes.js';

const RULES_OF_A_LOT: ReadonlySet<Violation['kind']> = new Set(['minLot', 'lotMultiple', 'firmLot']);
const RULES_OF_STOCK: ReadonlySet<Violation['kind']> = new Set(['shortage', 'minStock', 'maxStock']);

/** One checked list for each of the item's routes. A single list is the first route's. */
export function parseRouteLots(item: PlantItem, plan: ItemPlan): Float64Array[] {
  const periods = item.demand.length;
  const count = item.routes?.length ?? 1;
  const given = Array.isArray(plan) ? byRoute(plan) : [plan as ArrayLike<number>];
  if (given.length > 1 && given.length !== count) {
    const message = `expected one list of lots${count > 1 ? `, or ${count}, one per route` : ''}, got ${given.length}`;
    throw new InputError({ field: 'production', message });
  }
  return Array.from({ length: count }, (_, place) =>
    place < given.length ? parsePlan(given[place], periods) : new Float64Array(periods),
  );
}

/** In period order. Each lot keeps the rules of its route, and their sum the item's capacity and stock limits. */
export function routeViolationsOf(item: PlantItem, lots: readonly Float64Array[]): Violation[] {
  const routes = routesOf(item);
  const periods = item.demand.length;
  const ofLots = routes.flatMap((route, place) =>
    violationsOf(instanceOnRoute(item, route), lots[place])
      .filter(({ kind }) => RULES_OF_A_LOT.has(kind))
      .map((violation) => ({ ...violation, message: `${violation.message}, on ${route.name}` })),
  );
  const totals = Float64Array.from(sumOverRoutes(lots));
  const firm = sumOverRoutes(routes.map(({ firmLots }) => perPeriod(firmLots, periods)));
  // Firm lots stand even where they pass the capacity.
  const capacity = Array.from(perPeriod(item.capacity, periods, Infinity), (most, t) => Math.max(most, firm[t]));
  const ofSums = violationsOf({ ...instanceOf(item), firmLots: undefined, capacity }, totals).filter(
    ({ kind }) => kind === 'capacity' || kind === 'leadTime',
  );
  const newLots = totals.map((total, t) => total - firm[t]);
  const ofStock = violationsOf(instanceOnAnyRoute(item, routes), newLots).filter(({ kind }) =>
    RULES_OF_STOCK.has(kind),
  );
  const order = new Map(item.demand.map((_, t) => [periodLabel(item, t), t]));
  return [...ofLots, ...ofSums, ...ofStock].sort((a, b) => Number(order.get(a.period)) - Number(order.get(b.period)));
}

export async function evaluateRoutes(
  item: PlantItem,
  plan: ItemPlan,
  options: Pick<SolveOptions, 'engine' | 'timeLimit' | 'signal'>,
): Promise<PlantEvaluation['items'][number]> {
  const lots = parseRouteLots(item, plan);
  const { firmLots, minStock, maxStock, shelfLife, ...free } = instanceOf(item);
  const evaluation = await evaluate({ ...free, costs: costsAsRun(item, lots) }, sumOverRoutes(lots), options);
  const told = new Set(evaluation.diagnostics?.map(({ code }) => code));
  const merged = instanceOnAnyRoute(item);
  const ofStock = itemWarnings(merged, demandSet(merged)).filter(({ code }) => !told.has(code));
  const diagnostics = [...(evaluation.diagnostics ?? []), ...ofStock, ...routeFirmLotWarnings(item)];
  return {
    ...evaluation,
    violations: routeViolationsOf(item, lots),
    ...routedLots(item, lots),
    warnings: warningsOf(diagnostics),
    diagnostics,
  };
}
