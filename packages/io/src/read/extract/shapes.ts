// Each way to read a table is scored by how much of it that way explains. The best is built; a close call is refused.
import { distinct, range } from '../collections.js';
import { choices, question, warning } from '../diagnostics.js';
import { isNumeric } from '../lexicon/numbers.js';
import { type Holds, isDated, isGiven, isMark } from '../lexicon/roles.js';
import {
  type Column,
  hasRole,
  holdsDates,
  isIndex,
  itemColumn,
  type Profile,
  periodCertainty,
  withRole,
} from '../profile/columns.js';
import { periodsAcross } from '../segment/header.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { acrossLayout } from './across.js';
import { namesFields } from './demand-choice.js';
import { downLayout } from './down.js';
import { detailColumns } from './item-columns.js';
import { isMirroredItemTable, itemFields, itemTable, mirroredItemTable } from './item-table.js';
import type { Layout } from './layout.js';
import { marksList } from './marks.js';
import { partColumns } from './parts.js';

interface Shape {
  /** The value of `--layout` that asks for it. */
  layout?: ReadOptions['layout'];
  score: number;
  build(): Layout;
}

/** What a table shows, whichever way it is read. */
interface Evidence {
  table: Profile;
  columns: Column[];
  holds: Holds;
  options: ReadOptions;
  /** Set for a file that is meant to hold item data. */
  isAside: boolean;
  /** The columns whose headings are periods, and how surely: see `certaintyOf`. */
  run: { columns: number[]; certainty: number };
  /** The columns of numbers that a shape has to explain. */
  figures: Column[];
  items?: Column;
  /** Whether the rows are labelled as fields: Demand, Capacity. */
  hasFieldRows: boolean;
  /** Whether no item has a second line for one location. */
  isOneEach: boolean;
  /** How surely a column holds periods. */
  down: number;
}

/** How surely labels are periods, from no labels at all to a calendar. */
const SURENESS = [0, 0.4, 0.6, 0.8, 1];
const HEADED_PERIODS = 0.9;

/** What each sign is worth. Sure periods, with figures that they explain in full, are worth 4. */
const WORTH = {
  items: 0.5,
  fieldRows: 1.5,
  /** By how much a heading says "demand". */
  demand: [0, 0.7, 1, 2],
  repeatedItems: -1.5,
  unusedPeriods: -1.5,
  oneLineEach: -2,
  unlabelledPeriods: 1.4,
  itemTable: 1.5,
  datedItemTable: 3,
  /** A shape that fits nothing else. */
  unmistakable: 5,
};
const CLOSE = 0.05;
const SAMPLE = 2_000;

const sureness = (certainty: number): number => SURENESS[certainty + 1];
const covering = (explained: number, all: number, sure: number): number =>
  (2 * sure ** 2 * explained) / Math.max(all, 1);

function periodsDown(columns: Column[], run: number[], items: Column | undefined): number {
  // Beside a run of periods, one date on every line is the day on which the table was made.
  const headed = withRole(columns, 'period').filter(({ sample }) => run.length < 3 || distinct(sample).length > 1);
  const leading = columns.filter(({ index }) => index < (run[0] ?? 2));
  const free = run.length > 0 && leading.length > 1 ? [] : leading.filter((column) => !column.role && column !== items);
  const dated = run.length > 0 ? [] : columns.filter(({ role, kind }) => !role && kind === 'text');
  return Math.max(
    0,
    ...headed.map(periodCertainty).map((sure) => (sure > 0 ? Math.max(sureness(sure), HEADED_PERIODS) : sureness(0))),
    ...free.map(periodCertainty).map((sure) => (sure > 0 ? sureness(sure) : 0)),
    ...dated.map((column) => Number(holdsDates(column))),
  );
}

/** Its heading may look like a period's, as "p10" does, but it has a role. */
const isSpokenFor = (column: Column | undefined): boolean =>
  column !== undefined && (column.isChosen || (column.role !== undefined && /\d/.test(column.heading)));

