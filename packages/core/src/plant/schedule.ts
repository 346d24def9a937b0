import type { Column } from './item/column.js';
import type { Rows } from './resource-rows.js';

/** An overload that differs by less than this, in the rows' units, is the same. */
const SAME_OVERLOAD = 1e-9;

/** One plan for each item of a cluster, whether they fit or not. */
export class Schedule {
  readonly load: Float64Array;
  /** The plans' worst cases, and overtime up to its limit. */
  cost = 0;
  /** The sum over the rows, each in its units. */
  overload = 0;
  private planCost = 0;

  constructor(
    readonly rows: Rows,
    readonly plans: Column[],
  ) {
    this.load = new Float64Array(rows.capacity.length);
    for (const plan of plans) {
      plan.addLoadTo(this.load, 1);
      this.planCost += plan.cost;
    }
    this.total();
  }

  get fits(): boolean {
    return this.overload === 0;
  }

  copy(): Schedule {
    return new Schedule(this.rows, this.plans.slice());
  }

  replace(item: number, plan: Column): void {
    this.plans[item].addLoadTo(this.load, -1);
    plan.addLoadTo(this.load, 1);
    this.planCost += plan.cost - this.plans[item].cost;
    this.plans[item] = plan;
    this.total();
  }

  overloadAt(row: number): number {
    const { room, slack, units } = this.rows;
    const excess = this.load[row] - room[row];
    // Taking a plan away can leave a trace of its load in a row that has no room at all.
    return excess > (slack[row] || SAME_OVERLOAD * units[row]) ? excess : 0;
  }

  /** Less overload comes first, and then less cost. */
  isBetterThan(other: Pick<Schedule, 'cost' | 'overload'>): boolean {
    const isAsLoaded =
      this.fits === (other.overload === 0) && Math.abs(this.overload - other.overload) <= SAME_OVERLOAD;
    return isAsLoaded ? this.cost < other.cost * (1 - 1e-12) : this.overload < other.overload;
  }

  private total(): void {
    const { capacity, room, overtimeCost, units } = this.rows;
    this.cost = this.planCost;
    this.overload = 0;
    for (let row = 0; row < capacity.length; row++) {
      if (this.load[row] <= capacity[row]) continue;
      this.cost += overtimeCost[row] * (Math.min(this.load[row], room[row]) - capacity[row]);
      this.overload += this.overloadAt(row) / units[row];
    }
  }
}
