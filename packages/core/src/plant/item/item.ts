// An item as the plant's search sees it: its parts, and the ways from lots to a column that is priced exactly.
import { justInTimePlan } from '../../model/feasibility.js';
import { repairPlan } from '../../model/repair.js';
import { roundingAt } from '../../model/rules.js';
import type { RowUse } from '../cluster.js';
import type { Rows } from '../resource-rows.js';
import type { Workspace } from '../workspace.js';
import { type Column, heaviestOf, type Mix } from './column.js';
import { ColumnPool } from './column-pool.js';
import { type ItemModel, totalsOf } from './item-model.js';
import { LoadModel } from './load-model.js';
import { PlanCosts } from './plan-costs.js';
import { Pricer } from './pricer.js';
import { RestrictedProblem } from './restricted-problem.js';
import { FORBIDDEN, FORCED, FREE, Restriction } from './restriction.js';
import { demandsAround } from './safety-stock.js';

/** A lot of one multiple is the least in any case, so a minimum of that size is dropped. */
function withoutIdleMinimums(model: ItemModel): ItemModel {
  const { problem, slots } = model;
  const kept = (least: number): number => (least > 1.5 * problem.lotMultiple ? least : 0);
  return {
    ...model,
    problem: { ...problem, minLot: problem.minLot.map(kept) },
    slots: { ...slots, minLot: slots.minLot.map(kept) },
  };
}

function ownRules({ problem, slots }: ItemModel): Restriction {
  const { base, floor, ceiling, high } = problem;
  const size = base.reduce((most, own, t) => Math.max(most, Math.abs(own), floor[t], high[t]), 0);
  const sums = { least: floor.map((least, t) => least - base[t]), most: ceiling.map((most, t) => most - base[t]) };
  const free = Array.from(slots.capacity, () => FREE);
  return new Restriction(free, slots.capacity, sums, roundingAt(size, base.length));
}

export class Item {
  readonly model: ItemModel;
  readonly loadModel: LoadModel;
  readonly costs: PlanCosts;
  readonly pool: ColumnPool;
  readonly pricer: Pricer;
  /** Whether the pricer's plans are the best there are. Otherwise only `auto` can bound the item. */
  readonly isExact: boolean;
  /** The item's own rules. */
  readonly unrestricted: Restriction;
  /** Those, with no lot larger than its resources could hold. Absent if that leaves no plan. */
  readonly fitting: Restriction | undefined;
  /** Whether periods are so linked that the envelope misleads, until the item is calibrated. */
  needsCalibrating = false;
  /** It keeps every rule of the item's own. */
  private readonly firstPlan: Float64Array;

  /** The model must have a plan. */
  constructor(
    given: ItemModel,
    uses: readonly RowUse[],
    rows: Rows,
    private readonly workspace: Workspace,
  ) {
    const model = withoutIdleMinimums(given);
    this.model = model;
    this.unrestricted = ownRules(model);
    this.firstPlan = this.onCheapestRoutes(justInTimePlan(given.problem) as Float64Array);
    this.loadModel = new LoadModel(model, uses);
    this.costs = new PlanCosts(model, workspace, this.firstPlan);
    this.isExact = this.costs.worstScenario !== undefined && model.slots.minLot.every((least) => least === 0);
    const { keptColumns } = workspace.tuning;
    this.pool = new ColumnPool(this.loadModel, workspace, this.isExact ? keptColumns.exact : keptColumns.other);
    this.pricer = new Pricer(model, this.loadModel, this.costs, this.pool, workspace, this.isExact);
    const fitting = this.unrestricted.withCapacity(this.loadModel.largestLots(rows));
    const fits = this.firstPlan.every((lot, slot) => lot <= fitting.capacity[slot]) || this.hasPlanUnder(fitting);
    this.fitting = fits ? fitting : undefined;
  }

  lotsOf(column: Column): Float64Array {
    return column.addLotsTo(new Float64Array(this.firstPlan.length));
  }

  /** A good plan with the resources left out, priced exactly. It also learns how well the envelope serves. */
  planAlone(noPrices: Float64Array): Column {
    const { costs, pricer } = this;
    const best = pricer.bestPlan(noPrices, this.unrestricted, Infinity, true) ?? this.columnOf(this.firstPlan);
    const plan = this.withinJointCapacity(costs.settle(best), noPrices);
    const ceiling = plan.cost * (1 + this.workspace.tuning.misleadingEnvelope);
    const { linked, forecast, high } = this.model.problem;
    const last = forecast.length - 1;
    const isWide = high[last] - forecast[last] > (this.workspace.tuning.misleadingWidth * forecast[last]) / (last + 1);
    this.needsCalibrating = linked && !costs.worstScenario && (isWide || costs.envelope(this.lotsOf(plan)) > ceiling);
    return plan;
  }

