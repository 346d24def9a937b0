import type { Cluster } from './cluster.js';
import type { Column } from './item/column.js';
import { Item } from './item/item.js';
import type { ItemModel } from './item/item-model.js';
import type { Restriction } from './item/restriction.js';
import { CompiledCluster } from './master/compiled-cluster.js';
import type { PricingThreads } from './pricing-threads.js';
import type { Rows } from './resource-rows.js';
import { Schedule } from './schedule.js';
import type { Tuning } from './tuning.js';
import type { Workspace } from './workspace.js';

/** More than the rounding of a bound, relative to the terms that cancel in it. */
const ROUNDING = 1e-12;

export interface Setting {
  workspace: Workspace;
  threads: PricingThreads;
  gapTolerance: number;
  mayStall: boolean;
  /** False where only plans are wanted. */
  seeksBound: boolean;
}

/** One cluster's solve in progress. Costs leave out the firm lots, and include the forecast's revenue. */
export class ClusterRun {
  readonly rows: Rows;
  readonly workspace: Workspace;
  readonly tuning: Tuning;
  /** What an item typically costs. */
  readonly costScale: number;
  best: Schedule;
  bound = 0;
  /** The prices that guide the search, and that the result shows. */
  prices: Float64Array;
  /** What the search charges for one of a row's units of overload. */
  penalty: number;
  /** Proved. The search then looks for the least overload. */
  isInfeasible: boolean;
  /** The share of the plant's time left that is this cluster's. */
  timeShare = 1;
  private masters: CompiledCluster | undefined;

  /** `alone` is each item's best plan with the resources left out. */
  private constructor(
    readonly cluster: Cluster,
    readonly items: readonly Item[],
    readonly alone: Column[],
    readonly setting: Setting,
  ) {
    this.rows = cluster.rows;
    this.workspace = setting.workspace;
    this.tuning = setting.workspace.tuning;
    this.best = new Schedule(this.rows, alone.slice());
    this.costScale = this.best.cost / items.length || 1;
    this.prices = new Float64Array(this.rows.capacity.length);
    this.penalty = this.penaltyOf(this.tuning.penalty.first);
    const { room, slack } = this.rows;
    this.isInfeasible = items.some(({ fitting }) => !fitting) || room.some((left, row) => left < -2 * slack[row]);
  }

  /** `models` are those of the cluster's items, and each has a plan. */
  static async start(cluster: Cluster, models: readonly ItemModel[], setting: Setting): Promise<ClusterRun> {
    const { workspace } = setting;
    const noPrices = new Float64Array(cluster.rows.room.length);
    const items: Item[] = [];
    const alone: Column[] = [];
    for (const [place, model] of models.entries()) {
      items.push(new Item(model, cluster.uses[place], cluster.rows, workspace));
      alone.push(items[place].planAlone(noPrices));
      await workspace.checkpoint();
    }
    const run = new ClusterRun(cluster, items, alone, setting);
    run.boundQuickly();
    return run;
  }

  /** The items as the engine's compiled masters hold them, if it has such. `close` frees them. */
  get compiled(): CompiledCluster | undefined {
    const { workspace, rows, costScale } = this;
    const { workingColumns, longestRest } = this.tuning;
    if (this.masters || !workspace.engine.openMasters) return this.masters;
    const sizes = { periods: workspace.periods, items: this.items.length, workingColumns, longestRest };
    const outline = { ...sizes, units: rows.units, slack: rows.slack, costScale };
    this.masters = new CompiledCluster(workspace.engine.openMasters(outline, () => workspace.isStopped));
    return this.masters;
  }

  close(): void {
    this.masters?.kernel.close();
    this.masters = undefined;
  }

  get gap(): number {
    const { best, bound } = this;
    if (!best.fits) return Infinity;
    return best.cost > bound ? (best.cost - bound) / best.cost : 0;
  }

  /** The best plans' cost, less the overtime that firm lots take whatever the plans. */
  get costOfOwnPlans(): number {
    return this.best.cost - new Schedule(this.rows, []).cost;
  }

  get isProved(): boolean {
    return this.gap <= this.setting.gapTolerance;
  }

  get secondsLeft(): number {
    return (this.timeShare * this.workspace.clock.remainingMs) / 1000;
  }

  penaltyOf(periodCosts: number): number {
    return (periodCosts * this.costScale) / this.workspace.periods;
  }

  /** The plans that the search allows an item. */
  rootOf(item: Item): Restriction {
    return (!this.isInfeasible && item.fitting) || item.unrestricted;
  }

  /** Keeps the schedule if it is the best so far. It may not change afterwards. */
  offer(schedule: Schedule): boolean {
    const isBetter = schedule.isBetterThan(this.best);
    if (isBetter) this.best = schedule;
    return isBetter;
  }

  /** The Lagrangian bound, from the sum of the items' bounds at prices that are not negative. */
  boundAt(prices: Float64Array, itemSum: number): number {
    const { capacity, room, slack, overtimeCost } = this.rows;
    let bound = itemSum * (1 - ROUNDING);
    for (let row = 0; row < prices.length; row++) {
      bound -=
        prices[row] * (capacity[row] + slack[row]) +
        (room[row] - capacity[row]) * Math.max(prices[row] - overtimeCost[row], 0);
    }
    return bound;
  }

  /** Takes the bound that needs no `auto`, at the present prices. It leaves out most of the cost of the bands. */
  boundQuickly(): void {
    const { items, prices, workspace } = this;
    const sum = items.reduce(
      (total, item) => total + (workspace.isStopped ? 0 : item.pricer.quickBound(prices, this.rootOf(item))),
      0,
    );
    this.bound = Math.max(this.bound, this.boundAt(prices, sum));
  }

  /** Whether the items' least loads pass the room, with each row's load times its weight: then no plans fit. */
  isOverloadedAt(weights: Float64Array, restrictions: readonly Restriction[]): boolean {
    const { room, slack } = this.rows;
    let excess = 0;
    for (const [at, item] of this.items.entries()) {
      if (this.workspace.isStopped) return false;
      excess += item.pricer.leastLoad(weights, restrictions[at]) * (1 - 100 * ROUNDING);
    }
    for (let row = 0; row < room.length; row++) excess -= weights[row] * (room[row] + 2 * slack[row]);
    return excess > 0;
  }
}
