// Lines of a list that would be summed, though they may not belong together.
import { pasted } from '../choice-error.js';
import type { Cell } from '../decode/sheet.js';
import { isPlanned, plain, wordSet, wordsIn } from '../lexicon/headings.js';
import { possibleValues } from '../lexicon/numbers.js';
import { VERSION_WORDS } from '../lexicon/vocabulary.js';
import { type Column, distinctTexts, periodCertainty } from '../profile/columns.js';
import type { Block } from '../segment/regions.js';
import { quote, some } from '../words.js';
import type { PeriodColumn } from './period-column.js';

const VERSION = wordSet(VERSION_WORDS);
const UNIT = /^(u\.?o\.?m\.?|unit|(base |sales )?unit.of.measure|unite|einheit|mengeneinheit|unidad( de medida)?)$/;

export const isVersion = ({ heading, isChosen }: Column): boolean =>
  !isChosen && wordsIn(heading).some((word) => VERSION.has(word));

/** The column by which a forecast gives one item and period twice, as scenarios or snapshots do. */
export function versionColumn(
  { grid, rows }: Block,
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
export function mixedUnits({ grid }: Block, columns: Column[], byItem: Map<string | undefined, number[]>): string[] {
  const column = columns.find(({ heading, kind, role }) => kind === 'text' && !role && UNIT.test(plain(heading)));
  if (!column) return [];
  for (const [item, lines] of byItem) {
    const units = [...new Set(lines.map((line) => grid.text(line, column.index).toUpperCase()))].filter(Boolean);
    if (units.length > 1)
      return [
        `the lines${item ? ` of ${quote(item)}` : ''} are in ${some(units.map(quote))}, and were summed as if in one unit`,
      ];
  }
  return [];
}

/** A figure that runs from nothing to the whole of each line's quantity is likely its open or its delivered part. */
export function unknownParts({ grid, rows }: Block, columns: Column[], quantity: Column): string[] {
  const at = (row: number, { index }: Column): number => possibleValues(grid.at(row, index))[0];
  const isPart = (column: Column): boolean =>
    rows.every((row) => at(row, column) <= at(row, quantity)) &&
    rows.some((row) => at(row, column) === 0 && at(row, quantity) > 0) &&
    rows.some((row) => at(row, column) > 1 && at(row, column) === at(row, quantity));
  const part = columns.find((column) => column.kind === 'numbers' && !column.isChosen && isPart(column));
  if (!part) return [];
  const [open, delivered] = ['open', 'delivered'].map((role) => pasted('columns', `${part.name}=${role}`));
  return [
    `whole lines were counted; if ${quote(part.name)} is what is left of them, give ${open}, and if what has gone, ${delivered}`,
  ];
}

/** With no column of items, all lines are one item's. */
export function unnamedLines(block: Block, columns: Column[]): string[] {
  const column = columns.find(
    (other) =>
      other.kind === 'text' &&
      !other.role &&
      periodCertainty(block, other) < 3 &&
      !UNIT.test(plain(other.heading)) &&
      (distinctTexts(block, other, block.rows.length / 2)?.length ?? 0) > 1,
  );
  return column
    ? [
        `all lines were summed as one item; if ${quote(column.name)} names the items, give ${pasted('itemColumn', column.name)}`,
      ]
    : [];
}
