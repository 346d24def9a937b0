import { isoDate, monthName, monthOfDay, quarterName, weekName, weekOfDay } from '@lotwise/core/internal';
import { ChoiceError } from '../../choice-error.js';
import type { DateOrder, Label } from '../../lexicon/labels.js';
import { range } from '../../segment/grid.js';
import type { TableOptions } from '../../types.js';
import { quote } from '../../words.js';

/** A way to count periods: each label's count, and a name for any count. */
export interface Scale {
  counts: number[];
  nameOf(count: number): string;
  /** Whether several lines may fall in one period. */
  isSummed?: boolean;
  skipsWeekends?: boolean;
  /** Whether the labels say nothing of time. */
  isFree?: boolean;
}

type Days = Extract<Label, { kind: 'day' }>['days'];

const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
const stepsOf = (values: number[]): number[] => values.slice(1).map((value, at) => value - values[at]);
const monthly = (days: number[]): Scale => ({ counts: days.map(monthOfDay), nameOf: monthName });

function everyFewDays(days: number[], step: number): Scale {
  const first = days.reduce((a, b) => Math.min(a, b));
  return { counts: days.map((day) => (day - first) / step), nameOf: (count) => isoDate(first + count * step) };
}

/** Saturday and Sunday, as the remainders of their days. */
const WEEKEND = [2, 3];

/** Every day, but for a day of the weekend that the dates always skip: nothing is made or sold then. */
function workingDays(days: number[], dates: number[]): Scale {
  const idle = WEEKEND.filter((weekday) => dates.every((day) => day % 7 !== weekday));
  const worked = range(dates[0], dates[dates.length - 1] + 1).filter((day) => !idle.includes(day % 7));
  const counts = new Map(worked.map((day, count) => [day, count]));
  return {
    counts: days.map((day) => counts.get(day) as number),
    nameOf: (count) => isoDate(worked[count]),
    skipsWeekends: worked.length <= dates[dates.length - 1] - dates[0],
  };
}

/** The periods that dates mark, where they are evenly spaced but for some that are skipped. */
function evidentScale(days: number[]): Scale | undefined {
  const dates = distinct(days);
  const steps = stepsOf(dates);
  const monthSteps = stepsOf(dates.map(monthOfDay));
  const isEven = steps.length > 1 && steps.every((step) => step === steps[0]);
  if (
    steps.length > 0 &&
    steps.every((step) => step >= 25) &&
    !monthSteps.includes(0) &&
    !(isEven && steps[0] === 28)
  ) {
    if (!monthSteps.every((step) => step % 3 === 0) || steps.length < 2) return monthly(days);
    return { counts: days.map((day) => Math.floor(monthOfDay(day) / 3)), nameOf: quarterName };
  }
  if (steps.every((step) => step % 7 === 0)) return everyFewDays(days, isEven ? steps[0] : 7);
  return 2 * steps.filter((step) => step === 1).length >= steps.length ? workingDays(days, dates) : undefined;
}

/** The days of dates such as 01/02/2027, in the one order that fits them all. */
export function daysOf(
  dates: Days[],
  { dateOrder }: TableOptions,
  textAt: (index: number) => string,
  placeAt: (index: number) => string,
): number[] {
  const fits = (order: DateOrder): boolean => dates.every((date) => date[order] !== undefined);
  const isDotted = (index: number): boolean => /^\d+\.\d+\.\d+/.test(textAt(index));
  let orders = (dateOrder ? [dateOrder] : (['dmy', 'mdy', 'ymd'] as const)).filter(fits);
  if (orders.length === 0) {
    const order = dateOrder ?? (dates[0].dmy === undefined ? 'mdy' : 'dmy');
    const odd = dates.findIndex((date) => date[order] === undefined);
    const question = `${quote(textAt(odd))} is not a date in the order ${order}${dateOrder ? '' : ', as those before it are'}`;
    throw new ChoiceError(placeAt(odd), question, { option: 'dateOrder', values: ['dmy', 'mdy', 'ymd'] });
  }
  const daysIn = (order: DateOrder): number[] => dates.map((date) => date[order] as number);
  const spanOf = (order: DateOrder): number => stepsOf(distinct(daysIn(order))).reduce((a, b) => a + b, 0);
  // Read as years, the days of a month would spread over decades.
  if (orders.length > 1)
    orders = orders.filter((order) => spanOf(order) < 3660 || spanOf(order) === Math.min(...orders.map(spanOf)));
  const unclear = dates.findIndex((date) => orders.some((order) => date[order] !== date[orders[0]]));
  if (unclear < 0 || (orders.includes('dmy') && isDotted(unclear))) return daysIn(orders[0]);
  const question = `${quote(textAt(unclear))} can be read as ${orders.map((order) => isoDate(dates[unclear][order] as number)).join(' or ')}`;
  throw new ChoiceError(placeAt(unclear), question, { option: 'dateOrder', values: [...orders] });
}

export function askForBucket(place: string, question: string): ChoiceError {
  return new ChoiceError(place, question, { option: 'bucket', values: ['day', 'week', 'month'] });
}

export function dateScale(days: number[], bucket: TableOptions['bucket'], place: string): Scale {
  if (bucket === 'month') return { ...monthly(days), isSummed: true };
  if (bucket === 'week') return { counts: days.map(weekOfDay), nameOf: weekName, isSummed: true };
  if (bucket === 'day') return { ...everyFewDays(days, 1), isSummed: true };
  const scale = evidentScale(days);
  if (scale) return scale;
  throw askForBucket(place, 'the dates are not evenly spaced, so they must be summed into periods');
}
