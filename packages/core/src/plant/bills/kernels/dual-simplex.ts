// The dual simplex method with steepest edge and bound flipping (Koberstein 2005), for trying out changes of bounds.
// Every variable is boxed, so any basis can be made dual feasible. The objective only rises, so a change that is too
// dear is given up early, and then undone.
import type { LinearProgram } from '../../../engine/bills.js';
import { Factors, type Sparse } from './factors.js';

const FEASIBLE = 1e-11;
const DUAL_SLACK = 1e-9;
const LEAST_PIVOT = 1e-8;
/** The basis is factored again after this many pivots: between trials, and within one. */
const PIVOTS = { between: 24, within: 120 };

function transposed({ first, index, value }: Sparse, count: number): Sparse {
  const rows = { first: new Int32Array(count + 1), index: index.slice(), value: value.slice() };
  for (const row of index) rows.first[row + 1]++;
  for (let row = 0; row < count; row++) rows.first[row + 1] += rows.first[row];
  const next = rows.first.slice();
  for (let column = 0; column + 1 < first.length; column++) {
    for (let at = first[column]; at < first[column + 1]; at++) {
      rows.index[next[index[at]]] = column;
      rows.value[next[index[at]]++] = value[at];
    }
  }
  return rows;
}

/** A row's slack is minus its sum, so that its column is a unit vector. */
function withSlacks({ firstEntry, row, value, cost }: LinearProgram, count: number): Sparse {
  const slacks = Array.from({ length: count }, (_, at) => at);
  return {
    first: Int32Array.from([...firstEntry, ...slacks.map((at) => firstEntry[cost.length] + at + 1)]),
    index: Int32Array.from([...row, ...slacks]),
    value: Float64Array.from([...value, ...slacks.map(() => 1)]),
  };
}

export class DualSimplex {
  readonly x: Float64Array;
  readonly basic: Int32Array;
  objective = 0;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly cost: Float64Array;
  /** Reduced costs, and the steepest-edge weight of each basic variable, which is 0 for the others. */
  private readonly reduced: Float64Array;
  private readonly weight: Float64Array;
  /** All of the above that a trial changes, in one list, and as it was before the trial. */
  private readonly state: Float64Array;
  private readonly saved: { state: Float64Array; basic: Int32Array; objective: number; etas: number };
  private readonly columns: Sparse;
  private readonly rows: Sparse;
  private readonly factors: Factors;
  /** What the nonbasic variables' moves have added to each row, and the basic ones have yet to make up for. */
  private readonly shift: Float64Array;
  private readonly inverseRow: Float64Array;
  private readonly entering: Float64Array;
  private readonly pivotRow: Float64Array;
  private readonly inPivotRow: number[] = [];

  constructor(program: LinearProgram, basis: Int32Array) {
    const [size, first] = [program.lower.length, program.cost.length];
    const count = size - first;
    this.state = new Float64Array(5 * size);
    const lists = [0, 1, 2, 3, 4].map((k) => this.state.subarray(k * size, (k + 1) * size));
    [this.x, this.lower, this.upper, this.reduced, this.weight] = lists;
    for (let j = 0; j < size; j++) {
      this.lower[j] = j < first ? program.lower[j] : -program.upper[j];
      this.upper[j] = j < first ? program.upper[j] : -program.lower[j];
    }
    [this.cost, this.pivotRow] = [new Float64Array(size), new Float64Array(size)];
    this.cost.set(program.cost);
    this.basic = basis.length === count ? basis.slice() : Int32Array.from({ length: count }, (_, row) => first + row);
    this.saved = { state: this.state.slice(), basic: this.basic.slice(), objective: 0, etas: -1 };
    this.columns = withSlacks(program, count);
    this.rows = transposed(this.columns, count);
    this.factors = new Factors(this.columns, this.rows);
    [this.shift, this.inverseRow, this.entering] = [0, 1, 2].map(() => new Float64Array(count));
    for (const column of this.basic) this.weight[column] = 1;
    this.x.set(this.lower);
    this.refactor();
  }

  get work(): number {
    return this.factors.work;
  }

  /** By how much `limit` would change the objective before any pivot. */
  changeFrom(column: number, lower: number, upper: number): number {
    const reduced = this.reduced[column];
    this.factors.work += 30;
    return this.weight[column] > 0 ? 0 : reduced * ((reduced < 0 ? upper : lower) - this.x[column]);
  }

