// An item's periods, as another table's labels and lengths of time are measured against them.
import { type LabelledPeriods, periodDays, periodKey, periodsOf, sharedCalendar, spanOf } from '@lotwise/core/internal';
import { remembering } from '../collections.js';
import type { Periods } from '../extract/periods/timeline.js';
import { labelOf } from '../lexicon/labels.js';

export const [AFTER, BEFORE, NOWHERE] = [-1, -2, -3];

/** Promotions are taken to be known for a year of weeks or of days past a history, and a little more. */
const PERIODS_AHEAD = { long: 110, daily: 400 };

export class Horizon {
  private own?: { calendar: LabelledPeriods; slots: Map<string, number>; days?: number };
  private longer?: Horizon;

  constructor(readonly periods: Periods) {}

  get labels(): Periods['labels'] {
    return this.periods.labels;
  }

  private get known(): NonNullable<Horizon['own']> {
    const item = { periods: this.labels, demand: this.labels };
    this.own ??= {
      calendar: periodsOf(item),
      slots: new Map(this.labels.map((label, slot) => [periodKey(label), slot])),
      days: periodDays(item, this.periods.unit),
    };
    return this.own;
  }

  /** How long a period is, where its label or its heading says. */
  get days(): number | undefined {
    return this.known.days;
  }

  /** The days of each period, where the labels are of the calendar. */
  get spans(): LabelledPeriods['spans'] {
    return this.known.calendar.spans;
  }

  /** These periods, and those that follow them. */
  get continued(): Horizon {
    const { labels } = this;
    const count = (this.days ?? 7) < 7 ? PERIODS_AHEAD.daily : PERIODS_AHEAD.long;
    this.longer ??= new Horizon({
      ...this.periods,
      labels: [...labels, ...sharedCalendar(labels, labels.length).next(count)],
    });
    return this.longer;
  }

  /** For each of another table's periods, the same one here, or −1. */
  readonly matches = remembering((other: Periods): number[] => {
    const keys = other === this.periods ? [] : other.labels.map(periodKey);
    const shared = Math.min(keys.length, this.labels.length);
    // Labels with no year may come round again, so two tables that start alike go on side by side.
    const startsAlike =
      !other.isSummed && keys.slice(0, shared).every((key, slot) => key === periodKey(this.labels[slot]));
    if (other === this.periods || startsAlike)
      return other.labels.map((_, slot) => (slot < this.labels.length ? slot : -1));
    return keys.map((key) => this.known.slots.get(key) ?? -1);
  });

  /** For each date or period of some orders, the period here that it starts in, or `BEFORE`, `AFTER` or `NOWHERE`. */
  readonly places = remembering((other: Periods): number[] =>
    this.matches(other).map((slot, at) => (slot >= 0 ? slot : this.place(other.labels[at]))),
  );

  private place(period: string | number): number {
    const { spans, parsed } = this.known.calendar;
    const label = labelOf(period);
    const span = spanOf(label);
    if (span && spans) return span[1] <= spans[0][0] ? BEFORE : spans.findIndex(([, to]) => to > span[0]);
    const [first, last] = [parsed[0], parsed[parsed.length - 1]];
    if (label?.kind !== 'number' || first?.kind !== 'number' || last?.kind !== 'number') return NOWHERE;
    // Weeks with no year: the week lies to whichever side of the horizon is nearer, round the year.
    const isOfYear = this.days === 7 && Math.max(label.value, first.value, last.value) <= 53;
    const [since, until] = [first.value - label.value, label.value - last.value].map((weeks) => (weeks + 52) % 52);
    if (isOfYear && (first.value > 1 || last.value < first.value)) return since < until ? BEFORE : AFTER;
    if (last.value < first.value) return NOWHERE;
    return label.value < first.value ? BEFORE : label.value > last.value ? AFTER : NOWHERE;
  }
}
