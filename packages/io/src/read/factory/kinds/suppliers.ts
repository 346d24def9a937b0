// A row for each supplier: what an order costs, the least that it must be worth, and how long it takes.
import { says } from '../headings.js';
import type { Column, Records } from '../records.js';
import { holdsDemand } from '../resources/layouts.js';
import { leadTimeAt, leadTimeColumn } from '../terms.js';
import { type Kind, partOf } from './kind.js';

const isLeastValue = (column: Column): boolean =>
  says(column, 'minimum') &&
  says(column, 'value', 'cost') &&
  !says(column, 'quantity', 'piece') &&
  !/stock|price/i.test(column.text);

/** A cost for each order. One for each unit or kilogram is not. */
const isOrderCost = (column: Column): boolean =>
  !isLeastValue(column) &&
  (says(column, 'order', 'delivery', 'setup', 'fixed') || /\bper (order|delivery|shipment|po)\b/i.test(column.text)) &&
  (says(column, 'cost') ||
    /charge|frais/i.test(column.text) ||
    (column.isPlain && column.says.size === 1 && says(column, 'delivery'))) &&
  !says(column, 'piece', 'total') &&
  !column.per.has('piece') &&
  !/%|free/i.test(column.text);

/** The supplier's code comes before its name. Under the title "Suppliers", a bare "Name" will do. */
function nameColumns(table: Records, isTitled: boolean): Column[] {
  const isName = (column: Column): boolean =>
    column.isFilled &&
    column.isPlain &&
    (column.role === 'supplier' || (column.role === 'name' && (isTitled || table.all('supplier').length > 0)));
  return table.columns.filter(isName).sort((a, b) => Number(says(b, 'name')) - Number(says(a, 'name')));
}

export const suppliers: Kind = {
  name: 'suppliers',
  layouts: ['suppliers'],
  example: 'Supplier, Order cost, Minimum order value, Lead time (days)',
  match(table, { isForced }) {
    const item = table.one('item') ?? table.saying('component', 'parent')[0];
    const isTitled = isForced || table.titles.some((title) => says(title, 'supplier'));
    // On a table of items, a bare "Order cost" is the item's own.
    const terms = table.columns.filter(
      (column) => isLeastValue(column) || (isOrderCost(column) && (!item || says(column, 'supplier'))),
    );
    const supplier = table.one('supplier');
    if (item)
      return supplier && terms.length > 0
        ? { layout: 'suppliers', ...partOf(table, item, terms, [supplier]) }
        : undefined;
    const [name] = nameColumns(table, isTitled);
    const isNamed = name && (supplier || isTitled) && !holdsDemand(table.without(terms));
    return isNamed && (terms.length > 0 || leadTimeColumn(table)) ? { layout: 'suppliers' } : undefined;
  },
  read(table, { facts }) {
    const names = nameColumns(table, true);
    const costs = table.columns.filter((column) => column.isFilled && isOrderCost(column));
    const [least, leadTime] = [table.columns.find(isLeastValue), leadTimeColumn(table)];
    for (const row of table.rows) {
      const [name, ...aliases] = names.map((column) => table.text(row, column)).filter(Boolean);
      const amounts = costs.flatMap((column) => table.amount(row, column) ?? []);
      if (!name) continue;
      facts.sharedSetups.push({
        role: 'supplier',
        name,
        aliases,
        cost: amounts.length > 0 ? amounts.reduce((a, b) => a + b) : undefined,
        leastValue: table.amount(row, least),
        leadTime: leadTimeAt(table, row, leadTime),
        place: table.place(row, names[0]),
      });
    }
  },
};
