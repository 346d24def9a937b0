import type { SupplyLimits } from '../engine/planner.js';
import type { Problem } from '../model/problem.js';
import { netSupplyOf } from '../model/supply-limits.js';

const WORK_BETWEEN_POLLS = 200_000;

const stockCost = (stock: number, holding: number, shortage: number): number =>
  stock * (stock > 0 ? holding : -shortage);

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
  /** Unit costs, charged on net supply. */
  readonly supplyCost: Float64Array;
  readonly limits: SupplyLimits;
  /** The largest quantity, and more than the rounding error of any sum of lots. */
  readonly scale: number;
  readonly supplyTolerance: number;
  /** The most net supply, a little loose, so that rounding rules out no plan. */
  readonly top: Float64Array;
  /** The step between net supplies: 0 for real lots, and for a multiple that is lost in rounding. */
  readonly lattice: number;
  /** Steps taken by all the kernels: a clock that every run reads alike. */
  work = 0;
  private nextPoll = WORK_BETWEEN_POLLS;

  constructor(
    readonly problem: Problem,
    private readonly shouldStop: () => boolean,
  ) {
    const { backorderCost, unitCost, price, lotMultiple } = problem;
    const periods = unitCost.length;
    this.periods = periods;
    this.shortageCost = backorderCost.slice();
    this.shortageCost[periods - 1] += price;
    this.salesRate = new Float64Array(periods);
    this.salesRate[periods - 1] = price;
    this.supplyCost = new Float64Array(periods);
    for (let t = 0; t < periods; t++) this.supplyCost[t] = unitCost[t] - (t + 1 < periods ? unitCost[t + 1] : 0);
    const net = netSupplyOf(problem);
    this.limits = net;
    this.scale = net.scale;
    this.supplyTolerance = net.scale * Number.EPSILON * (64 + 4 * periods);
    this.top = net.most.map((most) => most + 2 * this.supplyTolerance);
    this.lattice = lotMultiple > 16 * this.supplyTolerance ? lotMultiple : 0;
  }

  /** The index of the first lattice point from a net supply on, and of the last up to one, but for rounding. */
  firstPoint(supply: number): number {
    return Math.ceil((supply - 4 * this.supplyTolerance) / this.lattice);
  }

  lastPoint(supply: number): number {
    return Math.floor((supply + 4 * this.supplyTolerance) / this.lattice);
  }

  /** Whether the deadline has passed or the solve is cancelled. It asks only now and then. */
  isStopped(): boolean {
    if (this.work < this.nextPoll) return false;
    if (this.shouldStop()) return true;
    this.nextPoll = this.work + WORK_BETWEEN_POLLS;
    return false;
  }

  cost(t: number, supply: number, demand: number): number {
    const stock = supply - demand;
    const rate = stock > 0 ? this.problem.holdingCost[t] : -this.shortageCost[t];
    return rate * stock - this.salesRate[t] * (demand - this.problem.forecast[t]);
  }

  /** In four running sums, which the C++ twin keeps in vector registers. */
  scenarioCost(supply: Float64Array, scenario: Float64Array): number {
    const { periods, shortageCost } = this;
    const { holdingCost, forecast, price } = this.problem;
    let cost = price * (forecast[periods - 1] - scenario[periods - 1]);
    let second = 0;
    let third = 0;
    let fourth = 0;
    let t = 0;
    for (; t + 3 < periods; t += 4) {
      cost += stockCost(supply[t] - scenario[t], holdingCost[t], shortageCost[t]);
      second += stockCost(supply[t + 1] - scenario[t + 1], holdingCost[t + 1], shortageCost[t + 1]);
      third += stockCost(supply[t + 2] - scenario[t + 2], holdingCost[t + 2], shortageCost[t + 2]);
      fourth += stockCost(supply[t + 3] - scenario[t + 3], holdingCost[t + 3], shortageCost[t + 3]);
    }
    for (; t < periods; t++) cost += stockCost(supply[t] - scenario[t], holdingCost[t], shortageCost[t]);
    this.work += periods;
    return cost + second + (third + fourth);
  }

  /** Fills `supply`, and returns what the lots cost whatever the demand. */
  supplyFrom(production: Float64Array, supply: Float64Array): number {
    const { setupCost, unitCost, base } = this.problem;
    let total = 0;
    let cost = 0;
    for (let t = 0; t < this.periods; t++) {
      total += production[t];
      supply[t] = base[t] + total;
      if (production[t] > 0) cost += setupCost[t] + unitCost[t] * production[t];
    }
    return cost;
  }
}
