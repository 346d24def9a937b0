// One run of the annealing on setups, with a linear program for the quantities.
import type { LinearProgram } from '../../../engine/bills.js';
import type { Engine } from '../../../engine/engine.js';
import type { Clock } from '../../../run/clock.js';
import { seededDraws } from '../../../run/random.js';
import { LinearModel } from '../exact/linear-model.js';
import { kernelsOf } from '../kernels/index.js';
import { PlanState } from '../kernels/plan-state.js';
import { firstPenalties } from './anneal.js';
import { type BillJob, type JobAnswer, NONE } from './job.js';
import { pace } from './pace.js';

/** A run starts with every setup made and overload cheap, or else from the best plan. `rise` is of the penalties' logarithm over a run. */
const STARTS = {
  afresh: { heat: 0.7, cooling: 0.05, penalty: 3, rise: 5, fall: 3 },
  fromBest: { heat: 0.4, cooling: 0.1, penalty: 10, rise: 20, fall: 10 },
};
/** A setup that costs nothing is annealed at this share of the plan's cost for each setup. */
const FREE_SETUP_SHARE = 0.12;
/** In truth, overload costs this many times the first penalty. */
const TRUE_PENALTY = 1e6;
/** New penalties cost many pivots, so they wait for this many trials, or for this share of the run. */
const PENALTIES_EVERY = { trials: 150, progress: 0.08 };
/** Costs that tie make the simplex method stall, so each is changed by up to this share of the mean. */
const PERTURBATION = 1e-7;
const START_WORK_PER_ROW = 2000;

function programOf({ cost, lower, upper, rows }: LinearModel): LinearProgram {
  const firstEntry = new Int32Array(cost.length + 1);
  for (const { terms } of rows) for (const [column] of terms) firstEntry[column + 1]++;
  for (let column = 0; column < cost.length; column++) firstEntry[column + 1] += firstEntry[column];
  const next = firstEntry.slice();
  const [row, value] = [new Int32Array(next[cost.length]), new Float64Array(next[cost.length])];
  for (const [at, { terms }] of rows.entries()) {
    for (const [column, each] of terms) [row[next[column]], value[next[column]++]] = [at, each];
  }
  const leastSum = ({ terms }: LinearModel['rows'][number]): number =>
    terms.reduce((sum, [column, each]) => sum + Math.min(each * lower[column], each * upper[column]), 0);
  return {
    cost: Float64Array.from(cost),
    lower: Float64Array.from([
      ...lower,
      ...rows.map((each) => Math.max(each.lower, Math.min(leastSum(each), each.upper))),
    ]),
    upper: Float64Array.from([...upper, ...rows.map((each) => each.upper)]),
    firstEntry,
    row,
    value,
  };
}

/** The prices of overload and overtime that the search sees. They rise where it pays less than the true cost, and else fall. */
class SoftCapacity {
  private readonly rows: number[];

  constructor(
    private readonly model: LinearModel,
    private readonly periods: number,
    private readonly penalties: Float64Array,
    private readonly trueCost: Float64Array,
  ) {
    this.rows = [...penalties.keys()].filter((row) => model.overloadColumn[row] >= 0);
    for (const row of this.rows) {
      trueCost[model.overloadColumn[row]] = (trueCost[model.overtimeColumn[row]] ?? 0) + TRUE_PENALTY * penalties[row];
    }
  }

  get costs(): Float64Array {
    const { model, penalties, trueCost } = this;
    const costs = trueCost.slice();
    for (const row of this.rows) {
      const [overload, overtime] = [model.overloadColumn[row], model.overtimeColumn[row]];
      if (overtime >= 0) costs[overtime] = Math.min(trueCost[overtime], penalties[row]);
      costs[overload] = Math.min((costs[overtime] ?? 0) + penalties[row], trueCost[overload]);
    }
    return costs;
  }

