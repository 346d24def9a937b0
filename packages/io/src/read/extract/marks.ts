// Lists of promotions and stock-outs: a line for each item and period, or for each campaign from a start to an end.
import { groupBy } from '../collections.js';
import { refusal } from '../diagnostics.js';
import { unitOfHeading } from '../lexicon/labels.js';
import { type Detail, type Holds, isMark } from '../lexicon/roles.js';
import {
  type Column,
  holdsDates,
  isIndex,
  itemColumn,
  type Profile,
  periodCertainty,
  withRole,
} from '../profile/columns.js';
import type { ReadOptions } from '../types.js';
import { type Layout, newLayout } from './layout.js';
import { looseTimeline } from './periods/timeline.js';

const START = /\b(start|from|begin|von|beginn|d[ée]but|inicio|desde)|开始/i;
const END = /\b(end|to\b|until|through|bis\b|fin\b|fim\b|hasta)|结束/i;

/** The columns of each line's first and last period. The last is absent where a line is for one period. */
export function datesOfMarks({ columns }: Profile): [first?: Column, last?: Column] {
  const dates = columns.filter(
    (column) =>
      column.role === 'period' || holdsDates(column) || (unitOfHeading(column.heading) && periodCertainty(column) >= 0),
  );
  const [start, end] = [START, END].map((words) =>
    dates.find(({ heading }) => words.test(heading.replaceAll('_', ' ').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '))),
  );
  return start && end && start !== end ? [start, end] : (dates.slice(0, 1) as [Column?]);
}

export function marksList(table: Profile, holds: Holds, options: ReadOptions): Layout {
  const { grid, columns } = table;
  const [first, last] = datesOfMarks(table);
  if (!first)
    throw refusal('marks-without-dates', grid.place(), 'expected a column of periods or dates, or a start and an end');
  const layout = newLayout(last ? 'a list of campaigns' : 'a list of items and periods');
  const items = itemColumn(
    table,
    options,
    columns.filter(({ heading }) => !/^(id|code|name)$/i.test(heading)),
  );
  const [names] = items ? [items] : withRole(columns, 'family', 'class');
  const group = items ? undefined : (names?.role as Detail | undefined);
  // A campaign's name is no measure of it.
  const marks = columns.filter(({ role, kind }) => isMark(role) && kind !== 'blank' && (kind === 'numbers' || !last));
  const free = columns.filter(
    (column) => !column.role && column.kind === 'numbers' && ![first, last].includes(column) && !isIndex(column),
  );
  const figures = marks.length > 0 ? marks : free.length === 1 && !last ? free : [];
  const rows = table.rows.filter((row) => grid.at(row, first.index) !== undefined);
  const cells = [first, last ?? first].flatMap(({ index }) =>
    rows.map((row) => grid.at(row, index) ?? grid.at(row, first.index)),
  );
  const placeAt = (at: number) => grid.place(rows[at % rows.length], first.index);
  const { periods, slots } = looseTimeline({ cells, sequences: [], heading: first.heading, placeAt }, options);
  layout.periods = periods;
  const mirrored = grid.mirrored;
  for (const [name, own] of groupBy(rows.keys(), (at) => names && grid.text(rows[at], names.index))) {
    const item = /^(|all|\*)$/i.test(name ?? '') ? undefined : name;
    const [positions, firsts, lasts] = [
      own.map((at) => rows[at]),
      own.map((at) => slots[at]),
      own.map((at) => slots[rows.length + at]),
    ];
    const series = {
      item,
      group: item ? group : undefined,
      grid: mirrored,
      positions,
      slots: firsts,
      lastSlots: lasts,
    };
    for (const { index, role, heading } of figures)
      layout.series.push({ ...series, role: isMark(role) ? (role as Holds) : holds, heading, line: index });
    if (figures.length === 0)
      layout.series.push({ ...series, role: holds, heading: '', line: first.index, isImplied: true });
  }
  for (const { index, role } of figures) layout.roles.set(index, role ?? holds);
  for (const { index } of [first, last ?? first]) layout.roles.set(index, 'period');
  if (names) layout.roles.set(names.index, group ?? 'item');
  layout.unused = table.rows.filter((row) => grid.at(row, first.index) === undefined).map((row) => grid.lineName(row));
  return layout;
}
