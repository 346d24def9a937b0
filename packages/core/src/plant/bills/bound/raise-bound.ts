// One run of the ascent on the Lagrangian bound, with steps that shrink to nothing.
import type { Engine } from '../../../engine/engine.js';
import type { Clock } from '../../../run/clock.js';
import { kernelsOf } from '../kernels/index.js';
import { type BillJob, type JobAnswer, NONE } from '../search/job.js';
import { pace } from '../search/pace.js';
import type { Banded } from './bands.js';

/** Each period's shortage is priced against the needs of the periods this far from it. */
export const OFFSETS = Int32Array.of(-1, 0, 1, 2, 4);
/** The step of the first round, the factor on it in each later round, and the share of it with which a run ends. */
const RATE = { first: 0.2, byRound: 0.7, last: 0.002 };
const START_WORK_PER_PERIOD = 150;

export async function raiseBound(job: BillJob, banded: Banded, engine: Engine, clock: Clock): Promise<JobAnswer> {
  let { prices } = job;
  let bound = -Infinity;
  const isForced = new Int32Array(job.lots.length);
  for await (const { work, progress } of pace(job.work, START_WORK_PER_PERIOD * job.lots.length, clock)) {
    const rate = RATE.first * RATE.byRound ** Math.min(job.round, 8) * (RATE.last + (1 - progress) ** 2);
    const settings = { prices, offsets: OFFSETS, isForced, rate, cooling: 0, work, proves: progress >= 1 };
    ({ prices, bound } = kernelsOf(engine).priceBill(job.network, banded.bands, settings));
  }
  return [NONE, prices, Float64Array.of(bound + banded.constant)];
}
