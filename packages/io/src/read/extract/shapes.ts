// Each way to read a block is scored by how much of it that way explains. The best is built; a close call is refused.
import { ChoiceError } from '../choice-error.js';
import { isGiven } from '../lexicon/headings.js';
import { isNumeric } from '../lexicon/numbers.js';
import { type Column, columnsOf, isIndex, itemColumn, periodCertainty } from '../profile/columns.js';
import { periodsAcross } from '../segment/header.js';
import type { Block } from '../segment/regions.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { acrossLayout, namesFields } from './across.js';
import { downLayout } from './down.js';
import { isMirroredItemTable, itemFields, itemTable, mirroredItemTable } from './item-table.js';
import { type Holds, isDated, type Layout, newLayout } from './layout.js';
import { partColumns } from './parts.js';
import { periodColumn } from './period-column.js';

interface Reading {
  /** The value of `--layout` that asks for it. */
  layout?: ReadOptions['layout'];
  score: number;
  build(): Layout;
}

/** What a block shows, whichever way it is read. */
interface Evidence {
  block: Block;
  columns: Column[];
  holds: Holds;
  options: ReadOptions;
  /** Set for a file that is meant to hold item data. */
  isAside: boolean;
  /** The columns whose headings are periods, and how surely: see `certaintyOf`. */
  run: { columns: number[]; certainty: number };
  /** The columns of numbers that a reading has to explain. */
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

function periodsDown(block: Block, columns: Column[], run: number[], items: Column | undefined): number {
  const headed = columns.filter(({ role, kind }) => role === 'period' && kind !== 'blank');
  const leading = columns.filter(({ index }) => index < (run[0] ?? 2));
  const free = run.length > 0 && leading.length > 1 ? [] : leading.filter((column) => !column.role && column !== items);
  const dated = run.length > 0 ? [] : columns.filter(({ role, kind }) => !role && kind === 'text');
  return Math.max(
    0,
    ...headed
      .map((column) => periodCertainty(block, column))
      .map((sure) => (sure > 0 ? Math.max(sureness(sure), HEADED_PERIODS) : sureness(0))),
    ...free.map((column) => periodCertainty(block, column)).map((sure) => (sure > 0 ? sureness(sure) : 0)),
    ...dated.map((column) => Number(periodCertainty(block, column) === 3)),
  );
}

/** Its heading may look like a period's, as "p10" does, but it has a role. */
const isSpokenFor = (column: Column | undefined): boolean =>
  column !== undefined && (column.isChosen || (column.role !== undefined && /\d/.test(column.heading)));

function evidenceOf(block: Block, columns: Column[], holds: Holds, options: ReadOptions, isAside: boolean): Evidence {
  const { grid, rows, header } = block;
  const byIndex = new Map(columns.map((column) => [column.index, column]));
  const labels = block.columns.map((index) => (isSpokenFor(byIndex.get(index)) ? undefined : grid.at(header, index)));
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
  const items = itemColumn(block, columns, options);
  const keys = items && [items, ...partColumns(columns)];
  const sample = rows.slice(0, SAMPLE).filter((row) => items && grid.at(row, items.index) !== undefined);
  const names = new Set(sample.map((row) => keys?.map(({ index }) => grid.text(row, index)).join('\t')));
  const labelled = columns.filter(
    ({ index, kind, role }) => kind === 'text' && (index < (run.columns[0] ?? 1) || role === 'measure'),
  );
  const [first] = columns;
  const isLabel = (column: Column): boolean =>
    column === items ||
    isIndex(block, column) ||
    (column === first && !run.columns.includes(first.index) && first.score === 0);
  return {
    ...{ block, columns, holds, options, isAside, run, items },
    figures: columns.filter(
      (column) => column.kind === 'numbers' && (column.role ?? 'demand') === 'demand' && !isLabel(column),
    ),
    hasFieldRows: labelled.some((column) => namesFields(block, column)),
    isOneEach: sample.length > 1 && names.size === sample.length,
    down: periodsDown(block, columns, run.columns, items),
  };
}

function across(evidence: Evidence): Reading | undefined {
  const { block, columns, holds, options, run, figures, items, hasFieldRows, isOneEach, down } = evidence;
  if (run.certainty < 0) return undefined;
  const sure = sureness(run.certainty);
  const inRun = new Set(run.columns);
  const hasPeriods = down >= HEADED_PERIODS && columns.some(({ role }) => role === 'period');
  const explained = figures.filter(({ index }) => inRun.has(index)).length;
  const repeats = items && !isOneEach && !hasFieldRows && block.rows.length > 1 && down > 0;
  const score =
    2 * sure +
    covering(figures.length > 0 ? explained : 1, figures.length, sure) +
    (items ? WORTH.items : 0) +
    (hasFieldRows ? WORTH.fieldRows : 0) +
    (repeats ? WORTH.repeatedItems : 0) +
    (hasPeriods && !items ? WORTH.unusedPeriods : 0);
  return { layout: 'rows', score, build: () => acrossLayout(block, columns, run.columns, holds, options) };
}

/** Headings that say nothing of time, over the figures of items or fields. */
function unlabelledAcross(evidence: Evidence): Reading | undefined {
  const { block, columns, holds, options, figures, items, hasFieldRows, down } = evidence;
  const isAsked = options.layout === 'rows';
  const isLikely =
    figures.length > 2 && figures.every(({ score }) => score === 0) && options.demandColumn === undefined;
  const hasNames = (hasFieldRows && columns[0].role === 'period') || (items?.role === 'item' && down === 0);
  if (isAsked ? figures.length === 0 || evidence.run.certainty > 0 : !(isLikely && hasNames)) return undefined;
  const build = (): Layout => {
    const periods = figures.map(({ index }) => index);
    const layout = acrossLayout(block, columns, periods, holds, options);
    layout.isGuess = !isAsked && !hasFieldRows;
    if (!isAsked)
      layout.warnings.push('the headings do not say when each period is, so they are taken in the order written');
    return layout;
  };
  return {
    layout: 'rows',
    score: isAsked ? WORTH.unmistakable : WORTH.unlabelledPeriods + (hasFieldRows ? WORTH.fieldRows : 0),
    build,
  };
}

/** With no headings, the longer side is time, unless the rows start with names. */
function bareRows({ block, columns, holds, options, down }: Evidence): Reading | undefined {
  if (block.header >= 0) return undefined;
  const numeric = columns.filter(({ kind, role }) => kind === 'numbers' && !role).map(({ index }) => index);
  const isNamed = columns[0].kind === 'text' && down === 0;
  const isOneRow = block.rows.length === 1 && block.grid.sheet.rows[block.rows[0]].filter(isNumeric).length > 1;
  if (numeric.length < 2 || !(isNamed || isOneRow || options.layout === 'rows')) return undefined;
  return {
    layout: 'rows',
    score: WORTH.unmistakable + 1,
    build: () => acrossLayout(block, columns, numeric, holds, options),
  };
}

function downwards(evidence: Evidence): Reading {
  const { block, columns, holds, options, figures, items, isOneEach, down, hasFieldRows } = evidence;
  const said = options.demandColumn === undefined ? Math.max(0, ...figures.map(({ score }) => score)) : 3;
  const isSaid = said > 0 && !(hasFieldRows && options.demandColumn !== undefined);
  const score =
    down +
    (isSaid ? WORTH.demand[said] : figures.length > 0 ? down : 0) +
    covering(isSaid || items ? 1 : figures.length, figures.length, down) +
    (items ? WORTH.items : 0) +
    (isOneEach && !isDated(holds) ? WORTH.oneLineEach : 0);
  const build = (): Layout => downLayout(block, columns, periodColumn(block, columns, options), holds, options);
  return { layout: options.layout === 'list' || (items && !options.layout) ? 'list' : 'columns', score, build };
}

function perItem(evidence: Evidence): Reading | undefined {
  const { block, columns, holds, options, isAside, run, figures, isOneEach, down } = evidence;
  const isNamed = columns[0].kind === 'text' && periodCertainty(block, columns[0]) <= 0 && !isGiven(columns[0].role);
  const items = evidence.items ?? (isNamed && columns[0].role !== 'period' ? columns[0] : undefined);
  if (!items || itemFields(columns, holds).length === 0) return undefined;
  const hasDemand =
    holds === 'demand' && (options.demandColumn !== undefined || figures.some(({ score }) => score > 0));
  const hasPeriods = columns.some(({ role }) => role === 'period') || (isDated(holds) && down > 0);
  const isSnapshot =
    isOneEach && !hasDemand && !isDated(holds) && run.certainty < 1 && (isAside || figures.length === 0);
  if (hasPeriods ? !isSnapshot : hasDemand && !isAside && !(isOneEach && items.role === 'item')) return undefined;
  const isSure =
    hasPeriods || (run.certainty < 1 && (isAside || holds !== 'demand' || (isOneEach && run.certainty < 0)));
  const score = isSure ? WORTH.datedItemTable : WORTH.itemTable;
  return { score, build: () => itemTable(block, columns, items, holds, options) };
}

function perItemMirrored({ block, columns, run }: Evidence): Reading | undefined {
  if (run.certainty > 0 || block.header < 0 || !isMirroredItemTable(block, columns)) return undefined;
  return { score: WORTH.unmistakable, build: () => mirroredItemTable(block, columns) };
}

function withTimeUnits(layout: Layout, columns: Column[]): Layout {
  const units = columns.find(({ role, kind }) => role === 'timeUnit' && kind === 'text');
  if (!units) return layout;
  const leads = [...layout.settings, ...layout.series].filter(({ role }) => role === 'leadTime');
  for (const lead of leads) lead.unitColumn = units.index;
  if (leads.length > 0) layout.ignored = layout.ignored.filter((name) => name !== units.name);
  return layout;
}

const READINGS = [perItemMirrored, across, bareRows, perItem, unlabelledAcross, downwards];

/** `holds` is what the table's figures are, where no heading says. */
export function blockLayout(block: Block, holds: Holds, options: ReadOptions, isAside = false): Layout {
  const columns = columnsOf(block);
  if (columns.length === 0 || block.rows.length === 0) return newLayout('empty');
  const evidence = evidenceOf(block, columns, holds, options, isAside);
  const all = READINGS.flatMap((propose) => propose(evidence) ?? []).sort((a, b) => b.score - a.score);
  const isAllowed = ({ layout }: Reading): boolean =>
    options.layout
      ? layout === options.layout
      : options.periodColumn === undefined || layout === 'columns' || layout === 'list';
  const [best = all[0], ...others] = all.filter(isAllowed);
  const rival = others.find(
    ({ layout, score }) => layout && best.layout && layout !== best.layout && score > best.score - CLOSE,
  );
  if (!rival || block.rows.length < 2) return withTimeUnits(best.build(), columns);
  const question = `the periods could run across, from ${quote(block.grid.text(block.header, evidence.run.columns[0]))}, or down`;
  const values = [best.layout, rival.layout] as string[];
  throw new ChoiceError(block.grid.sheetPlace, question, { option: 'layout', values });
}
