import type { DemandSet } from '../../model/demand-set.js';

const MOST_NODES = 4_000_000;

function distinctLevels({ low, forecast, high }: DemandSet): Float64Array {
  const all = new Float64Array(3 * low.length);
  all.set(low);
  all.set(forecast, low.length);
  all.set(high, 2 * low.length);
  all.sort();
  let count = 0;
  for (const level of all) if (count === 0 || level > all[count - 1]) all[count++] = level;
  return all.subarray(0, count);
}

/** Every level that falls in each period's interval, or nothing if that is too many. */
function sharedLevels(set: DemandSet): ArrayLike<number>[] | undefined {
  const levels = distinctLevels(set);
  const lists: Float64Array[] = [];
  let from = 0;
  let to = 0;
  let count = 0;
  for (let t = 0; t < set.low.length; t++) {
    while (levels[from] < set.low[t]) from++;
    while (to < levels.length && levels[to] <= set.high[t]) to++;
    lists.push(levels.subarray(from, to));
    count += to - from;
  }
  return count <= MOST_NODES ? lists : undefined;
}

function ownLevels({ low, forecast, high }: DemandSet): ArrayLike<number>[] {
  return Array.from(forecast, (middle, t) => {
    const levels = low[t] < middle ? [low[t], middle] : [middle];
    if (high[t] > middle) levels.push(high[t]);
    return levels;
  });
}

/**
 * The demand levels that a worst case is made of: each period's interval ends and forecast and, where periods are
 * linked, those of other periods that fall in its interval. One node per period and level, in rising order, between a
 * source (node 0) and a sink.
 */
export class Candidates {
  /** False also where linking would take too many nodes: the paths then cover more than the demand set. */
  readonly linked: boolean;
  readonly sink: number;
  /** Each period's first node, and then the sink. */
  readonly first: Int32Array;
  readonly period: Int32Array;
  readonly level: Float64Array;
  readonly spend: Float64Array;
  /** The highest node that may come before, and the lowest that may follow. */
  readonly below: Int32Array;
  readonly above: Int32Array;

  constructor(set: DemandSet) {
    const periods = set.forecast.length;
    const shared = set.linked ? sharedLevels(set) : undefined;
    const lists = shared ?? ownLevels(set);
    this.linked = shared !== undefined;
    this.first = new Int32Array(periods + 1).fill(1);
    for (let t = 0; t < periods; t++) this.first[t + 1] = this.first[t] + lists[t].length;
    this.sink = this.first[periods];
    this.period = new Int32Array(this.sink + 1).fill(periods);
    this.period[0] = -1;
    this.level = new Float64Array(this.sink + 1);
    this.spend = new Float64Array(this.sink + 1);
    for (let t = 0; t < periods; t++) {
      for (let node = this.first[t]; node < this.first[t + 1]; node++) {
        this.period[node] = t;
        this.level[node] = lists[t][node - this.first[t]];
        this.spend[node] = Math.abs(this.level[node] - set.forecast[t]);
      }
    }
    this.below = new Int32Array(this.sink + 1);
    this.above = new Int32Array(this.sink + 1);
    this.connect(periods);
  }

  private connect(periods: number): void {
    const { first, level, below, above, linked, sink } = this;
    above[0] = 1;
    below[sink] = sink - 1;
    above.fill(sink, first[periods - 1]);
    for (let t = 1; t < periods; t++) {
      let before = linked ? first[t - 1] : first[t] - 1;
      for (let node = first[t]; node < first[t + 1]; node++) {
        while (before + 1 < first[t] && level[before + 1] <= level[node]) before++;
        below[node] = before;
      }
      let after = first[t];
      for (let node = first[t - 1]; node < first[t]; node++) {
        while (linked && after + 1 < first[t + 1] && level[after] < level[node]) after++;
        above[node] = after;
      }
    }
  }
}
