import type { Situation } from './situation.js';

/** Demand to date in each period, as a few points with their weights. `points` holds one scenario after another. */
export interface Outlook {
  weights: readonly number[];
  points: readonly number[];
  /** Per unit and period. */
  shortageCost: readonly number[];
}

// A period's stage cost is its expected cost as a function of X, the lots to date, less its cost at X = 0. It is convex,
// with a kink at each point of demand. Unit costs telescope into it.

/** The price is lost on what is short at the end. */
const shortageAt = ({ terms, base }: Situation, { shortageCost }: Outlook, t: number): number =>
  shortageCost[t] + (t + 1 === base.length ? terms.price : 0);

export function slopeAtZero(situation: Situation, outlook: Outlook, t: number): number {
  const { terms, base } = situation;
  const { weights, points } = outlook;
  const shortage = shortageAt(situation, outlook, t);
  const released = t - terms.leadTime;
  let covered = 0;
  for (let k = 0; k < weights.length; k++) if (points[k * base.length + t] <= base[t]) covered += weights[k];
  const unitCost = terms.unitCost[released] - (t + 1 < base.length ? terms.unitCost[released + 1] : 0);
  return unitCost - shortage + covered * (terms.holding[t] + shortage);
}

/** The sum of the stage costs of a run of periods, followed to its lowest point as the run grows. */
export class CycleCost {
  /** The lowest point, and the cost there. A fraction makes the fields hold doubles from the start. */
  level = 0.5;
  cost = 0.5;
  private slope = 0.5;
  /** A slope nearer to 0 than this is rounding. */
  private flat = 0.5;
  private first = 0;
  private last = 0;
  /** The kinks of all periods above X = 0, in rising order, and how many of them lie behind the point. */
  private at = new Float64Array(0);
  private rise = new Float64Array(0);
  private periodOf = new Int32Array(0);
  private count = 0;
  private passed = 0;
  /** For each period, its slope at X = 0, its lowest kink, and from each kink its next one. */
  private slopes = new Float64Array(0);
  private lowest = new Int32Array(0);
  private next = new Int32Array(0);

  load(situation: Situation, outlook: Outlook): void {
    const { terms, base } = situation;
    const { weights, points } = outlook;
    if (this.at.length < points.length) {
      [this.at, this.rise, this.slopes] = [0, 0, 0].map(() => new Float64Array(points.length));
      [this.periodOf, this.lowest, this.next] = [0, 0, 0].map(() => new Int32Array(points.length));
    }
    const { at, rise, periodOf, lowest, next } = this;
    let count = 0;
    for (let t = terms.leadTime; t < base.length; t++) {
      this.slopes[t] = slopeAtZero(situation, outlook, t);
      const turn = terms.holding[t] + shortageAt(situation, outlook, t);
      for (let k = 0; k < weights.length; k++) {
        const position = points[k * base.length + t] - base[t];
        if (position <= 0) continue;
        let place = count++;
        for (; place > 0 && at[place - 1] > position; place--) {
          at[place] = at[place - 1];
          rise[place] = rise[place - 1];
          periodOf[place] = periodOf[place - 1];
        }
        at[place] = position;
        rise[place] = weights[k] * turn;
        periodOf[place] = t;
      }
    }
    for (let t = 0; t < base.length; t++) lowest[t] = count;
    for (let kink = count - 1; kink >= 0; kink--) {
      next[kink] = lowest[periodOf[kink]];
      lowest[periodOf[kink]] = kink;
    }
    this.count = count;
    this.flat = 1e-13 * base.length * shortageAt(situation, outlook, base.length - 1);
  }

  begin(first: number): void {
    this.first = first;
    this.last = first - 1;
    this.passed = 0;
    this.level = 0;
    this.cost = 0;
    this.slope = 0;
  }

  /** Adds the next period. False if the cost then falls without end. */
  lengthen(): boolean {
    const last = ++this.last;
    const { at, rise, periodOf, next, first, count, flat } = this;
    let { passed, level, cost, slope } = this;
    cost += this.slopes[last] * level;
    slope += this.slopes[last];
    for (let kink = this.lowest[last]; kink < passed; kink = next[kink]) {
      cost += rise[kink] * (level - at[kink]);
      slope += rise[kink];
    }
    for (; passed > 0; passed--) {
      const period = periodOf[passed - 1];
      const leftSlope = period >= first && period <= last ? slope - rise[passed - 1] : slope;
      if (leftSlope < -flat) break;
      const lower = passed > 1 ? at[passed - 2] : 0;
      slope = leftSlope;
      cost -= slope * (level - lower);
      level = lower;
    }
    for (; slope < -flat && passed < count; passed++) {
      if (periodOf[passed] < first || periodOf[passed] > last) continue;
      cost += slope * (at[passed] - level);
      level = at[passed];
      slope += rise[passed];
    }
    this.passed = passed;
    this.level = level;
    this.cost = cost;
    this.slope = slope;
    return slope >= -flat;
  }

  costAt(target: number): number {
    const { at, rise, periodOf, first, last, count, passed } = this;
    let cost = this.cost + this.slope * (target - this.level);
    for (let kink = passed; kink < count && at[kink] < target; kink++) {
      if (periodOf[kink] >= first && periodOf[kink] <= last) cost += rise[kink] * (target - at[kink]);
    }
    for (let kink = passed - 1; kink >= 0 && at[kink] > target; kink--) {
      if (periodOf[kink] >= first && periodOf[kink] <= last) cost += rise[kink] * (at[kink] - target);
    }
    return cost;
  }
}
