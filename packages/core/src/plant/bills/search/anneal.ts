// One run of the annealing, from its first heat down to none.
import type { BillNetwork } from '../../../engine/bills.js';
import type { Engine } from '../../../engine/engine.js';
import type { Clock } from '../../../run/clock.js';
import { kernelsOf } from '../kernels/index.js';
import { PlanState } from '../kernels/plan-state.js';
import type { BillJob, JobAnswer } from './job.js';
import { pace } from './pace.js';

const FIRST_HEAT = 0.1;
/** The heat falls to this share of the first. */
const COOLING = 0.03;
/** Until this far into a run, penalties also fall, so that the search can pass through plans that do not fit. */
const EASING_UNTIL = 0.8;
const EASING = 0.9;
const START_WORK_PER_PERIOD = 120;

/** For each resource and period, about what it costs to hold one period's work of it for a period. */
export function firstPenalties(network: BillNetwork, lots: Float64Array): Float64Array {
  const { periods, room } = network;
  const { itemCost, load } = new PlanState(network, lots, new Float64Array(room.length));
  const perResource = itemCost.reduce((sum, cost) => sum + Math.abs(cost), 0) / (room.length / periods) || 1;
  return room.map((_, row) => {
    const first = row - (row % periods);
    const total = load.subarray(first, first + periods).reduce((sum, each) => sum + each, 0);
    return (0.5 * perResource) / (total || 1);
  });
}

export async function anneal(job: BillJob, engine: Engine, clock: Clock): Promise<JobAnswer> {
  const { network } = job;
  let { lots, prices: penalties } = job;
  let [best, bestCost, eased] = [lots, Infinity, penalties];
  let seed = 1000 * job.seed;
  for await (const { work, progress } of pace(job.work, START_WORK_PER_PERIOD * lots.length, clock)) {
    const heat = progress < 1 ? FIRST_HEAT * COOLING ** progress : 0;
    const easing = progress < EASING_UNTIL ? EASING : 1;
    const found = kernelsOf(engine).replanBill(network, { lots, penalties, heat, easing, seed: seed++, work });
    ({ lots, penalties } = found);
    if (easing < 1) eased = penalties;
    if (found.bestCost < bestCost && (progress > 0.3 || job.cost === Infinity)) ({ best, bestCost } = found);
  }
  return [bestCost < Infinity ? best : lots, eased, new Float64Array(0)];
}
