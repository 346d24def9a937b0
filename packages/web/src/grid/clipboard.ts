import { format } from '@lotwise/io/charts';
import { plainNumber, typedNumber } from '../controls/typed-number.js';
import { boundsOf, type CellEdit, HEADING_ROW, type Place, range, type Selection, type Table } from './model.js';

/** A spreadsheet would run such a name as a formula. */
const FORMULA = /^[=+\-@"]/;

export const isManyCells = (text: string): boolean => /[\t\r\n]/.test(text.trim());

/** The selected cells, as spreadsheets put them on the clipboard. */
export function copied(table: Table, selection: Selection): string {
  const { top, bottom, left, right } = boundsOf(selection);
  function textAt(row: number, column: number): string {
    const { text, value } =
      row === HEADING_ROW ? { text: table.columns[column].heading, value: undefined } : table.cell(row, column);
    return value === undefined ? text.replace(/[\t\r\n]+/g, ' ').replace(FORMULA, "'$&") : plainNumber(value);
  }
  const line = (row: number) => range(left, right).map((column) => textAt(row, column));
  return range(top, bottom)
    .map((row) => line(row).join('\t'))
    .join('\n');
}

export function nameOfPlace({ columns, cell }: Table, row: number, column: number): string {
  return `${cell(row, 0).text}, ${columns[column].heading}`;
}

/**
 * The edits that pasting makes, or why it makes none: a paste is whole or not at all. One value fills the selection.
 * Where periods run down, the next column holds another figure, so a paste enters it only if it is selected too.
 */
export function pasted(table: Table, selection: Selection, text: string): (CellEdit & { place: Place })[] | string {
  const { top, bottom, left, right } = boundsOf(selection);
  let block = text
    .replace(/(\r\n|\r|\n)$/, '')
    .split(/\r\n|\r|\n/)
    .map((line) => line.split('\t'));
  if (block.length === 1 && block[0].length === 1) {
    block = range(top, bottom).map(() => range(left, right).map(() => block[0][0]));
  } else if (block.length === 1 && table.periodsRunDown && left === right) {
    block = block[0].map((value) => [value]);
  }
  const width = block.reduce((widest, { length }) => Math.max(widest, length), 0);
  if (top + block.length > table.rowCount || left + width > table.columns.length) {
    const size = `${format.count(block.length, 'row')} by ${format.count(width, 'column')}`;
    return `Nothing was changed: ${size} do not fit from this cell.`;
  }
  if (table.periodsRunDown && left + width - 1 > right) {
    return `Nothing was changed: the paste would also fill ${table.columns[right + 1].heading}. Select all the columns that you mean to fill.`;
  }
  const edits: (CellEdit & { place: Place })[] = [];
  for (const [down, line] of block.entries()) {
    for (const [across, entry] of line.entries()) {
      const [row, column] = [top + down, left + across];
      if (row === HEADING_ROW) return 'Nothing was changed: the headings cannot be edited.';
      const { target } = table.cell(row, column);
      const refusal = (reason: string) => `Nothing was changed. ${nameOfPlace(table, row, column)}: ${reason}`;
      if (!target) return refusal('It cannot be edited.');
      const typed = typedNumber(entry);
      if ('error' in typed) return refusal(typed.error);
      edits.push({ place: { row, column }, target, value: typed.value });
    }
  }
  return edits;
}
