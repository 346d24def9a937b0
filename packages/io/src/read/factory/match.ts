// Which tables are the factory's. Each table's names are evidence for the others, so the tables are matched in rounds.
import { itemKey } from '@lotwise/core/internal';
import { textOf } from '../decode/sheet.js';
import { headingOf } from './headings.js';
import { FACTORY_KINDS } from './kinds/index.js';
import type { Evidence, Keys, Kind, Match } from './kinds/kind.js';
import { refuse } from './notes.js';
import { type Column, cellsOf, Records } from './records.js';
import { holdsDemand, periodColumns } from './resources/layouts.js';
import type { Factory, FactoryTable, KindName, PeriodUnit, SheetTable, TableShape } from './types.js';

/** This many rows show a table's layout, and this many its items. */
const SAMPLE = 300;
const MOST_NAMES = 25_000;
const MOST_ROUNDS = 50;

export interface FactoryMatch {
  kind: KindName;
  /** What each column that the factory takes holds, by its position on the sheet. */
  roles: Map<number, string>;
  /** What is left as demand or item data, and the column that names its items. Absent where nothing is. */
  rest?: { item: number; positions: number[]; lines: number[] };
  /** One table may give several things, such as a routing and the items' scrap. */
  parts: { table: SheetTable; shape: TableShape; isPart: boolean; repeats?: boolean }[];
}

interface Found {
  kind: Kind;
  match: Match;
  records: Records;
}

type Names = Record<'components' | 'bills' | 'resources', Set<string>>;

/** A set that is filled when it is first asked. Most files hold no bill, and never ask. */
function lazySet(fill: () => string[]): Keys {
  let keys: Set<string> | undefined;
  return {
    has(key) {
      keys ??= new Set(fill().filter(Boolean).map(itemKey));
      return keys.has(key);
    },
  };
}

function namesIn({ sheet, lines, positions }: SheetTable, records: Records): string[] {
  const [corner] = records.columns;
  if (corner?.role === 'period' && !records.one('item')) return records.columns.slice(1).map(({ text }) => text);
  const columns = records.all('item').length > 0 ? records.all('item') : records.columns.slice(0, 1);
  return columns.flatMap(({ at }) => lines.slice(1, MOST_NAMES).map((line) => textOf(sheet.rows[line][positions[at]])));
}

/** The kinds that take a table, or some columns of it each. */
function kindsOf(table: SheetTable, whole: Records, evidence: Omit<Evidence, 'isDeclared' | 'isForced'>): Found[] {
  const found: Found[] = [];
  let records = whole;
  for (const kind of FACTORY_KINDS) {
    const isForced = table.kind === kind.name && found.length === 0;
    if (table.kind !== undefined && !isForced && found.length === 0) continue;
    if (found.some((other) => other.kind.name === 'bill') && kind.name === 'bill') continue;
    const match =
      records.columns.length > 0 &&
      kind.match(records, {
        ...evidence,
        isForced,
        isDeclared: found.length === 0 && (isForced || table.isDeclared === true),
      });
    if (!match) continue;
    found.push({ kind, match, records });
    if (!match.rest) break;
    const { item, columns } = match.rest;
    records = records.without(records.columns.filter((column) => column !== item && !columns.includes(column)));
  }
  return found;
}

/** Numbered machines look like periods. Where every table would be taken, one of them is the demand. */
function withDemandLeft(found: Found[][], first: Found[][], tables: SheetTable[]): Found[][] {
  const isTaken = (own: Found[], at: number): boolean =>
    tables[at].isDeclared === true || (own.length > 0 && !(own.at(-1)?.match.rest && holdsDemand(own[0].records)));
  if (tables.every(({ isDeclared }) => isDeclared) || !found.every(isTaken)) return found;
  return found.map((own, at) => {
    const mayBeDemand =
      !tables[at].isDeclared &&
      !tables[at].kind &&
      /^(matrix|calendar)$/.test(own[0]?.match.layout) &&
      holdsDemand(own[0].records);
    return mayBeDemand && (first[at].length === 0 || tables.length === 1) ? [] : own;
  });
}

function matchOf(table: SheetTable, found: Found[]): FactoryMatch {
  const positionsOf = (columns: Column[]): number[] =>
    columns.map(({ at }) => table.positions[at]).sort((a, b) => a - b);
  const roles = new Map<number, string>();
  const parts = found.map(({ kind, match, records }, index) => {
    const { layout, owner, own = records.columns, picks = {} } = match;
    const picked = Object.entries(picks)
      .filter(([, column]) => column)
      .map(([role, { at }]) => [role, table.positions[at]] as const);
    for (const { at, role } of own) roles.set(table.positions[at], role ?? kind.name);
    for (const [role, position] of picked) roles.set(position, role);
    const shape = { kind: kind.name, layout, owner, picks: Object.fromEntries(picked) };
    const repeats = found.slice(0, index + 1).some((other) => other.match.repeats);
    return {
      table: { ...table, positions: positionsOf(own) },
      shape,
      isPart: match.rest !== undefined || index > 0,
      repeats,
    };
  });
  const { rest } = found[found.length - 1].match;
  const match = { kind: found[0].kind.name, roles, parts };
  if (!rest || rest.columns.length === 0) return match;
  const keeps = found[0].match.rest?.keeps;
  const lines = keeps
    ? table.lines.filter(
        (line, at) => at === 0 || keeps(table.positions.map((position) => table.sheet.rows[line][position])),
      )
    : table.lines;
  return {
    ...match,
    rest: { item: table.positions[rest.item.at], positions: positionsOf([rest.item, ...rest.columns]), lines },
  };
}

