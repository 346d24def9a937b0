// Days count from 1 January 1970, weeks from the Monday before, months and quarters from the year 0.
const DAY_MS = 86_400_000;

/** Excel's number for day 0. */
export const UNIX_DAY_SERIAL = 25_569;

/** Excel's numbers for the days from 1990 to 2080, which a CSV file may hold in place of dates. */
export const isDaySerial = (value: number): boolean => value > 32_874 && value < 65_746;

export function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const isReal = year >= 1900 && year < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return isReal ? date.getTime() / DAY_MS : undefined;
}

export const isoDate = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

export function monthOfDay(day: number): number {
  const date = new Date(day * DAY_MS);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

export const weekOfDay = (day: number): number => Math.floor((day + 3) / 7);

/** ISO 8601: a year's first week holds 4 January. */
export const firstWeekOf = (year: number): number => weekOfDay(Date.UTC(year, 0, 4) / DAY_MS);

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export const monthName = (month: number): string => `${Math.floor(month / 12)}-${twoDigits((month % 12) + 1)}`;
export const quarterName = (quarter: number): string => `${Math.floor(quarter / 4)}-Q${(quarter % 4) + 1}`;

export function weekName(week: number): string {
  const year = Math.floor(monthOfDay(7 * week) / 12);
  return `${year}-W${twoDigits(week - firstWeekOf(year) + 1)}`;
}

/** Two digits mean 1970 to 2069. */
export function fullYear(digits: string): number {
  return digits.length > 2 ? Number(digits) : Number(digits) + (Number(digits) < 70 ? 2000 : 1900);
}

export const DAYS_IN_MONTH = 365.25 / 12;

export const firstDayOfMonth = (month: number): number => Date.UTC(Math.floor(month / 12), month % 12) / DAY_MS;

/** Monday is 0. */
export const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;
