// Rules given in the calendar's terms (10 days, Saturdays, 2027-W31), turned into periods by an item's labels.

import { DAYS_IN_MONTH, weekdayOf } from '../periods/days.js';
import { labelOf, periodKey } from '../periods/label.js';
import { type LabelledPeriods, periodDays, periodsOf, type Span, spanOf, type WithPeriods } from '../periods/spans.js';
import { InputError } from './input-error.js';

const DAYS = { d: 1, w: 7, m: DAYS_IN_MONTH };
const LENGTH = /^(\d+\.?\d*|\.\d+)\s*(d|days?|w|wks?|weeks?|m|mo|months?)$/i;
const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

const quote = (text: string): string => JSON.stringify(text.slice(0, 60));
const daysIn = ([from, to]: Span): number[] => Array.from({ length: to - from }, (_, n) => from + n);

export const wholePeriods = (days: number, daysOfOne: number): number =>
  Math.max(Math.ceil(days / daysOfOne - 1e-9), 0);

export const isLength = (text: string): boolean => LENGTH.test(text.trim());

/** `10d`, `3w` or `2m` as a number of periods, which may have a fraction. `field` names it in a refusal. */
export function lengthInPeriods(length: string, item: WithPeriods, field: string, unit?: string): number {
  const [, count, own] = LENGTH.exec(length.trim()) ?? [];
  const refuse = (code: string, message: string): InputError => new InputError({ code, field, message });
  if (!own) throw refuse('invalid-length', `expected periods, or a length such as 10d, 3w or 2m, got ${quote(length)}`);
  if (Number(count) === 0) return 0;
  const days = periodDays(item, unit);
  if (days) return (Number(count) * DAYS[own[0].toLowerCase() as keyof typeof DAYS]) / days;
  const labels = `labels such as ${quote(periodsOf(item).labels[0])}`;
  throw refuse('period-of-no-length', `${labels} do not say how long a period is; give ${length} in periods`);
}

/** The whole periods that a label or a weekday names, or else the days of a date, a week or a month. */
function named(
  name: string,
  { labels, parsed, spans }: LabelledPeriods,
  field: string,
): { periods: number[]; span?: Span } {
  const where = (holds: (t: number) => boolean): number[] => [...labels.keys()].filter(holds);
  const refuse = (cause: string): InputError =>
    new InputError({ code: 'unknown-period', field, message: `${quote(name)} ${cause}` });
  const text = name.toLowerCase();
  const same = where((t) => labels[t].toLowerCase() === text);
  if (same.length > 0) return { periods: same };

  const weekday = WEEKDAYS.findIndex((day) => text.length >= 3 && day.startsWith(text));
  if (weekday >= 0) {
    if (spans?.every(([from, to]) => to - from === 1))
      return { periods: where((t) => weekdayOf(spans[t][0]) === weekday) };
    throw refuse(`is a weekday, but periods such as ${quote(labels[0])} are not days`);
  }
  const label = labelOf(name);
  const alike = where((t) => label?.kind === parsed[t]?.kind && periodKey(labels[t]) === periodKey(name));
  const span = spanOf(label);
  if (alike.length > 0) return { periods: alike };
  if (span && spans) return { periods: where((t) => spans[t][0] < span[1] && span[0] < spans[t][1]), span };
  throw refuse(`is none of the periods, which run from ${quote(labels[0])} to ${quote(labels[labels.length - 1])}`);
}

/**
 * The share of each period that stays open. A closed day takes its part of the period's working days, which are
 * Monday to Friday. A date outside the horizon closes nothing.
 */
export function openShares(closed: readonly string[], item: WithPeriods): number[] {
  const calendar = periodsOf(item);
  const shares = calendar.labels.map(() => 1);
  const closedDays = new Set<number>();
  for (const name of closed) {
    const { periods, span } = named(name, calendar, 'closed periods');
    if (span) for (const day of daysIn(span)) closedDays.add(day);
    else for (const t of periods) shares[t] = 0;
  }
  if (closedDays.size === 0) return shares;
  return (calendar.spans as Span[]).map((span, t) => {
    const working = daysIn(span).filter((day) => weekdayOf(day) < 5);
    const days = working.length > 0 ? working : daysIn(span);
    return (shares[t] * days.filter((day) => !closedDays.has(day)).length) / days.length;
  });
}

/** The one period that a label or a date names. */
export function periodNamed(name: string, item: WithPeriods, field: string): number {
  const { periods } = named(name, periodsOf(item), field);
  if (periods.length === 1) return periods[0];
  const message = `${quote(name)} names ${periods.length} of the periods, not one`;
  throw new InputError({ code: 'unknown-period', field, message });
}
