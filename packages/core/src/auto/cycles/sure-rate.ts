// A rate that the adversary is sure to gain on budget that it has left, whatever the plan, where periods are linked.
// Moving a period's demand away from its supply gains at least the gentlest rate. Such moves end only when each period
// is at an end of its interval, or in a run of equal demands across a rise in supply. If every such path spends the whole
// budget, the moves never run out. docs/auto.md has the argument.
import { cumulative } from '../../model/demand-set.js';
import type { Problem } from '../../model/problem.js';

/** Pairs of periods that could share a run. With more, the question is not worth its time. */
const MOST_PAIRS = 200_000;
/** Prices on a run, in mean rooms of a period. Each gives a true bound, and the best depends on the plan's lots. */
const RUN_PRICES = [0, 0.5, 1, 2, 4, 8];

/** How often supply can rise in a plan whose setups cost at most `cost`. */
function mostRises({ setupCost, capacity, base }: Problem, cost: number): number {
  const affordable = cumulative(setupCost.filter((_, t) => capacity[t] > 0).sort()).filter((total) => total <= cost);
  return affordable.length + base.filter((supply, t) => t > 0 && supply > base[t - 1]).length;
}

/** The least spend of a path of interval ends and runs, with `price` added for each run. Nothing if it takes too long. */
function leastSpend({ forecast, low, high }: Problem, sums: Float64Array, price: number): number | undefined {
  const least = new Float64Array(forecast.length + 1);
  const sumOf = (from: number, to: number): number => sums[to - 1] - (from > 0 ? sums[from - 1] : 0);
  for (let t = 0, pairs = 0; t < forecast.length; t++) {
    least[t + 1] = least[t] + Math.min(forecast[t] - low[t], high[t] - forecast[t]);
    for (let from = t - 1; from >= 0 && high[from] >= low[t]; from--, pairs++) {
      // A run spends least at the median of its forecasts.
      const half = (t + 1 - from) >> 1;
      least[t + 1] = Math.min(
        least[t + 1],
        least[from] + price + sumOf(t + 1 - half, t + 1) - sumOf(from, from + half),
      );
    }
    if (pairs > MOST_PAIRS) return undefined;
  }
  return least[forecast.length];
}

/** The gentlest rate, if it is sure for every plan that costs at most `cost`. Otherwise 0. */
export function sureRate(problem: Problem, cost: number): number {
  const { forecast, low, high, budget, holdingCost, backorderCost } = problem;
  const periods = forecast.length;
  let [rate, room] = [Infinity, 0];
  for (let t = 0; t < periods; t++) {
    rate = Math.min(rate, holdingCost[t], backorderCost[t]);
    room += Math.min(forecast[t] - low[t], high[t] - forecast[t]);
  }
  if (rate === 0 || room <= budget) return 0;
  const [sums, rises] = [cumulative(forecast), mostRises(problem, cost)];
  const rounding = 8 * Number.EPSILON * periods * (sums[periods - 1] + room);
  for (const share of RUN_PRICES) {
    const price = (share * room) / periods;
    const spend = leastSpend(problem, sums, price);
    if (spend === undefined) break;
    if (spend - price * rises > budget + rounding) return rate;
  }
  return 0;
}
