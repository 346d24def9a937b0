// The parts of a forecast, as a planner sees them: forecast = level × season × lift.
import { isPrice } from '../forecaster/drivers.js';
import type { Model } from '../forecaster/forecaster.js';
import { liftAt } from '../forecaster/lift.js';
import type { Series } from '../history.js';
import { medianOf } from '../lists.js';

export interface Parts {
  /** For each period ahead, the forecast of an ordinary period: the level, with the catalogue's trend. */
  level: number[];
  /** The seasonal index of each period ahead. Absent where there are no seasons. */
  season?: number[];
  /** What the drivers multiply each period's forecast by, against an ordinary period. Absent with no driver. */
  lift?: number[];
  /** What each driver does. For a price it is the elasticity, and for another the change in log sales for each unit. */
  effects?: { driver: string; effect: number }[];
}

export interface Events {
  /** The places, in the history, of the periods out of stock. */
  outOfStock?: number[];
  /** The places of those in which the drivers raised sales by a fifth or more. */
  promoted?: number[];
}

const PROMOTION_LIFT = 1.2;
const ORDINARY_OF = 52;
/** A third of the periods have less lift than an ordinary one. Promotions may run more often than not. */
const ORDINARY_SHARE = 1 / 3;

/** The lift of an ordinary period, near the end of the history. */
function ordinaryLift(series: Series, { lift }: Model): number {
  const { length } = series.sales;
  const latest = Float64Array.from({ length: Math.min(length, ORDINARY_OF) }, (_, age) =>
    liftAt(series, lift, length - 1 - age),
  );
  return medianOf(latest.sort().subarray(0, Math.ceil(2 * ORDINARY_SHARE * latest.length))) ?? 1;
}

export function partsOf(series: Series, model: Model, demand: readonly number[]): Parts {
  const effects = series.drivers
    .map(({ name }, k) => ({ driver: isPrice(name) ? 'price' : name, effect: model.lift?.effects[k] ?? 0 }))
    .filter(({ effect }) => effect !== 0);
  const ordinary = effects.length > 0 ? ordinaryLift(series, model) : undefined;
  const lift = ordinary && demand.map((_, n) => liftAt(series, model.lift, series.sales.length + n) / ordinary);
  const season = model.seasons === 'none' ? undefined : model.seasonalIndices(demand.length);
  return {
    level: demand.map((units, n) => units / (season?.[n] ?? 1) / (lift ? lift[n] : 1)),
    ...(season && { season }),
    ...(lift && { lift, effects }),
  };
}

/** Places count from the period `from`. */
export function eventsOf(series: Series, model: Model, from = 0): Events {
  if (!series.outOfStock && !model.lift) return {};
  const places = Array.from({ length: series.sales.length - from }, (_, n) => n);
  const outOfStock = places.filter((n) => series.outOfStock?.[from + n]);
  const least = PROMOTION_LIFT * ordinaryLift(series, model);
  const promoted = places.filter((n) => liftAt(series, model.lift, from + n) >= least);
  return { ...(outOfStock.length > 0 && { outOfStock }), ...(promoted.length > 0 && { promoted }) };
}
