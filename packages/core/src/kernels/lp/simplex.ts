// The best supplies for fixed setups, against the scenarios added so far:
//
//     minimise z,  with z ≥ cost(supplies, D) for each scenario D,  and each lot within its limits
//
// A dual simplex method that keeps only the binding rows, and no column for a cost's pieces. A cycle's supply is either
// held at a kink of a binding row, or basic within one linear stretch; slopes are computed when needed. A step costs
// O(scenarios · periods + rows²).
import type { Stages } from '../stages.js';
import type { Cycles } from './cycles.js';
import { Inverse } from './inverse.js';
import { type Row, Rows } from './rows.js';
import type { Scenario } from './scenario-pool.js';

const LEAST_PIVOT = 1e-9;
/** Added to every reduced cost in the ratio test, so that of near ties the largest pivot wins. */
const DUAL_SLACK = 1e-12;
const MOST_ROWS = 1_500;

export class Simplex {
  /** Each cycle's supply. */
  readonly levels: Float64Array;
  readonly rows: Rows;
  private readonly inverse = new Inverse();
  /** The cycle in each column. Column 0 is z. */
  private readonly basic: number[] = [-1];
  /** For a basic cycle, the side of its level that its stretch lies on (1 or −1); for a held one, 0. */
  private readonly side: Int32Array;
  /** The step of the duals at which each held cycle starts to move, which way, and how fast that lowers the gain. */
  private readonly breakStep: Float64Array;
  private readonly breakRate: Float64Array;
  private readonly values: number[] = [];
  private z = 0;

  constructor(
    private readonly stages: Stages,
    private readonly cycles: Cycles,
    scenario: Scenario,
  ) {
    this.levels = Float64Array.from(cycles.least);
    this.rows = new Rows(stages, cycles, this.levels);
    this.side = new Int32Array(cycles.count);
    this.breakStep = new Float64Array(cycles.count);
    this.breakRate = new Float64Array(cycles.count);
    const { rows, levels } = this;
    const row = rows.add(scenario, 0, 0);
    this.inverse.grow([]);
    for (let cycle = 0; cycle < cycles.count; cycle++) {
      while (levels[cycle] < cycles.most[cycle] && rows.slope(row, cycle, 1) < 0) levels[cycle] = rows.kink(cycle, 1);
    }
  }

  /** A lower bound, up to rounding, that never falls. */
  get bound(): number {
    return this.z * this.rows.unit;
  }

  weightOf(row: number): number {
    return -this.inverse.at(row, 0);
  }

  /** One step towards the optimum of the present rows. Returns `stuck` where rounding or size allows no step. */
  step(): 'optimal' | 'moved' | 'stuck' {
    const { rows, levels, side, basic, inverse, values, stages } = this;
    rows.fillResiduals(this.z, values);
    const moves = inverse.solve(values);
    this.z += moves[0];
    let leaving = 0;
    let worst = stages.supplyTolerance;
    for (let column = 1; column < basic.length; column++) {
      const excess = this.move(basic[column], moves[column]);
      if (!(excess > worst)) continue;
      worst = excess;
      leaving = column;
    }
    stages.work += inverse.work >> 1;
    inverse.work = 0;
    if (leaving > 0) {
      const direction = -side[basic[leaving]];
      side[basic[leaving]] = 0;
      return this.pivot(leaving, direction, worst);
    }

    const { minLot, capacity } = stages.problem;
    let broken = 0;
    let sign = 0;
    for (let cycle = 1; cycle < levels.length; cycle++) {
      const t = this.cycles.start[cycle];
      const lot = levels[cycle] - levels[cycle - 1];
      const excess = Math.max(lot - capacity[t], minLot[t] - lot);
      if (excess <= worst) continue;
      worst = excess;
      broken = cycle;
      sign = lot > capacity[t] ? 1 : -1;
    }
    stages.work += levels.length;
    return broken > 0 ? this.enter(rows.add(undefined, broken, sign), worst) : 'optimal';
  }

  /** Adds a scenario that costs the present supplies `excess` more than the bound. */
  addScenario(scenario: Scenario, excess: number): 'moved' | 'stuck' {
    return this.enter(this.rows.add(scenario, 0, 0), excess / this.rows.unit);
  }

