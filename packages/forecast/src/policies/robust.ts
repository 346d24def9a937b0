// The robust plan without its proof. A period's worst case over an interval is a V in supply, with the slopes of holding
// and shortage: the cost of one certain demand at its tip, plus a constant. So with the full budget one dynamic program
// is exact. A smaller budget is given a price, which narrows the intervals, and the best of a few prices is kept.

import type { DemandLimits } from '../band/band.js';
import { cheapestLots, cheapestReleases } from './cheapest-lots.js';
import type { Situation } from './situation.js';
import type { Outlook } from './stage-costs.js';

/** Shares of the dearest slope. */
const BUDGET_PRICES = [0, 1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 3 / 8, 1 / 2, 3 / 4, 1];
const CERTAIN = [1];

/** Each period's worst case, less the price of the budget spent, is max(holding·S − over, under − shortage·S). */
function pricedLines({ terms, backorder, cumulative }: Situation, { low, high }: DemandLimits, price: number) {
  return cumulative.map((forecast, t) => {
    const revenue = t + 1 === cumulative.length ? terms.price : 0;
    const [holding, shortage] = [terms.holding[t], backorder[t] + revenue];
    const over = (holding + revenue) * forecast - Math.max(holding + revenue - price, 0) * (forecast - low[t]);
    const under = backorder[t] * forecast + Math.max(backorder[t] - price, 0) * (high[t] - forecast);
    return { holding, shortage, over, under };
  });
}

type Lines = ReturnType<typeof pricedLines>;

function outlookOf({ backorder }: Situation, lines: Lines): Outlook {
  const points = lines.map(({ holding, shortage, over, under }) => (over + under) / (holding + shortage) || 0);
  return { weights: CERTAIN, points, shortageCost: backorder };
}

function costOf({ terms, base }: Situation, lines: Lines, lots: readonly number[]): number {
  let [made, cost] = [0, 0];
  lines.forEach(({ holding, shortage, over, under }, t) => {
    made += t >= terms.leadTime ? lots[t - terms.leadTime] : 0;
    if (lots[t] > 0) cost += terms.setup[t] + terms.unitCost[t] * lots[t];
    cost += Math.max(holding * (base[t] + made) - over, under - shortage * (base[t] + made));
  });
  return cost;
}

export function robust(situation: Situation): number[] {
  const band = situation.band();
  const { cumulative, backorder, terms } = situation;
  const full = cumulative.reduce(
    (sum, forecast, t) => sum + Math.max(band.high[t] - forecast, forecast - band.low[t]),
    0,
  );
  if (band.budget >= full * (1 - 1e-9))
    return cheapestReleases(situation, outlookOf(situation, pricedLines(situation, band, 0)));

  const dearest = backorder.reduce((most, cost, t) => Math.max(most, cost, terms.holding[t]), terms.price);
  const plans = BUDGET_PRICES.map((share) => {
    const lines = pricedLines(situation, band, share * dearest);
    const lots = cheapestLots(situation, outlookOf(situation, lines));
    return { lots, ceiling: share * dearest * band.budget + costOf(situation, lines, lots) };
  });
  return plans.reduce((best, plan) => (plan.ceiling < best.ceiling ? plan : best)).lots;
}
