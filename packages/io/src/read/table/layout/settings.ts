import { type Cell, textOf } from '../cells/sheet.js';
import type { Grid } from '../grid.js';
import { demandScore, isField, roleOf } from '../headings.js';
import { isNumeric } from '../numbers.js';
import { labelOf } from '../periods/label.js';
import type { Setting } from './layout.js';

export const filledColumns = (row: Cell[], from = 0): number[] =>
  row.flatMap((cell, column) => (cell !== undefined && column >= from ? column : []));

/** The settings of a row, from a column on: "Setup cost | 420", any number of them, or "Setup cost: 420". */
export function settingsIn(grid: Grid, line: number, from = 0): Setting[] {
  const row = grid.sheet.rows[line];
  const columns = filledColumns(row, from);
  return columns.flatMap((column, index) => {
    const [, name, text] = /^([^:=]+)[:=]\s*(.+)$/.exec(textOf(row[column]).slice(0, 200)) ?? [];
    const joined = roleOf(name);
    if (isField(joined) && isNumeric(text)) return { role: joined, heading: name, grid, line, position: column, text };
    const role = roleOf(row[column]);
    const [position, after] = columns.slice(index + 1, index + 3);
    const isValue = isNumeric(row[position]) || (position === column + 1 && !roleOf(row[position]) && index === 0);
    if (!isField(role) || !isValue || isNumeric(row[after])) return [];
    return { role, heading: textOf(row[column]), grid, line, position };
  });
}

/** Settings side by side, with their values in the row under them. */
export function settingsUnder(grid: Grid, line: number): Setting[] {
  const { rows } = grid.sheet;
  const columns = filledColumns(rows[line]);
  const isAlone = filledColumns(rows[line + 2] ?? []).every((column) => !isNumeric(rows[line + 2][column]));
  if (!isAlone || !columns.every((column) => isField(roleOf(rows[line][column])))) return [];
  return columns.flatMap((position) => {
    const role = roleOf(rows[line][position]);
    const heading = grid.text(line, position);
    return isField(role) && isNumeric(grid.at(line + 1, position))
      ? { role, heading, grid, line: line + 1, position }
      : [];
  });
}

/** "Item | Garden pump", over a table of one item. With no name filled in, it is the empty text. */
export function nameIn(grid: Grid, line: number): string | undefined {
  const { rows } = grid.sheet;
  const [column] = filledColumns(rows[line]);
  const [heading, name, ...notes] = rows[line].slice(column);
  if (roleOf(heading) !== 'item' && roleOf(heading) !== 'description') return undefined;
  if (roleOf(name) || demandScore(name) > 0 || notes.some((note) => roleOf(note) || labelOf(note))) return undefined;
  const next = rows.slice(line + 1, line + 20).find((row) => filledColumns(row).length > 0);
  const isOverHeadings = next && filledColumns(next).some((at) => roleOf(next[at]) !== undefined);
  return isOverHeadings ? textOf(name) : undefined;
}
