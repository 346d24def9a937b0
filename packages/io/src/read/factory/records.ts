import { MAX_NUMBER, type Place } from '@lotwise/core';
import { type Cell, columnLetters, textOf } from '../decode/sheet.js';
import { choices, question } from '../diagnostics.js';
import { NO, NOTHING, type Notion, YES } from '../lexicon/notions.js';
import { type Decimal, isNumeric, readingsOf } from '../lexicon/numbers.js';
import { folded, HOURS_IN } from '../lexicon/phrase.js';
import { quote } from '../words.js';
import { type Heading, headingOf, type Role, says, unitIn } from './headings.js';
import { placeText, refuse } from './notes.js';
import type { SheetTable, TableCells } from './types.js';

/** This many of a column's cells show what it holds. */
const SAMPLE = 30;
const NONE = new Set(NOTHING.split(' '));

export const isNothing = (cell: Cell): boolean => cell === undefined || NONE.has(folded(textOf(cell)));

const [AFFIRMS, DENIES] = [YES, NO].map((words) => new Set(words.split(' ')));

export const isMark = (text: string): boolean => AFFIRMS.has(folded(text)) || DENIES.has(folded(text));

export function yesOrNo(text: string): boolean | undefined {
  const word = folded(text);
  if (isMark(word)) return AFFIRMS.has(word);
  const heading = headingOf(text);
  if (says(heading, 'incapable') || /^(not|non|nicht|no|pas)\b/.test(word)) return false;
  return says(heading, 'capable') || undefined;
}

export interface Column extends Heading {
  at: number;
  isFilled: boolean;
  hasNumbers: boolean;
}

/** A number, with the unit that its own cell gives it. */
export interface Figure {
  value: number;
  isPercent?: boolean;
  unit?: Heading;
}

