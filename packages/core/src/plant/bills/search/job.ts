// The pieces of work that a bill's search is made of. Each is plain data, so any thread can take it.

import type { BillNetwork } from '../../../engine/bills.js';
import type { Engine } from '../../../engine/engine.js';
import type { Problem } from '../../../model/problem.js';
import type { Banded } from '../bound/bands.js';

export type Method = 'replan' | 'setups' | 'bound' | 'branch' | 'milp';

export interface BillJob {
  kind: 'bill';
  method: Method;
  engine: Engine['name'];
  network: BillNetwork;
  /** For each item, its demand and the costs of its stock. Only `milp` needs them, and only the bounds the bands. */
  stocks: Problem[];
  banded?: Banded;
  /** The best plan so far and its cost, which is Infinity if it breaks a rule. Costs leave out the firm lots'. */
  lots: Float64Array;
  cost: number;
  /** What the last job of this method left for the next. */
  prices: Float64Array;
  gap: number;
  round: number;
  seed: number;
  /** In steps of about a nanosecond. A job that would pass its deadline (by `sharedTime`) hurries to end by then. */
  work: number;
  deadline: number;
}

/** An empty list stands for no plan, or no prices. */
export type JobAnswer = [lots: Float64Array, prices: Float64Array, bound: Float64Array];

export const NONE = new Float64Array(0);
