// What each column of a table is, by its heading and by what its cells hold.
import { distinct, range } from '../collections.js';
import { type Cell, columnIndex, columnLetters, textOf } from '../decode/sheet.js';
import { askWhich } from '../diagnostics.js';
import { demandScore } from '../lexicon/demand-words.js';
import { roleOf, wordSet, wordsIn } from '../lexicon/headings.js';
import { certaintyOf, mainFamily, unitOfHeading } from '../lexicon/labels.js';
import { isNumeric, obviousNumber, roughValue } from '../lexicon/numbers.js';
import type { ColumnRole, Role } from '../lexicon/roles.js';
import { DRIVER_WORDS, NO, YES } from '../lexicon/vocabulary.js';
import type { Region } from '../segment/regions.js';
import type { TableOptions } from '../types.js';
import { named, quote } from '../words.js';
import { namedBounds, quantileRoles } from './bounds.js';

export interface Column {
  index: number;
  /** Its heading, or else its letters. */
  name: string;
  heading: string;
  role?: Role;
  /** Whether the user gave its role. */
  isChosen: boolean;
  /** Its heading's `demandScore`. */
  score: number;
  kind: 'numbers' | 'text' | 'blank';
  /** Its first filled cells. */
  sample: Cell[];
}

export interface Profile extends Region {
  columns: Column[];
}

const SAMPLE = 200;
/** So many cells show whether a column holds numbers. */
const GLANCE = 50;
/** A status or a type has no more values. */
const FEW_VALUES = 20;
const DRIVERS = wordSet(DRIVER_WORDS);

export const isYesOrNo = (cell: Cell): boolean => YES.test(textOf(cell)) || NO.test(textOf(cell));

export const withRole = (columns: Column[], ...roles: Role[]): Column[] =>
  columns.filter(({ role, kind }) => role !== undefined && kind !== 'blank' && roles.includes(role));

export const hasRole = (columns: Column[], ...roles: Role[]): boolean => withRole(columns, ...roles).length > 0;

function columnOf({ grid, header, rows }: Region, index: number, lettered?: ColumnRole): Column {
  const heading = grid.text(header, index);
  const cell = lettered ? { text: heading, role: lettered } : grid.at(header, index);
  const sample: Cell[] = [];
  for (let at = 0; at < rows.length && sample.length < (at < SAMPLE ? SAMPLE : GLANCE); at++)
    if (grid.at(rows[at], index) !== undefined) sample.push(grid.at(rows[at], index));
  const first = sample.slice(0, GLANCE);
  const kind = first.length === 0 ? 'blank' : 2 * first.filter(isNumeric).length >= first.length ? 'numbers' : 'text';
  const [name, isChosen] = [heading || columnLetters(index), typeof cell === 'object' && 'role' in cell];
  return { index, heading, name, role: roleOf(cell), isChosen, score: demandScore(cell), kind, sample };
}

/** The numbers of documents are long, of one length, and close to one another as they count up. */
function isSerialNumber({ sample }: Column): boolean {
  const numbers = sample.map((cell) => obviousNumber(cell) ?? Number.NaN);
  const isClose = numbers.every((number, at) => number >= (numbers[at - 1] ?? 1e5) && number < 1.01 * numbers[0]);
  return (
    isClose &&
    numbers.every(Number.isInteger) &&
    distinct(numbers).length > 2 &&
    !mainFamily(sample).family?.match(/day|month|week/)
  );
}

/** The role that a column's cells or its neighbours give it, where its heading alone would mislead. */
function evidentRole(column: Column, columns: Column[]): Role | undefined {
  const { role, heading, sample, kind } = column;
  if (kind === 'blank') return role;
  const isDated = (): boolean => hasRole(columns, 'period');
  if (/in.?stock|^available$/i.test(heading) && isDated() && sample.length > 2 && sample.every(isYesOrNo))
    return 'inStock';
  if (role === 'unit' && kind === 'numbers') return undefined;
  const isBought =
    role === 'price' && !/s[ae]l[el]|ven|verkauf/i.test(heading) && !hasRole(columns, 'unitCost', 'customer');
  if (isBought && hasRole(columns, 'supplier', 'minLot') && !isDated()) return 'unitCost';
  if (role) return role;
  const isShare = (cell: Cell): boolean => isYesOrNo(cell) || (isNumeric(cell) && roughValue(cell) <= 1);
  if (wordsIn(heading).some((word) => DRIVERS.has(word)) && sample.every(isShare)) return 'driver';
  return kind === 'numbers' && hasRole(columns, 'item') && isDated() && isSerialNumber(column) ? 'order' : undefined;
}

