// An item's best plan against one demand, at prices on the rows. The level program nearly always serves. Where its plan
// breaks a largest lot, the single item's exact program takes over.
import { justInTimePlan } from '../../model/feasibility.js';
import { repairPlan } from '../../model/repair.js';
import { WORK } from '../tuning.js';
import type { Workspace } from '../workspace.js';
import type { ItemModel } from './item-model.js';
import { type LevelDp, type LevelTable, levelTable } from './level-dp.js';
import type { LoadModel } from './load-model.js';
import { RestrictedProblem } from './restricted-problem.js';
import { FORCED, type Restriction, type SumLimits } from './restriction.js';
import type { Grouping } from './route-steps.js';
import type { Surrogate } from './surrogate.js';

export class LotSizer {
  /** The sizes of minimum lot that the levels allow for. */
  readonly minLots: number[];
  /** Holds the priced costs, and the last plan. Items with as many routes share it. */
  readonly dp: LevelDp;
  private readonly tables = new WeakMap<SumLimits, LevelTable[]>();
  private readonly demands: Float64Array[] = [];

  /** Plans are made against the surrogate's demands. */
  constructor(
    private readonly model: ItemModel,
    private readonly loadModel: LoadModel,
    private readonly workspace: Workspace,
    readonly surrogate: Surrogate,
  ) {
    const sizes = [...new Set(model.slots.minLot)].filter((least) => least > 0);
    this.minLots = sizes.slice(0, workspace.tuning.mostMinLotSizes + model.routes - 1);
    this.dp = workspace.levelDp(model.routes);
  }

  demandAt(at: number): Float64Array {
    this.demands[at] ??= this.surrogate.demandAt(at);
    return this.demands[at];
  }

  setPrices(prices: Float64Array): void {
    const { dp } = this;
    const { setupCost, unitCost } = this.model.slots;
    for (let slot = 0; slot < setupCost.length; slot++) {
      dp.setupCost[slot] = setupCost[slot];
      dp.unitCost[slot] = unitCost[slot];
    }
    this.loadModel.addPrices(prices, dp.setupCost, dp.unitCost);
  }

  /** At the prices last set. */
  restricted(restriction: Restriction, grouping?: Grouping): RestrictedProblem | undefined {
    return RestrictedProblem.of(this.model, restriction, this.dp, grouping);
  }

  /** Leaves the best plan under one of the demands in `dp`, and returns its value, or Infinity. */
  solve(at: number, restriction: Restriction): number {
    const { dp, workspace } = this;
    const { problem, slots } = this.model;
    if (workspace.periods > workspace.tuning.mostLevelPeriods || restriction.minLot)
      return this.solveExactly(this.demandAt(at), restriction);
    // Minimum lots multiply the levels, and often do not bind.
    let table = this.tableOf(at, restriction, false);
    let value = dp.solve(problem, table, restriction);
    if (value === Infinity) return value;
    if (this.minLots.length > 0 && !dp.keeps(slots.minLot)) {
      table = this.tableOf(at, restriction, true);
      value = dp.solve(problem, table, restriction, slots.minLot);
    }
    if (value === Infinity || !dp.keepsWithin(restriction)) return this.solveExactly(this.demandAt(at), restriction);
    return value + this.lostRevenue(table);
  }

  /** No plan has a lower value under this demand. It may leave out the smallest and the largest lots. */
  bound(demand: Float64Array, restriction: Restriction): number {
    const { workspace } = this;
    const { problem } = this.model;
    if (workspace.periods > workspace.tuning.mostLevelPeriods) return this.solveExactly(demand, restriction);
    const table = levelTable(problem, demand, restriction.sums, [], restriction.tolerance);
    return this.dp.solve(problem, table, restriction) + this.lostRevenue(table);
  }

  /** No plan has less load, with each row's load times its weight. */
  leastLoad(weights: Float64Array, restriction: Restriction): number {
    const { dp, model } = this;
    const none = new Float64Array(this.workspace.periods);
    const problem = { ...model.problem, holdingCost: none, backorderCost: none, price: 0 };
    this.loadModel.addPrices(weights, dp.setupCost.fill(0), dp.unitCost.fill(0));
    const restricted = RestrictedProblem.of({ ...model, problem }, restriction, dp);
    if (!restricted) return Infinity;
    return restricted.forcedCost + (this.leastCost(restricted, problem.forecast)?.cost ?? 0);
  }

  private tableOf(at: number, { sums, tolerance }: Restriction, withMinLots: boolean): LevelTable {
    const { workspace } = this;
    let tables = this.tables.get(sums);
    if (!tables) {
      tables = [];
      this.tables.set(sums, tables);
    }
    const key = 2 * at + (withMinLots ? 1 : 0);
    if (!tables[key]) {
      tables[key] = levelTable(this.model.problem, this.demandAt(at), sums, withMinLots ? this.minLots : [], tolerance);
      workspace.work += WORK.tableLevel * tables[key].levels.length;
    }
    workspace.work += WORK.dpCall + WORK.dpState * this.dp.lots.length * tables[key].levels.length;
    return tables[key];
  }

  /** The forecast's revenue less that of the table's demand. */
  private lostRevenue({ bends }: LevelTable): number {
    const { price, forecast, base } = this.model.problem;
    const last = bends.length - 1;
    return price * (forecast[last] - base[last] - bends[last]);
  }

  /** Nothing if the clock has stopped the program. */
  private leastCost(
    restricted: RestrictedProblem,
    demand: Float64Array,
  ): { cost: number; production: Float64Array } | undefined {
    const mixture = { weights: Float64Array.of(1), scenarios: restricted.demandOf(demand) };
    const solved = this.workspace.withPlanner(restricted.problem, (planner) => planner.lotSizingDp(mixture));
    return solved && solved.cost < Infinity ? solved : undefined;
  }

  private solveExactly(demand: Float64Array, restriction: Restriction): number {
    const { dp } = this;
    const restricted = this.restricted(restriction);
    const fallback = restricted && justInTimePlan(restricted.problem);
    if (!restricted || !fallback) return Infinity;
    const solved = this.leastCost(restricted, demand);
    const best = solved && repairPlan(restricted.problem, solved.production, solved.production);
    const lots = restricted.slotLotsOf(best ?? fallback) as Float64Array;
    for (let slot = 0; slot < lots.length; slot++) {
      dp.lots[slot] = lots[slot];
      dp.isSetUp[slot] = lots[slot] > 0 || restriction.setups[slot] === FORCED ? 1 : 0;
    }
    return restricted.forcedCost + (solved?.cost ?? 0);
  }
}
