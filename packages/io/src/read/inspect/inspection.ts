// What was understood of each table, for a planner to check against the source and to correct.

import { type Diagnostic, InputError } from '@lotwise/core';
import { itemsOf } from '../classify/demand-tables.js';
import type { Match } from '../classify/match.js';
import { isUsed } from '../classify/unused.js';
import { distinct, groupBy, tidy } from '../collections.js';
import type { Dataset } from '../dataset/dataset.js';
import { columnLetters } from '../decode/sheet.js';
import { isFault } from '../diagnostics.js';
import { isTable } from '../formats/format.js';
import { TABLE_KINDS } from '../kinds/names.js';
import { holdsOpenOrders, openOrders } from '../kinds/orders.js';
import { possibleValues, readingsOf } from '../lexicon/numbers.js';
import { GIVEN_NAMES, type Given, isDetail, isSetting, type Role } from '../lexicon/roles.js';
import type { Column } from '../profile/columns.js';
import type { Table } from '../profile/tables.js';
import { openFiles, readOpened } from '../read-files.js';
import type { Reading, Understood } from '../reading.js';
import { periodsAcross } from '../segment/header.js';
import type { Survey } from '../survey.js';
import type { InputFile, ReadOptions } from '../types.js';
import { kebab } from '../words.js';

export interface ColumnInspection {
  /** Names it in the option `columns`. */
  key: string;
  /** "C", or "C to N" for a run of periods. */
  letter: string;
  heading: string;
  /** As the option `columns` spells it. Absent where the column is not used. */
  role?: string;
  /** The sum of its cells as they stand, totals and closed lines included. */
  total?: number;
}

export interface TableInspection {
  file?: string;
  sheet?: string;
  range: string;
  /** Names it in the option `kinds`. */
  key: string;
  /** One of `TABLE_KINDS`, or `unknown`. */
  kind: string;
  /** What it would be beside a forecast, where it is demand only for want of one. */
  kindBeside?: string;
  label: string;
  isUsed: boolean;
  arrangement?: string;
  rows: number;
  /** How many items it names, and their names. */
  items?: number;
  names: string[];
  /** What its figures are, as roles: `demand`, `setup`, `receipts`. */
  gives: string[];
  periods?: Understood['periods'];
  columns: ColumnInspection[];
  /** The sums of what was read from it: its demand, stock and orders. */
  totals: { label: string; value: number }[];
}

export interface Inspection {
  tables: TableInspection[];
  /** The warnings and notes of the reading, or the reason that the files were refused. */
  diagnostics: Diagnostic[];
  /** Absent where the files were refused. */
  summary?: string;
}

const isOpenOrdersAlone = ({ kind, table }: Match): boolean => kind === 'demand' && holdsOpenOrders(table) > 0;

const SUMMED: Role[] = ['initialInventory', 'receipts', 'orders', 'backlog', 'firmLots'];

/** The reading of some files or its refusal, with what is known of their tables either way. */
export async function examine(files: readonly InputFile[], options: ReadOptions) {
  const found: { survey?: Survey; matches: Match[]; reading?: Reading; error?: InputError } = { matches: [] };
  try {
    const opened = await openFiles(files, options);
    Object.assign(found, { survey: opened.survey, matches: opened.survey?.matches ?? [] });
    const { reading, tables } = await readOpened(opened, options);
    return { ...found, reading, matches: tables?.matches ?? [] };
  } catch (error) {
    if (error instanceof InputError) return { ...found, error };
    throw error;
  }
}

/** Where a table could not be read, its headings are all there is to go by. */
export function rolesOf({ grid, header, columns }: Table, match: Match): Map<number, string> {
  if (!match.error)
    return new Map([...(match.factory?.roles ?? []), ...(isUsed(match) ? (match.layout?.roles ?? []) : [])]);
  const run = periodsAcross(grid.sheet.rows[header] ?? []);
  const roleOf = ({ index, role, score }: Column) =>
    role ?? (run.certainty > 0 && run.columns.includes(index) ? 'period' : score > 1 && 'demand');
  return new Map(columns.flatMap((column) => (roleOf(column) ? [[column.index, roleOf(column) as string]] : [])));
}

function columnsOf(table: Table, match: Match, { decimal }: ReadOptions): ColumnInspection[] {
  const { grid, rows, page } = table;
  const roles = rolesOf(table, match);
  const totalOf = (columns: Column[]): number => {
    const cells = columns.flatMap(({ index }) => rows.map((row) => grid.at(row, index)));
    const hasComma = decimal
      ? decimal === ','
      : cells.some(
          (cell) =>
            typeof cell === 'string' && cell.includes(',') && readingsOf(cell) && readingsOf(cell)?.['.'] === undefined,
        );
    return tidy(cells.reduce<number>((sum, cell) => sum + possibleValues(cell)[Number(hasComma)], 0));
  };
  const isAcross =
    match.layout?.arrangement.endsWith('across') ??
    table.columns.filter(({ index }) => roles.get(index) === 'period').length > 2;
  const runs = groupBy(table.columns, ({ index }) => (isAcross && roles.get(index) === 'period' ? 'periods' : index));
  return [...runs].map(([run, columns]) => {
    const [{ index, kind }] = columns;
    const role = roles.get(index) as Role | undefined;
    const ends = (text: (column: Column) => string): string =>
      distinct([columns[0], columns[columns.length - 1]])
        .map(text)
        .join(' to ');
    const isLabel =
      role !== undefined && (isDetail(role) || /^(item|period|year|location|customer|status)$/.test(role));
    const isSummed =
      run === 'periods' || (kind === 'numbers' && !isLabel && (!isSetting(role) || SUMMED.includes(role)));
    return {
      key: `${page.sheet.title}!${columnLetters(index)}`,
      letter: ends((column) => columnLetters(column.index)),
      heading: ends(({ heading }) => heading),
      ...(role && { role: kebab(role) }),
      ...(isSummed && { total: totalOf(columns) }),
    };
  });
}

