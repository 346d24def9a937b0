// Periods one under another: of one item, of items side by side, or in a list that names each line's item.
import { note, warning } from '../diagnostics.js';
import { isPlanned } from '../lexicon/demand-words.js';
import { isNumeric } from '../lexicon/numbers.js';
import { type Given, type Holds, isDated, isGiven } from '../lexicon/roles.js';
import { type Column, type Profile, withRole } from '../profile/columns.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { warnOfItemsLeftOut } from './demand-choice.js';
import { type Columns, chooseColumns } from './down-columns.js';
import { type Group, linesByItem, splitGroups } from './down-lines.js';
import { settingsAdder } from './item-columns.js';
import { type Layout, newLayout } from './layout.js';
import { mixedUnits, unknownParts } from './mixed-lines.js';
import { outgoingLines } from './movements.js';
import { openLines } from './order-lines.js';
import { noteParts, partColumns } from './parts.js';
import { periodColumn } from './period-column.js';
import { looseTimeline, type Timeline, timelineOf } from './periods/timeline.js';
import { isPeriodZero, isStock } from './record.js';

/** A record turned on its side starts with a period 0 that has stock and no demand. */
function takeOpening(
  { grid }: Profile,
  groups: Group[],
  { periods, main }: Columns,
  stock: Column,
  layout: Layout,
): void {
  const { heading, index: position } = stock;
  for (const { item, part, lines } of groups) {
    const [line] = lines;
    const isOpening = periods && isPeriodZero(periods.cellAt(line)) && isNumeric(grid.at(line, position));
    if (!isOpening || lines.length < 2 || main.some(({ index }) => grid.value(line, index) !== 0)) continue;
    lines.shift();
    layout.settings.push({ item, part, role: 'initialInventory', heading, grid, line, position });
    layout.roles.set(position, 'initialInventory');
  }
}

/** The columns that give a field in each period. Of several bounds on one side, the widest level counts. */
function periodFields(
  { grid, rows, columns }: Profile,
  { main, items, periods }: Columns,
): (Column & { role: Given })[] {
  const level = ({ heading }: Column): number => Number(/\d+/.exec(heading.split(/lo|hi|up/i).at(-1) ?? '')?.[0] ?? 0);
  const given = columns.filter(
    (column): column is Column & { role: Given } =>
      isGiven(column.role) && column.kind !== 'blank' && ![...main, items, periods?.column].includes(column),
  );
  const isMostlyUnder = ({ index, isChosen }: Column): boolean =>
    !isChosen &&
    2 *
      rows.filter((row) => grid.value(row, index) < grid.value(row, main[0].index) && grid.at(row, index) !== undefined)
        .length >
      rows.length;
  // Figures that do not enclose the forecast are no bounds of it.
  const hasBounds = main.length === 1 && !withRole(given, 'upper').some(isMostlyUnder);
  return given.filter((column) => {
    if (column.role !== 'lower' && column.role !== 'upper') return column.role !== 'backlog' || column.isChosen;
    const rivals = withRole(given, column.role).sort((a, b) => level(b) - level(a));
    const own = rivals.filter(({ heading }) => heading.startsWith(main[0]?.heading));
    return hasBounds && column.kind === 'numbers' && column === (own[0] ?? rivals[0]);
  });
}

/** The periods of the groups' lines, with the slots of each group. Without a column of periods, lines count from 1. */
function timelineOfGroups(
  { grid }: Profile,
  groups: Group[],
  { periods, main }: Columns,
  holds: Holds,
  options: ReadOptions,
): Timeline & { own: number[][] } {
  const lines = groups.flatMap((group) => group.lines);
  let count = 0;
  const sequences = groups.map((group) => group.lines.map(() => count++));
  const cells = periods ? lines.map(periods.cellAt) : groups.flatMap((group) => group.lines.map((_, at) => at + 1));
  const placeAt = (at: number) => grid.place(lines[at], periods?.column.index);
  const areWhole = main.length > 1 || isPlanned(main[0]?.heading ?? '') || periods?.unit !== undefined;
  const labels = { cells, sequences, heading: periods?.column.heading, areWhole, placeAt };
  const timeline = (isDated(holds) ? looseTimeline : timelineOf)(labels, options);
  return { ...timeline, own: sequences.map((indexes) => indexes.map((at) => timeline.slots[at])) };
}

