import type { Mixture, SupplyLimits } from '../../engine/planner.js';
import { Curve } from '../curve.js';
import type { Stages } from '../stages.js';

/** One period's demands, net of `base`, in rising order, and their chances. */
class Outcomes {
  count = 0;
  readonly demands = [0.5];
  readonly chances = [0.5];

  add(demand: number, chance: number): void {
    const { demands, chances } = this;
    let at = 0;
    while (at < this.count && demands[at] < demand) at++;
    if (at < this.count && demands[at] === demand) {
      chances[at] += chance;
      return;
    }
    for (let later = this.count++; later > at; later--) {
      demands[later] = demands[later - 1];
      chances[later] = chances[later - 1];
    }
    demands[at] = demand;
    chances[at] = chance;
  }
}

export function stageCosts(stages: Stages, { weights, scenarios }: Mixture, { least, most }: SupplyLimits): Curve[] {
  const { periods, shortageCost, salesRate, supplyCost, lattice } = stages;
  const { holdingCost, forecast, base } = stages.problem;
  const outcomes = new Outcomes();
  const { demands, chances } = outcomes;
  const curves: Curve[] = [];
  for (let t = 0; t < periods; t++) {
    outcomes.count = 0;
    let expected = 0;
    for (let k = 0; k < weights.length; k++) {
      const demand = scenarios[k * periods + t] - base[t];
      expected += weights[k] * demand;
      const point = lattice > 0 ? Math.floor(demand / lattice) : 0;
      const share = lattice > 0 ? Math.min((demand - point * lattice) / lattice, 1) : 0;
      if (share > 0) {
        outcomes.add(point * lattice, weights[k] * (1 - share));
        outcomes.add((point + 1) * lattice, weights[k] * share);
      } else outcomes.add(demand, weights[k]);
    }

    const fixed = salesRate[t] * (forecast[t] - base[t] - expected);
    const top = most[t] + 2 * stages.supplyTolerance;
    const curve = new Curve();
    curve.reset(least[t]);
    let chanceBelow = 0;
    let demandBelow = 0;
    for (let i = 0; i < outcomes.count; i++) {
      // Summed afresh: what is left of a total after subtractions would carry its rounding into a steep shortage cost.
      let chanceAbove = 0;
      let demandAbove = 0;
      for (let j = i; j < outcomes.count; j++) {
        chanceAbove += chances[j];
        demandAbove += chances[j] * demands[j];
      }
      const intercept = fixed + shortageCost[t] * demandAbove - holdingCost[t] * demandBelow;
      const slope = supplyCost[t] + holdingCost[t] * chanceBelow - shortageCost[t] * chanceAbove;
      curve.push(Math.min(demands[i], top), intercept, slope);
      chanceBelow += chances[i];
      demandBelow += chances[i] * demands[i];
    }
    curve.push(top, fixed - holdingCost[t] * demandBelow, supplyCost[t] + holdingCost[t] * chanceBelow);
    curves.push(curve);
  }
  stages.work += periods * (8 + weights.length);
  return curves;
}
