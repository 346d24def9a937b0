// What every master shares:
//   minimise  setups + production + each period's cost if the forecast holds + surcharge
// A master adds the rows that hold the surcharge above what its scenarios cost beyond the forecast.
import { forecastRevenue, type Problem } from '../model/problem.js';
import { repairPlan } from '../model/repair.js';
import type { Milp } from './milp.js';

/** HiGHS's tolerances are absolute, so it sees a period's demand as about 1, and a known plan's cost as this. */
const SCALED_COST = 1e4;

export class PlanModel {
  readonly surcharge: number;
  readonly quantityUnit: number;
  readonly costUnit: number;
  private readonly lots: number[] = [];
  private readonly setups: number[] = [];
  /** Supply less the forecast. */
  private readonly stocks: number[] = [];
  private readonly forecastCosts: number[] = [];
  private readonly extraCosts = new Map<string, number>();

  /** `knownCost` is some plan's objective plus the forecast's revenue, as every cost here is. */
  constructor(
    readonly milp: Milp,
    readonly problem: Problem,
    knownCost: number,
  ) {
    this.quantityUnit = problem.high.reduce((a, b) => Math.max(a, b)) / problem.high.length || 1;
    this.costUnit = knownCost / SCALED_COST;
    this.surcharge = milp.column(1, 0, Infinity);
    for (let t = 0; t < problem.forecast.length; t++) this.addPeriod(t);
  }

  /** The column of what period t costs beyond the forecast, at the dearer of two demands. Scenarios share it. */
  extraCost(t: number, low: number, high: number): number {
    const key = `${t} ${low} ${high}`;
    let column = this.extraCosts.get(key);
    if (column === undefined) {
      column = this.milp.column(0, -Infinity, Infinity);
      this.addCostLines([column, this.forecastCosts[t]], t, low, high);
      this.extraCosts.set(key, column);
    }
    return column;
  }

  /** The feasible plan nearest to a solution, if there is one. */
  planOf(values: Float64Array): Float64Array | undefined {
    const lots = Float64Array.from(this.lots, (column) => values[column] * this.quantityUnit);
    const isSetUp = this.setups.map((column) => values[column] > 0.5);
    return repairPlan(this.problem, lots, isSetUp);
  }

  objectiveOf(scaled: number): number {
    return scaled * this.costUnit - forecastRevenue(this.problem);
  }

  scaled(objective: number): number {
    return (objective + forecastRevenue(this.problem)) / this.costUnit;
  }

  private addPeriod(t: number): void {
    const { milp, quantityUnit, costUnit } = this;
    const { forecast, capacity, minLot, floor, unitCost, setupCost, openingStock } = this.problem;
    const lot = milp.column((unitCost[t] * quantityUnit) / costUnit, 0, capacity[t] / quantityUnit);
    const setup = milp.binary(setupCost[t] / costUnit);
    const stock = milp.column(0, (floor[t] - forecast[t]) / quantityUnit, Infinity);
    const inflow = (t > 0 ? forecast[t - 1] - forecast[t] : openingStock - forecast[0]) / quantityUnit;
    const carried = t > 0 ? [[this.stocks[t - 1], -1] as const] : [];
    milp.row([[stock, 1], [lot, -1], ...carried], inflow, inflow);
    milp.row(
      [
        [setup, capacity[t] / quantityUnit],
        [lot, -1],
      ],
      0,
    );
    if (minLot[t] > 0)
      milp.row(
        [
          [lot, 1],
          [setup, -minLot[t] / quantityUnit],
        ],
        0,
      );
    this.lots.push(lot);
    this.setups.push(setup);
    this.stocks.push(stock);
    this.forecastCosts.push(milp.column(1, 0, Infinity));
    this.addCostLines([this.forecastCosts[t]], t, forecast[t], forecast[t]);
  }

  /** Holds the sum of `columns` above period t's stock line at demand `low`, and its shortage line at `high`. */
  private addCostLines(columns: number[], t: number, low: number, high: number): void {
    const { milp, quantityUnit, costUnit } = this;
    const { forecast, holdingCost, backorderCost } = this.problem;
    const price = (t === forecast.length - 1 ? this.problem.price : 0) / costUnit;
    const holding = holdingCost[t] / costUnit;
    const backorder = backorderCost[t] / costUnit;
    const sum = columns.map((column) => [column, 1] as const);
    milp.row([...sum, [this.stocks[t], -holding * quantityUnit]], (holding + price) * (forecast[t] - low));
    milp.row([...sum, [this.stocks[t], (backorder + price) * quantityUnit]], backorder * (high - forecast[t]));
  }
}
