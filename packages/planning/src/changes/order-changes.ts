import type { KeptOrder, PlannedOrders } from '@lotwise/io/project';
import { horizonMove } from './horizon-move.js';
import { itemFinder } from './same-item.js';

/** `past` is an order whose release period is no longer planned: it was released, or it was missed. */
export type ChangeKind = 'new' | 'moved' | 'resized' | 'gone' | 'past';

export interface OrderChange {
  item: string;
  kind: ChangeKind;
  before?: KeptOrder;
  after?: KeptOrder;
  /** The earlier of the two releases, as a place among the later periods. */
  period: number;
  /** Periods later than before; earlier, if negative. An order that moved by 0 went to another route. */
  shift: number;
}

/** An order that would move further than this is another order. */
const FURTHEST_MOVE = 6;
const SAME_QUANTITY = 1e-6;

/** Pairs orders of two plans, the nearest releases first. */
function pairsOf(before: KeptOrder[], after: KeptOrder[], periodOf: (order: KeptOrder) => number) {
  const candidates = before.flatMap((was) =>
    after.flatMap((is) => {
      const shift = periodOf(is) - periodOf(was);
      return Math.abs(shift) <= FURTHEST_MOVE
        ? { was, is, shift, resize: Math.abs(is[2] - was[2]), isRerouted: Boolean(was[3] && is[3] && was[3] !== is[3]) }
        : [];
    }),
  );
  candidates.sort(
    (a, b) =>
      Math.abs(a.shift) - Math.abs(b.shift) || Number(a.isRerouted) - Number(b.isRerouted) || a.resize - b.resize,
  );
  const paired = new Set<KeptOrder>();
  const pairs = candidates.filter(({ was, is }) => !paired.has(was) && !paired.has(is) && paired.add(was).add(is));
  return { pairs, paired };
}

/**
 * Which orders differ between two sets of plans: the soonest first, and last those that are past, which can no longer
 * be acted on. An item that either left unplanned is left out.
 */
export function orderChanges(earlier: PlannedOrders, later: PlannedOrders): OrderChange[] {
  const { labels, passed } = horizonMove(earlier.periods, later.periods);
  const places = new Map(later.periods.map((label, t) => [label, t]));
  const find = itemFinder([...later.plans.map(({ item }) => item), ...later.unplanned]);
  const olds = new Map(earlier.plans.map(({ item, orders }) => [find(item) ?? item, orders]));
  const news = new Map(later.plans.map(({ item, orders }) => [item, orders]));
  const unplanned = new Set([...earlier.unplanned.map(find), ...later.unplanned]);

  const changes: OrderChange[] = [];
  for (const item of new Set([...news.keys(), ...olds.keys()])) {
    if (unplanned.has(item)) continue;
    const [before, after] = [olds.get(item) ?? [], news.get(item) ?? []].map((orders) =>
      orders.map((o): KeptOrder => [...o]),
    );
    function periodOf(order: KeptOrder): number {
      const label = after.includes(order) ? order[0] : labels.get(order[0]);
      return label === undefined ? (passed.has(order[0]) ? -1 : places.size) : (places.get(label) ?? places.size);
    }
    const stillAhead = before.filter(([release]) => labels.has(release));
    const { pairs, paired } = pairsOf(stillAhead, after, periodOf);
    for (const { was, is, shift, resize, isRerouted } of pairs) {
      const isMoved = shift !== 0 || isRerouted;
      if (!isMoved && resize <= SAME_QUANTITY * is[2]) continue;
      const period = Math.min(periodOf(was), periodOf(is));
      changes.push({ item, kind: isMoved ? 'moved' : 'resized', before: was, after: is, period, shift });
    }
    for (const order of before.filter((one) => !paired.has(one))) {
      changes.push({
        item,
        kind: passed.has(order[0]) ? 'past' : 'gone',
        before: order,
        period: periodOf(order),
        shift: 0,
      });
    }
    for (const order of after.filter((one) => !paired.has(one))) {
      changes.push({ item, kind: 'new', after: order, period: periodOf(order), shift: 0 });
    }
  }
  return changes.sort((a, b) => Number(a.kind === 'past') - Number(b.kind === 'past') || a.period - b.period);
}
