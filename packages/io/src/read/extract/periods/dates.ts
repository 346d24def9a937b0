// Dates and weeks of the calendar, counted as periods.
import type { Diagnostic, InputError, Place } from '@lotwise/core';
import { firstWeekOf, isoDate, monthName, monthOfDay, quarterName, weekName, weekOfDay } from '@lotwise/core/internal';
import { distinct, range } from '../../collections.js';
import { type Cell, textOf } from '../../decode/sheet.js';
import { choices, note, question, warning } from '../../diagnostics.js';
import { type DateOrder, type Label, labelOf } from '../../lexicon/labels.js';
import type { TableOptions } from '../../types.js';
import { quote } from '../../words.js';

/** A way to count periods: each label's count, and a name for any count. */
export interface Scale {
  counts: number[];
  nameOf(count: number): string;
  /** Whether the periods take these names, and not the labels as they were written. */
  isDated?: boolean;
  /** Whether the labels say nothing of time. */
  isFree?: boolean;
}

const ORDERS = ['dmy', 'mdy', 'ymd'] as const;
/** Saturday and Sunday, as the remainders of their days. */
const WEEKEND = [2, 3];
const CLOCK = /[T ](\d\d?):(\d\d)(?::(\d\d)(\.0+)?)? ?(Z|UTC|GMT|\+00:?(?:00)?)?$/i;

const sorted = (values: number[]): number[] => distinct(values).sort((a, b) => a - b);
const stepsOf = (values: number[]): number[] => values.slice(1).map((value, at) => value - values[at]);
const monthly = (days: number[]): Scale => ({ counts: days.map(monthOfDay), nameOf: monthName });

/** East of Greenwich, a local midnight that is exported in UTC falls late on the day before. Tells which texts do. */
function lateMidnights(texts: string[]): boolean[] {
  const clocks = texts.map((text) => CLOCK.exec(text));
  const hours = clocks.map((clock) =>
    clock ? Number(clock[1]) + Number(clock[2]) / 60 + Number(clock[3] ?? 0) / 3600 : 0,
  );
  // Summer time makes two times of day, an hour apart.
  const [early, late = early, third] = sorted(hours.map((hour) => hour || 24));
  const earliest = !clocks.some((clock) => clock?.[5]) ? 22 : late > early ? 10 : 13;
  const isMidnight = third === undefined && [0, 1].includes(late - early) && early >= earliest && early % 0.25 === 0;
  return 5 * hours.filter(Boolean).length >= hours.length && isMidnight ? hours.map(Boolean) : [];
}

/** The days of dates such as 01/02/2027, in the one order that fits them all. */
export function daysOf(
  cells: Cell[],
  { dateOrder }: TableOptions,
  placeAt: (at: number) => Place,
  found: Diagnostic[] = [],
): number[] {
  const texts = cells.map(textOf);
  const dates = cells.map((cell) => (labelOf(cell) as Extract<Label, { kind: 'day' }>).days);
  const daysIn = (order: DateOrder): number[] => dates.map((date) => date[order] as number);
  let orders = (dateOrder ? [dateOrder] : ORDERS).filter((order) => dates.every((date) => date[order] !== undefined));
  if (orders.length === 0) {
    const order = dateOrder ?? (dates[0].dmy === undefined ? 'mdy' : 'dmy');
    const odd = dates.findIndex((date) => date[order] === undefined);
    const message = `${quote(texts[odd])} is not a date in the order ${order}${dateOrder ? '' : ', as those before it are'}`;
    throw question('not-a-date', placeAt(odd), message, choices('dateOrder', ORDERS));
  }
  const spans = new Map(orders.map((order) => [order, stepsOf(sorted(daysIn(order))).reduce((a, b) => a + b, 0)]));
  // Read as years, the days of a month would spread over decades.
  orders = orders.filter((order) => Number(spans.get(order)) <= Math.max(3659, Math.min(...spans.values())));
  const unclear = dates.findIndex((date) => orders.some((order) => date[order] !== date[orders[0]]));
  if (unclear >= 0 && !(orders.includes('dmy') && /^\d+\.\d+\.\d+/.test(texts[unclear]))) {
    const readings = orders.map((order) => isoDate(dates[unclear][order] as number)).join(' or ');
    throw question(
      'ambiguous-date',
      placeAt(unclear),
      `${quote(texts[unclear])} can be read as ${readings}`,
      choices('dateOrder', orders),
    );
  }
  const areLate = lateMidnights(texts);
  const days = daysIn(orders[0]).map((day, at) => (areLate[at] ? day + 1 : day));
  const late = areLate.indexOf(true);
  if (late >= 0) {
    const message = `times such as ${quote(texts[late])} were read as local midnights in UTC, so that one is ${isoDate(days[late])}`;
    found.push(warning('utc-midnights', placeAt(late), message));
  }
  return days;
}

