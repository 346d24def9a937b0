// Which fill rate each item should reach, and the class under which it is reported.
import type { History, Series } from '../history.js';
import { meanOf, medianOf, toDate } from '../lists.js';
import type { ForecastOptions } from '../options.js';
import { shareOf } from '../share.js';

/** Plain JSON, from which any item can find its own target. */
export interface Targets {
  /** For the items with no target of their own. */
  general?: number;
  /** Whether that holds for each of them, rather than for their total. */
  isEven?: boolean;
  byClass: [name: string, target: number][];
  /** The least sales value of an A item and of a B item. Absent where items are not put into classes. */
  abc?: [number, number];
  /** Stands in for an item that has no holding cost. */
  holding?: number;
}

/** What one item should reach. */
export interface Aim {
  class?: string;
  target?: number;
  /** True where the target is for the total of the items that share it. */
  isShared?: boolean;
}

/** The A items make up the first share of the sales value, and the A and B items the second. */
const ABC_SHARES = [0.8, 0.95];
const VALUED_PERIODS = 52;

const costOf = ({ costs }: History, key: string): number => meanOf(Object(costs)[key] ?? 0) || 0;

/** What a unit in stock is worth, where the history says. */
export function unitValueOf(history: History): number | undefined {
  return (Number(history.unitValue) || 0) + costOf(history, 'production') || undefined;
}

/** Per period, over the latest year. With no value or price, the holding cost stands for a unit's worth. */
function salesValueOf({ history, sales, season }: Series, until: number): number {
  const known = sales
    .subarray(Math.max(until - (season >= 12 ? season : VALUED_PERIODS), 0), until)
    .filter((sold) => sold >= 0);
  const worth = unitValueOf(history) ?? (costOf(history, 'price') || costOf(history, 'holding') || 1);
  return (worth * known.reduce((sum, sold) => sum + sold, 0)) / Math.max(known.length, 1);
}

function abcLimits(values: Float64Array): [number, number] {
  const falling = Array.from(values.sort().reverse());
  const sums = toDate(falling);
  const [a, b] = ABC_SHARES.map(
    (share) => falling.find((_, at) => sums[at] >= share * sums[sums.length - 1]) || Number.MIN_VALUE,
  );
  return [a, b];
}

const sameClass = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

/** Nothing where no item has a target or a class. `untilOf` is the end of the sales that may be seen. */
export function targetsOf(
  catalogue: readonly Series[],
  { serviceLevel, serviceLevels = {}, evenService, abc }: Omit<ForecastOptions, 'past'>,
  untilOf: (series: Series) => number,
): Targets | undefined {
  const byClass = Object.entries(serviceLevels).map(([name, level]): [string, number] => [name, shareOf(level)]);
  const hasOwn = catalogue.some(({ history }) => (history.serviceLevel ?? history.class) !== undefined);
  if (serviceLevel === undefined && byClass.length === 0 && !abc && !hasOwn) return undefined;
  const isClassed = abc ?? byClass.some(([name]) => /^\s*[abc]\s*$/i.test(name));
  const holding = medianOf(catalogue.map(({ history }) => costOf(history, 'holding')).filter((cost) => cost > 0));
  return {
    ...(serviceLevel !== undefined && { general: shareOf(serviceLevel) }),
    ...(evenService && { isEven: true }),
    byClass,
    ...(isClassed && {
      abc: abcLimits(Float64Array.from(catalogue, (series) => salesValueOf(series, untilOf(series)))),
    }),
    ...(holding && { holding }),
  };
}

export function aimOf(series: Series, targets: Targets | undefined, until: number): Aim {
  if (!targets) return {};
  const { serviceLevel } = series.history;
  const { general, isEven, byClass, abc } = targets;
  const value = abc && !series.history.class ? salesValueOf(series, until) : 0;
  const name = series.history.class || (abc && (value >= abc[0] ? 'A' : value >= abc[1] ? 'B' : 'C'));
  const ofClass = name === undefined ? undefined : byClass.find(([given]) => sameClass(given, name))?.[1];
  const own = serviceLevel === undefined ? ofClass : shareOf(serviceLevel);
  const target = own ?? general;
  return {
    ...(name && { class: name }),
    ...(target !== undefined && { target }),
    ...(own === undefined && target !== undefined && !isEven && { isShared: true }),
  };
}

/** The classes that were given a service level, and that no item has. */
export function emptyClasses({ byClass }: Targets, aims: readonly Aim[]): string[] {
  const names = [...new Set(aims.flatMap((aim) => aim.class ?? []))];
  return byClass.flatMap(([given]) => (names.some((name) => sameClass(name, given)) ? [] : given));
}
