// An item at given setup and unit costs and under a restriction, as a problem of its own for the single item's methods.
import type { Problem } from '../../model/problem.js';
import type { ItemModel, SlotTerms } from './item-model.js';
import { FORBIDDEN, FORCED, type Restriction } from './restriction.js';
import { type Grouping, RouteSteps } from './route-steps.js';

export class RestrictedProblem {
  private constructor(
    readonly problem: Problem,
    /** The cost that the problem leaves out: of forced setups, and of their minimum lots, which it counts as supply. */
    readonly forcedCost: number,
    private readonly forcedLots: Float64Array,
    /** With several routes, the problem's periods are these steps. */
    private readonly steps?: RouteSteps,
  ) {}

  /** Nothing where the restriction plainly leaves no plan. */
  static of(
    { problem, routes, slots }: ItemModel,
    restriction: Restriction,
    costs: Pick<SlotTerms, 'setupCost' | 'unitCost'>,
    grouping: Grouping = Infinity,
  ): RestrictedProblem | undefined {
    const { setups, sums, tolerance } = restriction;
    const terms = {
      setupCost: costs.setupCost.slice(),
      unitCost: costs.unitCost.slice(),
      capacity: restriction.capacity.slice(),
      minLot: (restriction.minLot ?? slots.minLot).slice(),
    };
    const supply = { base: problem.base.slice(), floor: problem.floor.slice(), ceiling: problem.ceiling.slice() };
    const forcedLots = new Float64Array(setups.length);
    let [forcedCost, forcedSum] = [0, 0];
    for (let t = 0, slot = 0; t < problem.base.length; t++) {
      for (let route = 0; route < routes; route++, slot++) {
        const minLot = terms.minLot[slot];
        if (setups[slot] === FORCED) {
          if (minLot > terms.capacity[slot]) return undefined;
          forcedLots[slot] = minLot;
          forcedSum += minLot;
          forcedCost += terms.setupCost[slot] + terms.unitCost[slot] * minLot;
          terms.capacity[slot] -= minLot;
          terms.setupCost[slot] = terms.minLot[slot] = 0;
        } else if (setups[slot] === FORBIDDEN || terms.capacity[slot] === 0) {
          terms.capacity[slot] = terms.minLot[slot] = 0;
        }
      }
      const least = Math.max(sums.least[t], forcedSum);
      if (least > sums.most[t] + tolerance) return undefined;
      supply.base[t] += forcedSum;
      supply.floor[t] = problem.base[t] + least;
      supply.ceiling[t] = problem.base[t] + Math.max(sums.most[t], least);
    }
    if (routes === 1) return new RestrictedProblem({ ...problem, ...terms, ...supply }, forcedCost, forcedLots);
    const steps = new RouteSteps(terms, routes, grouping);
    return new RestrictedProblem(steps.problemOf({ ...problem, ...supply }), forcedCost, forcedLots, steps);
  }

  /** A cumulative demand, by the problem's periods. */
  demandOf(demand: Float64Array): Float64Array {
    return this.steps ? this.steps.spread(demand) : demand;
  }

  /** The undecided slot whose grouping with others makes these lots of the problem look cheapest, and by how much. */
  loosestSlot(lots: Float64Array, { setups }: Restriction): { slot: number; amount: number } | undefined {
    let loosest: { slot: number; amount: number } | undefined;
    for (const { amount, slots } of this.steps?.undercharges(lots) ?? []) {
      const slot = slots.find((each) => setups[each] !== FORCED);
      if (slot !== undefined && amount > (loosest?.amount ?? 0)) loosest = { slot, amount };
    }
    return loosest;
  }

  /** The item's lots as the problem's. */
  lotsFrom(slotLots: Float64Array): Float64Array {
    const lots = slotLots.map((lot, slot) => Math.max(lot - this.forcedLots[slot], 0));
    return this.steps ? this.steps.gather(lots) : lots;
  }

  /** The problem's lots as the item's. Nothing if slots that were grouped cannot make them. */
  slotLotsOf(lots: Float64Array): Float64Array | undefined {
    return (this.steps ? this.steps.split(lots) : lots)?.map((lot, slot) => lot + this.forcedLots[slot]);
  }
}
