import { cumulative } from './demand-set.js';
import type { Problem } from './problem.js';
import { planNear } from './reachable.js';
import { zeros } from './zeros.js';

/** Shares of the largest demand: a lot below NOISE is none, and a shortfall below ROUNDING comes from summing. */
const NOISE = 1e-12;
const ROUNDING = 1e-14;
/** A supply this far over a multiple, as a share of one, is that multiple within a solver's tolerance. */
const INTEGRAL = 1e-3;

/** A lot to 13 digits, so that 12.499999999999998 reads 12.5. */
function tidied(lot: number): number {
  return Number.isInteger(lot * 1024) ? lot : Number(lot.toPrecision(13));
}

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

/** Rounds each cycle's supply to the cheaper multiple beside it. Nothing if that breaks a floor or a ceiling. */
function roundedSupplies(problem: Problem, lots: Float64Array): Float64Array | undefined {
  const { lotMultiple, capacity, minLot, base, floor, ceiling, holdingCost, backorderCost } = problem;
  const multiples = (quantity: number): number => Math.round(quantity / lotMultiple);
  const rounded = zeros(lots.length);
  for (let t = 0, made = 0, sum = 0; t < lots.length; t++) {
    if (lots[t] > 0) {
      made += lots[t];
      let last = t;
      let holding = holdingCost[t];
      while (lots[last + 1] === 0) holding += holdingCost[++last];
      // A unit more is held all through the cycle, and a unit less is missed at its end.
      const evenShare = holding / (holdingCost[last] + backorderCost[last]);
      const wanted = Math.ceil(made / lotMultiple - (evenShare < 0.5 ? Math.max(evenShare, INTEGRAL) : 0.5)) - sum;
      const lot = Math.min(Math.max(wanted, multiples(minLot[t])), multiples(capacity[t]));
      rounded[t] = lot * lotMultiple;
      sum += lot;
    }
    if (sum < multiples(floor[t] - base[t]) || sum > multiples(ceiling[t] - base[t])) return undefined;
  }
  return rounded;
}

/** The plan nearest to `lots` with the same setups, or failing that with any. */
function nearestPlan(problem: Problem, lots: Float64Array): Float64Array | undefined {
  const kept = (limits: Float64Array): Float64Array => limits.map((limit, t) => (lots[t] > 0 ? limit : 0));
  const targets = cumulative(lots);
  const withSetups = { ...problem, capacity: kept(problem.capacity), minLot: kept(problem.minLot) };
  return planNear(withSetups, targets) ?? planNear(problem, targets);
}

/**
 * A solver meets its rows only within a tolerance. This makes its lots a plan: each exactly 0 or within
 * [minLot, capacity], on the lattice, with every floor and ceiling met. Returns nothing where no plan meets them.
 */
export function repairPlan(
  problem: Problem,
  lots: Float64Array,
  isSetUp: ArrayLike<boolean | number>,
): Float64Array | undefined {
  const { capacity, minLot, lotMultiple, base, floor, ceiling, high } = problem;
  let largest = 0;
  let hasCeiling = false;
  for (let t = 0; t < lots.length; t++) {
    largest = Math.max(largest, high[t], floor[t], Math.abs(base[t]));
    hasCeiling ||= ceiling[t] < Infinity;
  }
  const production = zeros(lots.length);
  for (let t = 0; t < lots.length; t++) {
    if (!isSetUp[t] || Math.max(lots[t], minLot[t]) <= NOISE * largest) continue;
    production[t] = Math.min(Math.max(lotMultiple ? lots[t] : tidied(lots[t]), minLot[t]), capacity[t]);
  }
  if (lotMultiple) return roundedSupplies(problem, production) ?? nearestPlan(problem, production);
  if (hasCeiling) return nearestPlan(problem, production);
  let made = 0;
  for (let t = 0; t < production.length; t++) {
    made += production[t];
    const supply = base[t] + made;
    if (supply >= floor[t]) continue;
    let missing = topUp(problem, production, t, floor[t] - supply, (s) => production[s] > 0);
    if (missing > ROUNDING * largest) missing = topUp(problem, production, t, missing, () => true);
    if (missing > NOISE * largest) return undefined;
    made = production.subarray(0, t + 1).reduce((sum, lot) => sum + lot, 0);
  }
  return production;
}
