import type { Method } from '../run/run.js';
import { Game } from './game.js';
import { LocalSearch } from './local-search.js';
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
  let work = 2e6;
  await proof.refine(E('C0', 8), 4, work);
  await proof.alternate(work * 10);
  const game = new Game(shop);
  const local = new LocalSearch(shop);
  const log=(w)=>process.env.L&&console.log(w,(planner.work()/1e6).toFixed(0),run.clock.elapsedMs.toFixed(0),shop.bestCost.toFixed(2),run.gap.toFixed(5),proof.openCycles.toFixed(2),run.iterations);
  for (let round = 0; !proof.isExhausted && (await shop.turn()); round++) {
    await proof.refine(E('C1', 1) / 2 ** round, Math.min(12 * 2 ** round, 48), work);
    const isHopeful = proof.openCycles < E('HOPE', 0.5);
    await proof.search(isHopeful || round==0 ? work : work / 4);
    log('search');
    if (!isHopeful || round > 2) await local.improve(isHopeful ? work / 4 : work);
    log('local');
    if (problem.linked && run.gap > 0.005 && (!isHopeful || round > 2)) await game.play(work);
    log('game');
    work *= 2;
    if (run.options.mayStall && planner.work() > (isHopeful ? E('W1',6e8) : E('W2',6e7))) break;
  }
  (globalThis as any).lastWork = planner.work();
  (globalThis as any).open = proof.openCycles;
  await shop.turn();
};
