// The prices on a cluster's rows, with no setup fixed. Sweeps come near them, and column generation settles them where
// the master can hold the rows.
import type { ClusterRun } from '../cluster-run.js';
import { type Column, heaviestOf } from '../item/column.js';
import { Master } from '../master/master.js';
import { Schedule } from '../schedule.js';
import { priceExactly } from './exact-prices.js';
import { Sweeps } from './sweeps.js';

const between = (from: Float64Array, to: Float64Array, share: number): Float64Array =>
  from.map((price, row) => price + share * (to[row] - price));

export class Root {
  private readonly sweeps: Sweeps;
  private master: Master | undefined;
  private proofs = 0;
  private proofMs = 0;
  /** By how much the last proof brought the bound and the objective together. */
  private progress = Infinity;
  /** What `auto` left open on the items in the last proof. */
  private unproved = 0;

  constructor(private readonly run: ClusterRun) {
    this.sweeps = new Sweeps(run);
  }

  /** Whether another proof is likely to close a good part of the gap. */
  get isWorthProving(): boolean {
    const { run } = this;
    if (this.proofs === 0 || !run.best.fits) return this.proofs === 0;
    const hasTime = this.proofMs < 1000 * this.run.tuning.exact.timeShare * run.secondsLeft;
    return hasTime && (this.isSettling || this.isWorthDeepening);
  }

  private get worth(): number {
    return this.run.tuning.exact.worthRound * (this.run.best.cost - this.run.bound);
  }

  /** Whether the prices are still on their way. */
  private get isSettling(): boolean {
    return this.objective - this.run.bound - this.unproved > this.worth && this.progress > this.worth / 8;
  }

  /** With a time limit to use, items on which `auto` stalls may have some of it. */
  private get isWorthDeepening(): boolean {
    return !this.run.setting.mayStall && this.run.setting.seeksBound && this.unproved > 2 * this.worth;
  }

  /** Finds prices with the items' quick plans. */
  async converge(): Promise<void> {
    const { run, sweeps } = this;
    const { toStart, alone, timeShare } = this.run.tuning.sweeps;
    const hasMaster = run.prices.length <= run.tuning.mostRows;
    const [start, ms] = [performance.now(), 1000 * this.run.tuning.prices.timeShare * run.secondsLeft];
    const { tolerance, most } = hasMaster ? toStart : alone;
    await sweeps.converge(tolerance, most, start + (hasMaster ? timeShare : 1) * ms);
    if (this.dearest >= run.penaltyOf(this.run.tuning.penalty.suspect)) this.checkFit(run.prices);
    run.penalty = Math.max(run.penalty, this.run.tuning.penalty.overFirstPrices * this.dearest);
    if (hasMaster && !run.workspace.isStopped) {
      this.master = new Master(run, new Schedule(run.rows, this.cheapestAt(run.prices)), {
        role: 'root',
        places: [...run.items.keys()],
      });
      await this.generateColumns(this.master, start + ms);
    }
    run.penalty = Math.max(run.penalty, this.run.tuning.penalty.overPrices * this.dearest);
    this.master?.setPenalty(run.penalty);
    this.master?.optimise();
    this.master?.settle();
  }

  /** Proves a bound, and learns from the exact plans. */
  async prove(): Promise<void> {
    const { run, master } = this;
    const isFirst = this.proofs++ === 0;
    const isDeep = !isFirst && !this.isSettling;
    const before = this.objective - run.bound;
    const start = performance.now();
    const proved = run.prices;
    if (!isFirst && !isDeep && !master)
      await this.sweeps.converge(
        0,
        this.run.tuning.sweeps.toStart.most,
        start + 1000 * this.run.tuning.prices.timeShare * run.secondsLeft,
      );
    const prices =
      isFirst || isDeep || !master ? run.prices : between(master.prices, run.prices, this.run.tuning.exact.smoothing);
    const { firstGap, gapShare, loosestGap, timeShare, deepTimeShare } = this.run.tuning.exact;
    const gap = isFirst ? firstGap : Math.min(gapShare * (1 - this.objective / run.best.cost || 0), loosestGap);
    const { bound, unproved, plans } = await priceExactly(run, {
      prices,
      restrictions: run.items.map((item) => run.rootOf(item)),
      starts: this.cheapestAt(prices),
      gap: Math.max(gap, run.setting.gapTolerance / 4),
      seconds: (isDeep ? deepTimeShare : timeShare) * run.secondsLeft,
      mayStall: !isDeep,
    });
    this.unproved = unproved;
    this.proofMs = performance.now() - start;
    run.prices = bound > run.bound || isFirst ? prices : proved;
    run.bound = Math.max(run.bound, bound);
    if (master && !run.workspace.isStopped) {
      master.addPlans(plans);
      master.optimise();
      master.settle();
    }
    this.progress = before - (this.objective - run.bound);
  }

