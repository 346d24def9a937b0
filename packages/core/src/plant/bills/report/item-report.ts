// What a result and an evaluation both tell of an item in a bill.
import { warningsOf } from '../../../diagnostics/diagnostic.js';
import { totalOf } from '../../../model/cost.js';
import type { InstanceInput } from '../../../model/instance.js';
import { forecastRevenue } from '../../../model/problem.js';
import type { Breakdown } from '../../../model/result.js';
import { riskOf } from '../../../model/risk.js';
import { labelsOf } from '../../../model/wording.js';
import { labelledItem, loadsOf } from '../../loads.js';
import type { PlantEvaluation } from '../../result.js';
import { hasParts } from '../model/limits.js';
import type { Bill, BillNode } from '../model/nodes.js';
import { type Adversary, type BillPlan, certainCosts, stepsOf, supplyIn } from '../model/supply.js';
import { holdupsOf, type PlanFacts } from './holdups.js';
import { peggedOrders } from './orders.js';
import { billWarnings } from './warnings.js';

export type ItemReport = Omit<PlantEvaluation['items'][number], 'violations'>;

export function factsOf(bill: Bill, plan: BillPlan): PlanFacts {
  const loads = new Map(loadsOf(bill.plant, plan).map((load) => [load.name, load]));
  return { bill, plan, loads, supplies: bill.nodes.map((node) => supplyIn(plan, node)) };
}

export const totalLots = (lotsByRoute: readonly (readonly number[])[]): number[] =>
  lotsByRoute[0].map((_, t) => lotsByRoute.reduce((sum, lots) => sum + lots[t], 0));

/** An item alone is warned of these, but a part's stock is for its parents, and a flag may give it a band it cannot use. */
const NOT_FOR_PARTS = new Set(['no-costs', 'idle-budget', 'already-over-stock-limit', 'safety-stock-out-of-reach']);

/** `given` is the item before it was parsed. */
export function itemReport(facts: PlanFacts, node: BillNode, adversary: Adversary, given?: InstanceInput): ItemReport {
  const { item, stock, place, routes, parents } = node;
  const [lotsByRoute, supply, labelled] = [facts.plan[place], facts.supplies[place], labelledItem(facts.bill.plant)];
  const { cost, scenario } = adversary.worstCase(stock, supply.free);
  const ofStock = { objective: cost - forecastRevenue(stock), scenario, lots: stepsOf(supply.free), production: [] };
  const risk = riskOf({ ...item, periods: labelled.periods }, stock, ofStock, given);
  const certain = certainCosts(node, lotsByRoute, supply);
  const withCertain = (costs: Breakdown): Breakdown => ({
    ...costs,
    ...certain,
    holding: costs.holding + certain.holding,
  });
  const nominal = withCertain(risk.nominal.breakdown);
  const isSold = stock.high.some(Boolean);
  const applies = ({ code }: { code: string }): boolean =>
    parents.length === 0 || (!NOT_FOR_PARTS.has(code) && (isSold || code !== 'unmet-at-end'));
  const diagnostics = [...risk.diagnostics.filter(applies), ...billWarnings(facts, node)];
  const holdups = hasParts(node) ? holdupsOf(facts, node) : [];
  return {
    ...labelsOf({ ...item, periods: labelled.periods }),
    objective: risk.objective + certain.setup + certain.production + certain.holding,
    worstCase: { demand: risk.worstCase.demand, breakdown: withCertain(risk.worstCase.breakdown) },
    nominal: { cost: totalOf(nominal), breakdown: nominal },
    warnings: warningsOf(diagnostics),
    orders: peggedOrders(node, facts.plan, labelled),
    diagnostics,
    ...(item.role && { role: item.role }),
    ...(item.routes && {
      routes: routes.map(({ given: { name } }, at) => ({ name, production: [...lotsByRoute[at]] })),
    }),
    ...(parents.length > 0 && { dependentDemand: supply.draws }),
    ...(holdups.length > 0 && { holdups }),
  };
}
