// What an item's plans cost: exactly, by the adversary, or as a quick estimate. Lots are by slot, and every cost
// includes the forecast's revenue.
import { WORK } from '../tuning.js';
import type { Workspace } from '../workspace.js';
import type { Column } from './column.js';
import { type ItemModel, totalsOf } from './item-model.js';

export class PlanCosts {
  /** The one scenario that is every plan's worst, if there is one. */
  readonly worstScenario: Float64Array | undefined;
  /** How far the envelope has lain above the worst case, lately. */
  overshoot = 0;

  /** `anyPlan` keeps every rule. */
  constructor(
    private readonly model: ItemModel,
    private readonly workspace: Workspace,
    anyPlan: Float64Array,
  ) {
    const { high, low, floor, forecast } = model.problem;
    if (high.every((most, t) => most === low[t])) this.worstScenario = forecast;
    else if (high.every((most, t) => floor[t] >= most)) this.worstScenario = this.worstCase(anyPlan, 1e-10).scenario;
  }

  worstCase(
    lots: Float64Array,
    tolerance = this.workspace.adversaryTolerance,
  ): { cost: number; scenario: Float64Array } {
    const { problem, routes } = this.model;
    const worst = this.workspace.withPlanner(problem, (planner) =>
      planner.worstCase(totalsOf(lots, routes), tolerance),
    );
    return routes === 1 ? worst : { cost: worst.cost + this.ofLots(lots, lots), scenario: worst.scenario };
  }

  /** Replaces a column's estimate by its worst case. */
  settle(column: Column): Column {
    if (!column.isEstimate) return column;
    const { setupCost } = this.model.slots;
    const lots = column.addLotsTo(new Float64Array(setupCost.length));
    const cost = this.worstScenario ? this.under(this.worstScenario, lots, lots) : this.worstCase(lots).cost;
    if (!this.worstScenario) {
      this.overshoot += (this.envelope(lots) - cost - this.overshoot) * this.workspace.tuning.overshootWeight;
    }
    column.cost = column.setups.reduce((sum, slot) => (lots[slot] > 0 ? sum : sum + setupCost[slot]), cost);
    column.isEstimate = false;
    return column;
  }

  /** Of setups and units. */
  ofLots(lots: Float64Array, isSetUp: ArrayLike<number>): number {
    const { setupCost, unitCost } = this.model.slots;
    let cost = 0;
    for (let slot = 0; slot < lots.length; slot++) {
      if (isSetUp[slot] > 0) cost += setupCost[slot] + unitCost[slot] * lots[slot];
    }
    return cost;
  }

  /** The cost under one cumulative demand. */
  under(demand: Float64Array, lots: Float64Array, isSetUp: ArrayLike<number>): number {
    const { problem, routes } = this.model;
    const { base, holdingCost, backorderCost, forecast, price } = problem;
    const last = demand.length - 1;
    let cost = this.ofLots(lots, isSetUp);
    let sum = 0;
    for (let t = 0, slot = 0; t <= last; t++) {
      for (let route = 0; route < routes; route++) sum += lots[slot++];
      const stock = base[t] + sum - demand[t];
      cost += stock * (stock > 0 ? holdingCost[t] : -backorderCost[t]);
    }
    return cost + price * (forecast[last] - Math.min(base[last] + sum, demand[last]));
  }

  /** A ceiling on the worst case, which leaves its multiplier in the workspace's envelope. */
  envelope(lots: Float64Array): number {
    const { workspace, model } = this;
    workspace.work += WORK.envelope * workspace.periods;
    return this.ofLots(lots, lots) + workspace.envelope.cost(model.problem, lots, model.routes);
  }

  estimate(lots: Float64Array, isSetUp: ArrayLike<number>): number {
    const idleSetups = this.ofLots(lots, isSetUp) - this.ofLots(lots, lots);
    return idleSetups + this.envelope(lots) - this.overshoot;
  }
}
