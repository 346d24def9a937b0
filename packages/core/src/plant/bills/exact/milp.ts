// A small cluster as one MILP on HiGHS. Each item's worst case is the dearest of a list of scenarios, to which the
// adversary adds until the bounds meet.

import type { Highs } from 'highs';
import { Milp } from '../../../benders/milp.js';
import type { BillNetwork } from '../../../engine/bills.js';
import { forecastRevenue, type Problem } from '../../../model/problem.js';
import type { Clock } from '../../../run/clock.js';
import { PlanState } from '../kernels/plan-state.js';
import { type Adversary, isCertain } from '../model/supply.js';
import { addNetwork } from './integer-model.js';
import { LinearModel, type Terms } from './linear-model.js';
import { hasWideMagnitudes } from './magnitudes.js';

const MOST_ROUNDS = 60;
const MOST_REFINEMENTS = 40;
const TOLERANCE = 1e-8;

export interface MilpJob {
  network: BillNetwork;
  /** For each item, its demand and the costs of its stock. */
  stocks: Problem[];
  /** The best plan so far, and its cost with no firm lot's, or Infinity. */
  lots: Float64Array;
  cost: number;
  gap: number;
  nodes: number;
}

/** No plan is cheaper than `bound`, which is Infinity if there is no plan. */
export interface MilpAnswer {
  lots?: Float64Array;
  bound: number;
}

class ScenarioMaster {
  readonly model: LinearModel;
  readonly milp: Milp;
  /** Costs are counted in this, so that they are near 1,000 in all. */
  readonly costUnit: number;
  private readonly integers: number[];
  private readonly worst = new Map<number, number>();
  private readonly stageColumns = new Map<string, number>();

  constructor(
    highs: Highs,
    private readonly job: MilpJob,
    private readonly adversary: Adversary,
  ) {
    const { network, stocks } = job;
    const state = new PlanState(network, job.lots, new Float64Array(network.room.length));
    this.model = new LinearModel(network, state.flow, true, (item) => !isCertain(stocks[item]));
    const scale = job.cost < Infinity ? job.cost : state.itemCost.reduce((sum, each) => sum + Math.abs(each), 0);
    this.costUnit = scale / 1000 || 1;
    this.milp = new Milp(highs);
    this.integers = addNetwork(this.milp, this.model, network, this.costUnit);
    for (const item of this.model.freeColumns.keys()) {
      this.worst.set(item, this.milp.column(1, 0, Infinity));
      this.addScenario(item, stocks[item].forecast);
      this.addScenario(item, adversary.worstCase(stocks[item], state.netSupply(item).slice()).scenario);
    }
  }

  /** Adds the worst scenarios of a solution. Returns by how much its cost was too low. */
  addWorstCases(values: Float64Array): number {
    let missed = 0;
    for (const [item, columns] of this.model.freeColumns) {
      const free = Float64Array.from(columns, (column) => values[column] * this.model.flow[item]);
      const { cost, scenario } = this.adversary.worstCase(this.job.stocks[item], free);
      const low = cost - values[this.worst.get(item) as number] * this.costUnit;
      if (low <= TOLERANCE * this.costUnit) continue;
      this.addScenario(item, scenario);
      missed += low;
    }
    return missed;
  }

  /** Fixes the setups and whole lots at these values, or frees them again. */
  fix(values?: Float64Array): void {
    for (const column of this.integers) {
      const value = values && Math.round(values[column]);
      this.milp.limit(column, value ?? 0, value ?? this.model.upper[column]);
    }
  }

  private addScenario(item: number, scenario: Float64Array): void {
    const stock = this.job.stocks[item];
    const stages = Array.from(scenario, (demand, t): Terms[number] => [this.stageColumn(item, t, demand), -1]);
    this.milp.row([[this.worst.get(item) as number, 1], ...stages], forecastRevenue(stock) / this.costUnit);
  }

  /** The cost of period `t` under this demand to date. Scenarios that agree in a period share its column. */
  private stageColumn(item: number, t: number, demand: number): number {
    const key = `${item} ${t} ${demand}`;
    const known = this.stageColumns.get(key);
    if (known !== undefined) return known;
    const { holdingCost, backorderCost, price } = this.job.stocks[item];
    const revenue = t === holdingCost.length - 1 ? price : 0;
    const [free, flow] = [(this.model.freeColumns.get(item) as number[])[t], this.model.flow[item] / this.costUnit];
    const stage = this.milp.column(0, -Infinity, Infinity);
    const scaled = demand / this.costUnit;
    this.milp.row(
      [
        [stage, 1],
        [free, -holdingCost[t] * flow],
      ],
      -(holdingCost[t] + revenue) * scaled,
    );
    this.milp.row(
      [
        [stage, 1],
        [free, (backorderCost[t] + revenue) * flow],
      ],
      backorderCost[t] * scaled,
    );
    this.stageColumns.set(key, stage);
    return stage;
  }
}

export async function solveAsMilp(highs: Highs, job: MilpJob, adversary: Adversary, clock: Clock): Promise<MilpAnswer> {
  const master = new ScenarioMaster(highs, job, adversary);
  const { milp, costUnit } = master;
  const isTrusted = !hasWideMagnitudes(
    job.network,
    job.stocks.map(({ forecast }) => forecast),
    master.model.flow,
    1000 * costUnit,
  );
  const answer: MilpAnswer = { bound: 0 };
  let best = job.cost;
  try {
    for (let round = 0, nodes = job.nodes; round < MOST_ROUNDS && nodes > 0 && !clock.stopReason; round++) {
      const enough = (best * (1 - 0.9 * job.gap)) / costUnit;
      const found = milp.minimise({ gap: job.gap / 2, nodes, tolerance: TOLERANCE, enough }, clock);
      // With a plan in hand, only rounding can make the program infeasible.
      if (found.isInfeasible) return best < Infinity || !isTrusted ? answer : { bound: Infinity };
      if (isTrusted) answer.bound = Math.max(answer.bound, found.bound * costUnit);
      nodes -= found.nodes;
      if (!found.values || found.bound >= enough) break;
      let missed = master.addWorstCases(found.values);
      const isSettled = missed === 0;
      master.fix(found.values);
      for (let step = 0; step < MOST_REFINEMENTS && (step === 0 || missed > (job.gap * best) / 20); step++) {
        const fixed = milp.minimise({ gap: 0, nodes: 1, tolerance: TOLERANCE / 10, enough: Infinity }, clock);
        if (!fixed.values) break;
        missed = master.addWorstCases(fixed.values);
        const cost = fixed.bound * costUnit + missed;
        if (cost < best) [best, answer.lots] = [cost, master.model.lotsOf(fixed.values)];
      }
      master.fix();
      if (isSettled || answer.bound >= best * (1 - 0.9 * job.gap)) break;
      await clock.yieldIfDue();
    }
    return answer;
  } finally {
    milp.dispose();
  }
}
