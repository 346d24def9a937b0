// Where wide intervals overlap, the adversary cannot turn from one period to the next, and no multiplier on the budget
// describes it. A good plan then looks like the best plan for a certain demand: the forecast and some safety stock.
import type { Problem } from '../../model/problem.js';

/** A cycle's safety stock is averaged with that of this many cycles on each side. */
const SMOOTHING = 2;

interface Reading {
  t: number;
  /** The stock on the forecast, as a share of the room between the forecast and the interval's ends. */
  share: number;
}

const widthAt = ({ low, high }: Problem, t: number): number => (high[t] - low[t]) / 2;

/** For each cycle: the period in which a planner who knew the demand would let the stock reach 0. */
function readingsOf(problem: Problem, lots: Float64Array): Reading[] {
  const { base, forecast, holdingCost, backorderCost } = problem;
  const readings: Reading[] = [];
  for (let start = 0, end = 1, made = 0; start < lots.length; start = end++) {
    while (lots[end] === 0) end++;
    made += lots[start];
    let t = start;
    let slope = holdingCost[t] - backorderCost.subarray(start + 1, end).reduce((sum, cost) => sum + cost, 0);
    while (slope < 0 && ++t < end) slope += holdingCost[t] + backorderCost[t];
    const width = t < end && lots[start] > 0 ? widthAt(problem, t) : 0;
    if (width > 0) readings.push({ t, share: Math.min(Math.max((base[t] + made - forecast[t]) / width, -1), 1) });
  }
  return readings.map(({ t }, at) => {
    const near = readings.slice(Math.max(at - SMOOTHING, 0), at + SMOOTHING + 1);
    return { t, share: near.reduce((sum, { share }) => sum + share, 0) / near.length };
  });
}

/** Cumulative demands: the forecast with each of these shares of the safety stock that the lots keep. */
export function demandsAround(problem: Problem, lots: Float64Array, shares: readonly number[]): Float64Array[] {
  const readings = readingsOf(problem, lots);
  let next = 0;
  const safety = problem.forecast.map((_, t) => {
    if (readings[next]?.t < t && next + 1 < readings.length) next++;
    const [before = readings[0], after] = [readings[next - 1], readings[next]];
    if (!after) return 0;
    const along = t < after.t && before.t < t ? (t - before.t) / (after.t - before.t) : 1;
    return (before.share + along * (after.share - before.share)) * widthAt(problem, t);
  });
  return shares.map((share) => problem.forecast.map((demand, t) => Math.max(demand + share * safety[t], 0)));
}
