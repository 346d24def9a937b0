// An MRP record: its rows are fields, and the stock that it starts from stands before the first period.

import type { Cell } from '../decode/sheet.js';
import { warning } from '../diagnostics.js';
import { demandScore } from '../lexicon/demand-words.js';
import { roleOf } from '../lexicon/headings.js';
import { labelOf } from '../lexicon/labels.js';
import { isNumeric } from '../lexicon/numbers.js';
import type { Role } from '../lexicon/roles.js';
import type { Column, Profile } from '../profile/columns.js';
import { quote } from '../words.js';
import type { Layout, Owner, Series, Setting } from './layout.js';

const WITH_FIGURE = /^(.*\p{L}.*?)[\s|:=(]+(-?\d[\d.,]*)\)?$/u;
const BEFORE = /^(|opening|initial|start|current|now|actual|prior|anfang|d[ée]but|inicial|inicio)$/i;

export const isStock = (role: Role | undefined): boolean =>
  role === 'stock' || role === 'projected' || role === 'initialInventory';

/** A row's role, and the opening stock where its label has that too: "Projected on hand | 75". */
export function rowLabel(cell: Cell): { role?: Role; opening?: string } {
  const [, name, opening] = (typeof cell === 'string' && cell.length < 80 && WITH_FIGURE.exec(cell)) || [];
  return isStock(roleOf(name)) ? { role: roleOf(name), opening } : { role: roleOf(cell) };
}

export function isPeriodZero(cell: Cell): boolean {
  const label = labelOf(cell);
  return label?.kind === 'number' && label.value === 0;
}

/** The column for the time before the first period: "Past due", period 0, or one with no heading. */
export function openingColumn(
  { grid, rows, header, columns }: Profile,
  run: number[],
  fields: Column,
): Column | undefined {
  const pastDue = columns.find(({ role }) => role === 'backlog');
  if (pastDue) return pastDue;
  const isZero = isPeriodZero(grid.at(header, run[0]));
  const column = columns.find(({ index }) => index === run[0] - Number(!isZero));
  if (!column || column === fields || !(isZero || BEFORE.test(column.heading))) return undefined;
  const hasStock = rows.some(
    (row) => isStock(roleOf(grid.at(row, fields.index))) && isNumeric(grid.at(row, column.index)),
  );
  const hasDemand = rows.some(
    (row) => demandScore(grid.at(row, fields.index)) > 1 && grid.value(row, column.index) !== 0,
  );
  return hasStock && !hasDemand ? column : undefined;
}

export interface StockRow extends Owner {
  line: number;
  heading: string;
  /** The figure in its label. */
  text?: string;
}

const keyOf = ({ item, part }: Owner): string => `${item}\n${part?.key}`;

/** Gives each item the stock and the backlog that stand before its first period. */
export function addOpenings(
  { grid }: Profile,
  stocks: StockRow[],
  opening: Column | undefined,
  first: number,
  layout: Layout,
): void {
  const at = (line: number | undefined, position = opening?.index ?? -1): number => grid.value(line ?? -1, position);
  const stated = new Set(
    [...layout.settings, ...layout.series].filter(({ role }) => role === 'initialInventory').map(keyOf),
  );
  const rowsOf = (role: string): Map<string, Series> =>
    new Map(layout.series.filter((series) => series.role === role).map((series) => [keyOf(series), series]));
  const [demands, receipts] = [rowsOf('demand'), rowsOf('receipts')];
  const netted = new Set<string>();
  for (const row of stocks) {
    const { line, heading, text } = row;
    const key = keyOf(row);
    if (stated.has(key) || (text === undefined && !(opening && isNumeric(grid.at(line, opening.index))))) {
      layout.unused.push(heading);
      continue;
    }
    stated.add(key);
    const setting: Setting = { ...row, role: 'initialInventory', grid, position: text ? 0 : (opening as Column).index };
    layout.settings.push(setting);
    // The next balance shows whether this one has what is past due in it already.
    const next = at(line) - at(demands.get(key)?.line, first) + at(receipts.get(key)?.line, first);
    if (text === undefined && Math.abs(next - at(line, first)) < 1e-6) netted.add(key);
  }
  if (!opening) return;
  for (const [key, { item, part, line }] of demands) {
    if (netted.has(key) || at(line) === 0) continue;
    layout.settings.push({ item, part, role: 'backlog', heading: opening.name, grid, line, position: opening.index });
  }
  for (const [key, series] of receipts) {
    if (netted.has(key) || at(series.line) === 0) continue;
    Object.assign(series, { positions: [opening.index, ...series.positions], slots: [0, ...series.slots] });
    const message = `open orders under ${quote(opening.name)} count in the first period`;
    layout.diagnostics.push(warning('overdue-orders', grid.place(), message));
  }
}
