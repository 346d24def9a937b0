// An item's worst case, bounded from below by a price λ on its budget. At a price, each period's cost bends at a
// shifted demand. A plan's worst case is its least value over all λ, less what one partly moved period can lose.
import type { BillBands, BillNetwork } from '../../../engine/bills.js';

const MOST_SPLITS = 24;
/** Splitting ends once the bound is within this share of the budget's worth from the least value met. */
const TOLERANCE = 2e-5;

export class BudgetPrice {
  /** The shifted demand of the last `shift`. */
  readonly target: Float64Array;
  readonly count: number;

  constructor(
    private readonly network: BillNetwork,
    readonly bands: BillBands,
  ) {
    this.target = new Float64Array(network.periods);
    this.count = bands.budgetPrices.length / network.lead.length;
  }

  /** Returns what stock costs beside holding·supply + shortage·max(target − supply, 0). */
  shift(item: number, price: number): number {
    const { periods, holding, shortage } = this.network;
    const { forecast, below, above, budget } = this.bands;
    let constant = price * budget[item];
    for (let t = 0, at = item * periods; t < periods; t++, at++) {
      const over = this.overRate(item, t);
      const stockGain = below[at] * Math.max(over - price, 0);
      const shortGain = above[at] * Math.max(shortage[at] - over - price, 0);
      this.target[t] = forecast[at] + (shortage[at] > 0 ? (shortGain - stockGain) / shortage[at] : 0);
      constant += stockGain - holding[at] * forecast[at];
    }
    return constant;
  }

  /** A floor under the least worst case, where `valueAt` gives the least value of any plan at a price. */
  leastWorstCase(item: number, valueAt: (price: number) => number): number {
    const prices = [...new Set(this.bands.budgetPrices.subarray(item * this.count, (item + 1) * this.count))];
    const values = prices.map(valueAt);
    const tolerance = TOLERANCE * this.bands.budget[item] * prices[prices.length - 1];
    for (let splits = 0; ; splits++) {
      let [lowest, bound] = [0, values[0]];
      for (let k = 1; k < prices.length; k++) {
        const inCell = values[k] - this.fallOver(item, prices[k - 1], prices[k]);
        if (inCell < bound) [lowest, bound] = [k, inCell];
      }
      if (lowest === 0 || splits === MOST_SPLITS || bound >= Math.min(...values) - tolerance) return bound;
      const middle = prices[lowest - 1] + (prices[lowest] - prices[lowest - 1]) / 3;
      prices.splice(lowest, 0, middle);
      values.splice(lowest, 0, valueAt(middle));
    }
  }

  /** What one unit less of demand costs while there is stock. */
  private overRate(item: number, t: number): number {
    const { periods, holding } = this.network;
    return holding[item * periods + t] + (t === periods - 1 ? this.bands.price[item] : 0);
  }

  /** How far the worst case of a plan whose best price lies between `from` and `to` can be under its value at `to`. */
  private fallOver(item: number, from: number, to: number): number {
    const { periods, shortage } = this.network;
    const { below, above, budget } = this.bands;
    let [unspent, loss] = [budget[item], 0];
    for (let t = 0, at = item * periods; t < periods; t++, at++) {
      const over = this.overRate(item, t);
      const [gentle, steep] = [Math.min(over, shortage[at] - over), Math.max(over, shortage[at] - over)];
      // Below both rates the adversary moves the period whatever the plan.
      if (to <= gentle * (1 + 1e-12)) unspent -= Math.min(below[at], above[at]);
      const width = Math.max(below[at], above[at]);
      const start = Math.abs(below[at] - above[at]) <= 1e-11 * width ? gentle : 0;
      const peak = Math.min(Math.max((start + steep) / 2, from), to);
      if (peak > start && peak < steep)
        loss = Math.max(loss, (width * (peak - start) * (steep - peak)) / (steep - start));
    }
    return (to - from) * Math.max(unspent, 0) + loss;
  }
}