  /** Fits the pricer's surrogate to the safety stock that a good plan keeps. */
  calibrate(plan: Column, noPrices: Float64Array): void {
    const totals = totalsOf(this.lotsOf(plan), this.model.routes);
    const demands = demandsAround(this.model.problem, totals, this.workspace.tuning.safetyShares);
    this.pricer.calibrate(demands, noPrices, this.unrestricted);
    this.needsCalibrating = false;
  }

  /** A plan that keeps every rule, priced exactly. It pays for the setups that `restriction` forces, too. */
  columnOf(lots: Float64Array, restriction = this.unrestricted): Column {
    const isSetUp = Uint8Array.from(lots, (lot, slot) => (lot > 0 || restriction.setups[slot] === FORCED ? 1 : 0));
    return this.costs.settle(this.pool.find(lots, isSetUp) ?? this.pool.add(0, true, lots, isSetUp));
  }

  /** The plan nearest to a mix, priced exactly and with no idle setup. */
  planOf(mix: Mix): Column {
    const { column } = mix[0];
    if (mix.length === 1 && !column.lots.includes(0)) return this.costs.settle(column);
    const lots = new Float64Array(this.firstPlan.length);
    for (const { column, weight } of mix) column.addLotsTo(lots, weight);
    return this.columnOf(this.repaired(lots) ?? this.lotsOf(heaviestOf(mix)));
  }

  /** The search holds the joint capacity of the routes as a row, so a column may pass it. This plan does not. */
  withinJointCapacity(plan: Column, prices: Float64Array): Column {
    const { jointCapacity, routes } = this.model;
    if (!jointCapacity) return plan;
    const lots = this.lotsOf(plan);
    const totals = totalsOf(lots, routes);
    if (totals.every((total, t) => total <= jointCapacity[t] * (1 + 1e-9))) return plan;
    const capped = this.onCheapestRoutes(totals.map((total, t) => Math.min(total || Infinity, jointCapacity[t])));
    const oneRoute = this.unrestricted.withSetups(Array.from(capped, (lot) => (lot > 0 ? FREE : FORBIDDEN)));
    const best = this.pricer.bestPlan(prices, oneRoute, Infinity, true);
    return best ? this.costs.settle(best) : this.columnOf(this.firstPlan);
  }

  /** Puts each period's sum on the one route that makes it cheapest. */
  private onCheapestRoutes(totals: Float64Array): Float64Array {
    const { routes, slots } = this.model;
    if (routes === 1) return totals;
    const lots = new Float64Array(slots.capacity.length);
    for (const [t, total] of totals.entries()) {
      let [best, least] = [-1, Infinity];
      for (let slot = t * routes; slot < (t + 1) * routes; slot++) {
        if (slots.capacity[slot] === 0 || slots.minLot[slot] > total * (1 + 1e-9)) continue;
        const cost = slots.setupCost[slot] + slots.unitCost[slot] * Math.min(total, slots.capacity[slot]);
        if (cost < least) [best, least] = [slot, cost];
      }
      if (best >= 0) lots[best] = Math.min(total, slots.capacity[best]);
    }
    return lots;
  }

  private hasPlanUnder(restriction: Restriction): boolean {
    const restricted = RestrictedProblem.of(this.model, restriction, this.model.slots);
    return restricted !== undefined && justInTimePlan(restricted.problem) !== undefined;
  }

  /** The nearest lots that keep the item's rules. With several routes, no slot is added. */
  repaired(lots: Float64Array): Float64Array | undefined {
    const { model } = this;
    if (model.routes === 1) return repairPlan(model.problem, lots, lots);
    const used = this.unrestricted.withSetups(Array.from(lots, (lot) => (lot > 0 ? FREE : FORBIDDEN)));
    const restricted = RestrictedProblem.of(model, used, model.slots);
    if (!restricted) return undefined;
    const steps = restricted.lotsFrom(lots);
    const repaired = repairPlan(restricted.problem, steps, steps);
    return repaired && restricted.slotLotsOf(repaired);
  }
}
