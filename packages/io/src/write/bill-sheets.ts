// The sheets of a plant that has a bill: each item's MRP record, where it is used, and what each of its orders is for.
import { mrpRecordOf } from './mrp-record.js';
import type { PlannedOrder } from './orders.js';
import type { Outcome } from './outcome.js';
import { type Cell, columnsOf, type Sheet } from './sheet.js';
import { sum } from './sum.js';
import type { Slot } from './timeline.js';

export interface BillEntry {
  name: string;
  outcome: Outcome;
  slots: Slot[];
  orders: PlannedOrder[];
}

/** Less than this share of an order is the rounding of its pegs. */
const ROUNDING = 1e-9;

const descriptionOf = ({ outcome }: BillEntry): Cell => outcome.instance?.details?.description ?? null;
const levelOf = ({ outcome }: BillEntry): number => outcome.inPlant?.level ?? 0;

function* recordRows(entries: readonly BillEntry[], periods: number): Generator<Cell[]> {
  for (const entry of entries) {
    const { leadTime = 0, initialInventory = 0 } = entry.outcome.instance ?? {};
    for (const { heading, kind, values } of mrpRecordOf(entry.outcome) ?? []) {
      const cells = new Array<Cell>(periods).fill(null);
      for (const [t, value] of values.entries()) if (value || kind === 'stock') cells[entry.slots[t].position] = value;
      const onHand = kind === 'stock' ? initialInventory : null;
      yield [entry.name, heading, descriptionOf(entry), levelOf(entry), leadTime, onHand, ...cells];
    }
  }
}

function* usedRows(entries: readonly BillEntry[]): Generator<Cell[]> {
  for (const entry of entries) {
    for (const { name, quantity, route = null } of entry.outcome.inPlant?.usedIn ?? []) {
      yield [entry.name, descriptionOf(entry), levelOf(entry), name, quantity, route];
    }
  }
}

/** The part of a component's order that no parent's lot of the horizon draws. */
export function unpegged({ quantity, pegging = [] }: Pick<PlannedOrder, 'quantity' | 'pegging'>): number {
  const left = quantity - sum(pegging.map((peg) => peg.quantity));
  return left > ROUNDING * quantity ? left : 0;
}

function* peggingRows(entries: readonly BillEntry[]): Generator<Cell[]> {
  for (const { name, orders } of entries) {
    for (const order of orders) {
      if (!order.pegging) continue;
      const own = [name, order.release, order.due, order.quantity];
      for (const peg of order.pegging) yield [...own, peg.item, peg.release, peg.quantity, peg.route ?? null];
      if (unpegged(order) > 0) yield [...own, '(stock or spares)', null, unpegged(order), null];
    }
  }
}

/** `periods` are those of the whole run, in order. */
export function billSheets(given: readonly BillEntry[], periods: readonly Slot[]): Sheet[] {
  if (given.length === 0) return [];
  const entries = given.toSorted((a, b) => levelOf(a) - levelOf(b));
  const recordColumns = [
    ...columnsOf('text', 'item', 'row', 'description'),
    ...columnsOf('quantity', 'level', 'lead time', 'on hand'),
    ...columnsOf('stock', ...periods.map(({ label }) => String(label))),
  ];
  const usedColumns = [
    ...columnsOf('text', 'component', 'description'),
    ...columnsOf('quantity', 'level'),
    ...columnsOf('text', 'used in'),
    ...columnsOf('ratio', 'quantity in each'),
    ...columnsOf('text', 'only on route'),
  ];
  const peggingColumns = [
    ...columnsOf('text', 'component', 'release', 'due'),
    ...columnsOf('quantity', 'quantity'),
    ...columnsOf('text', 'for', 'whose lot starts'),
    ...columnsOf('quantity', 'and draws'),
    ...columnsOf('text', 'on route'),
  ];
  return [
    { name: 'mrp', columns: recordColumns, rows: recordRows(entries, periods.length), frozenColumns: 2 },
    { name: 'where used', columns: usedColumns, rows: usedRows(entries) },
    { name: 'pegging', columns: peggingColumns, rows: peggingRows(entries) },
  ];
}
