// Each table to its kind. A table that matches none is `unknown`, and is never planned.

import { InputError } from '@lotwise/core';
import { remembering } from '../collections.js';
import { asRole, attempt, errorOf } from '../diagnostics.js';
import { givesAnything, type Layout } from '../extract/layout.js';
import { layoutOf } from '../extract/shapes.js';
import { type FactoryMatch, factoryOf, matchFactory } from '../factory/match.js';
import type { Factory, SheetTable } from '../factory/types.js';
import { demand, SCORES } from '../kinds/demand.js';
import { itemData } from '../kinds/item-data.js';
import { type Evidence, holdsOf, LEAST_SCORE, type TableKind } from '../kinds/kind.js';
import type { KindName } from '../kinds/names.js';
import { PLANNERS_KINDS } from '../kinds/registry.js';
import { mentionsOrders } from '../lexicon/demand-words.js';
import type { Holds, Role } from '../lexicon/roles.js';
import { holdsDates } from '../profile/columns.js';
import { keysIn, namingColumn, type Table } from '../profile/tables.js';
import type { ReadOptions } from '../types.js';
import { baseName, named } from '../words.js';
import type { Match } from './match.js';

const KINDS_OF_ROLES: Partial<Record<Role, KindName>> = {
  demand: 'demand',
  ignore: 'ignore',
  receipts: 'open-orders',
  orders: 'customer-orders',
  initialInventory: 'stock',
  driver: 'promotions',
  inStock: 'in-stock',
  outOfStock: 'stock-outs',
};
const ROLES_OF_OPTIONS = new Map([
  ['demandColumn', 'demand'],
  ['periodColumn', 'period'],
  ['itemColumn', 'item'],
]);

/** What the user has said that a table is: by its kind, by its sheet's role, or by the option that gave its file. */
export function declaredKind({ declared, page: { sheet, file } }: Table): KindName | undefined {
  if (declared) return declared as KindName;
  if (sheet.role) return KINDS_OF_ROLES[sheet.role] ?? 'item-data';
  const { option } = file;
  if (option !== 'receipts' && option !== 'orders') return undefined;
  const isFor = ({ name = '' }): boolean =>
    option === 'receipts' ? holdsOf(name) === option : mentionsOrders(name) && !holdsOf(name);
  return isFor(sheet) || !file.sheets.some(isFor) ? KINDS_OF_ROLES[option] : 'ignore';
}

/** The options that name a column are the demand's. For a table beside it, `columns` does the same. */
function byColumn(error: InputError, { columns }: Table): InputError {
  const [diagnostic] = error.diagnostics;
  const remedy = diagnostic.remedy?.flatMap((own) => {
    const role = ROLES_OF_OPTIONS.get(own.option);
    return role ? asRole(String(own.value), role) : ['layout', 'bucket'].includes(own.option) ? [] : own;
  });
  // Batches of stock have dates too, which are no periods.
  if (diagnostic.code === 'needs-bucket')
    remedy?.push(...columns.filter(holdsDates).map(({ name }) => asRole(name, 'location', "to sum each item's lines")));
  return errorOf({ ...diagnostic, remedy });
}

function layoutBeside(
  table: Table,
  holds: Holds,
  { decimal, dateOrder, itemColumn }: ReadOptions,
): Layout | InputError {
  const own = itemColumn !== undefined && named(table.columns, itemColumn) ? itemColumn : undefined;
  const layout = attempt(() => layoutOf(table, holds, { decimal, dateOrder, itemColumn: own }, true));
  return layout instanceof InputError ? byColumn(layout, table) : layout;
}

/** The options that point into a table are for the tables of demand: one that reads as item data without them is that. */
function layoutAsDemand(table: Table, options: ReadOptions, isSure: boolean, evidence: Evidence): Layout | InputError {
  const { demandColumn, periodColumn, itemColumn, layout } = options;
  const isNamed = demandColumn !== undefined && named(table.columns, demandColumn) !== undefined;
  const isPointed = (demandColumn ?? periodColumn ?? itemColumn ?? layout) !== undefined;
  if (isPointed && !isSure && !isNamed && itemData.match(table, evidence)) return evidence.asItemData(table);
  return table.page.question ?? attempt(() => layoutOf(table, 'demand', options));
}

function evidenceOf(tables: Table[], options: ReadOptions): Evidence {
  const keysOf = remembering((table: Table) => {
    const column = namingColumn(table);
    return [...(column ? keysIn(table, column) : table.columns.slice(1).map(({ heading }) => heading.toLowerCase()))];
  });
  const evidence: Evidence = {
    asItemData: remembering((table) => layoutBeside(table, 'demand', options)),
    asDemand: remembering((table) =>
      layoutAsDemand(table, options, tables.length === 1 || declaredKind(table) === 'demand', evidence),
    ),
    sharesItems(table) {
      const others = new Set(tables.filter((other) => other !== table).flatMap(keysOf));
      return 2 * keysOf(table).filter((key) => others.has(key)).length > keysOf(table).length;
    },
  };
  return evidence;
}

const matchOf = (table: Table, kind: Match['kind'], score: number, read: Layout | InputError): Match => ({
  ...{ table, kind, score },
  ...(read instanceof InputError ? { error: read } : { layout: read }),
});

