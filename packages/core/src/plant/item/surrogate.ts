// Stand-ins for an item's worst case that one pass of a dynamic program can minimise. With a multiplier on the budget
// and periods taken as independent, the worst case is the cost under one shifted demand, plus a constant.
import type { Problem } from '../../model/problem.js';

/** The multipliers tried: shares of the gentler of the two stock rates, and steps from there to the steeper. */
const SHARES_OF_GENTLE = [0, 0.5, 0.8];
const STEPS_TO_STEEP = 8;
const MOST_CROSSINGS = 30;

const median = (values: Float64Array): number => values.toSorted()[values.length >> 1];

/** The rising multipliers to try. The last leaves the forecast as it is. `start` is the likeliest to be best. */
export function multipliersOf(problem: Problem): { multipliers: number[]; start: number } {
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

export function shiftedDemand(problem: Problem, multiplier: number): Float64Array {
  const { forecast, low, high, holdingCost, backorderCost, price } = problem;
  return forecast.map((demand, t) => {
    const stockRate = holdingCost[t] + (t === forecast.length - 1 ? price : 0);
    const stockGain = (demand - low[t]) * Math.max(stockRate - multiplier, 0);
    const shortGain = (high[t] - demand) * Math.max(backorderCost[t] - multiplier, 0);
    return stockGain === shortGain ? demand : demand + (shortGain - stockGain) / (stockRate + backorderCost[t]);
  });
}

/** A ceiling on a plan's worst case: the least over all multipliers, found by crossing lines. */
export class Envelope {
  /** The best multiplier for the last plan. */
  multiplier = 0;
  private readonly lowGain: Float64Array;
  private readonly highGain: Float64Array;
  private spent = 0;

  constructor(periods: number) {
    this.lowGain = new Float64Array(periods);
    this.highGain = new Float64Array(periods);
  }

  /** Of stock and shortage. The lots' own costs are left out. */
  cost(problem: Problem, lots: Float64Array, routes: number): number {
    const { forecast, low, high, base, holdingCost, backorderCost, budget } = problem;
    let [nominal, sum] = [0, 0];
    for (let t = 0, slot = 0; t < forecast.length; t++) {
      for (let route = 0; route < routes; route++) sum += lots[slot++];
      const supply = base[t] + sum;
      const price = t === forecast.length - 1 ? problem.price : 0;
      const holding = holdingCost[t];
      const shortage = backorderCost[t] + price;
      const expected = Math.max(holding * (supply - forecast[t]), shortage * (forecast[t] - supply));
      const atLow = Math.max(holding * (supply - low[t]), shortage * (low[t] - supply));
      const atHigh = Math.max(holding * (supply - high[t]), shortage * (high[t] - supply));
      nominal += expected;
      this.lowGain[t] = atLow - expected + price * (forecast[t] - low[t]);
      this.highGain[t] = atHigh - expected - price * (high[t] - forecast[t]);
    }
    this.multiplier = 0;
    let overGain = this.gainAt(problem, 0);
    let overSpent = this.spent;
    let [underGain, underSpent, ceiling] = [0, 0, overGain];
    for (let crossing = 0; overSpent > budget && crossing < MOST_CROSSINGS; crossing++) {
      this.multiplier = (overGain - underGain) / (overSpent - underSpent);
      const gain = this.gainAt(problem, this.multiplier);
      ceiling = gain + this.multiplier * (budget - this.spent);
      if (ceiling <= (overGain + this.multiplier * (budget - overSpent)) * (1 + 1e-12)) break;
      if (this.spent > budget) {
        overGain = gain;
        overSpent = this.spent;
      } else {
        underGain = gain;
        underSpent = this.spent;
      }
    }
    return nominal + ceiling;
  }

  /** What the adversary gains by every move that is worth its budget at this multiplier. */
  private gainAt({ forecast, low, high }: Problem, multiplier: number): number {
    const { lowGain, highGain } = this;
    let gain = 0;
    let spent = 0;
    for (let t = 0; t < forecast.length; t++) {
      const below = forecast[t] - low[t];
      const above = high[t] - forecast[t];
      const down = lowGain[t] - multiplier * below;
      const up = highGain[t] - multiplier * above;
      if (down <= 0 && up <= 0) continue;
      gain += down > up ? lowGain[t] : highGain[t];
      spent += down > up ? below : above;
    }
    this.spent = spent;
    return gain;
  }
}
