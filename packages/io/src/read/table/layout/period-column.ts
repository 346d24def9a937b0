import type { TableOptions } from '../../types.js';
import type { Cell } from '../cells/sheet.js';
import { demandScore } from '../headings.js';
import type { Block } from './blocks.js';
import { ask, type Column, chosenColumn, isIndex, periodCertainty } from './columns.js';
import { unitOfHeading } from './header.js';

/** Where a list says when: one column, or a year beside a week or a month. */
export interface PeriodColumn {
  column: Column;
  year?: Column;
  unit?: string;
  cellAt(row: number): Cell;
}

function likeliest(block: Block, columns: Column[], options: TableOptions): Column | undefined {
  const filled = columns.filter(({ kind }) => kind !== 'blank');
  const headed = filled.filter(({ role }) => role === 'period');
  const certainty = (column: Column): number => periodCertainty(block, column);
  const free = filled.filter(({ role, heading }) => role === undefined && demandScore(heading) < 2);
  const dated = [...headed, ...free].filter((column) => certainty(column) === 3);
  const days = dated.filter(({ heading }) => !unitOfHeading(heading));
  const explicit = headed.find(({ heading }) => /^p[eé]r[ií]od/i.test(heading));
  const rivals =
    explicit && !options.bucket
      ? [explicit]
      : headed.length === 1 && !options.bucket
        ? headed
        : days.length > 0
          ? days
          : dated.length > 0
            ? dated
            : headed;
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

export function periodColumn(block: Block, columns: Column[], options: TableOptions): PeriodColumn | undefined {
  const { grid } = block;
  const column = chosenColumn(block, columns, options, 'periodColumn') ?? likeliest(block, columns, options);
  if (!column) return undefined;
  const unit = unitOfHeading(column.heading);
  const year = unit ? columns.find((other) => other.role === 'year' && other.kind === 'numbers') : undefined;
  const cellAt = (row: number): Cell => {
    const [cell, ofYear] = [grid.at(row, column.index), year && grid.text(row, year.index)];
    const text = grid.text(row, column.index);
    if (!ofYear || cell === undefined || /\d{4}/.test(text)) return cell;
    if (!/^\d+$/.test(text)) return `${ofYear} ${text}`;
    return unit === 'quarter'
      ? `${ofYear}-Q${text}`
      : `${ofYear}-${unit === 'week' ? 'W' : ''}${text.padStart(2, '0')}`;
  };
  return { column, year, unit, cellAt };
}
