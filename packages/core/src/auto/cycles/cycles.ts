import { cumulative } from '../../model/demand-set.js';
import type { Context } from '../context.js';
import { PARAMS } from '../params.js';
import { supplyGrid } from '../supply-grid.js';
import { cycleGrid } from './grid.js';
import { CYCLE_PARAMS } from './params.js';
import { CycleRanges } from './ranges.js';
import { CycleSearch } from './search.js';
import { sureRate } from './sure-rate.js';

/** Ranges for cycles like these, if their grid prices longer ones than `longest`. */
function rangesFor(
  context: Context,
  setups: Int32Array,
  longest: number,
  points: number = CYCLE_PARAMS.points,
): CycleRanges | undefined {
  const grid = cycleGrid(context.problem, setups, points);
  const ranges = grid && grid.longest > longest ? new CycleRanges(context, grid) : undefined;
  return ranges?.open() ? ranges : undefined;
}

const isShort = ({ problem }: Context): boolean => problem.forecast.length <= CYCLE_PARAMS.plans.shortHorizon;

/** Whether a few coarse ranges are worth a try before the fine ones. */
export const maySettleQuickly = (context: Context): boolean =>
  context.run.options.mayStall && isShort(context) && sureRate(context.problem, context.bestCost) > 0;

/** For linked periods: the bound by cycles, its plans, and the search that it prunes. */
export class Cycles {
  private chains: CycleSearch | undefined;
  /** The least bound of the choices that the search has handed out, and the one in hand. */
  private leafBound = Infinity;
  private leaf: { setups: Int32Array; bound: number } | undefined;
  /** The work that the search gets before the run stalls, where the first ranges have settled the plan. */
  private patience: number | undefined;

  private constructor(
    private readonly context: Context,
    private ranges: CycleRanges,
  ) {}

  /** Takes the bound, and tries its plans. Nothing if the problem is too large, or if told to stop. */
  static async open(context: Context, work: number): Promise<Cycles | undefined> {
    const trusting = context.lotSizingDp({ weights: Float64Array.of(1), scenarios: context.problem.forecast });
    if (!trusting) return undefined;
    context.planner.release(trusting.table);
    context.offerBound(trusting.cost);
    context.offerLots(trusting.production);
    const setups = context.setupsOf(trusting.production);
    const coarse = maySettleQuickly(context) && rangesFor(context, setups, 0, CYCLE_PARAMS.quick.points);
    const quick = coarse && new Cycles(context, coarse);
    if (quick && (await quick.settlesQuickly(work))) return quick;
    const ranges = rangesFor(context, setups, 0);
    const cycles = ranges && new Cycles(context, ranges);
    await cycles?.begin(work);
    return cycles;
  }

  /**
   * With a sure rate, the best plan's multiplier is usually that rate, and a few coarse ranges leave a small gap.
   * Returns whether their plan is as good as they promise, so that only a search could add to it.
   */
  private async settlesQuickly(work: number): Promise<boolean> {
    const { context, ranges } = this;
    const { splits, tolerance, goodMisfit, mostPlans, searchedCycles } = CYCLE_PARAMS.quick;
    for (let count = 0; count < splits && (await context.checkpoint()) && ranges.split(); count++);
    for (const setups of ranges.setups.slice(0, mostPlans)) {
      if (this.misfit > goodMisfit && (await context.checkpoint()))
        await context.fixedSetupLp(setups, { work: 4 * work, tolerance });
    }
    if (this.misfit > CYCLE_PARAMS.plans.leastMisfit || context.run.gap > PARAMS.stalling.wideGap)
      return context.run.isOver;
    this.patience = this.openCycles < searchedCycles ? CYCLE_PARAMS.quick.patience : 0;
    return true;
  }

  /** A plan comes early, so that it cuts off ranges. On a long horizon no linear program would finish. */
  private async begin(work: number): Promise<void> {
    const { context } = this;
    const { firstSplits, plans, length } = CYCLE_PARAMS;
    for (let count = 0; count < firstSplits && (await context.checkpoint()) && this.ranges.split(); count++);
    if (isShort(context)) await this.optimise(this.ranges.setups.slice(0, 1), work);
    if (!isShort(context) || this.misfit > plans.wideMisfit) await this.planOnGrid(plans.coarsePoints);
    if (this.misfit > plans.leastMisfit && (await context.checkpoint())) {
      // Wide intervals make cycles longer than the forecast's.
      this.ranges = rangesFor(context, context.bestSetups, length.growth * this.ranges.grid.longest) ?? this.ranges;
    }
    const { ranges } = this;
    while ((await context.checkpoint()) && ranges.split());
    if (isShort(context)) await this.optimise(ranges.setups, work);
    while (this.misfit > plans.leastMisfit && (await context.checkpoint()) && ranges.track());
    if (!isShort(context) || this.misfit > plans.leastMisfit) await this.planOnGrid(plans.finePoints);
    if (isShort(context)) await this.optimise([context.bestSetups], work);
  }

