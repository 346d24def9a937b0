// Column generation for some items of a cluster, in the capacity that the others leave.
import type { ClusterRun } from '../cluster-run.js';
import { Column, type Mix } from '../item/column.js';
import type { Item } from '../item/item.js';
import type { Restriction } from '../item/restriction.js';
import type { Schedule } from '../schedule.js';
import { WORK } from '../tuning.js';
import type { Workspace } from '../workspace.js';
import { type Basis, type Group, Simplex } from './simplex.js';

/** A column must be this much cheaper than the key, relative to a typical cost, to be worth adding. */
const LEAST_SAVING = 1e-8;
/** A plan with so little weight in a mix is there for rounding, and would add lots of next to nothing. */
const DUST = 8e-10;
const MOST_SETTLINGS = 4;

export class Member implements Group {
  columns: Column[] = [];
  /** The one plan that it may take, if it is held to one. */
  pinned: Column | undefined;
  /** How many looks in a row have found it no better plan, and how many rounds it now sits out for that. */
  misses = 0;
  rest = 0;
  /** The columns of the item's pool that it admits, as of this many made. */
  private pool: Column[] = [];
  private pooled = -1;

  constructor(
    /** Its place in the cluster. */
    readonly place: number,
    readonly item: Item,
    public restriction: Restriction,
    public key: Column,
    /** The master's. */
    private readonly prices: Float64Array,
    private readonly workspace: Workspace,
  ) {}

  admits(column: Column): boolean {
    return this.pinned ? column === this.pinned : this.restriction.admits(column);
  }

  add(column: Column | undefined): boolean {
    if (!column || this.columns.includes(column)) return false;
    if (this.columns.length >= 2 * this.workspace.tuning.workingColumns) this.thin(this.columns);
    this.columns.push(column);
    return true;
  }

  /** Starts afresh from the columns that it admits in the item's pool. */
  gather(): void {
    this.pooled = -1;
    this.thin(this.pinned ? [this.pinned] : this.admitted());
  }

  /** The pool's best column at the prices, if its value is under `below`. */
  bestInPool(prices: Float64Array, below: number): Column | undefined {
    let best: Column | undefined;
    let least = below;
    for (const column of this.admitted()) {
      const value = column.valueAt(prices);
      if (value >= least) continue;
      best = column;
      least = value;
    }
    this.workspace.work += WORK.scannedColumn * this.pool.length;
    return best;
  }

  private admitted(): Column[] {
    const { item, restriction } = this;
    if (this.pooled !== item.pool.made) this.pool = item.pool.columns.filter((column) => restriction.admits(column));
    this.pooled = item.pool.made;
    return this.pool;
  }

  /** Every pivot looks at every column, so only the likeliest are at hand. */
  private thin(columns: readonly Column[]): void {
    const { key, prices } = this;
    if (columns.length <= this.workspace.tuning.workingColumns) this.columns = columns.slice();
    else {
      const values = columns.map((column) => column.valueAt(prices));
      const limit = values.toSorted((a, b) => a - b)[this.workspace.tuning.workingColumns - 1];
      this.columns = columns.filter((_, at) => values[at] <= limit);
    }
    if (!this.columns.includes(key) && this.admits(key)) this.columns.push(key);
  }
}

export class Master {
  readonly members: Member[];
  readonly simplex: Simplex;
  /** The simplex's prices, with none negative. */
  readonly prices: Float64Array;
  /** Whether every member has a plan. Nothing else may be asked of a master where one has none. */
  readonly hasPlans: boolean;
  private readonly changed: number[] = [];
  /** The cost of the other items' plans, and of their overtime in rows that no member loads. */
  private readonly constant: number;

  /** Starts from `schedule`, which also gives the plans of the items that are not in `places`. */
  constructor(
    readonly run: ClusterRun,
    readonly schedule: Schedule,
    places: readonly number[],
    restrictionOf: (item: Item, place: number) => Restriction = (item) => run.rootOf(item),
    /** The periods of release in which those restrictions let a load change. */
    [from, to] = [0, run.workspace.periods],
  ) {
    const { items, workspace, rows: limits } = run;
    this.prices = run.prices.slice();
    this.members = places.map(
      (place) =>
        new Member(
          place,
          items[place],
          restrictionOf(items[place], place),
          schedule.plans[place],
          this.prices,
          workspace,
        ),
    );
    const capacity = limits.capacity.map((most, row) => most - schedule.load[row]);
    const isLoaded = new Uint8Array(capacity.length);
    this.constant = schedule.cost;
    this.hasPlans = true;
    for (const member of this.members) {
      member.key.addLoadTo(capacity, 1);
      this.constant -= member.key.cost;
      for (const row of member.item.loadModel.rows) isLoaded[row] = 1;
      if (!this.refill(member)) this.hasPlans = false;
      else if (!member.admits(member.key)) member.key = member.columns[0];
    }
    const mayChange = (row: number): boolean => row % workspace.periods >= from && row % workspace.periods < to;
    const rows = [...isLoaded.keys()].filter(
      (row) => (isLoaded[row] || places.length === items.length) && mayChange(row),
    );
    const groups: Group[] = [...this.members];
    for (const row of rows) {
      const limit = limits.room[row] - limits.capacity[row];
      if (limit === 0) continue;
      const cost = limits.overtimeCost[row];
      this.constant -= cost * Math.min(Math.max(schedule.load[row] - limits.capacity[row], 0), limit);
      const columns = [new Column(0, false, [], [], [], []), new Column(cost * limit, false, [], [], [row], [-limit])];
      groups.push({ key: columns[0], columns, admits: () => true });
    }
    this.simplex = new Simplex(groups, rows, capacity, limits.units, run.costScale, workspace);
    this.simplex.setPenalty(run.penalty);
  }

