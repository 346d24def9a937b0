// What a table is for, by its title and its headings, before any of it is read.
import { type Cell, textOf } from '../decode/sheet.js';
import { isGiven, isPlanned, roleOf } from '../lexicon/headings.js';
import { type Column, columnsOf, periodCertainty } from '../profile/columns.js';
import { periodsAcross } from '../segment/header.js';
import type { Block } from '../segment/regions.js';
import type { Holds } from './layout.js';
import { isDue } from './period-column.js';

/** What a sheet is known to hold. `aside` is item data of any kind. */
export type Purpose = Holds | 'aside';

const SUPPLY =
  /\b(purchase.?orders?|(planned|open).purchases|pos?|receipts|work.?orders|production.?orders|bestellungen|achats|compras)\b/i;

export const mentionsOrders = (name: string): boolean => /order|commande|auftr|pedido/i.test(name);

/** What a sheet's name or a table's title says that the figures are. */
export function holdsOf(title: Cell): Holds | undefined {
  const role = roleOf(title);
  if (role === 'stock') return 'initialInventory';
  if (isGiven(role)) return role === 'backlog' || role === 'lower' || role === 'upper' ? undefined : role;
  const text = textOf(title).replaceAll('_', ' ');
  // "POS" is a point of sale.
  return text.length < 40 && SUPPLY.test(text.replace(/\bPOS\b|^pos /, '')) ? 'receipts' : undefined;
}

const has = (columns: Column[], ...roles: string[]): boolean =>
  columns.some(({ role = '', kind }) => roles.includes(role) && kind !== 'blank');

const hasSales = (columns: Column[]): boolean =>
  columns.some(({ heading, kind, score }) => kind === 'numbers' && score > 1 && isPlanned(heading));

/** A list of purchase or work orders. Beside other demand, it holds open orders. */
export function mayBeSupply(block: Block): boolean {
  const columns = columnsOf(block);
  const isOrdered = has(columns, 'purchase') || (has(columns, 'supplier') && columns.some(isDue));
  const hasQuantity = has(columns, 'open') || columns.some(({ kind, score }) => kind === 'numbers' && score > 0);
  return (
    isOrdered && hasQuantity && has(columns, 'item', 'description') && !has(columns, 'customer') && !hasSales(columns)
  );
}

/** Whether it has what any table of demand has, periods and quantities, however they are to be read. */
export function mayBeDemand(block: Block): boolean {
  if (periodsAcross(block.grid.sheet.rows[block.header] ?? []).certainty > 0) return true;
  const columns = columnsOf(block);
  const isQuantity = ({ kind, score, role }: Column): boolean => kind === 'numbers' && (score > 0 || role === 'open');
  const hasPeriods = has(columns, 'period') || columns.slice(0, 1).some((first) => periodCertainty(block, first) > 0);
  return (
    hasPeriods ||
    hasSales(columns) ||
    (columns.some(isQuantity) &&
      columns.some((column) => column.kind === 'text' && periodCertainty(block, column) === 3))
  );
}

/** `named` is what the sheet's name says. Customers' open orders are demand, and so is a column that says so. */
export function holdsIn(block: Block, purpose: Purpose | undefined, named: Holds | undefined): Holds {
  if (purpose && purpose !== 'aside') return purpose;
  const said = holdsOf(block.preamble?.title) ?? named ?? (purpose && mayBeSupply(block) ? 'receipts' : undefined);
  if (!said) return 'demand';
  const columns = columnsOf(block);
  return hasSales(columns) || (said === 'receipts' && has(columns, 'customer')) ? 'demand' : said;
}
