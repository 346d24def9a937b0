// Tables with no periods: costs, limits and stock for each item, or for each supplier, family or class.
import { asRole, warning } from '../diagnostics.js';
import { roleOf } from '../lexicon/headings.js';
import { roughValue } from '../lexicon/numbers.js';
import { type Holds, isDetail, isSetting, type Role } from '../lexicon/roles.js';
import { type Column, type Profile, withRole } from '../profile/columns.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { fieldColumns, type SettingColumn, settingsAdder } from './item-columns.js';
import { type Layout, newLayout } from './layout.js';
import { openLines } from './order-lines.js';
import { noteParts, partAt, partColumns } from './parts.js';
import { blockedLines, warnOfRepeatedStock, withClosingStock } from './stock-lines.js';

const ARRANGEMENT = 'costs and limits per item';
/** What a supplier, a family or a class gives each of its items. Its order cost and least order are for all together. */
const OF_GROUPS: Role[] = [
  'leadTime',
  'serviceLevel',
  'holdingRate',
  'holding',
  'backorder',
  'lostSale',
  'shelfLife',
  'minStock',
];

/** Under a title such as "Stock", a bare quantity is that. */
export function itemFields(columns: Column[], holds: Holds): SettingColumn[] {
  const fields = fieldColumns(withClosingStock(columns));
  if (holds === 'demand' || fields.some(({ role }) => role === holds)) return fields;
  const numeric = columns.filter(({ kind }) => kind === 'numbers');
  const open = withRole(numeric, 'open');
  const said = open.length > 0 ? open : numeric.filter(({ score }) => score > 0);
  const quantities = said.length > 0 || numeric.length > 1 ? said : numeric.filter(({ role }) => !role);
  const own = quantities.length === 1 ? [{ ...quantities[0], role: holds }] : [];
  return holds === 'receipts' && own.length > 0 ? own : [...fields, ...own];
}

/** A shortage that costs nothing for any item would stop all production, so such a column is some other figure. */
function withoutFreeShortage({ grid, rows }: Profile, fields: SettingColumn[], layout: Layout): SettingColumn[] {
  return fields.filter(({ role, isChosen, sample, name }) => {
    if (role !== 'backorder' || isChosen || rows.length < 2 || sample.length === 0 || sample.some(roughValue))
      return true;
    const remedy = [asRole(name, role, 'if a shortage costs nothing')];
    layout.diagnostics.push(
      warning('free-shortage', grid.place(), `${quote(name)} is 0 for every item, and was ignored`, remedy),
    );
    return false;
  });
}

/** `names` is the column of items, or of the suppliers, families or classes that stand for them. */
export function itemTable(table: Profile, names: Column, holds: Holds, options: ReadOptions): Layout {
  const { grid } = table;
  const layout = newLayout(ARRANGEMENT);
  const group = isDetail(names.role) && names.role !== 'description' ? names.role : undefined;
  const isOrders = holds === 'receipts';
  const others = table.columns.filter((column) => column !== names && !((group || isOrders) && isDetail(column.role)));
  const fields = itemFields(others, holds).filter(({ role }) => !group || OF_GROUPS.includes(role));
  const addSettings = settingsAdder(table, others, withoutFreeShortage(table, fields, layout), layout);
  const parts = partColumns(others);
  const { rows } = isOrders ? openLines(table, others, holds, layout, options) : table;
  const stock = fields.find(({ role }) => role === 'initialInventory');
  const blocked = stock && blockedLines(table, others, names, layout);
  const batches = withRole(others, 'expiry');
  if (stock && batches.length === 0) warnOfRepeatedStock(table, others, names, stock, blocked, layout);
  let above = '';
  for (const line of rows) {
    // Each order and each dated batch is one of its own, whatever else its line says.
    const part = isOrders || batches.length > 0 ? { key: `${line}`, site: `${line}` } : partAt(table, parts, line);
    const item = grid.text(line, names.index) || (parts.length > 0 && part?.key.trim() && !isOrders ? above : '');
    above = item;
    const isTotal = [names, ...parts].some(({ index }) => /total|ignore/.test(roleOf(grid.at(line, index)) ?? ''));
    if (item && !isTotal) addSettings({ item, part, group }, line, blocked?.has(line) ? 'initialInventory' : undefined);
    else if (fields.some(({ index }) => grid.at(line, index) !== undefined)) layout.unused.push(grid.lineName(line));
  }
  if (!isOrders) noteParts(table, parts, layout);
  layout.roles.set(names.index, group ?? 'item');
  return layout;
}

export function isMirroredItemTable({ columns: [names] }: Profile): boolean {
  const roles = names.sample.map(roleOf);
  return 2 * roles.filter(isSetting).length > roles.length && !roles.includes('demand');
}

/** Fields as rows and items as columns. */
export function mirroredItemTable({ grid, rows, columns: [names, ...others] }: Profile): Layout {
  const layout = newLayout(ARRANGEMENT);
  const items = others.filter(({ kind, role }) => kind === 'numbers' && role !== 'ignore');
  for (const line of rows) {
    const [role, heading] = [roleOf(grid.at(line, names.index)), grid.text(line, names.index)];
    if (!isSetting(role)) layout.unused.push(heading);
    else
      for (const { name, index } of items)
        layout.settings.push({ item: items.length > 1 ? name : undefined, role, heading, grid, line, position: index });
  }
  layout.roles.set(names.index, 'measure');
  for (const { index } of items) layout.roles.set(index, 'item');
  return layout;
}