  /** A row that is underpaid rises, and so does its whole resource, since overload moves from period to period. */
  adapt(values: Float64Array, rise: number, fall: number): void {
    const { model, periods, costs, trueCost } = this;
    const isUnderpaid = (column: number): boolean => values[column] > 1e-9 && costs[column] < trueCost[column];
    const rows = new Set(
      this.rows.filter((row) => isUnderpaid(model.overloadColumn[row]) || isUnderpaid(model.overtimeColumn[row])),
    );
    const resources = new Set([...rows].map((row) => Math.floor(row / periods)));
    for (const row of this.rows) {
      this.penalties[row] *= Math.exp(
        rows.has(row) ? 2 * rise : resources.has(Math.floor(row / periods)) ? rise : -fall,
      );
    }
  }
}

export async function annealWithProgram(job: BillJob, engine: Engine, clock: Clock): Promise<JobAnswer> {
  const { network, lots } = job;
  const { periods, multiple } = network;
  const isAfresh = network.room.length > 0 && (job.seed + job.round) % 2 === 1;
  const start = STARTS[isAfresh ? 'afresh' : 'fromBest'];
  const state = new PlanState(network, lots, new Float64Array(network.room.length));
  const model = new LinearModel(network, state.flow, job.cost < Infinity);
  const { lotColumn, lotUnit, overloadColumn, loadUnit } = model;
  for (const [row, column] of overloadColumn.entries()) {
    if (column >= 0) model.upper[column] = 2 + state.load[row] / loadUnit[row];
  }
  const program = programOf(model);
  const setupColumn = new Int32Array(lots.length).fill(-1);
  for (const { route, period, setup } of model.setups) setupColumn[route * periods + period] = setup;
  const least = lotUnit.map((unit, at) => (unit > 0 ? network.minLot[at] / unit : 0));
  let choices: Float64Array = lots.map((lot, at) => {
    const each = multiple[state.itemOf[Math.floor(at / periods)]];
    return lotColumn[at] < 0 ? 0 : each > 0 ? Math.round(lot / each) : Number(lot > 0 || (isAfresh && least[at] === 0));
  });

  const total = state.itemCost.reduce((sum, cost) => sum + Math.abs(cost), 0) || 1;
  const [costUnit, typical] = [total / program.cost.length, total / Math.max(model.setups.length, 1)];
  const draw = seededDraws(job.seed);
  const trueCost = program.cost.map((cost) => cost / costUnit + PERTURBATION * draw(0, 1));
  const penalties = firstPenalties(network, lots).map((each, row) => (start.penalty * each * loadUnit[row]) / costUnit);
  const capacity = new SoftCapacity(model, periods, penalties, trueCost);
  const scales = Float64Array.from(state.itemOf, (_, route) => {
    const setup = network.setupCost[route * periods];
    return (setup > 0 ? setup ** 0.75 * typical ** 0.25 : FREE_SETUP_SHARE * typical) / costUnit;
  });

  let [best, bestCost, basis]: [Float64Array, number, Int32Array] = [NONE, Infinity, new Int32Array(0)];
  let [seed, trials, adaptedAt] = [1000 * job.seed, 0, 0];
  for await (const { work, progress } of pace(job.work, START_WORK_PER_ROW * model.rows.length, clock)) {
    program.cost = progress < 1 ? capacity.costs : trueCost;
    const heat = scales.map((scale) => (progress < 1 ? scale * start.heat * start.cooling ** progress : 0));
    const settings = { lotColumn, setupColumn, least, choices, basis, trueCost, heat, seed: seed++, work };
    const found = kernelsOf(engine).annealSetups(network, program, settings);
    ({ choices, basis } = found);
    if (found.bestCost < bestCost) ({ best, bestCost } = found);
    const span = progress - adaptedAt;
    trials += found.trials;
    if (trials < PENALTIES_EVERY.trials && span < PENALTIES_EVERY.progress) continue;
    capacity.adapt(found.values, span * start.rise, span * start.fall);
    [trials, adaptedAt] = [0, progress];
  }
  return [bestCost < Infinity ? model.lotsOf(best) : NONE, NONE, NONE];
}
