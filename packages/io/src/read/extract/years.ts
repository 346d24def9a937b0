// A row for each year, under months, weeks or quarters: the rows are one series, end to end.

import { type Cell, textOf } from '../decode/sheet.js';
import { mentionsTotal } from '../lexicon/headings.js';
import { unitOfHeading } from '../lexicon/labels.js';
import type { Column, Profile } from '../profile/columns.js';
import type { TableOptions } from '../types.js';
import type { Layout } from './layout.js';
import { timelineOf } from './periods/timeline.js';

const isYear = (cell: Cell): boolean => /^(19|20)\d\d$/.test(textOf(cell));

/** A week, a month or a quarter with its year. Bare numbers are months unless `unit` says otherwise. */
export function withYear(cell: Cell, year: string, unit: string | undefined): Cell {
  const text = textOf(cell);
  if (!year || cell === undefined || /\d{4}/.test(text)) return cell;
  if (!/^\d+$/.test(text)) return `${year} ${text}`;
  return unit === 'quarter' ? `${year}-Q${text}` : `${year}-${unit === 'week' ? 'W' : ''}${text.padStart(2, '0')}`;
}

export function yearColumn({ grid, header }: Profile, leading: Column[], run: number[]): Column | undefined {
  if (header < 0 || run.some((index) => /\d{4}|\d\D+\d/.test(grid.text(header, index)))) return undefined;
  return leading.find(({ role, heading, sample: cells }) => {
    const isHeaded = role === 'year' || (leading.length === 1 && (heading === '' || role === 'period'));
    return (
      isHeaded && new Set(cells.filter(isYear)).size > 1 && cells.every((cell) => isYear(cell) || mentionsTotal(cell))
    );
  });
}

export function foldYears(
  { grid, header }: Profile,
  years: Column,
  corner: string | undefined,
  layout: Layout,
  options: TableOptions,
): void {
  const width = layout.series[0]?.positions.length;
  const unit =
    unitOfHeading(corner) ??
    unitOfHeading(years.heading) ??
    (width > 12 ? 'week' : width === 4 ? 'quarter' : undefined);
  const cells: Cell[] = [];
  const lines: number[] = [];
  const sequences = layout.series.map((series) => {
    const year = grid.text(series.line, years.index);
    // The first and the last year are seldom whole.
    series.positions = series.positions.filter((position) => grid.at(series.line, position) !== undefined);
    series.part = { key: `${series.part?.key}\t${year}`, site: series.part?.site ?? '' };
    return series.positions.map((position) => {
      lines.push(series.line);
      return cells.push(withYear(grid.at(header, position), year, unit)) - 1;
    });
  });
  if (cells.length === 0) return;
  const timeline = timelineOf({ cells, sequences, heading: unit, placeAt: (at) => grid.place(lines[at]) }, options);
  for (const [at, series] of layout.series.entries()) series.slots = sequences[at].map((cell) => timeline.slots[cell]);
  layout.periods = timeline.periods;
  layout.diagnostics.push(...timeline.diagnostics);
  layout.roles.set(years.index, 'year');
}