function evidenceOf(table: Profile, holds: Holds, options: ReadOptions, isAside: boolean): Evidence {
  const { grid, rows, header, columns } = table;
  const byIndex = new Map(columns.map((column) => [column.index, column]));
  const labels = range(0, table.width).map((index) =>
    isSpokenFor(byIndex.get(index)) ? undefined : grid.at(header, index),
  );
  const found = periodsAcross(labels);
  const chosen = columns.filter(({ role, isChosen, kind }) => isChosen && role === 'period' && kind !== 'text');
  const isChosenRun =
    chosen.length > 1 || (chosen.length === 1 && found.certainty > 0 && chosen[0].index > found.columns[0]);
  const all = isChosenRun
    ? [...found.columns, ...chosen.map(({ index }) => index)].sort((a, b) => a - b)
    : found.columns;
  const isText =
    2 * all.filter((index) => byIndex.get(index)?.kind === 'text').length > all.length && found.certainty < 1;
  const run = isText ? { columns: [], certainty: -1 } : { columns: all, certainty: isChosenRun ? 3 : found.certainty };
  const items = itemColumn(table, options);
  const keys = items && [items, ...partColumns(columns)];
  const sample = rows.slice(0, SAMPLE).filter((row) => items && grid.at(row, items.index) !== undefined);
  const names = new Set(sample.map((row) => keys?.map(({ index }) => grid.text(row, index)).join('\t')));
  const labelled = columns.filter(
    ({ index, kind, role }) => kind === 'text' && (index < (run.columns[0] ?? 1) || role === 'measure'),
  );
  const [first] = columns;
  const isLabel = (column: Column): boolean =>
    column === items ||
    isIndex(column) ||
    (column === first && !run.columns.includes(first.index) && first.score === 0);
  return {
    ...{ table, columns, holds, options, isAside, run, items },
    figures: columns.filter(
      (column) => column.kind === 'numbers' && (column.role ?? 'demand') === 'demand' && !isLabel(column),
    ),
    hasFieldRows: labelled.some(namesFields),
    isOneEach: sample.length > 1 && names.size === sample.length,
    down: periodsDown(columns, run.columns, items),
  };
}

function across(evidence: Evidence): Shape | undefined {
  const { table, columns, holds, options, run, figures, items, hasFieldRows, isOneEach, down } = evidence;
  if (run.certainty < 0) return undefined;
  const sure = sureness(run.certainty);
  const inRun = new Set(run.columns);
  const hasPeriods = down >= HEADED_PERIODS && hasRole(columns, 'period');
  const explained = figures.filter(({ index }) => inRun.has(index)).length;
  const repeats = items && !isOneEach && !hasFieldRows && table.rows.length > 1 && down > 0;
  const score =
    2 * sure +
    covering(figures.length > 0 ? explained : 1, figures.length, sure) +
    (items ? WORTH.items : 0) +
    (hasFieldRows ? WORTH.fieldRows : 0) +
    (repeats ? WORTH.repeatedItems : 0) +
    (hasPeriods && !items ? WORTH.unusedPeriods : 0);
  return { layout: 'rows', score, build: () => acrossLayout(table, run.columns, holds, options) };
}

/** Headings that say nothing of time, over the figures of items or fields. */
function unlabelledAcross(evidence: Evidence): Shape | undefined {
  const { table, columns, holds, options, figures, items, hasFieldRows, down } = evidence;
  const isAsked = options.layout === 'rows';
  const isLikely =
    figures.length > 2 && figures.every(({ score }) => score === 0) && options.demandColumn === undefined;
  const hasNames = (hasFieldRows && columns[0].role === 'period') || (items?.role === 'item' && down === 0);
  if (isAsked ? figures.length === 0 || evidence.run.certainty > 0 : !(isLikely && hasNames)) return undefined;
  const build = (): Layout => {
    const periods = figures.map(({ index }) => index);
    const layout = acrossLayout(table, periods, holds, options);
    layout.isGuess = !isAsked && !hasFieldRows;
    if (!isAsked)
      layout.diagnostics.push(
        warning(
          'unordered-periods',
          table.grid.place(),
          'the headings do not say when each period is, so they are taken in the order written',
        ),
      );
    return layout;
  };
  return {
    layout: 'rows',
    score: isAsked ? WORTH.unmistakable : WORTH.unlabelledPeriods + (hasFieldRows ? WORTH.fieldRows : 0),
    build,
  };
}

