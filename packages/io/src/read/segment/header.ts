// Tells a row of headings from titles, settings and figures.

import { isDaySerial } from '@lotwise/core/internal';
import { type Cell, filled } from '../decode/sheet.js';
import { demandScore } from '../lexicon/demand-words.js';
import { roleOf } from '../lexicon/headings.js';
import { certaintyOf, certaintyOfCell, labelOf, mainFamily, unitOfHeading } from '../lexicon/labels.js';
import { isNumeric } from '../lexicon/numbers.js';
import { isField, isSetting } from '../lexicon/roles.js';

const isKnown = (cell: Cell): boolean => roleOf(cell) !== undefined;
export const startsWithField = (row: Cell[]): boolean => isSetting(roleOf(filled(row)[0]));

/** Whether numbers count up as periods do: mostly by one, or as the numbers of days. */
function countsUp(cells: Cell[]): boolean {
  const values = cells.map(Number);
  const steps = values.slice(1).map((value, at) => value - values[at]);
  const areDays = values.every(isDaySerial) && steps.every((step) => step > 0 && step < 32);
  return areDays || 2 * steps.filter((step) => step === 1).length > steps.length;
}

/** The columns of a row that name periods side by side, and how surely. */
export function periodsAcross(row: Cell[]): { columns: number[]; certainty: number } {
  const [lead] = filled(row);
  const role = roleOf(lead);
  const { family, members } = mainFamily(row, role === 'period' ? unitOfHeading(lead) : undefined);
  const isData = role === 'demand' || isField(role);
  const isLed = role === 'period' || role === 'item';
  const isCounted = family !== 'number' || (!isData && (isLed || countsUp(members.map((at) => row[at]))));
  const isEnough = members.length > 1 || (certaintyOf(family) > 1 && role === 'item');
  return isCounted && isEnough ? { columns: members, certainty: certaintyOf(family) } : { columns: [], certainty: -1 };
}

/** For a row that looks like periods side by side. */
function headsPeriods(cells: Cell[], next: Cell[], hasFigures: boolean): boolean {
  const isShortLine = cells.length < 3 && cells.every(isNumeric) && filled(next).length === cells.length;
  const isDatedLine = certaintyOfCell(cells[0]) > 1 && cells.slice(1).every(isNumeric);
  const isYearsOverMonths = cells.some(isNumeric) && periodsAcross(next).certainty > 1;
  const isTitle = cells.length * 2 < filled(next).length;
  return !(isShortLine || isDatedLine || isYearsOverMonths || isTitle) && (hasFigures || isKnown(cells[0]));
}

function headsOneColumn(row: Cell[], next: Cell[]): boolean {
  const under = filled(next);
  const hasIndex = under.length === 2 && row[0] === undefined;
  return (under.length === 1 || hasIndex) && under.every((cell) => isNumeric(cell) || labelOf(cell));
}

/** A list with no figures, such as one of items and their machines, fills the columns of its headings line after line. */
function headsTexts(row: Cell[], below: Cell[][]): boolean {
  // Two dates on a line are a range, unless there are figures for them to head.
  const hasFigures = below.some((other) => other.some(isNumeric));
  const isUnder = (other: Cell[]): boolean =>
    filled(other).length > 1 &&
    other.every((cell, at) => cell === undefined || (row[at] !== undefined && !isNumeric(cell))) &&
    !isKnown(filled(other)[0]) &&
    (periodsAcross(other).certainty < 1 || !hasFigures);
  return below.length > 0 && !startsWithField(row) && below.slice(0, 6).every(isUnder);
}

/** `below` holds the next few rows that are not blank. */
export function isHeader(row: Cell[], below: Cell[][]): boolean {
  const cells = filled(row);
  const [next = []] = below;
  const hasFigures = below.slice(0, 3).some((other) => other.some(isNumeric));
  const { certainty } = periodsAcross(row);
  // An empty working grid may lie between the periods and their figures.
  const isOverGrid = certainty > 0 && cells.length > 3 && below.some((other) => other.some(isNumeric));
  if (certainty >= 0) return headsPeriods(cells, next, hasFigures || (isOverGrid && filled(next).length === 1));
  const role = roleOf(cells[0]);
  const isBlankSetting = isField(role) && row[row.indexOf(cells[0]) + 1] === undefined && !cells.slice(1).some(isKnown);
  const isOfList = ['item', 'period'].every((wanted) => cells.some((cell) => roleOf(cell) === wanted));
  if (isBlankSetting || (cells.some(isNumeric) && role !== 'period' && !(isOfList && cells.slice(0, 2).every(isKnown))))
    return false;
  if (cells.length === 1) return headsOneColumn(row, next);
  // "Month | January 2027" in a title block is not a table.
  const isOverHeadings = filled(next).filter(isKnown).length > 1 && !next.some(isNumeric);
  if (isOverHeadings || filled(next).length > 2 * cells.length + 2) return false;
  const namesSomething = cells.some((cell) => isKnown(cell) || demandScore(cell) > 1);
  const isOverData = next.some(isNumeric) && !startsWithField(next);
  return cells.filter(isKnown).length > 1 || (hasFigures && (namesSomething || isOverData)) || headsTexts(row, below);
}

/** Figures with no headings over them: a pasted column, say, or rows that each start with their name. */
export function startsData(row: Cell[], [next]: Cell[][]): boolean {
  const cells = filled(row);
  const figures = cells.filter(isNumeric).length;
  if (figures === 0 || figures < cells.length - 1) return false;
  if (figures > 2 || roleOf(cells[0]) === 'demand') return true;
  return (
    (figures === cells.length || labelOf(cells[0]) !== undefined) &&
    (!next || filled(next).filter(isNumeric).length === figures)
  );
}

/** Whether headings of another table start here, after a blank row. */
export function isNewHeader(row: Cell[], header: Cell[] = []): boolean {
  const roles = filled(row).slice(0, 8).map(roleOf);
  const isLed = roles[0] === 'item' || roles[0] === 'period';
  return isLed && roles.length > 1 && row.some((cell, at) => cell !== header[at]);
}
