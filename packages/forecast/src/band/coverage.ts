// How often real demand stayed inside a band, and how wide a band must be to hold a given share of the time.
// A window is the horizon that follows a past origin, with the forecast that could be made there.
import type { Forecast, Forecaster } from '../forecaster/forecaster.js';
import { TUNING } from '../forecaster/tuning.js';
import { safetyFactor } from '../normal.js';
import type { DemandLimits } from './band.js';

/** Older windows say little of today's band. */
const MOST_WINDOWS = 36;

/** How many windows there were, and in how many demand stayed inside the band throughout. */
export interface Tally {
  windows: number;
  inside: number;
}

export function shareInside(tallies: readonly Tally[]): number | null {
  const total = (key: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  return total('windows') > 0 ? total('inside') / total('windows') : null;
}

/** Real less forecast demand to date, over a window. Nothing if it has a blank, or passes the end of the sales. */
export function missesOf(sales: Float64Array, origin: number, demand: readonly number[]): number[] | undefined {
  let miss = 0;
  const misses = demand.map((forecast, n) => (miss += sales[origin + n] - forecast));
  return Number.isNaN(miss) ? undefined : misses;
}

/** Whether misses fit a band that was drawn around `cumulative`, once each period's width is scaled. */
export function isInside(
  misses: readonly number[],
  band: DemandLimits,
  cumulative: ArrayLike<number>,
  scaleAt = (_period: number): number => 1,
): boolean {
  let spent = 0;
  for (let n = 0; n < misses.length; n++) {
    const rounding = 1e-9 * band.high[n];
    const room = misses[n] > 0 ? band.high[n] - cumulative[n] : cumulative[n] - band.low[n];
    const miss = Math.max(Math.abs(misses[n]) - rounding, 0);
    if (miss === 0) continue;
    if (miss > scaleAt(n) * room) return false;
    spent += miss / scaleAt(n);
  }
  return spent <= band.budget;
}

/** An item's sales before `until`, in windows of a horizon. */
export interface Sample {
  sales: Float64Array;
  forecaster: Forecaster;
  horizon: number;
  until: number;
}

/** The latest windows, from origins at which the item had an error of its own. */
export function pastWindows({ sales, forecaster, horizon, until }: Sample) {
  const windows: { misses: number[]; forecast: Forecast }[] = [];
  const { life } = forecaster.fit(until);
  const last = Math.min(until, life.end ?? until) - horizon;
  for (let origin = Math.max(life.start + TUNING.fewErrors + 1, last + 1 - MOST_WINDOWS); origin <= last; origin++) {
    const forecast = forecaster.fit(origin).predict(horizon);
    const misses = missesOf(sales, origin, forecast.demand);
    if (misses) windows.push({ misses, forecast });
  }
  return windows;
}

/** Theory counts for as much as this many horizons of real windows. */
const THEORY_WEIGHT = 3;

/** The factor whose band would have held `coverage` of the past windows. With few of them, it leans on normal errors. */
export function coverageFactorOf(samples: readonly Sample[], coverage: number): number {
  const needed: number[] = [];
  let evidence = 0;
  for (const sample of samples) {
    for (const { misses, forecast } of pastWindows(sample)) {
      const widest = misses.reduce((most, miss, n) => Math.max(most, miss && Math.abs(miss) / forecast.errors[n]), 0);
      // No factor widens the band of an item that had never erred, so its first miss is left out.
      if (widest === Infinity) continue;
      needed.push(widest);
      evidence += 1 / sample.horizon;
    }
  }
  // A window's periods stray together: as a rule of thumb, they have 1 + ln(horizon) independent chances.
  const chances = 1 + Math.log(samples[0]?.horizon ?? 1);
  const theory = safetyFactor((1 + coverage ** (1 / chances)) / 2);
  const seen = new Float64Array(needed).sort()[Math.min(Math.floor(coverage * needed.length), needed.length - 1)] ?? 0;
  return (evidence * seen + THEORY_WEIGHT * theory) / (evidence + THEORY_WEIGHT);
}
