// Where customers do not wait, a shortage before a lot arrives does not add to what the lot must cover. So the stock is
// carried to the arrival on paths of gamma demand, and never falls below 0.
import { DRAWS, gammaDraws } from './gamma.js';
import { cheapestNear, type LotRange } from './lot-range.js';
import type { Situation } from './situation.js';

/** Its powers, modulo DRAWS + 1, put each period's draws in another order, which is nearly independent of the others. */
const SHUFFLE = 147;

// Kept between calls, which are very many.
const paths = new Float64Array(DRAWS);

/** On each path, the net stock at the end of the period in which a new lot would arrive, without that lot. */
export function stockAtArrival({ terms, demand, errors }: Situation, supply: readonly number[]): Float64Array {
  paths.fill(0);
  for (let t = 0, stride = 1; t <= terms.leadTime; t++, stride = (stride * SHUFFLE) % (DRAWS + 1)) {
    const arriving = supply[t] - (t > 0 ? supply[t - 1] : 0);
    const draws = gammaDraws(demand[t], errors[t] ** 2 - (t > 0 ? errors[t - 1] ** 2 : 0));
    for (let path = 0, draw = stride; path < DRAWS; path++) {
      paths[path] = Math.max(paths[path], 0) + arriving - demand[t] * draws[draw - 1];
      draw += draw + stride > DRAWS ? stride - DRAWS - 1 : stride;
    }
  }
  return paths;
}

/** The value that has `rank` smaller ones, by Hoare's selection. It reorders the values. */
function select(values: Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[rank];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}

/** The lot of least expected holding and shortage in the period in which it arrives. */
export function lostSalesOrder({ terms, backorder }: Situation, stock: Float64Array, range: LotRange): number {
  const [holding, shortage] = [terms.holding[terms.leadTime], backorder[terms.leadTime]];
  const rank = Math.min(Math.floor((DRAWS * holding) / (holding + shortage) || 0), DRAWS - 1);
  function costOf(lot: number): number {
    let cost = 0;
    for (let path = 0; path < DRAWS; path++)
      cost += Math.max(holding * (stock[path] + lot), -shortage * (stock[path] + lot));
    return cost / DRAWS;
  }
  return cheapestNear(-select(stock, rank), range, terms.setup[0], costOf);
}