  /** The whole cluster's cost, with the penalty on the overload of the master's rows. */
  get objective(): number {
    return this.constant + this.simplex.objective;
  }

  get isOverloaded(): boolean {
    return this.simplex.isOverloaded(this.run.rows.slack);
  }

  /** Returns false, and changes nothing, if the member would have no plan. */
  restrict(at: number, restriction: Restriction): boolean {
    const member = this.members[at];
    const before = member.restriction;
    if (restriction === before) return true;
    member.restriction = restriction;
    member.misses = member.rest = 0;
    if (!this.refill(member)) {
      member.restriction = before;
      this.refill(member);
      return false;
    }
    this.changed.push(at);
    return true;
  }

  pin(at: number, column: Column | undefined): void {
    this.members[at].pinned = column;
    this.refill(this.members[at]);
    this.changed.push(at);
  }

  restore(basis: Basis): void {
    this.simplex.restore(basis);
  }

  /** Solves over the columns at hand. Returns whether any was worth taking in. */
  optimise(): boolean {
    const hasMoved = this.simplex.optimise(this.changed);
    this.changed.length = 0;
    for (let row = 0; row < this.prices.length; row++) this.prices[row] = Math.max(this.simplex.prices[row], 0);
    return hasMoved;
  }

  /** Adds each member's best plan at the prices, if it beats the key. The sum of values is a bound if all are exact. */
  price(
    prices: Float64Array,
    effort: 'lazy' | 'full' | 'thorough' = 'full',
  ): { values: number; saving: number; hasAdded: boolean } {
    const least = LEAST_SAVING * this.run.costScale;
    let [values, saving, hasAdded] = [0, 0, false];
    for (const member of this.members) {
      if (member.pinned || (effort === 'lazy' && member.rest-- > 0)) continue;
      const { item, key, restriction } = member;
      const keyValue = key.valueAt(prices);
      const pooled = item.isExact ? undefined : member.bestInPool(prices, keyValue - least);
      const known = pooled ? pooled.valueAt(prices) : keyValue;
      const isNew = member.add(
        item.pricer.bestPlan(prices, restriction, known - least, effort === 'thorough') ?? pooled,
      );
      hasAdded ||= isNew;
      member.misses = isNew ? 0 : member.misses + 1;
      member.rest = Math.min(member.misses - 1, this.run.tuning.longestRest);
      values += item.isExact ? item.pricer.leastValue : Math.min(item.pricer.leastValue, known);
      saving += keyValue - Math.min(item.pricer.leastValue, known);
    }
    return { values, saving, hasAdded };
  }

  /** Generates columns, and returns an estimate of the least objective. It stops once that is clearly on one side of `cutoff`. */
  relax(rounds: number, cutoff = Infinity, effort: 'lazy' | 'full' = 'lazy'): number {
    this.optimise();
    for (let round = 0; round < rounds; round++) {
      const { objective } = this;
      const { saving, hasAdded } = this.price(this.prices, effort);
      if (objective - saving >= cutoff) return objective - saving;
      if (!hasAdded || !this.optimise()) break;
      if (cutoff < Infinity && saving < (cutoff - objective) / 8) break;
    }
    return this.objective;
  }

  /** Replaces the estimates in the solution by worst cases. */
  settle(): void {
    for (let pass = 0; pass < MOST_SETTLINGS && !this.run.workspace.isStopped; pass++) {
      let hasSettled = false;
      for (const [at, mix] of this.mixes().entries()) {
        for (const { column } of mix) {
          hasSettled ||= column.isEstimate;
          this.members[at].item.costs.settle(column);
        }
      }
      if (!hasSettled || !this.optimise()) return;
    }
  }

  /** For each member. Their columns count as used. */
  mixes(): Mix[] {
    const { basics, owners, weights } = this.simplex;
    const { work } = this.run.workspace;
    const mixes = this.members.map(({ key }): Mix => [{ column: key, weight: 1 }]);
    for (let place = 0; place < basics.length; place++) {
      if (owners[place] < 0 || owners[place] >= mixes.length || weights[place] <= DUST) continue;
      const mix = mixes[owners[place]];
      mix.push({ column: basics[place], weight: weights[place] });
      mix[0].weight -= weights[place];
    }
    for (const mix of mixes) {
      if (mix[0].weight <= DUST) mix[1].weight += mix[0].weight;
      if (mix[0].weight <= DUST) mix.shift();
      for (const { column } of mix) column.lastUse = work;
    }
    return mixes;
  }

  /** The schedule in which each member takes the plan nearest to its mix. */
  rounded(): Schedule {
    const schedule = this.schedule.copy();
    for (const [at, mix] of this.mixes().entries()) {
      const { place, item } = this.members[at];
      const plan = item.planOf(mix);
      if (plan !== schedule.plans[place]) schedule.replace(place, plan);
    }
    return schedule;
  }

  private refill(member: Member): boolean {
    member.gather();
    return (
      member.columns.length > 0 || member.add(member.item.pricer.bestPlan(this.prices, member.restriction, Infinity))
    );
  }
}

/** Up to `count` of these items, the first ones first, that have no more rows between them than `rows`, or than the first two have. */
export function withinRowLimit(
  { items, workspace, tuning }: ClusterRun,
  candidates: Iterable<number>,
  count: number,
  rows: number,
  periods = workspace.periods,
): number[] {
  const places: number[] = [];
  const resources = new Set<number>();
  for (const place of candidates) {
    const more = items[place].loadModel.resources.filter((resource) => !resources.has(resource));
    const most = places.length < 2 ? tuning.mostRowsOfPair : rows;
    if (more.length > 0 && (resources.size + more.length) * periods > most) continue;
    for (const resource of more) resources.add(resource);
    if (places.push(place) === count) break;
  }
  return places;
}
