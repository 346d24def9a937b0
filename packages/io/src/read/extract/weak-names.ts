import type { Diagnostic, Place } from '@lotwise/core';
import { type Cell, filled, textOf } from '../decode/sheet.js';
import { asRole, question, warning } from '../diagnostics.js';
import { roleOf } from '../lexicon/headings.js';
import { GIVEN_NAMES, isField } from '../lexicon/roles.js';
import type { TableOptions } from '../types.js';
import { quote } from '../words.js';

/** A line among items whose name, such as "Cap", is also a field's. */
interface Doubt {
  name: Cell;
  place: Place;
  figures: Cell[];
  /** How many lines beside it are surely items. */
  others: number;
  /** Whether a heading over the names says that they are items. */
  isHeaded: boolean;
  layout: NonNullable<TableOptions['layout']>;
}

/** Demand varies and a limit seldom does. Where that and its neighbours disagree, the user decides. */
export function isItemAfterAll(doubt: Doubt, options: TableOptions, found: Diagnostic[]): boolean {
  const { name, place, figures, others, isHeaded, layout } = doubt;
  const role = roleOf(name);
  if (!isField(role) || options.layout === layout || others === 0) return true;
  const [text, field] = [textOf(name), GIVEN_NAMES[role]];
  const varies = new Set(filled(figures).map(textOf)).size > 1;
  if (varies && (others > 1 || isHeaded)) return true;
  const asItem = { option: 'layout', value: layout, purpose: 'if it is an item' };
  if (varies || others > 1 || isHeaded)
    throw question('item-or-field', place, `${quote(text)} could be an item or the ${field}`, [
      asItem,
      asRole(text, role),
    ]);
  found.push(warning('item-or-field', place, `${quote(text)} was read as the ${field}`, [asItem]));
  return false;
}
