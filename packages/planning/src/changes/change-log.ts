import type { KeptOrder, PlannedOrders } from '@lotwise/io/project';
import {
  type Cell,
  columnsOf,
  type Entry,
  ordersOfOutcome,
  outcomesOf,
  robustPlanOf,
  type Sheet,
} from '@lotwise/io/write';
import { labelsOf } from '../catalogue/catalogue.js';
import { type OrderChange, orderChanges } from './order-changes.js';

const orderCells = (order?: KeptOrder): Cell[] => [order?.[0] ?? null, order?.[1] || null, order?.[2] ?? null];

/** Gathers a run's orders as its reports come, and sets them beside the previous plan's. */
export class ChangeLog {
  readonly now: PlannedOrders;
  private count = 0;
  private found?: OrderChange[];

  constructor(
    readonly previous: PlannedOrders,
    periods: string[],
    private readonly items: readonly string[],
  ) {
    this.now = { periods, plans: [], unplanned: [] };
  }

  add(entry: Entry): void {
    this.found = undefined;
    for (const outcome of outcomesOf(entry)) {
      const { instance, inPlant, shared } = outcome;
      const item = this.items[this.count++];
      if (inPlant?.role) continue;
      if (!instance || !robustPlanOf(outcome) || shared?.status === 'overloaded') {
        this.now.unplanned.push(item);
        continue;
      }
      const labels = labelsOf(instance);
      const hasRoutes = shared?.plan?.routes !== undefined;
      const orders = ordersOfOutcome(outcome).map(({ releaseIndex, due, quantity, route }): KeptOrder => {
        const order: KeptOrder = [labels[releaseIndex], String(due ?? ''), quantity];
        return hasRoutes && route ? [order[0], order[1], quantity, route.name] : order;
      });
      this.now.plans.push({ item, orders });
    }
  }

  /** The soonest first. */
  changes(): OrderChange[] {
    // A run that was cut short says nothing of the items that it never reached.
    const unplanned = [...this.now.unplanned, ...this.items.slice(this.count)];
    this.found ??= orderChanges(this.previous, { ...this.now, unplanned });
    return this.found;
  }

  /** Its rows are made when they are read, so it may be handed to a writer before the reports come. */
  sheet(): Sheet {
    const rows = (): Cell[][] =>
      this.changes().map(({ item, kind, before, after }) => [
        item,
        kind === 'past' ? 'release date passed' : kind,
        ...orderCells(after),
        ...orderCells(before),
        after?.[3] ?? null,
        before?.[3] ?? null,
      ]);
    const columns = [
      ...columnsOf('text', 'item', 'change', 'release', 'due'),
      ...columnsOf('quantity', 'quantity'),
      ...columnsOf('text', 'release before', 'due before'),
      ...columnsOf('quantity', 'quantity before'),
      ...columnsOf('text', 'route', 'route before'),
    ];
    return { name: 'changes', columns, rows: { [Symbol.iterator]: () => rows().values() } };
  }
}
