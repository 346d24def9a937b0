import { MAX_PERIODS } from '@lotwise/core';
import {
  isDaySerial,
  isExtraWeek,
  isoDate,
  monthName,
  quarterName,
  UNIX_DAY_SERIAL,
  unwound,
  weekName,
} from '@lotwise/core/internal';
import { type Cell, textOf } from '../../decode/sheet.js';
import { refusal } from '../../fault.js';
import { certaintyOf, familyOf, type Label, labelOf, unitAmong, unitOfPrefix } from '../../lexicon/labels.js';
import { range } from '../../segment/grid.js';
import type { TableOptions } from '../../types.js';
import { counted, quote, some } from '../../words.js';
import { askForBucket, dateScale, daysOf, type Scale } from './dates.js';

/** The labels of a table's periods. Each sequence lists the indexes of one item's cells, in the file's order. */
interface PeriodCells {
  cells: Cell[];
  sequences: number[][];
  unit?: string;
  placeAt(index: number): string;
}

export interface Timeline {
  /** Every period from the first to the last, in time order. */
  labels: (string | number)[];
  /** The period of each cell. */
  slots: number[];
  isSummed: boolean;
  /** What the heading calls the periods, where their labels are bare numbers: "week". */
  unit?: string;
  /** Whether the labels count up with none missing. */
  isWhole?: boolean;
  remark?: string;
  warnings: string[];
}

const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const isSerial = (label: Label): boolean => label.kind === 'number' && !label.prefix && isDaySerial(label.value);

function round({ sequences }: PeriodCells, values: number[], length: number): number[] {
  const counts = [...values];
  unwound(
    sequences.map((indexes) => indexes.map((index) => values[index])),
    length,
  ).forEach((rising, sequence) => {
    for (const [at, count] of rising.entries()) counts[sequences[sequence][at]] = count;
  });
  return counts;
}

function numberedScale(source: PeriodCells, values: number[], prefix: string): Scale {
  const unit = unitOfPrefix(prefix) ?? (prefix ? undefined : source.unit);
  const most = values.reduce((a, b) => Math.max(a, b));
  const usual =
    { week: Math.max(most, 52), month: 12, quarter: 4 }[unit ?? ''] ?? ([12, 13, 52, 53].includes(most) ? most : 0);
  const length = most <= Math.min(usual, 53) && !values.includes(0) ? usual : 0;
  const [, before = '', digits = ''] = /^(\D*)(\d+)/.exec(textOf(source.cells[0])) ?? [];
  const width = digits.startsWith('0') ? digits.length : 1;
  const nameOf = (count: number): string =>
    before + String(length ? ((count - 1) % length) + 1 : count).padStart(width, '0');
  return { counts: length ? round(source, values, length) : values, nameOf };
}

/** Labels that say nothing of time keep the order of the item that has the most. */
function freeScale({ cells, sequences, placeAt }: PeriodCells): Scale {
  const longest = sequences.reduce((a, b) => (b.length > a.length ? b : a)).map((index) => textOf(cells[index]));
  const counts = cells.map(() => 0);
  for (const indexes of sequences) {
    let next = 0;
    for (const index of indexes) {
      counts[index] = longest.indexOf(textOf(cells[index]), next);
      next = counts[index] + 1;
      if (next > 0) continue;
      throw refusal(
        placeAt(index),
        `cannot tell where ${quote(textOf(cells[index]))} falls among the periods; use numbers or dates`,
      );
    }
  }
  return { counts, nameOf: (count) => longest[count], isFree: true };
}

function scaleOf(source: PeriodCells, options: TableOptions): Scale & { isDated?: boolean } {
  const { cells, placeAt } = source;
  const unit = unitAmong(cells, source.unit);
  const known = new Map<Cell, Label | undefined>();
  const labels = cells.map((cell) => (known.has(cell) ? known : known.set(cell, labelOf(cell, unit))).get(cell));
  const families = new Set([...known.values()].map(familyOf));
  const [first] = labels;
  if (!first || families.size > 1) {
    const sure = [...families].find((family) => certaintyOf(family) > 0);
    const members = labels.filter((label) => familyOf(label) === sure).length;
    const odd = labels.findIndex((label) => familyOf(label) !== sure);
    if (!sure || (2 * members < labels.length && source.sequences.length === 1)) return freeScale(source);
    const example = textOf(cells[labels.findIndex((label) => familyOf(label) === sure)]);
    throw refusal(placeAt(odd), `expected a period like ${quote(example)}, got ${quote(textOf(cells[odd]))}`);
  }
  const values = (labels as Label[]).map((label) => ('value' in label ? label.value : 0));
  if (first.kind === 'day' || (labels as Label[]).every(isSerial)) {
    const dates = (labels as Label[]).flatMap((label) => ('days' in label ? label.days : []));
    const days =
      first.kind === 'day'
        ? daysOf(dates, options, (index) => textOf(cells[index]), placeAt)
        : values.map((serial) => serial - UNIX_DAY_SERIAL);
    const scale = dateScale(days, options.bucket, placeAt(0));
    return {
      ...scale,
      isDated: true,
      nameOf: days.length === 1 && !options.bucket ? () => isoDate(days[0]) : scale.nameOf,
    };
  }
  if (first.kind === 'number') return numberedScale(source, values, first.prefix);
  if (first.kind === 'month of year')
    return { counts: round(source, values, 12), nameOf: (count) => MONTH_NAMES[count % 12] };
  if (first.kind === 'week') {
    // In calendars other than ISO's, any year may have a week 53, which would count as the next year's first.
    const odd = labels.findIndex(isExtraWeek);
    return odd < 0 ? { counts: values, nameOf: weekName } : freeScale(source);
  }
  // "Jan 04, Jan 11" are days, not years.
  const isSparse =
    new Set(values).size * 24 < values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const hasDays = labels.some((label) => label?.kind === 'month' && label.isDay);
  if (hasDays || (isSparse && !/\d{4}/.test(textOf(cells[0])))) return freeScale(source);
  return { counts: values, nameOf: first.kind === 'month' ? monthName : quarterName };
}