export function columnsOf(region: Region, lettered?: Map<number, ColumnRole>): Column[] {
  const all = range(0, region.width).map((index) => columnOf(region, index, lettered?.get(index)));
  const headings = all.map(({ heading }) => heading);
  const quantiles = quantileRoles(
    headings,
    all.some(({ score, heading }) => score > 1 || /^mean$/i.test(heading)),
  );
  const bounds = namedBounds(headings, (at) => all[at].sample);
  const known = all.filter(({ role }) => role);
  return all
    .filter(({ heading, kind }) => heading !== '' || kind !== 'blank')
    .map((column) => {
      if (column.isChosen) return column;
      const role = quantiles[column.index] ?? evidentRole(column, known) ?? bounds[column.index];
      return { ...column, role, score: role === 'demand' ? 3 : role ? 0 : column.score };
    });
}

/** The different texts in a column, unless there are more than `most`. */
export function distinctTexts({ grid, rows }: Region, { index }: Column, most = FEW_VALUES): string[] | undefined {
  const cells = new Set<Cell>();
  for (const row of rows) if (cells.add(grid.at(row, index)).size > most + 1) return undefined;
  return distinct([...cells].map(textOf)).filter(Boolean);
}

/** Some exports give one column under two names. Those are no rivals. */
export function withoutCopies({ grid, rows }: Region, columns: Column[], mayBeCopy = (_: Column) => true): Column[] {
  const isSame = (a: Column, b: Column): boolean =>
    rows.every((row) => grid.at(row, a.index) === grid.at(row, b.index));
  const isCopy = (column: Column, at: number): boolean =>
    mayBeCopy(column) && columns.slice(0, at).some((other) => mayBeCopy(other) && isSame(column, other));
  return columns.filter((column, at) => !isCopy(column, at));
}

/** The column that a heading or a letter names. */
export const columnCalled = (columns: Column[], wanted: string): Column | undefined =>
  named(columns, wanted) ?? columns.find(({ index }) => /^[a-z]{1,3}$/i.test(wanted) && index === columnIndex(wanted));

export function chosenColumn(
  { grid, columns }: Profile,
  options: TableOptions,
  option: Extract<keyof TableOptions, `${string}Column`>,
): Column | undefined {
  const wanted = options[option];
  const column = wanted === undefined ? undefined : columnCalled(columns, wanted);
  if (column || wanted === undefined) return column;
  const names = columns.map(({ name }) => name);
  throw askWhich('unknown-column', grid.place(), `no column is called ${quote(wanted)}; there are`, option, names);
}

/** How surely a column's cells are periods: see `certaintyOf`. Plain numbers must rise. */
export function periodCertainty({ sample, heading, role }: Column): number {
  const { family, members } = mainFamily(sample, unitOfHeading(heading));
  if (2 * members.length <= sample.length) return -1;
  const values = members.map((member) => Number(sample[member]));
  const isCounting = values.every((value, at) => at === 0 || value === values[at - 1] + 1);
  return family === 'number' && !isCounting && role !== 'period' ? -1 : certaintyOf(family);
}

export const holdsDates = (column: Column): boolean => column.kind === 'text' && periodCertainty(column) === 3;

/** A column of row numbers with no heading, as data frames write. */
export function isIndex(column: Column): boolean {
  const isUnnamed = /^(|#|no\.?|index|unnamed: 0|\.\.\.1|row ?names?|s\.? ?no\.?|序号)$/i.test(column.heading);
  return isUnnamed && column.kind === 'numbers' && periodCertainty(column) === 1;
}

/** The one of these columns that names the items, where a heading or an option says. */
export function itemColumn(table: Profile, options: TableOptions, columns = table.columns): Column | undefined {
  const items = withRole(columns, 'item');
  const chosen = chosenColumn(table, options, 'itemColumn') ?? items.find(({ isChosen }) => isChosen);
  // A bare "ID" may be the line's own. Of a product and its SKU, the finer names the item.
  const specific = items.filter(({ heading }) => !/^(id|code)$/i.test(heading));
  const variety = ({ index }: Column): number =>
    new Set(table.rows.slice(0, 10 * SAMPLE).map((row) => table.grid.at(row, index))).size;
  const [finest] = specific.length > 1 ? specific.toSorted((a, b) => variety(b) - variety(a)) : specific;
  const described = withRole(columns, 'description');
  // A bare "Name" may be the order's.
  const name = described.find(({ heading }) => /.name$/i.test(heading));
  const isOfLines = items[0] && name && variety(items[0]) > variety(name) && hasRole(columns, 'period');
  return chosen ?? finest ?? (isOfLines ? name : items[0]) ?? name ?? described[0];
}
