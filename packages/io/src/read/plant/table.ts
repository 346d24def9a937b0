import { MAX_NUMBER } from '@lotwise/core';
import { ChoiceError } from '../choice-error.js';
import { type Cell, columnLetters, textOf } from '../decode/sheet.js';
import { refusal } from '../fault.js';
import { type Decimal, isNumeric, readingsOf } from '../lexicon/numbers.js';
import { quote } from '../words.js';
import { folded, type Heading, HOURS_IN, headingOf, type Role, unitIn } from './headings.js';
import type { ResourceTable } from './types.js';
import { NOTHING } from './vocabulary.js';

/** This many of a column's cells show what it holds. */
const SAMPLE = 30;
const NONE = new Set(NOTHING.split(' '));

export const isNothing = (cell: Cell): boolean => cell === undefined || NONE.has(folded(textOf(cell)));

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

/** A resource table's columns, with their roles, and its cells as numbers. Rows count from the first under the headings. */
export class Table {
  readonly columns: Column[];
  /** What the titles and names around the table say, the nearest first. */
  readonly titles: Heading[];
  /** The columns that have been read, so that the rest can be reported. */
  readonly used = new Set<Column>();

  constructor(
    readonly source: Omit<ResourceTable, 'layout'>,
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
  get mirrored(): Table {
    const { headings, rows, lines, positions, isMirrored } = this.source;
    const all = [headings, ...rows];
    const [first, ...rest] = headings.map((_, at) => all.map((row) => row[at]));
    const mirror = { headings: first, rows: rest, lines: positions, positions: lines, isMirrored: !isMirrored };
    return new Table({ ...this.source, ...mirror }, this.decimal);
  }

  /** The same table, without some of its columns. */
  without(columns: Column[]): Table {
    return Object.assign(Object.create(this), { columns: this.columns.filter((column) => !columns.includes(column)) });
  }

  get name(): string {
    const { file, sheet } = this.source;
    return [file, sheet !== undefined && `sheet ${quote(sheet)}`].filter(Boolean).join(', ');
  }

  all(...roles: Role[]): Column[] {
    return this.columns.filter(({ role }) => role !== undefined && roles.includes(role));
  }

  /** The plainest column of a role. */
  one(role: Role): Column | undefined {
    const all = this.all(role);
    return all.find(({ isPlain, says }) => isPlain && !says.has('name')) ?? all[0];
  }

  place(row?: number, column?: Column): string {
    const { lines, positions, isMirrored } = this.source;
    const [line, position] = [row === undefined ? undefined : lines[row + 1], column && positions[column.at]];
    const [down, across] = isMirrored ? [position, line] : [line, position];
    return [
      this.name,
      down !== undefined && `row ${down + 1}`,
      across !== undefined && `column ${columnLetters(across)}`,
    ]
      .filter(Boolean)
      .join(', ');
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
    const place = (): string => this.place(row, column);
    const [, first, second, third] = CLOCK.exec(text) ?? [];
    if (first !== undefined) {
      // 1:30 is hours and minutes in most files, and minutes and seconds in Odoo's.
      const unit =
        third !== undefined || /start|end|break|capacity|overtime/.test(column.role ?? '') ? 'hour' : column.unit;
      if (!unit)
        throw refusal(place(), `${quote(text)} may be hours or minutes; end the heading with (hours) or (minutes)`);
      return { value: (Number(first) + Number(second) / 60 + Number(third ?? 0) / 3600) * HOURS_IN[unit], unit: HOURS };
    }
    const [, digits, suffix] = WITH_UNIT.exec(text) ?? [];
    const unit = unitIn(suffix);
    const readings = readingsOf(unit ? digits : cell);
    const [point, comma] = [readings?.['.'], readings?.[',']];
    const isAmbiguous = point !== undefined && comma !== undefined && point !== comma;
    const value = isAmbiguous
      ? readings?.[this.decimalMark(`${quote(text)} can be read as ${point} or ${comma}`, place())]
      : (point ?? comma);
    if (value === undefined || value < 0 || value > MAX_NUMBER)
      throw refusal(place(), `expected a number${value === undefined ? '' : ' from 0 to 1e12'}, got ${quote(text)}`);
    return { value, isPercent: readings?.isPercent, unit };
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

  private decimalMark(question: string, place: string): Decimal {
    if (this.decimal) return this.decimal;
    const shown = new Set<Decimal>();
    for (const cell of this.source.rows.flat()) {
      const readings = typeof cell === 'string' ? readingsOf(cell) : undefined;
      if (readings && (readings['.'] === undefined || readings[','] === undefined))
        shown.add(readings['.'] === undefined ? ',' : '.');
    }
    if (shown.size === 0 && this.source.separator === ',') shown.add('.');
    if (shown.size !== 1) throw new ChoiceError(place, question, { option: 'decimal', values: ['.', ','] });
    [this.decimal] = shown;
    return this.decimal;
  }
}