  limit(column: number, lower: number, upper: number): void {
    this.lower[column] = lower;
    this.upper[column] = upper;
    if (this.weight[column] === 0) this.moveTo(column, this.reduced[column] < 0 ? upper : lower);
  }

  /** Makes the present state the one that `restore` returns to. */
  save(): void {
    if (this.factors.etas.count > PIVOTS.between) this.refactor();
    this.saved.state.set(this.state);
    this.saved.basic.set(this.basic);
    this.saved.objective = this.objective;
    this.saved.etas = this.factors.etas.count;
    this.factors.work += this.x.length;
  }

  restore(): void {
    this.state.set(this.saved.state);
    this.basic.set(this.saved.basic);
    this.objective = this.saved.objective;
    this.shift.fill(0);
    this.factors.work += this.x.length;
    if (this.saved.etas >= 0) {
      this.factors.etas.keep(this.saved.etas);
      return;
    }
    this.refactor();
    this.save();
  }

  /** Returns whether it reached an optimum under `cutoff`, before the work came to `mostWork`. */
  solve(cutoff: number, mostWork: number): boolean {
    while (this.objective < cutoff && this.work < mostWork) {
      if (this.factors.etas.count > PIVOTS.within) this.refactor();
      this.settle();
      const row = this.leavingRow();
      if (row < 0) return true;
      if (!this.pivot(row, cutoff)) return false;
    }
    return false;
  }

  /** Works the solution out afresh from the basis. */
  refactor(): void {
    const { basic, weight, reduced, cost, columns, x, inverseRow: duals } = this;
    const before = basic.slice();
    this.factors.factor(basic);
    this.saved.etas = -1;
    if (basic.includes(-1)) {
      // The basis was singular, so slacks take the places that are left.
      for (const column of before) weight[column] = 0;
      for (let row = 0; row < basic.length; row++) {
        if (basic[row] < 0) basic[row] = x.length - basic.length + row;
        weight[basic[row]] = 1;
      }
      this.factors.factor(basic);
    }
    for (let row = 0; row < basic.length; row++) duals[row] = cost[basic[row]];
    this.factors.solveTransposed(duals);
    this.shift.fill(0);
    this.objective = 0;
    for (let j = 0; j < x.length; j++) {
      let sum = cost[j];
      for (let at = columns.first[j]; at < columns.first[j + 1]; at++)
        sum -= columns.value[at] * duals[columns.index[at]];
      const isAtUpper = Math.abs(sum) > DUAL_SLACK ? sum < 0 : x[j] === this.upper[j];
      reduced[j] = weight[j] > 0 ? 0 : sum;
      x[j] = 0;
      if (weight[j] === 0) this.moveTo(j, isAtUpper ? this.upper[j] : this.lower[j]);
    }
    this.factors.work += 6 * columns.index.length;
    this.settle();
  }

  private moveTo(column: number, value: number): void {
    const { first, index, value: entries } = this.columns;
    const step = value - this.x[column];
    if (step === 0) return;
    this.x[column] = value;
    this.objective += this.reduced[column] * step;
    for (let at = first[column]; at < first[column + 1]; at++) this.shift[index[at]] += entries[at] * step;
  }

  private settle(): void {
    const { shift, basic, x } = this;
    if (shift.every((each) => each === 0)) return;
    this.factors.solve(shift);
    for (let row = 0; row < shift.length; row++) x[basic[row]] -= shift[row];
    shift.fill(0);
  }

  private leavingRow(): number {
    const { basic, x, lower, upper, weight } = this;
    let best = -1;
    for (let row = 0, steepest = 0; row < basic.length; row++) {
      const j = basic[row];
      const miss = Math.max(lower[j] - x[j], x[j] - upper[j]);
      if (miss <= FEASIBLE || miss * miss <= steepest * weight[j]) continue;
      best = row;
      steepest = (miss * miss) / weight[j];
    }
    this.factors.work += 4 * basic.length;
    return best;
  }

