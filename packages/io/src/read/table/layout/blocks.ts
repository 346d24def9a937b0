import { type Cell, type Sheet, textOf } from '../cells/sheet.js';
import { Grid, range } from '../grid.js';
import { demandScore, isField, roleOf } from '../headings.js';
import { isNumeric } from '../numbers.js';
import { certaintyOf, labelOf, mainFamily } from '../periods/label.js';
import type { Setting } from './layout.js';
import { filledColumns, nameIn, settingsIn, settingsUnder } from './settings.js';

/** A table on a sheet. */
export interface Block {
  /** Its lines are the sheet's rows. */
  grid: Grid;
  /** The row of headings: −1 where there is none. */
  header: number;
  rows: number[];
  columns: number[];
}

export interface SheetParts {
  blocks: Block[];
  settings: Setting[];
  /** The item's name, where the settings give one. */
  name?: string;
  ignored: string[];
}

/** A sheet with no table in this many filled rows is notes. */
const MOST_PREAMBLE = 200;

const filled = (row: Cell[]): Cell[] => row.filter((cell) => cell !== undefined);
const isBlank = (row: Cell[]): boolean => row.every((cell) => cell === undefined);

/** Whether numbers count up as periods do: mostly by one. */
function countsUp(cells: Cell[]): boolean {
  const values = cells.map(Number);
  const steps = values.slice(1).map((value, at) => value - values[at]);
  return (
    2 * steps.filter((step) => step === 1).length > steps.length ||
    values.every((value) => value > 32_874 && value < 65_746 && steps.every((step) => step > 0 && step < 32))
  );
}

/** The columns of a row that name periods side by side, and how surely. */
export function periodsAcross(row: Cell[]): { columns: number[]; certainty: number } {
  const [lead] = filled(row);
  const role = roleOf(lead);
  const { family, members } = mainFamily(row, role === 'period' ? unitOfHeading(lead) : undefined);
  const isData = role === 'demand' || isField(role);
  const isCounted =
    family !== 'number' ||
    (!isData && (countsUp(members.map((at) => row[at])) || role === 'period' || role === 'item'));
  const isEnough = members.length > 1 || (certaintyOf(family) > 1 && role === 'item');
  return isCounted && isEnough ? { columns: members, certainty: certaintyOf(family) } : { columns: [], certainty: -1 };
}

export function unitOfHeading(heading: Cell): string | undefined {
  const text = textOf(heading).toLowerCase();
  if (/week|wk|semaine|woche|kw|semana/.test(text)) return 'week';
  return /month|mois|monat|^mes/.test(text) ? 'month' : /quart|trimestre/.test(text) ? 'quarter' : undefined;
}

function isHeader(row: Cell[], below: Cell[][]): boolean {
  const cells = filled(row);
  const [next = []] = below;
  const isKnown = (cell: Cell): boolean => roleOf(cell) !== undefined;
  const hasFigures = below.some((other) => other.some(isNumeric));
  if (periodsAcross(row).certainty >= 0) {
    const isList = cells.every(isNumeric) && filled(next).length === cells.length && cells.length < 3;
    // A row of years may stand over the months.
    const isOverPeriods =
      cells.length * 2 < filled(next).length || (cells.some(isNumeric) && periodsAcross(next).certainty > 1);
    return (
      !isList &&
      !isOverPeriods &&
      (hasFigures || isKnown(cells[0])) &&
      !(labelOf(cells[0]) && certaintyOf(mainFamily([cells[0]]).family) > 1 && cells.slice(1).every(isNumeric))
    );
  }
  const role = roleOf(cells[0]);
  const isBlankSetting = isField(role) && row[row.indexOf(cells[0]) + 1] === undefined && !cells.slice(1).some(isKnown);
  if (isBlankSetting || (cells.some(isNumeric) && role !== 'period')) return false;
  if (cells.length === 1)
    return (
      filled(next).length <= 2 &&
      filled(next).every((cell) => isNumeric(cell) || labelOf(cell)) &&
      (filled(next).length === 1 || row[0] === undefined) &&
      filled(next).length > 0
    );
  // "Month | January 2027" in a title block is not a table.
  if (filled(next).length > 2 * cells.length + 2 || (filled(next).filter(isKnown).length > 1 && !next.some(isNumeric)))
    return false;
  return (
    cells.filter(isKnown).length > 1 ||
    (hasFigures &&
      (cells.some((cell) => isKnown(cell) || demandScore(cell) > 1) || (next.some(isNumeric) && !settingLike(next))))
  );
}

