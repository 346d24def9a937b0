// The demand that the bound guards against. It must lie within each item's own set, and have independent periods.
import type { BillBands, BillNetwork } from '../../../engine/bills.js';
import { breakdownOf, totalOf } from '../../../model/cost.js';
import { forecastRevenue, type Problem } from '../../../model/problem.js';
import type { BillNode } from '../model/nodes.js';
import { type Adversary, isCertain, stepsOf } from '../model/supply.js';
import { BUDGET_PRICES, budgetPrices } from '../search/targets.js';

/** Intervals that overlap give each contested stretch to the side on which demand costs more. */
function narrowed({ forecast, low, high, linked, holdingCost, backorderCost }: Problem): Pick<Problem, 'low' | 'high'> {
  if (!linked) return { low, high };
  const band = { low: low.slice(), high: high.slice() };
  for (let t = 0; t + 1 < forecast.length; t++) {
    if (high[t] <= low[t + 1]) continue;
    const wanted = backorderCost[t] > holdingCost[t + 1] ? high[t] : low[t + 1];
    const border = Math.min(Math.max(wanted, forecast[t]), forecast[t + 1]);
    band.high[t] = Math.min(border, high[t]);
    band.low[t + 1] = Math.max(border, low[t + 1]);
  }
  return band;
}

/** With no cost of shortage, stock costs holding × supply plus this, since supply is never under the highest demand. */
function constantOf(stock: Problem, adversary: Adversary): number {
  const supply = stock.high.slice();
  for (let t = 1; t < supply.length; t++) supply[t] = Math.max(supply[t], supply[t - 1]);
  const { scenario } = adversary.worstCase(stock, supply);
  const cost = totalOf(breakdownOf(stock, stepsOf(supply), scenario)) + forecastRevenue(stock);
  return supply.reduce((sum, each, t) => sum - stock.holdingCost[t] * each, cost);
}

export interface Banded {
  bands: BillBands;
  /** What the kernel's bound leaves out. */
  constant: number;
}

export function bandsOf(nodes: readonly BillNode[], { periods, shortage }: BillNetwork, adversary: Adversary): Banded {
  const byPeriod = (): Float64Array => new Float64Array(nodes.length * periods);
  const bands = {
    forecast: byPeriod(),
    below: byPeriod(),
    above: byPeriod(),
    price: Float64Array.from(nodes, ({ stock }) => stock.price),
    budget: Float64Array.from(nodes, ({ stock }) => (isCertain(stock) ? 0 : stock.budget)),
    budgetPrices: new Float64Array(nodes.length * BUDGET_PRICES),
  };
  let constant = 0;
  for (const [item, { stock }] of nodes.entries()) {
    if (!shortage.subarray(item * periods, (item + 1) * periods).some(Boolean)) {
      if (stock.high.some(Boolean)) constant += constantOf(stock, adversary);
      continue;
    }
    const { low, high } = narrowed(stock);
    for (let t = 0, at = item * periods; t < periods; t++, at++) {
      bands.forecast[at] = stock.forecast[t];
      bands.below[at] = stock.forecast[t] - low[t];
      bands.above[at] = high[t] - stock.forecast[t];
    }
    bands.budgetPrices.set(budgetPrices(stock), item * BUDGET_PRICES);
  }
  return { bands, constant };
}
