// Periods one under another: of one item, of items side by side, or in a list that names each line's item.
import type { Field } from '../../overrides.js';
import type { TableOptions } from '../../types.js';
import { type Cell, textOf } from '../cells/sheet.js';
import { demandScore, isField, mentionsTotal, roleOf } from '../headings.js';
import { isNumeric } from '../numbers.js';
import { labelOf } from '../periods/label.js';
import { timelineOf } from '../periods/timeline.js';
import type { Block } from './blocks.js';
import type { Column } from './columns.js';
import { type Columns, chooseColumns } from './down-columns.js';
import { type Layout, newLayout } from './layout.js';
import { overflow } from './overflow.js';
import type { PeriodColumn } from './period-column.js';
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
    if (isField(field)) {
      for (const { index, name: item } of main) {
        if (grid.at(line, index) === undefined) continue;
        layout.settings.push({
          item: namesItems ? item : name || undefined,
          role: field,
          heading: textOf(period),
          grid,
          line,
          position: index,
        });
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
    if (periods && period === undefined) {
      for (const failed of namesItems ? main.map((column) => column.name) : [item]) {
        layout.faults.push({
          item: failed,
          place: grid.place(line, periods.column.index),
          message: 'the period is blank',
        });
      }
      continue;
    }
    for (const failed of namesItems ? main.map((column) => column.name) : [item])
      layout.faults.push(...overflow(block, line, failed));
    if (!groups.get(item)?.push(line)) groups.set(item, [line]);
  }
  return groups;
}

export function downLayout(
  block: Block,
  columns: Column[],
  periods: PeriodColumn | undefined,
  holds: Field | 'demand',
  options: TableOptions,
): Layout {
  const chosen = chooseColumns(block, columns, periods, options);
  const { items, main, namesItems } = chosen;
  const grid = block.grid.mirrored;
  const layout = newLayout(
    items ? 'a list of items and periods' : namesItems ? 'items as columns, periods down' : 'periods down',
  );
  layout.isGuess = !periods && !main.some(({ heading }) => demandScore(heading) > 0);
  const fields = columns.filter((column) => isField(column.role) && !main.includes(column) && column.kind !== 'blank');
  const groups = groupRows(block, { ...chosen, main: main.length > 0 ? main : fields }, layout);
  const lines = [...groups.values()].flat();
  const used = new Set([periods?.column, periods?.year, items, ...main, ...fields]);
  const unused = columns.filter((column) => !used.has(column) && !isField(column.role));
  layout.ignored.unshift(...unused.map(({ name }) => name));
  layout.witnesses = unused
    .filter(({ heading }) => demandScore(heading) > 1)
    .map(({ index }) => ({ grid, line: index, positions: lines }));
  if (lines.length === 0) return layout;

  let count = 0;
  const sequences = [...groups.values()].map((rows) => rows.map(() => count++));
  const cells = periods
    ? lines.map(periods.cellAt)
    : [...groups.values()].flatMap((rows) => rows.map((_, at) => at + 1));
  const placeAt = (at: number): string => block.grid.place(lines[at], periods?.column.index);
  const timeline = timelineOf({ cells, sequences, unit: periods?.unit, placeAt }, options);
  layout.timeline = timeline;
  [...groups].forEach(([item, positions], group) => {
    const slots = sequences[group].map((at) => timeline.slots[at]);
    for (const { index, name, heading } of main) {
      layout.series.push({ item: namesItems ? name : item, role: holds, heading, grid, line: index, positions, slots });
    }
    for (const { index, role, heading } of fields) {
      layout.series.push({ item, role: role as Field, heading, grid, line: index, positions, slots });
    }
  });
  return layout;
}
