// The pieces of work that a bill's search is made of. Each is plain data, so any thread can take it.
import { selectEngine } from '../../../backend/select.js';
import type { BillNetwork } from '../../../engine/bills.js';
import type { Engine } from '../../../engine/engine.js';
import type { SolveOptions } from '../../../model/options.js';
import type { Problem } from '../../../model/problem.js';
import { Clock } from '../../../run/clock.js';
import { sharedTime } from '../../item/jobs.js';
import { Adversary } from '../model/supply.js';
import { anneal } from './anneal.js';

export type Method = 'replan' | 'milp';

export interface BillJob {
  kind: 'bill';
  method: Method;
  engine: Engine['name'];
  network: BillNetwork;
  /** For each item, its demand and the costs of its stock. Only the methods that give a bound need them. */
  stocks: Problem[];
  /** The best plan so far and its cost, which is Infinity if it breaks a rule. Costs leave out the firm lots'. */
  lots: Float64Array;
  cost: number;
  /** What the last job of this method left for the next. */
  prices: Float64Array;
  gap: number;
  heat: number;
  seed: number;
  /** In steps of about a nanosecond. A job that would pass its deadline (by `sharedTime`) hurries to end by then. */
  work: number;
  deadline: number;
}

/** An empty list stands for no plan, or no prices. */
export type JobAnswer = [lots: Float64Array, prices: Float64Array, bound: Float64Array];

export const NONE = new Float64Array(0);

/** What one node of the MILP's tree counts for. */
const NODE_WORK = 4e5;

async function solveExactly(job: BillJob, engine: Engine, clock: Clock): Promise<JobAnswer> {
  const [{ loadHighs }, { solveAsMilp }] = await Promise.all([
    import('../../../benders/highs.js'),
    import('../exact/milp.js'),
  ]);
  // A page that cannot fetch HiGHS still gets a plan and the other bound.
  const highs = await loadHighs().catch(() => undefined);
  if (!highs) return [NONE, NONE, NONE];
  const adversary = new Adversary(engine, 1e-7, () => clock.stopReason !== undefined);
  const nodes = Math.ceil(job.work / NODE_WORK);
  const { lots = NONE, bound } = await solveAsMilp(highs, { ...job, nodes }, adversary, clock);
  return [lots, NONE, Float64Array.of(bound)];
}

export async function runBillJob(job: BillJob, signal: SolveOptions['signal']): Promise<JobAnswer> {
  const engine = await selectEngine(job.engine);
  const clock = new Clock((job.deadline - sharedTime()) / 1000, signal);
  if (clock.stopReason) return [NONE, NONE, NONE];
  return job.method === 'milp' ? solveExactly(job, engine, clock) : anneal(job, engine, clock);
}