const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;
const WITH_UNIT = /^([\d.,\s']*\d)\s*(\p{L}.*)$/u;
const HOURS = headingOf('hours');

const isPercentage = (cell: Cell): boolean => readingsOf(cell)?.isPercent === true;

const isFigure = (cell: Cell): boolean =>
  isNumeric(cell) ||
  (typeof cell === 'string' && (CLOCK.test(cell) || unitIn(WITH_UNIT.exec(cell)?.[2]) !== undefined));

/** "min", "h", "%": the units of the headings above. */
function isUnits(row: Cell[]): boolean {
  const bare = row.filter((cell) => cell !== undefined).map((cell) => textOf(cell).replace(/^[([]|[)\]]$/g, ''));
  return bare.length > 0 && bare.every((text) => unitIn(text) || /^([%\p{Sc}-]|pcs)(\/h)?$/u.test(text));
}

/** A copy of a table's cells, or of its first rows. Rows that repeat the headings are left out. */
export function cellsOf({ sheet, lines, positions, titles }: SheetTable, most = lines.length): TableCells {
  const rowAt = (line: number): Cell[] => positions.map((at) => sheet.rows[line]?.[at]);
  const headings = rowAt(lines[0]);
  const isData = (line: number): boolean =>
    positions.some((position, at) => (sheet.rows[line][position] ?? headings[at]) !== headings[at]);
  const units = lines.length > 1 && isUnits(rowAt(lines[1])) ? rowAt(lines[1]) : undefined;
  const data = lines.slice(units ? 2 : 1, most).filter(isData);
  return {
    file: sheet.file,
    sheet: sheet.name,
    separator: sheet.separator,
    titles,
    headings: headings.map((heading, at) =>
      units?.[at] && typeof heading !== 'object' ? `${textOf(heading)} (${textOf(units[at])})` : heading,
    ),
    rows: data.map(rowAt),
    lines: [lines[0], ...data],
    positions,
  };
}

/** A table's columns, with their roles, and its cells as numbers. Rows count from the first under the headings. */
export class Records {
  readonly columns: Column[];
  /** What the titles and names around the table say, the nearest first. */
  readonly titles: Heading[];
  /** The columns that have been read, so that the rest can be reported. */
  readonly used = new Set<Column>();

  constructor(
    readonly source: TableCells,
    private decimal?: Decimal,
  ) {
    this.titles = source.titles.map(headingOf);
    this.columns = source.headings.map((cell, at) => {
      const sample: Cell[] = [];
      for (let row = 0; row < source.rows.length && sample.length < SAMPLE; row++)
        if (source.rows[row][at] !== undefined) sample.push(source.rows[row][at]);
      const heading = headingOf(cell);
      const isUnit =
        sample.length > 0 && heading.role !== 'resource' && heading.role !== 'item' && sample.every(unitIn);
      return {
        ...heading,
        ...(isUnit && { role: 'unit' }),
        at,
        isFilled: sample.length > 0,
        hasNumbers: sample.some(isFigure),
        ...(heading.role === 'capacity' && sample.length > 0 && sample.every(isPercentage) && { role: 'efficiency' }),
      };
    });
    // Beside a work center, SAP heads its times "Machine" and "Labor", each with a column of units.
    const hasNames = this.all('resource').length > 1;
    for (const column of this.columns) {
      const isTime = column.hasNumbers && column.group === undefined && this.columns[column.at + 1]?.role === 'unit';
      if (isTime && hasNames && column.role === 'resource') column.role = 'time';
      if (isTime && !column.role && column.says.has('labour')) column.role = 'labour';
    }
  }

  get rows(): number[] {
    return this.source.rows.map((_, row) => row);
  }

  /** The same cells, with the first column as the headings. */
  get mirrored(): Records {
    const { headings, rows, lines, positions, isMirrored } = this.source;
    const all = [headings, ...rows];
    const [first, ...rest] = headings.map((_, at) => all.map((row) => row[at]));
    const mirror = { headings: first, rows: rest, lines: positions, positions: lines, isMirrored: !isMirrored };
    return new Records({ ...this.source, ...mirror }, this.decimal);
  }

  /** The same table, without some of its columns. */
  without(columns: Column[]): Records {
    return Object.assign(Object.create(this), { columns: this.columns.filter((column) => !columns.includes(column)) });
  }

  get name(): string {
    return placeText(this.place());
  }

  all(...roles: Role[]): Column[] {
    return this.columns.filter(({ role }) => role !== undefined && roles.includes(role));
  }

  /** The columns whose headings say any of some notions. */
  saying(...notions: Notion[]): Column[] {
    return this.columns.filter((column) => says(column, ...notions));
  }

  /** The column that stands at a position on the sheet. */
  at(position: number | undefined): Column | undefined {
    return this.columns.find(({ at }) => this.source.positions[at] === position);
  }

  /** The plainest column of a role. */
  one(role: Role): Column | undefined {
    const all = this.all(role);
    return all.find(({ isPlain, says }) => isPlain && !says.has('name')) ?? all[0];
  }

  place(row?: number, column?: Column): Place {
    const { file, sheet, lines, positions, isMirrored } = this.source;
    const [line, position] = [row === undefined ? undefined : lines[row + 1], column && positions[column.at]];
    const [down, across] = isMirrored ? [position, line] : [line, position];
    const place: Place = { ...(file && { file }), ...(sheet !== undefined && { sheet }) };
    if (across !== undefined) place.cell = columnLetters(across) + ((down ?? (isMirrored ? positions : lines)[0]) + 1);
    else if (down !== undefined) place.line = down + 1;
    return place;
  }

  /** A column's first cells as text, blanks included. Looking at them does not count as using the column. */
  sample({ at }: Column, most = 300): string[] {
    return this.source.rows.slice(0, most).map((cells) => textOf(cells[at]));
  }

  cell(row: number, column: Column | undefined): Cell {
    if (!column) return undefined;
    this.used.add(column);
    return this.source.rows[row][column.at];
  }

  text(row: number, column: Column | undefined): string {
    return textOf(this.cell(row, column));
  }

  figure(row: number, column: Column | undefined): Figure | undefined {
    const cell = this.cell(row, column);
    if (!column || (isNothing(cell) && !isNumeric(cell))) return undefined;
    const text = textOf(cell);
    const place = (): Place => this.place(row, column);
    const [, first, second, third] = CLOCK.exec(text) ?? [];
    if (first !== undefined) {
      // 1:30 is hours and minutes in most files, and minutes and seconds in Odoo's.
      const unit =
        third !== undefined || /start|end|break|capacity|overtime/.test(column.role ?? '') ? 'hour' : column.unit;
      if (!unit)
        throw refuse(
          'time-without-unit',
          place(),
          `${quote(text)} may be hours or minutes; end the heading with (hours) or (minutes)`,
        );
      return { value: (Number(first) + Number(second) / 60 + Number(third ?? 0) / 3600) * HOURS_IN[unit], unit: HOURS };
    }
    const [, digits, suffix] = WITH_UNIT.exec(text) ?? [];
    const unit = unitIn(suffix);
    const { value, isPercent } = this.signed(row, column, unit ? digits : cell);
    if (value < 0) throw refuse('invalid-number', place(), `expected a number from 0 to 1e12, got ${quote(text)}`);
    return { value, isPercent, unit };
  }

  amount(row: number, column: Column | undefined): number | undefined {
    return this.figure(row, column)?.value;
  }

  /** A number that may be negative. `cell` is the part of the cell that holds it. */
  signed(row: number, column: Column, cell = this.cell(row, column)): Figure {
    const readings = readingsOf(cell);
    const [point, comma] = [readings?.['.'], readings?.[',']];
    const text = (): string => quote(this.text(row, column));
    const isAmbiguous = point !== undefined && comma !== undefined && point !== comma;
    const value = isAmbiguous
      ? readings?.[this.decimalMark(() => `${text()} can be read as ${point} or ${comma}`, this.place(row, column))]
      : (point ?? comma);
    if (value !== undefined && Math.abs(value) <= MAX_NUMBER) return { value, isPercent: readings?.isPercent };
    const range = value === undefined ? '' : ' from 0 to 1e12';
    throw refuse('invalid-number', this.place(row, column), `expected a number${range}, got ${text()}`);
  }

  /** The unit of a figure: its cell's, its heading's, or that of the nearest column of units, first to the right. */
  unitOf(row: number, column: Column, figure: Figure): Heading | undefined {
    if (figure.unit) return figure.unit;
    if (column.unit) return column;
    const units = this.all('unit');
    const isOwn = ({ says }: Column): boolean => says.has('setup') === (column.role === 'setup');
    const named = units.some(({ says }) => says.has('setup')) ? units.filter(isOwn) : units;
    return unitIn(this.cell(row, named.find(({ at }) => at > column.at) ?? named.at(-1)));
  }

  private decimalMark(doubt: () => string, place: Place): Decimal {
    if (this.decimal) return this.decimal;
    const shown = new Set<Decimal>();
    for (const cell of this.source.rows.flat()) {
      const readings = typeof cell === 'string' ? readingsOf(cell) : undefined;
      if (readings && (readings['.'] === undefined || readings[','] === undefined))
        shown.add(readings['.'] === undefined ? ',' : '.');
    }
    if (shown.size === 0 && this.source.separator === ',') shown.add('.');
    if (shown.size !== 1) throw question('ambiguous-number', place, doubt(), choices('decimal', ['.', ',']));
    [this.decimal] = shown;
    return this.decimal;
  }
}
