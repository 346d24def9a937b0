// Fill rate and stock by class, and what one more point of fill rate costs.
import { groupedBy, sumOf } from '../lists.js';
import { pointAt, pointOf, type Service } from './curve.js';
import type { Aim } from './targets.js';

export interface ClassService {
  /** Null for the items with no class. Items of one class with different targets are reported apart. */
  class: string | null;
  target: number | null;
  items: number;
  fillRate: number;
  /** The share of its selling items that came within 5 points of the target, or passed it. */
  itemsNearTarget: number | null;
  meanStock: number;
  /** Null unless the items have a unit cost. */
  stockValue: number | null;
  /** What one more point of fill rate adds to setups, units made and holding in a period. Null if it was not measured. */
  costPerPoint: number | null;
  /** The same for the mean stock, in value where the items have a unit cost and else in units. */
  stockPerPoint: number | null;
}

/** One item's replay under one policy. */
export interface Served extends Aim {
  /** The items that it stands for in a sample. */
  weight: number;
  demand: number;
  periods: number;
  unitValue?: number;
  chosen: Service;
  /** At a range of costs of running short, the same for all items of a class. Empty outside the curves' sample. */
  others: readonly Service[];
}

const POINT = 0.01;
const NEAR_TARGET = 0.05;

function perPoint(items: readonly Served[], isValued: boolean): Pick<ClassService, 'costPerPoint' | 'stockPerPoint'> {
  const weighted = items.map((item) => ({ item, demand: item.weight * item.demand }));
  const sample = weighted.filter(({ item }) => item.others.length > 0);
  const pointBy = (pick: (item: Served) => Service) =>
    pointOf(sample, ({ item }) => {
      const { met, meanStock, operatingCost } = pick(item);
      const { weight, unitValue = 0, periods } = item;
      const stock = weight * meanStock * (isValued ? unitValue : 1);
      return { met: weight * met, meanStock: stock, operatingCost: (weight * operatingCost) / Math.max(periods, 1) };
    });
  const rungs = sample.reduce(
    (least, { item }) => Math.min(least, item.others.length),
    sample[0]?.item.others.length ?? 0,
  );
  const curve = Array.from({ length: rungs }, (_, rung) => pointBy(({ others }) => others[rung]));
  curve.sort((a, b) => a.fillRate - b.fillRate);
  // Near the curve's top, the last point before it stands for the next one.
  const high = Math.min(pointBy(({ chosen }) => chosen).fillRate + POINT, curve.at(-1)?.fillRate ?? 0);
  const [from, to] = [pointAt(curve, high - POINT), pointAt(curve, high)];
  if (!from || !to) return { costPerPoint: null, stockPerPoint: null };
  const scale = sumOf(weighted, ({ demand }) => demand) / sumOf(sample, ({ demand }) => demand);
  return {
    costPerPoint: scale * (to.operatingCost - from.operatingCost),
    stockPerPoint: scale * (to.meanStock - from.meanStock),
  };
}

function classOf(items: readonly Served[]): ClassService {
  const [{ class: name = null, target = null }] = items;
  const total = (pick: (item: Served) => number): number => sumOf(items, (item) => item.weight * pick(item));
  const [demand, selling] = [total((item) => item.demand), total((item) => Math.sign(item.demand))];
  const isNear = ({ chosen, demand }: Served) =>
    demand > 0 && chosen.met / demand >= (target ?? 0) - NEAR_TARGET - 1e-9;
  const isValued = items.some(({ unitValue }) => unitValue);
  return {
    class: name,
    target,
    items: Math.round(total(() => 1)),
    fillRate: demand > 0 ? total(({ chosen }) => chosen.met) / demand : 1,
    itemsNearTarget: target === null || selling === 0 ? null : total((item) => Number(isNear(item))) / selling,
    meanStock: total(({ chosen }) => chosen.meanStock),
    stockValue: isValued ? total(({ chosen, unitValue = 0 }) => chosen.meanStock * unitValue) : null,
    ...perPoint(items, isValued),
  };
}

/** By name, and then by falling target. None where no item has a class or a target. */
export function classesOf(items: readonly Served[]): ClassService[] {
  if (items.every((item) => item.class === undefined && item.target === undefined)) return [];
  const order = (a: ClassService, b: ClassService): number =>
    Number(a.class === null) - Number(b.class === null) ||
    (a.class ?? '').localeCompare(b.class ?? '', 'en', { numeric: true }) ||
    (b.target ?? 0) - (a.target ?? 0);
  return [...groupedBy(items, (item) => JSON.stringify([item.class, item.target])).values()].map(classOf).sort(order);
}
