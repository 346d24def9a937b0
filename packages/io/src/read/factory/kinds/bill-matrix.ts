// Parents along one side and components along the other, with a quantity where they meet.
import { itemKey } from '@lotwise/core/internal';
import { roleOf } from '../../lexicon/headings.js';
import { isField } from '../../lexicon/roles.js';
import { quote } from '../../words.js';
import { isOfComponent, isOfParent, isTitledBill, quantityColumn } from '../bill/columns.js';
import { quantityAt } from '../bill/lines.js';
import { headingOf, says } from '../headings.js';
import { refuse } from '../notes.js';
import { type Column, isNothing, type Records } from '../records.js';
import { periodColumns } from '../resources/layouts.js';
import { type Keys, type Kind, shareIn } from './kind.js';

/** Whether a heading or a row's label is "Total", "Unit cost" or the like. A part may well be called "Base" or "Step". */
const isCaption = (text: string): boolean =>
  isField(roleOf(text)) ||
  /^(total|stock|demand)$/.test(roleOf(text) ?? '') ||
  /^(money|capacity|time)$/.test(headingOf(text).role ?? '');

/** How many quantities stand in the columns of the items that are sold. */
function soldAcross(table: Records, sold: Keys): number {
  const columns = table.columns.filter(({ at, text }) => at > 0 && sold.has(itemKey(text)));
  return columns.flatMap((column) => table.sample(column, Infinity)).filter((text) => !isNothing(text || undefined))
    .length;
}

export const billMatrix: Kind = {
  name: 'bill',
  layouts: ['bill-matrix'],
  example: 'Component, and a column for each parent',
  match(table, evidence) {
    const { sold, listed, resources } = evidence;
    const [corner, ...others] = table.columns;
    const across = others.filter(({ hasNumbers, text }) => hasNumbers && (sold.has(itemKey(text)) || !isCaption(text)));
    const isSaid =
      isTitledBill(table, evidence) || (corner !== undefined && says(corner, 'component', 'parent', 'bill'));
    if (
      across.length === 0 ||
      corner.role === 'period' ||
      quantityColumn(table) ||
      periodColumns(table).length > across.length / 2
    )
      return undefined;
    if (
      !corner.isFilled ||
      shareIn(table, corner, resources) > 0 ||
      across.some(({ text }) => resources.has(itemKey(text)))
    )
      return undefined;
    const isDown = shareIn(table, corner, sold) > 0;
    const isAcross = across.some(({ text }) => sold.has(itemKey(text)));
    const areListed = isAcross
      ? !isDown && shareIn(table, corner, listed) > 0.5
      : isDown && across.every(({ text }) => listed.has(itemKey(text)));
    const isBill = table.titles.some((title) => says(title, 'bill')) || evidence.isForced;
    // A table of items may be called a bill too.
    const hasFields = others.some(({ text }) => isField(roleOf(text)));
    if (!(isAcross ? isSaid || areListed : isDown && ((isBill && !hasFields) || areListed))) return undefined;
    return {
      layout: 'bill-matrix',
      shows: { components: [...table.sample(corner), ...across.map(({ text }) => text)] },
    };
  },
  read(whole, { facts, sold, notes }) {
    const [corner] = whole.columns;
    const mirrored = whole.mirrored;
    // Nothing is made of an end item, so the side on which the end items have quantities is that of the parents.
    const lean =
      soldAcross(whole, sold) - soldAcross(mirrored, sold) ||
      Number(isOfComponent(corner)) - Number(isOfParent(corner));
    if (lean === 0)
      throw refuse(
        'bill-side-unclear',
        whole.place(undefined, corner),
        'nothing says which side of this matrix has the parents; head its first column "Parent" or "Component"',
      );
    const table = lean > 0 ? whole : mirrored;
    const isItem = (name: string): boolean => name !== '' && (sold.has(itemKey(name)) || !isCaption(name));
    const [names, ...others] = table.columns;
    const units = others.find((column) => !column.hasNumbers && says(column, 'uom', 'piece'));
    const rows = table.rows.filter((row) => isItem(table.text(row, names)));
    for (const text of [
      ...table.sample(names, Infinity),
      ...others.filter(({ hasNumbers }) => hasNumbers).map(({ text }) => text),
    ])
      if (text && !isItem(text) && roleOf(text) !== 'total')
        notes.warn('bill-matrix-caption', 'these are no items, and were left out of the matrix', text, whole.place());
    const read = (column: Column, row: number): void => {
      const [component, place] = [table.text(row, names), table.place(row, column)];
      if (isNothing(table.cell(row, column))) return;
      const { value, unit = table.text(row, units) || undefined } = /^x$/i.test(table.text(row, column))
        ? { value: 1 }
        : quantityAt(table, row, column);
      if (value < 0)
        throw refuse(
          'bill-quantity',
          place,
          `${quote(component)} in ${quote(column.text)} has a negative quantity, ${value}`,
        );
      facts.billLines.push({ parent: column.text, component, quantity: value, unit, listing: whole.name, place });
    };
    for (const column of others)
      if (isItem(column.text) && column.hasNumbers) for (const row of rows) read(column, row);
    for (const column of whole.columns) whole.used.add(column);
  },
};
