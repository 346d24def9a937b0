import type { Problem } from '../../model/problem.js';

const MOST_CROSSINGS = 30;

/** A ceiling on a plan's worst case, with periods taken as independent: the least over all multipliers, found by crossing lines. */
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
