// Periods side by side. A row is an item, a field of the one item, or a field of the item named beside it.
import { pasted } from '../choice-error.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { refusal } from '../fault.js';
import { demandScore, isGiven, isWeak, mentionsTotal, roleOf } from '../lexicon/headings.js';
import { isNumeric, possibleValues } from '../lexicon/numbers.js';
import type { Role } from '../lexicon/vocabulary.js';
import { checkItemCount } from '../limits.js';
import { type Column, isIndex, itemColumn, settingColumns, unusedNames } from '../profile/columns.js';
import { unitOfHeading } from '../segment/header.js';
import type { Block } from '../segment/regions.js';
import type { ReadOptions, TableOptions } from '../types.js';
import { quote } from '../words.js';
import { checkNoRecord } from './balance.js';
import { demandLabel, isLabel, noteItemsLeftOut } from './demand-choice.js';
import { type Holds, isDated, type Layout, newLayout, type Part } from './layout.js';
import { overflow } from './overflow.js';
import { noteParts, partAt, partColumns } from './parts.js';
import { looseTimeline, timelineOf } from './periods/timeline.js';
import { addOpenings, isStock, openingColumn, rowLabel, type StockRow } from './record.js';
import { Totals } from './totals.js';
import { isItemAfterAll } from './weak-names.js';
import { foldYears, yearColumn } from './years.js';

