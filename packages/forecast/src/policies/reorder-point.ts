// (s, S): when the stock and the open orders fall to s, order up to S. The two levels come from the revised power
// approximation of Ehrhardt and Mosier (Management Science 30, 1984), on the forecast of the periods at stake.
import { meanOf } from '../lists.js';
import { safetyFactor } from '../normal.js';
import type { Situation, Terms } from './situation.js';

const NEAR = 1e-9;

/** For demand of `mean` a period, and of `exposed` ± `spread` until the next lot can arrive. */
function levelsOf(mean: number, exposed: number, spread: number, setup: number, holding: number, shortage: number) {
  const newsvendor = exposed + safetyFactor(shortage / (shortage + holding)) * spread;
  if (mean === 0 || setup === 0 || shortage === 0) return { reorder: newsvendor, upTo: newsvendor };
  if (holding === 0) return { reorder: newsvendor, upTo: Infinity };
  const lot = 1.3 * mean ** 0.494 * (setup / holding) ** 0.506 * (1 + (spread / mean) ** 2) ** 0.116;
  // The paper's z, times the spread, which may be 0.
  const scaled = Math.sqrt((lot * spread * holding) / shortage);
  const reorder = 0.973 * exposed + (spread && (0.183 * spread * spread) / scaled) + 1.063 * spread - 2.192 * scaled;
  const most = lot > 1.5 * mean ? Infinity : newsvendor;
  return { reorder: Math.min(reorder, most), upTo: Math.min(reorder + lot, most) };
}

/** The lot nearest to `wanted` that the rules allow: at least `needed`, and at most `room`, where it can be. */
function allowedLot({ lotMultiple, minLot, capacity }: Terms, t: number, wanted: number, needed: number, room: number) {
  const rounded = (lot: number, round: (steps: number) => number, by: number): number =>
    lotMultiple ? round(lot / lotMultiple + by) * lotMultiple : lot;
  const smallest = rounded(minLot[t], Math.ceil, -NEAR);
  const largest = rounded(Math.min(capacity[t], room), Math.floor, NEAR);
  const lot = Math.max(rounded(wanted, Math.round, 0), rounded(needed, Math.ceil, -NEAR));
  return lot > 0 && smallest <= largest ? Math.max(Math.min(Math.max(lot, smallest), largest), 0) : 0;
}

/** Beyond the first period, the rule is followed on the forecast, whose error grows meanwhile. */
export function reorderPoint({ terms, backorder, cumulative, demand, errors, base, released }: Situation): number[] {
  const { leadTime, firmLots, minStock, maxStock } = terms;
  const [setup, holding, shortage] = [meanOf(terms.setup), meanOf(terms.holding), meanOf(backorder)];
  const last = demand.length - 1;
  const lots = demand.map(() => 0);
  for (let t = 0, made = 0; t < released && t + leadTime <= last; made += lots[t++]) {
    const due = t + leadTime;
    const sold = t > 0 ? cumulative[t - 1] : 0;
    const position = base[due] + made - sold;
    const exposed = cumulative[due] - sold;
    const spread = errors[due];
    const { reorder, upTo } = levelsOf(meanOf(demand.slice(due, due + 3)), exposed, spread, setup, holding, shortage);
    // A closed period cannot order, so the one before it looks further ahead.
    let covered = due;
    while (covered < last && terms.capacity[covered + 1 - leadTime] === 0) covered++;
    const extra = cumulative[covered] - cumulative[due];
    const needed = minStock[due] > 0 ? exposed + extra + minStock[due] - position : 0;
    const ceiling = Math.min(upTo + extra, cumulative[last] - sold + 3 * errors[last]);
    const isDue = position < reorder + extra - NEAR * exposed || needed > 0;
    const lot = isDue ? allowedLot(terms, t, ceiling - position, needed, exposed + maxStock[due] - position) : 0;
    lots[t] = firmLots?.[t] ?? lot;
  }
  return lots;
}