function checkBucket({ cells, unit, placeAt }: PeriodCells, bucket: TableOptions['bucket']): void {
  const family = familyOf(labelOf(cells[0], unit)) ?? '';
  const own = /week|month|quarter/.exec(family)?.[0];
  if (!bucket || !own || own === bucket) return;
  throw refusal(placeAt(0), `--bucket ${bucket} needs dates, but ${quote(textOf(cells[0]))} is a ${own}`);
}

export function timelineOf(source: PeriodCells, options: TableOptions): Timeline {
  const { cells, sequences, placeAt } = source;
  const {
    counts,
    nameOf,
    isDated,
    isFree,
    skipsWeekends,
    isSummed = options.bucket !== undefined,
  } = scaleOf(source, options);
  if (!isDated) checkBucket(source, options.bucket);
  const first = counts.reduce((a, b) => Math.min(a, b));
  const last = counts.reduce((a, b) => Math.max(a, b));
  if (last - first >= MAX_PERIODS) {
    const span = `from ${nameOf(first)} to ${nameOf(last)} there are ${(last - first + 1).toLocaleString('en')}`;
    throw refusal(placeAt(counts.indexOf(last)), `expected at most 10,000 periods (the limit), but ${span}`);
  }
  const slots = counts.map((count) => count - first);
  for (const indexes of isDated && !isSummed ? sequences : []) {
    const seen = new Set<number>();
    const repeat = indexes.find((index) => seen.size === seen.add(slots[index]).size);
    if (repeat !== undefined) throw askForBucket(placeAt(repeat), 'an item has several lines for one date');
  }
  const written = new Map(slots.map((slot, index) => [slot, textOf(cells[index])]));
  const labels = range(0, last - first + 1).map((slot) => {
    const label = (isDated ? undefined : written.get(slot)) ?? nameOf(first + slot);
    return /^(0|[1-9]\d{0,8})$/.test(label) ? Number(label) : label;
  });
  const skipped = labels.filter((_, slot) => !written.has(slot)).map(String);
  const warning = `no line has ${some(skipped)}, so demand is 0 in ${counted(skipped.length, 'period')}`;
  const remark = skipsWeekends ? 'working days only' : undefined;
  return {
    labels,
    slots,
    isSummed,
    isWhole: !isFree && skipped.length === 0,
    unit: source.unit,
    remark,
    warnings: skipped.length > 0 ? [warning] : [],
  };
}

/** For orders, which fall into another table's periods: each date or label as it stands, with no gap filled. */
export function looseTimeline({ cells, unit, placeAt }: PeriodCells, options: TableOptions): Timeline {
  const distinct = [...new Set(cells)];
  const parsed = distinct.map((cell) => labelOf(cell, unit));
  const dates = parsed.flatMap((label) => (label?.kind === 'day' ? label.days : []));
  const dated = distinct.filter((_, at) => parsed[at]?.kind === 'day');
  const days = daysOf(
    dates,
    options,
    (at) => textOf(dated[at]),
    (at) => placeAt(cells.indexOf(dated[at])),
  );
  let next = 0;
  const labels = parsed.map((label, at) => {
    if (label?.kind === 'day') return isoDate(days[next++]);
    if (label?.kind === 'week') return weekName(label.value);
    return label?.kind === 'number' && isSerial(label) ? isoDate(label.value - UNIX_DAY_SERIAL) : textOf(distinct[at]);
  });
  const slots = new Map(distinct.map((cell, slot) => [cell, slot]));
  return { labels, slots: cells.map((cell) => slots.get(cell) as number), isSummed: true, warnings: [] };
}