function matchAs(kind: TableKind, table: Table, score: number, evidence: Evidence, options: ReadOptions): Match {
  if (kind === demand) return matchOf(table, kind.name, score, evidence.asDemand(table));
  const holds = kind.holds(table);
  const read = holds === 'demand' ? evidence.asItemData(table) : layoutBeside(table, holds, options);
  const isProjection =
    holds === 'initialInventory' && !(read instanceof InputError) && (read.periods?.labels.length ?? 0) > 1;
  if (isProjection && !/open|init|anfang|start|d[ée]part/i.test(table.titles.join())) {
    const reason = 'it holds stock by period, and a plan starts from one figure; give a column "On hand" for each item';
    return { table, kind: 'unknown', score: 0, doubt: { reason, kinds: [] } };
  }
  return matchOf(table, read instanceof InputError || givesAnything(read) ? kind.name : 'unknown', 0, read);
}

function plannersMatch(table: Table, evidence: Evidence, options: ReadOptions): Match {
  const declared = declaredKind(table);
  if (declared === 'ignore') return { table, kind: declared, score: 0 };
  const given = PLANNERS_KINDS.find(({ name }) => name === declared);
  if (given) return matchAs(given, table, Number(given === demand), evidence, options);
  const { file } = table.page;
  // Where the user has named a workbook's sheet of demand, the others are not.
  const isBeside = file.option !== undefined || file.sheets.some(({ area, role }) => area || role === 'demand');
  const isPointedAt =
    !isBeside && options.demandColumn !== undefined && named(table.columns, options.demandColumn) !== undefined;
  let likelihood = 0;
  for (const kind of PLANNERS_KINDS) {
    const score = kind === demand && isBeside ? 0 : kind.match(table, evidence);
    if (kind === demand) likelihood = isPointedAt && score > SCORES.empty ? SCORES.planned : score;
    if ((kind === demand ? likelihood : score) >= LEAST_SCORE)
      return matchAs(kind, table, likelihood, evidence, options);
  }
  return { table, kind: 'unknown', score: likelihood };
}

export function sheetTableOf(table: Table): SheetTable {
  const { grid, header, rows, columns, preamble, page } = table;
  const name = page.sheet.name ?? baseName(page.file.name ?? '').replace(/\.\w+$/, '');
  return {
    sheet: grid.sheet,
    lines: [header, ...rows],
    positions: columns.map(({ index }) => index),
    titles: [...preamble.lines.slice(0, 3), name],
    isDeclared: page.file.option === 'resources',
    kind: table.declared,
  };
}

/** What the factory leaves of a table, with the column that names its items. */
function restOf(table: Table, { item, positions, lines }: NonNullable<FactoryMatch['rest']>): Table {
  const left = table.columns.filter(({ index }) => positions.includes(index));
  const isGroup = (role?: Role): boolean => role === 'supplier' || role === 'family';
  const columns = left.map((column) =>
    column.index === item && !isGroup(column.role) ? { ...column, role: 'item' as const, isChosen: true } : column,
  );
  return { ...table, columns, rows: lines.slice(1), declared: undefined, titles: [] };
}

export interface Classification {
  matches: Match[];
  factory: Factory;
  /** Reads a table as demand, or as item data, after all. */
  asDemand(match: Match): Match;
  asItemData(match: Match): Match | undefined;
}

/** `sold` names the items whose demand is in no table. */
export function classify(tables: Table[], options: ReadOptions, sold: string[]): Classification {
  const isPlanners = (table: Table): boolean => {
    const declared = declaredKind(table);
    const isPart = declared === 'item-data' || (declared === 'demand' && !table.page.sheet.area);
    return (
      table.header < 0 || declared === 'ignore' || (!isPart && PLANNERS_KINDS.some(({ name }) => name === declared))
    );
  };
  const offered = tables.filter((table) => !isPlanners(table));
  const sheetTables = offered.map((table) =>
    sheetTableOf(
      PLANNERS_KINDS.some(({ name }) => name === table.declared) ? { ...table, declared: undefined } : table,
    ),
  );
  // A table that the user gave to the planner's kinds is never taken whole.
  const found = matchFactory(sheetTables, { sold }).map((match, at) =>
    match?.rest || !declaredKind(offered[at]) || sheetTables[at].kind ? match : undefined,
  );
  const taken = new Map(offered.map((table, at) => [table, found[at]]));
  const evidence = evidenceOf(tables, options);
  const matches = tables.map((table): Match => {
    const factory = taken.get(table);
    if (!factory) return plannersMatch(table, evidence, options);
    const rest = factory.rest && plannersMatch(restOf(table, factory.rest), evidence, options);
    const isUsed =
      rest && rest.kind !== 'unknown' && (rest.kind !== 'demand' || rest.score >= SCORES.listed || tables.length === 1);
    return isUsed
      ? { ...rest, factory }
      : { table: rest?.table ?? { ...table, columns: [] }, kind: factory.kind, score: 0, factory };
  });
  return {
    matches,
    factory: factoryOf(sheetTables, found),
    asDemand: ({ table, score, factory }) => ({ ...matchAs(demand, table, score, evidence, options), factory }),
    asItemData: ({ table, factory }) =>
      itemData.match(table, evidence) ? { ...matchAs(itemData, table, 0, evidence, options), factory } : undefined,
  };
}
