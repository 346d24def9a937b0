import { firstFilled } from '../collections.js';
import type { Cell } from '../decode/sheet.js';
import { askWhich } from '../diagnostics.js';
import { mentionsTotal, wordSet, wordsIn } from '../lexicon/headings.js';
import { unitOfHeading } from '../lexicon/labels.js';
import { DATE_WORDS } from '../lexicon/vocabulary.js';
import {
  type Column,
  chosenColumn,
  holdsDates,
  isIndex,
  type Profile,
  periodCertainty,
  withoutCopies,
  withRole,
} from '../profile/columns.js';
import type { TableOptions } from '../types.js';
import { withYear } from './years.js';

/** Where a list says when: one column, or a year beside a week or a month. */
export interface PeriodColumn {
  column: Column;
  /** The year's column, and the day's. */
  others: Column[];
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

function likeliest(table: Profile, columns: Column[], options: TableOptions): Column | undefined {
  const filled = columns.filter(({ kind }) => kind !== 'blank');
  const headed = filled.filter(({ role }) => role === 'period');
  const free = filled.filter(({ role, score, kind }) => role === undefined && (score < 2 || kind === 'text'));
  const dated = [...headed, ...free].filter((column) => periodCertainty(column) === 3);
  const days = withoutCopies(table, bestRanked(dated.filter(({ heading }) => !unitOfHeading(heading))));
  const chosen = headed.find(({ isChosen }) => isChosen);
  if (chosen) return chosen;
  const explicit = headed.find(({ heading }) => /^p[eé]r[ií]od|[ _]period$/i.test(heading));
  const isPlain = headed.length === 1 && !(days.length > 0 && rankOf(days[0]) === 3 && dated.includes(headed[0]));
  const preferred = options.bucket ? [] : explicit ? [explicit] : isPlain ? headed : [];
  const rivals = firstFilled(preferred, days, dated, headed);
  const weeks = rivals.filter(({ heading }) => unitOfHeading(heading) === 'week');
  if (rivals.length > 1 && !(weeks.length === 1 && rivals.every(({ heading }) => unitOfHeading(heading)))) {
    const names = rivals.map(({ name }) => name);
    throw askWhich('several-periods', table.grid.place(), 'several columns could be the period', 'periodColumn', names);
  }
  const leading = free.slice(0, 2).filter((column) => column !== filled.at(-1) && periodCertainty(column) > 0);
  return (
    weeks[0] ??
    rivals[0] ??
    filled.find(({ role }) => role === 'year') ??
    leading.find((column) => !isIndex(column)) ??
    leading[0]
  );
}

/**
 * Some exports write an order's number and date on its first line only. This gives that line for each of the others,
 * which name an item and leave both blank. The number is known by its heading, or else stands first.
 */
function orderHeads({ grid, rows, columns }: Profile, dates: Column): Map<number, number> {
  const heads = new Map<number, number>();
  const [order = columns[0]] = withRole(columns, 'order', 'purchase');
  const items = withRole(columns, 'item', 'description').filter((column) => column !== order);
  let head: number | undefined;
  for (const row of rows) {
    if (grid.at(row, order.index) !== undefined) head = row;
    else if (head !== undefined && grid.at(row, dates.index) === undefined) {
      const names = items.map(({ index }) => grid.at(row, index));
      if (names.some((name) => name !== undefined) && !names.some(mentionsTotal)) heads.set(row, head);
    }
  }
  return heads;
}

/** Whole numbers in columns of their own may make a date: Year, Month, Day. */
function dayColumn(columns: Column[]): Column | undefined {
  const isDay = ({ heading, kind }: Column): boolean => kind === 'numbers' && /^(day|jour|tag|d[ií]a)$/i.test(heading);
  return columns.some(({ role }) => role === 'year') ? columns.find(isDay) : undefined;
}

export function periodColumn(table: Profile, options: TableOptions): PeriodColumn | undefined {
  const { grid, columns } = table;
  const days = dayColumn(columns);
  const column =
    chosenColumn(table, options, 'periodColumn') ??
    likeliest(
      table,
      columns.filter((other) => other !== days),
      options,
    );
  if (!column) return undefined;
  const unit = unitOfHeading(column.heading);
  const year = unit ? columns.find((other) => other.role === 'year' && other.kind === 'numbers') : undefined;
  const day = year && unit === 'month' ? days : undefined;
  const heads = orderHeads(table, column);
  const cellAt = (row: number): Cell => {
    if (!year) return grid.at(heads.get(row) ?? row, column.index);
    const label = withYear(grid.at(row, column.index), grid.text(row, year.index), unit);
    return day && label !== undefined ? `${label}-${grid.text(row, day.index)}` : label;
  };
  const rival = columns.some((other) => other !== column && rankOf(other) > 1 && holdsDates(other));
  return { column, others: [year, day].filter((other) => other !== undefined), unit, rival, heads, cellAt };
}
