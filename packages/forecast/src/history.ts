import { FIELDS, type FieldValues, InputError, type Instance, type InstanceInput, parseInstance } from '@lotwise/core';
import { type Calendar, sharedCalendar } from '@lotwise/core/internal';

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

/** A history's sales, placed in time. A blank is NaN. */
export interface Series {
  history: History;
  sales: Float64Array;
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
  const sales = new Float64Array(checked.demand);
  for (let t = 0; t < sales.length; t++)
    if (history.demand[t] === null || history.outOfStock?.[t]) sales[t] = Number.NaN;
  const calendar = sharedCalendar(checked.periods, sales.length);
  const length = season ?? calendar.season;
  return { history, sales, calendar, offset: (calendar.now ?? -1) + 1 - sales.length, season: length > 1 ? length : 0 };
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

/** What a history says besides its sales and its band. */
export type Rules = Omit<Instance, 'demand' | 'periods' | keyof OwnBand>;

const BAND_KEYS = FIELDS.filter(({ group, kind }) => group === 'uncertainty' && kind !== 'switch').map(
  ({ name }) => name,
);
const HISTORY_KEYS = ['demand', 'periods', 'drivers', 'outOfStock', 'lostSale', 'serviceLevel', 'class'];
const DATED_KEYS = FIELDS.filter(({ shape }) => shape === 'list').map(({ name }) => name);

/**
 * A list's values for `count` periods from `from` on. It may cover the past, the horizon or both. Elsewhere its nearest
 * value holds, but for a closed period's, and for open orders and firm lots, which do not repeat.
 */
function spanOf(key: string, list: unknown[], { past, horizon, from, count }: Span): unknown[] {
  const isDated = DATED_KEYS.includes(key);
  if (![past, horizon, past + horizon].includes(list.length)) {
    const message = `expected ${past} values for the history, ${horizon} for the horizon, or both, got ${list.length}`;
    throw new InputError({ field: key, message });
  }
  const first = list.length === horizon && (isDated || horizon !== past) ? past : 0;
  const isOpen = (value: unknown): boolean => key !== 'capacity' || value !== 0;
  const [before, after] = [list.findIndex(isOpen), list.findLastIndex(isOpen)].map((at) =>
    isDated ? (key === 'firmLots' ? null : 0) : list.at(at),
  );
  return Array.from({ length: count }, (_, n) => {
    const at = from + n - first;
    return at < 0 ? before : at < list.length ? list[at] : after;
  });
}

export interface Span {
  past: number;
  horizon: number;
  from: number;
  count: number;
}

function overSpan(values: object, span: Span): Record<string, unknown> {
  const spanned: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined || HISTORY_KEYS.includes(key)) continue;
    if (Array.isArray(value) || ArrayBuffer.isView(value)) spanned[key] = spanOf(key, [...(value as number[])], span);
    else spanned[key] = key === 'costs' && typeof value === 'object' && value ? overSpan(value, span) : value;
  }
  return spanned;
}

/** A history's other fields over a span of periods, not yet validated. */
export function termsOf(history: History, span: Span): { rules: Rules; ownBand: OwnBand } {
  const [rules, ownBand]: Record<string, unknown>[] = [{}, {}];
  for (const [key, value] of Object.entries(overSpan(history, span)))
    (BAND_KEYS.includes(key) ? ownBand : rules)[key] = value;
  return { rules, ownBand };
}
