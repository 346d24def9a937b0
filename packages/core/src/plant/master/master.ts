// Column generation for some items of a cluster, in the capacity that the others leave.
import type { ClusterRun } from '../cluster-run.js';
import type { Column, Mix } from '../item/column.js';
import type { Item } from '../item/item.js';
import type { Restriction } from '../item/restriction.js';
import type { Schedule } from '../schedule.js';
import { CompiledProgram } from './compiled-program.js';
import { PlainProgram } from './plain/plain-program.js';
import type { Effort, MasterProgram, MasterRole, Member, ProgramOutline } from './program.js';

const MOST_SETTLINGS = 4;

export interface MasterScope {
  role: MasterRole;
  /** The members' places in the cluster. */
  places: readonly number[];
  /** Each must leave its item a plan. */
  restrictionOf?: (item: Item, place: number) => Restriction;
  /** The periods of release in which those restrictions let a load change. */
  span?: readonly [number, number];
}

export class Master {
  readonly members: Member[];
  readonly program: MasterProgram;
  /** Those of the cluster that it has. */
  readonly rows: number[] = [];
  /** The cost of the other items' plans, and of their overtime in rows that no member loads. */
  private readonly constant: number;

  /** Starts from `schedule`, which also gives the plans of the items that are no members. */
  constructor(
    readonly run: ClusterRun,
    readonly schedule: Schedule,
    { role, places, restrictionOf = (item) => run.rootOf(item), span = [0, run.workspace.periods] }: MasterScope,
  ) {
    const { items, workspace, rows: limits, compiled } = run;
    const members = places.map((place) => ({
      place,
      item: items[place],
      restriction: restrictionOf(items[place], place),
    }));
    const capacity = limits.capacity.map((most, row) => most - schedule.load[row]);
    const isLoaded = new Uint8Array(capacity.length).fill(places.length === items.length ? 1 : 0);
    this.members = members;
    this.constant = schedule.cost;
    const keys: Column[] = [];
    for (const { place, item, restriction } of members) {
      const plan = schedule.plans[place];
      plan.addLoadTo(capacity, 1);
      this.constant -= plan.cost;
      for (const row of item.loadModel.rows) isLoaded[row] = 1;
      keys.push(restriction.admits(plan) ? plan : (item.pricer.bestPlan(run.prices, restriction, Infinity) ?? plan));
    }
    const overtime: ProgramOutline['overtime'] = [];
    for (let first = 0; first < capacity.length; first += workspace.periods) {
      for (let row = first + span[0]; row < first + span[1]; row++) {
        if (!isLoaded[row]) continue;
        this.rows.push(row);
        const [limit, cost] = [limits.room[row] - limits.capacity[row], limits.overtimeCost[row]];
        if (limit === 0) continue;
        this.constant -= cost * Math.min(Math.max(schedule.load[row] - limits.capacity[row], 0), limit);
        overtime.push({ row, limit, cost });
      }
    }
    const outline = { role, members, keys, rows: this.rows, span, capacity, overtime };
    this.program = compiled
      ? new CompiledProgram(compiled, workspace, outline, run.prices)
      : new PlainProgram(limits, workspace, outline, run.prices, run.costScale);
    this.setPenalty(run.penalty);
  }

  /** The whole cluster's cost, with the penalty on the overload of the master's rows. */
  get objective(): number {
    return this.constant + this.program.objective;
  }

  get isOverloaded(): boolean {
    return this.program.isOverloaded;
  }

  get prices(): Float64Array {
    return this.program.prices;
  }

  /** For an overload of one of any row's units. */
  setPenalty(penalty: number): void {
    this.program.setPenalties(new Float64Array(this.run.prices.length).fill(penalty));
  }

  /** Returns false, and changes nothing, if the member would have no plan. */
  restrict(at: number, restriction: Restriction): boolean {
    return restriction === this.members[at].restriction || this.program.restrict(at, restriction);
  }

  /** Offers each member its plan, if it has one here. */
  addPlans(plans: readonly (Column | undefined)[]): void {
    for (const [at, plan] of plans.entries()) if (plan) this.program.add(at, plan);
  }

  optimise(): boolean {
    return this.program.optimise();
  }

  /** As the program's, with `cutoff` and the answer in terms of the whole cluster's cost. */
  relax(rounds: number, cutoff = Infinity, effort: Effort = 'lazy'): number {
    return this.constant + this.program.relax(rounds, cutoff - this.constant, effort);
  }

  mixes(): Mix[] {
    return this.program.mixes();
  }

  /** Replaces the estimates in the solution by worst cases, and solves again. */
  settle(): void {
    for (let pass = 0; pass < MOST_SETTLINGS && !this.run.workspace.isStopped; pass++) {
      if (!this.program.settle() || !this.optimise()) return;
    }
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
