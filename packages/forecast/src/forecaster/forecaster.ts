// The one way to a forecast. The band, the plans and the replays all get theirs here.
import type { Series } from '../history.js';
import type { HugeOrder } from './huge-orders.js';
import type { Life } from './life.js';
import type { Lift } from './lift.js';
import { isOnSale, levelAt, Projection } from './projection.js';
import { type Pools, poolKey } from './revision.js';
import { trackOf } from './track.js';
import { dispersionAt, errorsToDate } from './variance.js';

export interface Forecast {
  /** Per period. */
  demand: number[];
  /** For each period, the standard deviation of demand to date. */
  errors: number[];
}

/** A model of the sales before one origin. */
export interface Model {
  life: Life;
  hugeOrders: readonly HugeOrder[];
  seasons: 'none' | 'catalogue' | 'own';
  lift?: Lift;
  /** The drivers are taken to be known for `known` periods, and usual after them. */
  predict(horizon: number, known?: number): Forecast;
  /** The errors to date that a forecast of someone else's would have. */
  errorsOf(demand: readonly number[]): number[];
  /** The seasonal index of each period ahead, as the blend weighs the catalogue's and the item's own. */
  seasonalIndices(horizon: number): number[];
}

/** Fits one item at any origin, and sees no sale from that origin on. */
export interface Forecaster {
  fit(origin: number): Model;
}

export function forecasterOf(series: Series, pools: Pools): Forecaster {
  const track = trackOf(series, pools[poolKey(series)] ?? []);
  const projection = new Projection(series, track);

  function fit(origin: number): Model {
    const { revision, lift, own } = track.indexings[origin];
    const hugeOrders = track.hugeOrders[origin];
    const isSelling = isOnSale(track, origin);
    const errorsOf = (demand: readonly number[]) => errorsToDate(demand, dispersionAt(track, origin), revision?.growth);

    function predict(horizon: number, known = Infinity): Forecast {
      const demand: number[] = [];
      for (let n = 0; n < horizon; n++) {
        if (isSelling) projection.point(origin, origin + n, origin + known);
        demand.push(isSelling ? projection.corrected(revision?.correction, n) : 0);
      }
      for (const { period, recurring } of hugeOrders) {
        if (!isSelling || !recurring || period + series.season < origin) continue;
        for (let n = period + series.season - origin; n < horizon; n += series.season) demand[n] += recurring;
      }
      return { demand, errors: errorsOf(demand) };
    }

    function seasonalIndices(horizon: number): number[] {
      return Array.from({ length: horizon }, (_, n) => {
        projection.point(origin, origin + n);
        return projection.base / projection.lift / levelAt(track, origin) || 1;
      });
    }

    const seasons = own ? 'own' : revision?.indices ? 'catalogue' : 'none';
    return { life: track.lives[origin], hugeOrders, seasons, lift, predict, errorsOf, seasonalIndices };
  }
  return { fit };
}
