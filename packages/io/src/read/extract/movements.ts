// A ledger of stock movements. Only what went out is demand.

import { note } from '../diagnostics.js';
import { wordSet, wordsIn } from '../lexicon/headings.js';
import { MOVEMENT_WORDS } from '../lexicon/vocabulary.js';
import { type Column, distinctTexts, type Profile } from '../profile/columns.js';
import { counted, quote, quoted } from '../words.js';
import type { Layout } from './layout.js';
import type { OpenLines } from './order-lines.js';
import { stateOf } from './statuses.js';

const [INWARD, OUTWARD, INTERNAL] = [MOVEMENT_WORDS.inward, MOVEMENT_WORDS.outward, MOVEMENT_WORDS.internal].map(
  wordSet,
);

function directionOf(text: string): 'in' | 'out' | undefined {
  const words = wordsIn(text);
  if (words.length > 3 || words.some((word) => INTERNAL.has(word))) return undefined;
  // "In progress" and "Out of stock" are no movements.
  const says = (set: Set<string>): boolean =>
    words.some((word) => set.has(word) && (!/^(in|out)$/.test(word) || word === words.at(-1)));
  return says(INWARD) ? 'in' : says(OUTWARD) ? 'out' : undefined;
}

/** The lines that went out, where a column tells them from those that came in. */
export function outgoingLines(
  table: Profile,
  lines: OpenLines,
  columns: Column[],
  quantity: Column,
  layout: Layout,
): OpenLines {
  const { grid } = table;
  for (const column of columns.filter(({ kind, role }) => kind === 'text' && (!role || role === 'status'))) {
    const values = distinctTexts(table, column) ?? [];
    const directions = values.map(directionOf);
    if (!directions.includes('in') || !directions.includes('out')) continue;
    const counting = values.filter(
      (_, at) => directions[at] === 'out' || (!directions[at] && stateOf(values[at]) === 'returned'),
    );
    const rows = lines.rows.filter((row) => counting.includes(grid.text(row, column.index)));
    const signOf = (row: number): number => Math.sign(grid.value(row, quantity.index));
    const isSigned = rows.reduce((sum, row) => sum + signOf(row), 0) < 0;
    const returned = counting.filter((value) => stateOf(value) === 'returned');
    const isReturn = (row: number): boolean =>
      lines.returns.has(row) || returned.includes(grid.text(row, column.index)) || (isSigned && signOf(row) > 0);
    const others = quoted(values.filter((value) => !counting.includes(value)));
    layout.roles.set(column.index, 'status');
    const message = `${counted(lines.rows.length - rows.length, 'line')} of ${others} left out, by ${quote(column.name)}`;
    layout.diagnostics.push(note('inward-lines', grid.place(), message));
    return { rows, returns: new Set(rows.filter(isReturn)), isSigned };
  }
  return lines;
}
