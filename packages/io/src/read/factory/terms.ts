// Columns that bills, price lists and lists of suppliers have in common: dates of validity, marks, shares and lead times.
import { textOf } from '../decode/sheet.js';
import { daysIn, isInPeriods, roleOf } from '../lexicon/headings.js';
import type { TableOptions } from '../types.js';
import type { LeadTime, Validity } from './facts.js';
import { says } from './headings.js';
import { daysOfCells } from './periods.js';
import { type Column, isNothing, type Records, yesOrNo } from './records.js';

export const isValidity = (column: Column): boolean =>
  (says(column, 'from', 'to', 'start', 'end', 'net') && says(column, 'edition', 'date')) ||
  (column.isPlain && column.says.size === 1 && says(column, 'from', 'to') && !column.hasNumbers) ||
  /^(datuv|生效日期|失效日期)$/i.test(column.text);

/** Each row's dates of validity. A cell that is no date, such as 9999-12-31, sets no limit. */
export function validities(table: Records, options: TableOptions): Validity[] {
  const columns = table.columns.filter((column) => column.isFilled && isValidity(column));
  const [starts, ends] = [false, true].map((isEnd) => {
    const column = columns.find((other) => says(other, 'to', 'end') === isEnd);
    const cells = column ? table.rows.map((row) => table.cell(row, column)) : [];
    return daysOfCells(cells, (row) => table.place(row, column), options);
  });
  if (columns.length === 0) return [];
  return table.rows.map((row) => ({
    ...(starts[row] && { validFrom: starts[row][0] }),
    ...(ends[row] && { validTo: ends[row][1] - 1 }),
  }));
}

/** Tells whether a row is marked as active. A blank or another word says nothing. */
export function activity(table: Records): (row: number) => boolean | undefined {
  const column = table.saying('capable', 'incapable').find(({ isPlain, isFilled }) => isPlain && isFilled);
  return (row) => {
    const text = table.text(row, column);
    // A status of 0 or 1 is a code, whose meaning differs between systems.
    const mark = !text || (/status/i.test(column?.text ?? '') && /^\d/.test(text)) ? undefined : yesOrNo(text);
    return mark === undefined ? undefined : mark !== says(column as Column, 'incapable');
  };
}

export const leadTimeColumn = (table: Records): Column | undefined =>
  table.columns.find(({ at, isFilled, text }) => {
    const role = roleOf(table.source.headings[at]);
    return isFilled && (role === 'leadTime' || (role === undefined && /lead.?time|\bdelivery.?days/i.test(text)));
  });

/** Its unit may stand in the heading, or in the cell as in "3 weeks". */
export function leadTimeAt(table: Records, row: number, column: Column | undefined): LeadTime | undefined {
  const cell = table.cell(row, column);
  if (!column || (isNothing(cell) && textOf(cell) !== '0')) return undefined;
  const [, count, word = ''] = /^([\d.,]+)\s*(\p{L}.*)$/u.exec(textOf(cell)) ?? [];
  const own = daysIn(word);
  const amount = own ? table.signed(row, column, count).value : (table.amount(row, column) as number);
  return {
    amount,
    days: own ?? daysIn(column.text),
    isInPeriods: isInPeriods(column.text),
    place: table.place(row, column),
  };
}
