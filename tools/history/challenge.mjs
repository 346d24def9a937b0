// The VN2 inventory challenge: six weekly orders that arrive two weeks later, for customers who do not wait.
import { rowsOf, salesOf } from './catalogues.mjs';

const [FIRST_WEEK, ORDERS, LEAD_TIME] = [157, 6, 2];
const COSTS = { holding: 0.2, lostSale: 1 };

/**
 * The cost of weeks 3 to 8, with each order taken from the command line's plan.
 * @param {string} folder
 * @param {(histories: object[]) => number[]} firstOrders
 */
export function challengeScore(folder, firstOrders) {
  const known = salesOf(folder, 'vn2');
  const sold = rowsOf(folder, 'vn2.csv').slice(1);
  const states = rowsOf(folder, 'vn2-state.csv')
    .slice(1)
    .map(([, stock, ...inTransit]) => ({ stock: Number(stock), inTransit: inTransit.map(Number) }));
  let score = 0;
  for (let week = 0; week < ORDERS + LEAD_TIME; week++) {
    const now = FIRST_WEEK + week;
    const histories = known.map(({ name, periods, demand }, at) => ({
      name,
      periods: periods.slice(0, now),
      demand: demand.slice(0, now).map((units) => units ?? 0),
      outOfStock: demand.slice(0, now).map((units) => units === null),
      initialInventory: states[at].stock,
      receipts: [...states[at].inTransit, 0, 0, 0, 0, 0, 0],
      leadTime: LEAD_TIME,
      lotMultiple: 1,
      costs: COSTS,
    }));
    const orders = week < ORDERS ? firstOrders(histories) : known.map(() => 0);
    for (const [at, state] of states.entries()) {
      const left = state.stock + Number(state.inTransit.shift()) - Number(sold[at][1 + now]);
      state.stock = Math.max(left, 0);
      state.inTransit.push(orders[at]);
      if (week >= LEAD_TIME) score += Math.max(COSTS.holding * left, -COSTS.lostSale * left);
    }
  }
  return score;
}
