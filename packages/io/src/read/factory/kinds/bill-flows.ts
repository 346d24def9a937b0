// What each operation takes and makes, as frePPLe lists it: consumption is negative, and production positive.
import { groupBy } from '../../collections.js';
import { isOfComponent, isOfParent, quantityColumn } from '../bill/columns.js';
import { quantityAt } from '../bill/lines.js';
import { validities } from '../terms.js';
import type { Kind } from './kind.js';

export const billFlows: Kind = {
  name: 'bill',
  layouts: ['flows'],
  example: 'Operation, Item, Quantity',
  match(table) {
    const [operation, item, quantity] = [table.one('step'), table.one('item'), quantityColumn(table)];
    if (!operation || !item || !quantity || table.one('period') || table.all('item').length > 2) return undefined;
    if (table.columns.some((column) => isOfParent(column) || isOfComponent(column))) return undefined;
    if (!table.sample(quantity).some((text) => /^-\s*[\d.]/.test(text))) return undefined;
    return { layout: 'flows', shows: { components: table.sample(item), bills: table.sample(operation) } };
  },
  read(table, { facts, notes, options }) {
    const [operations, items, quantity] = [table.one('step'), table.one('item'), quantityColumn(table)];
    const dates = validities(table, options);
    const flows = table.rows.flatMap((row) =>
      quantity && table.text(row, quantity)
        ? {
            bill: table.text(row, operations),
            item: table.text(row, items),
            value: quantityAt(table, row, quantity).value,
            row,
          }
        : [],
    );
    for (const [bill, own] of groupBy(flows, (flow) => flow.bill)) {
      const [made, ...others] = own.filter(({ value }) => value > 0).sort((a, b) => b.value - a.value);
      for (const { item, row } of others)
        notes.warn(
          'bill-coproduct',
          'co-products are not modelled, so these lines were left out',
          `${item} of ${bill}`,
          table.place(row, items),
        );
      const header = made && { parent: made.item, base: made.value };
      // An operation that takes and makes the same item only moves it.
      for (const { item, value, row } of own.filter((flow) => flow.value < 0 && flow.item !== made?.item))
        facts.billLines.push({
          ...header,
          ...dates[row],
          bill,
          component: item,
          quantity: -value,
          listing: table.name,
          place: table.place(row, items),
        });
    }
  },
};