/**
 * What each table gives the factory, if anything. `expectsMore` says that files of resources are yet to come, and `sold`
 * names items whose demand is in no table.
 */
export function matchFactory(
  tables: SheetTable[],
  { expectsMore = false, sold = [] as string[], resources = [] as string[] } = {},
): (FactoryMatch | undefined)[] {
  const all = tables.map((table) => new Records(cellsOf(table, SAMPLE)));
  const isDemand = (records: Records, at: number): boolean =>
    !tables[at].isDeclared &&
    (holdsDemand(records) || periodColumns(records).length > 1 || records.columns[0]?.role === 'period');
  const soldKeys = lazySet(() => [
    ...sold,
    ...all.flatMap((records, at) =>
      isDemand(records, at)
        ? [...namesIn(tables[at], records), ...(records.one('item') ? [] : records.source.titles)]
        : [],
    ),
  ]);
  const names: Names = { components: new Set(), bills: new Set(), resources: new Set(resources.map(itemKey)) };
  const listed = all.map((records, at) => lazySet(() => (records.one('item') ? namesIn(tables[at], records) : [])));
  const size = (): number => names.components.size + names.bills.size + names.resources.size;
  const round = (): Found[][] => {
    const found = tables.map((table, at) => {
      const elsewhere = {
        has: (key: string) => listed.some((keys, other) => other !== at && keys.has(key)),
      };
      return kindsOf(table, all[at], { ...names, sold: soldKeys, listed: elsewhere });
    });
    for (const { match } of found.flat())
      for (const [key, shown] of Object.entries(match.shows ?? {}))
        for (const name of shown) if (name) names[key as keyof Names].add(itemKey(name));
    return found;
  };
  let before = size();
  const first = round();
  let found = first;
  for (let count = 1; size() > before && count < MOST_ROUNDS; count++) [before, found] = [size(), round()];
  found = withDemandLeft(found, first, tables);
  const layouts = new Set([
    ...found.flat().map(({ match }) => match.layout),
    ...(expectsMore ? ['times', 'resources'] : []),
  ]);
  const has = (...some: string[]): boolean => some.some((layout) => layouts.has(layout));
  return tables.map((table, at) => {
    const isGiven = table.isDeclared || table.kind !== undefined;
    const failed = found[at].findIndex(
      ({ kind, match, records }) => !isGiven && kind.confirm?.(match, records, has) === false,
    );
    const own = failed < 0 ? found[at] : found[at].filter((_, index) => index !== failed);
    const forced = FACTORY_KINDS.filter(({ name }) => name === table.kind);
    if (own.length === 0 && forced.length > 0)
      throw refuse(
        'kind-mismatch',
        all[at].place(),
        `this table cannot be read as ${table.kind}; expected headings such as ${forced.map(({ example }) => `"${example}"`).join(' or ')}`,
      );
    return own.length > 0 ? matchOf(table, own) : undefined;
  });
}

/** "Week" over a column of plain numbers tells how long the periods are. */
function periodUnitIn(tables: SheetTable[]): PeriodUnit | undefined {
  const cells = tables.flatMap(({ sheet, lines, positions }) =>
    positions.slice(0, 8).map((at) => sheet.rows[lines[0]]?.[at]),
  );
  const headings = cells.map(headingOf).filter(({ role, isPlain }) => role === 'period' && isPlain);
  const units = (['day', 'week', 'month'] as const).filter((unit) => headings.some(({ says }) => says.has(unit)));
  return units.length === 1 ? units[0] : undefined;
}

/** A copy of the cells that the factory takes. Tables with no rows, as a template has, give nothing. */
export function factoryOf(tables: SheetTable[], matches: (FactoryMatch | undefined)[]): Factory {
  const taken = matches
    .flatMap((match) => match?.parts ?? [])
    .map(({ table, shape, ...marks }): FactoryTable => ({ ...cellsOf(table), ...shape, ...marks }));
  return {
    tables: taken.filter(({ rows }) => rows.length > 0),
    periodUnit: periodUnitIn(tables.filter((_, at) => !matches[at] || matches[at].rest)),
    ...(tables.some(({ isDeclared }) => isDeclared) && { hasDeclared: true }),
  };
}