function totalsOf(match: Match, dataset: Dataset | undefined): TableInspection['totals'] {
  const { table, kind } = match;
  const sum = (values: unknown[]): number =>
    tidy(values.reduce<number>((total, value) => total + (Number(value) || 0), 0));
  const items = dataset?.items.filter((item) => item.table === table.key && item.file === table.page.file.name) ?? [];
  const sources = distinct([...(dataset?.sources ?? []), ...items.flatMap((item) => item.sources)]);
  const facts = sources
    .flatMap((source) => [...source.facts.values()].flat())
    .filter(({ role, origin, position, course, line }) => {
      const row = origin.linesAreColumns ? (position ?? course?.positions[0] ?? -1) : line;
      return (
        SUMMED.includes(role) &&
        origin.sheet.file === table.page.file.name &&
        origin.sheet.sheet === table.page.sheet.name &&
        row >= table.rows[0] &&
        row <= table.rows[table.rows.length - 1]
      );
    });
  const given = [...groupBy(facts, ({ role }) => role as Given)].map(([role, own]) => ({
    label: GIVEN_NAMES[role],
    value: sum(
      own.flatMap(({ value, course }) => course?.values.slice(0, role === 'initialInventory' ? 1 : undefined) ?? value),
    ),
  }));
  return kind === 'demand' && dataset
    ? [{ label: 'demand', value: sum(items.map(({ demand }) => sum(demand))) }, ...given]
    : given;
}

function inspect(table: Table, match: Match, dataset: Dataset | undefined, options: ReadOptions): TableInspection {
  const { layout, factory } = match;
  const kind = factory && match.kind !== 'demand' ? factory.kind : match.kind;
  const owners = [...(layout?.settings ?? []), ...(layout?.series ?? [])].map(({ item }) => item);
  const names = distinct(match.kind === 'demand' ? itemsOf(match) : owners).filter((name) => name !== undefined);
  const labels = match.kind === 'demand' ? layout?.periods?.labels : undefined;
  return {
    ...table.grid.place(),
    range: table.range,
    key: table.key,
    kind,
    label: TABLE_KINDS.find(({ name }) => name === kind)?.label ?? 'not known',
    ...(isOpenOrdersAlone(match) && { kindBeside: openOrders.name }),
    isUsed: isUsed(match),
    ...(layout && isUsed(match) && { arrangement: layout.arrangement }),
    rows: table.rows.length,
    ...(names.length > 0 && { items: names.length }),
    names,
    gives: isUsed(match)
      ? distinct([...(layout?.series ?? []), ...(layout?.settings ?? [])].map(({ role }) => role))
      : [],
    ...(labels && { periods: { count: labels.length, first: String(labels[0]), last: String(labels.at(-1)) } }),
    columns: columnsOf(table, match, options),
    totals: totalsOf(match, dataset),
  };
}

/** A file that gives its items whole, as JSON does, stands as one table. */
function inspectListing({
  name: file,
  items,
  understood: { format, periods },
}: Reading & { name?: string }): TableInspection | [] {
  if (isTable(format)) return [];
  const names = items.flatMap(({ name }) => name ?? []);
  const value = tidy(
    items.flatMap((item) => (isFault(item) ? [] : item.demand)).reduce((sum, units) => sum + units, 0),
  );
  const whole = {
    range: '',
    key: file ?? '',
    kind: 'demand',
    label: 'instances',
    isUsed: true,
    gives: ['demand'],
    columns: [],
  };
  return {
    ...whole,
    file,
    rows: items.length,
    items: items.length,
    names,
    periods,
    totals: [{ label: 'demand', value }],
  };
}

export async function inspectFiles(files: readonly InputFile[], options: ReadOptions): Promise<Inspection> {
  const { survey, matches, reading, error } = await examine(files, { costsOptional: true, ...options });
  const faults =
    reading?.dataset?.items.flatMap(({ fault, name }) => (fault ? { ...fault, ...(name && { item: name }) } : [])) ??
    [];
  return {
    tables: [
      ...(survey?.tables.map((table, at) => inspect(table, matches[at], reading?.dataset, options)) ?? []),
      ...(reading ? (reading.parts ?? [{ ...reading, name: files[0].name }]).flatMap(inspectListing) : []),
    ],
    diagnostics: [...(error?.diagnostics ?? []), ...faults, ...(reading?.diagnostics ?? [])],
    ...(reading && { summary: reading.summary }),
  };
}