  /** Moves a basic cycle, but not out of its stretch. Returns how far it falls short. */
  private move(cycle: number, distance: number): number {
    if (distance === 0) return 0;
    const { levels, side } = this;
    const direction = distance > 0 ? 1 : -1;
    const isLeavingKink = side[cycle] === direction;
    const limit = this.rows.kink(cycle, direction, !isLeavingKink);
    const target = levels[cycle] + distance;
    const excess = direction * (target - limit);
    if (excess < 0 && target === levels[cycle]) return 0;
    levels[cycle] = excess < 0 ? target : limit;
    side[cycle] = -direction;
    return excess;
  }

  private enter(row: Row, excess: number): 'moved' | 'stuck' {
    const { rows, basic, values, side } = this;
    values[0] = row.scenario ? -1 : 0;
    for (let column = 1; column < basic.length; column++) {
      values[column] = rows.slope(row, basic[column], side[basic[column]]);
    }
    this.inverse.grow(values);
    basic.push(-1);
    return basic.length > MOST_ROWS ? 'stuck' : this.pivot(basic.length - 1, 1, excess);
  }

  /** Raises the duals until the variable in `column` is back within its limit, and brings in what stops them. */
  private pivot(column: number, direction: number, excess: number): 'moved' | 'stuck' {
    const { rows, inverse, levels, side, breakStep, breakRate, basic, values } = this;
    const { list } = rows;
    let rowStep = Infinity;
    let slackRow = -1;
    for (let index = 0; index < list.length; index++) {
      const row = list[index];
      row.weight = -inverse.at(index, 0);
      row.change = -direction * inverse.at(index, column);
      if (row.change >= -LEAST_PIVOT) continue;
      const step = (Math.max(row.weight, 0) + DUAL_SLACK) / -row.change;
      if (!(step < rowStep)) continue;
      rowStep = step;
      slackRow = index;
    }
    for (let cycle = 0; cycle < levels.length; cycle++) this.findBreak(cycle);

    let gain = excess;
    for (;;) {
      let first = -1;
      let firstStep = rowStep;
      for (let cycle = 0; cycle < levels.length; cycle++) {
        if (!(breakStep[cycle] < firstStep)) continue;
        firstStep = breakStep[cycle];
        first = cycle;
      }
      this.stages.work += levels.length;
      if (first < 0) break;
      const way = breakRate[first] < 0 ? 1 : -1;
      const kink = rows.kink(first, way);
      gain += breakRate[first] * (kink - levels[first]);
      if (!(gain > this.stages.supplyTolerance)) {
        side[first] = way;
        basic[column] = first;
        for (let index = 0; index < list.length; index++) values[index] = rows.slope(list[index], first, way);
        inverse.replaceColumn(column, values);
        return 'moved';
      }
      // The bound still rises with this cycle at its next kink, so no pivot is needed to take it there.
      levels[first] = kink;
      this.findBreak(first);
    }

    if (slackRow < 0) return 'stuck';
    for (let index = 0; index < list.length; index++) values[index] = index === slackRow ? -1 : 0;
    inverse.replaceColumn(column, values);
    inverse.shrink(slackRow, column);
    rows.remove(slackRow);
    basic[column] = basic[basic.length - 1];
    basic.pop();
    return 'moved';
  }

  private findBreak(cycle: number): void {
    const { rows, cycles, levels, breakStep, breakRate } = this;
    breakStep[cycle] = Infinity;
    if (this.side[cycle] !== 0) return;
    const { left, right, leftChange, rightChange } = rows.weighedSlopes(cycle);
    if (rightChange < -LEAST_PIVOT && levels[cycle] < cycles.most[cycle]) {
      breakStep[cycle] = (Math.max(right, 0) + DUAL_SLACK) / -rightChange;
      breakRate[cycle] = rightChange;
    }
    if (leftChange > LEAST_PIVOT && levels[cycle] > cycles.least[cycle]) {
      const step = (Math.max(-left, 0) + DUAL_SLACK) / leftChange;
      if (step >= breakStep[cycle]) return;
      breakStep[cycle] = step;
      breakRate[cycle] = leftChange;
    }
  }
}
