// A master's program in TypeScript, with a dense inverse of the basis.

import { Column, type Mix } from '../../item/column.js';
import type { Restriction } from '../../item/restriction.js';
import type { Rows } from '../../resource-rows.js';
import type { Workspace } from '../../workspace.js';
import type { Effort, FractionalSetup, MasterProgram, Pricing, ProgramOutline, SavedBasis } from '../program.js';
import { PlainMember } from './plain-member.js';
import { type Group, Simplex } from './simplex.js';

/** A column must be this much cheaper than the key, relative to a typical cost, to be worth adding. */
const LEAST_SAVING = 1e-8;
/** A plan with so little weight in a mix is there for rounding, and would add lots of next to nothing. */
const DUST = 8e-10;
/** A share this near 0 or 1 is whole. */
const WHOLE = 1e-10;

export class PlainProgram implements MasterProgram {
  readonly prices: Float64Array;
  private readonly members: PlainMember[];
  private readonly simplex: Simplex;
  private readonly changed: number[] = [];

  /** `firstPrices` pick the columns to start from, and `costScale` is a typical column's cost. */
  constructor(
    private readonly limits: Rows,
    private readonly workspace: Workspace,
    { members, keys, rows, capacity, overtime }: ProgramOutline,
    firstPrices: Float64Array,
    private readonly costScale: number,
  ) {
    this.prices = firstPrices.slice();
    this.members = members.map((member, at) => new PlainMember(member, keys[at], this.prices, workspace));
    for (const member of this.members) member.gather();
    const overtimeGroups = overtime.map(({ row, limit, cost }): Group => {
      const columns = [new Column(0, false, [], [], [], []), new Column(cost * limit, false, [], [], [row], [-limit])];
      return { key: columns[0], columns, admits: () => true };
    });
    this.simplex = new Simplex(
      [...this.members, ...overtimeGroups],
      rows,
      capacity,
      limits.units,
      costScale,
      workspace,
    );
  }

  get objective(): number {
    return this.simplex.objective;
  }

  get isOverloaded(): boolean {
    return this.simplex.isOverloaded(this.limits.slack);
  }

  setPenalties(penalties: Float64Array): void {
    this.simplex.setPenalty(penalties);
  }

  restrict(at: number, restriction: Restriction): boolean {
    const member = this.members[at];
    const { shared } = member;
    const before = shared.restriction;
    shared.restriction = restriction;
    member.misses = member.rest = 0;
    if (!this.refill(member)) {
      shared.restriction = before;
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

  add(at: number, column: Column): void {
    this.members[at].add(column);
  }

  optimise(): boolean {
    const hasMoved = this.simplex.optimise(this.changed);
    this.changed.length = 0;
    for (let row = 0; row < this.prices.length; row++) this.prices[row] = Math.max(this.simplex.prices[row], 0);
    return hasMoved;
  }

  price(prices: Float64Array, effort: Effort): Pricing {
    const least = LEAST_SAVING * this.costScale;
    let [values, saving, hasAdded] = [0, 0, false];
    for (const member of this.members) {
      if (member.pinned || (effort === 'lazy' && member.rest-- > 0)) continue;
      const { item, restriction } = member.shared;
      const { pricer, isExact } = item;
      const keyValue = member.key.valueAt(prices);
      const pooled = isExact ? undefined : member.bestInPool(prices, keyValue - least);
      const known = pooled ? pooled.valueAt(prices) : keyValue;
      const isNew = member.add(pricer.bestPlan(prices, restriction, known - least, effort === 'thorough') ?? pooled);
      hasAdded ||= isNew;
      member.misses = isNew ? 0 : member.misses + 1;
      member.rest = Math.min(member.misses - 1, this.workspace.tuning.longestRest);
      values += isExact ? pricer.leastValue : Math.min(pricer.leastValue, known);
      saving += keyValue - Math.min(pricer.leastValue, known);
    }
    return { values, saving, hasAdded };
  }

  relax(rounds: number, cutoff: number, effort: Effort): number {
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

  mixes(): Mix[] {
    const { basics, owners, weights } = this.simplex;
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
      for (const { column } of mix) column.lastUse = this.workspace.work;
    }
    return mixes;
  }

  fractionalSetups(): FractionalSetup[] {
    const found: FractionalSetup[] = [];
    for (const [at, mix] of this.mixes().entries()) {
      if (mix.length === 1) continue;
      const { model, loadModel } = this.members[at].shared.item;
      const { setupCost, minLot } = model.slots;
      const shares = new Array<number>(setupCost.length).fill(0);
      for (const { column, weight } of mix) for (const slot of column.setups) shares[slot] += weight;
      for (let slot = 0; slot < shares.length; slot++) {
        const share = shares[slot];
        if (share < WHOLE || share > 1 - WHOLE) continue;
        if (setupCost[slot] > 0 || minLot[slot] > 0 || loadModel.hasSetupTime(slot))
          found.push({ at, index: slot, share });
      }
    }
    return found;
  }

  settle(): boolean {
    let hasEstimates = false;
    for (const [at, mix] of this.mixes().entries()) {
      for (const { column } of mix) {
        hasEstimates ||= column.isEstimate;
        this.members[at].shared.item.costs.settle(column);
      }
    }
    return hasEstimates;
  }

  save(isBrief: boolean): SavedBasis {
    const { simplex } = this;
    const basis = simplex.save(isBrief && simplex.rows.length <= this.workspace.tuning.neighbourhoods.mostRows);
    return { restore: () => simplex.restore(basis), forget: () => {} };
  }

  private refill(member: PlainMember): boolean {
    const { item, restriction } = member.shared;
    member.gather();
    return member.columns.length > 0 || member.add(item.pricer.bestPlan(this.prices, restriction, Infinity));
  }
}
