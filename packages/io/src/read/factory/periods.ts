// The plant's periods: how long each is, and which one a capacity calendar's label means.
import type { Instance, Place } from '@lotwise/core';
import {
  isDaySerial,
  type LabelledPeriods,
  monthOfDay,
  periodsOf,
  spanOf,
  UNIX_DAY_SERIAL,
  weekName,
  weekOfDay,
} from '@lotwise/core/internal';
import { type Cell, textOf } from '../decode/sheet.js';
import { daysOf } from '../extract/periods/dates.js';
import { type Label, labelOf, unitAmong, unitOfPrefix } from '../lexicon/labels.js';
import type { TableOptions } from '../types.js';
import { quote } from '../words.js';
import { refuse } from './notes.js';
import type { PeriodUnit } from './types.js';

export const MONTH = 365.25 / 12;

export interface Slot {
  period: number;
  /** Set where the label is one day of a longer period: which day, from 0. */
  day?: number;
}

/** Some cells as labels, with their dates in the one order of day and month that fits them all. */
function labelsOf(
  cells: Cell[],
  placeAt: (index: number) => Place,
  options: TableOptions,
  areWeeks = false,
): (Label | undefined)[] {
  const unit = unitAmong(cells, areWeeks ? 'week' : undefined);
  const labels = cells.map((cell) => labelOf(cell, unit));
  const dated = [...labels.keys()].filter((index) => labels[index]?.kind === 'day');
  const days = daysOf(
    dated.map((index) => cells[index]),
    options,
    (at) => placeAt(dated[at]),
  );
  dated.forEach((index, at) => {
    labels[index] = { kind: 'day', days: { ymd: days[at] } };
  });
  return labels;
}

type Days = readonly [from: number, to: number];

const daysOfLabel = (label: Label | undefined): Days | undefined =>
  label?.kind === 'number' && isDaySerial(label.value)
    ? [label.value - UNIX_DAY_SERIAL, label.value - UNIX_DAY_SERIAL + 1]
    : spanOf(label);

/** The days that each cell names, from its first up to the one after its last. */
export const daysOfCells = (
  cells: Cell[],
  placeAt: (index: number) => Place,
  options: TableOptions,
): (Days | undefined)[] => labelsOf(cells, placeAt, options).map(daysOfLabel);

/** How much of each weekday is worked, from Monday on, in a week of so many days. */
export const weekOf = (days: number): number[] =>
  [0, 1, 2, 3, 4, 5, 6].map((day) => Math.min(Math.max(days - day, 0), 1));

export class Periods {
  readonly labels: string[];
  private readonly calendar: LabelledPeriods;

  constructor(
    instance: Instance,
    private readonly unit: PeriodUnit | undefined,
  ) {
    this.calendar = periodsOf(instance);
    this.labels = this.calendar.labels;
  }

  /** In days, where the labels or their heading tell. */
  length(t: number): number | undefined {
    const { spans, days } = this.calendar;
    return spans ? spans[t][1] - spans[t][0] : (days ?? (this.unit && { day: 1, week: 7, month: MONTH }[this.unit]));
  }

  /** As `length`, but where only working days are listed, they share their week. */
  share(t: number): number | undefined {
    return this.length(t) === 1 ? (this.calendar.days ?? 1) : this.length(t);
  }

  /** The day on which the horizon starts, where the periods are dated. */
  get firstDay(): number | undefined {
    return this.calendar.spans?.[0][0];
  }

  /** The sum of a period's weekdays, each with its weight in `week`. Days that are `closed` do not count. */
  workingDays(t: number, week: number[], closed?: (day: number) => boolean): number | undefined {
    const [from, to] = this.calendar.spans?.[t] ?? [];
    const length = this.length(t);
    if (from === undefined || to === undefined)
      return length === 1 ? Math.max(...week) : length && (week.reduce((sum, day) => sum + day) * length) / 7;
    let days = 0;
    for (let day = from; day < to; day++) if (!closed?.(day)) days += week[(day + 3) % 7];
    return days;
  }

  /** The period of each label, or nothing where it is outside the horizon. */
  slotsOf(
    cells: Cell[],
    placeAt: (index: number) => Place,
    options: TableOptions,
    areWeeks: boolean,
  ): (Slot | undefined)[] {
    const labels = labelsOf(cells, placeAt, options, areWeeks);
    const known = new Map<Cell, Slot | undefined>();
    return cells.map((cell, index) => {
      if (!known.has(cell)) known.set(cell, this.slotOf(textOf(cell), labels[index], placeAt(index)));
      return known.get(cell);
    });
  }

  private slotOf(text: string, label: Label | undefined, place: Place): Slot | undefined {
    const { spans } = this.calendar;
    const span = daysOfLabel(label);
    const mismatch = (): Error =>
      refuse(
        'period-mismatch',
        place,
        `expected a period like the demand's ${quote(this.labels[0])}, got ${quote(text)}`,
      );
    if (span && spans) {
      const period = spans.findIndex(([from, to]) => from < span[1] && span[0] < to);
      if (period < 0) return undefined;
      const [from, to] = spans[period];
      if (span[1] - span[0] === 1) return to - from === 1 ? { period } : { period, day: span[0] - from };
      if (Math.abs(span[1] - span[0] - (to - from)) > 3) throw mismatch();
      // Weeks that start on another day overlap two of ours.
      const start = spans.findIndex(([first]) => span[0] <= first && first < span[1]);
      return start < 0 ? undefined : { period: start };
    }
    const alike = [...this.labels.keys()].filter(
      (t) => this.labels[t].toLowerCase() === text.toLowerCase() || (label && this.isCalled(t, label)),
    );
    if (alike.length > 1 || (alike.length === 0 && !label)) throw mismatch();
    return alike.length === 1 ? { period: alike[0] } : undefined;
  }

  /** W5 is 5, "Week 05" and 2027-W05; and Jan is 2027-01. */
  private isCalled(t: number, label: Label): boolean {
    const own = this.calendar.parsed[t];
    const [from] = this.calendar.spans?.[t] ?? [];
    if (label.kind === 'month of year' && from !== undefined)
      return (this.length(t) ?? 0) >= 28 && monthOfDay(from) % 12 === label.value;
    if (label.kind !== 'number') return JSON.stringify(own) === JSON.stringify(label);
    const unit = unitOfPrefix(label.prefix);
    if (own?.kind === 'number') {
      const units = new Set([unit, unitOfPrefix(own.prefix)].filter((other) => other && other !== 'other'));
      return own.value === label.value && units.size < 2;
    }
    const isWeek = unit === 'week' || (label.prefix === '' && own?.kind === 'week');
    return (
      isWeek &&
      from !== undefined &&
      this.length(t) === 7 &&
      Number(weekName(weekOfDay(from)).slice(-2)) === label.value
    );
  }
}
