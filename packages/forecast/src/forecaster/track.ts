// One pass over an item's history, which keeps what was known at every origin.
import { modulo } from '@lotwise/core/internal';
import type { Series } from '../history.js';
import { Blend, STATE } from './blend.js';
import { type HugeOrder, HugeOrderTracker, NO_HUGE_ORDERS } from './huge-orders.js';
import { type Life, LifeTracker } from './life.js';
import { evidenceOf, type Lift, liftAt, liftOf } from './lift.js';
import type { Revision } from './revision.js';
import { indicesOf } from './seasons.js';
import { TUNING } from './tuning.js';

/** The item's indices from one revision to the next. */
export interface Indexing {
  revision?: Revision;
  lift?: Lift;
  /** Absent where the item has no reason to leave the catalogue's seasons. */
  own?: number[];
}

/** Entry t of each list is for the origin before period t, and depends on no sale from t on. */
export interface Track {
  /** The blend's state at each origin, one after another. */
  states: Float64Array;
  lives: Life[];
  hugeOrders: (readonly HugeOrder[])[];
  indexings: Indexing[];
}

/** Writes the three indices of some periods: the lift alone, with the catalogue's seasons, and with the item's own. */
function fillIndices(table: number[][], series: Series, indexing: Indexing, from: number, to: number): void {
  const { season, offset } = series;
  const shared = indexing.revision?.indices;
  const own = indexing.own ?? shared;
  for (let t = from, position = season && modulo(offset + from, season); t < to; t++, position++) {
    if (position === season) position = 0;
    const lift = liftAt(series, indexing.lift, t);
    table[0][t] = lift;
    table[1][t] = shared ? lift * shared[position] : lift;
    table[2][t] = own ? lift * own[position] : lift;
  }
}

function isSame(a: readonly HugeOrder[], b: readonly HugeOrder[]): boolean {
  return a.length === b.length && a.every(({ period }, at) => period === b[at].period);
}

/** The sales, with each huge order at the size that it is counted at. */
export function tidied(sales: Float64Array, hugeOrders: readonly HugeOrder[]): Float64Array {
  const copy = hugeOrders.length > 0 ? sales.slice() : sales;
  for (const { period, counted } of hugeOrders) copy[period] = counted;
  return copy;
}

export function trackOf(series: Series, revisions: readonly Revision[]): Track {
  const { sales, offset, season, drivers } = series;
  const states = new Float64Array((sales.length + 1) * STATE.size);
  const track: Track = { states, lives: [], hugeOrders: [], indexings: [] };
  const tableOf = () => TUNING.indexPrior.map(() => new Array<number>(sales.length).fill(0.5));
  /** The latest indices of every period, and those with which each was forecast. */
  const [latest, atTheTime] = [tableOf(), tableOf()];
  const lives = new LifeTracker(series);
  const blend = new Blend();
  blend.restart();
  let outliers = new HugeOrderTracker(sales, season, latest[1]);
  let [indexing, hugeOrders, tidy, start, revised]: [Indexing, readonly HugeOrder[], Float64Array, number, number] = [
    {},
    NO_HUGE_ORDERS,
    sales,
    0,
    0,
  ];

  function ownSeasons(origin: number, life: Life, { indices, isSmall }: Revision): number[] | undefined {
    const adjusted = drivers.length > 0 ? tidy.subarray(0, origin).map((sale, t) => sale / latest[0][t]) : tidy;
    const stretch = { sales: adjusted, offset, start: life.start, end: origin };
    return indicesOf(stretch, season, { expected: indices ?? undefined, isTested: isSmall });
  }

  for (let t = 0; t <= sales.length; t++) {
    const life = lives.at(t);
    /** Set where the indices are to be fitted again. */
    let revision: Revision | undefined;
    for (; revised < revisions.length && revisions[revised].at <= offset + t; revised++) {
      if (revisions[revised].keepsIndices) indexing = { ...indexing, revision: revisions[revised] };
      else revision = revisions[revised];
    }
    let isReindexed = false;
    if (revision) {
      const lift = drivers.length > 0 ? liftOf(evidenceOf(series, life, t), revision.effects ?? []) : undefined;
      isReindexed = Boolean(lift ?? revision.indices ?? indexing.revision?.indices ?? indexing.own);
      indexing = { revision: revisions[revised - 1], lift };
      if (isReindexed) {
        fillIndices(latest, series, indexing, 0, t);
        outliers = new HugeOrderTracker(sales, season, latest[1]);
      }
    }

    const found = outliers.at(t);
    const isRetold = !isSame(found, hugeOrders) || (life.start !== start && blend.state[STATE.known] > 0);
    start = life.start;
    if (isRetold) {
      [hugeOrders, tidy] = [found, tidied(sales, found)];
      blend.restart();
      for (let past = start; past < t; past++) if (tidy[past] >= 0) blend.observe(past, tidy[past], atTheTime);
    }
    if (revision && season > 0 && t - start >= TUNING.seasonsForOwn * season) {
      indexing.own = ownSeasons(t, life, revision);
      if (indexing.own) fillIndices(latest, series, indexing, 0, t);
    }
    if (isReindexed || isRetold || (revision && indexing.own)) blend.reindex(tidy, start, latest);

    for (let at = 0; at < STATE.size; at++) states[t * STATE.size + at] = blend.state[at];
    track.lives.push(life);
    track.hugeOrders.push(hugeOrders);
    track.indexings.push(indexing);
    if (t === sales.length) break;
    fillIndices(latest, series, indexing, t, t + 1);
    for (let k = 0; k < latest.length; k++) atTheTime[k][t] = latest[k][t];
    if (tidy[t] >= 0) blend.observe(t, tidy[t], latest);
  }
  return track;
}
