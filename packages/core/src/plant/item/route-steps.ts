// An item with routes is an ordinary item on a longer horizon: each period becomes one step for each of its open slots,
// and only its last step has demand and costs of stock. A step may also stand for a group of slots, on terms that are
// no worse than any of theirs. A bound on the steps is then still a bound on the item.
import type { Problem } from '../../model/problem.js';
import type { SlotTerms } from './item-model.js';

/**
 * Which slots share a step. With a number, a slot that can make that much takes in those that are nowhere cheaper.
 * With 'period', all of a period's slots do: where periods are linked, the adversary cannot skip a step.
 */
export type Grouping = number | 'period';

const ROUNDING = 1e-9;

export class RouteSteps {
  /** For each step: its slots, and its period. */
  private readonly groups: number[][] = [];
  private readonly periods: number[] = [];

  constructor(
    private readonly terms: SlotTerms,
    routes: number,
    grouping: Grouping,
  ) {
    for (let t = 0; t * routes < terms.capacity.length; t++) {
      const open: number[] = [];
      for (let slot = t * routes; slot < (t + 1) * routes; slot++) if (terms.capacity[slot] > 0) open.push(slot);
      for (const group of grouping === 'period' || open.length < 2 ? [open] : this.groupsOf(open, grouping)) {
        this.groups.push(group);
        this.periods.push(t);
      }
    }
  }

  /** `problem` has the demand and the limits on supply, by period. */
  problemOf(problem: Problem): Problem {
    const { groups, periods, terms } = this;
    const blank = (): Float64Array => new Float64Array(groups.length);
    const own = { setupCost: blank(), unitCost: blank(), minLot: blank(), capacity: blank() };
    for (const [step, group] of groups.entries()) {
      if (group.length === 0) continue;
      const { setup, unit } = this.costsOf(group);
      own.setupCost[step] = setup;
      own.unitCost[step] = unit;
      own.minLot[step] = group.reduce((least, slot) => Math.min(least, terms.minLot[slot]), Infinity);
      own.capacity[step] = group.reduce((sum, slot) => sum + terms.capacity[slot], 0);
    }
    if (groups.length === problem.base.length) return { ...problem, ...own };
    const atLastSteps = (values: Float64Array, otherwise: (t: number) => number): Float64Array =>
      blank().map((_, step) =>
        periods[step + 1] === periods[step] ? otherwise(periods[step]) : values[periods[step]],
      );
    const demandBefore = (t: number): number => (t > 0 ? problem.forecast[t - 1] : 0);
    return {
      ...problem,
      ...own,
      forecast: atLastSteps(problem.forecast, demandBefore),
      low: atLastSteps(problem.low, demandBefore),
      high: atLastSteps(problem.high, demandBefore),
      linked: false,
      holdingCost: atLastSteps(problem.holdingCost, () => 0),
      backorderCost: atLastSteps(problem.backorderCost, () => 0),
      base: this.spread(problem.base),
      floor: atLastSteps(problem.floor, (t) => problem.base[t]),
      ceiling: this.spread(problem.ceiling),
    };
  }

  /** Gives each step its period's value. */
  spread(values: Float64Array): Float64Array {
    return Float64Array.from(this.periods, (t) => values[t]);
  }

  gather(slotLots: Float64Array): Float64Array {
    return Float64Array.from(this.groups, (group) => group.reduce((sum, slot) => sum + slotLots[slot], 0));
  }

  split(lots: Float64Array): Float64Array | undefined {
    const slotLots = new Float64Array(this.terms.capacity.length);
    return this.groups.every((group, step) => this.share(lots[step], group, slotLots)) ? slotLots : undefined;
  }

  /** For each step that charges these lots less than its slots would: by how much, and its slots, the busiest first. */
  undercharges(lots: Float64Array): { amount: number; slots: number[] }[] {
    const { setupCost, unitCost } = this.terms;
    const slotLots = new Float64Array(setupCost.length);
    return this.groups.flatMap((group, step) => {
      if (group.length < 2 || lots[step] === 0) return [];
      const { setup, unit } = this.costsOf(group);
      const isMade = this.share(lots[step], group, slotLots);
      const cost = group.reduce(
        (sum, slot) => sum + (slotLots[slot] && setupCost[slot] + unitCost[slot] * slotLots[slot]),
        0,
      );
      const amount = isMade ? cost - setup - unit * lots[step] : Infinity;
      return amount > ROUNDING * cost ? { amount, slots: group.toSorted((a, b) => slotLots[b] - slotLots[a]) } : [];
    });
  }

  /** No lot on the group's slots costs less than this setup and its units at this cost. */
  private costsOf(group: readonly number[]): { setup: number; unit: number } {
    const { setupCost, unitCost, minLot } = this.terms;
    let [unit, setup] = [Infinity, Infinity];
    for (const slot of group) unit = Math.min(unit, unitCost[slot]);
    for (const slot of group) setup = Math.min(setup, setupCost[slot] + (unitCost[slot] - unit) * minLot[slot]);
    return { setup, unit };
  }

  private groupsOf(open: readonly number[], ampleLot: number): number[][] {
    if (ampleLot === Infinity) return open.map((slot) => [slot]);
    const { setupCost, unitCost, minLot, capacity } = this.terms;
    const groups: number[][] = [];
    for (const slot of open.toSorted((a, b) => unitCost[a] - unitCost[b] || setupCost[a] - setupCost[b])) {
      const host = groups.find(
        ([first]) =>
          capacity[first] >= ampleLot &&
          minLot[first] <= minLot[slot] &&
          setupCost[first] <= setupCost[slot] + (unitCost[slot] - unitCost[first]) * minLot[slot],
      );
      if (host) host.push(slot);
      else groups.push([slot]);
    }
    return groups;
  }

  /** Gives the lot to the cheapest slot that can make it, or else fills the slots, the cheapest units first. */
  private share(lot: number, group: readonly number[], slotLots: Float64Array): boolean {
    if (lot === 0) return true;
    if (group.length === 1) {
      slotLots[group[0]] = lot;
      return true;
    }
    const { setupCost, unitCost, minLot, capacity } = this.terms;
    const costOn = (slot: number): number => setupCost[slot] + unitCost[slot] * lot;
    const able = group.filter((slot) => minLot[slot] <= lot && lot <= capacity[slot]);
    if (able.length > 0) {
      slotLots[able.reduce((a, b) => (costOn(b) < costOn(a) ? b : a))] = lot;
      return true;
    }
    let left = lot;
    for (const slot of group.toSorted((a, b) => unitCost[a] - unitCost[b])) {
      if (left < minLot[slot] || left <= Number.EPSILON * lot) continue;
      slotLots[slot] = Math.min(left, capacity[slot]);
      left -= slotLots[slot];
    }
    return left <= 4 * Number.EPSILON * lot;
  }
}