const settingLike = (row: Cell[]): boolean => isField(roleOf(filled(row)[0]));

/** Figures with no headings over them: a pasted column, say, or rows that each start with their name. */
function startsData(row: Cell[], [next]: Cell[][]): boolean {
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
function isNewHeader(row: Cell[], header: Cell[] = []): boolean {
  const roles = filled(row).slice(0, 8).map(roleOf);
  const isLed = roles[0] === 'item' || roles[0] === 'period';
  return isLed && roles.length > 1 && row.some((cell, at) => cell !== header[at]);
}

/** The table ends at a blank column that has settings to its right. */
function widthOf(grid: Grid, top: number, rows: number[]): number {
  const lines = [top, ...rows.slice(0, 30)];
  const width = rows.reduce((most, row) => Math.max(most, grid.sheet.rows[row].length), grid.sheet.rows[top].length);
  const [start] = filledColumns(grid.sheet.rows[top]);
  const gap = range(start + 1, width).find((column) => lines.every((line) => grid.at(line, column) === undefined));
  return gap !== undefined && lines.some((line) => settingsIn(grid, line, gap).length > 0) ? gap : width;
}

/** Splits a sheet into its tables, and the settings and titles around them. */
export function partsOf(sheet: Sheet): SheetParts {
  const grid = new Grid(sheet);
  const { rows } = sheet;
  const lines = range(0, rows.length).filter((line) => !isBlank(rows[line]));
  const parts: SheetParts = { blocks: [], settings: [], ignored: [] };
  for (let at = 0, misses = 0; at < lines.length && misses < MOST_PREAMBLE; ) {
    const line = lines[at++];
    const below = lines.slice(at, at + 3).map((other) => rows[other]);
    const beside = settingsIn(grid, line);
    const isSetting =
      beside.length > 0 && beside[0].position <= filledColumns(rows[line])[1 - Number(beside[0].text !== undefined)];
    const under = isSetting ? [] : settingsUnder(grid, line);
    const name = nameIn(grid, line);
    const own = beside.length > 0 ? rows[line].slice(0, beside[0].position - 1) : rows[line];
    const hasHeader = !isSetting && under.length === 0 && name === undefined && isHeader(own, below);
    if (!hasHeader && (isSetting || name !== undefined || !startsData(rows[line], below))) {
      parts.settings.push(...beside, ...under);
      parts.name = name || parts.name;
      const [lead] = filled(rows[line]);
      if (beside.length + under.length === 0 && !roleOf(lead) && rows[line].some(isNumeric))
        parts.ignored.push(textOf(lead));
      at += Number(under.length > 0);
      misses++;
      continue;
    }
    const data = hasHeader ? [] : [line];
    for (; at < lines.length; at++) {
      const row = rows[lines[at]];
      const isApart = lines[at] > lines[at - 1] + 1 && data.length > 0;
      if (isApart && (isNewHeader(row, rows[line]) || (settingLike(row) && settingsIn(grid, lines[at]).length > 0)))
        break;
      if (!hasHeader || row.some((cell, column) => cell !== rows[line][column])) data.push(lines[at]);
    }
    const width = widthOf(grid, line, data);
    for (const other of [line, ...data.slice(0, 30)]) parts.settings.push(...settingsIn(grid, other, width));
    const inside = data.filter((other) => rows[other].some((cell, column) => cell !== undefined && column < width));
    parts.blocks.push({ grid, header: hasHeader ? line : -1, rows: inside, columns: range(0, width) });
  }
  return parts;
}
