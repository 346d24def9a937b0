// Mends a first plan in which orders from a supplier fall short of its least order value.
import type { BillNetwork } from '../../../engine/bills.js';
import { PlanState } from '../kernels/plan-state.js';

/** The routes that draw a shared setup. */
function memberRoutes({ network: { firstRoute, firstPart, part }, parents }: PlanState, shared: number): number[] {
  const routesOf = (item: number): number[] =>
    Array.from({ length: firstRoute[item + 1] - firstRoute[item] }, (_, k) => firstRoute[item] + k);
  const draws = (route: number): boolean => part.subarray(firstPart[route], firstPart[route + 1]).includes(shared);
  return parents[shared].flatMap(routesOf).filter(draws);
}

function mergeSmallOrders(state: PlanState, shared: number): void {
  const { network, periods, lots, itemOf } = state;
  const [routes, row] = [memberRoutes(state, shared), network.firstRoute[shared] * periods];
  const isSmall = (t: number): boolean => lots[row + t] > 0 && lots[row + t] < network.minLot[row + t];
  const bringForward = (from: number, to: number): void => {
    for (const route of routes.filter((each) => network.minLot[each * periods + to] < Infinity)) {
      state.setLot(route, to, lots[route * periods + to] + lots[route * periods + from]);
      state.setLot(route, from, 0);
    }
  };
  const orders: number[] = [];
  for (let t = 0; t < periods; t++) {
    const last = orders.at(-1);
    if (last !== undefined && isSmall(last)) bringForward(t, last);
    if (lots[row + t] > 0) orders.push(t);
  }
  const [last, before] = orders.reverse();
  if (last === undefined || !isSmall(last)) return;
  if (before !== undefined) bringForward(last, before);
  // A lone order can only be made larger.
  const factor = isSmall(last) ? (network.minLot[row + last] / lots[row + last]) * (1 + 1e-12) : 1;
  for (const route of factor > 1 ? routes : []) {
    const [lot, multiple] = [factor * lots[route * periods + last], network.multiple[itemOf[route]]];
    state.setLot(route, last, multiple > 0 ? Math.ceil(lot / multiple) * multiple : lot);
  }
}

/** Each small order takes in the later ones until it is large enough. */
export function withFullOrders(network: BillNetwork, lots: Float64Array): Float64Array {
  const state = new PlanState(network, lots, new Float64Array(network.room.length));
  for (let item = 0; item < state.items; item++) {
    if (network.isShared[item] && state.breach[item] > 0) mergeSmallOrders(state, item);
  }
  return state.lots;
}
