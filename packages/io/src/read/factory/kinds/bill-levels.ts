// An indented bill: each row belongs to the nearest row above it on a higher level.
import { itemKey } from '@lotwise/core/internal';
import { groupBy } from '../../collections.js';
import { textOf } from '../../decode/sheet.js';
import { quote } from '../../words.js';
import { componentColumn, isExtended, isTitledBill, ownerOf, parentColumn, quantityColumn } from '../bill/columns.js';
import { componentData, headerReader, lineReader } from '../bill/lines.js';
import type { BillLine } from '../facts.js';
import { says } from '../headings.js';
import { refuse } from '../notes.js';
import { type Column, Records } from '../records.js';
import { periodColumns } from '../resources/layouts.js';
import { validities } from '../terms.js';
import { soleOwner } from './bill-list.js';
import { type Kind, shareIn } from './kind.js';

const OUTLINE = /^[1-9]\d*(\.\d+)+\.?$/;

/** The depth of each row, from "2", "L2", "..2" or "1.2.1". A spreadsheet turns ".1" into 0.1. */
function depthsOf(texts: string[]): (number | undefined)[] {
  const isOutline = texts.some((text) => OUTLINE.test(text) && !/^\d+\.0$/.test(text));
  return texts.map((text) => {
    if (isOutline)
      return /^\d[\d.]*$/.test(text)
        ? text
            .replace(/(^|\.)0?$/, '')
            .split('.')
            .filter(Boolean).length
        : undefined;
    const [, digits] = /^(?:0(?=\.[1-9])|l|level|lvl)?[\s.*_>-]*(\d{1,3})(?:\.0|\.*)$/i.exec(text) ?? [];
    return digits ? Number(digits) : /^[.*+>-]+$/.test(text) ? text.length : undefined;
  });
}

function levelColumn(table: Records): Column | undefined {
  return table.columns.find((column) => {
    const texts = table.sample(column).filter(Boolean);
    const isOutline =
      (says(column, 'position', 'code', 'item') || /wbs/i.test(column.text)) &&
      texts.some((text) => OUTLINE.test(text) && texts.includes(text.replace(/\.\d+$/, '')));
    if (!isOutline && (!says(column, 'level') || /stock|invent|service|order|low|safety/i.test(column.text)))
      return false;
    const depths = depthsOf(texts);
    return (
      texts.length > 0 &&
      depths.filter((depth) => depth !== undefined).length > 0.8 * texts.length &&
      (depths[0] ?? 0) < 3
    );
  });
}

/** "Level 0", "Level 1", "Level 2", with each name in the column of its level, as one column of levels and one of names. */
function withoutStairs(table: Records): Records {
  const stairs = table.saying('level').filter(({ group, isFilled }) => group !== undefined && isFilled);
  if (stairs.length < 2) return table;
  const [names, levels] = stairs;
  const put = <T>(cells: T[], name: T, level: T): (T | undefined)[] =>
    cells.map((cell, at) =>
      at === names.at ? name : at === levels.at ? level : stairs.some((other) => other.at === at) ? undefined : cell,
    );
  const rows = table.source.rows.map((cells) => {
    const own = stairs.findLast(({ at }) => cells[at] !== undefined);
    return put(cells, own && cells[own.at], own?.group);
  });
  const isNames = stairs.some((column) => table.sample(column).some((text) => text.length > 2));
  for (const column of table.columns) table.used.add(column);
  return new Records({
    ...table.source,
    headings: put(table.source.headings, isNames ? 'Component' : undefined, 'Level'),
    rows,
  });
}

type Branch = { name: string; depth: number; row: number; total: number };
type Nested = BillLine & { above: number };

/** Whether the quantities are multiplied down the levels: an assembly that is listed twice tells, where the heading does not. */
function areMultiplied(lines: Nested[]): boolean | undefined {
  const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * a;
  for (const [first, ...others] of groupBy(lines, ({ parent, component }) => `${parent}\n${component}`).values()) {
    const other = others.find(({ above, listing }) => listing !== first.listing && above !== first.above);
    if (other) return isClose(first.quantity / first.above, other.quantity / other.above);
  }
  const deep = lines.filter(({ above }) => above !== 1);
  return deep.length > 0 && deep.every(({ quantity, above }) => quantity % above === 0 || !Number.isInteger(quantity))
    ? undefined
    : false;
}

