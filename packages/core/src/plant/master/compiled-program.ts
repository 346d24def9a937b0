// A master's program in the compiled engines. Columns cross over only when a solution is asked for.
import type { Masters } from '../../engine/masters.js';
import type { Column, Mix } from '../item/column.js';
import type { Restriction } from '../item/restriction.js';
import { WORK } from '../tuning.js';
import type { Workspace } from '../workspace.js';
import type { CompiledCluster } from './compiled-cluster.js';
import type { Effort, FractionalSetup, MasterProgram, Member, Pricing, ProgramOutline, SavedBasis } from './program.js';

const ROLES = { root: 0, tree: 1, passing: 2 };
const EFFORTS = { lazy: 0, full: 1, thorough: 2 };
const [ANSWER, OBJECTIVE, IS_OVERLOADED, WORK_DONE, SAVING, HAS_ADDED] = [0, 1, 2, 3, 4, 5];
const [HAS_PLAN, IN_DOUBT] = [1, 2];
const SHARE_HEAD = 7;
/** For each member. */
const MOST_KNOWN_COLUMNS = 100;

export class CompiledProgram implements MasterProgram {
  private readonly kernel: Masters;
  private readonly role: number;
  private readonly members: Member[];
  private readonly status = new Float64Array(6);
  /** The kernel's columns that have crossed over, by their number and member. */
  private readonly known = new Map<number, Column>();
  /** Both hold until the program is next solved. */
  private lastPrices: Float64Array | undefined;
  private solution: { mixes: Mix[]; hasEstimates: boolean } | undefined;

  /** `firstPrices` pick the columns to start from. */
  constructor(
    private readonly cluster: CompiledCluster,
    private readonly workspace: Workspace,
    { role, members, keys, rows, span, capacity, overtime }: ProgramOutline,
    firstPrices: Float64Array,
  ) {
    this.kernel = cluster.kernel;
    this.role = ROLES[role];
    this.members = members;
    cluster.introduce(members);
    for (const [at, { place, item, restriction }] of members.entries()) {
      cluster.write(place).write(item.costs.overshoot);
      cluster.writeChanges(item, item.unrestricted, restriction).writeColumn(keys[at]);
    }
    this.kernel.open(this.role, {
      members: cluster.take(),
      overtime: Float64Array.from(overtime.flatMap(({ row, limit, cost }) => [row, limit, cost])),
      rows: Int32Array.from(rows),
      capacity,
      prices: firstPrices,
      from: span[0],
      to: span[1],
    });
  }

  get objective(): number {
    return this.status[OBJECTIVE];
  }

  get isOverloaded(): boolean {
    return this.status[IS_OVERLOADED] === 1;
  }

  get prices(): Float64Array {
    this.lastPrices ??= this.kernel.prices(this.role);
    return this.lastPrices;
  }

  setPenalties(penalties: Float64Array): void {
    this.kernel.setPenalties(this.role, penalties, this.status);
  }

  restrict(at: number, restriction: Restriction): boolean {
    const { place, item, restriction: before } = this.members[at];
    let outcome = this.change(at, before, restriction);
    const plan = outcome === IN_DOUBT && item.pricer.bestPlan(this.prices, restriction, Infinity);
    if (plan) {
      this.kernel.remember(this.cluster.write(place).writeColumn(plan).take());
      outcome = this.change(at, restriction, restriction);
    }
    if (outcome === HAS_PLAN) this.members[at].restriction = restriction;
    else this.change(at, restriction, before);
    return outcome === HAS_PLAN;
  }

  pin(at: number, column: Column | undefined): void {
    if (column) this.cluster.writeColumn(column);
    this.kernel.pin(this.role, at, this.cluster.take());
  }

  add(at: number, column: Column): void {
    this.kernel.add(this.role, at, this.cluster.writeColumn(column).take());
  }

  optimise(): boolean {
    this.kernel.optimise(this.role, this.status);
    return this.solved() === 1;
  }

