// What one label says of its period: 7, W7, 2027-W07, Mar 27, 2027-Q1, 01/03/2027, w/e 2027-03-07.
import { dayOf, firstWeekOf, fullYear } from './days.js';
import { FIGURE_WORDS, MONTHS, UNIT_WORDS, WEEK_ENDING, WEEK_STARTING } from './words.js';

export type Period = string | number;
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/**
 * `value` counts in the unit of its kind. A `number` follows a prefix, as in W7, and a `month of year` has no year.
 * "Jan 11" counts as a month, so "Jan 4" does too, with `isDay`. A date of three numbers has a day for each order in
 * which it makes sense.
 */
export type Label =
  | { kind: 'number'; value: number; prefix: string }
  | { kind: 'week'; value: number; year: number; week: number }
  | { kind: 'month'; value: number; isDay?: boolean }
  | { kind: 'month of year' | 'quarter'; value: number }
  | { kind: 'day'; days: Partial<Record<DateOrder, number>>; endsWeek?: boolean };

const UNITS = Object.entries(UNIT_WORDS).map(([unit, words]) => [unit, new Set(words.split(' '))] as const);
const FIGURES = new Set(FIGURE_WORDS.split(/\s+/));
const TIME_OF_DAY = /(t| +)\d\d?:\d\d.*$/;
const WEEKDAY = /^\p{L}{2,10}\.?,? (?=.*\d.*\D\d)/u;
/** No label is longer, and long text must not cost time. */
const LONGEST = 120;

/** In lower case, with no accents and nothing in brackets. */
export function plain(text: string): string {
  return text
    .slice(0, LONGEST)
    .normalize('NFKD')
    .replace(/\p{M}|\([^)]*\)|\[[^\]]*\]/gu, '')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .trim();
}

export function unitOfPrefix(prefix: string): string | undefined {
  return UNITS.find(([, words]) => words.has(prefix))?.[0];
}

function monthOf(word: string): number | undefined {
  const matches = MONTHS.flatMap((names, month) => (` ${names}`.includes(` ${word}`) ? month : []));
  return word.length >= 3 && matches.length === 1 ? matches[0] : undefined;
}

function dated(days: Partial<Record<DateOrder, number | undefined>>): Label | undefined {
  return Object.values(days).some((day) => day !== undefined) ? { kind: 'day', days } : undefined;
}

const exactDay = (day: number | undefined): Label | undefined => dated({ dmy: day, mdy: day, ymd: day });
const isYear = (digits: string): boolean => /^(19|20|21)\d\d$/.test(digits);

function inYear(unit: string | undefined, year: number, value: number): Label | undefined {
  if (value < 1) return undefined;
  if (unit === 'week' && value <= 53) return { kind: 'week', value: firstWeekOf(year) + value - 1, year, week: value };
  if (unit === 'quarter' && value <= 4) return { kind: 'quarter', value: 4 * year + value - 1 };
  return unit === 'month' && value <= 12 ? { kind: 'month', value: 12 * year + value - 1 } : undefined;
}

function ofNumbers([a, b, c, ...more]: string[], unit: string | undefined): Label | undefined {
  if (more.length > 0) return undefined;
  if (c !== undefined) {
    if (isYear(a)) return exactDay(dayOf(Number(a), Number(b), Number(c)));
    const ymd = c.length <= 2 && a.length === 2 ? dayOf(fullYear(a), Number(b), Number(c)) : undefined;
    return dated({ dmy: dayOf(fullYear(c), Number(b), Number(a)), mdy: dayOf(fullYear(c), Number(a), Number(b)), ymd });
  }
  if (b !== undefined) {
    const [year, value] = isYear(a) ? [a, b] : [b, a];
    return isYear(year) ? inYear(unit ?? 'month', Number(year), Number(value)) : undefined;
  }
  const year = isYear(a.slice(0, 4)) && Number(a.slice(0, 4));
  if (year && a.length === 8) return exactDay(dayOf(year, Number(a.slice(4, 6)), Number(a.slice(6))));
  const inThatYear = year && a.length === 6 && inYear(unit ?? 'month', year, Number(a.slice(4)));
  return inThatYear || (a.length <= 9 ? { kind: 'number', value: Number(a), prefix: '' } : undefined);
}

function ofMonthName(month: number, numbers: string[]): Label | undefined {
  const [a, b] = numbers;
  if (numbers.length === 0) return { kind: 'month of year', value: month };
  if (numbers.length === 1) {
    const label = a.length <= 2 || isYear(a) ? inYear('month', fullYear(a), month + 1) : undefined;
    return label?.kind === 'month' && a.length === 1 ? { ...label, isDay: true } : label;
  }
  const [day, year] = isYear(a) ? [b, a] : [a, b];
  return numbers.length === 2 ? exactDay(dayOf(fullYear(year), month + 1, Number(day))) : undefined;
}

