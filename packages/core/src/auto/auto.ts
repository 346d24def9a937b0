import type { Method } from '../run/run.js';
import { BranchAndBound } from './branch-and-bound.js';
import { Context } from './context.js';
import { Cycles, maySettleQuickly } from './cycles/cycles.js';
import { Game } from './game.js';
import { LocalSearch } from './local-search.js';
import { PARAMS } from './params.js';
import { withGentlerRates } from './steep-rates.js';

function outlookOf({ problem }: Context, tree: BranchAndBound): keyof typeof PARAMS.shares {
  if (problem.forecast.length <= PARAMS.outlook.fewPeriods || tree.openCycles < PARAMS.outlook.hopefulCycles)
    return 'hopeful';
  return problem.linked && tree.openCycles > PARAMS.outlook.hopelessCycles ? 'hopeless' : 'doubtful';
}

function isQuickerByCycles(context: Context, tree: BranchAndBound): boolean {
  const { fewPeriods, quickerByCycles } = PARAMS.outlook;
  return context.problem.forecast.length > fewPeriods && tree.openCycles > quickerByCycles && maySettleQuickly(context);
}

/** Rounds of bounds, search and local search, each longer. Returns whether the search came to its end. */
async function improve(context: Context): Promise<boolean> {
  const { run, problem, planner } = context;
  const { rounds, stalling } = PARAMS;
  const firstWork =
    rounds.firstWorkPerPeriod * Math.min(Math.max(problem.forecast.length, rounds.shortHorizon), rounds.longHorizon);
  const tree = new BranchAndBound(context);
  const game = new Game(context);
  const local = new LocalSearch(context);
  if (!tree.open()) return false;
  const gentler = run.isOver ? undefined : withGentlerRates(context);
  if (gentler && !(await improve(gentler).finally(() => gentler.planner.close()))) return false;
  const cyclesWait = problem.linked && !run.isOver && tree.mayDoAlone && !isQuickerByCycles(context, tree);
  let cycles = problem.linked && !run.isOver && !cyclesWait ? await Cycles.open(context, firstWork) : undefined;
  if (await cycles?.suffices()) return cycles?.isExhausted === true;
  const workBefore = cycles ? planner.work() : 0;
  await tree.refine(0);
  await tree.alternate(problem.linked ? firstWork / 2 : 4 * firstWork);
  for (let round = 0; await context.checkpoint(); round++) {
    const work = firstWork * 2 ** round;
    const gapBefore = run.gap;
    if (cyclesWait && round === PARAMS.outlook.roundsBeforeCycles) {
      cycles = await Cycles.open(context, firstWork);
      if (await cycles?.suffices()) return cycles?.isExhausted === true;
    }
    if (!cycles?.leads && outlookOf(context, tree) !== 'hopeless') {
      await tree.refine(round + 1);
      await tree.optimiseBestSetups(work);
    }
    const outlook = cycles?.leads ? cycles.outlook : outlookOf(context, tree);
    const shares = PARAMS.shares[outlook](round);
    const searcher = cycles?.leads ? cycles : tree;
    await searcher.search(shares.search * work);
    if (searcher.isExhausted) return true;
    await local.improve(shares.plans * work);
    if (problem.linked && run.gap > PARAMS.game.leastGap) await game.play(shares.game * work);
    run.evaluateIncumbent();
    const effort =
      (planner.work() - workBefore) /
      Math.max(firstWork * stalling.patience, outlook === 'hopeful' ? stalling.hopefulWork : 0);
    const isClosing =
      run.gap < (1 - stalling.closing) * gapBefore || (problem.linked && game.isPromising(stalling.closing));
    if (run.options.mayStall && effort > 1 && !(run.gap > stalling.wideGap * Math.sqrt(effort) && isClosing)) break;
  }
  return false;
}

export const auto: Method = async (run) => {
  await improve(new Context(run));
  run.reportProgress();
};
