import { type DemandSet, demandSet, perPeriod } from './demand-set.js';
import type { Instance } from './instance.js';

/** An instance as the solvers read it: defaults filled in, one value per period, demand cumulative. */
export interface Problem extends DemandSet {
  setupCost: Float64Array;
  unitCost: Float64Array;
  holdingCost: Float64Array;
  /** 0 where running short is forbidden: `floor` rules it out instead. */
  backorderCost: Float64Array;
  price: number;
  /** Finite: no more than any optimal plan needs, and 0 where the period can have no lot. */
  capacity: Float64Array;
  minLot: Float64Array;
  openingStock: number;
  /** The least supply allowed: `high` where running short is forbidden, else 0. */
  floor: Float64Array;
}

export function toProblem(instance: Instance): Problem {
  const periods = instance.demand.length;
  const { forecast, low, high, budget, linked } = demandSet(instance);
  const { setup, production, holding, backorder, price = 0 } = instance.costs ?? {};
  const openingStock = instance.initialInventory ?? 0;
  const minLot = perPeriod(instance.minLot, periods);
  const mostNeeded = high.reduce((a, b) => Math.max(a, b)) - openingStock;
  const capacity = perPeriod(instance.capacity ?? Infinity, periods).map((limit, t) =>
    minLot[t] > limit || mostNeeded <= 0 ? 0 : Math.min(limit, Math.max(mostNeeded, minLot[t])),
  );
  // A spread would give each problem a shape of its own in V8, and slow every function that reads one.
  return {
    forecast,
    low,
    high,
    budget,
    linked,
    setupCost: perPeriod(setup, periods),
    unitCost: perPeriod(production, periods),
    holdingCost: perPeriod(holding, periods),
    backorderCost: perPeriod(backorder, periods),
    price,
    capacity,
    minLot: minLot.map((least, t) => (capacity[t] > 0 ? least : 0)),
    openingStock,
    floor: backorder === undefined ? high : new Float64Array(periods),
  };
}

/** Revenue if the forecast holds and is met. Added to an objective, it gives the scale that gaps are measured on. */
export function forecastRevenue(problem: Problem): number {
  return problem.price * problem.forecast[problem.forecast.length - 1];
}
