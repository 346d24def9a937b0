// What period labels say of time. Each reading of the last label is run backwards, and the one that reproduces most of
// the labels before it is run forwards, in their own format.
import { type Clock, clocksOf, type Hints } from './clocks.js';

export type Label = string | number;

export interface Calendar extends Omit<Clock, 'after'> {
  /** False where the labels follow no known pattern, so that the next ones are only "+1", "+2" and so on. */
  isUnderstood: boolean;
  next(count: number): Label[];
}

/** Enough to pass a year's end, whatever the unit. */
const CHECKED = 60;
const LOCALES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl'];
const UNIT_WORDS: [NonNullable<Hints['unit']>, RegExp][] = [
  ['week', /^(w|wk|weeks?|[ck]w|woche|sem|semaine|semana|settimana|s|v|vecka|uge)$/],
  ['month', /^(m|mo|mth|months?|monat|mois|mes|mese|maand)$/],
  ['quarter', /^(q|qtr|quarter|quartal|trimestre)$/],
  ['day', /^(d|day|tag|jour|dia|giorno|dag)$/],
];
/** 202701 and 20270131 hold several numbers. */
const TOKEN =
  /(?<!\d)(?:19|20|21)\d\d(?=(?:\d\d){1,2}(?!\d))|(?<=(?<!\d)(?:19|20|21)\d\d)\d\d(?=\d\d(?!\d))|\d+|\p{L}+|./gu;

const isDigits = (token: string): boolean => /^\d/.test(token);
const tokensOf = (label: Label): string[] => String(label).match(TOKEN) ?? [];

/** The twelve names of which most of these words are some. */
function monthNamesOf(words: string[]): string[] | undefined {
  if (words.every((word) => word.length < 3 || UNIT_WORDS.some(([, pattern]) => pattern.test(word)))) return undefined;
  let best: { names?: string[]; found: number } = { found: 0 };
  for (const locale of LOCALES) {
    const { format } = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
    const long = Array.from({ length: 12 }, (_, month) => format(Date.UTC(2001, month)).toLowerCase());
    const named = long.map((name) => words.find((word) => word.length >= 3 && name.startsWith(word)));
    const found = named.filter(Boolean).length;
    const isShort = named.some((word, month) => word && word !== long[month]) || (found === 1 && named[4] === 'may');
    // French needs a fourth letter to tell juin from juillet.
    const shortened = (name: string) => name.slice(0, name.startsWith('jui') ? 4 : 3);
    const names = long.map((name, month) => named[month] ?? (isShort ? shortened(name) : name));
    if (found > best.found) best = { names, found };
    if (found === words.length) break;
  }
  return best.names;
}

function inCaseOf(example: string, word: string): string {
  if (example === example.toUpperCase()) return word.toUpperCase();
  return example === example.toLowerCase() ? word : word[0].toUpperCase() + word.slice(1);
}

function countedCalendar(labels: readonly Label[]): Calendar | undefined {
  const recent = labels.slice(-CHECKED).reverse().map(tokensOf);
  const words = [...new Set(recent.flat().map((token) => token.toLowerCase()))].filter((word) => /\p{L}/u.test(word));
  const months = monthNamesOf(words) ?? [];
  const monthOf = (token: string): number => months.indexOf(token.toLowerCase()) + 1;
  const isSlot = (token: string): boolean => isDigits(token) || monthOf(token) > 0;
  const slots = recent.map((tokens) => tokens.filter(isSlot));
  const numbers = slots.map((tokens) => tokens.map((token) => monthOf(token) || Number(token)));

  const named = slots[0].findIndex((token) => !isDigits(token));
  const unit = named >= 0 ? 'month' : UNIT_WORDS.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
  const isShort = slots[0].map((token) => isDigits(token) && token.length === 2);
  // A running count starts at 0 or 1, and KW stands for a week of the calendar.
  const first = Number(tokensOf(labels[0]).find(isDigits));
  const isOfYear = unit === 'week' && (first > 1 || words.some((word) => /^[ck]w$/.test(word)));
  let best: { clock?: Clock; matched: number } = { matched: Math.min(labels.length, 3) - 1 };
  for (const clock of clocksOf(numbers[0], numbers[1], { unit, named, isShort, isOfYear })) {
    const wrong = numbers.findIndex((seen, age) => String(seen) !== String(clock.after(-age)));
    const matched = wrong < 0 ? numbers.length : wrong;
    if (matched > best.matched) best = { clock, matched };
  }
  if (!best.clock) return undefined;

  const { after, ...time } = best.clock;
  // Where no number has yet been under 10, one beside a year is taken to be padded.
  const widths = slots[0].map((_, slot) => {
    const shortest = Math.min(...slots.map((tokens) => tokens[slot]?.length ?? Infinity));
    return Math.min(
      shortest,
      slots[0].length > 1 || isOfYear || slots.some((tokens) => tokens[slot]?.[0] === '0') ? 9 : 1,
    );
  });
  function labelAfter(periods: number): Label {
    const values = after(periods);
    let slot = -1;
    const written = recent[0].map((token) => {
      if (!isSlot(token)) return token;
      const value = values[++slot];
      return slot === named ? inCaseOf(token, months[value - 1]) : String(value).padStart(widths[slot], '0');
    });
    return typeof labels.at(-1) === 'number' ? Number(written.join('')) : written.join('');
  }
  return { ...time, isUnderstood: true, next: (count) => Array.from({ length: count }, (_, n) => labelAfter(n + 1)) };
}

/** Labels that come round again, as the days of the week do in any language. */
function repeatingCalendar(labels: readonly Label[]): Calendar | undefined {
  const season = labels.indexOf(labels[0], 1);
  if (season < 2 || labels.some((label, t) => label !== labels[t % season])) return undefined;
  const next = (count: number) => Array.from({ length: count }, (_, n) => labels[(labels.length + n) % season]);
  return { unit: 'period', season, isUnderstood: true, next };
}

/** Without labels, the periods count from 1. */
export function calendarOf(labels: readonly Label[] | undefined, periods: number): Calendar {
  const known = labels && (countedCalendar(labels) ?? repeatingCalendar(labels));
  const next = (count: number) => Array.from({ length: count }, (_, n) => (labels ? `+${n + 1}` : periods + n + 1));
  return known ?? { unit: 'period', season: 0, isUnderstood: !labels, next };
}

/** A catalogue's items mostly share their labels, and reading them takes longer than a forecast or a small plan. */
const calendars = new Map<string, Calendar>();
const MOST_CALENDARS = 256;
let latest: { labels: readonly Label[]; calendar: Calendar } | undefined;

/** `calendarOf`, remembered. */
export function sharedCalendar(labels: readonly Label[] | undefined, periods: number): Calendar {
  if (!labels) return calendarOf(labels, periods);
  if (latest?.labels.length === periods && latest.labels.every((label, t) => label === labels[t]))
    return latest.calendar;
  const key = JSON.stringify(labels);
  if (calendars.size >= MOST_CALENDARS) calendars.clear();
  latest = { labels: [...labels], calendar: calendars.get(key) ?? calendarOf(labels, periods) };
  calendars.set(key, latest.calendar);
  return latest.calendar;
}
