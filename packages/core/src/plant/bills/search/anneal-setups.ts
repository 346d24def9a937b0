// One run of the annealing on setups, with a linear program for the quantities.
import type { LinearProgram } from '../../../engine/bills.js';
import type { Engine } from '../../../engine/engine.js';
import type { Clock } from '../../../run/clock.js';
import { seededDraws } from '../../../run/random.js';
import { LinearModel } from '../exact/linear-model.js';
import { PlanState } from '../kernels/plan-state.js';
import { annealSetups } from '../kernels/setup-search.js';
import { firstPenalties } from './anneal.js';
import { type BillJob, type JobAnswer, NONE } from './job.js';
import { pace } from './pace.js';

const E = (globalThis as any).process.env;
/** The heat falls to this share of the first. */
const COOLING = Number(E.CO ?? 0.03);
/** Overload and overtime cost at most this many times the first penalties, at the start of a run and at its end. */
const PENALTY = { first: Number(E.P0 ?? 3), last: Number(E.P1 ?? 300), inTruth: 1e6 };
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

export async function annealWithProgram(job: BillJob, _engine: Engine, clock: Clock): Promise<JobAnswer> {
  const { network, lots } = job;
  const { periods, multiple } = network;
  const state = new PlanState(network, lots, new Float64Array(network.room.length));
  const model = new LinearModel(network, state.flow, job.cost < Infinity);
  const { lotColumn, lotUnit, overloadColumn, overtimeColumn, loadUnit } = model;
  for (const [row, column] of overloadColumn.entries()) {
    if (column >= 0) model.upper[column] = 2 + state.load[row] / loadUnit[row];
  }
  const program = programOf(model);
  const setupColumn = new Int32Array(lots.length).fill(-1);
  for (const { route, period, setup } of model.setups) setupColumn[route * periods + period] = setup;
  const least = lotUnit.map((unit, at) => (unit > 0 ? network.minLot[at] / unit : 0));
  let choices: Float64Array = lots.map((lot, at) => {
    const each = multiple[state.itemOf[Math.floor(at / periods)]];
    return lotColumn[at] < 0 ? 0 : each > 0 ? Math.round(lot / each) : Number(lot > 0);
  });
  const total = state.itemCost.reduce((sum, cost) => sum + Math.abs(cost), 0) || 1;
  const [costUnit, typical] = [total / program.cost.length, total / Math.max(model.setups.length, 1)];
  const draw = seededDraws(job.seed);
  const trueCost = program.cost.map((cost) => cost / costUnit + PERTURBATION * draw(0, 1));
  const penalties = firstPenalties(network, lots);
  const scales = Float64Array.from(state.itemOf, (_, route) => {
    const setup = network.setupCost[route * periods];
    return (setup > 0 ? Math.sqrt(setup * typical) : typical) / costUnit;
  });
  let [best, bestCost, basis]: [Float64Array, number, Int32Array] = [NONE, Infinity, new Int32Array(0)];
  let seed = 1000 * job.seed;
  for await (const { work, progress } of pace(job.work, START_WORK_PER_ROW * model.rows.length, clock)) {
    program.cost.set(trueCost);
    for (const [row, column] of overloadColumn.entries()) {
      if (column < 0) continue;
      const penalty = (penalties[row] * loadUnit[row]) / costUnit;
      const overtime = overtimeColumn[row] < 0 ? 0 : trueCost[overtimeColumn[row]];
      const gentle = penalty * PENALTY.first * (PENALTY.last / PENALTY.first) ** progress;
      trueCost[column] = overtime + PENALTY.inTruth * penalty;
      program.cost[column] = progress < 1 ? Math.min(overtime, gentle) + gentle : trueCost[column];
      if (overtime > gentle && progress < 1) program.cost[overtimeColumn[row]] = gentle;
    }
    const heat = scales.map((scale) => (progress < 1 ? scale * job.heat * COOLING ** progress : 0));
    const settings = { lotColumn, setupColumn, least, choices, basis, trueCost, heat, seed: seed++, work };
    const found = annealSetups(network, program, settings);
    ({ choices, basis } = found);
    if (found.bestCost < bestCost) ({ best, bestCost } = found);
    if (E.LOG > 1)
      console.log(
        '  ',
        progress.toFixed(2),
        (found.bestCost * costUnit + model.constant).toFixed(0),
        (globalThis as any).STAT,
      );
  }
  return [bestCost < Infinity ? model.lotsOf(best) : NONE, NONE, NONE];
}
