import type { Instance } from './instance-types.js';
import { zeros } from './zeros.js';

/** The scenarios to guard against. All demand here is cumulative. */
export interface DemandSet {
  forecast: Float64Array;
  /** The least and the greatest demand that any scenario reaches. */
  low: Float64Array;
  high: Float64Array;
  budget: number;
  /** Scenarios must not fall, and the intervals overlap so that it matters. If false, only the budget links periods. */
  linked: boolean;
}

export function perPeriod(
  value: number | readonly (number | null)[] | undefined,
  periods: number,
  absent = 0,
): Float64Array {
  const values = zeros(periods);
  if (typeof value !== 'object') return value === undefined && absent === 0 ? values : values.fill(value ?? absent);
  for (let t = 0; t < periods; t++) values[t] = value[t] ?? absent;
  return values;
}

/** The room on each side of the forecast, and the sum of the wider sides. */
export function deviationsOf(instance: Omit<Instance, 'budget'>): {
  below: Float64Array;
  above: Float64Array;
  total: number;
} {
  const { demand, deviation, deviationBelow = deviation, deviationAbove = deviation } = instance;
  const below = perPeriod(deviationBelow, demand.length);
  const above = deviationAbove === deviationBelow ? below : perPeriod(deviationAbove, demand.length);
  let total = 0;
  for (let t = 0; t < demand.length; t++) total += Math.max(below[t], above[t]);
  return { below, above, total };
}

export function cumulative(values: ArrayLike<number>, start = 0): Float64Array {
  const sums = zeros(values.length);
  let sum = start;
  for (let t = 0; t < values.length; t++) {
    sum += values[t];
    sums[t] = sum;
  }
  return sums;
}

/** Raising one period drags every later one up with it, so later intervals and their budget limit it too. */
function lowerToMonotonePeaks(forecast: Float64Array, high: Float64Array, budget: number): void {
  for (let t = forecast.length - 2; t >= 0; t--) {
    let peak = Math.min(high[t], high[t + 1]);
    let dragged = 0;
    for (let s = t + 1; s < forecast.length && forecast[s] < peak; s++) {
      dragged += forecast[s] - forecast[t];
      peak = Math.min(peak, forecast[t] + (budget + dragged) / (s - t + 1));
    }
    high[t] = peak;
  }
}

/** Turns time and demand around, in place. */
function mirror(values: Float64Array): void {
  for (let t = 0; t < values.length; t++) values[t] = 0 - values[t];
  values.reverse();
}

function overlap(low: Float64Array, high: Float64Array): boolean {
  for (let t = 1; t < low.length; t++) if (low[t] < high[t - 1]) return true;
  return false;
}

export function demandSet(instance: Instance): DemandSet {
  const forecast = cumulative(instance.demand);
  const { below, above, total } = deviationsOf(instance);
  const budget = instance.budget ?? total;
  const high = zeros(forecast.length);
  const low = zeros(forecast.length);
  for (let t = 0; t < forecast.length; t++) {
    high[t] = forecast[t] + Math.min(above[t], budget);
    low[t] = Math.max(forecast[t] - Math.min(below[t], budget), 0);
  }
  if (instance.monotone === false || !overlap(low, high)) return { forecast, low, high, budget, linked: false };

  lowerToMonotonePeaks(forecast, high, budget);
  mirror(forecast);
  mirror(low);
  lowerToMonotonePeaks(forecast, low, budget);
  mirror(forecast);
  mirror(low);
  return { forecast, low, high, budget, linked: overlap(low, high) };
}
