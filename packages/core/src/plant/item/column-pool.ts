// The plans that an item has had, less those long unused. Equal plans are one column.
import { WORK } from '../tuning.js';
import type { Workspace } from '../workspace.js';
import { Column } from './column.js';
import type { LoadModel } from './load-model.js';

export class ColumnPool {
  columns: Column[] = [];
  /** How many it has had in all. */
  made = 0;

  /** The pool is cut to `kept` columns when it has twice as many. */
  constructor(
    private readonly loadModel: LoadModel,
    private readonly workspace: Workspace,
    readonly kept: number,
  ) {}

  find(lots: Float64Array, isSetUp: ArrayLike<number>): Column | undefined {
    const fingerprint = fingerprintOf(lots, isSetUp);
    for (const column of this.columns) {
      if (column.fingerprint !== fingerprint) continue;
      if (column.setups.every((slot, at) => isSetUp[slot] && column.lots[at] === lots[slot])) return column;
    }
    return undefined;
  }

  add(cost: number, isEstimate: boolean, lots: Float64Array, isSetUp: ArrayLike<number>): Column {
    const setups: number[] = [];
    const made: number[] = [];
    for (let slot = 0; slot < lots.length; slot++) {
      if (!isSetUp[slot]) continue;
      setups.push(slot);
      made.push(lots[slot]);
    }
    const { rows, loads } = this.loadModel.loadsOf(setups, made);
    const column = new Column(cost, isEstimate, setups, made, rows, loads, fingerprintOf(lots, isSetUp));
    column.lastUse = this.workspace.work;
    this.workspace.work += WORK.column;
    if (this.columns.length >= 2 * this.kept) {
      this.columns = this.columns.sort((a, b) => b.lastUse - a.lastUse).slice(0, this.kept);
    }
    this.columns.push(column);
    this.made++;
    return column;
  }
}

function fingerprintOf(lots: Float64Array, isSetUp: ArrayLike<number>): number {
  let print = 0;
  for (let slot = 0; slot < lots.length; slot++) if (isSetUp[slot]) print += (lots[slot] + Math.PI) / (slot + Math.E);
  return print;
}
