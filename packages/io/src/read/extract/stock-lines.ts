// A list of stock, in which an item may have a line for each place, batch or kind of stock.
import { pasted } from '../choice-error.js';
import type { Cell } from '../decode/sheet.js';
import { roleOf, wordSet, wordsIn } from '../lexicon/headings.js';
import { possibleValues } from '../lexicon/numbers.js';
import { BLOCKED_WORDS } from '../lexicon/vocabulary.js';
import type { Column } from '../profile/columns.js';
import { remembering } from '../segment/grid.js';
import type { Block } from '../segment/regions.js';
import { counted, quote } from '../words.js';
import type { Layout } from './layout.js';
import { partAt, partColumns } from './parts.js';

const BLOCKED = wordSet(BLOCKED_WORDS);
const OF_STOCK = /stock|inventory|batch|lot|quality|bestand/i;

/** The lines whose stock may not be used. With one line an item, a bare "Status" is the item's and not its stock's. */
export function blockedLines({ grid, rows }: Block, columns: Column[], items: Column, layout: Layout): Set<number> {
  const isOneEach = (): boolean => new Set(rows.map((row) => grid.at(row, items.index))).size === rows.length;
  const isBlocked = remembering((cell: Cell) =>
    typeof cell === 'string' ? wordsIn(cell).some((word) => BLOCKED.has(word)) : roleOf(cell) === 'ignore',
  );
  for (const { index, name, heading, role } of columns) {
    if (!(role === 'status' || /^stock.type$/i.test(heading)) || (!OF_STOCK.test(heading) && isOneEach())) continue;
    const blocked = rows.filter((row) => isBlocked(grid.at(row, index)));
    if (blocked.length === 0) continue;
    layout.roles.set(index, 'status');
    layout.remarks.push(`${counted(blocked.length, 'line')} of blocked stock left out, by ${quote(name)}`);
    return new Set(blocked);
  }
  return new Set();
}

/** An item's stock may be repeated on each of its suppliers' lines. Without those, equal lines may be two batches. */
export function repeatedStock(
  block: Block,
  columns: Column[],
  items: Column,
  stock: Column,
  blocked?: Set<number>,
): string[] {
  const { grid, rows } = block;
  if (columns.some(({ role }) => role === 'supplier')) return [];
  const parts = partColumns(columns);
  const first = new Map<string, number>();
  for (const row of rows) {
    const [item, figure] = [grid.text(row, items.index), grid.at(row, stock.index)];
    if (!item || blocked?.has(row) || possibleValues(figure)[0] === 0) continue;
    const key = `${item}\n${partAt(block, parts, row)?.key}`;
    const twin = first.get(key) ?? row;
    first.set(key, twin);
    if (twin === row || grid.at(twin, stock.index) !== figure) continue;
    const apart = columns.find(({ index }) => grid.at(row, index) !== grid.at(twin, index));
    const advice = apart ? `; ${pasted('columns', `${apart.name}=location`)} sums such lines` : '';
    return [`${quote(item)} has the same ${quote(stock.name)} on several lines, and it was counted once${advice}`];
  }
  return [];
}
