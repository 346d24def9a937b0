// A table's periods in another length: months spread over weeks, or weeks gathered into months, by their days.
import type { Place } from '@lotwise/core';
import { isoDate, monthName, monthOfDay, periodsOf, weekName, weekOfDay } from '@lotwise/core/internal';
import { distinct, range, tidy } from '../collections.js';
import { refusal } from '../diagnostics.js';
import type { Periods } from '../extract/periods/timeline.js';
import { familyOf } from '../lexicon/labels.js';
import type { TableOptions } from '../types.js';
import { quote } from '../words.js';

export interface Spread {
  periods: Periods;
  /** What each of the table's own periods is: "month". */
  from: string;
  apply(demand: number[]): number[];
}

const NAMES = {
  day: isoDate,
  week: (day: number): string => weekName(weekOfDay(day)),
  month: (day: number): string => monthName(monthOfDay(day)),
};

/** Nothing, where the periods have the wanted length already. */
export function spreadOf({ labels }: Periods, bucket: TableOptions['bucket'], place: Place): Spread | undefined {
  if (!bucket) return undefined;
  const { parsed, spans } = periodsOf({ periods: labels, demand: labels });
  const [from] = /week|month|quarter/.exec(familyOf(parsed[0]) ?? '') ?? [];
  if (!from || from === bucket) return undefined;
  if (!spans) {
    const message = `${quote(String(labels[0]))} has no year, so its days are not known; add the year to the labels, or keep the periods as they are`;
    throw refusal('period-without-year', place, message, [
      { option: 'bucket', value: from === 'week' ? from : 'month' },
    ]);
  }
  const names = spans.map((span) => range(...span).map(NAMES[bucket]));
  const slots = new Map(distinct(names.flat()).map((name, slot) => [name, slot]));
  const targets = names.map((own) => own.map((name) => slots.get(name) as number));
  const apply = (demand: number[]): number[] => {
    const sums = new Array<number>(slots.size).fill(0);
    for (const [t, days] of targets.entries()) for (const slot of days) sums[slot] += demand[t] / days.length;
    // Rounding the running total keeps the sum, and keeps whole units whole.
    const precision = demand.every((units) => Number.isInteger(units || 0)) ? 1 : 1e6;
    let [toDate, before] = [0, 0];
    return sums.map((units) => {
      toDate += units || 0;
      const own = tidy((Math.round(toDate * precision) - before) / precision);
      before = Math.round(toDate * precision);
      return Number.isNaN(units) ? units : own;
    });
  };
  return { periods: { labels: [...slots.keys()] }, from, apply };
}
