// The policy whose first order allows for the plan being revised. Its later lots are a forecast of the orders to come:
// those of least expected cost, for errors that stop growing once a revision can answer them.
import { cycleOf } from '../band/band.js';
import { meanOf } from '../lists.js';
import { cheapestLots, cheapestReleases } from './cheapest-lots.js';
import { normalOutlook, revisedErrors } from './expected-cost.js';
import { lostSalesOrder, stockAtArrival } from './lost-sales.js';
import { lotRangeOf } from './lot-range.js';
import type { Policy, Situation } from './situation.js';
import { firstOrder } from './stock-program.js';

/** Past this cycle, or with errors under this share of a lot, the program's levels are too coarse to beat a fixed plan. */
const [LONGEST_CYCLE, LEAST_ERROR] = [12, 0.01];
/** Under this cycle a lot comes every period, so that each order answers for one period alone. */
const EVERY_PERIOD = 1.2;

/** Nothing where the fixed plan's first lot is the better one. */
function firstLotOf(situation: Situation, errors: readonly number[]): number | undefined {
  const { terms, demand, replan, realSupply } = situation;
  const { leadTime, capacity, minStock } = terms;
  if (replan > 1 || leadTime >= demand.length || terms.firmLots?.some((lot) => lot !== null)) return undefined;
  const hasCapacity = capacity.some(Number.isFinite);
  const [level, holding] = [meanOf(demand), meanOf(terms.holding)];
  // Only the fixed plan can promise a safety stock that a later lot has no room to make.
  if (level === 0 || holding === 0 || (hasCapacity && minStock.some((least) => least > 0))) return undefined;
  const economic = cycleOf({ setup: meanOf(terms.setup), holding }, level, Infinity);
  const cycle = Math.max(economic, Math.max(terms.minLot[0], terms.lotMultiple) / level);
  if (economic > LONGEST_CYCLE || errors[leadTime] < LEAST_ERROR * cycle * level) return undefined;

  const range = lotRangeOf(situation);
  if (range.most === 0) return 0;
  const isTight = hasCapacity && demand.some((units, t) => t >= leadTime && capacity[t - leadTime] < 1.5 * units);
  const left = realSupply && stockAtArrival(situation, realSupply);
  if (left && economic < EVERY_PERIOD && !isTight) return lostSalesOrder(situation, left, range);
  return firstOrder(situation, { errors, cycle: Math.min(cycle, LONGEST_CYCLE), isTight, range, left });
}

/** The first lot as an open order, with no other in its period. */
function withFirstLot(situation: Situation, lot: number): Situation {
  const { terms, base } = situation;
  return {
    ...situation,
    terms: { ...terms, capacity: terms.capacity.with(0, 0) },
    base: base.map((supply, t) => (t < terms.leadTime ? supply : supply + lot)),
  };
}

export function dynamic(step: number): Policy {
  const outlookOf = normalOutlook(step);
  return (situation) => {
    const errors = revisedErrors(situation.demand, situation.errors, situation.terms.leadTime + situation.replan);
    const first = firstLotOf(situation, errors);
    if (first === undefined) return cheapestReleases(situation, outlookOf(situation, errors));
    if (situation.released === 1) return [first];
    return cheapestLots(withFirstLot(situation, first), outlookOf(situation, errors)).with(0, first);
  };
}
