// From the cells that label a table's periods to the periods themselves, in time order and with no gap.
import { type Diagnostic, MAX_PERIODS, type Place } from '@lotwise/core';
import {
  isDaySerial,
  isoDate,
  monthName,
  quarterName,
  UNIX_DAY_SERIAL,
  unwound,
  WEEK_ENDING,
} from '@lotwise/core/internal';
import { distinct, range, remembering } from '../../collections.js';
import { type Cell, textOf } from '../../decode/sheet.js';
import { refusal, warning } from '../../diagnostics.js';
import {
  certaintyOf,
  familyOf,
  type Label,
  labelOf,
  unitAmong,
  unitOfHeading,
  unitOfPrefix,
} from '../../lexicon/labels.js';
import type { TableOptions } from '../../types.js';
import { counted, quote, some } from '../../words.js';
import { askForBucket, dateScale, daysOf, type Scale, weekScale } from './dates.js';

/** The labels of a table's periods. Each sequence lists the indexes of one item's cells, in the file's order. */
interface PeriodCells {
  cells: Cell[];
  sequences: number[][];
  /** What stands over or before them, such as "Week". */
  heading?: string;
  /** Set where a date stands for a whole period, as a forecast's does, and not for the day of an order. */
  areWhole?: boolean;
  placeAt(index: number): Place;
}

export interface Periods {
  labels: (string | number)[];
  /** What the heading calls the periods, where their labels are bare numbers: "week". */
  unit?: string;
  /** Whether several lines may fall in one period. */
  isSummed?: boolean;
}

export interface Timeline {
  periods: Periods;
  /** The period of each cell. */
  slots: number[];
  /** Whether the labels count up with none missing. */
  isWhole?: boolean;
  diagnostics: Diagnostic[];
}

const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const isSerial = (label?: Label): boolean => label?.kind === 'number' && !label.prefix && isDaySerial(label.value);
const numberOf = (label?: Label): number => (label && 'value' in label ? label.value : 0);

/** Labels with no year come round again, so their order in each item tells which round they are in. */
function round({ sequences }: PeriodCells, values: number[], length: number): number[] {
  const counts = [...values];
  const risen = unwound(
    sequences.map((indexes) => indexes.map((index) => values[index])),
    length,
  );
  for (const [sequence, rising] of risen.entries())
    for (const [at, count] of rising.entries()) counts[sequences[sequence][at]] = count;
  return counts;
}

function numberedScale(source: PeriodCells, values: number[], prefix: string): Scale {
  const unit = unitOfPrefix(prefix) ?? (prefix ? undefined : unitOfHeading(source.heading));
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
      const message = `cannot tell where ${quote(textOf(cells[index]))} falls among the periods; use numbers or dates`;
      throw refusal('unordered-periods', placeAt(index), message);
    }
  }
  return { counts, nameOf: (count) => longest[count], isFree: true };
}

/** The days of some distinct cells, each of which is a date or a spreadsheet's number for one. */
function daysAmong(source: PeriodCells, cells: Cell[], options: TableOptions, found: Diagnostic[]): number[] {
  if (cells.length > 0 && cells.every((cell) => isSerial(labelOf(cell))))
    return cells.map((cell) => numberOf(labelOf(cell)) - UNIX_DAY_SERIAL);
  return daysOf(cells, options, (at) => source.placeAt(source.cells.indexOf(cells[at])), found);
}

const endsWeek = ({ heading = '' }: PeriodCells, label?: Label): boolean =>
  (label?.kind === 'day' && label.endsWeek === true) || WEEK_ENDING.test(heading.toLowerCase());

