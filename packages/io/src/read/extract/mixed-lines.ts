// Lines of a list that would be summed, though they may not belong together.
import type { Diagnostic } from '@lotwise/core';
import { distinct } from '../collections.js';
import type { Cell } from '../decode/sheet.js';
import { asRole, warning } from '../diagnostics.js';
import { isPlanned } from '../lexicon/demand-words.js';
import { wordSet, wordsIn } from '../lexicon/headings.js';
import { VERSION_WORDS } from '../lexicon/vocabulary.js';
import { type Column, distinctTexts, type Profile } from '../profile/columns.js';
import { quote, quoted } from '../words.js';
import type { PeriodColumn } from './period-column.js';

const VERSION = wordSet(VERSION_WORDS);

export const isVersion = ({ heading, isChosen }: Column): boolean =>
  !isChosen && wordsIn(heading).some((word) => VERSION.has(word));

/** The column by which a forecast gives one item and period twice, as scenarios or snapshots do. */
export function versionColumn(
  { grid, rows }: Profile,
  columns: Column[],
  periods: PeriodColumn,
  items: Column,
): Column | undefined {
  if (!columns.some(({ heading, kind }) => kind === 'numbers' && isPlanned(heading))) return undefined;
  return columns.find((column) => {
    if (column === items || column.score > 0 || !isVersion(column)) return false;
    const first = new Map<string, Cell>();
    return rows.some((row) => {
      const key = `${grid.text(row, items.index)}\t${periods.cellAt(row)}`;
      if (!first.has(key)) first.set(key, grid.at(row, column.index));
      return first.get(key) !== grid.at(row, column.index);
    });
  });
}

/** Pieces and boxes do not add up. */
export function mixedUnits(table: Profile, units: Column, byItem: Map<string | undefined, number[]>): Diagnostic[] {
  const { grid } = table;
  for (const [item, lines] of distinctTexts(table, units, 1)?.length === 1 ? [] : byItem) {
    const own = distinct(lines.map((line) => grid.text(line, units.index).toUpperCase())).filter(Boolean);
    const message = `the lines${item ? ` of ${quote(item)}` : ''} are in ${quoted(own)}, and were summed as if in one unit`;
    if (own.length > 1) return [warning('mixed-units', grid.place(), message)];
  }
  return [];
}

/** A figure that runs from nothing to the whole of each line's quantity is likely its open or its delivered part. */
export function unknownParts({ grid, rows }: Profile, columns: Column[], quantity: Column): Diagnostic[] {
  const at = (row: number, { index }: Column): number => grid.value(row, index);
  const isPart = (column: Column): boolean =>
    rows.every((row) => at(row, column) <= at(row, quantity)) &&
    rows.some((row) => at(row, column) === 0 && at(row, quantity) > 0) &&
    rows.some((row) => at(row, column) > 1 && at(row, column) === at(row, quantity));
  const part = columns.find((column) => column.kind === 'numbers' && !column.isChosen && isPart(column));
  if (!part) return [];
  const remedy = [
    asRole(part.name, 'open', 'if it is what is left'),
    asRole(part.name, 'delivered', 'if it is what has gone'),
  ];
  return [
    warning(
      'partial-lines',
      grid.place(),
      `whole lines were counted, though ${quote(part.name)} looks like a part of them`,
      remedy,
    ),
  ];
}
