import type { Snapshot } from '@lotwise/io/project';
import { horizonMove, itemFinder, type OrderChange } from '@lotwise/planning/catalogue';
import type { Plans } from '../solving/lines.js';
import type { ItemChange } from '../state/work.js';

/**
 * The earlier plan's orders that would be on their way by now, and that no open order stands for. An ERP may list a
 * released order in another week or with another quantity, so each open order that is new since then stands for one.
 */
export function onTheirWay(
  changes: readonly OrderChange[],
  earlier: Snapshot,
  { lines, catalogue }: Plans,
): ItemChange[] {
  const { labels } = horizonMove(earlier.periods, catalogue.periods);
  const find = itemFinder(lines.map(({ entry }) => entry.key));
  const counted = new Map(earlier.plans.map(({ item, openOrders = [] }) => [find(item), openOrders]));
  const released = new Map<string, Map<string, number>>();
  for (const { kind, item, before } of changes) {
    const due = before && labels.get(before[1]);
    if (kind !== 'past' || !before || due === undefined) continue;
    const own = released.get(item) ?? new Map<string, number>();
    released.set(item, own.set(due, (own.get(due) ?? 0) + before[2]));
  }
  return lines.flatMap(({ entry: { key }, instance, labels: periods }): ItemChange[] => {
    const own = released.get(key);
    if (!own || !instance) return [];
    const listed = new Map(periods.map((label, t) => [label, instance.receipts?.[t] ?? 0]));
    const fresh = new Map(listed);
    for (const [due, quantity] of counted.get(key) ?? []) {
      const same = labels.get(due) ?? '';
      const now = fresh.get(same) ? same : periods.find((label) => fresh.get(label) === quantity);
      if (now !== undefined) fresh.set(now, (fresh.get(now) ?? 0) - quantity);
    }
    for (const [label, quantity] of [...fresh].filter(([, quantity]) => quantity > 0)) {
      const distance = ([due, amount]: [string, number]) => (due === label ? -1 : Math.abs(amount - quantity));
      own.delete([...own].sort((a, b) => distance(a) - distance(b))[0]?.[0]);
    }
    const typed = catalogue.choices.edits.get(key)?.receipts ?? {};
    return [...own].flatMap(([due, quantity]): ItemChange[] =>
      Object.hasOwn(typed, due)
        ? []
        : [{ item: key, part: 'receipts', values: { [due]: (listed.get(due) ?? 0) + quantity } }],
    );
  });
}
