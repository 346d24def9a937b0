// The kernels plan against one demand for each item, its target. With a price on the budget, an item's worst case is
// its cost against a shifted demand plus a constant. Of a few such targets, each item gets the one that serves it best.
import type { Problem } from '../../../model/problem.js';
import type { BillNode } from '../model/nodes.js';
import { type Adversary, isCertain } from '../model/supply.js';

const STEPS_TO_STEEP = 5;
export const BUDGET_PRICES = STEPS_TO_STEEP + 2;
/** Where periods are linked, demand cannot reach both ends of the band in turn, so a smaller shift may do better. */
const LINKED_SHARES = [0.8, 0.6];

type Band = Pick<Problem, 'forecast' | 'low' | 'high' | 'holdingCost' | 'backorderCost' | 'price'>;

const median = (values: Float64Array): number => values.toSorted()[values.length >> 1];

/** The rising prices on the budget to try. The last leaves the forecast as it is. */
export function budgetPrices({ holdingCost, backorderCost, price }: Band): number[] {
  const highest = holdingCost.reduce((most, rate, t) => Math.max(most, rate, backorderCost[t]), 0) + price;
  const rates = [median(holdingCost), median(backorderCost)];
  const steep = Math.max(...rates) || highest;
  const gentle = Math.min(...rates) || steep / 8;
  const rising = Array.from({ length: STEPS_TO_STEEP }, (_, k) => gentle * (steep / gentle) ** (k / STEPS_TO_STEEP));
  return [0, ...rising, highest];
}

/** Writes the demand at which the cost of each period bends, and returns the sum of the costs there. */
export function shiftDemand(band: Band, budgetPrice: number, target: Float64Array): number {
  const { forecast, low, high, holdingCost, backorderCost, price } = band;
  let constant = 0;
  for (let t = 0; t < forecast.length; t++) {
    const revenue = t === forecast.length - 1 ? price : 0;
    const stockGain = (forecast[t] - low[t]) * Math.max(holdingCost[t] + revenue - budgetPrice, 0);
    const shortGain = (high[t] - forecast[t]) * Math.max(backorderCost[t] - budgetPrice, 0);
    const rates = holdingCost[t] + backorderCost[t] + revenue;
    const shift = rates > 0 ? (shortGain - stockGain) / rates : 0;
    target[t] = forecast[t] + shift;
    constant += stockGain + holdingCost[t] * shift;
  }
  return constant;
}

function candidatesOf(stock: Problem): Float64Array[] {
  const shifted = budgetPrices(stock).map((budgetPrice) => {
    const target = new Float64Array(stock.forecast.length);
    shiftDemand(stock, budgetPrice, target);
    return target;
  });
  const narrower = (share: number) => shifted[1].map((sum, t) => share * sum + (1 - share) * stock.forecast[t]);
  return stock.linked ? [...shifted, ...LINKED_SHARES.map(narrower)] : shifted;
}

/** The supply that suits a target best, if it may rise only where `free` does. */
function supplyFor({ holdingCost, backorderCost, price }: Problem, target: Float64Array, free: Float64Array) {
  const supply = free.slice();
  for (let from = 1, to = 1; from < free.length; from = ++to) {
    if (!(free[from] > free[from - 1])) {
      supply[from] = Math.max(supply[from - 1], supply[from]);
      continue;
    }
    let holding = holdingCost[from];
    while (free[to + 1] === free[from]) holding += holdingCost[++to];
    // The last periods of a cycle run short for as long as that costs less than holding through the others.
    let covered = to;
    for (let saved = to === free.length - 1 ? price : 0; covered > from; covered--) {
      saved += holdingCost[covered] + backorderCost[covered];
      if (saved >= holding) break;
    }
    supply.fill(Math.max(target[covered], supply[from - 1]), from, to + 1);
  }
  return supply;
}

export const needsTarget = ({ item, stock }: BillNode): boolean =>
  item.costs?.backorder !== undefined && !isCertain(stock);

/** Before there is a plan, the budget is priced at the gentler of the two rates, as it is for most plans. */
export const firstTarget = ({ stock }: BillNode): Float64Array => candidatesOf(stock)[1] ?? stock.forecast;

/** The target whose plan has the cheapest worst case, with the setups that gave the supply `free`. */
export function bestTarget({ stock }: BillNode, free: Float64Array, present: Float64Array, adversary: Adversary) {
  const costOf = (target: Float64Array): number => adversary.worstCase(stock, supplyFor(stock, target, free)).cost;
  let [best, least] = [present, costOf(present)];
  for (const target of candidatesOf(stock)) {
    const cost = target.every((sum, t) => sum === present[t]) ? Infinity : costOf(target);
    if (cost < least * (1 - 1e-6)) [best, least] = [target, cost];
  }
  return best;
}