export function downLayout(whole: Profile, holds: Holds, options: ReadOptions): Layout {
  const { columns, grid } = whole;
  const layout = newLayout('periods down');
  const periods = periodColumn(whole, options);
  const chosen = chooseColumns(
    whole,
    periods,
    layout,
    isDated(holds) ? { ...options, bucket: 'day', history: false } : options,
  );
  const { items, main, namesItems, less = [], kinds } = chosen;
  if (items || namesItems)
    layout.arrangement = items ? 'a list of items and periods' : 'items as columns, periods down';
  layout.isGuess = !periods && !main.some(({ score, heading }) => score > 0 && (!items || isPlanned(heading)));
  // A figure for each item, under a heading that says nothing of demand, is some other fact about it.
  if (items && !periods && main[0]?.score === 0 && holds === 'demand' && options.demandColumn === undefined)
    return layout;
  const beside = columns.filter((column) => column !== items && column !== periods?.column);
  const open = namesItems
    ? { rows: whole.rows, returns: new Set<number>() }
    : openLines(whole, beside, holds, layout, options, periods?.heads);
  const isLedger = holds === 'demand' && !namesItems && !kinds && main.length === 1;
  const { rows, ...signs } = isLedger ? outgoingLines(whole, open, beside, main[0], layout) : open;
  const table = { ...whole, rows };
  // A purchase order's price is not the item's.
  const fields = isDated(holds) ? [] : periodFields(table, chosen);
  const byItem = linesByItem(
    table,
    { ...chosen, main: main.length > 0 ? main : fields },
    layout,
    holds === 'demand' ? options.maxItems : undefined,
  );
  const parts = items && !options.bucket && !isDated(holds) ? partColumns(beside) : [];
  const stock = columns.find((column) => isStock(column.role) && column.kind === 'numbers' && !main.includes(column));
  const groups = splitGroups(table, byItem, chosen, { ...signs, parts, stock, holds }, layout, options);
  if (stock && !fields.some((column) => column === stock)) takeOpening(table, groups, chosen, stock, layout);
  const isConverted = main[0]?.role === 'stockQuantity';
  const [factor] = namesItems || isConverted ? [] : withRole(beside, 'unitFactor');
  const units = withRole(beside, 'unit');
  const [lineUnit] = factor || isConverted || namesItems ? [] : units;
  const [timeUnit] = withRole(beside, 'timeUnit');

  if (groups.length > 0) {
    const timeline = timelineOfGroups(table, groups, chosen, holds, options);
    layout.periods = timeline.periods;
    layout.diagnostics.push(...timeline.diagnostics);
    const qualifiers = {
      less: less.length > 0 ? less.map(({ index }) => index) : undefined,
      factor: factor?.index,
      unitColumn: lineUnit?.index,
    };
    const { mirrored } = grid;
    groups.forEach(({ item, part, role, heading: label, sign, lines: positions }, group) => {
      const shared = { part, grid: mirrored, positions, slots: timeline.own[group] };
      for (const { index, name, heading } of main)
        layout.series.push({
          ...shared,
          ...qualifiers,
          item: namesItems ? name : item,
          role,
          heading: label ?? heading,
          line: index,
          sign,
        });
      for (const { index, role: field, heading } of role === holds && sign !== -1 ? fields : [])
        layout.series.push({ ...shared, item, role: field, heading, line: index, unitColumn: timeUnit?.index });
    });
  }
  // The unit of a line that was converted is not the item's, and neither is the supplier of one order.
  const described = beside.filter(
    (column) => !main.includes(column) && !(column.role === 'unit' && !lineUnit && !/stock|base/i.test(column.heading)),
  );
  const addDetails = settingsAdder(table, namesItems || isDated(holds) ? [] : described, [], layout);
  for (const [item, [line]] of byItem) addDetails({ item }, line);

  const tell = (...parts: Parameters<typeof note>): unknown => layout.diagnostics.push(note(...parts));
  if (factor) tell('converted-units', grid.place(), `quantities times ${quote(factor.name)}`);
  if (periods?.rival) tell('chosen-date', grid.place(), `dated by ${quote(periods.column.name)}`);
  if (periods?.heads.size) tell('dates-from-above', grid.place(), "lines with no date take their order's");
  if (items && !periods && (layout.periods?.labels.length ?? 0) > 1) {
    const message = "no column gives the period, so each item's lines are taken in the order written";
    layout.diagnostics.push(warning('unordered-periods', grid.place(), message, [{ option: 'periodColumn' }]));
  }
  if (kinds) warnOfItemsLeftOut(table, byItem.keys(), layout);
  noteParts(table, parts, layout);
  for (const column of [...fields, factor, timeUnit, ...(periods?.others ?? [])])
    if (column?.role) layout.roles.set(column.index, column.role);
  const used = [
    [[periods?.column], 'period'],
    [[items], 'item'],
    [[kinds], 'measure'],
    [less, 'delivered'],
    [main, holds],
  ] as const;
  for (const [some, role] of used) for (const column of some) if (column) layout.roles.set(column.index, role);
  if (stock && kinds && layout.settings.length > 0) layout.roles.set(stock.index, 'initialInventory');
  if (lineUnit) layout.diagnostics.push(...mixedUnits(table, lineUnit, byItem));
  const isWhole =
    !namesItems && main.length === 1 && main[0].role !== 'open' && less.length === 0 && !isPlanned(main[0].heading);
  if (isWhole && !options.history && (options.bucket || isDated(holds))) {
    const unknown = beside.filter(
      ({ index, role }) => !layout.roles.has(index) && role !== 'open' && role !== 'delivered',
    );
    layout.diagnostics.push(...unknownParts(table, unknown, main[0]));
  }
  return layout;
}
