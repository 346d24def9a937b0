import type { Cell } from '../decode/sheet.js';
import { mentionsTotal, wordSet, wordsIn } from '../lexicon/headings.js';
import { DATE_WORDS } from '../lexicon/vocabulary.js';
import { ask, type Column, chosenColumn, isIndex, periodCertainty, withoutCopies } from '../profile/columns.js';
import { unitOfHeading } from '../segment/header.js';
import type { Block } from '../segment/regions.js';
import type { TableOptions } from '../types.js';
import { withYear } from './years.js';

/** Where a list says when: one column, or a year beside a week or a month. */
export interface PeriodColumn {
  column: Column;
  year?: Column;
  unit?: string;
  /** Whether other columns hold dates too. */
  rival?: boolean;
  /** For each line that takes its date from its order's first line, that line. */
  heads: Map<number, number>;
  cellAt(row: number): Cell;
}

const [ASIDE, DUE, PLACED] = [DATE_WORDS.aside, DATE_WORDS.due, DATE_WORDS.placed].map(wordSet);

/** Goods are needed on the day that they are due. Failing that, the day of the order is the best that is known. */
function rankOf({ heading, role, isChosen }: Column): number {
  const words = wordsIn(heading);
  const says = (set: Set<string>): boolean => words.some((word) => set.has(word));
  return isChosen ? 4 : says(ASIDE) ? 0 : says(DUE) ? 3 : role === 'period' || says(PLACED) ? 2 : 1;
}

export const isDue = (column: Column): boolean => column.kind === 'text' && rankOf(column) === 3;

function bestRanked(columns: Column[]): Column[] {
  const best = Math.max(...columns.map(rankOf));
  return columns.filter((column) => rankOf(column) === best);
}

function likeliest(block: Block, columns: Column[], options: TableOptions): Column | undefined {
  const filled = columns.filter(({ kind }) => kind !== 'blank');
  const headed = filled.filter(({ role }) => role === 'period');
  const certainty = (column: Column): number => periodCertainty(block, column);
  const free = filled.filter(({ role, score, kind }) => role === undefined && (score < 2 || kind === 'text'));
  const dated = [...headed, ...free].filter((column) => certainty(column) === 3);
  const days = withoutCopies(block, bestRanked(dated.filter(({ heading }) => !unitOfHeading(heading))));
  const chosen = headed.find(({ isChosen }) => isChosen);
  if (chosen) return chosen;
  const explicit = headed.find(({ heading }) => /^p[eé]r[ií]od|[ _]period$/i.test(heading));
  const isPlain = headed.length === 1 && !(days.length > 0 && rankOf(days[0]) === 3 && dated.includes(headed[0]));
  const preferred = options.bucket ? [] : explicit ? [explicit] : isPlain ? headed : [];
  const rivals = [preferred, days, dated, headed].find((some) => some.length > 0) ?? [];
  const weeks = rivals.filter(({ heading }) => unitOfHeading(heading) === 'week');
  if (rivals.length > 1 && !(weeks.length === 1 && rivals.every(({ heading }) => unitOfHeading(heading)))) {
    throw ask(
      block.grid.sheetPlace,
      'several columns could be the period',
      'periodColumn',
      rivals.map(({ name }) => name),
    );
  }
  const leading = free.slice(0, 2).filter((column) => column !== filled.at(-1) && certainty(column) > 0);
  return (
    weeks[0] ??
    rivals[0] ??
    filled.find(({ role }) => role === 'year') ??
    leading.find((column) => !isIndex(block, column)) ??
    leading[0]
  );
}

/** The first line of its order, for each line of an item that has neither the order's number nor a date. */
function orderHeads({ grid, rows }: Block, dates: Column, columns: Column[]): Map<number, number> {
  const heads = new Map<number, number>();
  const order = columns.find(({ role }) => role === 'order' || role === 'purchase');
  const items = columns.find(({ role }) => role === 'item');
  if (!order || !items) return heads;
  let head: number | undefined;
  for (const row of rows) {
    const item = grid.at(row, items.index);
    if (grid.at(row, order.index) !== undefined) head = row;
    else if (
      head !== undefined &&
      item !== undefined &&
      !mentionsTotal(item) &&
      grid.at(row, dates.index) === undefined
    )
      heads.set(row, head);
  }
  return heads;
}

export function periodColumn(block: Block, columns: Column[], options: TableOptions): PeriodColumn | undefined {
  const { grid } = block;
  const column = chosenColumn(block, columns, options, 'periodColumn') ?? likeliest(block, columns, options);
  if (!column) return undefined;
  const unit = unitOfHeading(column.heading);
  const year = unit ? columns.find((other) => other.role === 'year' && other.kind === 'numbers') : undefined;
  const heads = orderHeads(block, column, columns);
  const cellAt = (row: number): Cell =>
    year
      ? withYear(grid.at(row, column.index), grid.text(row, year.index), unit)
      : grid.at(heads.get(row) ?? row, column.index);
  const isDate = (other: Column): boolean => other.kind === 'text' && periodCertainty(block, other) === 3;
  const rival = columns.some((other) => other !== column && rankOf(other) > 1 && isDate(other));
  return { column, year, unit, rival, heads, cellAt };
}
