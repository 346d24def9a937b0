// When an item was on sale, judged only from the sales before an origin.
import type { Series } from '../history.js';
import { TUNING } from './tuning.js';

export interface Life {
  /** Its first period. The origin, if it has no figure yet. */
  start: number;
  /** The period after its last, if it has ended. */
  end?: number;
  /** The share of its periods with a sale. */
  selling: number;
}

const BLANKS_TO_END = new Map([
  ['week', 13],
  ['two weeks', 6],
  ['four weeks', 3],
  ['month', 3],
  ['quarter', 3],
  ['year', 3],
]);

/** About a quarter of a year with no figure ends an item. */
export function blanksToEnd({ calendar: { unit } }: Series): number {
  return BLANKS_TO_END.get(unit) ?? (unit.startsWith('day') ? 60 : 6);
}

/** Follows a history period by period. */
export class LifeTracker {
  private period = 0;
  private firstKnown = -1;
  private lastKnown = -1;
  private firstSale = -1;
  private lastSale = -1;
  private sold = 0;
  /** The zeros between sales, those before the first, those since the last, and the longest run between two. */
  private zeros = 0;
  private leadingZeros = 0;
  private run = 0;
  private longestGap = 0;
  /** The blanks since the last figure or stock-out. */
  private blanks = 0;
  private readonly blanksToEnd: number;

  constructor(private readonly series: Series) {
    this.blanksToEnd = blanksToEnd(series);
  }

  /** The life as it is known at `origin`, which may not fall from one call to the next. */
  at(origin: number): Life {
    while (this.period < origin) this.add(this.period++);
    const { sold, zeros, leadingZeros, run } = this;
    const isLate = this.isUnlikely(leadingZeros);
    const hasStopped = run >= TUNING.zerosToEnd && this.isUnlikely(run);
    const hasNoFigures = this.lastKnown >= 0 && this.blanks >= this.blanksToEnd;
    return {
      start: isLate ? this.firstSale : this.firstKnown < 0 ? origin : this.firstKnown,
      end: hasStopped ? this.lastSale + 1 : hasNoFigures ? this.lastKnown + 1 : undefined,
      selling: sold / Math.max(sold + zeros + (isLate ? 0 : leadingZeros) + (hasStopped ? 0 : run), 1),
    };
  }

  private add(t: number): void {
    const sale = this.series.sales[t];
    this.blanks = Number.isNaN(sale) && !this.series.outOfStock?.[t] ? this.blanks + 1 : 0;
    if (Number.isNaN(sale)) return;
    if (this.firstKnown < 0) this.firstKnown = t;
    this.lastKnown = t;
    if (sale === 0) {
      this.run++;
      return;
    }
    if (this.sold++ === 0) {
      this.firstSale = t;
      this.leadingZeros = this.run;
    } else {
      this.zeros += this.run;
      this.longestGap = Math.max(this.longestGap, this.run);
    }
    this.lastSale = t;
    this.run = 0;
  }

  /** By Laplace's rule of succession. One sale marks the run's end, and is no evidence. */
  private isUnlikely(length: number): boolean {
    if (length <= 2 * this.longestGap) return false;
    let chance = 1;
    for (let seen = 0; seen < length && chance >= TUNING.unlikelyRun; seen++) {
      chance *= (this.zeros + seen + 1) / (this.sold + this.zeros + seen + 1);
    }
    return chance < TUNING.unlikelyRun;
  }
}
