// The lines of a list, grouped by item and by what they hold.
import { distinct, remembering } from '../collections.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { fault } from '../diagnostics.js';
import { mentionsTotal, roleOf } from '../lexicon/headings.js';
import { labelOf } from '../lexicon/labels.js';
import { isNumeric } from '../lexicon/numbers.js';
import { type Holds, isDated, isSetting } from '../lexicon/roles.js';
import { checkItemCount } from '../limits.js';
import type { Column, Profile } from '../profile/columns.js';
import type { ReadOptions } from '../types.js';
import type { Columns } from './down-columns.js';
import { type Layout, type Owner, overflowAt } from './layout.js';
import { kindsOf } from './line-kinds.js';
import type { OpenLines } from './order-lines.js';
import { partAt } from './parts.js';
import { mayBeTotal, Totals } from './totals.js';

export type LinesByItem = Map<string | undefined, number[]>;

/** Lines that make one series. */
export interface Group extends Owner {
  role: Holds;
  /** The label of its lines, where they have one. */
  heading?: string;
  sign?: 1 | -1;
  lines: number[];
}

/** In a list, one line may add up by chance. A name is a total's only if all its lines do. */
function namesOfTotals({ grid, rows }: Profile, items: Column, totals: Totals): Set<string | undefined> {
  const [summing, others] = [new Set<string>(), new Set<string>()];
  for (const line of rows) {
    const name = grid.text(line, items.index);
    (totals.isTotal(name && !others.has(name) ? name : 'data', line) ? summing : others).add(name);
  }
  return new Set([...summing].filter((name) => !others.has(name)));
}

/** Totals, notes and rows of settings go to the layout. `mostItems` is checked first, since grouping costs far more. */
export function linesByItem(table: Profile, chosen: Columns, layout: Layout, mostItems?: number): LinesByItem {
  const { grid, rows } = table;
  const { periods, items, main, namesItems } = chosen;
  const figuresOf = (line: number): Cell[] => main.map(({ index }) => grid.at(line, index));
  const cells = items ? rows.map((row) => grid.at(row, items.index)).filter((cell) => cell !== undefined) : [];
  const names = distinct(cells);
  if (mostItems) checkItemCount(names.filter((name) => !mentionsTotal(name)).length, mostItems);
  const subtotals = items && names.some(mayBeTotal) ? namesOfTotals(table, items, new Totals(figuresOf)) : new Set();
  // A pivot table names each item once, on its first line.
  const namesOnce = names.length === cells.length;
  const isPeriod = remembering(
    (cell: Cell) => (labelOf(cell, periods?.unit) ?? labelOf(cell, 'week')) !== undefined && !mentionsTotal(cell),
  );
  const totals = new Totals(figuresOf);
  const byItem: LinesByItem = new Map();
  let above: string | undefined;
  for (const line of rows) {
    const period = periods ? periods.cellAt(line) : 1;
    const nameCell = items && grid.at(line, items.index);
    const name = items && textOf(nameCell);
    const isPlaced = periods && isPeriod(period);
    const field = isPlaced ? undefined : roleOf(period);
    if (field === 'ignore' || (typeof nameCell === 'object' && roleOf(nameCell) === 'ignore')) {
      layout.unused.push(field ? textOf(period) : textOf(nameCell));
      continue;
    }
    if (isSetting(field) || field === 'backlog') {
      for (const { index, name: own } of main.filter((column) => grid.at(line, column.index) !== undefined))
        layout.settings.push({
          item: namesItems ? own : name || undefined,
          role: field,
          heading: textOf(period),
          grid,
          line,
          position: index,
        });
      continue;
    }
    if (isPlaced && !subtotals.has(name)) totals.keep(line);
    else {
      const row = grid.sheet.rows[line];
      const label = isPlaced ? name : (row.find(mentionsTotal) ?? period);
      const isEmpty = periods !== undefined || (!row.some(isNumeric) && figuresOf(line)[0] === undefined);
      const isNote = !isPlaced && !figuresOf(line).some(isNumeric) && isEmpty;
      if (isNote || totals.isTotal(label, line)) {
        layout.unused.push((!isNote && textOf(label)) || grid.lineName(line));
        continue;
      }
    }
    above = name || (namesOnce ? above : undefined);
    const item = items && (above ?? grid.lineName(line));
    const isUndated = periods && period === undefined;
    const diagnostic = isUndated
      ? fault('blank-period', grid.place(line, periods.column.index), 'the period is blank')
      : items && !above
        ? fault('nameless-item', grid.place(line, items.index), 'the item has no name')
        : overflowAt(table, line);
    if (diagnostic)
      for (const failed of namesItems ? main.map((column) => column.name) : [item])
        layout.faults.push({ item: failed, diagnostic });
    if (!isUndated && !byItem.get(item)?.push(line)) byItem.set(item, [line]);
  }
  return byItem;
}

interface Splitting extends Omit<OpenLines, 'rows'> {
  parts: Column[];
  stock?: Column;
  holds: Holds;
}

/** Splits each item's lines by what they hold and where. Stock and its limits in a signed list go to the layout. */
export function splitGroups(
  table: Profile,
  byItem: LinesByItem,
  { kinds, main }: Columns,
  how: Splitting,
  layout: Layout,
  options: ReadOptions,
): Group[] {
  const { parts, returns, isSigned, stock, holds } = how;
  if (!kinds && !isSigned && parts.length + returns.size === 0)
    return [...byItem].map(([item, lines]) => ({ item, role: holds, lines }));
  const { grid } = table;
  const kind = kinds && main[0] && kindsOf(table, kinds, main[0], holds, options);
  return [...byItem].flatMap(([item, lines]) => {
    const groups = new Map<string, Group>();
    for (const line of lines) {
      const heading = kinds && grid.text(line, kinds.index);
      const role = kind ? kind.roleAt(line) : holds;
      const part = partAt(table, parts, line);
      if (!role) layout.unused.push(heading as string);
      else if (kind?.isSigned && role !== 'demand' && !isDated(role)) {
        const { index: position } = grid.at(line, main[0].index) === undefined && stock ? stock : main[0];
        const isUnsigned = role !== 'initialInventory';
        layout.settings.push({ item, part, role, heading: heading as string, grid, line, position, isUnsigned });
      } else {
        const sign = returns.has(line) ? -1 : isSigned || kind?.isSigned ? 1 : undefined;
        const key = `${role} ${sign} ${part?.key}`;
        if (!groups.get(key)?.lines.push(line)) groups.set(key, { item, part, role, heading, sign, lines: [line] });
      }
    }
    return [...groups.values()];
  });
}
