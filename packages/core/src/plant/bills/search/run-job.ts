// Does one job of a bill's search, on whichever thread it is given to.

import { selectEngine } from '../../../backend/select.js';
import type { Engine } from '../../../engine/engine.js';
import type { SolveOptions } from '../../../model/options.js';
import { Clock } from '../../../run/clock.js';
import { sharedTime } from '../../item/jobs.js';
import { branchOnSetups } from '../bound/branch.js';
import { raiseBound } from '../bound/raise-bound.js';
import { Adversary } from '../model/supply.js';
import { anneal } from './anneal.js';
import { annealWithProgram } from './anneal-setups.js';
import { type BillJob, type JobAnswer, NONE } from './job.js';

/** What one node of the MILP's tree counts for, for each pair of lots. */
const NODE_WORK = 300;

async function solveExactly(job: BillJob, engine: Engine, clock: Clock): Promise<JobAnswer> {
  const [{ loadHighs }, { solveAsMilp }] = await Promise.all([
    import('../../../benders/highs.js'),
    import('../exact/milp.js'),
  ]);
  // A page that cannot fetch HiGHS still gets a plan and the other bound.
  const highs = await loadHighs().catch(() => undefined);
  if (!highs) return [NONE, NONE, NONE];
  const adversary = new Adversary(engine, 1e-7, () => clock.stopReason !== undefined);
  const nodes = Math.ceil(job.work / (NODE_WORK * Math.max(job.lots.length, 36) ** 2));
  const { lots = NONE, bound } = await solveAsMilp(highs, { ...job, nodes }, adversary, clock);
  return [lots, NONE, Float64Array.of(bound)];
}

export async function runBillJob(job: BillJob, signal: SolveOptions['signal']): Promise<JobAnswer> {
  const engine = await selectEngine(job.engine);
  const clock = new Clock((job.deadline - sharedTime()) / 1000, signal);
  if (clock.stopReason) return [NONE, NONE, NONE];
  if (job.banded) return (job.method === 'branch' ? branchOnSetups : raiseBound)(job, job.banded, engine, clock);
  if (job.method === 'setups') return annealWithProgram(job, engine, clock);
  return job.method === 'milp' ? solveExactly(job, engine, clock) : anneal(job, engine, clock);
}
