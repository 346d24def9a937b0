// What stands outside a table: settings such as "Setup cost | 420", and the name of the item.
import { range } from '../collections.js';
import { type Cell, filled, textOf } from '../decode/sheet.js';
import { demandScore } from '../lexicon/demand-words.js';
import { isWeak, roleOf } from '../lexicon/headings.js';
import { labelOf } from '../lexicon/labels.js';
import { isNumeric } from '../lexicon/numbers.js';
import { type Given, isSetting } from '../lexicon/roles.js';
import type { Grid, SettingCell } from './grid.js';
import { periodsAcross, startsWithField } from './header.js';

export const filledColumns = (row: Cell[], from = 0): number[] =>
  row.flatMap((cell, column) => (cell !== undefined && column >= from ? column : []));

/** "Setup cost: 420" as its name and its value. Empty for any other cell. */
export const pairIn = (cell: Cell): string[] =>
  /^([^:=]+)[:=]\s*(.+)$/.exec(textOf(cell).slice(0, 200))?.slice(1) ?? [];

const isLength = (cell: Cell): boolean => /^[\d.,]+ ?\p{L}[\p{L} .()]*$/u.test(textOf(cell).slice(0, 40));

const isTimed = (role?: Given): boolean => role === 'leadTime' || role === 'shelfLife';

/** Beside one figure, a bare "Stock" is the opening stock. */
function settingRole(cell: Cell): Given | undefined {
  const role = roleOf(cell);
  return role === 'stock' ? 'initialInventory' : isSetting(role) || role === 'backlog' ? role : undefined;
}

/** The settings of a row, from a column on: "Setup cost | 420", any number of them, or "Setup cost: 420". */
export function settingsIn(grid: Grid, line: number, from = 0): SettingCell[] {
  const row = grid.sheet.rows[line];
  const columns = filledColumns(row, from);
  // In a row of headings, the word after a field's name is the next heading.
  const isHeadings = (): boolean =>
    !row.some(isNumeric) && columns.filter((column) => roleOf(row[column])).length > 1 && !isLength(row[columns[1]]);
  return columns.flatMap((column, index) => {
    const [name, text] = pairIn(
      columns.length === 1 ? textOf(row[column]).replace(/(?<=\p{L}) (?=[\d.,]+ ?%$)/u, ':') : row[column],
    );
    const joined = settingRole(name);
    if (joined && (isNumeric(text) || (isTimed(joined) && isLength(text))))
      return { role: joined, heading: name, grid, line, position: column, text };
    const role = settingRole(row[column]);
    const [position, after] = columns.slice(index + 1, index + 3);
    const isValue =
      isNumeric(row[position]) ||
      (position === column + 1 &&
        (index === 0
          ? !roleOf(row[position]) && isSetting(roleOf(row[column])) && !isHeadings()
          : isTimed(role) && isLength(row[position])));
    if (!role || !isValue || isNumeric(row[after])) return [];
    return { role, heading: textOf(row[column]), grid, line, position };
  });
}

export const hasFigure = ({ grid, line, position, text }: SettingCell): boolean =>
  text !== undefined || isNumeric(grid.at(line, position)) || isLength(grid.at(line, position));

/** Settings side by side, with their values in the row under them. */
export function settingsUnder(grid: Grid, line: number): SettingCell[] {
  const { rows } = grid.sheet;
  const columns = filledColumns(rows[line]);
  const isAlone = filledColumns(rows[line + 2] ?? []).every((column) => !isNumeric(rows[line + 2][column]));
  if (!isAlone || !columns.every((column) => isSetting(roleOf(rows[line][column])))) return [];
  return columns.flatMap((position) => {
    const role = roleOf(rows[line][position]);
    const heading = grid.text(line, position);
    return isSetting(role) && isNumeric(grid.at(line + 1, position))
      ? { role, heading, grid, line: line + 1, position }
      : [];
  });
}

/** "Item | Garden pump" or "Item: Garden pump", over a table of one item. With no name filled in, it is the empty text. */
export function nameIn(grid: Grid, line: number): string | undefined {
  const { rows } = grid.sheet;
  const [column] = filledColumns(rows[line]);
  const cells = rows[line].slice(column);
  const joined = pairIn(cells[0]);
  const [heading, name, ...notes] = joined.length > 0 ? [...joined, ...cells.slice(1)] : cells;
  if (roleOf(heading) !== 'item' && roleOf(heading) !== 'description') return undefined;
  if (joined.length > 0) return textOf(name);
  if ((roleOf(name) && !isWeak(name)) || demandScore(name) > 0) return undefined;
  const nextLine = range(line + 1, Math.min(line + 20, rows.length)).find(
    (other) => filledColumns(rows[other]).length > 0,
  );
  const next = rows[nextLine ?? -1] ?? [];
  const isOverSettings =
    nextLine !== undefined &&
    startsWithField(next) &&
    !isWeak(filled(next)[0]) &&
    settingsIn(grid, nextLine).some(hasFigure);
  const hasPairs = notes.some((note, at) => isNumeric(note) && roleOf(notes[at - 1]) && !isNumeric(notes[at + 1]));
  const run = periodsAcross(rows[line]);
  const isPeriods = run.certainty > 1 || run.columns.some((at, index) => run.columns[index + 1] === at + 1);
  const hasSettings =
    !isPeriods && (hasPairs || (isOverSettings && !roleOf(name)) || settingsIn(grid, line, column + 2).some(hasFigure));
  if (!hasSettings && notes.some((note) => roleOf(note) || labelOf(note))) return undefined;
  const isOverHeadings =
    ((filled(next).length > 1 || !notes.some(Boolean)) && next.some((cell) => roleOf(cell) !== undefined)) ||
    periodsAcross(next).columns.length > 2;
  const isFullRow = notes.length > 1 && notes.every(Boolean) && filled(next).length === cells.length;
  const hasItems = roleOf(name) !== undefined || (isFullRow && !hasSettings && periodsAcross(next).columns.length < 3);
  const isOverItems = hasItems && next.filter(isNumeric).length > 1;
  return (hasSettings || isOverHeadings) && !isOverItems ? textOf(name) : undefined;
}
