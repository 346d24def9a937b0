import type { Method } from '../run/run.js';
import { Game } from './game.js';
import { LocalSearch } from './local-search.js';
import { Proof } from './proof.js';
import { Workshop } from './workshop.js';

/** The work that each part gets in the first round, per period within these limits. It then doubles. */
const FIRST_WORK = 40_000;
const [SHORT_HORIZON, LONG_HORIZON] = [52, 520];
/** What the cells' bound leaves open, counted in cycles, where the search is likely to finish and where it is not. */
const [HOPEFUL_CYCLES, HOPELESS_CYCLES] = [0.2, 1.2];
/** The search finishes on so few periods, whatever the bound. */
const FEW_PERIODS = 16;
/** Under this gap the cycle game, whose grid loses about as much, has nothing to add. */
const GAME_GAP = 0.006;
/** With no time limit, a run may stall after this many times the first round's work, or if hopeful after this work. */
const PATIENCE = 24;
const HOPEFUL_WORK = 1.5e8;
/** It goes on, though, while a wide gap closes by this share a round or a grid. What counts as wide grows with work. */
const [WIDE_GAP, CLOSING] = [0.03, 0.1];

/** What each part gets of a round's work, by the outlook for the search. The game wants a good plan first. */
const SHARES = {
  hopeful: (round: number) => ({ search: 1, plans: round < 2 ? 0 : 1 / 4, game: round < 3 ? 0 : 1 }),
  doubtful: (round: number) =>
    round === 0 ? { search: 1, plans: 4, game: 0 } : { search: 1 / 2, plans: 1 / 2, game: 1 },
  hopeless: (round: number) =>
    round === 0 ? { search: 0, plans: 6, game: 0 } : { search: 1 / 8, plans: 2 / 3, game: 2 },
};

function trustForecast(shop: Workshop): void {
  const relaxed = shop.relax({ weights: Float64Array.of(1), scenarios: shop.problem.forecast });
  if (!relaxed) return;
  shop.planner.release(relaxed.table);
  shop.offerBound(relaxed.cost);
  shop.tryLots(relaxed.production);
}

function outlookOf({ problem }: Workshop, proof: Proof): keyof typeof SHARES {
  if (problem.forecast.length <= FEW_PERIODS || proof.openCycles < HOPEFUL_CYCLES) return 'hopeful';
  return problem.linked && proof.openCycles > HOPELESS_CYCLES ? 'hopeless' : 'doubtful';
}

async function improve(shop: Workshop): Promise<void> {
  const { run, problem, planner } = shop;
  const firstWork = FIRST_WORK * Math.min(Math.max(problem.forecast.length, SHORT_HORIZON), LONG_HORIZON);
  const proof = new Proof(shop);
  const game = new Game(shop);
  const local = new LocalSearch(shop);
  if (!proof.open()) return;
  await proof.refine(0);
  await proof.alternate(problem.linked ? firstWork / 2 : 4 * firstWork);
  for (let round = 0; await shop.turn(); round++) {
    const work = firstWork * 2 ** round;
    const gapBefore = run.gap;
    if (outlookOf(shop, proof) !== 'hopeless') {
      await proof.refine(round + 1);
      await proof.polish(work);
    }
    const outlook = outlookOf(shop, proof);
    const shares = SHARES[outlook](round);
    await proof.search(shares.search * work);
    if (proof.isExhausted) return;
    await local.improve(shares.plans * work);
    if (problem.linked && run.gap > GAME_GAP) await game.play(shares.game * work);
    run.sharpen();
    const fatigue = planner.work() / Math.max(firstWork * PATIENCE, outlook === 'hopeful' ? HOPEFUL_WORK : 0);
    const isClosing = run.gap < (1 - CLOSING) * gapBefore || (problem.linked && game.isPromising(CLOSING));
    if (run.options.mayStall && fatigue > 1 && !(run.gap > WIDE_GAP * Math.sqrt(fatigue) && isClosing)) return;
  }
}

/** A plan and a bound from the forecast alone, then rounds of bounds, search and local search, each longer. */
export const auto: Method = async (run) => {
  const shop = new Workshop(run);
  trustForecast(shop);
  if (await shop.turn()) await improve(shop);
  await shop.turn();
};
