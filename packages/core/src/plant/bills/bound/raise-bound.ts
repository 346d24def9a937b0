// One run of the ascent on the Lagrangian bound, with steps that shrink to nothing.
import type { BillBands } from '../../../engine/bills.js';
import type { Engine } from '../../../engine/engine.js';
import type { Clock } from '../../../run/clock.js';
import { priceBill } from '../kernels/ascent.js';
import type { BillJob, JobAnswer } from '../search/job.js';
import { pace } from '../search/pace.js';

const E = (globalThis as any).process.env;
const OFFSETS = Int32Array.from(JSON.parse(E.OFF ?? '[-1,0,1,2,4]'));
const LAST_RATE = Number(E.LR ?? 0.002);
const START_WORK_PER_PERIOD = 150;

export async function raiseBound(job: BillJob, bands: BillBands, _engine: Engine, clock: Clock): Promise<JobAnswer> {
  const { network, heat } = job;
  let [prices, best] = [job.prices, -Infinity];
  for await (const { work, progress } of pace(job.work, START_WORK_PER_PERIOD * job.lots.length, clock)) {
    const rate = heat * (LAST_RATE + (1 - progress) ** 2);
    const found = priceBill(network, bands, { prices, offsets: OFFSETS, rate, work, proves: progress >= 1 });
    [prices, best] = [found.prices, found.bound];
  }
  return [new Float64Array(0), prices, Float64Array.of(best)];
}
