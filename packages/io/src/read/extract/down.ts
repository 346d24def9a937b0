// Periods one under another: of one item, of items side by side, or in a list that names each line's item.

import { type Cell, textOf } from '../decode/sheet.js';
import { type Given, isField, isGiven, isPlanned, mentionsTotal, roleOf } from '../lexicon/headings.js';
import { labelOf } from '../lexicon/labels.js';
import { isNumeric, possibleValues } from '../lexicon/numbers.js';
import { checkItemCount } from '../limits.js';
import { type Column, unusedNames } from '../profile/columns.js';
import type { Block } from '../segment/regions.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { noteItemsLeftOut } from './demand-choice.js';
import { type Columns, chooseColumns } from './down-columns.js';
import { type Holds, isDated, type Layout, newLayout, type Part } from './layout.js';
import { kindsOf } from './line-kinds.js';
import { mixedUnits, unknownParts, unnamedLines } from './mixed-lines.js';
import { outgoingLines } from './movements.js';
import { type OpenLines, openLines } from './order-lines.js';
import { overflow } from './overflow.js';
import { noteParts, partAt, partColumns } from './parts.js';
import type { PeriodColumn } from './period-column.js';
import { looseTimeline, timelineOf } from './periods/timeline.js';
import { isPeriodZero, isStock } from './record.js';
import { Totals } from './totals.js';

/** In a list, one line may add up by chance. A name is a total's only if all its lines do. */
function namesOfTotals({ grid, rows }: Block, items: Column, main: Column[]): Set<string | undefined> {
  const totals = new Totals();
  const [summing, others] = [new Set<string>(), new Set<string>()];
  for (const line of rows) {
    const name = grid.text(line, items.index);
    const figures = (): Cell[] => main.map(({ index }) => grid.at(line, index));
    const isTotal = totals.isTotal(name && !others.has(name) ? name : 'data', figures);
    (isTotal ? summing : others).add(name);
  }
  return new Set([...summing].filter((name) => !others.has(name)));
}

/** Before the lines are grouped, which costs far more. */
function countItems({ grid, rows }: Block, { index }: Column, most: number): void {
  const names = new Set<Cell>();
  for (const row of rows) {
    const name = grid.at(row, index);
    if (name !== undefined && !names.has(name) && !mentionsTotal(name)) checkItemCount(names.add(name).size, most);
  }
}

/** The rows of each item. Totals, notes and rows of settings go to the layout. */
function groupRows(
  block: Block,
  { periods, items, main, namesItems }: Columns,
  layout: Layout,
): Map<string | undefined, number[]> {
  const { grid, rows } = block;
  const groups = new Map<string | undefined, number[]>();
  const totals = new Totals();
  const subtotals = items ? namesOfTotals(block, items, main) : new Set();
  const names = items ? rows.flatMap((row) => grid.at(row, items.index) ?? []) : [];
  // A pivot table names each item once, on its first line.
  const namesOnce = new Set(names).size === names.length;
  const isPeriod = new Map<Cell, boolean>();
  let above: string | undefined;
  for (const line of rows) {
    const figures = (): Cell[] => main.map(({ index }) => grid.at(line, index));
    const period = periods ? periods.cellAt(line) : 1;
    if (!isPeriod.has(period))
      isPeriod.set(
        period,
        (labelOf(period, periods?.unit) ?? labelOf(period, 'week')) !== undefined && !mentionsTotal(period),
      );
    const name = items && grid.text(line, items.index);
    const field = isPeriod.get(period) ? undefined : roleOf(period);
    if (
      field === 'ignore' ||
      (items && typeof grid.at(line, items.index) === 'object' && roleOf(grid.at(line, items.index)) === 'ignore')
    ) {
      layout.ignored.push(field ? textOf(period) : (name as string));
      continue;
    }
    if (isField(field) || field === 'backlog') {
      for (const { index, name: item } of main) {
        if (grid.at(line, index) === undefined) continue;
        const owner = namesItems ? item : name || undefined;
        layout.settings.push({ item: owner, role: field, heading: textOf(period), grid, line, position: index });
      }
      continue;
    }
    const isPlaced = periods && isPeriod.get(period);
    const label = isPlaced ? name : (grid.sheet.rows[line].find(mentionsTotal) ?? period);
    const isNote =
      !isPlaced &&
      !figures().some(isNumeric) &&
      (periods ? true : grid.sheet.rows[line].filter(isNumeric).length === 0 && figures()[0] === undefined);
    if (isNote || totals.isTotal(isPlaced && !subtotals.has(name) ? 'data' : label, figures)) {
      layout.ignored.push(isNote ? grid.lineName(line) : textOf(label) || grid.lineName(line));
      continue;
    }
    above = name || (namesOnce ? above : undefined);
    const item = items && (above ?? grid.lineName(line));
    if (items && !above)
      layout.faults.push({ item, place: grid.place(line, items.index), message: 'the item has no name' });
    const owners = namesItems ? main.map((column) => column.name) : [item];
    if (periods && period === undefined) {
      const place = grid.place(line, periods.column.index);
      for (const failed of owners) layout.faults.push({ item: failed, place, message: 'the period is blank' });
      continue;
    }
    for (const failed of owners) layout.faults.push(...overflow(block, line, failed));
    if (!groups.get(item)?.push(line)) groups.set(item, [line]);
  }
  return groups;
}

