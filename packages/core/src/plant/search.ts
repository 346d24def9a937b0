// The course of one cluster's search: prices, a first plan and a first bound, then turns at whatever can close the gap.
import { priceExactly } from './bound/exact-prices.js';
import { Root } from './bound/root.js';
import { Tree } from './bound/tree.js';
import type { ClusterRun } from './cluster-run.js';
import { dive } from './plans/dive.js';
import { Neighbourhoods } from './plans/neighbourhoods.js';
import { refit, repair, shed } from './plans/refit.js';
import { Schedule } from './schedule.js';

export class Search {
  /** What its turns have taken. */
  work = 0;
  private root: Root | undefined;
  private neighbourhoods: Neighbourhoods | undefined;
  private tree: Tree | undefined;
  private aloneRounds = 0;
  /** The root's objective at the last dive. */
  private divedAt = Infinity;
  /** How things stood when the gap, or the overload, last fell by much. */
  private mark = { work: 0, gap: Infinity, overload: Infinity };

  readonly turnWork: number;

  constructor(readonly run: ClusterRun) {
    const { perSetupSquared, least, most } = this.run.tuning.turnWork;
    this.turnWork = Math.min(least + perSetupSquared * (run.items.length * run.workspace.periods) ** 2, most);
  }

  get isOver(): boolean {
    const { run, work, mark } = this;
    if (run.isProved || run.items.length === 0) return true;
    if (run.rows.capacity.length === 0) return this.aloneRounds > (run.setting.mayStall ? 0 : 1);
    const patience = this.run.tuning.stalling.turns * this.turnWork;
    if (run.isInfeasible) return work - mark.work > this.run.tuning.stalling.overloadTurns * this.turnWork;
    return (
      run.setting.mayStall && work - mark.work > Math.max(patience, this.run.tuning.stalling.leastWork, mark.work / 2)
    );
  }

  /** Whether what is left to do needs no other thread to price items. */
  get isLocal(): boolean {
    return this.neighbourhoods !== undefined;
  }

  /** A first plan. */
  async open(): Promise<void> {
    const { run } = this;
    const hasRoom = run.best.load.every((load, row) => load <= run.rows.capacity[row]);
    if (hasRoom || run.items.length === 0 || run.workspace.isStopped) return;
    if (run.items.some(({ needsCalibrating }) => needsCalibrating))
      await this.solveAlone(run.tuning.exact.aloneTimeShare);
    this.root = new Root(run);
    await this.root.converge();
    run.boundQuickly();
    await this.dive(this.root);
  }

  /** A first bound, and the items' own best plans. */
  async prove(): Promise<void> {
    const { run } = this;
    if (!run.isInfeasible) await this.root?.prove();
    if (this.aloneRounds === 0) await this.solveAlone(this.root ? this.run.tuning.exact.aloneTimeShare : 1);
    if (this.root && !run.isInfeasible && !run.isProved) await this.dive(this.root);
  }

  async takeTurn(): Promise<void> {
    const { run } = this;
    const start = run.workspace.work;
    if (run.rows.capacity.length === 0) await this.solveAlone(1);
    else if (!this.root) {
      this.root = new Root(run);
      await this.root.converge();
    } else if (!run.isInfeasible && this.root.isWorthProving) {
      await this.root.prove();
      await this.dive(this.root);
    } else {
      if (!run.isInfeasible && run.setting.seeksBound && Tree.isWorthGrowing(run)) {
        const { workShare, wideGap, wideWorkShare } = this.run.tuning.tree;
        const isWide = run.gap > wideGap && this.turnWork === this.run.tuning.turnWork.most;
        this.tree ??= new Tree(run);
        await this.tree.grow(this.turnWork * (isWide ? wideWorkShare : workShare));
      }
      this.neighbourhoods ??= new Neighbourhoods(run);
      await this.neighbourhoods.search(this.turnWork);
    }
    this.work += run.workspace.work - start + 1;
    const { gap, best } = run;
    const kept = 1 - this.run.tuning.stalling.closing;
    if (gap < kept * this.mark.gap || best.overload < kept * this.mark.overload) {
      this.mark = { work: this.work, gap, overload: best.overload };
    }
  }

  /** When the time is up and nothing fits: what single items can still do about it. */
  salvage(isLate: () => boolean): void {
    const { run } = this;
    if (run.best.fits) return;
    if (!run.isInfeasible) {
      const schedule = run.best.copy();
      const places = [...run.items.keys()];
      refit(run, schedule, places, () => schedule.fits || isLate());
      repair(run, schedule, places, isLate);
      run.offer(schedule.copy());
      shed(run, schedule);
      if (schedule.fits) run.offer(schedule);
    }
    // A resource may be shown overloaded, but no item may break a rule of its own.
    const plans = run.best.plans.map((plan, place) => run.items[place].withinJointCapacity(plan, run.prices));
    run.best = new Schedule(run.rows, plans);
  }

  private async dive(root: Root): Promise<void> {
    const { run } = this;
    const fall = this.divedAt - root.objective;
    if (
      run.best.fits &&
      (run.workspace.isStopped || fall < this.run.tuning.dive.worthAgain * (run.best.cost - root.objective))
    )
      return;
    // On a wide plant a dive takes seconds, so it is not made twice from the same prices.
    if (fall === 0 && run.prices.length > run.tuning.mostRows) return;
    this.divedAt = root.objective;
    const { schedule, undecided } = root.rounded();
    run.offer(schedule);
    if (!run.workspace.isStopped) run.offer(await dive(run, schedule, undecided));
  }

  /** With no prices and no limits on lots, the items are alone, and their bounds add up to one on the cluster. */
  private async solveAlone(timeShare: number): Promise<void> {
    const { run } = this;
    const { items, alone, setting } = run;
    const noPrices = new Float64Array(run.prices.length);
    const { bound, plans } = await priceExactly(run, {
      prices: noPrices,
      restrictions: items.map(({ unrestricted }) => unrestricted),
      starts: alone,
      gap: timeShare < 1 ? Math.max(setting.gapTolerance, this.run.tuning.exact.aloneGap) : setting.gapTolerance,
      seconds: timeShare * run.secondsLeft,
      mayStall: this.aloneRounds++ === 0,
    });
    for (const [place, found] of plans.entries()) {
      const plan = found && items[place].withinJointCapacity(found, noPrices);
      if (plan && plan.cost < alone[place].cost) alone[place] = plan;
      if (items[place].needsCalibrating && noPrices.length > 0 && !run.workspace.isStopped)
        items[place].calibrate(alone[place], noPrices);
    }
    run.bound = Math.max(run.bound, bound);
    run.offer(new Schedule(run.rows, alone.slice()));
  }
}
