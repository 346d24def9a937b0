// From the clusters' searches to the result of a plant that is all bills.
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import { forecastRevenue } from '../../../model/problem.js';
import { sum } from '../../../model/sum.js';
import { labelsOf } from '../../../model/wording.js';
import type { Clock } from '../../../run/clock.js';
import { labelledItem, loadsOf, overtimeCostOf } from '../../loads.js';
import { movesOf } from '../../moves.js';
import type { Plant } from '../../plant.js';
import type { Comparison, OverloadedPlant, PlantItemResult, PlantProgress, PlantResult } from '../../result.js';
import { writePlan } from '../model/network.js';
import type { Bill } from '../model/nodes.js';
import { type BillPlan, certainCosts, supplyIn } from '../model/supply.js';
import { type ClusterSearch, isSound, type PricedPlan, type SearchSettings } from '../search/cluster-search.js';
import { factsOf, itemReport, totalLots } from './item-report.js';
import { overloadsOf, type provedOverloads } from './no-plan.js';
import { violationsIn } from './violations.js';

const MOST_WORDED = 3;
/** A bound this near the objective, relative to the costs, differs from it by rounding. */
const ROUNDING = 1e-11;

type Bounds = { objective: number; lowerBound: number; gap: number };

/** `revenue` is the forecast's, which the gap's scale leaves out. */
export function boundsOf(objective: number, bound: number, revenue: number): Bounds {
  const scale = objective + revenue;
  const lowerBound = objective - bound <= ROUNDING * (scale + revenue) ? objective : bound;
  return { objective, lowerBound, gap: lowerBound < objective ? (objective - lowerBound) / scale : 0 };
}

const wordFaults = (faults: readonly { message: string }[]): string =>
  faults
    .slice(0, MOST_WORDED)
    .map(({ message }) => message)
    .join('; ') + (faults.length > MOST_WORDED ? `; and ${faults.length - MOST_WORDED} more like these` : '');

export class BillReport {
  readonly revenue: number;

  /** `given` is the plant before it was parsed. */
  constructor(
    private readonly bill: Bill,
    private readonly given: Plant,
    private readonly settings: SearchSettings,
    private readonly clock: Clock,
  ) {
    this.revenue = sum(bill.nodes.map(({ stock }) => forecastRevenue(stock)));
  }

  progress(searches: readonly ClusterSearch[]): PlantProgress {
    const total = (amount: (search: ClusterSearch) => number): number =>
      searches.reduce((all, search) => all + amount(search) + search.firmCost, -this.revenue);
    const objective = total(({ cost }) => cost);
    const lowerBound = total(({ bound, cost }) => (bound < Infinity ? Math.min(bound, cost) : 0));
    const timeMs = this.clock.elapsedMs;
    return objective < Infinity ? { ...boundsOf(objective, lowerBound, this.revenue), timeMs } : { lowerBound, timeMs };
  }

  /** For a plant that has no plan to show, even one that overloads a resource. */
  withFaults(faults: Diagnostic[], status: OverloadedPlant['status'] = 'infeasible', opening = ''): OverloadedPlant {
    const stopReason = status === 'infeasible' ? 'gap' : (this.clock.stopReason ?? 'stalled');
    const message = opening + wordFaults(faults);
    const empty = { overloads: [], items: [], resources: [] };
    return { ...this.labels, status, stopReason, message, ...empty, ...this.closing, diagnostics: faults };
  }

  result(
    searches: readonly ClusterSearch[],
    proved: ReturnType<typeof provedOverloads>,
    stop: Clock['stopReason'],
    onFirstRoutes?: readonly PricedPlan[],
  ): PlantResult {
    const { bill, settings } = this;
    const [plan, mrpPlan] = (['best', 'mrp'] as const).map((key) => {
      const lots = new Array<BillPlan[number]>(bill.nodes.length);
      for (const search of searches) writePlan(search.cluster.nodes, search[key].lots, lots);
      return lots;
    });
    const facts = factsOf(bill, plan);
    const isInfeasible = proved.size > 0 || searches.some(({ bound }) => bound === Infinity);
    const status = isInfeasible ? 'infeasible' : 'unknown';
    if (searches.some(({ best }) => best.breach > 0)) {
      const faults = bill.nodes.flatMap((node): Diagnostic[] => {
        const [first] = violationsIn(node, plan[node.place], facts.supplies[node.place]);
        const message = `in the best plan found for ${node.name}, ${first?.message}`;
        return first ? [{ code: 'item-breaks-rule', severity: 'error', message, item: node.name }] : [];
      });
      const opening = isInfeasible ? 'no plan keeps every rule' : 'no plan was found, though none is ruled out';
      return this.withFaults(faults, status, `${opening}: `);
    }
    const items = bill.nodes.map((node): PlantItemResult => {
      const report = itemReport(facts, node, settings.adversary, this.given.items[node.place]);
      const [production, alone] = [totalLots(plan[node.place]), totalLots(mrpPlan[node.place])];
      const supply = supplyIn(mrpPlan, node);
      const stockCost = settings.adversary.worstCase(node.stock, supply.free).cost - forecastRevenue(node.stock);
      const objective = stockCost + sum(Object.values(certainCosts(node, mrpPlan[node.place], supply)));
      const moves = movesOf(labelledItem(bill.plant), alone, production);
      return { ...report, production, alone: { objective, production: alone }, moves };
    });
    const [loads, mrpLoads] = [[...facts.loads.values()], loadsOf(bill.plant, mrpPlan)];
    const prices = new Map(searches.flatMap((search) => search.resourcePrices()));
    const resources = loads.map((load, at) => ({
      ...load,
      price: prices.get(load.name) as number[],
      aloneLoad: mrpLoads[at].load,
    }));
    const overloads = overloadsOf(bill, plan, loads, proved);
    if (overloads.length > 0) {
      const opening = isInfeasible
        ? 'no plan fits the resources'
        : 'no plan that fits was found, though none is ruled out';
      const faults = overloads.map(({ message, resource, periods, amount, atLeast }): Diagnostic => {
        return {
          code: 'resource-overloaded',
          severity: 'error',
          message,
          args: { resource, periods, amount, atLeast },
        };
      });
      return { ...this.withFaults(faults, status, `${opening}: `), overloads, items, resources };
    }
    const overtimeCost = overtimeCostOf(bill.plant, loads);
    const objective = overtimeCost + sum(items.map((item) => item.objective));
    const bounds = boundsOf(objective, Math.min(this.progress(searches).lowerBound, objective), this.revenue);
    const compare = (others: readonly PricedPlan[]): Comparison => {
      const saving = sum(others.map(({ cost }, at) => cost - searches[at].best.cost));
      return { objective: objective + saving, fits: others.every(isSound), saving };
    };
    const isProved = bounds.gap <= settings.gap;
    return {
      ...this.labels,
      status: isProved ? 'optimal' : 'feasible',
      stopReason: isProved ? 'gap' : (stop ?? 'stalled'),
      ...bounds,
      overtimeCost,
      aloneObjective: sum(items.map(({ alone }) => alone.objective)),
      items,
      resources,
      mrp: compare(searches.map(({ mrp }) => mrp)),
      ...(onFirstRoutes && { firstRoutes: compare(onFirstRoutes) }),
      ...this.closing,
    };
  }

  private get labels() {
    return labelsOf({ ...labelledItem(this.bill.plant), name: this.bill.plant.name });
  }

  private get closing() {
    return { warnings: [], engine: this.settings.engine.name, timeMs: this.clock.elapsedMs };
  }
}
