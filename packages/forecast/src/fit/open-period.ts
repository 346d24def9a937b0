// An export taken in mid-period ends in a period that is not over. It shows as a fall across the whole catalogue.
import { forecasterOf } from '../forecaster/forecaster.js';
import type { Pools } from '../forecaster/revision.js';
import { tidied } from '../forecaster/track.js';
import type { Series } from '../history.js';
import { evenSample } from '../lists.js';

const [LEAST_COMPARED, MOST_COMPARED] = [4, 24];
const MOST_SHARE = 0.8;
const DEVIATIONS = 3;

/** The last period's sales as a share of those expected, if that is far under the share of any period before it. */
export function openShareOf(catalogue: readonly Series[], pools: Pools): number | undefined {
  const [sold, expected] = [0, 0].map(() => new Float64Array(MOST_COMPARED + 1));
  for (const series of evenSample(catalogue, 300)) {
    const last = series.sales.length - 1;
    const forecaster = forecasterOf(series, pools);
    const { life, hugeOrders } = forecaster.fit(last + 1);
    const sales = tidied(series.sales, hugeOrders);
    for (let age = 0; age <= MOST_COMPARED && last - age > life.start; age++) {
      if (Number.isNaN(sales[last - age])) continue;
      sold[age] += sales[last - age];
      expected[age] += forecaster.fit(last - age).predict(1).demand[0];
    }
  }
  const [latest, ...before] = sold.map((units, age) => units / expected[age]);
  const earlier = before.filter(Number.isFinite);
  if (earlier.length < LEAST_COMPARED) return undefined;
  const spread = Math.sqrt(earlier.reduce((sum, share) => sum + (share - 1) ** 2, 0) / earlier.length);
  return latest < Math.min(MOST_SHARE, 1 - DEVIATIONS * spread, ...earlier) ? latest : undefined;
}
