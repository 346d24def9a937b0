// Orders that stand beside the demand: ours, which will arrive, and our customers', which consume the forecast.

import { isDue } from '../extract/period-column.js';
import { hasRole } from '../profile/columns.js';
import type { Table } from '../profile/tables.js';
import { hasSales, type TableKind, titledAs } from './kind.js';

export function holdsOpenOrders(table: Table): number {
  const { columns } = table;
  if (hasRole(columns, 'customer') || hasSales(table)) return 0;
  if (titledAs(table) === 'receipts') return 1;
  const isOrdered = hasRole(columns, 'purchase') || (hasRole(columns, 'supplier') && columns.some(isDue));
  const hasQuantity = hasRole(columns, 'open') || columns.some(({ kind, score }) => kind === 'numbers' && score > 0);
  return isOrdered && hasQuantity && hasRole(columns, 'item', 'description') ? 0.8 : 0;
}

export const openOrders: TableKind = {
  name: 'open-orders',
  holds: () => 'receipts',
  match: holdsOpenOrders,
};

/** Only the user can tell these from past orders, or from the demand itself. */
export const customerOrders: TableKind = {
  name: 'customer-orders',
  holds: () => 'orders',
  match: () => 0,
};
