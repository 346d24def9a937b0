// What is sold in whole units is ordered in whole units, though a forecast of it has fractions.
import type { Instance, PlantItem } from '@lotwise/core';
import { billOf, isSharedSetup } from '../costs/bill-order.js';

export const areWhole = (values: readonly (number | null | undefined)[]): boolean =>
  values.every((value) => Number.isInteger(value ?? 0));

/** The item with a lot multiple of 1, unless it has its own or its rules speak of fractions. */
export function inWholeUnits<Item extends Instance>(item: Item): Item {
  const { lotMultiple, capacity, minLot, firmLots = [] } = item;
  const fitsOne = [capacity].flat().every((most) => !most || most >= 1);
  return lotMultiple === undefined && fitsOne && areWhole([minLot, firmLots].flat())
    ? { ...item, lotMultiple: 1 }
    : item;
}

/** A part is whole too, where only whole items draw it, and each draws a whole number of it. */
export function withWholeParts(items: readonly PlantItem[], isLeftAlone: (at: number) => boolean): PlantItem[] {
  const { order } = billOf(items);
  const drawnWhole = new Map<string | undefined, boolean>();
  const whole = [...items];
  for (const at of order) {
    const item = items[at];
    const isPart = drawnWhole.get(item.name) && !isSharedSetup(item) && !item.demand.some(Boolean);
    if (isPart && !isLeftAlone(at) && areWhole([item.initialInventory, item.receipts].flat()))
      whole[at] = inWholeUnits(item);
    const { lotMultiple, components, routes = [] } = whole[at];
    for (const [name, quantity] of [components, ...routes.map((route) => route.components)].flatMap((lines) =>
      Object.entries(lines ?? {}),
    )) {
      const isWhole = Boolean(lotMultiple) && areWhole([quantity * (lotMultiple ?? 0)]);
      drawnWhole.set(name, isWhole && drawnWhole.get(name) !== false);
    }
  }
  return whole;
}
