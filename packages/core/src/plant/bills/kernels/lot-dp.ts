// Lot sizing for one item, where its lots to date X may only be one of a few levels:
//
//     cost[t](j) = stage_t(X_j) + min( cost[t − 1](j),  min over options and k < j of  cost[t − 1](k) + lot_t(X_j − X_k) )
//
// A stage cost is a line and a few hinges. An option is a setup cost and a unit cost for a range of lot sizes, so the
// inner minimum is over a sliding window. With no limit on lot sizes, some best plan keeps to the levels at which a
// stage cost bends or meets a limit (Zangwill 1969).

const IDLE = -1;

export interface LotOption {
  route: number;
  setup: number;
  unit: number;
  least: number;
  most: number;
  /** 1 lets a lot miss `least` or `most` by the gaps beside its two levels, as a lower bound needs. */
  leastSlack: number;
  mostSlack: number;
}

const grown = (values: Float64Array, size: number): Float64Array => {
  const larger = new Float64Array(2 * size);
  larger.set(values);
  return larger;
};

export class LotDp {
  /** The limits on X. Neither list may fall. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** stage(X) = slope·X + rate·max(bend − X, 0) + Σ hingeRate·max(hinge − X, 0), with the hinges in rising order. */
  readonly slope: Float64Array;
  readonly bend: Float64Array;
  readonly rate: Float64Array;
  readonly hinges: Float64Array;
  readonly hingeRates: Float64Array;
  /** The best plan: X after each period, and the route of its lot, or −1. */
  readonly made: Float64Array;
  readonly route: Int32Array;
  work = 0;

  /** From index 1, with a copy of the first and the last beside them. */
  private levels: Float64Array = new Float64Array(64);
  private count = 0;
  private multiple = 0;
  private tolerance = 0;
  private readonly options: LotOption[] = [];
  private optionCount = 0;
  private readonly lastOption: Int32Array;
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly rowStart: Int32Array;
  private before: Float64Array = new Float64Array(0);
  private after: Float64Array = new Float64Array(0);
  private queued: Float64Array = new Float64Array(0);
  private queue = new Int32Array(0);
  private cameFrom = new Int32Array(0);
  private cameBy = new Int32Array(0);

  constructor(
    periods: number,
    private readonly hingeCount = 0,
  ) {
    const list = (): Float64Array => new Float64Array(periods);
    [this.low, this.high, this.slope, this.made] = [list(), list(), list(), list()];
    [this.bend, this.rate] = [list(), list()];
    [this.hinges, this.hingeRates] = [0, 1].map(() => new Float64Array(periods * hingeCount));
    const indexes = (): Int32Array => new Int32Array(periods);
    [this.route, this.lastOption, this.rowStart] = [indexes(), indexes(), indexes()];
    [this.first, this.last] = [indexes(), indexes()];
  }

  /** Starts a new problem, in which X is `start` before the first period. */
  begin(start: number, multiple: number, tolerance: number): void {
    this.levels[1] = start;
    this.count = 1;
    this.optionCount = 0;
    this.multiple = multiple;
    this.tolerance = tolerance;
  }

  /** With whole lots, this adds the multiples on both sides. */
  addLevel(level: number): void {
    const { multiple, tolerance } = this;
    if (!(level > this.levels[1] + tolerance) || level === Infinity) return;
    if (this.count + 4 > this.levels.length) this.levels = grown(this.levels, this.count + 4);
    const below = multiple > 0 ? Math.floor((level + tolerance) / multiple) * multiple : level;
    if (below !== this.levels[this.count] && below > this.levels[1]) this.levels[++this.count] = below;
    if (level - below > tolerance) this.levels[++this.count] = below + multiple;
  }

  /** Adds every level up to `top` that is a whole number of `step` away from a level so far, unless that makes over `most`. */
  repeatLevels(step: number, top: number, most: number): boolean {
    const count = step === this.multiple ? 1 : this.sortLevels();
    if (count * (top / step + 1) > most) return false;
    for (let k = count; k >= 1; k--) {
      for (let level = this.levels[k] % step; level <= top + this.tolerance; level += step) this.addLevel(level);
    }
    return true;
  }

  /** Periods get their options in rising order, and `closePeriod` follows those of each. */
  addOption(route: number, setup: number, unit: number, least: number, most: number): LotOption {
    if (this.optionCount === this.options.length) {
      this.options.push({ route, setup: 0.5, unit: 0.5, least: 0.5, most: 0.5, leastSlack: 0, mostSlack: 0 });
    }
    const option = this.options[this.optionCount++];
    option.route = route;
    option.setup = setup;
    option.unit = unit;
    option.least = least;
    option.most = most;
    option.leastSlack = option.mostSlack = 0;
    return option;
  }

  closePeriod(t: number): void {
    this.lastOption[t] = this.optionCount;
  }

