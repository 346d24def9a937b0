// A list of stock, in which an item may have a line for each place, batch or kind of stock.
import { remembering } from '../collections.js';
import type { Cell } from '../decode/sheet.js';
import { asRole, warning } from '../diagnostics.js';
import { roleOf, wordSet, wordsIn } from '../lexicon/headings.js';
import { roughValue } from '../lexicon/numbers.js';
import { BLOCKED_WORDS } from '../lexicon/vocabulary.js';
import { type Column, hasRole, type Profile, withRole } from '../profile/columns.js';
import { counted, quote } from '../words.js';
import type { Layout } from './layout.js';
import { partAt, partColumns } from './parts.js';

const BLOCKED = wordSet(BLOCKED_WORDS);
const OF_STOCK = /stock|inventory|batch|lot|quality|bestand/i;
const CLOSING = /^(?!.*proj).*(end|clos|final|期末)/i;

/** Last period's closing stock opens this one, unless the table has an opening stock that is filled in. */
export function withClosingStock(columns: Column[]): Column[] {
  const closing = withRole(columns, 'projected').find(({ heading }) => CLOSING.test(heading));
  const openings = withRole(columns, 'initialInventory', 'stock');
  if (!closing || openings.some(({ sample, isChosen }) => isChosen || sample.some(roughValue))) return columns;
  const others = columns.filter((column) => column !== closing && !openings.includes(column));
  return [...others, { ...closing, role: 'initialInventory' }];
}

/** The lines whose stock may not be used. With one line an item, a bare "Status" is the item's and not its stock's. */
export function blockedLines({ grid, rows }: Profile, columns: Column[], items: Column, layout: Layout): Set<number> {
  const isOneEach = (): boolean => new Set(rows.map((row) => grid.at(row, items.index))).size === rows.length;
  const isBlocked = remembering((cell: Cell) =>
    typeof cell === 'string' ? wordsIn(cell).some((word) => BLOCKED.has(word)) : roleOf(cell) === 'ignore',
  );
  for (const { index, name, heading, role, kind } of columns) {
    const isOfStock = OF_STOCK.test(heading) && (role === 'status' || /type|category|art$/i.test(heading));
    if (
      kind !== 'text' ||
      role === 'carry' ||
      !(isOfStock || ([undefined, 'status', 'location'].includes(role) && !isOneEach()))
    )
      continue;
    const blocked = rows.filter((row) => isBlocked(grid.at(row, index)));
    if (blocked.length === 0) continue;
    if (role !== 'location') layout.roles.set(index, 'status');
    const message = `${counted(blocked.length, 'line')} of stock that may not be used left out, by ${quote(name)}`;
    layout.diagnostics.push(
      warning('unavailable-stock', grid.place(), message, [asRole(name, 'carry', 'to count all')]),
    );
    return new Set(blocked);
  }
  return new Set();
}

/** An item's stock may be repeated on each of its suppliers' lines. Without those, equal lines may be two batches. */
export function warnOfRepeatedStock(
  table: Profile,
  columns: Column[],
  items: Column,
  stock: Column,
  blocked: Set<number> | undefined,
  layout: Layout,
): void {
  const { grid, rows } = table;
  const parts = partColumns(columns);
  const first = new Map<string, number>();
  for (const row of hasRole(columns, 'supplier') ? [] : rows) {
    const [item, figure] = [grid.text(row, items.index), grid.at(row, stock.index)];
    if (!item || blocked?.has(row) || roughValue(figure) === 0) continue;
    const key = `${item}\n${partAt(table, parts, row)?.key}`;
    const twin = first.get(key) ?? row;
    first.set(key, twin);
    if (twin === row || grid.at(twin, stock.index) !== figure) continue;
    const apart = columns.find(({ index }) => grid.at(row, index) !== grid.at(twin, index));
    const message = `${quote(item)} has the same ${quote(stock.name)} on several lines, and it was counted once`;
    const remedy = apart ? [asRole(apart.name, 'location', 'to sum such lines')] : [];
    layout.diagnostics.push(warning('repeated-stock', grid.place(), message, remedy));
    return;
  }
}
