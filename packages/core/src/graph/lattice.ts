import type { DemandSet } from '../model/demand-set.js';

/** The budget and the intervals, in whole steps of `unit`. */
export interface Lattice {
  unit: number;
  budget: number;
  /** The room on each side of the forecast. */
  below: Int32Array;
  above: Int32Array;
}

/** Intervals are differences of cumulative sums, so they are whole only up to this share of the demand. */
const ROUNDING = 1e-14;

function spendableBudget({ forecast, low, high, budget }: DemandSet): number {
  const room = forecast.reduce((sum, demand, t) => sum + Math.max(demand - low[t], high[t] - demand), 0);
  return Math.min(budget, room);
}

/** Cuts the budget into `steps`. Intervals shrink to whole steps. */
export function coarseLattice(demand: DemandSet, steps: number): Lattice {
  const { forecast, low, high } = demand;
  const spendable = spendableBudget(demand);
  const [unit, budget] = spendable > 0 ? [spendable / steps, steps] : [1, 0];
  const inSteps = (room: number, t: number) => Math.min(Math.floor((room + ROUNDING * high[t]) / unit), budget);
  return {
    unit,
    budget,
    below: Int32Array.from(forecast, (middle, t) => inSteps(middle - low[t], t)),
    above: Int32Array.from(forecast, (middle, t) => inSteps(high[t] - middle, t)),
  };
}

/** The coarsest lattice on which the budget and every interval are whole, whatever the unit of measure. */
export function exactLattice(demand: DemandSet, mostSteps: number): Lattice | undefined {
  const { forecast, low, high } = demand;
  const spendable = spendableBudget(demand);
  if (spendable === 0) return coarseLattice(demand, 1);
  for (let steps = 1; steps <= mostSteps; steps++) {
    const unit = spendable / steps;
    const isWhole = (room: number, t: number) => Math.abs(room - Math.round(room / unit) * unit) <= ROUNDING * high[t];
    if (forecast.every((middle, t) => isWhole(middle - low[t], t) && isWhole(high[t] - middle, t))) {
      return coarseLattice(demand, steps);
    }
  }
  return undefined;
}
