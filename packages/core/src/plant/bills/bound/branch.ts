// Branch and bound on setups, over the Lagrangian bound. In one branch a route has no lot in a period. In the other its
// setup is paid for, whatever the lot. The weakest branch is always split next, so the search can stop at any time.
import type { Engine } from '../../../engine/engine.js';
import type { Clock } from '../../../run/clock.js';
import { Heap } from '../../bound/heap.js';
import { kernelsOf } from '../kernels/index.js';
import { type BillJob, type JobAnswer, NONE } from '../search/job.js';
import type { Banded } from './bands.js';
import { OFFSETS } from './raise-bound.js';

/** Each branch takes this many steps of the ascent, from its parent's prices. */
const STEPS = 30;
const RATE = 0.025;
/** The branches that wait hold this many prices at most. */
const MOST_PRICES = 2e7;

interface Branch {
  bound: number;
  prices: Float64Array;
  /** The places of the lots that are ruled out, and of the setups that are paid for. */
  closed: number[];
  paid: number[];
  /** The setup to split on, or −1. */
  split: number;
}

export async function branchOnSetups(job: BillJob, banded: Banded, engine: Engine, clock: Clock): Promise<JobAnswer> {
  const { network } = job;
  const isShared = new Uint8Array(job.lots.length);
  for (const [item, shared] of network.isShared.entries()) {
    isShared.fill(shared, network.firstRoute[item] * network.periods, network.firstRoute[item + 1] * network.periods);
  }
  let work = 1e3 * STEPS * job.lots.length;
  function bounded({ closed, paid, prices: start, bound: least }: Omit<Branch, 'split'>): Branch {
    const [minLot, setupCost] = [network.minLot.slice(), network.setupCost.slice()];
    for (const place of closed) minLot[place] = Infinity;
    const isForced = new Int32Array(minLot.length);
    const sunk = paid.filter((place) => !isShared[place]);
    for (const place of paid) isForced[place] = 1;
    for (const place of sunk) setupCost[place] = 0;
    const settings = { prices: start, offsets: OFFSETS, isForced, rate: RATE, cooling: 1, work, proves: true };
    const { prices, setups, bound } = kernelsOf(engine).priceBill(
      { ...network, minLot, setupCost },
      banded.bands,
      settings,
    );
    const doubts = setups.map((share, place) => setupCost[place] * Math.min(share, 1 - share));
    const split = doubts.reduce((best, doubt, place) => (doubt > (doubts[best] ?? 0) ? place : best), -1);
    const proved = sunk.reduce((sum, place) => sum + network.setupCost[place], bound + banded.constant);
    return { closed, paid, prices, split, bound: proved > least ? proved : least };
  }
  const root = bounded({ closed: [], paid: [], prices: job.prices, bound: -Infinity });
  // The last of the prices counts the steps, which shows what one step takes.
  work *= STEPS / Math.max((root.prices.at(-1) ?? 0) - (job.prices.at(-1) ?? 0), 1);
  const open = new Heap<Branch>((a, b) => a.bound < b.bound);
  open.push(root);
  const isWorthSplitting = ({ split, bound }: Branch): boolean => split >= 0 && bound < job.cost * (1 - 0.9 * job.gap);
  for (let spent = 0, pairMs = 0; spent < job.work && isWorthSplitting(open.first); spent += 2 * work) {
    if (clock.stopReason || clock.remainingMs < pairMs || open.size * root.prices.length > MOST_PRICES) break;
    const [parent, started] = [open.pop(), clock.elapsedMs];
    open.push(bounded({ ...parent, closed: [...parent.closed, parent.split] }));
    open.push(bounded({ ...parent, paid: [...parent.paid, parent.split] }));
    pairMs = clock.elapsedMs - started;
    await clock.yieldIfDue();
  }
  return [NONE, NONE, Float64Array.of(open.first.bound)];
}
