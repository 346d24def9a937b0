// The first periods of the previous plan, kept as firm lots.
import type { PlantItem } from '@lotwise/core';
import type { KeptOrder } from '@lotwise/io/project';
import { canRelease } from '../catalogue/catalogue.js';

/** For each period of today's horizon, the previous orders. It is absent where that plan did not reach. */
export type OrdersByPeriod = (KeptOrder[] | undefined)[];

type FirmLots = (number | null)[];

const totalOf = (orders: readonly KeptOrder[]): number =>
  Number(orders.reduce((sum, order) => sum + order[2], 0).toPrecision(14));

/** A period with no order is frozen too, at 0. The item's own firm lots win. An order whose route is gone takes the first. */
export function frozen(item: PlantItem, previous: OrdersByPeriod, periods: number): PlantItem {
  const isFirm = (t: number): boolean =>
    [item, ...(item.routes ?? [])].some(({ firmLots }) => typeof firmLots?.[t] === 'number');
  const orders = item.demand.map((_, t) =>
    t < periods && canRelease(item, t) && !isFirm(t) ? previous[t] : undefined,
  );
  if (orders.every((own) => own === undefined)) return item;
  const firmLotsOf = (own: FirmLots | undefined, takes: (order: KeptOrder) => boolean): FirmLots =>
    orders.map((all, t) => (all ? totalOf(all.filter(takes)) : (own?.[t] ?? null)));
  if (!item.routes) return { ...item, firmLots: firmLotsOf(item.firmLots, () => true) };
  const names = item.routes.map(({ name }, at) => name ?? `route ${at + 1}`);
  const placeOf = ([, , , route = '']: KeptOrder): number => Math.max(names.indexOf(route), 0);
  return {
    ...item,
    routes: item.routes.map((route, at) => ({
      ...route,
      firmLots: firmLotsOf(route.firmLots, (order) => placeOf(order) === at),
    })),
  };
}
