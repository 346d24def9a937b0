// What becomes of one policy's lots, on what was really sold.
import type { Replayable } from './replayable.js';
import type { Changes } from './setting.js';

/** The periods ahead whose orders are compared from one plan to the next. */
export const COMPARED_PERIODS = 4;

export class Account {
  readonly production: number[] = [];
  /** At the end of each period. A backlog is negative. */
  readonly stock: number[] = [];
  /** In each period, where customers do not wait. */
  readonly lost: number[] = [];
  /** Setups, units made and holding: all but running short and revenue. */
  operatingCost = 0;
  shortageCost = 0;
  /** The demand that was met in its own period. */
  met = 0;
  readonly changes: Changes = { changed: 0, planned: 0 };
  private lastPlan?: readonly number[];

  constructor(
    private readonly item: Replayable,
    private readonly openingStock: number,
  ) {}

  /** The stock, and the lots on their way, to date. */
  supply(): number[] {
    const { production, item } = this;
    const supply: number[] = [];
    for (let n = 0, units = this.stock.at(-1) ?? this.openingStock; n < item.planned; n++) {
      const released = production.length + n - item.terms.leadTime;
      if (n < item.terms.leadTime && released >= 0) units += production[released];
      supply.push(units);
    }
    return supply;
  }

  /** Releases a lot in period t, and pays for that period. */
  live(t: number, lot: number, backorder: number): void {
    const { terms, sales, lostSale } = this.item;
    const released = this.production.push(lot) - 1 - terms.leadTime;
    const available = (this.stock.at(-1) ?? this.openingStock) + (released >= 0 ? this.production[released] : 0);
    const sold = sales[t] || 0;
    const [left, short] = [Math.max(available - sold, 0), Math.max(sold - available, 0)];
    this.met += Math.min(Math.max(available, 0), sold);
    this.operatingCost += (lot > 0 ? terms.setup[t] + terms.unitCost[t] * lot : 0) + terms.holding[t] * left;
    this.shortageCost += (lostSale ?? backorder) * short;
    this.stock.push(lostSale === undefined ? left - short : left);
    if (lostSale !== undefined) this.lost.push(short);
  }

  /** Compares a new plan with the one made `replan` periods before, over the periods in which both could release lots. */
  compare(plan: readonly number[], replan: number): void {
    const { lastPlan, changes, item } = this;
    const count = Math.min(COMPARED_PERIODS, item.planned - item.terms.leadTime - replan);
    for (let n = 0; lastPlan && n < count; n++) {
      const [before, now] = [lastPlan[replan + n] ?? 0, plan[n] ?? 0];
      changes.changed += Math.abs(now - before);
      changes.planned += now + before;
    }
    this.lastPlan = plan;
  }

  /** Less the revenue of what was delivered, out of `demand`. */
  cost(demand: number): number {
    const delivered = this.item.lostSale === undefined ? demand + Math.min(this.stock.at(-1) ?? 0, 0) : this.met;
    return this.operatingCost + this.shortageCost - this.item.terms.price * delivered;
  }
}
