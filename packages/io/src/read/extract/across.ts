// Periods side by side. A row is an item, a field of the one item, or a field of the item named beside it.
import { type Cell, textOf } from '../decode/sheet.js';
import { asRole, fault, refusal } from '../diagnostics.js';
import { isWeak, mentionsTotal, roleOf } from '../lexicon/headings.js';
import { isNumeric } from '../lexicon/numbers.js';
import { type Holds, isDated, isGiven, isMark, isOfHistory, type Role } from '../lexicon/roles.js';
import { checkItemCount } from '../limits.js';
import { type Column, isIndex, isYesOrNo, itemColumn, type Profile } from '../profile/columns.js';
import type { ReadOptions, TableOptions } from '../types.js';
import { quote } from '../words.js';
import { checkNoRecord } from './balance.js';
import { demandLabel, isLabel, namesFields, warnOfItemsLeftOut } from './demand-choice.js';
import { fieldColumns, settingsAdder } from './item-columns.js';
import { demandIn, type Layout, newLayout, overflowAt, type Part } from './layout.js';
import { noteParts, partAt, partColumns } from './parts.js';
import { looseTimeline, timelineOf } from './periods/timeline.js';
import { addOpenings, isStock, openingColumn, rowLabel, type StockRow } from './record.js';
import { mayBeTotal, Totals } from './totals.js';
import { isItemAfterAll } from './weak-names.js';
import { foldYears, yearColumn } from './years.js';

