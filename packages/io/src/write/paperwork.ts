// Groups a run's orders by supplier and by machine, with their dates, packs and values.
import type { Instance } from '@lotwise/core';
import { isoDate, labelOf, spanOf, unitAmong } from '@lotwise/core/internal';
import { isInBill } from './mrp-record.js';
import { ordersOfOutcome, type PlannedOrder } from './orders.js';
import { isUnfinishedPlan, type Outcome } from './outcome.js';
import type { Paper, PaperLine, SupplierPaper } from './papers.js';
import { valueIn } from './period-columns.js';
import { sum } from './sum.js';

function firstDayOf(period: string | number | null, unit: string | undefined): string | undefined {
  const span = period === null ? undefined : spanOf(labelOf(period, unit));
  return span && isoDate(span[0]);
}

function linesOf(
  outcome: Outcome,
  instance: Instance,
  orders: PlannedOrder[],
  item: string,
  index: number,
): PaperLine[] {
  const { details = {}, lotMultiple, periods = [] } = instance;
  const [unit, isUnfinished] = [unitAmong(periods), isUnfinishedPlan(outcome)];
  return orders.map(({ release, releaseIndex, due, quantity, unitPrice, route, isFirm }) => ({
    ...{ index, item, details, release, releaseIndex, due, quantity, unitPrice, isFirm, isUnfinished },
    releaseDate: firstDayOf(release, unit),
    dueDate: firstDayOf(due, unit),
    packSize: lotMultiple === 1 ? undefined : lotMultiple,
    route: route?.name,
    family: route?.family,
  }));
}

/** A family's changeover comes before its items, so that a period reads in an order in which it can be run. */
function inWorkingOrder(a: PaperLine, b: PaperLine): number {
  const family = (a.family ?? '').localeCompare(b.family ?? '', 'en');
  return a.releaseIndex - b.releaseIndex || family || (a.index ?? -1) - (b.index ?? -1);
}

function paperIn<Kind extends Paper>(papers: Map<string | undefined, Kind>, blank: Kind): Kind {
  if (!papers.has(blank.name)) papers.set(blank.name, blank);
  return papers.get(blank.name) as Kind;
}

function sorted<Kind extends Paper>(papers: Map<string | undefined, Kind>): Kind[] {
  const byName = (a: Paper, b: Paper): number =>
    a.name === undefined || b.name === undefined
      ? Number(a.name === undefined) - Number(b.name === undefined)
      : a.name.localeCompare(b.name, 'en', { numeric: true });
  for (const { lines } of papers.values()) lines.sort(inWorkingOrder);
  return [...papers.values()].filter(({ lines }) => lines.length > 0).sort(byName);
}

/** Gathers a run's purchase orders and work orders. An item with no supplier, machine or bill has neither. */
export class Paperwork {
  private readonly purchases = new Map<string | undefined, SupplierPaper>();
  private readonly work = new Map<string | undefined, Paper>();

  /** `index` is the item's place in the catalogue. */
  add(outcome: Outcome, name: string, index: number): void {
    const { instance, inPlant } = outcome;
    if (!instance || !(inPlant || instance.details?.supplier)) return;
    const orders = ordersOfOutcome(outcome);
    if (inPlant?.role === 'supplier') {
      const paper = this.ofSupplier(name);
      paper.orderCosts += sum(orders.map(({ cost }) => cost));
      paper.leastValue = valueIn(instance.minLot, 0) || undefined;
      return;
    }
    const changeover = inPlant?.role && { index: undefined, item: `Changeover to ${name}`, family: name, details: {} };
    for (const [at, line] of linesOf(outcome, instance, orders, name, index).entries()) {
      const { isBought, supplier, route, quantity } = orders[at];
      if (isBought) this.ofSupplier(supplier).lines.push(line);
      else if (route?.uses.length === 0 && isInBill(outcome)) paperIn(this.work, { lines: [] }).lines.push(line);
      for (const [machine, { perUnit, setup }] of route?.uses ?? []) {
        const load = setup + perUnit * quantity;
        paperIn(this.work, { name: machine, lines: [] }).lines.push({ ...line, ...changeover, load });
      }
    }
  }

  bySupplier(): SupplierPaper[] {
    return sorted(this.purchases);
  }

  byMachine(): Paper[] {
    return sorted(this.work);
  }

  private ofSupplier(name: string | undefined): SupplierPaper {
    return paperIn(this.purchases, { name, lines: [], orderCosts: 0 });
  }
}
