import { MAX_PERIODS } from '@lotwise/core';
import { ordersOfOutcome, type PlannedOrder } from './orders.js';
import { isUnfinishedPlan, type Outcome, UNFINISHED } from './outcome.js';
import { carriedHeadings, detailOf } from './paperwork-sheets.js';
import { type Cell, columnsOf, type Sheet } from './sheet.js';
import { type Slot, Timeline } from './timeline.js';

export interface ScheduledItem {
  /** Its place among the items, from 0. */
  index: number;
  name: string;
  plant?: string;
  slots: Slot[];
  orders: PlannedOrder[];
  details?: Record<string, string>;
  isUnfinished: boolean;
}

/** A column that only some runs have. */
type Extra = [heading: string, cellOf: (item: ScheduledItem, order: PlannedOrder) => Cell];

const ofDetail = (heading: string): Extra => [heading, ({ details }) => detailOf(details, heading)];

/** Every item's orders, to be listed by release or laid out by period. They are the user's own, where there are such. */
export class Schedule {
  private readonly timeline = new Timeline();
  /** Those that stand for a supplier or a family are counted, and not listed. */
  private readonly items: ScheduledItem[] = [];
  private added = 0;

  /** An item with no plan has an empty row in the grid, as has each of a plant that does not fit. */
  add(outcome: Outcome, name: string, plant?: string): ScheduledItem {
    const { instance, inPlant } = outcome;
    const item = {
      index: this.added++,
      name,
      plant,
      slots: instance ? this.timeline.add(instance) : [],
      orders: ordersOfOutcome(outcome),
      details: instance?.details,
      isUnfinished: isUnfinishedPlan(outcome),
    };
    if (!inPlant?.role) this.items.push(item);
    return item;
  }

  get periods(): Slot[] {
    return this.timeline.slots();
  }

  get hasOrders(): boolean {
    return this.items.some(({ orders }) => orders.length > 0);
  }

  /** In order of release, and within a period as the items came. */
  *byRelease(): Generator<[ScheduledItem, PlannedOrder]> {
    const periods = this.timeline.slots().map((): [ScheduledItem, PlannedOrder][] => []);
    for (const item of this.items) {
      for (const order of item.orders) periods[item.slots[order.releaseIndex].position].push([item, order]);
    }
    for (const released of periods) yield* released;
  }

  ordersSheet(): Sheet {
    const columns = [
      ...columnsOf('text', 'item', 'release', 'due'),
      ...columnsOf('quantity', 'quantity'),
      ...columnsOf('money', 'cost'),
    ];
    const extras = this.extras();
    function* rows(orders: Iterable<[ScheduledItem, PlannedOrder]>): Generator<Cell[]> {
      for (const [item, order] of orders) {
        const row: Cell[] = [item.name, order.release, order.due, order.quantity, order.cost];
        for (const [, cellOf] of extras) row.push(cellOf(item, order));
        yield row;
      }
    }
    return {
      name: 'orders',
      columns: [...columns, ...columnsOf('text', ...extras.map(([heading]) => heading))],
      rows: rows(this.byRelease()),
    };
  }

  private extras(): Extra[] {
    const { items } = this;
    const possible: Extra[] = [
      ['route', (_, { route }) => route?.name ?? null],
      ['supplier', (_, { supplier }) => supplier ?? null],
      ...['description', 'unit'].map(ofDetail),
      ['note', ({ isUnfinished }) => (isUnfinished ? UNFINISHED : null)],
      ...carriedHeadings(items).map(ofDetail),
    ];
    const ofPlant: Extra = ['plant', ({ plant = null }) => plant];
    return [
      ...(new Set(items.map(({ plant }) => plant)).size > 1 ? [ofPlant] : []),
      ...possible.filter(([, cellOf]) =>
        items.some((item) => item.orders.some((order) => cellOf(item, order) !== null)),
      ),
    ];
  }

  /** Lots by period of release. Where the items' labels are too many for a sheet, periods are counted instead. */
  gridSheet(): Sheet {
    const all = this.timeline.slots();
    const isLabelled = all.length <= MAX_PERIODS;
    const longest = this.items.reduce((most, { slots }) => Math.max(most, slots.length), 0);
    const headings = isLabelled ? all.map(({ label }) => label) : Array.from({ length: longest }, (_, t) => t + 1);
    const hasNotes = this.items.some(({ isUnfinished }) => isUnfinished);
    function* rows(items: ScheduledItem[]): Generator<Cell[]> {
      for (const { name, slots, orders, isUnfinished } of items) {
        const lots: Cell[] = headings.map(() => null);
        for (const { releaseIndex: t, quantity } of orders) {
          const at = isLabelled ? slots[t].position : t;
          lots[at] = Number(lots[at]) + quantity;
        }
        yield hasNotes ? [name, ...lots, isUnfinished ? UNFINISHED : null] : [name, ...lots];
      }
    }
    const columns = [...columnsOf('text', 'item'), ...columnsOf('lot', ...headings.map(String))];
    return {
      name: 'grid',
      columns: [...columns, ...(hasNotes ? columnsOf('text', 'note') : [])],
      rows: rows(this.items),
    };
  }
}
