// Costs, rules, stock and details: for each item, for each item and period, or for each supplier, family or class.
import { InputError } from '@lotwise/core';
import { demandIn, givesAnything, type Layout } from '../extract/layout.js';
import { type TableKind, titledAs } from './kind.js';

const givesOnlyData = (layout: Layout | InputError): boolean =>
  !(layout instanceof InputError) && givesAnything(layout) && demandIn(layout).length === 0;

/** A list whose title says that its quantities are stock. */
export const stock: TableKind = {
  name: 'stock',
  holds: () => 'initialInventory',
  match: (table) => Number(titledAs(table) === 'initialInventory'),
};

/** A table whose title says which field its figures are, such as "Capacity". */
export const titledData: TableKind = {
  name: 'item-data',
  holds: (table) => titledAs(table) ?? 'demand',
  match: (table) => Number(titledAs(table) !== undefined && titledAs(table) !== 'receipts'),
};

/** A table whose headings name fields. It is asked after the demand, which may have such columns too. */
export const itemData: TableKind = {
  name: 'item-data',
  holds: () => 'demand',
  match: (table, { asItemData }) => Number(givesOnlyData(asItemData(table))),
};
