// An item's periods, as another table's labels and lengths of time are measured against them.
import { type LabelledPeriods, periodDays, periodKey, periodsOf, spanOf } from '@lotwise/core/internal';
import type { Timeline } from '../extract/periods/timeline.js';
import { labelOf } from '../lexicon/labels.js';

type Period = string | number;

export const BEFORE = -2;
export const AFTER = -1;
export const NOWHERE = -3;

export class Horizon {
  private own?: { calendar: LabelledPeriods; slots: Map<string, number> };
  private readonly placed = new Map<Timeline, number[]>();
  private readonly matched = new Map<Timeline, number[]>();

  constructor(
    readonly labels: Period[],
    /** That of the table of demand, if the item came from one. */
    readonly timeline?: Timeline,
  ) {}

  private get known(): NonNullable<Horizon['own']> {
    const { labels } = this;
    this.own ??= {
      calendar: periodsOf({ periods: labels, demand: labels.map(() => 0) }),
      slots: new Map(labels.map((label, slot) => [periodKey(label), slot])),
    };
    return this.own;
  }

  /** How long a period is, where its label or its heading says. */
  get days(): number | undefined {
    return this.known.calendar.days ?? periodDays({ periods: this.labels, demand: this.labels }, this.timeline?.unit);
  }

  /** For each of another table's periods, the same one here, or −1. */
  matches(other: Timeline): number[] {
    if (!this.matched.has(other)) {
      const isSame =
        other === this.timeline || other.labels.map(periodKey).join() === this.labels.map(periodKey).join();
      this.matched.set(
        other,
        other.labels.map((label, slot) => (isSame ? slot : (this.known.slots.get(periodKey(label)) ?? -1))),
      );
    }
    return this.matched.get(other) as number[];
  }

  /** For each date or period of some orders, the period here that it starts in, or `BEFORE`, `AFTER` or `NOWHERE`. */
  places(other: Timeline): number[] {
    if (!this.placed.has(other))
      this.placed.set(
        other,
        this.matches(other).map((slot, at) => (slot >= 0 ? slot : this.place(other.labels[at]))),
      );
    return this.placed.get(other) as number[];
  }

  private place(period: Period): number {
    const { spans, parsed } = this.known.calendar;
    const label = labelOf(period);
    const span = spanOf(label);
    if (span && spans) return span[1] <= spans[0][0] ? BEFORE : spans.findIndex(([, to]) => to > span[0]);
    const [first, last] = [parsed[0], parsed[parsed.length - 1]];
    if (label?.kind === 'month of year' && first?.kind === label.kind) return NOWHERE;
    if (label?.kind !== 'number' || first?.kind !== 'number' || last?.kind !== 'number') return NOWHERE;
    if (last.value < first.value) return NOWHERE;
    return label.value < first.value ? BEFORE : label.value > last.value ? AFTER : NOWHERE;
  }
}
