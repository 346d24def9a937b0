import { itemKey } from '@lotwise/core/internal';
import { headingOf, says } from '../headings.js';
import { type Records, yesOrNo } from '../records.js';
import { captionsOf, isMarks, resourceIn } from './layouts.js';
import { bestColumn, offersChoices } from './operations.js';
import { baseQuantity, type Operation, type RoutingScope, timeAt } from './times.js';

/** The table with its items down the first column. */
export function itemsDown(table: Records, { items }: RoutingScope): Records {
  if (table.one('item') && !table.one('resource')?.isPlain) {
    if (says(table.columns[0], 'item') && !says(table.columns[0], 'resource', 'machines')) return table;
  }
  const { headings, rows } = table.source;
  const share = (cells: unknown[]): number =>
    cells.filter((cell) => items.has(itemKey(String(cell)))).length / cells.length;
  const isAcross = table.columns[0].role === 'resource' || share(headings.slice(1)) > share(rows.map(([name]) => name));
  return isAcross ? table.mirrored : table;
}

/** A column for each resource. Its heading, the corner or a title says what the figures are. */
export function matrixOperations(table: Records, scope: RoutingScope): Operation[] {
  const items = bestColumn(table, [table.columns[0], ...table.all('item')], scope.items);
  const captions = captionsOf(table).filter(({ role }) => /^(time|setup|speed|rate)$/.test(role ?? ''));
  const columns = table.columns.flatMap((column) => {
    if (column === items || column.role === 'unit') return [];
    const named = resourceIn(column.text, scope.resources.keys());
    const own = headingOf(named?.rest ?? column.text);
    const isAside = own.role !== undefined && !/^(time|setup|speed|rate|resource|capacity|period)$/.test(own.role);
    if (isAside || (!named && (!column.hasNumbers || own.role === 'setup' || (own.role === 'time' && own.isPlain))))
      return [];
    const isTelling = /^(setup|speed|rate)$/.test(own.role ?? '') || own.says.size > 1;
    const meaning = isTelling
      ? [own, ...captions]
      : [...captions.map((caption) => (own.unit ? { ...caption, unit: own.unit } : caption)), own];
    return {
      column: { ...column, unit: own.unit },
      source: column,
      resource: named ? scope.resources.get(named.key) : column.text,
      meaning,
    };
  });
  const isChoice = offersChoices(table);
  const areMarks =
    captions.length === 0 && columns.every(({ source, meaning }) => !meaning[0].unit && isMarks(table, source));
  return table.rows.flatMap((row) => {
    const item = table.text(row, items);
    if (!scope.items.has(itemKey(item))) {
      if (headingOf(item).role !== 'total') scope.notes.note('routed-not-planned', 'routed but not planned', item);
      return [];
    }
    return columns.flatMap(({ column, source, resource, meaning }): Operation | [] => {
      table.used.add(source);
      const place = table.place(row, column);
      if (areMarks) return yesOrNo(table.text(row, column)) ? { item, resource, isChoice: true, table, place } : [];
      const time = timeAt(table, row, column, item, meaning);
      if (!time?.amount) return [];
      if (meaning[0].role === 'setup') return { item, resource, isChoice, setup: time, table, place };
      const isTime = meaning[0].role !== 'speed' && meaning[0].role !== 'rate';
      const base = isTime ? baseQuantity(table, row, { ...column, ...meaning[0] }, item) : 1;
      return { item, resource, isChoice, perUnit: { ...time, amount: time.amount / base }, table, place };
    });
  });
}
