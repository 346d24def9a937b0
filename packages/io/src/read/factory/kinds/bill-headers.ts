// What a table of items adds to the bills: which bill makes an item, whether it is a phantom, and its scrap or yield.

import { roleOf } from '../../lexicon/headings.js';
import { isField } from '../../lexicon/roles.js';
import { baseColumn, isOfParent } from '../bill/columns.js';
import { headerReader, lossColumns, lossFactors, marker, markingColumns } from '../bill/lines.js';
import { says } from '../headings.js';
import { validities } from '../terms.js';
import { best, type Kind, partOf, shareIn } from './kind.js';

export const billHeaders: Kind = {
  name: 'bill',
  layouts: ['bill-headers'],
  example: 'Item, BOM',
  match(table, { bills, components, sold }) {
    if (components.size === 0) return undefined;
    const items = table.columns.filter((column) => column.role === 'item' || isOfParent(column));
    const item = best(items, (column) => shareIn(table, column, sold, components));
    const bill = table.columns.find(
      (column) =>
        !items.includes(column) &&
        (says(column, 'bill') ||
          (!column.hasNumbers &&
            /^(name|step)$/.test(column.role ?? '') &&
            shareIn(table, column, sold, components) === 0)) &&
        shareIn(table, column, bills) > 0,
    );
    const marks = [...markingColumns(table, 'phantom'), ...lossColumns(table)];
    if (!item || (!bill && marks.length === 0)) return undefined;
    const match = { layout: 'bill-headers', picks: { item, bill } };
    const hasMore = table.columns.some(
      ({ text, hasNumbers, role }) =>
        isField(roleOf(text)) ||
        /^(description|supplier|stock)$/.test(roleOf(text) ?? '') ||
        (hasNumbers && !bill && role !== 'item'),
    );
    const base = bill && table.saying('base').length > 0 ? baseColumn(table) : undefined;
    return hasMore
      ? { ...match, ...partOf(table, item, [...marks, ...[bill, base].flatMap((column) => column ?? [])]) }
      : match;
  },
  read(table, { shape, facts, notes, options }) {
    const [items, bills] = [table.at(shape.picks?.item), table.at(shape.picks?.bill)];
    const [isPhantom, lossAt, headerAt, dates] = [
      marker(table, 'phantom'),
      lossFactors(table, notes),
      headerReader(table),
      validities(table, options),
    ];
    for (const row of table.rows) {
      const [item, bill, mark] = [table.text(row, items), table.text(row, bills), isPhantom(row)];
      if (item && bill) facts.billHeaders.push({ parent: item, bill, ...headerAt(row, item), ...dates[row] });
      if (mark) facts.phantoms.push({ item, isKit: /^kit$/i.test(table.text(row, mark)) });
      if (lossAt(row) !== 1) facts.losses.push({ item, factor: lossAt(row) });
    }
  },
};
