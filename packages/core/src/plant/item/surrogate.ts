// Stand-ins for an item's worst case that one pass of a dynamic program can minimise. With a multiplier on the budget
// and periods taken as independent, the worst case is the cost under one shifted demand, plus a constant.
import type { Problem } from '../../model/problem.js';

/** The multipliers tried: shares of the gentler of the two stock rates, and steps from there to the steeper. */
const SHARES_OF_GENTLE = [0, 0.5, 0.8];
const STEPS_TO_STEEP = 8;

export interface Surrogate {
  /** Rising, one for each demand. */
  multipliers: number[];
  /** Cumulative. */
  demandAt(at: number): Float64Array;
  /** The demand that is likeliest to serve best. */
  start: number;
  /** Where these are given, a plan's estimate is its cost under its demand plus that one's offset, and no envelope. */
  offsets?: number[];
}

const median = (values: Float64Array): number => values.toSorted()[values.length >> 1];

/** The rising multipliers to try. The last leaves the forecast as it is. `start` is the likeliest to be best. */
function multipliersOf(problem: Problem): { multipliers: number[]; start: number } {
  const { forecast, low, high, holdingCost, backorderCost, price, budget } = problem;
  const room = forecast.reduce((sum, demand, t) => sum + Math.max(demand - low[t], high[t] - demand), 0);
  if (!problem.linked && room <= budget * (1 + 1e-12)) return { multipliers: [0], start: 0 };
  const highest = holdingCost.reduce((most, rate, t) => Math.max(most, rate, backorderCost[t]), 0) + price;
  const rates = [median(holdingCost), median(backorderCost)];
  const steep = Math.max(...rates) || highest;
  const gentle = Math.min(...rates) || steep / STEPS_TO_STEEP;
  const rising = Array.from({ length: STEPS_TO_STEEP }, (_, step) => (steep / gentle) ** (step / STEPS_TO_STEEP));
  // Below both rates, a band that is as wide on each side shifts the demand alike.
  const isSymmetric = forecast.every(
    (demand, t) => low[t] === 0 || Math.abs(high[t] + low[t] - 2 * demand) <= 1e-9 * demand,
  );
  const gentler = isSymmetric ? [] : SHARES_OF_GENTLE;
  const under = [...new Set([...gentler, ...rising])].map((share) => share * gentle);
  const multipliers = [...under.filter((multiplier) => multiplier < highest), highest];
  return { multipliers, start: Math.min(gentler.length, multipliers.length - 1) };
}

function shiftedDemand(problem: Problem, multiplier: number): Float64Array {
  const { forecast, low, high, holdingCost, backorderCost, price } = problem;
  return forecast.map((demand, t) => {
    const stockRate = holdingCost[t] + (t === forecast.length - 1 ? price : 0);
    const stockGain = (demand - low[t]) * Math.max(stockRate - multiplier, 0);
    const shortGain = (high[t] - demand) * Math.max(backorderCost[t] - multiplier, 0);
    return stockGain === shortGain ? demand : demand + (shortGain - stockGain) / (stockRate + backorderCost[t]);
  });
}

/** `worstScenario` is the one that is every plan's worst, if there is one. */
export function surrogateOf(problem: Problem, worstScenario: Float64Array | undefined): Surrogate {
  if (worstScenario) return { multipliers: [0], demandAt: () => worstScenario, start: 0 };
  const { multipliers, start } = multipliersOf(problem);
  return { multipliers, demandAt: (at) => shiftedDemand(problem, multipliers[at]), start };
}