  /** Fills `pivotRow` with the row of the tableau, times `sign`. */
  private setPivotRow(row: number, sign: number): void {
    const { inverseRow, pivotRow, inPivotRow, rows, weight } = this;
    for (const j of inPivotRow) pivotRow[j] = 0;
    inPivotRow.length = 0;
    inverseRow.fill(0)[row] = 1;
    this.factors.solveTransposed(inverseRow);
    for (let i = 0; i < inverseRow.length; i++) {
      if (Math.abs(inverseRow[i]) < 1e-13) continue;
      for (let at = rows.first[i]; at < rows.first[i + 1]; at++) {
        const j = rows.index[at];
        if (weight[j] > 0) continue;
        if (pivotRow[j] === 0) inPivotRow.push(j);
        pivotRow[j] = pivotRow[j] + sign * inverseRow[i] * rows.value[at] || 1e-300;
      }
    }
    this.factors.work += 20 * inPivotRow.length;
  }

  /** Flips the variables that the dual step passes, and returns the one that enters, or −1 if the row cannot be met. */
  private enteringColumn(miss: number, cutoff: number): number {
    const { pivotRow, reduced, lower, upper, x } = this;
    const candidates = this.inPivotRow.filter(
      (j) => upper[j] > lower[j] && (x[j] === lower[j] ? pivotRow[j] : -pivotRow[j]) > LEAST_PIVOT,
    );
    const flipped: number[] = [];
    for (let slope = miss, passed = 0, reached = this.objective; candidates.length > 0; ) {
      let [limit, best] = [Infinity, -1];
      for (const j of candidates)
        limit = Math.min(limit, reduced[j] / pivotRow[j] + DUAL_SLACK / Math.abs(pivotRow[j]));
      for (let k = 0; k < candidates.length; k++) {
        const j = candidates[k];
        const isLarger = best < 0 || Math.abs(pivotRow[j]) > Math.abs(pivotRow[candidates[best]]);
        if (isLarger && reduced[j] / pivotRow[j] <= limit) best = k;
      }
      this.factors.work += 5 * candidates.length;
      const j = candidates[best];
      reached += slope * (reduced[j] / pivotRow[j] - passed);
      if (!(reached < cutoff)) return -1;
      passed = reduced[j] / pivotRow[j];
      slope -= Math.abs(pivotRow[j]) * (upper[j] - lower[j]);
      if (slope <= FEASIBLE) {
        for (const each of flipped) this.moveTo(each, x[each] === lower[each] ? upper[each] : lower[each]);
        return j;
      }
      flipped.push(j);
      candidates[best] = candidates[candidates.length - 1];
      candidates.pop();
    }
    return -1;
  }

  private pivot(row: number, cutoff: number): boolean {
    const { basic, x, reduced, weight, pivotRow, inverseRow, entering, columns } = this;
    const leaving = basic[row];
    const sign = x[leaving] > this.upper[leaving] ? 1 : -1;
    const bound = sign > 0 ? this.upper[leaving] : this.lower[leaving];
    this.setPivotRow(row, sign);
    const column = this.enteringColumn(sign * (x[leaving] - bound), cutoff);
    if (column < 0) return false;
    this.settle();
    entering.fill(0);
    for (let at = columns.first[column]; at < columns.first[column + 1]; at++)
      entering[columns.index[at]] = columns.value[at];
    this.factors.solve(entering);
    const pivot = entering[row];
    if (Math.abs(pivot - sign * pivotRow[column]) > 1e-6 * Math.abs(pivot)) return false;
    let norm = 0;
    for (let i = 0; i < inverseRow.length; i++) norm += inverseRow[i] * inverseRow[i];
    this.factors.solve(inverseRow);
    const step = (x[leaving] - bound) / pivot;
    for (let i = 0; i < basic.length; i++) {
      if (entering[i] === 0) continue;
      const share = entering[i] / pivot;
      x[basic[i]] -= step * entering[i];
      weight[basic[i]] = Math.max(weight[basic[i]] + share * (share * norm - 2 * inverseRow[i]), 1e-4);
    }
    this.objective += reduced[column] * step;
    const dualStep = reduced[column] / pivotRow[column];
    for (const j of this.inPivotRow) reduced[j] -= dualStep * pivotRow[j];
    x[column] += step;
    x[leaving] = bound;
    reduced[column] = weight[leaving] = 0;
    reduced[leaving] = -sign * dualStep;
    weight[column] = Math.max(norm / (pivot * pivot), 1e-4);
    basic[row] = column;
    this.factors.update(row, entering);
    this.factors.work += 4 * basic.length;
    return true;
  }
}
