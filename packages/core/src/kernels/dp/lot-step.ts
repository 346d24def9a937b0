// One period of the dynamic program, in one sweep over supply:
//
//     before(S) = min( after(S),  setup + min over x in [minLot, capacity] of after(S + x) )      O(pieces)
//
// The inner minimum lies at an end of the window, or at the lowest edge inside it, which a monotone queue gives.
import { type Curve, FORBIDDEN, TIE } from '../curve.js';
import type { Stages } from '../stages.js';

export class LotStep {
  private readonly queued: number[] = [];
  private readonly valueAt = [0.5];
  private readonly intercept = new Float64Array(4);
  private readonly slope = new Float64Array(4);
  private lines = 0;
  private readonly leastWidth: number;

  constructor(private readonly stages: Stages) {
    this.leastWidth = 2 * Number.EPSILON * stages.scale;
  }

  /** For a period `t` after the first. */
  apply(t: number, after: Curve, before: Curve): void {
    const { stages, valueAt } = this;
    const { setupCost, minLot, capacity } = stages.problem;
    const to = Math.min(stages.top[t - 1], after.end);
    before.reset(Math.max(stages.limits.least[t - 1], after.start - capacity[t]));
    after.edge[after.size + 1] = Infinity;
    for (let index = 0; index <= after.size; index++) valueAt[index] = after.valueAtEdge(index);
    // The margin covers the tolerance above the highest supply. A wider window can only lower the bound.
    const isUnlimited = minLot[t] === 0 && after.end - capacity[t] <= before.start + 4 * stages.supplyTolerance;
    if (isUnlimited) this.sweepUnlimited(after, setupCost[t], to, before);
    else this.sweep(after, setupCost[t], minLot[t], capacity[t], to, before);
    stages.work += 16 * after.size;
  }

  /** Where a lot can reach any higher supply, the lowest edge in the window is a running minimum. */
  private sweepUnlimited({ edge, intercept, slope, size }: Curve, setup: number, to: number, before: Curve): void {
    const lowest = this.valueAt;
    for (let index = size; index > 0; index--) lowest[index - 1] = Math.min(lowest[index - 1], lowest[index]);
    for (let own = 0, supply = before.start; supply < to; own++) {
      if (edge[own] <= supply) continue;
      const next = Math.min(to, edge[own]);
      this.lines = 0;
      if (own > 0) this.offer(intercept[own - 1], slope[own - 1]);
      this.offer(setup + lowest[own], 0);
      this.writeLowest(supply, next, before);
      supply = next;
    }
  }

  private sweep(after: Curve, setup: number, least: number, most: number, to: number, before: Curve): void {
    const { queued, valueAt } = this;
    const { edge, intercept, slope, size } = after;
    let supply = before.start;
    // How many edges lie at or under the supply, and under each end of its window.
    let own = 0;
    let near = 0;
    let far = 0;
    let head = 0;
    let tail = 0;
    while (supply < to) {
      while (edge[own] <= supply) own++;
      while (edge[near] - least <= supply) near++;
      for (; edge[far] - most <= supply; far++) tail = this.enqueue(head, tail, far);
      while (head < tail && queued[head] < near) head++;
      let next = Math.min(to, edge[own], edge[near] - least);
      const lowest = head < tail ? valueAt[queued[head]] : Infinity;
      // Edges that are no lower change nothing as they enter the window, so the sweep need not stop for them.
      for (; edge[far] - most < next && valueAt[far] >= lowest; far++) tail = this.enqueue(head, tail, far);

      this.lines = 0;
      if (own > 0) this.offer(intercept[own - 1], slope[own - 1]);
      if (head < tail) this.offer(setup + lowest, 0);
      if (far <= size && valueAt[far] < lowest && slope[far - 1] <= 0) {
        this.offer(setup + intercept[far - 1] + slope[far - 1] * most, slope[far - 1]);
      }
      if (least > 0 && near > 0 && near <= size && slope[near - 1] > 0) {
        this.offer(setup + intercept[near - 1] + slope[near - 1] * least, slope[near - 1]);
      }
      next = Math.min(next, edge[far] - most);
      if (this.lines === 0) this.offer(FORBIDDEN, 0);
      this.writeLowest(supply, next, before);
      supply = next;
    }
  }

  /** Returns the queue's new tail. */
  private enqueue(head: number, tail: number, index: number): number {
    const { queued, valueAt } = this;
    let end = tail;
    while (end > head && valueAt[queued[end - 1]] >= valueAt[index]) end--;
    queued[end] = index;
    return end + 1;
  }

  private offer(intercept: number, slope: number): void {
    this.intercept[this.lines] = intercept;
    this.slope[this.lines++] = slope;
  }

  private writeLowest(from: number, to: number, curve: Curve): void {
    const { intercept, slope, lines } = this;
    let line = 0;
    for (let other = 1; other < lines; other++) {
      if (intercept[other] + slope[other] * from < intercept[line] + slope[line] * from) line = other;
    }
    while (line >= 0) {
      const tie = TIE * (Math.abs(intercept[line]) + Math.abs(slope[line] * to));
      let until = to;
      let next = -1;
      for (let other = 0; other < lines; other++) {
        const rise = intercept[other] - intercept[line];
        const fall = slope[line] - slope[other];
        if (!(fall * until - rise > tie && fall > 0)) continue;
        until = rise / fall;
        next = other;
      }
      curve.extend(until, intercept[line], slope[line], this.leastWidth);
      line = next;
    }
  }
}
