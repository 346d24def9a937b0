import { type Choice, ChoiceError } from '../choice-error.js';
import { type Cell, columnIndex, columnLetters, textOf } from '../decode/sheet.js';
import type { Layout } from '../extract/layout.js';
import { demandScore, type Given, isGiven, plain, roleOf } from '../lexicon/headings.js';
import { certaintyOf, mainFamily } from '../lexicon/labels.js';
import type { Role } from '../lexicon/vocabulary.js';
import { unitOfHeading } from '../segment/header.js';
import type { Block } from '../segment/regions.js';
import type { TableOptions } from '../types.js';
import { quote, some } from '../words.js';
import { namedBounds, quantileRoles } from './bounds.js';

export interface Column {
  index: number;
  /** Its heading, or else its letters. */
  name: string;
  heading: string;
  role?: Role;
  /** Whether the user gave its role. */
  isChosen: boolean;
  /** How much its heading says "demand". */
  score: number;
  kind: 'numbers' | 'text' | 'blank';
}

export type SettingColumn = Column & { role: Given };

/** Stands over a column that the reader of resources has taken. */
const TAKEN = '(resources)';

const SAMPLE = 200;
/** A status or a type has no more values. */
const FEW_VALUES = 20;
const AVAILABLE = /^(available|disponible|verf)/i;

const surveyed = new WeakMap<Block, Column[]>();

export function columnsOf(block: Block): Column[] {
  if (!surveyed.has(block)) surveyed.set(block, survey(block));
  return surveyed.get(block) as Column[];
}

function survey({ grid, header, rows, columns, lettered }: Block): Column[] {
  const { mirrored } = grid;
  const headings = columns.map((index) => grid.text(header, index));
  const quantiles = quantileRoles(
    headings,
    headings.some((heading) => demandScore(heading) > 1 || /^mean$/i.test(heading)),
  );
  const bounds = namedBounds(headings, (at) => rows.slice(0, SAMPLE).map((row) => grid.at(row, columns[at])));
  return columns
    .map((index, at) => {
      const heading = grid.text(header, index);
      const role = lettered?.get(index);
      const cell = role ? { text: heading, role } : grid.at(header, index);
      return {
        index,
        heading,
        name: heading || columnLetters(index),
        role: (typeof cell === 'object' && roleOf(cell)) || (quantiles[index] ?? roleOf(cell) ?? bounds[at]),
        isChosen: typeof cell === 'object' && 'role' in cell,
        score: quantiles[index] === 'demand' && typeof cell !== 'object' ? 3 : demandScore(cell),
        kind: mirrored.kindOf(index, rows),
      };
    })
    .filter(({ heading, kind }) => heading !== TAKEN && (heading !== '' || kind !== 'blank'));
}

/** The different texts in a column, unless there are more than `most`. */
export function distinctTexts({ grid, rows }: Block, { index }: Column, most = FEW_VALUES): string[] | undefined {
  const cells = new Set<Cell>();
  for (const row of rows) if (cells.add(grid.at(row, index)).size > most + 1) return undefined;
  return [...new Set([...cells].map(textOf))].filter(Boolean);
}

/** The columns that give one value for each item. "Stock", or else "Available", is the opening stock unless another is. */
export function settingColumns(columns: Column[]): SettingColumn[] {
  const hasOpening = columns.some(({ role }) => role === 'initialInventory');
  const hasStock = columns.some(({ role }) => role === 'stock');
  const isOnHand = ({ role, heading }: Column): boolean =>
    role === 'stock' || (!hasStock && role === 'projected' && AVAILABLE.test(heading));
  const given = columns.flatMap((column): SettingColumn[] => {
    const role = isOnHand(column) && !hasOpening && column.kind === 'numbers' ? 'initialInventory' : column.role;
    return isGiven(role) && role !== 'lower' && role !== 'upper' && role !== 'orders' && role !== 'working'
      ? [{ ...column, role }]
      : [];
  });
  return given.filter(
    ({ role, isChosen }) => isChosen || !given.some((other) => other.isChosen && other.role === role),
  );
}

