// A forecast, customers' order lines or past sales.
import { InputError } from '@lotwise/core';
import type { Cell } from '../decode/sheet.js';
import { demandIn, type Layout } from '../extract/layout.js';
import { demandScore, isPlanned } from '../lexicon/demand-words.js';
import { mentionsTotal, spaced, wordSet } from '../lexicon/headings.js';
import { isNumeric, roughValue } from '../lexicon/numbers.js';
import { SHEETS_OF_NOTES } from '../lexicon/vocabulary.js';
import { hasRole, holdsDates, periodCertainty } from '../profile/columns.js';
import type { Table } from '../profile/tables.js';
import { periodsAcross } from '../segment/header.js';
import { hasSales, LEAST_SCORE, type TableKind } from './kind.js';
import { isGridOfMarks } from './marks.js';

export const SCORES = {
  /** A heading or a title says "forecast" or "sales". */
  planned: 0.9,
  /** Items with quantities by period. */
  listed: 0.7,
  /** Figures by period, and nothing says what they are. */
  dated: LEAST_SCORE,
  /** The rest are demand only where no other table is. */
  aside: 0.4,
  guess: 0.3,
  empty: 0.2,
};

const NOTES = wordSet(SHEETS_OF_NOTES);

export function isSheetOfNotes({ page }: Table): boolean {
  const { name = '' } = page.sheet;
  return mentionsTotal(name) || NOTES.has(spaced(name).replace(/\W/g, ''));
}

export const hasFigures = (layout: Layout, isFigure: (cell: Cell) => unknown = isNumeric): boolean =>
  demandIn(layout).some(({ grid, line, positions }) => positions.some((at) => isFigure(grid.at(line, at))));

/** Whether it has what any table of demand has, periods and quantities, however they are to be read. */
function hasPeriods(table: Table): boolean {
  const { grid, header, columns } = table;
  const hasQuantity = columns.some(({ kind, score, role }) => kind === 'numbers' && (score > 0 || role === 'open'));
  const isAcross = periodsAcross(grid.sheet.rows[header] ?? []).certainty > 0;
  return (
    isAcross ||
    hasRole(columns, 'period') ||
    periodCertainty(columns[0]) > 0 ||
    (hasQuantity && columns.some(holdsDates))
  );
}

/** By the headings alone, since the layout may be in doubt. */
function scoreOfHeadings(table: Table): number {
  const { grid, header, columns, titles } = table;
  const labels = columns.slice(0, 4).flatMap(({ sample, role }) => (role === 'description' ? [] : sample.slice(0, 8)));
  const names = [...titles, ...labels, ...columns.filter(({ kind }) => kind !== 'text').map(({ heading }) => heading)];
  if (names.some((name) => demandScore(name) > 1 && isPlanned(String(name)))) return SCORES.planned;
  const isAcross = periodsAcross(grid.sheet.rows[header] ?? []).certainty > 0;
  const hasQuantity =
    names.some((name) => demandScore(name) > 0 || name === 'y') || hasRole(columns, 'open', 'delivered', 'lower');
  return hasQuantity || (isAcross && hasRole(columns, 'item', 'description')) ? SCORES.listed : SCORES.dated;
}

export const demand: TableKind = {
  name: 'demand',
  holds: () => 'demand',
  match(table, { asDemand, sharesItems }) {
    const layout = asDemand(table);
    if (layout instanceof InputError) {
      const isLikely = (hasPeriods(table) || hasSales(table)) && layout.issues[0].code !== 'unknown-column';
      return isLikely && !isSheetOfNotes(table) ? scoreOfHeadings(table) : SCORES.guess;
    }
    if (!hasFigures(layout)) return hasFigures(layout, Boolean) ? SCORES.empty : 0;
    if (layout.isGuess || table.header < 0) return SCORES.guess;
    // A sheet of one item may well have no demand, but a grid of zeros is a form that nobody has filled in.
    const isIdle = demandIn(layout)[0].item !== undefined && !hasFigures(layout, roughValue);
    const score = scoreOfHeadings(table);
    const areMarks = score < SCORES.planned && isGridOfMarks(table) && sharesItems(table);
    return isIdle || areMarks || isSheetOfNotes(table) ? SCORES.aside : score;
  },
};