const NOTE = /^([^\p{L}\d]+$|#|\*|(notes?|source|quelle|hinweis|nota|fuente|remarque)\b)|[.:!]$|^(\p{L}+\s+){2}\p{L}/iu;

function checkRun({ grid, header }: Profile, others: Column[], periods: number[]): void {
  const inside = others.filter(({ index }) => index > periods[0] && index < periods[periods.length - 1]);
  const isSummary = ({ role, heading }: Column): boolean =>
    role !== undefined || mentionsTotal(heading) || /^((q|t|h|s|fy) ?\d|\d{4}\b)/i.test(heading);
  const odd = inside.find((column) => column.kind === 'numbers' && !isSummary(column));
  if (!odd) return;
  const got = odd.heading ? quote(odd.heading) : 'a blank';
  const message = `expected a period like ${quote(grid.text(header, periods[0]))}, got ${got}`;
  throw refusal('not-a-period', grid.place(header, odd.index), message, [
    asRole(odd.name, 'ignore', 'to drop the column'),
  ]);
}

/** A pivot table may set each group's subtotal over its members, with only an indent to tell them apart. */
function checkOneLevel({ grid }: Profile, layout: Layout, total: number, totals: Totals): void {
  const lines = demandIn(layout);
  const isCounted = (times: number): boolean =>
    lines[0].positions.every((column) => {
      const sum = lines.reduce((before, { line }) => before + grid.value(line, column), 0);
      return Math.abs(sum - times * grid.value(total, column)) < 1e-6;
    });
  if (lines.length < 3 || isCounted(1) || !(isCounted(2) || isCounted(3))) return;
  const rows = lines.map(({ line }) => line);
  const sumsNext = (at: number): boolean =>
    rows.slice(at + 1, at + 200).some((_, more) => totals.isSumOf(rows[at], rows.slice(at + 1, at + 2 + more)));
  const groups = lines.slice(0, 200).filter((_, at) => sumsNext(at));
  const message =
    'the rows add up to a multiple of this total, so some are subtotals; show the pivot table in tabular form';
  throw refusal(
    'subtotals-among-items',
    grid.place(total),
    message,
    groups.slice(0, 1).map(({ item = '' }) => asRole(item, 'ignore', 'and so for each subtotal')),
  );
}

interface Labels {
  items?: Column;
  fields?: Column;
  years?: Column;
}

/** The columns that say what a row is. */
function labelColumns(table: Profile, others: Column[], run: number[], options: TableOptions): Labels {
  const texts = others.filter(({ kind, role }) => kind !== 'blank' && !isGiven(role) && role !== 'ignore');
  const leading = texts.filter(({ index }) => index < run[0]);
  const measure = texts.find(({ role }) => role === 'measure');
  const named = [...(measure ? [measure] : []), ...leading, ...texts.filter(({ kind }) => kind === 'text')].find(
    (column) => (column.index < run[0] || column === measure || !leading.length) && namesFields(column),
  );
  const years = yearColumn(table, leading, run);
  const free = others.filter((column) => column !== named && column !== years);
  const headed = itemColumn(table, options, free);
  const fields = named ?? ((headed !== measure && headed) || measure?.isChosen ? measure : undefined);
  const labels = leading.filter((column) => column !== fields && column !== years && column.role !== 'stock');
  // The day on which a forecast was made, or a unit, names no item if another column can.
  const isAside = ({ role }: Column): number =>
    Number(role === 'period' || role === 'unit' || role === 'class' || role === 'family' || role === 'supplier');
  labels.sort((a, b) => isAside(a) - isAside(b));
  const items =
    headed ??
    labels.find((column) => (column.kind === 'text' || column === leading[0]) && !isIndex(column)) ??
    (fields || years ? undefined : labels[0]);
  return { items, fields, years };
}

/** `holds` is what a row of an item is, where nothing names it. */
export function acrossLayout(table: Profile, run: number[], holds: Holds, options: ReadOptions): Layout {
  const { grid, header, rows, columns } = table;
  const inRun = new Set(run);
  const beside = columns.filter(({ index }) => !inRun.has(index));
  const { items, fields, years } = labelColumns(table, beside, run, options);
  const opening = fields && openingColumn(table, run, fields);
  const periods = run.filter((index) => index !== opening?.index);
  const others = beside.filter((column) => column !== items && column !== fields && column !== opening);
  const demand = fields && demandLabel(table, fields, options);

  const arrangement = items && fields ? 'items and fields' : fields ? 'fields' : years ? 'years' : 'items';
  const layout = newLayout(`${arrangement} as rows, periods across`);
  const cells = periods.map((column, at) => (header < 0 ? at + 1 : grid.at(header, column)));
  const corner = beside.find(({ role, index }) => role === 'period' && index < run[0])?.heading;
  const placeAt = (at: number) => grid.place(header, periods[at]);
  const labels = { cells, sequences: [[...cells.keys()]], heading: corner, areWhole: true, placeAt };
  const timeline = (isDated(holds) ? looseTimeline : timelineOf)(labels, options);
  layout.periods = timeline.periods;
  if (!years) layout.diagnostics.push(...timeline.diagnostics);
  // Where no period is missing, a column among them is something else.
  if (header >= 0 && !timeline.isWhole) checkRun(table, others, periods);
  layout.corner = fields && !fields.role ? fields.heading : undefined;
  const addSettings = settingsAdder(table, others, fieldColumns(others), layout);
  const parts = items ? partColumns(others) : [];
  const figuresOf = (line: number): Cell[] => periods.map((column) => grid.at(line, column));
  const isHeaded = items?.role === 'item' || items?.role === 'description';
  if (items && !fields && !isHeaded && !options.layout && holds === 'demand') {
    const names = rows.map((line) => grid.text(line, items.index));
    checkNoRecord(names, (at) => figuresOf(rows[at]), grid.place(), 'rows');
  }

  /** Among items, only a field's name or a computed row's is no item. */
  function roleAmongItems(label: Cell, line: number): Role | undefined {
    const role = roleOf(label);
    if (!(isGiven(role) && !isOfHistory(role)) && role !== 'projected' && role !== 'computed' && role !== 'ignore')
      return undefined;
    if (!isWeak(label)) return role;
    const doubt = { name: label, place: grid.place(line), figures: figuresOf(line), others: rows.length - 1 };
    return isItemAfterAll({ ...doubt, isHeaded, layout: 'rows' }, options, layout.diagnostics) ? undefined : role;
  }

  /** Text with no figures beside it, which is no item that merely has no demand. */
  function isNote(lead: Cell, at: number): boolean {
    const isApart = at > 0 && rows[at] > rows[at - 1] + 1;
    const isOfUnits = at === 0 && rows.length > 1 && figuresOf(rows[at]).every((cell) => roleOf(cell) === 'demand');
    return lead === undefined || isApart || isOfUnits || NOTE.test(textOf(lead).slice(0, 200));
  }

  const isFigure = (cell: Cell): boolean => isNumeric(cell) || (isMark(holds) && cell !== undefined && isYesOrNo(cell));
  const [listed, planned] = [new Set<string | undefined>(), new Set<string | undefined>()];
  const stocks: StockRow[] = [];
  const totals = new Totals(figuresOf);
  const leading = beside.filter(({ index }) => index < run[0]);
  let above: string | undefined;
  let part: Part | undefined;
  let total: number | undefined;
  for (const [at, line] of rows.entries()) {
    const lead = grid.at(line, (items ?? fields ?? years)?.index ?? -1);
    const label = grid.at(line, (fields ?? items)?.index ?? -1);
    const heading = textOf(label);
    const { role: own, opening: text } = fields
      ? rowLabel(label)
      : { role: roleAmongItems(label, line), opening: undefined };
    const name = items && (fields || !own) ? textOf(lead) : '';
    const ownPart = partAt(table, parts, line);
    const isNewPart = name !== '' || Boolean(ownPart?.key.trim());
    if (isNewPart && (ownPart?.key.trim() || name !== above || !fields)) part = ownPart;
    above = name || above;
    if (fields && heading) listed.add(above);
    const isOpening =
      text !== undefined || own !== 'initialInventory' || isNumeric(grid.at(line, opening?.index ?? -1));
    if (fields && isStock(own) && isOpening) {
      stocks.push({ item: above, part, line, heading, text });
      continue;
    }
    const isMain = fields ? isLabel(heading, demand) : !own;
    const role = isMain ? holds : isGiven(own) && own !== 'backlog' ? own : undefined;
    const hasFigures = periods.some((column) => isFigure(grid.at(line, column)));
    const labelsIn = (some: Column[]): Cell[] =>
      some.map(({ index }) => (index < run[0] ? grid.at(line, index) : undefined));
    const subtotal = labelsIn(parts).find((cell) => mentionsTotal(cell) || /^\(?all\b/i.test(textOf(cell)));
    const anyName = subtotal ?? lead ?? labelsIn(leading).find(mentionsTotal) ?? (isNewPart ? above : undefined);
    const isOverAll =
      at === 0 && items && rows.length > 2 && mayBeTotal(anyName) && totals.isSumOf(line, rows.slice(1));
    const isTotal = (): boolean => isOverAll || totals.isTotal(anyName ?? (fields && above), line);
    const isText = !hasFigures && !(fields && role) && isNote(lead, at);
    if (!role || isText || mentionsTotal(subtotal) || (isMain && (items || !fields) && isTotal())) {
      if (isMain && items && !fields && mentionsTotal(lead)) total = line;
      if (hasFigures || role) layout.unused.push((role ? textOf(anyName) : heading) || grid.lineName(line));
      continue;
    }
    const isNumbered = isMain && !fields && !years && rows.length > 1 && !items;
    const item =
      (fields || (isMain && (isNewPart || years)) ? above : name) || (isNumbered ? grid.lineName(line) : undefined);
    if (items && isMain && !item) {
      const diagnostic = fault('nameless-item', grid.place(line, items.index), 'the item has no name');
      layout.faults.push({ item: grid.lineName(line), diagnostic });
      continue;
    }
    if (options.maxItems && role === 'demand') checkItemCount(planned.add(item).size, options.maxItems);
    const diagnostic = overflowAt(table, line);
    if (diagnostic) layout.faults.push({ item, diagnostic });
    const owner = { item, part: item === undefined ? undefined : part };
    // After a spread, V8 would keep each of these objects in a table of its own.
    layout.series.push({
      item,
      part: owner.part,
      role,
      heading,
      grid,
      line,
      positions: periods,
      slots: timeline.slots,
    });
    addSettings(owner, line);
  }
  if (total !== undefined && total === rows.at(-1)) checkOneLevel(table, layout, total, totals);
  if (fields) warnOfItemsLeftOut(table, listed, layout);
  if (fields) addOpenings(table, stocks, opening, periods[0], layout);
  if (years) foldYears(table, years, corner, layout, options);
  noteParts(table, parts, layout);
  for (const index of periods) layout.roles.set(index, 'period');
  if (items) layout.roles.set(items.index, 'item');
  if (fields) layout.roles.set(fields.index, 'measure');
  if (opening) layout.roles.set(opening.index, opening.role ?? 'period');
  return layout;
}
