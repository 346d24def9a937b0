import type { Method } from '../run/run.js';
import { Proof } from './proof.js';
import { Workshop } from './workshop.js';
const E = (k: string, d: number) => Number(process.env[k] ?? d);

export const auto: Method = async (run) => {
  const shop = new Workshop(run);
  const { problem, planner } = shop;
  const trusting = shop.relax({ weights: Float64Array.of(1), scenarios: problem.forecast });
  if (trusting) {
    planner.release(trusting.table);
    shop.offerBound(trusting.cost);
    shop.tryLots(trusting.production);
  }
  const proof = new Proof(shop);
  if (!(await shop.turn()) || !proof.open()) return;
  let work = 3e6;
  await proof.refine(E('C0', 8), 4, work);
  await proof.alternate(work * 10);
  for (let round = 0; !proof.isExhausted && (await shop.turn()); round++) {
    await proof.refine(E('C1', 1) / 2 ** round, Math.min(12 * 2 ** round, 48), work);
    await proof.search(work);
    work *= 2;
  }
  (globalThis as any).lastWork = planner.work();
  await shop.turn();
};