function scaleOf(source: PeriodCells, options: TableOptions, found: Diagnostic[]): Scale {
  const { cells, placeAt } = source;
  const unlike = distinct(cells);
  const unit = unitAmong(unlike, unitOfHeading(source.heading));
  const labelFor = remembering((cell: Cell) => labelOf(cell, unit));
  const labels = unlike.map(labelFor);
  const families = distinct(labels.map(familyOf));
  const [first] = labels;
  if (!first || families.length > 1) {
    const sure = families.find((family) => certaintyOf(family) > 0);
    const isSure = (cell: Cell): boolean => familyOf(labelFor(cell)) === sure;
    if (!sure || (2 * cells.filter(isSure).length < cells.length && source.sequences.length === 1))
      return freeScale(source);
    const odd = cells.findIndex((cell) => !isSure(cell));
    const message = `expected a period like ${quote(textOf(cells.find(isSure)))}, got ${quote(textOf(cells[odd]))}`;
    throw refusal('not-a-period', placeAt(odd), message);
  }
  const forEachCell = (scale: Scale): Scale => {
    const counts = new Map(unlike.map((cell, at) => [cell, scale.counts[at]]));
    return { ...scale, counts: cells.map((cell) => counts.get(cell) as number) };
  };
  if (first.kind === 'day' || labels.every(isSerial)) {
    const dates = { days: daysAmong(source, unlike, options, found), endWeeks: endsWeek(source, first) };
    return forEachCell(dateScale({ ...dates, areWhole: source.areWhole }, options.bucket, placeAt(0), found));
  }
  if (first.kind === 'week') return forEachCell(weekScale(labels));
  const values = cells.map((cell) => numberOf(labelFor(cell)));
  if (first.kind === 'number') return numberedScale(source, values, first.prefix);
  if (first.kind === 'month of year')
    return { counts: round(source, values, 12), nameOf: (count) => MONTH_NAMES[count % 12] };
  // "Jan 04, Jan 11" are days, not years.
  const months = labels.map(numberOf).sort((a, b) => a - b);
  const isSparse = new Set(months).size * 24 < months[months.length - 1] - months[0];
  const hasDays = labels.some((label) => label?.kind === 'month' && label.isDay);
  if (hasDays || (isSparse && !/\d{4}/.test(textOf(cells[0])))) return freeScale(source);
  return { counts: values, nameOf: first.kind === 'month' ? monthName : quarterName };
}

export function timelineOf(source: PeriodCells, options: TableOptions): Timeline {
  const { cells, sequences, placeAt } = source;
  const diagnostics: Diagnostic[] = [];
  const { counts, nameOf, isDated, isFree } = scaleOf(source, options, diagnostics);
  const isSummed = options.bucket !== undefined;
  const [first, last] = [Math.min, Math.max].map((pick) => counts.reduce((a, b) => pick(a, b)));
  if (last - first >= MAX_PERIODS) {
    const span = `from ${nameOf(first)} to ${nameOf(last)} there are ${(last - first + 1).toLocaleString('en')}`;
    throw refusal(
      'too-large',
      placeAt(counts.indexOf(last)),
      `expected at most 10,000 periods (the limit), but ${span}`,
    );
  }
  const slots = counts.map((count) => count - first);
  const written = new Array<Cell>(last - first + 1);
  const owners = new Int32Array(written.length).fill(-1);
  sequences.forEach((indexes, sequence) => {
    for (const index of indexes) {
      if (isDated && !isSummed && owners[slots[index]] === sequence)
        throw askForBucket(placeAt(index), 'an item has several lines for one date');
      owners[slots[index]] = sequence;
      written[slots[index]] = cells[index];
    }
  });
  const labels = range(0, written.length).map((slot) => {
    const label = (!isDated && textOf(written[slot])) || nameOf(first + slot);
    return /^(0|[1-9]\d{0,8})$/.test(label) ? Number(label) : label;
  });
  const skipped = labels.filter((_, slot) => owners[slot] < 0).map(String);
  if (skipped.length > 0) {
    const { file, sheet } = placeAt(0);
    const message = `no line has ${some(skipped)}, so demand is 0 in ${counted(skipped.length, 'period')}`;
    diagnostics.push(warning('skipped-periods', { file, sheet }, message));
  }
  const periods = { labels, isSummed, unit: unitOfHeading(source.heading) };
  return { periods, slots, isWhole: !isFree && skipped.length === 0, diagnostics };
}

/** For orders and marks, which fall into another table's periods: each label as it stands, with no gap filled. */
export function looseTimeline(source: PeriodCells, options: TableOptions): Timeline {
  const unlike = distinct(source.cells);
  const unit = unitAmong(unlike, unitOfHeading(source.heading));
  const diagnostics: Diagnostic[] = [];
  const days = daysAmong(
    source,
    unlike.filter((cell) => labelOf(cell, unit)?.kind === 'day'),
    options,
    diagnostics,
  ).values();
  const labels = unlike.map((cell) => {
    const label = labelOf(cell, unit);
    if (label?.kind === 'day') return `${endsWeek(source, label) ? 'w/e ' : ''}${isoDate(days.next().value as number)}`;
    if (label?.kind === 'week') return `${label.year}-W${String(label.week).padStart(2, '0')}`;
    return isSerial(label) ? isoDate(numberOf(label) - UNIX_DAY_SERIAL) : textOf(cell);
  });
  const slots = new Map(unlike.map((cell, slot) => [cell, slot]));
  return {
    periods: { labels, isSummed: true },
    slots: source.cells.map((cell) => slots.get(cell) as number),
    diagnostics,
  };
}