  /** Each item's likeliest plan, and the items that the master leaves with more than one. */
  rounded(): { schedule: Schedule; undecided: number[] } {
    if (!this.master) return { schedule: this.sweeps.rounded(), undecided: [] };
    const { items, rows } = this.run;
    const mixes = this.master.mixes();
    const plans = mixes.map((mix, place) => items[place].planOf([{ column: heaviestOf(mix), weight: 1 }]));
    const undecided = mixes.flatMap((mix, place) => (mix.length > 1 ? place : []));
    return { schedule: new Schedule(rows, plans), undecided };
  }

  /** An estimate of the best bound that prices can give. */
  get objective(): number {
    return (this.master ?? this.sweeps).objective;
  }

  /** The highest price of one of a row's units. */
  private get dearest(): number {
    const { prices, rows } = this.run;
    return prices.reduce((most, price, row) => Math.max(most, price * rows.units[row]), 0);
  }

  /** Each item's best plan at the prices, of those that it has. */
  private cheapestAt(prices: Float64Array): Column[] {
    return this.run.items.map((item) => {
      const restriction = this.run.rootOf(item);
      const plans = item.pool.columns.filter((plan) => restriction.admits(plan));
      if (plans.length === 0) return item.pricer.bestPlan(prices, restriction, Infinity) as Column;
      return plans.reduce((a, b) => (b.valueAt(prices) < a.valueAt(prices) ? b : a));
    });
  }

  private checkFit(prices: Float64Array): void {
    const { run } = this;
    run.isInfeasible ||= run.isOverloadedAt(
      prices,
      run.items.map((item) => run.rootOf(item)),
    );
  }

  /** Prices between the best so far and the master's (Wentges 1997), nearer to the best after each step that fails. */
  private async generateColumns(master: Master, end: number): Promise<void> {
    const { run } = this;
    const { tolerance, mostRounds, settledForPenalty, firstSmoothing, mostSmoothing } = this.run.tuning.prices;
    let [estimate, smoothing, weight] = [-Infinity, firstSmoothing, 1];
    master.optimise();
    for (let round = 0; round < mostRounds && (await run.workspace.checkpoint()) && performance.now() < end; round++) {
      const prices = between(master.prices, run.prices, weight);
      const reached = run.boundAt(prices, master.program.price(prices, weight === 0 ? 'thorough' : 'full').values);
      smoothing =
        reached > estimate
          ? Math.max(1 - 1.5 * (1 - smoothing), 0.3)
          : Math.min(1 - (1 - smoothing) / 1.5, mostSmoothing);
      if (reached > estimate) [estimate, run.prices] = [reached, prices];
      const hasMoved = master.optimise();
      const open = !hasMoved && weight === 0 ? 0 : (master.objective - estimate) / master.objective || 0;
      weight = hasMoved ? smoothing : 0;
      if (master.isOverloaded && open < settledForPenalty && this.raisePenalty(master, open === 0)) weight = smoothing;
      else if (open < tolerance) break;
    }
  }

  /** Overload remains at prices that are nearly right for this penalty: either it is too low, or nothing fits. */
  private raisePenalty(master: Master, isSettled: boolean): boolean {
    const { run } = this;
    const { suspect, most } = this.run.tuning.penalty;
    if (run.penalty >= run.penaltyOf(suspect)) {
      this.checkFit(isSettled ? master.prices : run.prices);
      if (run.isInfeasible)
        for (const [at, { item }] of master.members.entries()) master.restrict(at, item.unrestricted);
      if (run.isInfeasible || run.penalty >= run.penaltyOf(most)) return false;
    }
    run.penalty *= 2;
    master.setPenalty(run.penalty);
    master.optimise();
    return true;
  }
}