/**
 * A year has a week 53 where the file has one: spreadsheets give one to every year, and retail calendars to none.
 * Where the file skips the turn of a year, ISO 8601 decides.
 */
export function weekScale(labels: (Label | undefined)[]): Scale {
  const weeks = labels as Extract<Label, { kind: 'week' }>[];
  const listed = new Set(weeks.map(({ year, week }) => 100 * year + week));
  const years = sorted(weeks.map(({ year }) => year));
  const names = range(years[0], years[years.length - 1] + 1).flatMap((year) => {
    const turns = listed.has(100 * year + 52) && listed.has(100 * year + 101);
    const length = listed.has(100 * year + 53) ? 53 : turns ? 52 : firstWeekOf(year + 1) - firstWeekOf(year);
    return range(1, length + 1).map((week) => 100 * year + week);
  });
  const counts = new Map(names.map((name, count) => [name, count]));
  const nameOf = (count: number): string => String(names[count]).replace(/\d\d$/, '-W$&');
  return { counts: weeks.map(({ year, week }) => counts.get(100 * year + week) as number), nameOf };
}

function everyFewDays(days: number[], step: number, prefix = ''): Scale {
  const first = days.reduce((a, b) => Math.min(a, b));
  return { counts: days.map((day) => (day - first) / step), nameOf: (count) => prefix + isoDate(first + count * step) };
}

/** The months or quarters that dates mark, if each has its own. */
function longScale(days: number[], dates: number[]): Scale | undefined {
  const [steps, monthSteps] = [stepsOf(dates), stepsOf(dates.map(monthOfDay))];
  const isFourWeekly = steps.length > 1 && steps.every((step) => step === 28);
  if (steps.length === 0 || steps.some((step) => step < 25) || monthSteps.includes(0) || isFourWeekly) return undefined;
  if (steps.length < 2 || monthSteps.some((step) => step % 3 !== 0)) return monthly(days);
  return { counts: days.map((day) => Math.floor(monthOfDay(day) / 3)), nameOf: quarterName };
}

export function askForBucket(place: Place, message: string): InputError {
  return question('needs-bucket', place, message, choices('bucket', ['day', 'week', 'month']));
}

interface Dates {
  days: number[];
  /** Whether each is the last day of its week. */
  endWeeks: boolean;
  areWhole?: boolean;
}

/** The periods that dates mark, where they are evenly spaced but for some that are skipped. */
function evidentScale({ days, endWeeks }: Dates, place: Place, found: Diagnostic[]): Scale {
  const dates = sorted(days);
  const steps = stepsOf(dates);
  const long = longScale(days, dates);
  if (long) return long;
  if (steps.every((step) => step % 7 === 0)) {
    const step = steps.length > 1 && steps.every((other) => other === steps[0]) && !endWeeks ? steps[0] : 7;
    return everyFewDays(days, step, endWeeks ? 'w/e ' : '');
  }
  if (2 * steps.filter((step) => step === 1).length < steps.length)
    throw askForBucket(place, 'the dates are not evenly spaced, so they must be summed into periods');
  // Nothing is made or sold on a day of the weekend that the dates always skip.
  const idle = WEEKEND.filter((weekday) => dates.every((day) => day % 7 !== weekday));
  const all = range(dates[0], dates[dates.length - 1] + 1);
  const worked = all.filter((day) => !idle.includes(day % 7));
  if (worked.length < all.length) found.push(note('working-days', '', 'working days only'));
  const counts = new Map(worked.map((day, count) => [day, count]));
  return { counts: days.map((day) => counts.get(day) as number), nameOf: (count) => isoDate(worked[count]) };
}

export function dateScale(dates: Dates, bucket: TableOptions['bucket'], place: Place, found: Diagnostic[]): Scale {
  if (!bucket) return { ...evidentScale(dates, place, found), isDated: true };
  // A week that ends on a date is counted where its middle falls.
  const days = dates.days.map((day) => (dates.endWeeks ? day - 3 : day));
  // A monthly forecast stays in months here, and is spread over shorter periods once it is read.
  const long = dates.areWhole && bucket !== 'month' ? longScale(days, sorted(days)) : undefined;
  const weekly = { counts: days.map(weekOfDay), nameOf: weekName };
  return { ...(long ?? { day: everyFewDays(days, 1), week: weekly, month: monthly(days) }[bucket]), isDated: true };
}
