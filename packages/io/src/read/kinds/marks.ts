// What explains past sales: promotions, and the periods in which an item was out of stock.
import { datesOfMarks } from '../extract/marks.js';
import { spaced } from '../lexicon/headings.js';
import type { Holds } from '../lexicon/roles.js';
import { hasRole, isYesOrNo } from '../profile/columns.js';
import type { Table } from '../profile/tables.js';
import { periodsAcross } from '../segment/header.js';
import { hasSales, type TableKind, titledAs } from './kind.js';
import type { KindName } from './names.js';

/** Whether each figure under or beside the periods is a yes or a no. */
export function isGridOfMarks({ grid, header, columns }: Table): boolean {
  const run = new Set(periodsAcross(grid.sheet.rows[header] ?? []).columns);
  const figures = columns.filter(({ index, role, kind }) =>
    run.size > 0 ? run.has(index) : !role && kind === 'numbers',
  );
  return figures.length > 0 && figures.every(({ sample }) => sample.every(isYesOrNo));
}

/** A mark is known by its column, or by a title over cells that can be nothing else. */
const marksKind = (name: KindName, holds: Holds, title: RegExp): TableKind => ({
  name,
  holds: () => holds,
  match(table) {
    const { columns, titles } = table;
    const [first, last] = datesOfMarks(table);
    const isTitled = titledAs(table) === holds || titles.some((text) => title.test(spaced(text).replaceAll('_', ' ')));
    if (isTitled && last) return 1;
    if (hasSales(table) || columns.some(({ kind, score }) => kind === 'numbers' && score > 0)) return 0;
    const hasOtherFigures = columns.some(({ kind, role }) => kind === 'numbers' && !role);
    if (first && hasRole(columns, holds) && (!hasOtherFigures || last)) return 1;
    return Number(isTitled && (titledAs(table) === holds || isGridOfMarks(table) || (first && !hasOtherFigures)));
  },
});

export const promotions = marksKind('promotions', 'driver', /promo|campaign|\bdeals?\b|aktion|促销/);
// A title that names both, such as "Stock-outs: in stock", ends with what its cells say.
export const stockOuts = marksKind(
  'stock-outs',
  'outOfStock',
  /(stock.?out|out.of.stock|\boos\b|rupture|缺货)(?!.*in.?stock)/,
);
export const inStock = marksKind('in-stock', 'inStock', /in.?stock|availab|disponib|verfugbar/);
