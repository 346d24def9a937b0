// The days that each period of a horizon covers, where its labels tell.
import { DAYS_IN_MONTH, firstDayOfMonth, firstWeekOf, weekOfDay } from './days.js';
import { type Label, labelOf, type Period, unitAmong, unitOfPrefix } from './label.js';
import { DAY_WORDS } from './words.js';

/** From its first day up to the day after its last. */
export type Span = readonly [from: number, to: number];

/** Anything that has periods, such as an instance. With no labels, they count from 1. */
export interface WithPeriods {
  periods?: readonly Period[];
  demand: readonly unknown[];
}

export interface LabelledPeriods {
  labels: string[];
  parsed: (Label | undefined)[];
  /** How many days a period lasts on average, weekends included where only working days are listed. */
  days?: number;
  spans?: Span[];
}

const UNIT_DAYS: Record<string, number> = {
  day: 1,
  week: 7,
  month: DAYS_IN_MONTH,
  'month of year': DAYS_IN_MONTH,
  quarter: 3 * DAYS_IN_MONTH,
};

/** Spreadsheets' WEEKNUM gives every year a week 53, and ISO 8601 only some. */
export const isExtraWeek = (label: Label | undefined): boolean =>
  label?.kind === 'week' && label.value >= firstWeekOf(label.year + 1);

/** A week as WEEKNUM counts them: the first holds 1 January, and none reaches into another year. */
function spreadsheetWeek(year: number, week: number): Span {
  const [first, next] = [firstDayOfMonth(12 * year), firstDayOfMonth(12 * year + 12)];
  const monday = 7 * (weekOfDay(first) + week - 1) - 3;
  return [Math.max(monday, first), Math.min(monday + 7, next)];
}

export function spanOf(label: Label | undefined): Span | undefined {
  if (label?.kind === 'week')
    return isExtraWeek(label) ? spreadsheetWeek(label.year, label.week) : [7 * label.value - 3, 7 * label.value + 4];
  if (label?.kind === 'month' && !label.isDay) return [firstDayOfMonth(label.value), firstDayOfMonth(label.value + 1)];
  if (label?.kind === 'quarter') return [firstDayOfMonth(3 * label.value), firstDayOfMonth(3 * label.value + 3)];
  if (label?.kind !== 'day') return undefined;
  const days = new Set(Object.values(label.days).filter((day) => day !== undefined));
  const [day] = days;
  return days.size === 1 ? [label.endsWeek ? day - 6 : day, day + 1] : undefined;
}

/** Dates that start weeks or months stand for all the days up to the next. */
function datedCalendar(spans: Span[]): Pick<LabelledPeriods, 'days' | 'spans'> {
  if (spans[0][1] - spans[0][0] === 7) return { days: 7, spans };
  const starts = spans.map(([from]) => from);
  const step = starts.reduce((least, day, t) => (t > 0 ? Math.min(least, day - starts[t - 1]) : least), Infinity);
  if (step === Infinity) return { spans };
  if (step === 1) {
    const listed = new Set(starts.map((day) => day % 7));
    const passed = Array.from({ length: Math.min(starts[starts.length - 1] - starts[0], 7) }, (_, n) => starts[0] + n);
    return { days: 7 / (7 - passed.filter((day) => !listed.has(day % 7)).length), spans };
  }
  const isMonthly = step > 28 || (step === 28 && starts.some((day) => (day - starts[0]) % 28));
  const days = isMonthly ? Math.round(step / DAYS_IN_MONTH) * DAYS_IN_MONTH : step;
  return { days, spans: starts.map((day, t) => [day, starts[t + 1] ?? day + Math.ceil(days)]) };
}

function timingOf(parsed: (Label | undefined)[]): Pick<LabelledPeriods, 'days' | 'spans'> {
  const [first] = parsed;
  const areSpreadsheetWeeks = parsed.some(isExtraWeek);
  const spans = parsed.map((label) =>
    areSpreadsheetWeeks && label?.kind === 'week' ? spreadsheetWeek(label.year, label.week) : spanOf(label),
  );
  const isDated = spans.every((span) => span !== undefined);
  if (first?.kind === 'day') return isDated ? datedCalendar(spans) : {};
  const prefix = first?.kind === 'number' ? first.prefix : undefined;
  const unit =
    prefix === undefined ? first?.kind : DAY_WORDS.split(' ').includes(prefix) ? 'day' : unitOfPrefix(prefix);
  return { days: UNIT_DAYS[unit ?? ''], spans: isDated ? spans : undefined };
}

let known: { key: string; calendar: LabelledPeriods } | undefined;

/** A catalogue's items share their labels, so the last calendar is kept. */
export function periodsOf({ periods, demand }: WithPeriods): LabelledPeriods {
  const labels = demand.map((_, t) => String(periods?.[t] ?? t + 1));
  const key = labels.join('\n');
  if (known?.key !== key) {
    const unit = unitAmong(labels);
    const parsed = labels.map((label) => labelOf(label, unit));
    known = { key, calendar: { labels, parsed, ...timingOf(parsed) } };
  }
  return known.calendar;
}

/** How many days a period lasts, where its label tells, or else `unit`: what a heading calls it, such as "week". */
export const periodDays = (item: WithPeriods, unit = ''): number | undefined => periodsOf(item).days ?? UNIT_DAYS[unit];