function ofText(text: string, unit: string | undefined): Label | undefined {
  const numbers: string[] = text.match(/\d+/g) ?? [];
  const words = (text.replace(/(?<=\d)(st|nd|rd|th|er)\b/, '').match(/\p{L}+/gu) ?? []).filter(
    (word) => !/^(de|of|fy)$/.test(word),
  );
  if (words.length === 0) {
    const isFraction = numbers.length === 2 && /^\d+[.,]\d$/.test(text);
    return numbers.length === 0 || isFraction || /^-|%/.test(text) ? undefined : ofNumbers(numbers, unit);
  }
  const month = words.length === 1 ? monthOf(words[0]) : undefined;
  if (month !== undefined) return ofMonthName(month, numbers);
  const prefix = words.join(' ');
  if (numbers.length === 1) {
    const isLast =
      text.endsWith(numbers[0]) &&
      numbers[0].length <= 9 &&
      !/\p{L}-0*[1-9]\d*$/u.test(text.replace(/^\p{L}{2,}-/u, ''));
    return isLast || unitOfPrefix(prefix) ? { kind: 'number', value: Number(numbers[0]), prefix } : undefined;
  }
  const prefixUnit = prefix === 't' ? 'quarter' : prefix === 'p' ? 'month' : unitOfPrefix(prefix);
  if (numbers.length !== 2 || !prefixUnit) return undefined;
  const [year, value] = isYear(numbers[0]) || /^(fy)?\d/.test(text) ? numbers : numbers.toReversed();
  return year.length === 2 || isYear(year) ? inYear(prefixUnit, fullYear(year), Number(value)) : undefined;
}

/** "Forecast Jan", "W7 demand". A lone number says too little: "Sales 2026" may head a column of periods. */
function ofMeasure(text: string, unit: string | undefined): Label | undefined {
  const rest = text.replace(/\p{L}{3,}/gu, (word) => (FIGURES.has(word) ? '' : word));
  const label = rest === text ? undefined : ofText(rest.replace(/^[\s_:-]+|[\s_:-]+$/g, ''), unit);
  return certaintyOf(familyOf(label)) > 1 ? label : undefined;
}

/** Chinese and Japanese write 2027年3月4日, 3月 and 第5周. */
function inLatinForm(text: string): string {
  if (!/[年月第]/.test(text)) return text;
  const [, month] = /^(1[0-2]|0?[1-9]) ?月份?$/.exec(text) ?? [];
  if (month) return MONTHS[Number(month) - 1].split(' ')[0];
  return text
    .replace(/^(\d{4}) ?年 ?(\d\d?) ?月份?(?: ?(\d\d?) ?[日号])?$/, (_, ...parts) =>
      parts.slice(0, 3).filter(Boolean).join('-'),
    )
    .replace(/[年第]/g, ' ')
    .trim();
}

function ofWeekDate(text: string): Label | undefined {
  const endsWeek = WEEK_ENDING.test(text);
  if (!endsWeek && !WEEK_STARTING.test(text)) return undefined;
  const label = ofText(text.replace(endsWeek ? WEEK_ENDING : WEEK_STARTING, '').replace(/^[\s:_.-]+/, ''), undefined);
  return label?.kind === 'day' && endsWeek ? { ...label, endsWeek } : label;
}

function parsed(period: Period, unit: string | undefined): Label | undefined {
  const text = inLatinForm(plain(String(period)))
    .replace(TIME_OF_DAY, '')
    .replace(/\.0+$|\s*\*+$/, '');
  return (
    ofWeekDate(text) ??
    ofMeasure(text, unit) ??
    ofText(text, unit) ??
    (WEEKDAY.test(text) ? ofText(text.replace(WEEKDAY, ''), unit) : undefined)
  );
}

/** Readers ask about the same labels again and again. */
const remembered = new Map<string, Label | undefined>();
const MOST_REMEMBERED = 5_000;
const LONGEST_REMEMBERED = 12;

/** `unit` is what the heading over the labels says they are: 2027-05 is a week under "Week". */
export function labelOf(period: Period, unit?: string): Label | undefined {
  if (typeof period !== 'string' || period.length > LONGEST_REMEMBERED) return parsed(period, unit);
  const key = `${unit} ${period}`;
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(key)) remembered.set(key, parsed(period, unit));
  return remembered.get(key);
}

/** Labels of one family can be put in order. */
export function familyOf(label: Label | undefined): string | undefined {
  return label?.kind === 'number' ? `number ${unitOfPrefix(label.prefix) ?? label.prefix}`.trim() : label?.kind;
}

/** How surely labels of a family are periods: 3 a calendar, 2 numbered weeks or the like, 1 numbers, 0 any prefix. */
export function certaintyOf(family: string | undefined): number {
  if (family === undefined) return -1;
  if (!family.startsWith('number')) return 3;
  return /^number (week|month|quarter)$/.test(family) ? 2 : Number(family === 'number' || family === 'number other');
}

/** 2027-05 is a month, unless 2027-37 stands beside it. */
export function unitAmong(periods: readonly unknown[], unit?: string): string | undefined {
  const isLateWeek = (period: unknown): boolean => /^(19|20)\d\d[-/. ]?(1[3-9]|[2-4]\d|5[0-3])$/.test(String(period));
  return unit ?? (periods.some(isLateWeek) ? 'week' : undefined);
}

/** The same for one period, however it is written: W2, W02 and KW 2; or 2027-W2 and 2027-W02. */
export function periodKey(period: Period): string {
  const label = labelOf(period);
  if (!label) return String(period).toLowerCase();
  if (label.kind === 'day') return `day ${label.days.ymd ?? period}`;
  return label.kind === 'week' ? `week ${label.year} ${label.week}` : `${label.kind} ${label.value}`;
}
