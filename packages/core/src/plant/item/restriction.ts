import { cumulative } from '../../model/demand-set.js';
import type { Column } from './column.js';
import { totalsOf } from './item-model.js';

export const [FREE, FORBIDDEN, FORCED] = [0, 1, 2];

/** Limits on the sum of an item's lots to date. */
export interface SumLimits {
  least: Float64Array;
  most: Float64Array;
}

/** The plans that an item may still take. A forced setup is paid for, and makes at least the minimum lot. */
export class Restriction {
  private forcedCount = 0;

  constructor(
    /** These two are by slot. */
    readonly setups: readonly number[],
    readonly capacity: Float64Array,
    readonly sums: SumLimits,
    /** More than the rounding of a sum of lots. */
    readonly tolerance: number,
    private readonly hasOwnSums = true,
    /** Replaces the item's minimum lots, by slot. */
    readonly minLot?: Float64Array,
  ) {
    for (const setup of setups) if (setup === FORCED) this.forcedCount++;
  }

  get routes(): number {
    return this.setups.length / this.sums.least.length;
  }

  withSetups(setups: readonly number[]): Restriction {
    return new Restriction(setups, this.capacity, this.sums, this.tolerance, this.hasOwnSums, this.minLot);
  }

  /** With the setups of these plans forced, and all others forbidden. */
  heldTo(plans: readonly Column[]): Restriction {
    const setups = this.setups.map(() => FORBIDDEN);
    for (const plan of plans) for (const slot of plan.setups) setups[slot] = FORCED;
    return this.withSetups(setups);
  }

  /** With the plan's own lots outside the periods `from` to before `to`. */
  movingWithin(plan: Column, from: number, to: number): Restriction {
    const made = cumulative(totalsOf(plan.addLotsTo(new Float64Array(this.setups.length)), this.routes));
    const [before, after] = [
      from > 0 ? made[Math.min(from, made.length) - 1] : 0,
      to < made.length ? made[to - 1] : Infinity,
    ];
    const limited = (sum: number, t: number): number =>
      t < from || (t >= to - 1 && after < Infinity) ? made[t] : Math.min(Math.max(sum, before), after);
    return this.withSums({ least: this.sums.least.map(limited), most: this.sums.most.map(limited) });
  }

  withSetup(slot: number, setup: number): Restriction {
    return this.withSetups(this.setups.with(slot, setup));
  }

  /** With a lot of at least `least` in the slot. `minLot` has the item's own minimums. */
  withLeastLot(slot: number, least: number, minLot: Float64Array): Restriction {
    const raised = (this.minLot ?? minLot).with(slot, least);
    return new Restriction(
      this.setups.with(slot, FORCED),
      this.capacity,
      this.sums,
      this.tolerance,
      this.hasOwnSums,
      raised,
    );
  }

  withCapacity(capacity: Float64Array): Restriction {
    return new Restriction(this.setups, capacity, this.sums, this.tolerance, this.hasOwnSums, this.minLot);
  }

  withSums(sums: SumLimits): Restriction {
    return new Restriction(this.setups, this.capacity, sums, this.tolerance, false, this.minLot);
  }

  admits({ setups, lots }: Column): boolean {
    let forced = 0;
    for (let at = 0; at < setups.length; at++) {
      const slot = setups[at];
      if (this.setups[slot] === FORBIDDEN || lots[at] > this.capacity[slot] + this.tolerance) return false;
      if (this.minLot && lots[at] < this.minLot[slot] - this.tolerance) return false;
      if (this.setups[slot] === FORCED) forced++;
    }
    if (forced < this.forcedCount) return false;
    const { least, most } = this.sums;
    const { routes } = this;
    for (let t = 0, at = 0, sum = 0; !this.hasOwnSums && t < least.length; t++) {
      while (at < setups.length && setups[at] < (t + 1) * routes) sum += lots[at++];
      if (sum < least[t] - this.tolerance || sum > most[t] + this.tolerance) return false;
    }
    return true;
  }
}
