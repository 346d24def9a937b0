import type { Fit, Mixture, Planner, Relaxation } from '../engine/planner.js';
import type { Problem } from '../model/problem.js';
import { repairPlan } from '../model/repair.js';
import type { Run } from '../run/run.js';

/** Work between two looks at the clock and the event loop: a few milliseconds. */
export const TURN_WORK = 4_000_000;
const TURN_WORK_PER_PERIOD = 2_000;
/** The memory for the mixtures of setups already fitted: 32 MB. */
const MOST_FITTED_NUMBERS = 4_000_000;
/** A first look at a plan's worst case is only this exact. */
const ROUGH_TOLERANCE = 3e-3;
/** An exact price can be a subset sum. Until this much work is done a plan is soon replaced, so its price can wait. */
const OPENING_WORK = 10_000_000;
/** The share of the gap tolerance that cutting off may use. */
const CUTOFF_SHARE = 0.98;

/** More than a dynamic program's rounding can add to a cost. */
function roundingOf({ high, openingStock, holdingCost, backorderCost, unitCost, price }: Problem): number {
  let rates = price;
  let most = openingStock;
  for (let t = 0; t < high.length; t++) {
    rates += holdingCost[t] + backorderCost[t] + Math.abs(unitCost[t] - (t > 0 ? unitCost[t - 1] : 0));
    most = Math.max(most, high[t]);
  }
  return 4e-15 * most * rates;
}

const keyOf = (setups: Int32Array): string => String.fromCharCode.apply(null, setups as unknown as number[]);

interface FitOptions {
  /** Default: the best plan's cost. */
  cutoff?: number;
  work: number;
  /** Default: `fairTolerance`. */
  tolerance?: number;
}

/** What the parts of `auto` share: the run and its kernels, with costs counted as the kernels count them. */
export class Workshop {
  readonly problem: Problem;
  readonly planner: Planner;
  readonly rounding: number;
  private readonly fitted = new Map<string, { fit: Fit; tolerance: number }>();
  private fittedNumbers = 0;
  private reported = { objective: Infinity, lowerBound: -Infinity };

  constructor(readonly run: Run) {
    this.problem = run.problem;
    this.planner = run.planner;
    this.rounding = roundingOf(run.problem);
  }

  get bestCost(): number {
    return this.run.best.objective + this.run.revenue;
  }

  /** A computed bound this high rules out any plan that matters. */
  get cutoff(): number {
    return this.bestCost * (1 - CUTOFF_SHARE * this.run.gapTolerance) + this.rounding;
  }

  /** Takes a computed bound on the plans that cost less than the cutoff. */
  offerBoundUnderCutoff(cost: number): void {
    this.offerBound(Math.min(cost, this.cutoff));
  }

  offerBound(cost: number): void {
    this.run.offerBound(cost - this.rounding - this.run.revenue);
  }

  /** Reports any progress and lets the event loop run. Returns whether to go on. */
  async turn(): Promise<boolean> {
    const { run, reported } = this;
    if (run.best.objective < reported.objective || run.lowerBound > reported.lowerBound) {
      this.reported = { objective: run.best.objective, lowerBound: run.lowerBound };
      run.report();
    }
    if (run.isOver) return false;
    await run.clock.breathe();
    return !run.isOver;
  }

  /** The setups of a plan, with every period where a setup is free. */
  setupsOf(production: Float64Array): Int32Array {
    const { setupCost, minLot, capacity } = this.problem;
    const setups = new Int32Array(production.length);
    for (let t = 0; t < setups.length; t++) {
      if (production[t] > 0 || (capacity[t] > 0 && setupCost[t] === 0 && minLot[t] === 0)) setups[t] = 1;
    }
    return setups;
  }

  get proofTolerance(): number {
    return 4 * this.run.adversaryTolerance;
  }

  /** Exact enough to compare plans, while the gap is as wide as it is. */
  get fairTolerance(): number {
    return Math.max(this.proofTolerance, Math.min(this.run.gap / 100, 1e-3));
  }

  get bestSetups(): Int32Array {
    return this.setupsOf(this.run.best.production);
  }

  /** Prices lots that may be off by rounding, and keeps them if they are the best. */
  tryLots(lots: Float64Array): void {
    const { run } = this;
    const production = repairPlan(this.problem, lots, lots);
    if (!production) return;
    const rough = run.worstCase(production, ROUGH_TOLERANCE);
    const cost = rough.objective + run.revenue;
    if (cost * (1 - ROUGH_TOLERANCE) >= this.bestCost) return;
    const isClearlyBetter = cost < this.bestCost * (1 - run.best.tolerance);
    if (!isClearlyBetter) run.sharpen();
    if (isClearlyBetter && this.planner.work() < OPENING_WORK) run.offerPlan(production, rough, ROUGH_TOLERANCE);
    else run.offerPlan(production, run.worstCase(production));
  }

  /** Solves a mixture's dynamic program, whose cost bounds every plan if the scenarios lie in the demand set. */
  relax(mixture: Mixture): Relaxation | undefined {
    this.run.iterations++;
    return this.planner.relax(mixture);
  }

  /** Optimises the lots for these setups, unless that is done, and keeps the plan if it is the best. */
  async fit(setups: Int32Array, wanted: FitOptions): Promise<Fit> {
    const { planner, run } = this;
    const { cutoff = this.bestCost, work, tolerance = this.fairTolerance } = wanted;
    const key = keyOf(setups);
    const known = this.fitted.get(key);
    if (known && (known.tolerance <= tolerance || known.fit.bound >= cutoff)) return known.fit;
    const limit = planner.work() + work;
    let fit: Fit;
    do fit = planner.fit(setups, cutoff, tolerance, Math.min(TURN_WORK + TURN_WORK_PER_PERIOD * setups.length, work));
    while (!fit.isDone && planner.work() < limit && (await this.turn()));
    run.iterations++;
    if (fit.cost < this.bestCost) this.tryLots(fit.production);
    if (!fit.isDone) return fit;
    this.fittedNumbers += fit.mixture.scenarios.length;
    if (this.fittedNumbers > MOST_FITTED_NUMBERS) {
      this.fitted.clear();
      this.fittedNumbers = 0;
    }
    this.fitted.set(key, { fit, tolerance });
    return fit;
  }
}
