import { type FieldValues, InputError, type InstanceInput, parseInstance } from '@lotwise/core';
import { type Calendar, sharedCalendar } from '@lotwise/core/internal';
import { type Driver, driverOf } from './forecaster/drivers.js';
import { checkHistoryFields } from './history-schema.js';

export type Label = string | number;

/** The planner's own word on the band. Shares are shares of the forecast that is yet to be made. */
export type OwnBand = Pick<FieldValues, 'deviation' | 'deviationBelow' | 'deviationAbove' | 'forecastError' | 'budget'>;

/** What only a history has. None of it reaches a fitted instance. */
export interface HistoryFields {
  /** Past sales. `null` is a period with no record, which is not a sale of 0. */
  demand: readonly (number | null)[] | InstanceInput['demand'];
  /** What moves sales and is known ahead, by name. Each list starts with the sales, and `null` is unknown. */
  drivers?: Record<string, readonly (number | null)[]>;
  /** True in each period whose sales were held down by a lack of stock. */
  outOfStock?: readonly boolean[];
  /** `lostSale`, in place of `backorder`, is the cost of a unit whose customer goes away. */
  costs?: InstanceInput['costs'] & { lostSale?: number };
  /** The fill rate that this item should reach. */
  serviceLevel?: number | `${number}%`;
  class?: string;
}

/** An instance whose `demand` is past sales. */
export type History = Omit<InstanceInput, keyof HistoryFields | keyof OwnBand> & OwnBand & HistoryFields;

/** An item that has no answer, as in a batch. Given in place of a history, it keeps its place in the answers. */
export interface Failed {
  name?: string;
  status: 'error';
  message: string;
}

/** A history's sales, placed in time. */
export interface Series {
  history: History;
  /** What the forecaster may learn from: a blank and a stock-out are NaN. */
  sales: Float64Array;
  /** What was sold, stock-outs included. A blank is NaN. */
  recorded: Float64Array;
  outOfStock?: readonly boolean[];
  drivers: Driver[];
  calendar: Calendar;
  /** The place in time of the first period. Items whose labels have no year are taken to end together. */
  offset: number;
  /** 0 for none. */
  season: number;
}

export function isFailed(item: unknown): item is Failed {
  return (item as Partial<Failed> | null)?.status === 'error';
}

/** A faulty item fails alone. */
export function orFailed<Value>(item: { name?: unknown } | undefined, work: () => Value): Value | Failed {
  if (isFailed(item)) return item;
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...(typeof item?.name === 'string' && { name: item.name }), status: 'error', message: error.message };
  }
}

export function seriesOf(history: History, season?: number): Series {
  if (typeof history !== 'object' || history === null || Array.isArray(history)) parseInstance(history);
  const given: unknown = history.demand;
  const demand = Array.isArray(given) ? given.map((sale) => (sale === null ? 0 : sale)) : given;
  const checked = parseInstance({ name: history.name, periods: history.periods, demand });
  checkHistoryFields(history);
  const { outOfStock } = history;
  const recorded = new Float64Array(checked.demand);
  for (let t = 0; t < recorded.length; t++) if (history.demand[t] === null) recorded[t] = Number.NaN;
  const calendar = sharedCalendar(checked.periods, recorded.length);
  const length = season ?? calendar.season;
  return {
    history,
    sales: outOfStock ? recorded.map((sold, t) => (outOfStock[t] ? Number.NaN : sold)) : recorded,
    recorded,
    outOfStock,
    drivers: Object.entries(history.drivers ?? {}).map(([name, values]) => driverOf(name, values)),
    calendar,
    offset: (calendar.now ?? -1) + 1 - recorded.length,
    season: length > 1 ? length : 0,
  };
}

export function catalogueOf(
  histories: readonly (History | Failed)[],
  season?: number,
  field = 'histories',
): (Series | Failed)[] {
  if (!Array.isArray(histories)) throw new InputError({ field, message: 'expected a list of items' });
  return histories.map((history) => orFailed(history, () => seriesOf(history as History, season)));
}

export function soundOf<Item>(items: readonly (Item | Failed)[]): Item[] {
  return items.filter((item): item is Item => !isFailed(item));
}