export const billLevels: Kind = {
  name: 'bill',
  layouts: ['levels'],
  example: 'Level, Part, Quantity',
  match(whole, evidence) {
    const table = withoutStairs(whole);
    const level = levelColumn(table);
    const component = level && componentColumn(table.without([level]), evidence);
    if (!level || !component || !(quantityColumn(table) ?? isTitledBill(table, evidence))) return undefined;
    const depths = depthsOf(table.sample(level)).filter((depth) => depth !== undefined);
    // A column that names each line's own parent is surer than the order of the rows.
    const parent = parentColumn(table.without([level]), component, evidence);
    const components = table.sample(component);
    if (
      parent &&
      (shareIn(table, parent, new Set(components.filter((_, row) => depths[row] > 0).map(itemKey))) > 0 ||
        depths.every((depth) => depth < 2))
    )
      return undefined;
    const match = {
      layout: 'levels',
      picks: { component, parent },
      owner: ownerOf(table, evidence),
      shows: { components },
    };
    if (table !== whole) return match;
    const periods = periodColumns(table).filter(({ hasNumbers }) => hasNumbers);
    if (periods.length < 2) return { ...match, ...componentData(table, component, parent), repeats: true };
    // The figures on the rows of components are worked out from those of the end items.
    const top = Math.min(...depths);
    const tops = new Set(table.sample(level).filter((_, row, texts) => depthsOf(texts)[row] === top));
    const columns = table.columns.filter((column) => periods.includes(column) || says(column, 'name'));
    const keeps = (cells: Records['source']['rows'][number]): boolean =>
      tops.has(textOf(cells[level.at])) || (tops.size > 1 && /^\d+$/.test(textOf(cells[level.at])));
    return {
      ...match,
      own: table.columns.filter((column) => !periods.includes(column)),
      rest: { item: component, columns, keeps },
    };
  },
  read(whole, scope) {
    const { shape, facts, notes, sold } = scope;
    const table = withoutStairs(whole);
    const [levels, components, parents] = [
      levelColumn(table),
      table.at(shape.picks?.component) as Column,
      table.at(shape.picks?.parent),
    ];
    const quantity = quantityColumn(table);
    const [lineAt, headerAt, dates] = [
      lineReader(table, components, quantity, scope),
      headerReader(table, quantity),
      validities(table, scope.options),
    ];
    const depths = depthsOf(table.rows.map((row) => table.text(row, levels)));
    const top = depths.reduce<number>((least, depth) => Math.min(least, depth ?? least), Infinity);
    const isRoot = (row: number): boolean => depths[row] === top && sold.has(itemKey(table.text(row, components)));
    const listsRoots =
      top === 0 ||
      (shape.owner === undefined && !parents
        ? table.rows.some(isRoot)
        : table.text(0, components) === (shape.owner ?? table.text(0, parents)));
    const lines: Nested[] = [];
    const path: Branch[] = [];
    for (const row of table.rows) {
      const [name, depth] = [table.text(row, components), depths[row]];
      if (!name) continue;
      const root = listsRoots
        ? undefined
        : parents
          ? table.text(row, parents)
          : path.length > 0
            ? ''
            : soleOwner(table, scope);
      if (root && root !== path[0]?.name) path.splice(0, path.length, { name: root, depth: top - 1, row, total: 1 });
      while (depth !== undefined && (path.at(-1)?.depth ?? -Infinity) >= depth) path.pop();
      const above = path.at(-1);
      if (depth === undefined || depth > (above?.depth ?? top - 1) + 1)
        throw refuse(
          'bill-level',
          table.place(row, levels),
          `expected the level of ${quote(name)}, at most one below the row above, got ${quote(table.text(row, levels))}`,
        );
      const line = above && lineAt(row, above.name);
      const header = above && line && headerAt(row, above.name);
      const listing = `${table.name} ${table.source.lines[0]} ${above?.row} ${above?.depth}`;
      // A base quantity in the title is the end item's.
      if (line)
        lines.push({
          ...header,
          ...(path.length > 1 && !table.saying('base').length && { base: undefined }),
          ...dates[row],
          ...line,
          parent: above.name,
          listing,
          above: above.total,
        });
      const own = line && quantity ? Math.abs(Number(table.text(row, quantity))) || line.quantity : 1;
      path.push({ name, depth, row, total: own });
    }
    const isMultiplied = !quantity || quantity.hasPer ? false : isExtended(quantity) || areMultiplied(lines);
    const heading = quote(quantity?.text ?? '');
    if (isMultiplied === undefined)
      notes.warn(
        'bill-may-be-extended',
        `${heading} was read as for one of the assembly above; if it is multiplied down the levels, call it "Extended quantity", and if not, "Quantity per parent"`,
        undefined,
        table.place(undefined, quantity),
      );
    else if (isMultiplied)
      notes.note('bill-extended', `${heading} is multiplied down the levels, and was divided again`);
    for (const { above, ...line } of lines)
      facts.billLines.push(isMultiplied ? { ...line, quantity: line.quantity / above } : line);
  },
};
