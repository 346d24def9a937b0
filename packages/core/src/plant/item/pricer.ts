// The pricing problem of column generation: an item's plan that is cheapest at given prices on the rows.
import { justInTimePlan } from '../../model/feasibility.js';
import { repairPlan } from '../../model/repair.js';
import type { Workspace } from '../workspace.js';
import type { Column } from './column.js';
import type { ColumnPool } from './column-pool.js';
import type { ItemModel } from './item-model.js';
import type { LoadModel } from './load-model.js';
import { LotSizer } from './lot-sizer.js';
import type { PlanCosts } from './plan-costs.js';
import type { RestrictedProblem } from './restricted-problem.js';
import type { Restriction } from './restriction.js';
import { type Surrogate, surrogateOf } from './surrogate.js';

export class Pricer {
  /** After `bestPlan`: the least value of a plan, as a bound if the item is exact and else as an estimate. */
  leastValue = 0;
  /** The surrogate's demand that served best at the last look. */
  likeliest: number;
  private sizer: LotSizer;
  /** Between thorough looks, which grow rarer while they find the same multiplier best. */
  private quickLooks = 0;
  private mostQuickLooks = 2;

  /** `isExact` says whether `bestPlan` is. Otherwise only `auto` can bound the item. */
  constructor(
    private readonly model: ItemModel,
    private readonly loadModel: LoadModel,
    private readonly costs: PlanCosts,
    private readonly pool: ColumnPool,
    private readonly workspace: Workspace,
    private readonly isExact: boolean,
  ) {
    this.sizer = new LotSizer(model, loadModel, workspace, surrogateOf(model.problem, costs.worstScenario));
    this.likeliest = this.surrogate.start;
  }

  get surrogate(): Surrogate {
    return this.sizer.surrogate;
  }

  get minLotSizes(): readonly number[] {
    return this.sizer.minLots;
  }

  /** From now on the item plans against these cumulative demands, each with the offset that makes its own plan's cost true. */
  calibrate(demands: readonly Float64Array[], noPrices: Float64Array, restriction: Restriction): void {
    const { costs, pool } = this;
    const surrogate = { multipliers: [...demands.keys()], demandAt: (at: number) => demands[at], start: 0 };
    const sizer = new LotSizer(this.model, this.loadModel, this.workspace, surrogate);
    const plans = demands.map((demand, at) => {
      sizer.setPrices(noPrices);
      sizer.solve(at, restriction);
      const { lots, isSetUp } = sizer.dp;
      const { cost } = costs.settle(pool.find(lots, isSetUp) ?? pool.add(0, true, lots, isSetUp));
      return { cost, offset: cost - costs.under(demand, lots, isSetUp) };
    });
    this.likeliest = plans.reduce((best, { cost }, at) => (cost < plans[best].cost ? at : best), 0);
    const offsets = plans.map(({ offset }) => offset);
    this.sizer = new LotSizer(this.model, this.loadModel, this.workspace, { ...surrogate, offsets });
  }

