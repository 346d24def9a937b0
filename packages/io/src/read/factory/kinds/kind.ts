import { itemKey } from '@lotwise/core/internal';
import type { Cell } from '../../decode/sheet.js';
import type { TableOptions } from '../../types.js';
import type { Facts } from '../facts.js';
import type { Notes } from '../notes.js';
import type { Column, Records } from '../records.js';
import type { FactoryTable, KindName, TableShape } from '../types.js';

export type Keys = Pick<ReadonlySet<string>, 'has'>;

/** What other tables have shown, as sets of keys. */
export interface Evidence {
  /** The items of the tables of demand. */
  sold: Keys;
  /** The items of all other tables. */
  listed: Keys;
  components: ReadonlySet<string>;
  /** The numbers of the bills that lines belong to. */
  bills: ReadonlySet<string>;
  resources: ReadonlySet<string>;
  /** Whether the user gave the table as one of the factory's, so that it holds no demand. */
  isDeclared: boolean;
  /** Whether the user said that it is of this very kind. */
  isForced: boolean;
}

export interface Match extends Omit<TableShape, 'kind' | 'picks'> {
  picks?: Partial<Record<keyof NonNullable<TableShape['picks']>, Column>>;
  /** The columns that the kind reads. Absent for all. */
  own?: Column[];
  /** What is left as demand or item data, and the column that names its items. */
  rest?: { item: Column; columns: Column[]; keeps?(cells: Cell[]): boolean };
  repeats?: boolean;
  /** The names that it adds to the evidence. */
  shows?: Partial<Record<'components' | 'bills' | 'resources', string[]>>;
}

export interface ReadScope {
  shape: FactoryTable;
  facts: Facts;
  notes: Notes;
  options: TableOptions;
  /** The names of the items that have demand, by key. */
  sold: ReadonlyMap<string, string>;
}

export interface Kind {
  name: KindName;
  layouts: string[];
  /** Headings that would do, for a refusal to suggest. */
  example: string;
  /** Sees only the table's first rows. */
  match(table: Records, evidence: Evidence): Match | undefined;
  /** Whether a match stands, given the layouts that all the tables have. Absent where it always does. */
  confirm?(match: Match, table: Records, has: (...layouts: string[]) => boolean): boolean;
  /** Absent for routings and capacities, which can be read only once the plant's items and periods are known. */
  read?(table: Records, scope: ReadScope): void;
}

/** The share of a column's first names that are among some keys. */
export function shareIn(table: Records, column: Column, ...sets: Keys[]): number {
  const keys = [...new Set(table.sample(column))].filter(Boolean).map(itemKey);
  return keys.filter((key) => sets.some((set) => set.has(key))).length / Math.max(keys.length, 1);
}

/** The first of the columns with the highest score. */
export function best(columns: Column[], score: (column: Column) => number): Column | undefined {
  const scores = columns.map(score);
  return columns[scores.indexOf(Math.max(...scores))];
}

/** The match that takes some columns of a table of items, and leaves the others to be read as its data. */
export function partOf(
  table: Records,
  item: Column,
  taken: Column[],
  shared: Column[] = [],
): Pick<Match, 'own' | 'rest'> {
  const own = table.columns.filter((column) => column === item || taken.includes(column) || shared.includes(column));
  return { own, rest: { item, columns: table.columns.filter((column) => column !== item && !taken.includes(column)) } };
}
