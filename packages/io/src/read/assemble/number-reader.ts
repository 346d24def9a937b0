import { MAX_NUMBER } from '@lotwise/core';
import { ChoiceError } from '../choice-error.js';
import { type Cell, textOf } from '../decode/sheet.js';
import type { Layout } from '../extract/layout.js';
import { refusal } from '../fault.js';
import { type Decimal, obviousNumber, readingsOf } from '../lexicon/numbers.js';
import type { Grid } from '../segment/grid.js';
import { quote } from '../words.js';

export interface Figure {
  value: number;
  isPercent: boolean;
}

function* cellsOf(layouts: Layout[]): Generator<Cell> {
  for (const { series, witnesses, settings } of layouts) {
    for (const { grid, line, positions } of [...series, ...witnesses])
      for (const at of positions) yield grid.at(line, at);
    for (const { grid, line, position, text } of settings) yield text ?? grid.at(line, position);
  }
}

/** Reads one file's numbers. Where 1.250 could be either, the file's other numbers decide, or else the user. */
export class NumberReader {
  /** How an ambiguous number was read, if there was one. */
  remark: string | undefined;
  private inferred: Decimal | undefined;

  constructor(
    private readonly layouts: Layout[],
    private readonly decimal: Decimal | undefined,
  ) {}

  figure(grid: Grid, line: number, position: number, cell: Cell, mayBeNegative = false): Figure {
    const obvious = obviousNumber(cell);
    if (obvious !== undefined && obvious >= 0 && obvious <= MAX_NUMBER) return { value: obvious, isPercent: false };
    const readings = readingsOf(cell);
    const place = (): string => grid.place(line, position);
    const [point, comma] = [readings?.['.'], readings?.[',']];
    const isAmbiguous = point !== undefined && comma !== undefined && point !== comma;
    const decimal =
      this.decimal ?? (isAmbiguous ? this.infer(grid, textOf(cell), place) : point === undefined ? ',' : '.');
    const value = readings?.[decimal];
    if (readings && value !== undefined && (value >= 0 || mayBeNegative) && Math.abs(value) <= MAX_NUMBER)
      return { value, isPercent: readings.isPercent };
    const kind =
      value === undefined
        ? readings
          ? ` with the decimal mark "${decimal}"`
          : ''
        : value < 0 && !mayBeNegative
          ? ' of at least 0'
          : ' of at most 1e12 (the limit)';
    throw refusal(place(), `expected a number${kind}, got ${quote(textOf(cell))}`);
  }

  private infer({ sheet }: Grid, text: string, place: () => string): Decimal {
    if (this.inferred) return this.inferred;
    const shown = new Set<Decimal>();
    const doubtful = new Set<Decimal>();
    let isUngrouped = false;
    for (const cell of cellsOf(this.layouts)) {
      if (typeof cell !== 'string') continue;
      isUngrouped ||= /^[1-9]\d{3,}$/.test(cell);
      const readings = obviousNumber(cell) === undefined ? readingsOf(cell) : undefined;
      if (!readings || readings['.'] === readings[',']) continue;
      if (readings['.'] === undefined || readings[','] === undefined)
        shown.add(readings['.'] === undefined ? ',' : '.');
      else doubtful.add(cell.includes(',') ? ',' : '.');
    }
    // Where large numbers have no separator, the mark is a decimal one; and commas separate cells only where it is a point.
    if (shown.size === 0 && sheet.separator === ',') shown.add('.');
    else if (shown.size === 0 && isUngrouped && doubtful.size === 1) shown.add([...doubtful][0]);
    const readings = readingsOf(text);
    if (shown.size !== 1) {
      const question = `${quote(text)} can be read as ${readings?.['.']} or ${readings?.[',']}`;
      throw new ChoiceError(place(), question, { option: 'decimal', values: ['.', ','] });
    }
    [this.inferred] = shown;
    this.remark = `decimal ${this.inferred === '.' ? 'point' : 'comma'}, as in ${text} (--decimal changes that)`;
    return this.inferred;
  }
}
