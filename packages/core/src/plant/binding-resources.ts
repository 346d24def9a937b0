// Which resources could ever be full. The search never sees the others, so they change nothing about its course.
import { loadOf, type ResourceRows, type Usage } from './resource-rows.js';

const keyOf = ({ item, route }: Usage): string => `${item} ${route}`;

/** The most that a lot takes of one resource for each unit that it takes of another. */
function ratioOf(own: Usage, other: Usage): number {
  return Math.max(own.perUnit > 0 ? own.perUnit / other.perUnit : 0, own.setup > 0 ? own.setup / other.setup : 0);
}

/**
 * Whether a resource has room for any plans that fit the others. Each of its users is either put down to one other
 * resource, whose room limits all such users together, or counted at its largest lots.
 */
function isImplied(rows: ResourceRows, others: readonly [ResourceRows, Map<string, Usage>][]): boolean {
  const mostLoad = new Float64Array(rows.capacity.length);
  const hasRoom = (): boolean => mostLoad.every((load, t) => load <= rows.capacity[t]);
  const addLargestLots = (usage: Usage): void => {
    for (const [t, lot] of usage.largest.entries()) mostLoad[t] += loadOf(usage, lot);
  };
  rows.users.forEach(addLargestLots);
  if (hasRoom()) return true;
  const ratiosTo = (usages: Map<string, Usage>): number[] =>
    rows.users.map((usage) => {
      const other = usages.get(keyOf(usage));
      return other ? ratioOf(usage, other) : Infinity;
    });
  const covers = others.map(([other, usages]) => ({ other, ratios: ratiosTo(usages) }));
  const isCounted = rows.users.map(() => false);
  mostLoad.fill(0);
  for (;;) {
    // The resource that covers the remaining users with the least load for each of them comes next.
    let best: { other: ResourceRows; ratios: number[]; ratio: number; loadEach: number } | undefined;
    for (const { other, ratios } of covers) {
      const covered = ratios.filter((ratio, at) => ratio < Infinity && !isCounted[at]);
      const ratio = covered.reduce((a, b) => Math.max(a, b), 0);
      const loadEach = (ratio * other.room.reduce((a, b) => Math.max(a, b))) / covered.length;
      if (loadEach < (best?.loadEach ?? Infinity)) best = { other, ratios, ratio, loadEach };
    }
    if (!best) break;
    for (const [t, room] of best.other.room.entries()) mostLoad[t] += best.ratio * Math.max(room, 0);
    if (!hasRoom()) return false;
    for (const [at, ratio] of best.ratios.entries()) isCounted[at] ||= ratio < Infinity;
  }
  rows.users.filter((_, at) => !isCounted[at]).forEach(addLargestLots);
  return hasRoom();
}

/** Of two resources that imply each other, the first stays. */
export function bindingResources(all: readonly ResourceRows[]): boolean[] {
  const usages = all.map(({ users }) => new Map(users.map((usage) => [keyOf(usage), usage])));
  const resourcesOf = new Map<string, number[]>();
  for (const [resource, own] of usages.entries()) {
    for (const key of own.keys()) resourcesOf.set(key, [...(resourcesOf.get(key) ?? []), resource]);
  }
  const canBind = all.map(() => true);
  for (let resource = all.length - 1; resource >= 0; resource--) {
    const sharing = new Set([...usages[resource].keys()].flatMap((key) => resourcesOf.get(key) ?? []));
    const others = [...sharing].filter((other) => other !== resource && canBind[other]);
    canBind[resource] = !isImplied(
      all[resource],
      others.map((other) => [all[other], usages[other]]),
    );
  }
  return canBind;
}
