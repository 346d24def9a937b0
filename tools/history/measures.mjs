// What is measured of one build's library, on one catalogue.
import { sum } from './catalogues.mjs';

/**
 * @typedef {import('./catalogues.mjs').Sales} Sales
 * @typedef {import('./catalogues.mjs').Library} Library
 */

const [AHEAD, ORIGINS] = [13, 8];
/** The shares 0.9 and 0.95, with their normal deviates. */
const QUANTILES = [
  [0.9, 1.2816],
  [0.95, 1.6449],
];
/** Lead time, periods between lots (0 for no setup), and backorder over holding cost. */
const SETTINGS = [
  [0, 2, 9],
  [2, 2, 9],
  [2, 0, 19],
  [1, 4, 19],
];

/**
 * The items' root mean squared error of demand to date, and its pinball loss, both over demand.
 * @param {Library} library
 * @param {Sales[]} items
 */
export async function accuracyOf({ fitHistories }, items) {
  const { length } = items[0].demand;
  const totals = items.map(() => ({ squares: 0, sold: 0, count: 0 }));
  let pinball = 0;
  for (let k = 0; k < ORIGINS; k++) {
    const origin = Math.round((length >> 1) + (k * (length - AHEAD - (length >> 1))) / (ORIGINS - 1));
    const known = items.map((item) => ({
      ...item,
      periods: item.periods.slice(0, origin),
      demand: item.demand.slice(0, origin),
    }));
    const fitted = await fitHistories(known, { horizon: AHEAD, lastPeriod: 'closed' });
    for (const [at, item] of fitted.items.entries()) {
      if ('message' in item) throw new Error(item.message);
      const sales = items[at].demand.slice(origin, origin + AHEAD);
      for (let n = 0; n < AHEAD && sales[n] !== null; n++) {
        const sold = sum(sales.slice(0, n + 1));
        const miss = sold - sum(item.instance.demand.slice(0, n + 1));
        const error = item.fit.errorToDate?.[n] ?? item.fit.error * Math.sqrt(n + 1);
        for (const [share, z] of QUANTILES)
          pinball += Math.max(share * (miss - z * error), (share - 1) * (miss - z * error));
        totals[at].squares += miss * miss;
        totals[at].sold += sold;
        totals[at].count++;
      }
    }
  }
  const scored = totals.filter(({ count }) => count > 0);
  return {
    error:
      sum(scored.map(({ squares, count }) => Math.sqrt(squares / count))) /
      sum(scored.map(({ sold, count }) => sold / count)),
    pinball: pinball / QUANTILES.length / sum(scored.map(({ sold }) => sold)),
  };
}

/**
 * For each setting, each policy's summary of a replay of the later half.
 * @param {Library} library
 * @param {Sales[]} items
 */
export async function replaysOf({ backtest }, items) {
  const replays = [];
  for (const [leadTime, cycle, backorder] of SETTINGS) {
    const priced = items.map((item) => {
      const warmUp = item.demand.slice(0, item.demand.length >> 1).filter((sold) => sold !== null);
      const setup = (cycle * cycle * sum(warmUp)) / warmUp.length / 2;
      return { ...item, leadTime, lotMultiple: 1, costs: { setup, holding: 1, backorder } };
    });
    replays.push((await backtest(priced, { horizon: AHEAD, curve: false })).policies);
  }
  return replays;
}