/** Some exports give one column under two names. Those are no rivals. */
export function withoutCopies(
  { grid, rows }: Block,
  columns: Column[],
  mayBeCopy = (_: Column): boolean => true,
): Column[] {
  const isSame = (a: Column, b: Column): boolean =>
    rows.every((row) => grid.at(row, a.index) === grid.at(row, b.index));
  return columns.filter(
    (column, at) =>
      !mayBeCopy(column) || !columns.slice(0, at).some((other) => mayBeCopy(other) && isSame(column, other)),
  );
}

export function unusedNames({ roles }: Layout, columns: Column[]): string[] {
  const isEmptyField = ({ role, kind }: Column): boolean => kind === 'blank' && isGiven(role);
  return columns.filter((column) => !roles.has(column.index) && !isEmptyField(column)).map(({ name }) => name);
}

export function ask(place: string, question: string, option: Choice['option'], names: string[]): ChoiceError {
  return new ChoiceError(place, `${question}: ${some(names.map(quote), 30)}`, { option, values: names });
}

/** The one of these that a flag names: exactly, or but for case and accents. */
export function named<Named extends { name: string }>(all: Named[], wanted: string): Named | undefined {
  const alike = all.filter(({ name }) => plain(name) === plain(wanted));
  return all.find(({ name }) => name === wanted.trim()) ?? (alike.length === 1 ? alike[0] : undefined);
}

type ColumnOption = Extract<keyof TableOptions, `${string}Column`>;

export function chosenColumn(
  block: Block,
  columns: Column[],
  options: TableOptions,
  option: ColumnOption,
): Column | undefined {
  const wanted = options[option];
  if (wanted === undefined) return undefined;
  const byLetters = /^[a-z]{1,3}$/i.test(wanted) ? columnIndex(wanted) : -1;
  const column = named(columns, wanted) ?? columns.find(({ index }) => index === byLetters);
  if (column) return column;
  throw ask(
    block.grid.sheetPlace,
    `no column is called ${quote(wanted)}; there are`,
    option,
    columns.map(({ name }) => name),
  );
}

/** How surely a column's cells are periods, by what they hold. Plain numbers must rise. */
export function periodCertainty({ grid, rows }: Block, column: Column): number {
  const cells = rows.slice(0, SAMPLE).flatMap((row) => grid.at(row, column.index) ?? []);
  const { family, members } = mainFamily(cells, unitOfHeading(column.heading));
  if (2 * members.length <= cells.length) return -1;
  const values = members.map((member) => Number(cells[member]));
  const isCounting = values.every((value, at) => at === 0 || value === values[at - 1] + 1);
  return family === 'number' && !isCounting && column.role !== 'period' ? -1 : certaintyOf(family);
}

/** A column of row numbers with no heading, as data frames write. */
export function isIndex(block: Block, column: Column): boolean {
  const isUnnamed = /^(|#|no\.?|index|unnamed: 0)$/i.test(column.heading);
  return isUnnamed && column.kind === 'numbers' && periodCertainty(block, column) === 1;
}

export function itemColumn(block: Block, columns: Column[], options: TableOptions): Column | undefined {
  const filled = columns.filter(({ kind }) => kind !== 'blank');
  const items = filled.filter(({ role }) => role === 'item');
  const chosen = chosenColumn(block, columns, options, 'itemColumn') ?? items.find(({ isChosen }) => isChosen);
  // A bare "ID" may be the line's own. Of a product and its SKU, the finer names the item.
  const specific = items.filter(({ heading }) => !/^(id|code)$/i.test(heading));
  const variety = ({ index }: Column): number =>
    new Set(block.rows.slice(0, 10 * SAMPLE).map((row) => block.grid.at(row, index))).size;
  const [finest] = specific.length > 1 ? specific.toSorted((a, b) => variety(b) - variety(a)) : specific;
  const described = filled.filter(({ role }) => role === 'description');
  // A bare "Name" may be the order's.
  return chosen ?? finest ?? items[0] ?? described.find(({ heading }) => /.name$/i.test(heading)) ?? described[0];
}
