// The few sales that dwarf all others. They are kept out of the level, the seasons and the errors.
import { TUNING } from './tuning.js';

export interface HugeOrder {
  period: number;
  /** The size that it is counted at. */
  counted: number;
  /** Where it came a season after another, the units that are expected on top of the forecast each season. */
  recurring?: number;
}

const MOST_HUGE = 8;
const LEAST_OTHERS = 4;
/** More than two large sales may be the item's way of selling, so they must stand out further. */
const RATIO_OF_MANY = 10;
/** Large sales in the latest periods are a new level, unless they are this many times any other. */
const RATIO_OF_SLIP = 100;

export const NO_HUGE_ORDERS: readonly HugeOrder[] = [];

/** Follows the sales period by period, each divided by the index of its period. */
export class HugeOrderTracker {
  private readonly periods: number[] = [];
  private readonly sizes: number[] = [];
  private next = 0;
  private lastKnown = -1;
  private count = 0;
  private smallest = Infinity;
  /** Of the sales that are not among the largest. */
  private sum = 0;
  private squares = 0;

  constructor(
    private readonly sales: Float64Array,
    private readonly season: number,
    private readonly index: ArrayLike<number>,
  ) {}

  /** In order of time, as they are known at `origin`, which may not fall from one call to the next. */
  at(origin: number): readonly HugeOrder[] {
    while (this.next < origin) this.add(this.next++);
    const { sizes } = this;
    for (let huge = Math.min(MOST_HUGE, this.count - LEAST_OTHERS); huge >= 1; huge--) {
      const ratio = sizes[huge - 1] / sizes[huge];
      if (ratio < (huge > 2 ? RATIO_OF_MANY : TUNING.hugeRatio) || 2 * huge > this.count) continue;
      if (this.standsOut(huge) && (ratio >= RATIO_OF_SLIP || !this.isNewLevel(huge))) return this.largest(huge);
    }
    return NO_HUGE_ORDERS;
  }

  private add(period: number): void {
    if (this.sales[period] >= 0) this.lastKnown = period;
    if (!(this.sales[period] > 0)) return;
    const { periods, sizes } = this;
    let size = this.sales[period] / this.index[period];
    this.count++;
    this.smallest = Math.min(this.smallest, size);
    for (let place = 0, at = period; place <= MOST_HUGE; place++) {
      if (place === sizes.length) {
        sizes.push(size);
        periods.push(at);
        return;
      }
      if (sizes[place] >= size) continue;
      const [lesser, when] = [sizes[place], periods[place]];
      sizes[place] = size;
      periods[place] = at;
      size = lesser;
      at = when;
    }
    this.sum += size;
    this.squares += size * size;
  }

  private standsOut(huge: number): boolean {
    const others = this.sizes.slice(huge);
    const mean = others.reduce((sum, size) => sum + size, this.sum) / (this.count - huge);
    const variance = others.reduce((sum, size) => sum + size * size, this.squares) / (this.count - huge) - mean * mean;
    // Sales of a few units look steadier than they are: one more unit is no surprise.
    const spread = Math.sqrt(Math.max(variance, this.smallest / 4));
    return this.sizes[huge - 1] >= mean + TUNING.hugeDeviations * spread;
  }

  private isNewLevel(huge: number): boolean {
    const periods = this.periods.slice(0, huge);
    return periods.includes(this.lastKnown) && periods.includes(this.lastKnown - 1);
  }

  private largest(huge: number): HugeOrder[] {
    const { sales, season } = this;
    const orders = this.periods
      .slice(0, huge)
      .sort((a, b) => a - b)
      .map((period): HugeOrder => ({ period, counted: this.sizes[huge] * this.index[period] }));
    const excess = ({ period, counted }: HugeOrder): number => sales[period] - counted;
    // A weekly peak, such as a trade fair, may move by a week from year to year.
    const slack = season > 12 ? 1 : 0;
    for (const order of season > 0 ? orders : []) {
      const before = orders.find(({ period }) => Math.abs(order.period - season - period) <= slack);
      if (before) order.recurring = (excess(order) + excess(before)) / 2;
    }
    return orders;
  }
}