  price(prices: Float64Array, effort: Effort): Pricing {
    const { status } = this;
    this.kernel.price(this.role, prices, EFFORTS[effort], status);
    this.countWork();
    return { values: status[ANSWER], saving: status[SAVING], hasAdded: status[HAS_ADDED] === 1 };
  }

  relax(rounds: number, cutoff: number, effort: Effort): number {
    this.kernel.relax(this.role, rounds, cutoff, EFFORTS[effort], this.status);
    return this.solved();
  }

  mixes(): Mix[] {
    this.solution ??= this.readSolution();
    return this.solution.mixes;
  }

  fractionalSetups(): FractionalSetup[] {
    const values = this.kernel.fractionalSetups(this.role);
    const found: FractionalSetup[] = [];
    for (let at = 0; at < values.length; at += 3) {
      found.push({ at: values[at] | 0, index: values[at + 1] | 0, share: values[at + 2] });
    }
    return found;
  }

  settle(): boolean {
    const mixes = this.mixes();
    if (!this.solution?.hasEstimates) return false;
    const costs = mixes.flatMap((mix, at) => mix.map(({ column }) => this.members[at].item.costs.settle(column).cost));
    this.kernel.settle(this.role, Float64Array.from(costs));
    this.solution.hasEstimates = false;
    return true;
  }

  save(): SavedBasis {
    const { kernel, role } = this;
    const basis = kernel.save(role);
    return { restore: () => kernel.restore(role, basis), forget: () => kernel.forget(role, basis) };
  }

  private change(at: number, before: Restriction, after: Restriction): number {
    return this.kernel.restrict(this.role, at, this.cluster.writeChanges(this.members[at].item, before, after).take());
  }

  private countWork(): void {
    this.workspace.work += this.status[WORK_DONE] - this.cluster.countedWork;
    this.cluster.countedWork = this.status[WORK_DONE];
  }

  private solved(): number {
    this.lastPrices = this.solution = undefined;
    this.countWork();
    return this.status[ANSWER];
  }

  private readSolution(): { mixes: Mix[]; hasEstimates: boolean } {
    const { members, known, workspace } = this;
    const values = this.kernel.shares(this.role);
    const mixes = members.map((): Mix => []);
    let hasEstimates = false;
    if (known.size > MOST_KNOWN_COLUMNS * members.length) known.clear();
    for (let start = 0; start < values.length; start += SHARE_HEAD + 2 * values[start + SHARE_HEAD - 1]) {
      const at = values[start];
      const key = values[start + 2] * members.length + at;
      const column = known.get(key) ?? this.columnAt(values, start);
      known.set(key, column);
      column.lastUse = workspace.work;
      hasEstimates ||= values[start + 4] === 1;
      mixes[at].push({ column, weight: values[start + 1] });
    }
    workspace.work += WORK.crossingValue * values.length;
    return { mixes, hasEstimates };
  }

  private columnAt(values: Float64Array, start: number): Column {
    const { item } = this.members[values[start]];
    const [cost, isEstimate, isRough, count] = [
      values[start + 3],
      values[start + 4],
      values[start + 5],
      values[start + 6],
    ];
    const { lots, isSetUp } = this.workspace.levelDp(item.model.routes);
    lots.fill(0);
    isSetUp.fill(0);
    for (let at = start + SHARE_HEAD; at < start + SHARE_HEAD + 2 * count; at += 2) {
      isSetUp[values[at]] = 1;
      lots[values[at]] = values[at + 1];
    }
    const tidied = isRough ? item.repaired(lots) : undefined;
    if (tidied?.every((lot, slot) => lot === 0 || isSetUp[slot])) lots.set(tidied);
    const column = item.pool.find(lots, isSetUp) ?? item.pool.add(cost, isEstimate === 1, lots, isSetUp);
    column.isCompiled = true;
    return column;
  }
}
