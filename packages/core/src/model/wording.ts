import { sharedCalendar } from '../periods/calendar.js';
import type { Instance } from './instance.js';

const DIGITS = 6;

/** A quantity for a message. */
export function quantity(value: number): string {
  return String(Number(value.toPrecision(Math.max(DIGITS, value.toFixed(0).length))));
}

export function periodLabel(instance: Instance, t: number): string | number {
  const { periods } = instance;
  if (!periods) return t + 1;
  return t < periods.length ? periods[t] : labelsAfter(periods, t - periods.length + 1)[t - periods.length];
}

/** The labels of the periods that follow the horizon. */
export function labelsAfter(periods: readonly (string | number)[], count: number): (string | number)[] {
  const calendar = sharedCalendar(periods, periods.length);
  if (calendar.isUnderstood) return calendar.next(count);
  const last = periods[periods.length - 1];
  return Array.from({ length: count }, (_, k) => (typeof last === 'number' ? last + k + 1 : `${last}+${k + 1}`));
}

/** The name and the period labels, where the instance has them. */
export function labelsOf({ name, periods }: Instance): Pick<Instance, 'name' | 'periods'> {
  if (name === undefined) return periods === undefined ? {} : { periods };
  return periods === undefined ? { name } : { name, periods };
}

/** "a, b and c" */
export function listed(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts.join('');
}
