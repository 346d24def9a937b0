import type { Cell } from '../cells/sheet.js';
import { mentionsTotal, roleOf } from '../headings.js';
import { possibleValues } from '../numbers.js';

/** How far back a subtotal may reach, unless it sums everything. */
const MOST_SUMMED = 2_000;

/**
 * Tells totals from data, line by line. "Total" is one by name. "Total Europe" or a line with no name is one only if
 * it adds up, since "Total Care 200 ml" is an item.
 */
export class Totals {
  /** Running sums of the lines kept, under each decimal mark. */
  private readonly sums: [number, number][] = [[0, 0]];
  private readonly kept: (() => Cell[])[] = [];

  isTotal(name: Cell, figures: () => Cell[]): boolean {
    const isEmpty = name === undefined && figures().every((cell) => possibleValues(cell)[0] === 0);
    if (isEmpty || roleOf(name) === 'total') return true;
    if ((name === undefined || mentionsTotal(name)) && this.addsUp(figures())) return true;
    this.kept.push(figures);
    return false;
  }

  private addsUp(figures: Cell[]): boolean {
    const { sums, kept } = this;
    const plus = (start: [number, number], cells: Cell[]): [number, number] =>
      cells.map(possibleValues).reduce(([a, b], [c, d]) => [a + c, b + d], start);
    while (sums.length <= kept.length) sums.push(plus(sums[sums.length - 1], kept[sums.length - 1]()));
    const all = sums[kept.length];
    const starts = kept.length > 1 ? [sums[0], ...sums.slice(Math.max(kept.length - MOST_SUMMED, 0), -2)] : [];
    return plus([0, 0], figures).some(
      (total, mark) => total > 0 && starts.some((start) => Math.abs(all[mark] - start[mark] - total) <= 1e-9 * total),
    );
  }
}