  /** The best plan found whose value at the prices is under `below`. A thorough look tries more multipliers. */
  bestPlan(prices: Float64Array, restriction: Restriction, below: number, mustBeThorough = false): Column | undefined {
    const { sizer, costs, pool } = this;
    sizer.setPrices(prices);
    if (costs.worstScenario) return this.certainPlan(prices, restriction, below);
    const { multipliers, offsets } = this.surrogate;
    let best: Column | undefined;
    let least = Infinity;
    let tried = 0;
    const startAt = this.likeliest;
    const isThorough = mustBeThorough || ++this.quickLooks > this.mostQuickLooks;
    for (const untried = [this.likeliest]; untried.length > 0; ) {
      const at = untried.pop() as number;
      if (at < 0 || at >= multipliers.length || tried & (1 << at)) continue;
      tried |= 1 << at;
      if (sizer.solve(at, restriction) === Infinity) break;
      const { lots, isSetUp } = sizer.dp;
      const known = pool.find(lots, isSetUp);
      const isSettled = known !== undefined && !known.isEstimate;
      const cost = isSettled ? known.cost : this.estimate(at, lots, isSetUp);
      const value = cost + sizer.dp.lotCost - costs.ofLots(lots, isSetUp);
      if (isThorough && value === least) untried.push(at - 1, at + 1);
      if (!(value < least)) continue;
      least = value;
      this.likeliest = at;
      // A calibrated estimate depends on the demand that it is made under, and the least is the best.
      if (known) known.cost = offsets ? Math.min(known.cost, cost) : cost;
      if (value < below) best = known ?? pool.add(cost, true, lots, isSetUp);
      if (isThorough) untried.push(at - 1, at + 1);
      else if (!offsets && !isSettled) untried.push(this.nearestMultiplier());
    }
    if (isThorough) {
      const { mostQuickLooks } = this.workspace.tuning;
      this.quickLooks = 0;
      this.mostQuickLooks = this.likeliest === startAt ? Math.min(2 * this.mostQuickLooks, mostQuickLooks) : 2;
    }
    this.leastValue = least;
    return least < below ? best : undefined;
  }

  /** The best real lots for the setups that `restriction` forces, by the linear program that is exact in the worst case. */
  bestLots(prices: Float64Array, restriction: Restriction): Float64Array | undefined {
    const restricted = this.pricedProblem(prices, restriction);
    if (!restricted || !justInTimePlan(restricted.problem)) return undefined;
    const { problem } = restricted;
    const setups = Int32Array.from(problem.capacity, (most) => (most > 0 ? 1 : 0));
    const { tolerance, workPerPeriod } = this.workspace.tuning.bestLots;
    const { production, cost } = this.workspace.withPlanner(problem, (planner) =>
      planner.fixedSetupLp(setups, Infinity, tolerance, workPerPeriod * setups.length),
    );
    const lots = cost < Infinity ? repairPlan(problem, production, setups) : undefined;
    return lots && restricted.slotLotsOf(lots);
  }

  /** A bound on the item's value at the prices. It is weak unless the item is exact: it takes a single scenario. */
  quickBound(prices: Float64Array, restriction: Restriction): number {
    const { sizer } = this;
    sizer.setPrices(prices);
    if (this.isExact) return sizer.solve(0, restriction);
    return sizer.bound(this.costs.worstScenario ?? this.model.problem.forecast, restriction);
  }

  /** No plan has less load, with each row's load times its weight. */
  leastLoad(weights: Float64Array, restriction: Restriction): number {
    return this.sizer.leastLoad(weights, restriction);
  }

  /** For the methods that face the adversary. A route that can make `ampleLot` stands for those that are dearer. */
  pricedProblem(prices: Float64Array, restriction: Restriction, ampleLot = Infinity): RestrictedProblem | undefined {
    this.sizer.setPrices(prices);
    return this.sizer.restricted(restriction, this.model.problem.linked ? 'period' : ampleLot);
  }

  private certainPlan(prices: Float64Array, restriction: Restriction, below: number): Column | undefined {
    const { sizer, pool } = this;
    this.leastValue = sizer.solve(0, restriction);
    if (!(this.leastValue < below)) return undefined;
    const { lots, isSetUp } = sizer.dp;
    const column =
      pool.find(lots, isSetUp) ?? pool.add(this.costs.under(sizer.demandAt(0), lots, isSetUp), false, lots, isSetUp);
    return column.valueAt(prices) < below ? column : undefined;
  }

  private estimate(at: number, lots: Float64Array, isSetUp: Uint8Array): number {
    const { costs, sizer } = this;
    const { offsets } = this.surrogate;
    return offsets ? costs.under(sizer.demandAt(at), lots, isSetUp) + offsets[at] : costs.estimate(lots, isSetUp);
  }

  private nearestMultiplier(): number {
    const { multipliers } = this.surrogate;
    const { multiplier } = this.workspace.envelope;
    let at = 0;
    while (at + 1 < multipliers.length && multiplier > (multipliers[at] + multipliers[at + 1]) / 2) at++;
    return at;
  }
}
