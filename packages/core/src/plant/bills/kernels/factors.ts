// A simplex basis as LU factors, with an eta column for each pivot since. Dropping the last etas undoes their pivots.

const DROPPED = 1e-13;
const LEAST_PIVOT = 1e-9;
/** A pivot may be this share of its column's largest entry, if that keeps the factors sparse. */
const PIVOT_SHARE = 0.1;

/** A sparse matrix by column, or by row. */
export interface Sparse {
  first: Int32Array;
  index: Int32Array;
  value: Float64Array;
}

/** Columns that each have a pivot, with their other entries. */
class Columns {
  count = 0;
  readonly pivotRow: number[] = [];
  readonly pivot: number[] = [];
  readonly first: number[] = [0];
  index = new Int32Array(1024);
  value = new Float64Array(1024);
  size = 0;

  keep(count: number): void {
    this.count = count;
    this.size = this.first[count];
  }

  add(row: number, value: number): void {
    if (this.size === this.index.length) {
      const [index, values] = [new Int32Array(2 * this.size), new Float64Array(2 * this.size)];
      index.set(this.index);
      values.set(this.value);
      [this.index, this.value] = [index, values];
    }
    this.index[this.size] = row;
    this.value[this.size++] = value;
  }

  close(pivotRow: number, pivot: number): void {
    this.pivotRow[this.count] = pivotRow;
    this.pivot[this.count++] = pivot;
    this.first[this.count] = this.size;
  }

  eliminate(k: number, x: Float64Array): void {
    const row = this.pivotRow[k];
    if (x[row] === 0) return;
    const { index, value } = this;
    const share = Math.abs(x[row]) < DROPPED ? 0 : x[row] / this.pivot[k];
    x[row] = share;
    for (let at = this.first[k], end = this.first[k + 1]; at < end; at++) x[index[at]] -= share * value[at];
  }

  eliminateTransposed(k: number, x: Float64Array): void {
    const { index, value } = this;
    let sum = x[this.pivotRow[k]];
    for (let at = this.first[k], end = this.first[k + 1]; at < end; at++) sum -= value[at] * x[index[at]];
    x[this.pivotRow[k]] = sum / this.pivot[k];
  }
}

export class Factors {
  work = 0;
  readonly etas = new Columns();
  private readonly lower = new Columns();
  private readonly upper = new Columns();
  private readonly dense: Float64Array;

  constructor(
    private readonly columns: Sparse,
    private readonly rows: Sparse,
  ) {
    this.dense = new Float64Array(rows.first.length - 1);
  }

  /** Factors these columns, and puts each at its pivot's row. A row that finds no pivot gets −1. */
  factor(basic: Int32Array): void {
    const { columns, rows, dense } = this;
    for (const each of [this.lower, this.upper, this.etas]) each.keep(0);
    const rowCount = new Int32Array(basic.length);
    const columnCount = new Int32Array(columns.first.length - 1);
    const given = basic.slice();
    for (const column of given) {
      columnCount[column] = columns.first[column + 1] - columns.first[column];
      for (let at = columns.first[column]; at < columns.first[column + 1]; at++) rowCount[columns.index[at]]++;
    }
    basic.fill(-1);
    const place = (column: number, row: number, firstLower: number): number => {
      const filled: number[] = [];
      for (let at = columns.first[column]; at < columns.first[column + 1]; at++) {
        dense[columns.index[at]] = columns.value[at];
        filled.push(columns.index[at]);
        rowCount[columns.index[at]]--;
      }
      columnCount[column] = 0;
      return this.pivotOn(column, row, filled, firstLower, basic, rowCount);
    };
    const singles = Array.from(given).filter((column) => columnCount[column] === 1);
    for (const column of singles) {
      const row = columnCount[column] === 1 ? place(column, -1, Infinity) : -1;
      for (let at = rows.first[row]; row >= 0 && at < rows.first[row + 1]; at++) {
        if (columnCount[rows.index[at]] > 0 && --columnCount[rows.index[at]] === 1) singles.push(rows.index[at]);
      }
    }
    const singleRows = [...basic.keys()].filter((row) => basic[row] < 0 && rowCount[row] === 1);
    for (const row of singleRows) {
      if (basic[row] >= 0 || rowCount[row] !== 1) continue;
      let at = rows.first[row];
      while (columnCount[rows.index[at]] === 0) at++;
      const column = rows.index[at];
      place(column, row, Infinity);
      for (at = columns.first[column]; at < columns.first[column + 1]; at++) {
        if (rowCount[columns.index[at]] === 1) singleRows.push(columns.index[at]);
      }
    }
    const firstLower = this.lower.count;
    const left = Array.from(given).filter((column) => columnCount[column] > 0);
    for (const column of left.sort((a, b) => columnCount[a] - columnCount[b] || a - b)) place(column, -1, firstLower);
    this.work += 60 * basic.length + 10 * (this.lower.size + this.upper.size) + left.length ** 2;
  }

