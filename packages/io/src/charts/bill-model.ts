import { unpegged } from '../write/bill-sheets.js';
import { isInBill, mrpRecordOf } from '../write/mrp-record.js';
import { ordersOfOutcome } from '../write/orders.js';
import { nameOf, type Outcome } from '../write/outcome.js';
import type { PeriodColumn } from '../write/period-columns.js';
import type { BillLink } from '../write/plant-places.js';

/** A line of the bill, with the other item's place in the catalogue. */
export type LinkedItem = Omit<BillLink, 'place'> & { index: number };

/** What an order of a component serves. The rest that goes to stock has no `parent`. */
export interface PegLine {
  release: string | number;
  ordered: number;
  parent?: Pick<LinkedItem, 'index' | 'name'>;
  parentRelease?: string | number;
  quantity: number;
}

/** What the views draw of an item that is in a bill. */
export interface ItemBill {
  onHand: number;
  record?: PeriodColumn[];
  components: LinkedItem[];
  usedIn: LinkedItem[];
  pegs: PegLine[];
}

/** An item of the bill's tree. */
export interface BillNode {
  index: number;
  name: string;
  description?: string;
  leadTime: number;
  /** Its suppliers and machines. */
  sources: string[];
  isEndItem: boolean;
  components: LinkedItem[];
}

const linked = (links: readonly BillLink[], firstItem: number): LinkedItem[] =>
  links.map(({ place, ...link }) => ({ ...link, index: firstItem + place }));

/** `index` is the item's place in the catalogue. */
export function itemBillOf(outcome: Outcome, index: number): ItemBill | undefined {
  const { inPlant, instance } = outcome;
  if (!inPlant || !isInBill(outcome)) return undefined;
  const [components, usedIn] = [inPlant.components, inPlant.usedIn].map((links) =>
    linked(links, index - inPlant.place),
  );
  const parents = new Map(usedIn.map(({ name, index }) => [name, { name, index }]));
  const pegs = ordersOfOutcome(outcome).flatMap((order): PegLine[] => {
    const own = { release: order.release, ordered: order.quantity };
    const served = (order.pegging ?? []).map(({ item, release, quantity }) => ({
      ...own,
      parent: parents.get(item),
      parentRelease: release,
      quantity,
    }));
    return order.pegging && unpegged(order) > 0 ? [...served, { ...own, quantity: unpegged(order) }] : served;
  });
  return { onHand: instance?.initialInventory ?? 0, record: mrpRecordOf(outcome), components, usedIn, pegs };
}

/** The parents and components among a plant's items. `firstItem` is the place of the first in the catalogue. */
export function billNodesOf(items: readonly Outcome[], firstItem: number): BillNode[] {
  return items.flatMap((outcome, place) => {
    const { inPlant, instance } = outcome;
    if (!inPlant || !isInBill(outcome)) return [];
    const sources = inPlant.routes.flatMap(({ supplier, uses }) =>
      [supplier ?? [], uses.map(([machine]) => machine)].flat(),
    );
    return {
      index: firstItem + place,
      name: nameOf(outcome, place),
      description: instance?.details?.description,
      leadTime: instance?.leadTime ?? 0,
      sources: [...new Set(sources)],
      isEndItem: inPlant.usedIn.length === 0,
      components: linked(inPlant.components, firstItem),
    };
  });
}
