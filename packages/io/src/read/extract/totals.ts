import type { Cell } from '../decode/sheet.js';
import { mentionsTotal, roleOf } from '../lexicon/headings.js';
import { possibleValues, roughValue } from '../lexicon/numbers.js';

/** How far back a subtotal may reach, unless it sums everything. */
const MOST_SUMMED = 2_000;

const ALL = /^(all|overall|tous|toutes|ensemble|alle|todos|todas)\b/i;

type Sums = [underPoint: number, underComma: number];

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(b);

export const mayBeTotal = (name: Cell): boolean =>
  name === undefined || mentionsTotal(name) || ALL.test(String(name)) || roleOf(name) === 'total';

/**
 * Tells totals from data, line by line. "Total" is one by name. "Total Europe" or a line with no name is one only if
 * it adds up, since "Total Care 200 ml" is an item.
 */
export class Totals {
  /** Running sums of the lines kept. They find the lines that a total may cover, before its cells are checked. */
  private readonly sums: Sums[] = [[0, 0]];
  private readonly kept: number[] = [];

  constructor(private readonly figuresOf: (line: number) => Cell[]) {}

  keep(line: number): void {
    this.kept.push(line);
  }

  isTotal(name: Cell, line: number): boolean {
    if (mayBeTotal(name)) {
      if (name === undefined ? !this.figuresOf(line).some(roughValue) : roleOf(name) === 'total') return true;
      if (this.addsUp(line, mentionsTotal(name) ? 1 : 2)) return true;
    }
    this.keep(line);
    return false;
  }

  /** Whether a line is the sum of others in each cell, as a total over its table is. */
  isSumOf(line: number, others: number[], mark = 0): boolean {
    const figures = this.figuresOf(line);
    const sums = figures.map(() => 0);
    for (const other of others)
      for (const [at, cell] of this.figuresOf(other).entries()) sums[at] += possibleValues(cell)[mark];
    return figures.every((cell, at) => isClose(sums[at], possibleValues(cell)[mark]));
  }

  private addsUp(line: number, leastLines: number): boolean {
    const { sums, kept } = this;
    const plus = (start: Sums, other: number): Sums =>
      this.figuresOf(other)
        .map(possibleValues)
        .reduce(([a, b], [c, d]) => [a + c, b + d], start);
    while (sums.length <= kept.length) sums.push(plus(sums[sums.length - 1], kept[sums.length - 1]));
    return plus([0, 0], line).some((total, mark) => {
      for (let start = kept.length - leastLines; start >= 0 && total > 0; start--) {
        if (kept.length - start > MOST_SUMMED) start = 0;
        if (isClose(sums[kept.length][mark] - sums[start][mark], total))
          return this.isSumOf(line, kept.slice(start), mark);
      }
      return false;
    });
  }
}
