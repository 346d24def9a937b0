import type { Cell } from '../decode/sheet.js';
import { mentionsTotal, roleOf } from '../lexicon/headings.js';
import { possibleValues } from '../lexicon/numbers.js';

/** How far back a subtotal may reach, unless it sums everything. */
const MOST_SUMMED = 2_000;

const ALL = /^(all|overall|tous|toutes|ensemble|alle|todos|todas)\b/i;

type Sums = [underPoint: number, underComma: number];

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(b);

/**
 * Tells totals from data, line by line. "Total" is one by name. "Total Europe" or a line with no name is one only if
 * it adds up, since "Total Care 200 ml" is an item.
 */
export class Totals {
  /** Running sums of the lines kept. They find the lines that a total may cover, before its cells are checked. */
  private readonly sums: Sums[] = [[0, 0]];
  private readonly kept: (() => Cell[])[] = [];

  isTotal(name: Cell, figures: () => Cell[]): boolean {
    const isEmpty = name === undefined && figures().every((cell) => possibleValues(cell)[0] === 0);
    if (isEmpty || roleOf(name) === 'total') return true;
    const mayBe = name === undefined || mentionsTotal(name) || ALL.test(String(name));
    if (mayBe && this.addsUp(figures(), mentionsTotal(name) ? 1 : 2)) return true;
    this.kept.push(figures);
    return false;
  }

  private addsUp(figures: Cell[], leastLines: number): boolean {
    const { sums, kept } = this;
    const plus = (start: Sums, cells: Cell[]): Sums =>
      cells.map(possibleValues).reduce(([a, b], [c, d]) => [a + c, b + d], start);
    while (sums.length <= kept.length) sums.push(plus(sums[sums.length - 1], kept[sums.length - 1]()));
    return plus([0, 0], figures).some((total, mark) => {
      for (let start = kept.length - leastLines; start >= 0 && total > 0; start--) {
        if (kept.length - start > MOST_SUMMED) start = 0;
        const sum = sums[kept.length][mark] - sums[start][mark];
        if (isClose(sum, total)) return this.addsUpInEachCell(figures, start, mark);
      }
      return false;
    });
  }

  private addsUpInEachCell(figures: Cell[], start: number, mark: number): boolean {
    const sums = figures.map(() => 0);
    for (const line of this.kept.slice(start)) {
      for (const [at, cell] of line().entries()) sums[at] += possibleValues(cell)[mark];
    }
    return figures.every((cell, at) => isClose(sums[at], possibleValues(cell)[mark]));
  }
}