const NOTE = /^([^\p{L}\d]+$|#|\*|(notes?|source|quelle|hinweis|nota|fuente|remarque)\b)|[.:!]$|^(\p{L}+\s+){2}\p{L}/iu;

/** A column that names what each row holds: Demand, Capacity. */
export function namesFields({ grid, rows }: Block, column: Column): boolean {
  const labels = rows.slice(0, 60).map((row) => grid.at(row, column.index));
  const roles = labels.map(roleOf);
  const isMostlyDemand =
    labels.slice(0, 6).filter((label) => demandScore(label) > 1).length * 3 >= Math.min(rows.length, 6);
  const isRecord = (['computed', 'projected', 'receipts'] as const).filter((role) => roles.includes(role)).length > 1;
  return roles.includes('demand') || isRecord || (column.role !== 'item' && isMostlyDemand);
}

function checkRun({ grid, header }: Block, others: Column[], periods: number[]): void {
  const inside = others.filter(({ index }) => index > periods[0] && index < periods[periods.length - 1]);
  const isSummary = ({ role, heading }: Column): boolean =>
    role !== undefined || mentionsTotal(heading) || /^((q|t|h|s|fy) ?\d|\d{4}\b)/i.test(heading);
  const odd = inside.find((column) => column.kind === 'numbers' && !isSummary(column));
  if (!odd) return;
  const got = odd.heading ? quote(odd.heading) : 'a blank';
  throw refusal(
    grid.place(header, odd.index),
    `expected a period like ${quote(grid.text(header, periods[0]))}, got ${got}; ${pasted('columns', `${odd.name}=ignore`)} drops the column`,
  );
}

/** A pivot table may set each group's subtotal over its members, with only an indent to tell them apart. */
function checkOneLevel({ block, series }: Layout, total: number, periods: number[]): void {
  const { grid } = block as Block;
  const at = (line: number, column: number): number => possibleValues(grid.at(line, column))[0];
  const lines = series.filter(({ role }) => role === 'demand');
  const isCounted = (times: number): boolean =>
    periods.every(
      (column) =>
        Math.abs(lines.reduce((sum, { line }) => sum + at(line, column), 0) - times * at(total, column)) < 1e-6,
    );
  if (lines.length > 2 && periods.some((column) => at(total, column) > 0) && (isCounted(2) || isCounted(3)))
    throw refusal(
      grid.place(total),
      'the rows add up to a multiple of this total, so some are subtotals; show the pivot table in tabular form, or drop each with --column "Name=ignore"',
    );
}

interface Labels {
  items?: Column;
  fields?: Column;
  years?: Column;
}

/** The columns that say what a row is. */
function labelColumns(block: Block, others: Column[], run: number[], options: TableOptions): Labels {
  const texts = others.filter(({ kind, role }) => kind !== 'blank' && !isGiven(role) && role !== 'ignore');
  const leading = texts.filter(({ index }) => index < run[0]);
  const measure = texts.find(({ role }) => role === 'measure');
  const named = [...(measure ? [measure] : []), ...leading, ...texts.filter(({ kind }) => kind === 'text')].find(
    (column) => (column.index < run[0] || column === measure || !leading.length) && namesFields(block, column),
  );
  const years = yearColumn(block, leading, run);
  const free = others.filter((column) => column !== named && column !== years);
  const headed = itemColumn(block, free, options);
  const fields = named ?? ((headed !== measure && headed) || measure?.isChosen ? measure : undefined);
  const labels = leading.filter((column) => column !== fields && column !== years && column.role !== 'stock');
  const items =
    headed ??
    labels.find((column) => (column.kind === 'text' || column === leading[0]) && !isIndex(block, column)) ??
    (fields || years ? undefined : labels[0]);
  return { items, fields, years };
}

/** `holds` is what a row of an item is, where nothing names it. */
export function acrossLayout(
  block: Block,
  columns: Column[],
  run: number[],
  holds: Holds,
  options: ReadOptions,
): Layout {
  const { grid, header, rows } = block;
  const inRun = new Set(run);
  const beside = columns.filter(({ index }) => !inRun.has(index));
  const { items, fields, years } = labelColumns(block, beside, run, options);
  const opening = fields && openingColumn(block, columns, run, fields);
  const periods = run.filter((index) => index !== opening?.index);
  const others = beside.filter((column) => column !== items && column !== fields && column !== opening);
  const demand = fields && demandLabel(block, fields, options);

  const arrangement = items && fields ? 'items and fields' : fields ? 'fields' : years ? 'years' : 'items';
  const layout = newLayout(`${arrangement} as rows, periods across`, block);
  const cells = periods.map((column, at) => (header < 0 ? at + 1 : grid.at(header, column)));
  const unit = unitOfHeading(beside.find(({ role, index }) => role === 'period' && index < run[0])?.heading);
  const placeAt = (at: number): string => grid.place(header, periods[at]);
  const timeline = (isDated(holds) ? looseTimeline : timelineOf)(
    { cells, sequences: [[...cells.keys()]], unit, placeAt },
    options,
  );
  layout.timeline = timeline;
  // Where no period is missing, a column among them is something else.
  if (header >= 0 && !timeline.isWhole) checkRun(block, others, periods);
  layout.corner = fields && !fields.role ? fields.heading : undefined;
  const settings = settingColumns(others);
  const parts = items ? partColumns(others) : [];
  const figuresOf = (line: number): Cell[] => periods.map((column) => grid.at(line, column));

  if (
    items &&
    !fields &&
    items.role !== 'item' &&
    items.role !== 'description' &&
    !options.layout &&
    holds === 'demand'
  ) {
    const names = rows.map((line) => grid.text(line, items.index));
    checkNoRecord(names, (at) => figuresOf(rows[at]), grid.sheetPlace, 'rows');
  }

  /** Among items, only a field's name or a computed row's is no item. */
  function roleAmongItems(label: Cell, line: number): Role | undefined {
    const role = roleOf(label);
    if (!isGiven(role) && role !== 'projected' && role !== 'computed' && role !== 'ignore') return undefined;
    if (!isWeak(label)) return role;
    const doubt = { name: label, place: grid.place(line), figures: figuresOf(line), others: rows.length - 1 };
    const isHeaded = items?.role === 'item' || items?.role === 'description';
    return isItemAfterAll({ ...doubt, isHeaded, layout: 'rows' }, options, layout.warnings) ? undefined : role;
  }

  const ignored = new Set<string>();
  const listed = new Set<string | undefined>();
  const planned = new Set<string | undefined>();
  const stocks: StockRow[] = [];
  const totals = new Totals();
  let above: string | undefined;
  let part: Part | undefined;
  let total: number | undefined;
  rows.forEach((line, at) => {
    const figures = (): Cell[] => figuresOf(line);
    const lead = grid.at(line, (items ?? fields ?? years)?.index ?? -1);
    const label = grid.at(line, (fields ?? items)?.index ?? -1);
    const heading = textOf(label);
    const { role: own, opening: text } = fields
      ? rowLabel(label)
      : { role: roleAmongItems(label, line), opening: undefined };
    const name = items && (fields || !own) ? textOf(lead) : '';
    const ownPart = partAt(block, parts, line);
    const isNewPart = name !== '' || Boolean(ownPart?.key.trim());
    if (isNewPart && (ownPart?.key.trim() || name !== above || !fields)) part = ownPart;
    above = name || above;
    if (fields && heading) listed.add(above);
    const isOpening =
      text !== undefined || own !== 'initialInventory' || isNumeric(grid.at(line, opening?.index ?? -1));
    if (fields && isStock(own) && isOpening) {
      stocks.push({ item: above, part, line, heading, text });
      return;
    }
    const isMain = fields ? isLabel(heading, demand) : !own;
    const role = isMain ? holds : isGiven(own) && own !== 'backlog' ? own : undefined;
    const hasFigures = periods.some((column) => isNumeric(grid.at(line, column)));
    const isApart = at > 0 && line > rows[at - 1] + 1;
    const isOfUnits = at === 0 && rows.length > 1 && figures().every((cell) => roleOf(cell) === 'demand');
    const isNote =
      !hasFigures &&
      (lead === undefined || isApart || isOfUnits || NOTE.test(textOf(lead).slice(0, 200))) &&
      !(fields && role);
    const marks = (column: Column): Cell => (column.index < run[0] ? grid.at(line, column.index) : undefined);
    const subtotal = parts.map(marks).find((cell) => mentionsTotal(cell) || /^\(?all\b/i.test(textOf(cell)));
    const anyName = subtotal ?? lead ?? beside.map(marks).find(mentionsTotal) ?? (isNewPart ? above : undefined);
    const isSubtotal = subtotal !== undefined && mentionsTotal(subtotal);
    if (
      !role ||
      isNote ||
      isSubtotal ||
      (isMain && (items || !fields) && totals.isTotal(anyName ?? (fields && above), figures))
    ) {
      if (isMain && items && !fields && mentionsTotal(lead)) total = line;
      if (hasFigures || role) ignored.add((role ? textOf(anyName) : heading) || grid.lineName(line));
      return;
    }
    const isNumbered = isMain && !fields && !years && rows.length > 1 && !items;
    const item =
      (fields || (isMain && (isNewPart || years)) ? above : name) || (isNumbered ? grid.lineName(line) : undefined);
    if (items && isMain && !item) {
      const place = grid.place(line, items.index);
      layout.faults.push({ item: grid.lineName(line), place, message: 'the item has no name' });
      return;
    }
    if (options.maxItems && role === 'demand') checkItemCount(planned.add(item).size, options.maxItems);
    layout.faults.push(...overflow(block, line, item));
    const owner = { item, part: item === undefined ? undefined : part, grid, line };
    layout.series.push({ role, heading, positions: periods, slots: timeline.slots, ...owner });
    for (const { role: field, heading: title, index } of settings) {
      if (grid.at(line, index) !== undefined)
        layout.settings.push({ role: field, heading: title, position: index, ...owner });
    }
  });
  if (total !== undefined && total === rows.at(-1)) checkOneLevel(layout, total, periods);
  noteItemsLeftOut(layout, listed);
  addOpenings(layout, stocks, opening, periods[0]);
  if (years) foldYears(layout, years, unit, options);
  noteParts(layout, parts);
  for (const index of periods) layout.roles.set(index, 'period');
  for (const { index, role } of settings) layout.roles.set(index, role);
  if (items) layout.roles.set(items.index, 'item');
  if (fields) layout.roles.set(fields.index, 'measure');
  if (opening) layout.roles.set(opening.index, opening.role ?? 'period');
  layout.ignored.unshift(...unusedNames(layout, columns), ...ignored);
  return layout;
}