  /** x becomes B⁻¹x. */
  solve(x: Float64Array): void {
    const { lower, upper, etas } = this;
    for (let k = 0; k < lower.count; k++) lower.eliminate(k, x);
    for (let k = upper.count - 1; k >= 0; k--) upper.eliminate(k, x);
    for (let k = 0; k < etas.count; k++) etas.eliminate(k, x);
    this.work += 1.5 * x.length + (lower.size + upper.size + etas.size) / 2;
  }

  /** x becomes B⁻ᵀx. */
  solveTransposed(x: Float64Array): void {
    const { lower, upper, etas } = this;
    for (let k = etas.count - 1; k >= 0; k--) etas.eliminateTransposed(k, x);
    for (let k = 0; k < upper.count; k++) upper.eliminateTransposed(k, x);
    for (let k = lower.count - 1; k >= 0; k--) lower.eliminateTransposed(k, x);
    this.work += 2 * x.length + lower.size + upper.size + etas.size;
  }

  /** `column` is B⁻¹ times the column that enters at `row`. */
  update(row: number, column: Float64Array): void {
    for (let at = 0; at < column.length; at++) {
      if (at !== row && Math.abs(column[at]) > DROPPED) this.etas.add(at, column[at]);
    }
    this.etas.close(row, column[row]);
  }

  /** The column is in `dense` at the rows `filled`. With no `given` row, the sparsest of the large entries is taken. */
  private pivotOn(
    column: number,
    given: number,
    filled: number[],
    from: number,
    basic: Int32Array,
    counts: Int32Array,
  ) {
    const { dense, lower, upper } = this;
    for (let k = from; k < lower.count; k++) {
      if (dense[lower.pivotRow[k]] === 0) continue;
      for (let at = lower.first[k]; at < lower.first[k + 1]; at++) {
        if (dense[lower.index[at]] === 0) filled.push(lower.index[at]);
      }
      lower.eliminate(k, dense);
    }
    let [row, largest] = [given, 0];
    for (const at of filled) if (basic[at] < 0) largest = Math.max(largest, Math.abs(dense[at]));
    for (const at of given < 0 ? filled : []) {
      const isLarge = basic[at] < 0 && Math.abs(dense[at]) >= Math.max(PIVOT_SHARE * largest, LEAST_PIVOT);
      if (isLarge && (row < 0 || counts[at] < counts[row])) row = at;
    }
    const pivot = dense[row];
    for (const at of filled) {
      if (row >= 0 && at !== row && Math.abs(dense[at]) > DROPPED) {
        if (basic[at] < 0) lower.add(at, dense[at] / pivot);
        else upper.add(at, dense[at]);
      }
      dense[at] = 0;
    }
    if (row < 0) return row;
    if (lower.size > lower.first[lower.count]) lower.close(row, 1);
    if (pivot !== 1 || upper.size > upper.first[upper.count]) upper.close(row, pivot);
    basic[row] = column;
    return row;
  }
}
