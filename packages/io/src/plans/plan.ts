import type { Instance } from '@lotwise/core';
import { isoDate, monthName, monthOfDay, periodKey, weekName, weekOfDay } from '@lotwise/core/internal';
import { refusal } from '../read/diagnostics.js';
import { daysOf } from '../read/extract/periods/dates.js';
import { labelOf } from '../read/lexicon/labels.js';
import type { TableOptions } from '../read/types.js';
import { quote } from '../read/words.js';

export interface Plan {
  name?: string;
  /** Absent where the lots are simply in order. */
  periods?: string[];
  /** Whether the periods are those of arrival, and not of release. */
  isByArrival?: boolean;
  /** Whether a period may have several orders. */
  addsUp?: boolean;
  /** The same plan on other sheets, and what it brought in each period when it was written. */
  copies?: { arrivals(): number[]; others: { sheet: string; plan?: Plan }[] };
  /** Its plant did not fit, so these lots were never orders. */
  isOverloaded?: boolean;
  /** The result that it was read from, where that was JSON. */
  result?: { periods?: unknown[] };
  /** For each lot, its quantity on each route that it names. */
  routes?(): Map<string, number>[];
  /** Read only when asked for, so that a faulty cell fails its own item. */
  lots(): number[];
}

/** For each of a plan's periods, the names that it may have in the instance: a date also names its week and month. */
function aliasesOf(periods: string[], options: TableOptions): string[][] {
  const dates = periods.filter((period) => labelOf(period)?.kind === 'day');
  if (dates.length < periods.length) return periods.map((period) => [period]);
  const days = daysOf(dates, options, () => ({}));
  return days.map((day) => [isoDate(day), weekName(weekOfDay(day)), monthName(monthOfDay(day))]);
}

/** A plan's lots in the instance's periods. A period that it skips has no lot. */
function placed(plan: Plan, { demand, periods: labels }: Instance, options: TableOptions): number[] {
  const lots = plan.lots();
  const { periods } = plan;
  const isInOrder = periods?.every((period, t) => period === String(labels?.[t]) || (!labels && !/^\d+$/.test(period)));
  if (lots.length === demand.length && (!periods || isInOrder)) return lots;
  if (!periods)
    throw refusal('invalid-plan', '', `expected ${demand.length} lots, one per period of demand, got ${lots.length}`);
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
        'invalid-plan',
        '',
        `the plan's period ${quote(period)} is not one of ${labels?.[0] ?? 1} to ${labels?.at(-1) ?? demand.length}`,
      );
    }
    if (seen.size === seen.add(period).size && !plan.addsUp)
      throw refusal('invalid-plan', '', `the plan has period ${quote(period)} twice`);
    production[slot] += lots[at];
  });
  return production;
}

function released(plan: Plan, instance: Instance, options: TableOptions): number[] {
  const lots = placed(plan, instance, options);
  const lead = plan.isByArrival ? (instance.leadTime ?? 0) : 0;
  const early = lots.slice(0, lead).findIndex((lot) => lot > 0);
  if (early < 0) return lead > 0 ? lots.map((_, t) => lots[t + lead] ?? 0) : lots;
  const period = quote(String(instance.periods?.[early] ?? early + 1));
  throw refusal('invalid-plan', '', `the lot due in ${period} is within the lead time; give it as an open order`);
}

const areAlike = (a: number[], b: number[]): boolean =>
  a.every((lot, t) => Math.abs(lot - (b[t] ?? 0)) <= 1e-6 * Math.max(lot, 1));

/** A plan's lots by period of release. Of several copies, it is the one that was edited. */
export function lotsFor(plan: Plan, instance: Instance, options: TableOptions): number[] {
  const own = released(plan, instance, options);
  const { copies, periods = [] } = plan;
  // Where labels repeat, a list of orders cannot tell them apart.
  if (!copies || new Set(periods.map((period) => periodKey(period))).size < own.length) return own;
  const others = copies.others.map(({ sheet, plan: copy }) => ({
    sheet,
    lots: copy ? released(copy, instance, options) : own.map(() => 0),
  }));
  // A lot that arrives after the horizon is in no arrival, so there the copies must agree on what was written.
  const arrivals = copies.arrivals().slice(instance.leadTime ?? 0);
  const agreed = (t: number): number =>
    others.length > 1 && others[0].lots[t] === others[1].lots[t] ? others[0].lots[t] : own[t];
  const written = own.map((_, t) => arrivals[t] ?? agreed(t));
  const edited = [{ sheet: 'plan', lots: own }, ...others].filter(({ lots }) => !areAlike(lots, written));
  const rival = edited.find(({ lots }) => !areAlike(lots, edited[0].lots));
  if (!rival) return edited.at(0)?.lots ?? own;
  throw refusal(
    'invalid-plan',
    '',
    `the sheets ${quote(edited[0].sheet)} and ${quote(rival.sheet)} have other lots; delete one`,
  );
}

/** For each period, the shares of its lot by route. The sheet of orders has the first word, as planners edit that. */
export function routeSharesFor(plan: Plan, instance: Instance, options: TableOptions): Map<string, number>[] {
  const orders = plan.copies?.others.find(({ sheet }) => sheet === 'orders')?.plan;
  const tables = [orders, plan].flatMap((table) => {
    const lines = table?.routes?.() ?? [];
    const names = [...new Set(lines.flatMap((line) => [...line.keys()]))];
    const lotsOn = (name: string) =>
      released({ ...table, lots: () => lines.map((line) => line.get(name) ?? 0) }, instance, options);
    return [names.map((name) => ({ name, lots: lotsOn(name) }))];
  });
  return instance.demand.map((_, t) => {
    const used =
      tables.map((routes) => routes.filter(({ lots }) => lots[t] > 0)).find(({ length }) => length > 0) ?? [];
    const total = used.reduce((sum, { lots }) => sum + lots[t], 0);
    return new Map(used.map(({ name, lots }) => [name, lots[t] / total]));
  });
}

/** A route's part of a lot, with no rounding error from its share. */
export const partOf = (lot: number, share: number): number =>
  share === 1 ? lot : Number((lot * share).toPrecision(12));
