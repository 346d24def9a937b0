import type { Cell } from '../grid/model.js';
import type { Line } from '../solving/lines.js';
import { ownChangesOf } from '../state/own-changes.js';
import { linkTo } from '../state/route.js';

/** An item's name, marked where the item has no plan, or has settings or a plan of its own. */
export function nameCell({ entry, index, row }: Line): Cell {
  const own = ownChangesOf(entry);
  return {
    text: entry.key,
    href: linkTo(index),
    class: `${/error|infeasible/.test(row.status) ? 'short' : ''} ${own.isApart ? 'apart' : ''}`,
    meaning: own.text ? `${entry.key}: ${own.text}` : undefined,
  };
}
