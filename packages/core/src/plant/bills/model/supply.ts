// What a plan supplies, and its exact cost.
import type { Engine } from '../../../engine/engine.js';
import { breakdownOf, totalOf } from '../../../model/cost.js';
import { forecastRevenue, type Problem } from '../../../model/problem.js';
import type { BillNode } from './nodes.js';

/** For each item of the plant, its lots on each route by period of release, with the firm ones. */
export type BillPlan = readonly (readonly number[])[][];

export interface Supply {
  /** What the parents' lots draw in each period. */
  draws: number[];
  /** Supply to date less the draws to date, and with what is excused. */
  net: Float64Array;
  /** The part of `net` that no later draw needs: it is available to the item's own customers. */
  free: Float64Array;
}

/** The least of each value and all later ones. */
export function leastFromHere(values: Float64Array): Float64Array {
  const least = values.slice();
  for (let t = least.length - 2; t >= 0; t--) least[t] = Math.min(least[t], least[t + 1]);
  return least;
}

export function supplyIn(plan: BillPlan, { place, parents, lead, onHand, excused }: BillNode): Supply {
  const draws = new Array<number>(onHand.length).fill(0);
  for (const { node, route, quantity } of parents) {
    const lots = plan[node.place][route];
    for (let t = 0; t < draws.length; t++) draws[t] += quantity * lots[t];
  }
  const net = new Float64Array(draws.length);
  for (let t = 0, made = 0, drawn = 0; t < draws.length; t++) {
    if (t >= lead) for (const lots of plan[place]) made += lots[t - lead];
    drawn += draws[t];
    net[t] = onHand[t] + made - drawn + excused[t];
    if (Math.abs(net[t]) < 1e-12 * drawn) net[t] = 0;
  }
  return { draws, net, free: parents.length > 0 ? leastFromHere(net) : net };
}

export interface StockCost {
  /** No scenario costs more in holding and backorders. The forecast's revenue is added, so it is never negative. */
  cost: number;
  /** Cumulative. */
  scenario: Float64Array;
}

/** The supply of each period, which `stock` counts from 0. */
export const stepsOf = (supply: Float64Array): Float64Array => supply.map((sum, t) => sum - (supply[t - 1] ?? 0));

export const isCertain = ({ forecast, low, high }: Problem): boolean =>
  forecast.every((demand, t) => low[t] === demand && high[t] === demand);

/** The adversary of each item, which remembers the last supply that it priced. */
export class Adversary {
  private readonly last = new Map<Problem, { free: Float64Array; found: StockCost }>();

  constructor(
    private readonly engine: Engine,
    private readonly tolerance: number,
    /** Is told when a call began. An adversary that is stopped still gives a true ceiling. */
    private readonly shouldStop: (startMs: number) => boolean,
  ) {}

  worstCase(stock: Problem, free: Float64Array): StockCost {
    if (isCertain(stock)) {
      const cost = totalOf(breakdownOf(stock, stepsOf(free), stock.forecast)) + forecastRevenue(stock);
      return { cost, scenario: stock.forecast };
    }
    const known = this.last.get(stock);
    if (known?.free.every((supply, t) => supply === free[t])) return known.found;
    const start = performance.now();
    const planner = this.engine.openPlanner(stock, () => this.shouldStop(start));
    try {
      const found = planner.worstCase(stepsOf(free), this.tolerance);
      this.last.set(stock, { free: free.slice(), found });
      return found;
    } finally {
      planner.close();
    }
  }
}

/** The costs of an item that no scenario changes. `holding` is of stock kept for parents, and of work in progress. */
export function certainCosts(
  { routes, stock }: BillNode,
  lotsByRoute: readonly (readonly number[])[],
  { net, free }: Pick<Supply, 'net' | 'free'>,
): { setup: number; production: number; holding: number } {
  const costs = { setup: 0, production: 0, holding: 0 };
  for (let t = 0; t < net.length; t++) {
    costs.holding += stock.holdingCost[t] * (Math.max(net[t], 0) - Math.max(free[t], 0));
    for (const [at, route] of routes.entries()) {
      const lot = lotsByRoute[at][t];
      if (!(lot > 0)) continue;
      costs.setup += route.setupCost[t];
      costs.production += route.unitCost[t] * lot;
      costs.holding += route.inProgressCost[t] * lot;
    }
  }
  return costs;
}
