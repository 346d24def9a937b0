// One item of a plain master, with the few of its plans that the simplex method has at hand.
import type { Column } from '../../item/column.js';
import { WORK } from '../../tuning.js';
import type { Workspace } from '../../workspace.js';
import type { Member } from '../program.js';
import type { Group } from './simplex.js';

export class PlainMember implements Group {
  columns: Column[] = [];
  /** The one plan that it may take, if it is held to one. */
  pinned: Column | undefined;
  /** How many looks in a row have found it no better plan, and how many rounds it now sits out for that. */
  misses = 0;
  rest = 0;
  /** The columns of the item's pool that it admits, as of this many made. */
  private pool: Column[] = [];
  private pooled = -1;

  constructor(
    readonly shared: Member,
    public key: Column,
    /** The master's. */
    private readonly prices: Float64Array,
    private readonly workspace: Workspace,
  ) {}

  admits(column: Column): boolean {
    return this.pinned ? column === this.pinned : this.shared.restriction.admits(column);
  }

  add(column: Column | undefined): boolean {
    if (!column || this.columns.includes(column)) return false;
    if (this.columns.length >= 2 * this.workspace.tuning.workingColumns) this.thin(this.columns);
    this.columns.push(column);
    return true;
  }

  /** Starts afresh from the columns that it admits in the item's pool. */
  gather(): void {
    this.pooled = -1;
    this.thin(this.pinned ? [this.pinned] : this.admitted());
  }

  /** The pool's best column at the prices, if its value is under `below`. */
  bestInPool(prices: Float64Array, below: number): Column | undefined {
    let best: Column | undefined;
    let least = below;
    for (const column of this.admitted()) {
      const value = column.valueAt(prices);
      if (value >= least) continue;
      best = column;
      least = value;
    }
    this.workspace.work += WORK.scannedColumn * this.pool.length;
    return best;
  }

  private admitted(): Column[] {
    const { item, restriction } = this.shared;
    if (this.pooled !== item.pool.made) this.pool = item.pool.columns.filter((column) => restriction.admits(column));
    this.pooled = item.pool.made;
    return this.pool;
  }

  /** Every pivot looks at every column, so only the likeliest are at hand. */
  private thin(columns: readonly Column[]): void {
    const { key, prices } = this;
    if (columns.length <= this.workspace.tuning.workingColumns) this.columns = columns.slice();
    else {
      const values = columns.map((column) => column.valueAt(prices));
      const limit = values.toSorted((a, b) => a - b)[this.workspace.tuning.workingColumns - 1];
      this.columns = columns.filter((_, at) => values[at] <= limit);
    }
    if (!this.columns.includes(key) && this.admits(key)) this.columns.push(key);
  }
}