  /** The least cost over the periods `from` to `to`, or Infinity. */
  solve(from: number, to: number): number {
    this.sortLevels();
    if (!this.setRanges(from, to)) return Infinity;
    const { first, last, cameBy } = this;
    let { before, after } = this;
    before[1] = 0;
    for (let t = from, lowest = 1, highest = 1; t <= to; t++) {
      const row = this.rowStart[t];
      const top = last[t];
      for (let j = first[t]; j <= top; j++) {
        after[j] = j <= highest ? before[j] : Infinity;
        cameBy[row + j] = IDLE;
      }
      for (let at = t > from ? this.lastOption[t - 1] : 0; at < this.lastOption[t]; at++) {
        this.offer(at, t, lowest, highest, before, after);
      }
      this.addStage(t, after);
      lowest = first[t];
      highest = top;
      const spare = before;
      before = after;
      after = spare;
    }
    let best = first[to];
    for (let j = best + 1; j <= last[to]; j++) if (before[j] < before[best]) best = j;
    if (before[best] < Infinity) this.trace(from, to, best);
    return before[best];
  }

  /** Returns how many distinct levels there are. */
  private sortLevels(): number {
    const { levels, count, tolerance } = this;
    if (count > 80) levels.subarray(1, count + 1).sort();
    for (let k = 2; k <= count; k++) {
      const level = levels[k];
      let at = k;
      for (; at > 1 && levels[at - 1] > level; at--) levels[at] = levels[at - 1];
      levels[at] = level;
    }
    this.count = 1;
    for (let k = 2; k <= count; k++) if (levels[k] > levels[this.count] + tolerance) levels[++this.count] = levels[k];
    this.work += 12 * count;
    return this.count;
  }

  private setRanges(from: number, to: number): boolean {
    const { levels, count, tolerance } = this;
    levels[0] = levels[1];
    levels[count + 1] = levels[count];
    let states = 0;
    for (let t = from, first = 1, last = 0; t <= to; t++) {
      while (first <= count && levels[first] < this.low[t] - tolerance) first++;
      while (last < count && levels[last + 1] <= this.high[t] + tolerance) last++;
      if (first > last) return false;
      this.first[t] = first;
      this.last[t] = last;
      this.rowStart[t] = states - first;
      states += last - first + 1;
    }
    if (this.before.length < count + 2) {
      [this.before, this.after, this.queued] = [0, 1, 2].map(() => new Float64Array(2 * count + 2));
      this.queue = new Int32Array(2 * count + 2);
    }
    if (this.cameBy.length < states) [this.cameFrom, this.cameBy] = [0, 1].map(() => new Int32Array(2 * states));
    this.work += 3 * states;
    return true;
  }

  /** Lowers `after` by the lots of one option, from the levels `lowest` to `highest`. */
  private offer(at: number, t: number, lowest: number, highest: number, before: Float64Array, after: Float64Array) {
    const { levels, queue, queued, cameFrom, cameBy } = this;
    const { setup, unit, leastSlack, mostSlack, least, most } = this.options[at];
    const smallest = least - this.tolerance;
    const largest = most + this.tolerance;
    const row = this.rowStart[t];
    const top = this.last[t];
    let head = 0;
    let tail = 0;
    for (let j = this.first[t], k = lowest; j <= top; j++) {
      for (; k < j && k <= highest && levels[j + leastSlack] - levels[k - leastSlack] >= smallest; k++) {
        const value = before[k] - unit * levels[k];
        while (tail > head && queued[tail - 1] >= value) tail--;
        queued[tail] = value;
        queue[tail++] = k;
      }
      while (head < tail && levels[j - mostSlack] - levels[queue[head] + mostSlack] > largest) head++;
      if (head === tail) continue;
      const cost = queued[head] + unit * levels[j] + setup;
      if (!(cost < after[j])) continue;
      after[j] = cost;
      cameFrom[row + j] = queue[head];
      cameBy[row + j] = at;
    }
    this.work += 20 + 3 * (top - lowest);
  }

  private addStage(t: number, after: Float64Array): void {
    const { levels, hinges, hingeRates, hingeCount } = this;
    const bend = this.bend[t];
    const rate = this.rate[t];
    let slope = this.slope[t];
    let offset = 0;
    for (let j = this.last[t], k = (t + 1) * hingeCount - 1; j >= this.first[t]; j--) {
      const level = levels[j];
      for (; k >= t * hingeCount && level < hinges[k]; k--) {
        slope -= hingeRates[k];
        offset += hingeRates[k] * hinges[k];
      }
      after[j] += slope * level + offset + (level < bend ? rate * (bend - level) : 0);
    }
  }

  private trace(from: number, to: number, end: number): void {
    for (let t = to, j = end; t >= from; t--) {
      const state = this.rowStart[t] + j;
      const option = this.cameBy[state];
      this.made[t] = this.levels[j];
      this.route[t] = option === IDLE ? IDLE : this.options[option].route;
      if (option !== IDLE) j = this.cameFrom[state];
    }
  }
}
