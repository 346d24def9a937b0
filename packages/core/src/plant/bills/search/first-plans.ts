// Plans that are built level by level, parents first: MRP's, and one that asks for no part too soon.
import type { BillNetwork } from '../../../engine/bills.js';
import { ItemPlanner, unsteered } from '../kernels/item-planner.js';
import { PlanState } from '../kernels/plan-state.js';

/** A longer horizon is planned in windows of this length that overlap by half, since the program is quadratic. */
const WINDOW = 128;
const MOST_TRIES = 4;

const stateOf = (network: BillNetwork, lots: Float64Array): PlanState =>
  new PlanState(network, lots, new Float64Array(network.room.length));

/** The plan's cost on the targets, or Infinity if it breaks a rule or overloads a resource. */
export const costOnTargets = (network: BillNetwork, lots: Float64Array): number => stateOf(network, lots).costIfSound();

/** Whether the plan keeps every rule but those of the resources. */
export const keepsItemRules = (network: BillNetwork, lots: Float64Array): boolean =>
  stateOf(network, lots).breach.every((breach) => breach === 0);

/** Each item gets its cheapest lots for its parents' draws, with no thought for resources or components' costs. */
export function levelByLevel(network: BillNetwork, limits = network.most): PlanState {
  const state = stateOf(network, new Float64Array(network.setupCost.length));
  const [planner, steering] = [new ItemPlanner(state), unsteered()];
  for (let item = 0; item < state.items; item++) {
    const end = network.isShared[item] ? -1 : state.periods - network.lead[item] - 1;
    for (let from = 0, to = -1; to < end; from += WINDOW / 2) {
      to = Math.min(from + WINDOW - 1, end);
      planner.plan(item, from, to, true, steering, undefined, limits);
    }
  }
  state.change();
  state.commit();
  return state;
}

/** Where a part runs short, everything above it makes only what it must, up to the period of the shortage. */
export function withinParts(network: BillNetwork, mrp: PlanState): Float64Array {
  const { periods, lead, floor, least, most } = network;
  const heldUntil = new Int32Array(mrp.items).fill(-1);
  let state = mrp;
  for (let tries = 1; tries <= MOST_TRIES; tries++) {
    let isShort = false;
    for (let item = state.items - 1; item >= 0; item--) {
      const isUnder = (net: number, t: number): boolean => net < floor[item * periods + t] - 8 * state.tolerance[item];
      const lastShort = state.breach[item] > 0 ? state.netSupply(item).findLastIndex(isUnder) : -1;
      isShort ||= lastShort >= 0;
      const until = lastShort >= 0 && tries === MOST_TRIES ? periods : lastShort;
      const due = heldUntil[item] < 0 ? until : Math.max(until, heldUntil[item] + lead[item]);
      for (const parent of state.parents[item]) heldUntil[parent] = Math.max(heldUntil[parent], due);
    }
    if (!isShort) break;
    state = levelByLevel(
      network,
      most.map((limit, at) => (at % periods <= heldUntil[Math.floor(at / periods)] ? least[at] : limit)),
    );
  }
  return state.lots;
}
