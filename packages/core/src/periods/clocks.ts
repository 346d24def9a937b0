// The ways in which the numbers of a label can count periods. A month's name counts as its number.

/** One reading of a label's numbers. */
export interface Clock {
  /** Items with the same unit can be laid side by side. */
  unit: string;
  /** The periods of a season, or 0 if the unit has none. */
  season: number;
  /** The last label's place in time, if the label has a year. */
  now?: number;
  /** The label's numbers, so many periods later. */
  after(periods: number): number[];
}

/** What stands around the numbers. */
export interface Hints {
  unit?: 'day' | 'week' | 'month' | 'quarter';
  /** Which number is a month's name. */
  named: number;
  /** Which numbers have two digits, and so could be years. */
  isShort: boolean[];
  /** Whether a lone number is a week or month of the year, which starts again at 1, rather than a running count. */
  isOfYear: boolean;
}

const DAY_MS = 86_400_000;
const SEASONS = { day: 7, week: 52, month: 12, quarter: 4 };

export const modulo = (value: number, length: number): number => ((value % length) + length) % length;

const dayOf = (year: number, month: number, day: number): number => Date.UTC(year, month - 1, day) / DAY_MS;

function dateOf(day: number): [year: number, month: number, day: number] {
  const date = new Date(day * DAY_MS);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

/** ISO 8601: a year's first week holds 4 January. Week w has its Thursday on day 7w. */
const firstWeekOf = (year: number): number => Math.floor((dayOf(year, 1, 4) + 3) / 7);

function yearOf(value: number, isShort: boolean): number | undefined {
  if (isShort) return value + (value < 70 ? 2000 : 1900);
  return value >= 1900 && value < 2200 ? value : undefined;
}

/** Puts the year and the rest where the label has them. */
function placed(clock: Clock, places: number[], isShort: boolean): Clock {
  function after(periods: number): number[] {
    const [year, ...rest] = clock.after(periods);
    const values = [isShort ? year % 100 : year, ...rest];
    return values.map((_, place) => values[places.indexOf(place)]);
  }
  return { ...clock, after };
}

function partsOfYear(unit: string, season: number, year: number, part: number): Clock {
  const now = season * year + part - 1;
  return { unit, season, now, after: (n) => [Math.floor((now + n) / season), ((now + n) % season) + 1] };
}

function isoWeeks(year: number, week: number): Clock {
  const now = firstWeekOf(year) + week - 1;
  function after(periods: number): number[] {
    const [later] = dateOf(7 * (now + periods));
    return [later, now + periods - firstWeekOf(later) + 1];
  }
  return { unit: 'week', season: 52, now, after };
}

function withYear(year: number, part: number, unit: Hints['unit']): Clock[] {
  const months = [partsOfYear('month', 12, year, part), partsOfYear('four weeks', 13, year, part)];
  const quarters = [partsOfYear('quarter', 4, year, part)];
  // Some firms' years always have 52 weeks, and those of Excel's WEEKNUM always have a week 53.
  const weeks = [
    isoWeeks(year, part),
    { ...partsOfYear('week', 52, year, part), now: isoWeeks(year, part).now },
    partsOfYear('week', 53, year, part),
  ];
  if (unit === 'week') return weeks;
  return unit === 'quarter' ? quarters : [...months, ...(unit ? [] : [...quarters, ...weeks])];
}

/** The days that follow one another, where the week has only its first `days` days. */
function workingDays(today: number, days: number): Clock {
  const now = Math.floor((today + 3) / 7) * days + modulo(today + 3, 7);
  const after = (n: number) => dateOf(7 * Math.floor((now + n) / days) + modulo(now + n, days) - 3);
  return { unit: days === 7 ? 'day' : `day of ${days}`, season: days, now, after };
}

function dates(year: number, month: number, day: number): Clock[] {
  const today = dayOf(year, month, day);
  const everyWeeks = (unit: string, weeks: number): Clock => ({
    unit,
    season: 52 / weeks,
    now: Math.floor((today + 3) / (7 * weeks)),
    after: (n) => dateOf(today + 7 * weeks * n),
  });
  const everyMonths = (unit: string, months: number, wanted: number): Clock => ({
    unit,
    season: months === 12 ? 0 : 12 / months,
    now: Math.floor((12 * year + month - 1) / months),
    after: (n) => dateOf(Math.min(dayOf(year, month + months * n, wanted), dayOf(year, month + months * n + 1, 0))),
  });
  return [
    ...[7, 5, 6].map((days) => workingDays(today, days)),
    everyWeeks('week', 1),
    everyWeeks('two weeks', 2),
    everyWeeks('four weeks', 4),
    ...[31, day].flatMap((wanted) => [
      everyMonths('month', 1, wanted),
      everyMonths('quarter', 3, wanted),
      everyMonths('year', 12, wanted),
    ]),
  ];
}

/** W7, M3, Jan or 2019: a count, or one that comes round again. */
function counts(value: number, previous: number | undefined, { unit, named, isOfYear }: Hints): Clock[] {
  const step = previous !== undefined && previous < value ? value - previous : 1;
  const season = unit && step === 1 ? SEASONS[unit] : 0;
  const plain: Clock = { unit: unit ?? 'period', season, after: (n) => [value + step * n] };
  const rounds = (unit ? [SEASONS[unit]] : [12, 52, 4, 13, 7, 5]).map(
    (length): Clock => ({ unit: plain.unit, season: length, after: (n) => [modulo(value + n - 1, length) + 1] }),
  );
  // The labels have no year, so only a week 53 that they show is known to exist.
  const afterLongYear: Clock = {
    ...plain,
    season: 52,
    after: (n) => [value + n < 1 ? value + n + 53 : n > 0 ? modulo(Math.min(value, 52) + n - 1, 52) + 1 : value + n],
  };
  if (unit === 'week' && value <= 53) rounds.push(afterLongYear);
  if (named >= 0) return rounds;
  return isOfYear ? [...rounds, plain] : [plain, ...rounds];
}

const ORDERS: Record<number, number[][]> = {
  2: [
    [0, 1],
    [1, 0],
  ],
  3: [
    [0, 1, 2],
    [2, 1, 0],
    [2, 0, 1],
  ],
};

/** Every reading of the last label's numbers, the likeliest first. The earlier labels decide among them. */
export function clocksOf(numbers: number[], previous: number[] | undefined, hints: Hints): Clock[] {
  if (numbers.length === 1) return counts(numbers[0], previous?.[0], hints);
  return (ORDERS[numbers.length] ?? []).flatMap((places) => {
    const [yearAt, partAt, dayAt] = places;
    const year = yearOf(numbers[yearAt], hints.isShort[yearAt]);
    if (year === undefined || (hints.named >= 0 && hints.named !== partAt)) return [];
    const clocks =
      dayAt === undefined ? withYear(year, numbers[partAt], hints.unit) : dates(year, numbers[partAt], numbers[dayAt]);
    return clocks.map((clock) => placed(clock, places, hints.isShort[yearAt]));
  });
}
