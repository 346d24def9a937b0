// A row for each family of items: what it costs and how long it takes to change over to any of them.
import { says } from '../headings.js';
import type { Column, Records } from '../records.js';
import { holdsDemand } from '../resources/layouts.js';
import { timeAt, unitless } from '../resources/times.js';
import { type Kind, partOf } from './kind.js';

function nameColumn(table: Records): Column | undefined {
  const isName = (column: Column): boolean =>
    column.isPlain && !says(column, 'cost', 'time', 'resource', 'supplier') && !column.unit;
  return [...table.saying('family'), ...table.saying('group')].find(isName);
}

/** A bare "Setup" may be money or time, and is neither. */
const changeoverColumns = (table: Records): Column[] =>
  table.saying('setup').filter((column) => says(column, 'cost', 'time') || column.unit);

export const families: Kind = {
  name: 'families',
  layouts: ['families'],
  example: 'Family, Changeover cost, Changeover minutes',
  match(table) {
    const name = nameColumn(table);
    if (
      !name ||
      table.one('from') ||
      table
        .saying('family', 'group')
        .filter(({ hasNumbers }) => !hasNumbers)
        .some((column) => says(column, 'from', 'to'))
    )
      return undefined;
    const item = table.all('item').find((column) => column !== name);
    // On a table of items, a bare "Setup cost" is the item's own.
    const terms = changeoverColumns(table).filter((column) => !item || says(column, 'family', 'group'));
    if (terms.length === 0) return undefined;
    if (item) return { layout: 'families', ...partOf(table, item, terms, [name]) };
    return holdsDemand(table) ? undefined : { layout: 'families' };
  },
  read(table, { facts }) {
    const names = nameColumn(table);
    const columns = changeoverColumns(table).filter(({ isFilled }) => isFilled);
    const money = columns.find((column) => says(column, 'cost') && !column.span);
    const duration = columns.find((column) => !says(column, 'cost'));
    for (const row of table.rows) {
      const name = table.text(row, names);
      const time = duration && timeAt(table, row, duration, name);
      if (time?.amount && !time.unit) throw unitless(time, table.place(row, duration), name);
      if (!name) continue;
      const resource = table.text(row, table.one('resource')) || undefined;
      const place = table.place(row, names);
      facts.sharedSetups.push({
        role: 'family',
        name,
        cost: table.amount(row, money),
        hours: time?.amount,
        resource,
        place,
      });
    }
  },
};
