// Tables with no periods: costs, limits and stock for each item.

import { isField, roleOf } from '../lexicon/headings.js';
import { type Column, type SettingColumn, settingColumns, unusedNames } from '../profile/columns.js';
import type { Block } from '../segment/regions.js';
import type { ReadOptions } from '../types.js';
import { type Holds, type Layout, newLayout } from './layout.js';
import { openLines } from './order-lines.js';
import { noteParts, partAt, partColumns } from './parts.js';
import { blockedLines, repeatedStock } from './stock-lines.js';

const ARRANGEMENT = 'costs and limits per item';

/** Under a title such as "Stock", a bare quantity is that. */
export function itemFields(columns: Column[], holds: Holds): SettingColumn[] {
  const fields = settingColumns(columns);
  if (holds === 'demand' || fields.some(({ role }) => role === holds)) return fields;
  const numeric = columns.filter(({ kind }) => kind === 'numbers');
  const open = numeric.filter(({ role }) => role === 'open');
  const quantities = open.length > 0 ? open : numeric.filter(({ score }) => score > 0);
  const own = quantities.length === 1 ? [{ ...quantities[0], role: holds }] : [];
  return holds === 'receipts' && own.length > 0 ? own : [...fields, ...own];
}

export function itemTable(block: Block, columns: Column[], items: Column, holds: Holds, options: ReadOptions): Layout {
  const { grid } = block;
  const layout = newLayout(ARRANGEMENT, block);
  const others = columns.filter((column) => column !== items);
  const fields = itemFields(others, holds);
  const parts = partColumns(others);
  const isOrders = holds === 'receipts';
  const { rows } = isOrders ? openLines(block, others, holds, layout, options) : block;
  const stock = fields.find(({ role }) => role === 'initialInventory');
  const blocked = stock && blockedLines(block, others, items, layout);
  if (stock) layout.warnings.push(...repeatedStock(block, others, items, stock, blocked));
  let above = '';
  for (const line of rows) {
    const part = isOrders ? { key: `${line}`, site: `${line}` } : partAt(block, parts, line);
    const item = grid.text(line, items.index) || (part?.key.trim() && !isOrders ? above : '');
    above = item;
    const isTotal = [items, ...parts].some(({ index }) =>
      ['total', 'ignore'].includes(roleOf(grid.at(line, index)) ?? ''),
    );
    if (!item || isTotal) {
      if (fields.some(({ index }) => grid.at(line, index) !== undefined)) layout.ignored.push(grid.lineName(line));
      continue;
    }
    for (const { role, heading, index } of fields) {
      if (role === 'initialInventory' && blocked?.has(line)) continue;
      layout.settings.push({ item, part, role, heading, grid, line, position: index });
    }
  }
  if (!isOrders) noteParts(layout, parts);
  layout.roles.set(items.index, 'item');
  for (const { index, role } of fields) layout.roles.set(index, role);
  layout.ignored.unshift(...unusedNames(layout, columns));
  return layout;
}

export function isMirroredItemTable({ grid, rows }: Block, [names]: Column[]): boolean {
  const roles = rows.slice(0, 200).map((row) => roleOf(grid.at(row, names.index)));
  return 2 * roles.filter(isField).length > roles.length && !roles.includes('demand');
}

/** Fields as rows and items as columns. */
export function mirroredItemTable(block: Block, [names, ...others]: Column[]): Layout {
  const { grid, rows } = block;
  const layout = newLayout(ARRANGEMENT, block);
  const items = others.filter(({ kind, role }) => kind === 'numbers' && role !== 'ignore');
  for (const line of rows) {
    const [role, heading] = [roleOf(grid.at(line, names.index)), grid.text(line, names.index)];
    if (!isField(role)) layout.ignored.push(heading);
    else {
      for (const { name, index } of items)
        layout.settings.push({
          item: items.length === 1 ? undefined : name,
          role,
          heading,
          grid,
          line,
          position: index,
        });
    }
  }
  layout.roles.set(names.index, 'measure');
  for (const { index } of items) layout.roles.set(index, 'item');
  return layout;
}
