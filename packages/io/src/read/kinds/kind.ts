// A kind of table that holds demand or adds to it. The factory's kinds are in `factory/kinds`.
import type { InputError } from '@lotwise/core';
import { textOf } from '../decode/sheet.js';
import type { Layout } from '../extract/layout.js';
import { isPlanned } from '../lexicon/demand-words.js';
import { roleOf } from '../lexicon/headings.js';
import { type Holds, isGiven } from '../lexicon/roles.js';
import type { Table } from '../profile/tables.js';
import type { KindName } from './names.js';

export interface Evidence {
  /** The table's layout with its figures taken as demand, or as item data, or why it has none. */
  asDemand(table: Table): Layout | InputError;
  asItemData(table: Table): Layout | InputError;
  /** Whether most of the table's items are in another table too. */
  sharesItems(table: Table): boolean;
}

export interface TableKind {
  name: KindName;
  /** From 0 to 1: how surely the table is of this kind. */
  match(table: Table, evidence: Evidence): number;
  /** What the table's figures are, where no heading says. */
  holds(table: Table): Holds;
}

/** A table is of the first kind that it matches with this score. */
export const LEAST_SCORE = 0.5;

const SUPPLY =
  /\b(purchase.?orders?|(planned|open).purchases|pos?|receipts|work.?orders|production.?orders|bestellungen|achats|compras)\b/i;

/** Whether a column of figures is headed as a forecast or as sales. No title overrules that. */
export const hasSales = ({ columns }: Table): boolean =>
  columns.some(({ heading, kind, score }) => kind === 'numbers' && score > 1 && isPlanned(heading));

export function holdsOf(title: string): Holds | undefined {
  const role = roleOf(title);
  if (role === 'stock') return 'initialInventory';
  if (isGiven(role)) return role === 'backlog' || role === 'lower' || role === 'upper' ? undefined : role;
  const text = textOf(title).replaceAll('_', ' ');
  // "POS" is a point of sale.
  return text.length < 40 && SUPPLY.test(text.replace(/\bPOS\b|^pos /, '')) ? 'receipts' : undefined;
}

/** What the user, or else the nearest title, says that a table's figures are. */
export function titledAs(table: Table): Holds | undefined {
  const { role } = table.page.sheet;
  return isGiven(role) ? role : hasSales(table) ? undefined : table.titles.map(holdsOf).find(Boolean);
}