/** Lines that make one series. */
interface Group {
  item?: string;
  part?: Part;
  role: Holds;
  /** The label of its lines, where they have one. */
  heading?: string;
  sign?: 1 | -1;
  lines: number[];
}

/** Splits each item's lines by what they hold and where. Stock and its limits in a signed list go to the layout. */
function splitGroups(
  block: Block,
  byItem: Map<string | undefined, number[]>,
  { kinds, main }: Columns,
  {
    parts,
    returns,
    isSigned,
    stock,
    holds,
  }: Omit<OpenLines, 'rows'> & { parts: Column[]; stock?: Column; holds: Holds },
  layout: Layout,
  options: ReadOptions,
): Group[] {
  if (!kinds && !isSigned && parts.length + returns.size === 0)
    return [...byItem].map(([item, lines]) => ({ item, role: holds, lines }));
  const { grid } = block;
  const kind = kinds && main[0] && kindsOf(block, kinds, main[0], holds, options);
  return [...byItem].flatMap(([item, lines]) => {
    const groups = new Map<string, Group>();
    for (const line of lines) {
      const heading = kinds && grid.text(line, kinds.index);
      const role = kind ? kind.roleAt(line) : holds;
      const part = partAt(block, parts, line);
      if (!role) layout.ignored.push(heading as string);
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

/** A record turned on its side starts with a period 0 that has stock and no demand. */
function takeOpening(block: Block, groups: Group[], { periods, main }: Columns, stock: Column, layout: Layout): void {
  const { grid } = block;
  for (const { item, part, lines } of groups) {
    const [line] = lines;
    const isOpening = periods && isPeriodZero(periods.cellAt(line)) && isNumeric(grid.at(line, stock.index));
    if (!isOpening || lines.length < 2 || main.some(({ index }) => possibleValues(grid.at(line, index))[0] !== 0))
      continue;
    lines.shift();
    layout.settings.push({
      item,
      part,
      role: 'initialInventory',
      heading: stock.heading,
      grid,
      line,
      position: stock.index,
    });
    layout.roles.set(stock.index, 'initialInventory');
  }
}

/** The columns that give a field in each period. Of several bounds on one side, the widest level counts. */
function fieldColumns(columns: Column[], { main, items, periods }: Columns): (Column & { role: Given })[] {
  const level = ({ heading }: Column): number => Number(/\d+/.exec(heading.split(/lo|hi|up/i).at(-1) ?? '')?.[0] ?? 0);
  const given = columns.filter(
    (column): column is Column & { role: Given } =>
      isGiven(column.role) && column.kind !== 'blank' && ![...main, items, periods?.column].includes(column),
  );
  return given.filter((column) => {
    if (column.role !== 'lower' && column.role !== 'upper') return column.role !== 'backlog' || column.isChosen;
    const rivals = given.filter(({ role }) => role === column.role).sort((a, b) => level(b) - level(a));
    const own = rivals.filter(({ heading }) => heading.startsWith(main[0]?.heading));
    return main.length === 1 && column.kind === 'numbers' && column === (own[0] ?? rivals[0]);
  });
}

export function downLayout(
  whole: Block,
  columns: Column[],
  periods: PeriodColumn | undefined,
  holds: Holds,
  options: ReadOptions,
): Layout {
  const layout = newLayout('periods down', whole);
  const chosen = chooseColumns(
    whole,
    columns,
    periods,
    layout,
    isDated(holds) ? { ...options, bucket: 'day', history: false } : options,
  );
  const { items, main, namesItems, less, kinds } = chosen;
  if (items || namesItems)
    layout.arrangement = items ? 'a list of items and periods' : 'items as columns, periods down';
  layout.isGuess = !periods && !main.some(({ score, heading }) => score > 0 && (!items || isPlanned(heading)));
  if (items && !periods && main[0]?.score === 0 && holds === 'demand' && options.demandColumn === undefined) {
    // A figure for each item, under a heading that says nothing of demand, is some other fact about it.
    layout.ignored = unusedNames(layout, columns).filter((name) => name !== items.name);
    return layout;
  }
  if (items && options.maxItems && holds === 'demand') countItems(whole, items, options.maxItems);
  const beside = columns.filter((column) => column !== items && column !== periods?.column);
  const open = namesItems
    ? { rows: whole.rows, returns: new Set<number>() }
    : openLines(whole, beside, holds, layout, options, periods?.heads);
  const isLedger = holds === 'demand' && !namesItems && !kinds && main.length === 1;
  const { rows, ...signs } = isLedger ? outgoingLines(whole, open, beside, main[0], layout) : open;
  const block = { ...whole, rows };
  // A purchase order's price is not the item's.
  const fields = isDated(holds) ? [] : fieldColumns(columns, chosen);
  const byItem = groupRows(block, { ...chosen, main: main.length > 0 ? main : fields }, layout);
  const parts =
    items && !options.bucket && !isDated(holds) ? partColumns(columns.filter((column) => column !== items)) : [];
  const stock = columns.find((column) => isStock(column.role) && column.kind === 'numbers' && !main.includes(column));
  const groups = splitGroups(block, byItem, chosen, { ...signs, parts, stock, holds }, layout, options);
  if (stock && !fields.some((column) => column === stock)) takeOpening(block, groups, chosen, stock, layout);

  const grid = block.grid.mirrored;
  const lines = groups.flatMap((group) => group.lines);
  if (lines.length > 0) {
    let count = 0;
    const sequences = groups.map((group) => group.lines.map(() => count++));
    const cells = periods ? lines.map(periods.cellAt) : groups.flatMap((group) => group.lines.map((_, at) => at + 1));
    const placeAt = (at: number): string => block.grid.place(lines[at], periods?.column.index);
    const timeline = (isDated(holds) ? looseTimeline : timelineOf)(
      { cells, sequences, unit: periods?.unit, placeAt },
      options,
    );
    layout.timeline = timeline;
    groups.forEach(({ item, part, role, heading: label, sign, lines: positions }, group) => {
      const shared = { part, grid, positions, slots: sequences[group].map((at) => timeline.slots[at]) };
      for (const { index, name, heading } of main) {
        const owner = namesItems ? name : item;
        layout.series.push({
          ...shared,
          item: owner,
          role,
          heading: label ?? heading,
          line: index,
          sign,
          less: less?.map((column) => column.index),
        });
      }
      if (role !== holds || sign === -1) return;
      for (const { index, role: field, heading } of fields)
        layout.series.push({ ...shared, item, role: field, heading, line: index });
    });
  }
  if (items && !periods && (layout.timeline?.labels.length ?? 0) > 1)
    layout.warnings.push(
      `no column gives the period, so each item's lines are taken in the order written; --period-column names one`,
    );
  if (kinds) noteItemsLeftOut(layout, byItem.keys());
  noteParts(layout, parts);
  const used = [
    [periods?.column, 'period'],
    [periods?.year, 'year'],
    [items, 'item'],
    [kinds, 'measure'],
  ] as const;
  for (const [column, role] of used) if (column) layout.roles.set(column.index, role);
  for (const { index, role } of fields) layout.roles.set(index, role);
  for (const { index } of less ?? []) layout.roles.set(index, 'delivered');
  for (const { index } of main) layout.roles.set(index, holds);
  if (stock && kinds && layout.settings.length > 0) layout.roles.set(stock.index, 'initialInventory');
  if (periods?.rival) layout.remarks.push(`dated by ${quote(periods.column.name)}`);
  const unused = beside.filter(({ index }) => !layout.roles.has(index));
  if (!namesItems) layout.warnings.push(...mixedUnits(block, unused, byItem));
  const isWhole = !namesItems && main.length === 1 && main[0].role !== 'open' && !less && !isPlanned(main[0].heading);
  if (isWhole && !options.history && (options.bucket || isDated(holds)))
    layout.warnings.push(
      ...unknownParts(
        block,
        unused.filter(({ role }) => role !== 'open' && role !== 'delivered'),
        main[0],
      ),
    );
  if (!items && !namesItems && options.bucket) layout.warnings.push(...unnamedLines(block, unused));
  layout.ignored.unshift(...unusedNames(layout, columns));
  layout.witnesses = columns
    .filter(({ index, score }) => score > 1 && !layout.roles.has(index))
    .map(({ index }) => ({ grid, line: index, positions: lines }));
  return layout;
}
