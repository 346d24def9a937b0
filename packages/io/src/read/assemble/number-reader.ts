import { type Diagnostic, MAX_NUMBER, type Place } from '@lotwise/core';
import { type Cell, textOf } from '../decode/sheet.js';
import { choices, note, question, refusal, warning } from '../diagnostics.js';
import { type Decimal, obviousNumber, readingsOf } from '../lexicon/numbers.js';
import type { Grid } from '../segment/grid.js';
import { quote } from '../words.js';

export interface Figure {
  value: number;
  isPercent: boolean;
}

/** The marks that some cells show to be decimal ones, and those that they leave in doubt. */
function evidenceIn(cells: Iterable<Cell>): { shown: Set<Decimal>; doubtful: Set<Decimal>; isUngrouped: boolean } {
  const evidence = { shown: new Set<Decimal>(), doubtful: new Set<Decimal>(), isUngrouped: false };
  for (const cell of cells) {
    if (typeof cell !== 'string') continue;
    evidence.isUngrouped ||= /^[1-9]\d{3,}$/.test(cell);
    const readings = obviousNumber(cell) === undefined ? readingsOf(cell) : undefined;
    if (!readings || readings['.'] === readings[',']) continue;
    if (readings['.'] === undefined || readings[','] === undefined)
      evidence.shown.add(readings['.'] === undefined ? ',' : '.');
    else evidence.doubtful.add(cell.includes(',') ? ',' : '.');
  }
  return evidence;
}

/** Reads one file's numbers. Where 1.250 could be either, the file's other numbers decide, or else the user. */
export class NumberReader {
  /** How an ambiguous number was read, if there was one. */
  readonly diagnostics: Diagnostic[] = [];
  /** `null` where the numbers do not tell. */
  private inferred: Decimal | null | undefined;

  constructor(
    /** The cells that hold the file's figures. */
    private readonly cells: () => Iterable<Cell>,
    private readonly decimal: Decimal | undefined,
  ) {}

  figure(grid: Grid, line: number, position: number, cell: Cell, mayBeNegative = false): Figure {
    const obvious = obviousNumber(cell);
    if (obvious !== undefined && obvious >= 0 && obvious <= MAX_NUMBER) return { value: obvious, isPercent: false };
    const readings = readingsOf(cell);
    const [point, comma] = [readings?.['.'], readings?.[',']];
    const isAmbiguous = point !== undefined && comma !== undefined && point !== comma;
    if (isAmbiguous && !this.decimal && this.inferred === undefined)
      this.inferred = this.infer(grid, textOf(cell), grid.place());
    const decimal = this.decimal ?? (isAmbiguous ? this.inferred : point === undefined ? ',' : '.');
    if (!decimal) {
      const message = `${quote(textOf(cell))} can be read as ${point} or ${comma}`;
      throw question('ambiguous-number', grid.place(line, position), message, choices('decimal', ['.', ',']));
    }
    const value = readings?.[decimal];
    if (readings && value !== undefined && (value >= 0 || mayBeNegative) && Math.abs(value) <= MAX_NUMBER)
      return { value, isPercent: readings.isPercent };
    const range =
      value !== undefined && value < 0 && !mayBeNegative ? ' of at least 0' : ' of at most 1e12 (the limit)';
    const kind = value !== undefined ? range : readings ? ` with the decimal mark "${decimal}"` : '';
    throw refusal('invalid-number', grid.place(line, position), `expected a number${kind}, got ${quote(textOf(cell))}`);
  }

  private infer({ sheet }: Grid, text: string, place: Place): Decimal | null {
    const { shown, doubtful, isUngrouped } = evidenceIn(this.cells());
    // Commas separate cells only where the mark is a point; and where large numbers have no separator, it is a decimal one.
    const guesses: Decimal[] = sheet.separator === ',' ? ['.'] : isUngrouped ? [...doubtful] : [];
    const [mark, rival] = shown.size > 0 ? shown : guesses;
    if (!mark || rival) return null;
    const remedy = [{ option: 'decimal', value: mark === '.' ? ',' : '.', purpose: 'if that is wrong' }];
    const tell = shown.size > 0 || sheet.separator === ',' ? note : warning;
    this.diagnostics.push(
      tell('inferred-decimal', place, `decimal ${mark === '.' ? 'point' : 'comma'}, as in ${text}`, remedy),
    );
    return mark;
  }
}