  private async optimise(choices: Int32Array[], work: number): Promise<void> {
    const { context } = this;
    for (const setups of choices)
      if (await context.checkpoint()) await context.fixedSetupLp(setups, { work: 4 * work });
  }

  /** Where cycles are short beside the intervals, seeing the demand helps too much for the game's setups to be good. */
  private async planOnGrid(points: number): Promise<void> {
    const { context } = this;
    const grid = supplyGrid(context.problem, cumulative(context.run.incumbent.production), points);
    if (!grid || grid.from.length * grid.longest * points * points > PARAMS.gridPlans.mostWork) return;
    const plan = (await context.checkpoint()) && context.planner.gridDp(grid, this.ranges.multiplier);
    if (plan) context.offerLots(plan.production);
  }

  /** How far the best plan is from what the cycles promise, the loss aside. */
  private get misfit(): number {
    return 1 - this.ranges.value / this.context.bestCost;
  }

  /** Whether this search is the one to spend on. It is not where lot rules tie the cycles, or leave its leaves open. */
  get leads(): boolean {
    const { context, chains } = this;
    const fits = this.misfit < CYCLE_PARAMS.mostMisfit;
    return (
      fits && !this.isExhausted && !chains?.isFull && this.leafBound >= Math.min(chains?.bound ?? 0, context.cutoff)
    );
  }

  /** How many cycles' worth of cost the gap leaves open. The search grows exponentially with it. */
  private get openCycles(): number {
    const { run, bestSetups } = this.context;
    return run.gap * bestSetups.reduce((a, b) => a + b);
  }

  get outlook(): 'hopefulByCycles' | 'doubtfulByCycles' {
    const { cycles, gap } = CYCLE_PARAMS.hopeful;
    return this.openCycles < cycles && this.context.run.gap < gap ? 'hopefulByCycles' : 'doubtfulByCycles';
  }

  get isExhausted(): boolean {
    return !this.leaf && Math.min(this.chains?.bound ?? -Infinity, this.leafBound) >= this.context.cutoff;
  }

  /** Searches for a short while. Returns whether the run may end there. */
  async suffices(): Promise<boolean> {
    const { run } = this.context;
    const { turnWork, patience, nearProof } = CYCLE_PARAMS;
    if (this.patience !== undefined) {
      if (this.patience > 0) await this.search(this.patience);
      return true;
    }
    const isTired = (): boolean => this.work >= (run.gap < nearProof.gap ? nearProof.patience : patience);
    do await this.search(turnWork);
    while (this.leads && !isTired() && !run.isOver);
    const isContent = run.options.mayStall && isTired() && run.gap <= PARAMS.stalling.wideGap;
    return isContent || run.isOver;
  }

  async search(work: number): Promise<void> {
    const { context } = this;
    this.chains ??= new CycleSearch(context, this.ranges.grid.longest, this.ranges.tables);
    const { chains } = this;
    for (const limit = this.work + work; this.work < limit && (await context.checkpoint()); ) {
      context.run.evaluateIncumbent();
      this.leaf ??= chains.next(Math.min(limit - this.work, PARAMS.rounds.checkpointWork));
      if (this.leaf) {
        const lp = await context.fixedSetupLp(this.leaf.setups, { work, tolerance: context.proofTolerance });
        if (!lp.isDone) return;
        this.leafBound = Math.min(this.leafBound, Math.max(lp.bound, this.leaf.bound));
        this.leaf = undefined;
        if (lp.bound < Infinity) chains.add(lp.mixture);
      }
      context.offerBoundUnderCutoff(Math.min(chains.bound, this.leafBound));
      if (chains.isOver) return;
    }
  }

  private get work(): number {
    return this.context.planner.work() + (this.chains?.work ?? 0);
  }
}