/** With no headings, the longer side is time, unless the rows start with names. */
function bareRows({ table, columns, holds, options, down }: Evidence): Shape | undefined {
  if (table.header >= 0) return undefined;
  const numeric = columns.filter(({ kind, role }) => kind === 'numbers' && !role).map(({ index }) => index);
  const isNamed = columns[0].kind === 'text' && down === 0;
  const isOneRow = table.rows.length === 1 && table.grid.sheet.rows[table.rows[0]].filter(isNumeric).length > 1;
  if (numeric.length < 2 || !(isNamed || isOneRow || options.layout === 'rows')) return undefined;
  return {
    layout: 'rows',
    score: WORTH.unmistakable + 1,
    build: () => acrossLayout(table, numeric, holds, options),
  };
}

function downwards(evidence: Evidence): Shape {
  const { table, holds, options, figures, items, isOneEach, down, hasFieldRows } = evidence;
  const said = options.demandColumn === undefined ? Math.max(0, ...figures.map(({ score }) => score)) : 3;
  const isSaid = said > 0 && !(hasFieldRows && options.demandColumn !== undefined);
  const score =
    down +
    (isSaid ? WORTH.demand[said] : figures.length > 0 ? down : 0) +
    covering(isSaid || items ? 1 : figures.length, figures.length, down) +
    (items ? WORTH.items : 0) +
    (isOneEach && !isDated(holds) ? WORTH.oneLineEach : 0);
  const build = (): Layout =>
    (isMark(holds) && (items || figures.length < 2) ? marksList : downLayout)(table, holds, options);
  return { layout: options.layout === 'list' || (items && !options.layout) ? 'list' : 'columns', score, build };
}

function perItem(evidence: Evidence): Shape | undefined {
  const { table, columns, holds, options, isAside, run, figures, isOneEach, down } = evidence;
  const isNamed = columns[0].kind === 'text' && periodCertainty(columns[0]) <= 0 && !isGiven(columns[0].role);
  const [group] = withRole(columns, 'supplier', 'family', 'class');
  const items = evidence.items ?? (isNamed && columns[0].role !== 'period' ? columns[0] : group);
  const others = columns.filter((column) => column !== items);
  const isDescribed =
    isOneEach && run.certainty < 0 && figures.every(({ score }) => score === 0) && detailColumns(others).length > 0;
  if (!items || isMark(holds) || (itemFields(others, holds).length === 0 && !(isDescribed && down === 0)))
    return undefined;
  const hasDemand =
    holds === 'demand' && (options.demandColumn !== undefined || figures.some(({ score }) => score > 0));
  const hasPeriods = columns.some(({ role }) => role === 'period') || (isDated(holds) && down > 0);
  const isSnapshot =
    isOneEach && !hasDemand && !isDated(holds) && run.certainty < 1 && (isAside || figures.length === 0);
  if (hasPeriods ? !isSnapshot : hasDemand && !isAside && !(isOneEach && items.role === 'item')) return undefined;
  const isSure =
    hasPeriods || (run.certainty < 1 && (isAside || holds !== 'demand' || (isOneEach && run.certainty < 0)));
  const score = isSure ? WORTH.datedItemTable : WORTH.itemTable;
  return { score, build: () => itemTable(table, items, holds, options) };
}

function perItemMirrored({ table, run }: Evidence): Shape | undefined {
  if (run.certainty > 0 || table.header < 0 || !isMirroredItemTable(table)) return undefined;
  return { score: WORTH.unmistakable, build: () => mirroredItemTable(table) };
}

const SHAPES = [perItemMirrored, across, bareRows, perItem, unlabelledAcross, downwards];

/** `holds` is what the table's figures are, where no heading says. */
export function layoutOf(table: Profile, holds: Holds, options: ReadOptions, isAside = false): Layout {
  const evidence = evidenceOf(table, holds, options, isAside);
  const all = SHAPES.flatMap((propose) => propose(evidence) ?? []).sort((a, b) => b.score - a.score);
  const isAllowed = ({ layout }: Shape): boolean =>
    options.layout
      ? layout === options.layout
      : options.periodColumn === undefined || layout === 'columns' || layout === 'list';
  const [best = all[0], ...others] = all.filter(isAllowed);
  const rival = others.find(
    ({ layout, score }) => layout && best.layout && layout !== best.layout && score > best.score - CLOSE,
  );
  if (!rival || table.rows.length < 2) return best.build();
  const message = `the periods could run across, from ${quote(table.grid.text(table.header, evidence.run.columns[0]))}, or down`;
  const values = [best.layout, rival.layout] as string[];
  throw question('across-or-down', table.grid.place(), message, choices('layout', values));
}
