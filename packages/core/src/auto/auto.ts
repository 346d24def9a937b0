import type { Method } from '../run/run.js';
import { Game } from './game.js';
import { LocalSearch } from './local-search.js';
import { Proof } from './proof.js';
import { Workshop } from './workshop.js';
const E = (k: string, d: number) => Number(process.env[k] ?? d);

/** The work that each part gets in the first round, per period. It then doubles. */
const FIRST_WORK = 40_000;
const SHORT_HORIZON = 52;
/** The search is expected to finish where its bound leaves less than this open, counted in cycles. */
const HOPEFUL_CYCLES = E('HOPE', 0.2);
/** Under this gap the cycle game, whose grid loses about as much, has nothing to add. */
const GAME_GAP = 0.006;
/** With no time limit, the run may stall after this many times the first round's work. */
const PATIENCE = { hopeful: E('W1', 100), hopeless: E('W2', 16) };
/** It goes on, though, while a gap above this closes by a tenth in a round. */
const WIDE_GAP = 0.03;

function trustForecast(shop: Workshop): void {
  const relaxed = shop.relax({ weights: Float64Array.of(1), scenarios: shop.problem.forecast });
  if (!relaxed) return;
  shop.planner.release(relaxed.table);
  shop.offerBound(relaxed.cost);
  shop.tryLots(relaxed.production);
}

async function improve(shop: Workshop): Promise<void> {
  const { run, problem, planner } = shop;
  const firstWork = FIRST_WORK * Math.max(problem.forecast.length, SHORT_HORIZON);
  const proof = new Proof(shop);
  const game = new Game(shop);
  const local = new LocalSearch(shop);
  if (!proof.open()) return;
  await proof.refine(E('C0', 8), E('N0',4), firstWork);
  await proof.alternate(problem.linked ? firstWork : 10 * firstWork);
  const log=(w)=>process.env.L&&console.log(w,(planner.work()/1e6).toFixed(0),run.clock.elapsedMs.toFixed(0),shop.bestCost.toFixed(2),run.gap.toFixed(5),proof.openCycles.toFixed(2),run.iterations);
  log('start');
  for (let round = 0; !proof.isExhausted && (await shop.turn()); round++) {
    const work = firstWork * 2 ** round;
    const gapBefore = run.gap;
    await proof.refine(E('C1', 1) / 2 ** round, Math.min(E('N1',12) * 2 ** round, 48), work);
    log('refine');
    const isHopeful = proof.openCycles < HOPEFUL_CYCLES;
    await proof.search(isHopeful || round === 0 ? work : work / 4);
    log('search');
    if (proof.isExhausted) return;
    if (!isHopeful || round > 1) await local.improve(isHopeful ? work / 4 : work);
    log('local');
    if (problem.linked && run.gap > GAME_GAP && round > (isHopeful ? 3 : 0)) await game.play(work);
    log('game');
    const isTired = planner.work() > firstWork * (isHopeful ? PATIENCE.hopeful : PATIENCE.hopeless);
    if (run.options.mayStall && isTired && !(run.gap > WIDE_GAP && run.gap < 0.9 * gapBefore)) return;
  }
}

/** A plan and a bound from the forecast alone, then rounds of bounds, search and local search, each longer. */
export const auto: Method = async (run) => {
  const shop = new Workshop(run);
  trustForecast(shop);
  if (await shop.turn()) await improve(shop);
  (globalThis as any).lastWork = shop.planner.work();
  await shop.turn();
};
