// The last step from a fitted item to the instance that is solved, once its stock and open orders are known.
import type { Instance } from '@lotwise/core';
import { perPeriod, quantity } from '@lotwise/core/internal';
import { bandTermsOf, fittedBand } from './band/band.js';
import type { Fit } from './fit/fit-item.js';
import { varianceShape } from './forecaster/blend.js';
import { sumOf, toDate } from './lists.js';
import type { PolicyName } from './options.js';
import { revisedErrors } from './policies/expected-cost.js';
import { lostToDate } from './policies/situation.js';

export interface PolicyItem {
  instance: Instance;
  fit: Pick<Fit, 'error'> & Partial<Fit>;
}

export function supplyOf({ demand, receipts, initialInventory }: Instance): number[] {
  return toDate(Array.from(perPeriod(receipts, demand.length)), initialInventory);
}

/** The errors to date of a forecast that may be longer than the fit's. A fit stored by an earlier release has only `error`. */
export function errorsOver(demand: readonly number[], { error, errorToDate }: PolicyItem['fit']): number[] {
  if (!errorToDate) return demand.map((_, n) => error * Math.sqrt(n + 1));
  const shapes = toDate(demand.map(varianceShape));
  const last = errorToDate.length - 1;
  const later = (n: number): number => errorToDate[last] * Math.sqrt(shapes[last] > 0 ? shapes[n] / shapes[last] : 1);
  return demand.map((_, n) => errorToDate[n] ?? later(n));
}

/** Sales that no lot can reach in time are gone, so no lot is to make them up. */
function withoutLostSales<Item extends PolicyItem>(item: Item): Item {
  const { instance, fit } = item;
  if (fit.lostSale === undefined || fit.lost) return item;
  const gone = lostToDate(supplyOf(instance), toDate(instance.demand), instance.leadTime ?? 0);
  // A backlog at the start is still owed.
  const lost = instance.demand.map((units, t) => Math.min(gone[t] - (gone[t - 1] ?? 0), units));
  const total = sumOf(lost, (units) => units);
  if (total === 0) return item;
  const said = `${quantity(Number(total.toPrecision(3)))} of the forecast will be lost before a lot can arrive, and are taken off the demand`;
  return {
    ...item,
    instance: { ...instance, demand: instance.demand.map((units, t) => units - lost[t]) },
    fit: { ...fit, lost, notes: [...(fit.notes ?? []), said] },
  };
}

/** A band that stops growing once a revision can answer the error. The worst case of a plan is then that of this band. */
function withPlacedBand<Item extends PolicyItem>(item: Item, replan: number): Item {
  const { instance, fit } = item;
  if (fit.factor === null || !Array.isArray(instance.deviation)) return item;
  const { demand, leadTime = 0, budget } = instance;
  const errors = revisedErrors(demand, errorsOver(demand, fit), leadTime + replan);
  const { deviation } = fittedBand({ demand, errors }, bandTermsOf(instance), { replan }, demand.length);
  const share = sumOf(deviation, Number) / sumOf(instance.deviation, Number) || 0;
  return { ...item, instance: { ...instance, deviation, ...(budget !== undefined && { budget: share * budget }) } };
}

/**
 * The item as its policy plans it. With lost sales, what is lost before the first arrival is taken off its demand. Items
 * that share resources or components (`isShared`) are planned by `solvePlant`, which follows `dynamic` through the band.
 */
export function itemToPlan<Item extends PolicyItem>(
  item: Item,
  { policy, replan = 1, isShared }: { policy?: PolicyName; replan?: number; isShared?: boolean } = {},
): Item {
  return withoutLostSales(isShared && policy === 'dynamic' ? withPlacedBand(item, replan) : item);
}
