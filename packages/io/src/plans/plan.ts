import type { Instance } from '@lotwise/core';
import { refusal } from '../read/fault.js';
import { isoDate, monthName, monthOfDay, weekName, weekOfDay } from '../read/table/periods/calendar.js';
import { daysOf } from '../read/table/periods/dates.js';
import { labelOf } from '../read/table/periods/label.js';
import { periodKey } from '../read/table/sources.js';
import type { TableOptions } from '../read/types.js';
import { quote } from '../read/words.js';

export interface Plan {
  name?: string;
  /** Absent where the lots are simply in order. */
  periods?: string[];
  /** Read only when asked for, so that a faulty cell fails its own item. */
  lots(): number[];
}

/** For each of a plan's periods, the names that it may have in the instance: a date also names its week and month. */
function aliasesOf(periods: string[], options: TableOptions): string[][] {
  const dates = periods.map((period) => labelOf(period)).flatMap((label) => (label?.kind === 'day' ? label.days : []));
  if (dates.length < periods.length) return periods.map((period) => [period]);
  const days = daysOf(
    dates,
    options,
    (at) => periods[at],
    () => '',
  );
  return days.map((day) => [isoDate(day), weekName(weekOfDay(day)), monthName(monthOfDay(day))]);
}

/** A plan's lots in the instance's periods. A period that it skips has no lot. */
export function lotsFor(plan: Plan, { demand, periods: labels }: Instance, options: TableOptions): number[] {
  const lots = plan.lots();
  const { periods } = plan;
  const isInOrder = periods?.every((period, t) => period === String(labels?.[t]) || (!labels && !/^\d+$/.test(period)));
  if (lots.length === demand.length && (!periods || isInOrder)) return lots;
  if (!periods) throw refusal('', `expected ${demand.length} lots, one per period of demand, got ${lots.length}`);
  const slots = new Map(demand.map((_, t) => [periodKey(labels?.[t] ?? t + 1), t]));
  const aliases = aliasesOf(periods, options);
  const slotOf = (names: string[]): number | undefined =>
    names.map((name) => slots.get(periodKey(name))).find((slot) => slot !== undefined);
  // Periods numbered from 1 count the instance's, unless those are numbered too.
  const isCounted =
    labels && labelOf(labels[0])?.kind !== 'number' && periods.every((period) => /^\d{1,5}$/.test(period));
  const production = demand.map(() => 0);
  const seen = new Set<string>();
  periods.forEach((period, at) => {
    const slot = isCounted ? Number(period) - 1 : slotOf(aliases[at]);
    if (slot === undefined || !(slot in production)) {
      throw refusal(
        '',
        `the plan's period ${quote(period)} is not one of ${labels?.[0] ?? 1} to ${labels?.at(-1) ?? demand.length}`,
      );
    }
    if (seen.size === seen.add(period).size) throw refusal('', `the plan has period ${quote(period)} twice`);
    production[slot] += lots[at];
  });
  return production;
}
