// Periods side by side. A row is an item, a field of the one item, or a field of the item named beside it.
import { refusal } from '../../fault.js';
import type { Field } from '../../overrides.js';
import type { TableOptions } from '../../types.js';
import { quote } from '../../words.js';
import { textOf } from '../cells/sheet.js';
import { demandScore, isField, mentionsTotal, roleOf } from '../headings.js';
import { isNumeric } from '../numbers.js';
import { timelineOf } from '../periods/timeline.js';
import type { Block } from './blocks.js';
import { ask, type Column, isIndex, itemColumn, named } from './columns.js';
import { soleDemand } from './demand-choice.js';
import { unitOfHeading } from './header.js';
import { type Layout, newLayout } from './layout.js';
import { overflow } from './overflow.js';
import { Totals } from './totals.js';

const NOTE = /^([^\p{L}\d]+$|#|\*|(notes?|source|quelle|hinweis|nota|fuente|remarque)\b)|[.:!]$|^(\p{L}+\s+){2}\p{L}/iu;

/** A column that names what each row holds: Demand, Capacity. */
function namesFields({ grid, rows }: Block, column: Column): boolean {
  const roles = rows.slice(0, 60).map((row) => roleOf(grid.at(row, column.index)));
  const isMostlyDemand =
    rows.slice(0, 6).filter((row) => demandScore(grid.at(row, column.index)) > 1).length * 3 >=
    Math.min(rows.length, 6);
  return roles.includes('demand') || (column.role !== 'item' && isMostlyDemand);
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
    `expected a period like ${quote(grid.text(header, periods[0]))}, got ${got}`,
  );
}

function demandName(block: Block, fields: Column, options: TableOptions): string | undefined {
  const { grid, rows } = block;
  const names = new Set(rows.map((row) => grid.text(row, fields.index)));
  const lines = [...names].filter((name) => name && !isField(roleOf(name))).map((name) => ({ name }));
  if (options.demandColumn === undefined) return soleDemand(lines, grid.sheetPlace, 'row')?.name;
  const chosen = named(lines, options.demandColumn);
  if (chosen) return chosen.name;
  throw ask(
    grid.sheetPlace,
    `no row is called ${quote(options.demandColumn)}; there are`,
    'demandColumn',
    lines.map(({ name }) => name),
  );
}

/** `holds` is what a row of an item is, where nothing names it. */
export function acrossLayout(
  block: Block,
  columns: Column[],
  periods: number[],
  holds: Field | 'demand',
  options: TableOptions,
): Layout {
  const { grid, header, rows } = block;
  const isPeriod = new Set(periods);
  const others = columns.filter(({ index }) => !isPeriod.has(index));
  const leading = others.filter(
    (column) => column.index < periods[0] && column.kind !== 'blank' && !isField(column.role),
  );
  const fields = leading.find((column) => namesFields(block, column));
  const labels = leading.filter((column) => column !== fields);
  const items =
    itemColumn(
      block,
      others.filter((column) => column !== fields),
      options,
    ) ??
    labels.find((column) => (column.kind === 'text' || column === leading[0]) && !isIndex(block, column)) ??
    (fields ? undefined : labels[0]);
  if (header >= 0) checkRun(block, others, periods);
  const demand = fields && demandName(block, fields, options);

  const layout = newLayout(
    `${items && fields ? 'items and fields' : fields ? 'fields' : 'items'} as rows, periods across`,
  );
  const cells = periods.map((column, at) => (header < 0 ? at + 1 : grid.at(header, column)));
  const unit = unitOfHeading(leading.find(({ role }) => role === 'period')?.heading);
  const timeline = timelineOf(
    { cells, sequences: [[...cells.keys()]], unit, placeAt: (at) => grid.place(header, periods[at]) },
    options,
  );
  layout.timeline = timeline;
  const settings = others.filter(({ role }) => isField(role));
  const ignored = new Set(
    others.filter((column) => column !== items && column !== fields && !isField(column.role)).map(({ name }) => name),
  );
  const totals = new Totals();
  let above: string | undefined;
  rows.forEach((line, at) => {
    const figures = () => periods.map((column) => grid.at(line, column));
    const lead = grid.at(line, (items ?? fields)?.index ?? -1);
    const heading = grid.text(line, (fields ?? items)?.index ?? -1);
    const own = roleOf(heading);
    const role = isField(own) ? own : !fields || heading === demand ? holds : undefined;
    const name = items && (fields || !isField(own)) ? textOf(lead) : '';
    above = name || above;
    const hasFigures = periods.some((column) => isNumeric(grid.at(line, column)));
    const isApart = at > 0 && line > rows[at - 1] + 1;
    const isOfUnits =
      at === 0 &&
      figures().every((cell) => cell !== undefined && cell === grid.at(line, periods[0])) &&
      rows.length > 1 &&
      roleOf(grid.at(line, periods[0])) === 'demand';
    const isNote =
      !hasFigures &&
      (lead === undefined || isApart || isOfUnits || NOTE.test(textOf(lead).slice(0, 200))) &&
      !(fields && role);
    const anyName = lead ?? leading.map(({ index }) => grid.at(line, index)).find(mentionsTotal);
    if (!role || isNote || (role === holds && (items || !fields) && totals.isTotal(anyName, figures))) {
      ignored.add((role ? textOf(anyName) : heading) || grid.lineName(line));
      return;
    }
    const item =
      (fields ? above : name) ||
      (role === holds && !fields && rows.length > 1 && !items ? grid.lineName(line) : undefined);
    if (items && role === holds && !item) {
      layout.faults.push({
        item: grid.lineName(line),
        place: grid.place(line, items.index),
        message: 'the item has no name',
      });
      return;
    }
    layout.faults.push(...overflow(block, line, item));
    layout.series.push({ item, role, heading, grid, line, positions: periods, slots: timeline.slots });
    for (const { role: field, heading: title, index } of settings) {
      if (grid.at(line, index) === undefined) continue;
      layout.settings.push({ item, role: field as Field, heading: title, grid, line, position: index });
    }
  });
  layout.ignored = [...ignored];
  return layout;
}
