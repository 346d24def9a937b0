// The model by brute force, for tests. It shares no code with the solvers.
import type { Instance } from '../model/instance.js';

const at = (value: number | number[] | undefined, t: number, absent = 0): number =>
  Array.isArray(value) ? value[t] : (value ?? absent);
const runningSums = (values: number[], start = 0): number[] =>
  values.map((_, t) => values.slice(0, t + 1).reduce((a, b) => a + b, start));

function periodCost(
  { costs = {}, demand }: Instance,
  t: number,
  lot: number,
  supply: number,
  demanded: number,
): number {
  const sold = t === demand.length - 1 ? (costs.price ?? 0) * Math.min(supply, demanded) : 0;
  const stock =
    at(costs.holding, t) * Math.max(supply - demanded, 0) + at(costs.backorder, t) * Math.max(demanded - supply, 0);
  return (lot > 0 ? at(costs.setup, t) : 0) + at(costs.production, t) * lot + stock - sold;
}

export function costUnder(instance: Instance, production: number[], demand: number[]): number {
  const [supply, demanded] = [runningSums(production, instance.initialInventory), runningSums(demand)];
  return production.reduce((sum, lot, t) => sum + periodCost(instance, t, lot, supply[t], demanded[t]), 0);
}

const budgetOf = ({ budget, demand, deviation }: Instance): number =>
  budget ?? demand.reduce((sum, _, t) => sum + at(deviation, t), 0);

export function isScenario(instance: Instance, demand: number[], slack: number): boolean {
  const [forecast, demanded] = [runningSums(instance.demand), runningSums(demand)];
  const strays = demanded.map((value, t) => Math.abs(value - forecast[t]));
  const isInside = strays.every((stray, t) => stray <= at(instance.deviation, t) + slack && demanded[t] >= -slack);
  const rises = instance.monotone === false || demand.every((value) => value >= -slack);
  return isInside && rises && strays.reduce((a, b) => a + b) <= budgetOf(instance) + slack;
}

/** Tries every scenario on a grid of `parts` to the unit. That holds every vertex if the data are whole and `parts` is a multiple of 1 to T. */
export function worstOnGrid(instance: Instance, production: number[], parts: number): number {
  const [forecast, supply] = [runningSums(instance.demand), runningSums(production, instance.initialInventory)];
  const budget = budgetOf(instance) * parts;
  let before = [{ level: 0, bySpend: new Float64Array(budget + 1) }];
  forecast.forEach((middle, t) => {
    const room = at(instance.deviation, t) * parts;
    const reached = new Float64Array(budget + 1).fill(-Infinity);
    const after = [];
    for (let stray = Math.max(-room, -middle * parts), next = 0; stray <= room; stray++) {
      const level = middle * parts + stray;
      for (; next < before.length && (instance.monotone === false || before[next].level <= level); next++) {
        for (let spent = 0; spent <= budget; spent++)
          reached[spent] = Math.max(reached[spent], before[next].bySpend[spent]);
      }
      const cost = periodCost(instance, t, production[t], supply[t], level / parts);
      const bySpend = new Float64Array(budget + 1).fill(-Infinity);
      for (let spent = Math.abs(stray); spent <= budget; spent++)
        bySpend[spent] = cost + reached[spent - Math.abs(stray)];
      after.push({ level, bySpend });
    }
    before = after;
  });
  return Math.max(...before.map(({ bySpend }) => bySpend[budget]));
}

/** The optimum with a certain forecast and whole data, over every whole supply. Infinite if there is no plan. */
export function certainOptimum(instance: Instance): number {
  const forecast = runningSums(instance.demand);
  const opening = instance.initialInventory ?? 0;
  const most = Math.max(forecast[forecast.length - 1], opening) + Math.max(...[instance.minLot ?? 0].flat());
  let least = new Float64Array(most + 1).fill(Infinity);
  least[opening] = 0;
  forecast.forEach((demanded, t) => {
    const before = least;
    least = before.map((_, supply) => {
      if (instance.costs?.backorder === undefined && supply < demanded) return Infinity;
      let best = before[supply];
      for (
        let lot = Math.max(at(instance.minLot, t), 1);
        lot <= Math.min(at(instance.capacity, t, Infinity), supply);
        lot++
      ) {
        best = Math.min(
          best,
          before[supply - lot] + at(instance.costs?.setup, t) + at(instance.costs?.production, t) * lot,
        );
      }
      return best + periodCost(instance, t, 0, supply, demanded);
    });
  });
  return least.reduce((a, b) => Math.min(a, b));
}
