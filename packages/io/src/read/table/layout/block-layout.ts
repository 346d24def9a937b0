import { ChoiceError } from '../../choice-error.js';
import type { Field } from '../../overrides.js';
import type { TableOptions } from '../../types.js';
import { demandScore, isField, roleOf } from '../headings.js';
import { isNumeric } from '../numbers.js';
import { acrossLayout } from './across.js';
import type { Block } from './blocks.js';
import { type Column, columnsOf, itemColumn, periodCertainty } from './columns.js';
import { downLayout } from './down.js';
import { periodsAcross } from './header.js';
import { type Layout, newLayout } from './layout.js';
import { periodColumn } from './period-column.js';

function itemTable(block: Block, columns: Column[], items: Column): Layout {
  const { grid, rows } = block;
  const layout = newLayout('costs and limits per item');
  const fields = columns.filter(({ role }) => isField(role));
  layout.ignored = columns.filter((column) => column !== items && !fields.includes(column)).map(({ name }) => name);
  for (const line of rows) {
    const item = grid.text(line, items.index);
    if (!item || roleOf(item) === 'total') continue;
    for (const { role, heading, index } of fields) {
      layout.settings.push({ item, role: role as Field, heading, grid, line, position: index });
    }
  }
  return layout;
}

/** Fields as rows and items as columns, with no periods. */
function mirroredItemTable({ grid, rows }: Block, [names, ...items]: Column[]): Layout | undefined {
  const roles = rows.map((row) => roleOf(grid.at(row, names.index)));
  if (2 * roles.filter(isField).length <= rows.length || roles.includes('demand')) return undefined;
  const layout = newLayout('costs and limits per item');
  const isPlain = items.filter(({ kind }) => kind === 'numbers').length === 1;
  rows.forEach((line, at) => {
    const [role, heading] = [roles[at], grid.text(line, names.index)];
    if (!isField(role)) layout.ignored.push(heading);
    for (const { name, index, kind } of items) {
      if (isField(role) && kind === 'numbers')
        layout.settings.push({ item: isPlain ? undefined : name, role, heading, grid, line, position: index });
    }
  });
  return layout;
}

/** Periods run across unless the first column is more surely made of them. */
function runsAcross(
  block: Block,
  columns: Column[],
  across: ReturnType<typeof periodsAcross>,
  options: TableOptions,
): boolean {
  if (across.certainty < 0 || options.periodColumn !== undefined) return false;
  const leading = columns.filter(({ index }) => index < across.columns[0]);
  if (columns.some(({ role, kind }) => role === 'demand' && kind === 'numbers') && across.certainty < 2) return false;
  if (options.itemColumn !== undefined || leading.length === 0) return true;
  if (leading.some((column) => column.role === 'period' && periodCertainty(block, column) > 0))
    return across.certainty === 3 && demandScore(block.grid.at(block.header, across.columns[0])) === 0;
  if (leading.some(({ role }) => role !== undefined)) return true;
  const down = leading.length > 1 ? -1 : periodCertainty(block, leading[0]);
  if (down !== across.certainty || block.rows.length < 2) return across.certainty >= down;
  const values = [leading[0].name];
  const question = 'the periods could run down or across; say what the first column holds';
  throw new ChoiceError(
    block.grid.sheetPlace,
    question,
    { option: 'periodColumn', values },
    { option: 'itemColumn', values },
  );
}

/** With no headings, the longer side is time, unless the rows start with names. */
function bareColumns(block: Block, columns: Column[]): number[] | undefined {
  const numeric = columns.filter(({ kind }) => kind === 'numbers').map(({ index }) => index);
  const isNamed = columns[0].kind === 'text' && periodCertainty(block, columns[0]) <= 0;
  const hasFigures = block.rows.every((row) => block.grid.sheet.rows[row].filter(isNumeric).length > 1);
  return numeric.length > 1 && (isNamed || (block.rows.length === 1 && hasFigures)) ? numeric : undefined;
}

/** `holds` is what the table's figures are, where no heading says. */
export function blockLayout(block: Block, holds: Field | 'demand', options: TableOptions): Layout {
  const columns = columnsOf(block);
  if (columns.length === 0 || block.rows.length === 0) return newLayout('empty');
  const across = periodsAcross(block.grid.sheet.rows[block.header]?.slice(0, block.columns.length) ?? []);
  const mirrored = across.certainty < 1 && block.header >= 0 && mirroredItemTable(block, columns);
  if (mirrored) return mirrored;
  if (runsAcross(block, columns, across, options)) return acrossLayout(block, columns, across.columns, holds, options);
  const bare = block.header < 0 && bareColumns(block, columns);
  if (bare) return acrossLayout(block, columns, bare, holds, options);

  const hasDemand =
    options.demandColumn !== undefined ||
    columns.some(({ heading, kind }) => kind !== 'text' && demandScore(heading) > 0);
  const fields = columns.filter(({ role }) => isField(role));
  const items =
    itemColumn(block, columns, options) ??
    (columns[0].kind === 'text' && periodCertainty(block, columns[0]) <= 0 ? columns[0] : undefined);
  const hasPeriods = options.periodColumn !== undefined || columns.some(({ role }) => role === 'period');
  const names = items && block.rows.map((row) => block.grid.at(row, items.index));
  const isOnePerItem = names !== undefined && names.length > 1 && new Set(names).size === names.length;
  if (items && fields.length > 0 && !hasPeriods && (!hasDemand || (isOnePerItem && items.role === 'item')))
    return itemTable(block, columns, items);

  const unknown = columns.filter(({ role, kind }) => role === undefined && kind === 'numbers');
  const namesRows =
    columns[0].role === 'period' && block.rows.some((row) => roleOf(block.grid.at(row, columns[0].index)) === 'demand');
  if (
    unknown.length > 2 &&
    !hasDemand &&
    (namesRows || (items?.role === 'item' && !hasPeriods && !periodColumn(block, columns, options)))
  ) {
    const layout = acrossLayout(
      block,
      columns,
      unknown.map(({ index }) => index),
      holds,
      options,
    );
    layout.warnings.push('the headings do not say when each period is, so they are taken in the order written');
    return layout;
  }
  return downLayout(block, columns, periodColumn(block, columns, options), holds, options);
}
