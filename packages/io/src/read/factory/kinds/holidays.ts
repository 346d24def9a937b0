// Days on which the resources stand still: single dates or ranges, for all resources or for one.
import { textOf } from '../../decode/sheet.js';
import { certaintyOfCell } from '../../lexicon/labels.js';
import { quote } from '../../words.js';
import { headingOf, says } from '../headings.js';
import { refuse } from '../notes.js';
import { daysOfCells } from '../periods.js';
import { type Column, isMark, type Records, yesOrNo } from '../records.js';
import { isMarks } from '../resources/layouts.js';
import type { Kind } from './kind.js';
import { CAPACITIES } from './resources.js';

const dateColumns = (table: Records): Column[] =>
  table.columns.filter(({ at, isFilled }) => {
    const cells = table.source.rows.slice(0, 30).flatMap((row) => row[at] ?? []);
    return isFilled && 2 * cells.filter((cell) => certaintyOfCell(cell) > 1).length >= cells.length;
  });

export const holidays: Kind = {
  name: 'holidays',
  layouts: ['holidays'],
  example: 'Date, Holiday',
  match(table, { isForced }) {
    const dates = dateColumns(table);
    if (dates.length === 0 || table.one('item')) return undefined;
    const figures = table.columns.filter(
      (column) => column.hasNumbers && !dates.includes(column) && !isMarks(table, column),
    );
    const words = [...table.titles, ...table.columns, ...table.source.rows.slice(0, 5).flat().map(headingOf)];
    const isSaid = words.some((heading) => says(heading, 'holiday'));
    const hasOnlyDates = figures.every((column) => column.role === 'name' || says(column, 'year', 'days', 'week'));
    return isForced || (isSaid && hasOnlyDates) ? { layout: 'holidays' } : undefined;
  },
  confirm: (_match, _table, has) => has(...CAPACITIES),
  read(table, { facts, options }) {
    const [first, ...others] = dateColumns(table);
    const last = others.find((column) => says(column, 'to', 'end'));
    // A calendar of all days marks the holidays among them.
    const mark = table.columns.find((column) => says(column, 'holiday', 'available') && isMarks(table, column));
    const isClosed = (row: number): boolean => {
      const text = table.text(row, mark);
      return !mark || (isMark(text) && yesOrNo(text) === says(mark, 'holiday'));
    };
    const rows = table.rows.filter((row) => isClosed(row) && table.cell(row, first) !== undefined);
    const [starts, ends] = [first, last ?? first].map((column) => {
      const cells = rows.map((row) => table.cell(row, column) ?? table.cell(row, first));
      const placeAt = (index: number) => table.place(rows[index], column);
      return daysOfCells(cells, placeAt, options).map((days, index) => {
        if (days) return days;
        throw refuse(
          'invalid-date',
          placeAt(index),
          `expected a date with its year, got ${quote(textOf(cells[index]))}`,
        );
      });
    });
    for (const [index, row] of rows.entries()) {
      const resource = table.text(row, table.one('resource'));
      const isOfAll = /^(|all|\*|tous|toutes|alle|todos|todas)$/i.test(resource);
      facts.closures.push({ from: starts[index][0], to: ends[index][1], ...(!isOfAll && { resource }) });
    }
  },
};
