// The planner's edits, moved from the files that they were made on to newer ones.

import type { ByPeriod, Choices, Edit } from '@lotwise/io/project';
import { type Catalogue, labelsOf } from '../catalogue/catalogue.js';
import { type HorizonMove, horizonMove } from '../changes/horizon-move.js';
import { itemFinder } from '../changes/same-item.js';

export const DATED_PARTS = ['firmLots', 'demand', 'receipts', 'ownPlan'] as const;
export type DatedPart = (typeof DATED_PARTS)[number];

/** What edits refer to. */
export interface Outline {
  periods: readonly string[];
  /** Every item, with its open orders by period. */
  receipts: ReadonlyMap<string, ByPeriod>;
}

export function outlineOf({ entries, periods }: Pick<Catalogue, 'entries' | 'periods'>): Outline {
  const receipts = entries.map(({ key, item }): [string, ByPeriod] => {
    if (!('demand' in item) || !item.receipts) return [key, {}];
    const due = labelsOf(item).map((label, t) => [label, item.receipts?.[t]]);
    return [key, Object.fromEntries(due.filter(([, quantity]) => quantity))];
  });
  return { periods, receipts: new Map(receipts) };
}

export interface RemovedEdit {
  item: string;
  part: DatedPart;
  period: string;
  quantity: number;
  /** Its period is over; its label now stands for another year's period; or the files now list this open order. */
  reason: 'passed' | 'relabelled' | 'listed';
}

type Remove = (period: string, quantity: number, reason: RemovedEdit['reason']) => void;

/** An edit of a period that neither horizon has is kept, since a longer horizon may bring the period back. */
function moved(
  values: ByPeriod,
  { labels, passed }: HorizonMove,
  isAmbiguous: (label: string) => boolean,
  remove: Remove,
) {
  const kept: [string, number][] = [];
  for (const [period, quantity] of Object.entries(values)) {
    const label = labels.get(period);
    if (label !== undefined) kept.push([label, quantity]);
    else if (passed.has(period)) remove(period, quantity, 'passed');
    else if (isAmbiguous(period)) remove(period, quantity, 'relabelled');
    else kept.unshift([period, quantity]);
  }
  return new Map(kept);
}

/**
 * Once the files list an order that the planner had typed, it must not count twice, whatever week they give it.
 * Each newly listed order stands for the typed one that is nearest in quantity.
 */
function removeListed(typed: Map<string, number>, known: Map<string, number>, filed: ByPeriod, remove: Remove): void {
  const others = [...known].filter(([period]) => !typed.has(period));
  const listed = Object.entries(filed).filter(([period, quantity]) => {
    const at = others.findIndex(([when, amount]) => when === period && amount >= quantity);
    return at < 0 || !others.splice(at, 1);
  });
  for (const [period, quantity] of listed) {
    // The files may only have moved an order that they listed before.
    const at = others.findIndex(([, amount]) => amount === quantity);
    if (at >= 0 && !typed.has(period)) {
      others.splice(at, 1);
      continue;
    }
    const distance = ([when, amount]: [string, number]) => (when === period ? -1 : Math.abs(amount - quantity));
    const [nearest] = [...typed].filter(([, amount]) => amount > 0).sort((a, b) => distance(a) - distance(b));
    if (!nearest) return;
    typed.delete(nearest[0]);
    remove(...nearest, 'listed');
  }
}

/**
 * `before` has the open orders as they were planned, edits included, and `after` those of the newer files alone.
 * With `hasNewerOrders`, those files replace the ones that gave the open orders.
 */
export function carryOver(
  edits: Choices['edits'],
  before: Outline,
  after: Outline,
  hasNewerOrders: boolean,
): { edits: Choices['edits']; removed: RemovedEdit[] } {
  const move = horizonMove(before.periods, after.periods);
  const find = itemFinder([...after.receipts.keys()]);
  const [earlier, later] = [new Set(before.periods), new Set(after.periods)];
  const isAmbiguous = (label: string) => earlier.has(label) && later.has(label);
  const carried: Choices['edits'] = new Map();
  const removed: RemovedEdit[] = [];
  for (const [name, edit] of edits) {
    const found = find(name) ?? name;
    const item = found !== name && (edits.has(found) || carried.has(found)) ? name : found;
    const next: Edit = edit.settings ? { settings: edit.settings } : {};
    for (const part of DATED_PARTS) {
      const remove: Remove = (period, quantity, reason) => void removed.push({ item, part, period, quantity, reason });
      const values = moved(edit[part] ?? {}, move, isAmbiguous, remove);
      if (part === 'receipts' && hasNewerOrders) {
        const known = moved(before.receipts.get(name) ?? {}, move, isAmbiguous, () => {});
        removeListed(values, known, after.receipts.get(item) ?? {}, remove);
      }
      if (values.size > 0) next[part] = Object.fromEntries(values);
    }
    const routes = Object.entries(edit.firmRoutes ?? {}).flatMap(([period, lots]) =>
      move.labels.has(period) || !(move.passed.has(period) || isAmbiguous(period))
        ? [[move.labels.get(period) ?? period, lots]]
        : [],
    );
    if (routes.length > 0) next.firmRoutes = Object.fromEntries(routes);
    if (Object.keys(next).length > 0) carried.set(item, next);
  }
  return { edits: carried, removed };
}
