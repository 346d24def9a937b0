import type { Problem } from './problem.js';

/** Shares of the largest demand: a lot below NOISE is none, and a shortfall below ROUNDING comes from summing. */
const NOISE = 1e-12;
const ROUNDING = 1e-14;

/** Raises the latest lots up to period `last` that `mayRaise`, by `shortfall` in all. Returns what is still missing. */
function topUp(
  { capacity, minLot }: Problem,
  production: Float64Array,
  last: number,
  shortfall: number,
  mayRaise: (t: number) => boolean,
): number {
  let missing = shortfall;
  for (let t = last; t >= 0 && missing > 0; t--) {
    if (!mayRaise(t)) continue;
    const raised = Math.min(Math.max(production[t] + missing, minLot[t]), capacity[t]);
    missing = raised < capacity[t] ? 0 : missing - (raised - production[t]);
    production[t] = raised;
  }
  return missing;
}

/**
 * A solver meets its rows only within a tolerance. This makes its lots a plan: each exactly 0 or within
 * [minLot, capacity], with every floor met. Returns nothing where capacity cannot meet a floor.
 */
export function repairPlan(
  problem: Problem,
  lots: Float64Array,
  isSetUp: ArrayLike<boolean | number>,
): Float64Array | undefined {
  const { capacity, minLot, floor, high } = problem;
  const largest = high.reduce((a, b) => Math.max(a, b));
  const production = lots.map((lot, t) => {
    if (!isSetUp[t] || Math.max(lot, minLot[t]) <= NOISE * largest) return 0;
    return Math.min(Math.max(Number(lot.toPrecision(13)), minLot[t]), capacity[t]);
  });
  let supply = problem.openingStock;
  for (let t = 0; t < production.length; t++) {
    supply += production[t];
    if (supply >= floor[t]) continue;
    let missing = topUp(problem, production, t, floor[t] - supply, (s) => production[s] > 0);
    if (missing > ROUNDING * largest) missing = topUp(problem, production, t, missing, () => true);
    if (missing > NOISE * largest) return undefined;
    supply = production.subarray(0, t + 1).reduce((sum, lot) => sum + lot, problem.openingStock);
  }
  return production;
}
