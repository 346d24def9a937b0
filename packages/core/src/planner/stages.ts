import type { Problem } from '../model/problem.js';

/**
 * A problem as a cost per period, in terms of supply S and cumulative demand D:
 *
 *     max(holding·(S − D), shortage·(D − S)) − sales·(D − forecast)
 *
 * The price is part of the last period's `shortage` and `sales`, so a total is an objective plus the forecast's revenue.
 */
export class Stages {
  readonly periods: number;
  readonly shortageCost: Float64Array;
  readonly salesRate: Float64Array;
  /** Unit costs, charged on supply: a plan pays Σ supplyCost·(S − opening stock). */
  readonly supplyCost: Float64Array;
  /** No optimal plan needs more supply than this. */
  readonly mostSupply: number;
  /** More than the rounding error of any sum of lots. */
  readonly dust: number;
  /** Steps taken by all the kernels: a clock that every run reads alike. */
  work = 0;

  constructor(
    readonly problem: Problem,
    readonly shouldStop: () => boolean,
  ) {
    const { backorderCost, unitCost, price, high, minLot, openingStock } = problem;
    const periods = high.length;
    this.periods = periods;
    this.shortageCost = backorderCost.slice();
    this.shortageCost[periods - 1] += price;
    this.salesRate = new Float64Array(periods);
    this.salesRate[periods - 1] = price;
    this.supplyCost = new Float64Array(periods);
    let mostDemand = openingStock;
    let largestMinLot = 0;
    for (let t = 0; t < periods; t++) {
      this.supplyCost[t] = unitCost[t] - (t + 1 < periods ? unitCost[t + 1] : 0);
      mostDemand = Math.max(mostDemand, high[t]);
      largestMinLot = Math.max(largestMinLot, minLot[t]);
    }
    this.mostSupply = mostDemand + largestMinLot;
    this.dust = Math.max(this.mostSupply, 1e-100) * Number.EPSILON * (64 + 4 * periods);
  }

  cost(t: number, supply: number, demand: number): number {
    const stock = supply - demand;
    const rate = stock > 0 ? this.problem.holdingCost[t] : -this.shortageCost[t];
    return rate * stock - this.salesRate[t] * (demand - this.problem.forecast[t]);
  }

  /** Fills `supply`, and returns what the lots cost whatever the demand. */
  supplyFrom(production: Float64Array, supply: Float64Array): number {
    const { setupCost, unitCost, openingStock } = this.problem;
    let total = openingStock;
    let cost = 0;
    for (let t = 0; t < this.periods; t++) {
      total += production[t];
      supply[t] = total;
      if (production[t] > 0) cost += setupCost[t] + unitCost[t] * production[t];
    }
    return cost;
  }
}
