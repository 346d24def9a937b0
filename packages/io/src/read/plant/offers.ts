// What resources offer, as tables state it: the figures of each resource, for all periods or for one.

import { type Cell, textOf } from '../decode/sheet.js';
import { refusal } from '../fault.js';
import type { TableOptions } from '../types.js';
import { quote } from '../words.js';
import { type Heading, HOURS_IN, headingOf, keyOf, type Span, says, type TimeUnit } from './headings.js';
import { captionsOf, periodColumns, resourceColumn, resourceIn } from './layouts.js';
import type { Report } from './notes.js';
import { incapability } from './operations.js';
import type { Periods, Slot } from './periods.js';
import type { Column, Table } from './table.js';

const MEASURES = ['capacity', 'machines', 'shifts', 'days', 'efficiency', 'overtime', 'overtimeCost'] as const;
/** Of several columns of hours, the first in this order is the one that the others were worked out from. */
const SPANS: (Span | undefined)[] = ['shift', 'day', 'week', 'month', 'year', 'period', undefined];
/** Whole numbers up to this one may count machines. */
const FEW = 10;
const HOURS_A_DAY = headingOf('hours per day');

type Measure = (typeof MEASURES)[number];

export interface Given {
  value: number;
  isPercent?: boolean;
  heading: Heading;
  unit?: TimeUnit | 'piece';
  span?: Span;
  /** Whether its column looks like the number of jobs or machines, which Odoo and ERPNext call "Capacity". */
  mayCount?: boolean;
  /** Whether its column's hours cannot be those of one shift. */
  holdsShifts?: boolean;
  place: string;
}

export type Figures = Partial<Record<Measure, Given>>;

export interface Offer {
  /** Absent in a calendar of the whole plant. */
  resource?: string;
  /** Its code or description, by which a routing may call it. */
  aliases?: string[];
  /** Absent for all periods. */
  slot?: Slot;
  /** Rows for several shifts add up. */
  shift?: string;
  figures: Figures;
}

interface Context extends Report {
  periods: Periods;
  options: TableOptions;
  /** The keys of the resources that any table names. */
  named: ReadonlySet<string>;
}

/** Over a resource, bare "Hours" are what it has. */
function measureOf(heading: Heading): Measure | undefined {
  if (heading.isPlain && (heading.role === 'quantity' || (says(heading, 'count') && heading.says.size === 1)))
    return 'machines';
  const isHours = heading.role === 'time' && heading.unit && !heading.per.has('piece') && !says(heading, 'run');
  return isHours && heading.isPlain ? 'capacity' : MEASURES.find((measure) => measure === heading.role);
}

function givenAt(table: Table, row: number, column: Column, heading: Heading): Given | undefined {
  const figure = table.figure(row, column);
  if (!figure) return undefined;
  const own = figure.unit ?? (heading.unit ? heading : table.unitOf(row, column, figure));
  const isPieces = says(heading, 'piece') || says(own ?? heading, 'piece');
  const caption = captionsOf(table).find(({ role, unit }) => unit && role !== 'setup');
  const unit = own?.unit ?? (isPieces ? 'piece' : caption?.unit);
  const span =
    heading.span ?? own?.span ?? (says(heading, 'shift') ? 'shift' : says(heading, 'day') ? 'day' : undefined);
  const isPercent = figure.isPercent || heading.text.includes('%');
  return {
    value: figure.value,
    isPercent,
    heading,
    unit,
    span: span ?? (own || isPieces ? undefined : caption?.span),
    place: table.place(row, column),
  };
}

const isCount = (values: (number | undefined)[]): boolean =>
  values.every((value = 0) => Number.isInteger(value) && value <= FEW);

/** The column of hours or units. A bare "Capacity" beside hours is something else. */
function capacityColumn(table: Table): Column | undefined {
  const all = table.columns.filter((column) => measureOf(column) === 'capacity' && column.hasNumbers);
  const rank = (column: Column): number =>
    SPANS.indexOf(says(column, 'shift') ? 'shift' : column.span) +
    (column.unit ? 0 : SPANS.length) -
    (says(column, 'net') ? 0.5 : 0);
  const [best] = all.toSorted((a, b) => rank(a) - rank(b));
  const hasClock = table.one('start') && table.one('end');
  const bare = all.find((column) => !column.unit && !says(column, 'time', 'piece') && (column !== best || hasClock));
  const counts = table.rows.map((row) => (bare ? table.source.rows[row][bare.at] : 0)).map((cell) => Number(cell ?? 0));
  const row = isCount(counts) ? counts.findIndex((count) => count > 1) : -1;
  if (bare && row >= 0) {
    const name = quote(table.text(row, resourceColumn(table)));
    throw refusal(
      table.place(row, bare),
      `${quote(bare.text)} of ${name} may count machines, or the units that one makes at once; call it "Machines" if it multiplies the hours, or remove it`,
    );
  }
  return best === bare ? undefined : best;
}

/** From the start to the end of work, less the breaks. */
function clockAt(table: Table, row: number): Given | undefined {
  const [start, end] = (['start', 'end'] as const).map((role) => table.figure(row, table.one(role))?.value);
  if (start === undefined || end === undefined) return undefined;
  const column = table.one('break');
  const pause = column && givenAt(table, row, column, column);
  if (pause && (!pause.unit || pause.unit === 'piece'))
    throw refusal(pause.place, `${quote(pause.heading.text)} has no unit; end the heading with (minutes)`);
  const hours = ((end - start + 24) % 24 || 24) - (pause ? pause.value * HOURS_IN[pause.unit as TimeUnit] : 0);
  return {
    value: Math.max(hours, 0),
    heading: HOURS_A_DAY,
    unit: 'hour',
    span: 'day',
    holdsShifts: true,
    place: table.place(row),
  };
}

/** A share. A figure above 2 is in percent. */
function efficiencies(table: Table): (Given | undefined)[] {
  const shares: (Given | undefined)[] = [];
  for (const column of table.all('efficiency')) {
    const all = table.rows.map((row) => givenAt(table, row, column, column));
    all.forEach((given, row) => {
      if (!given) return;
      const isShare = given.value <= 2 && !table.figure(row, column)?.isPercent;
      shares[row] = {
        ...given,
        isPercent: false,
        value: (shares[row]?.value ?? 1) * (isShare ? given.value : given.value / 100),
      };
    });
  }
  return shares;
}

/** A column for each figure, and a row for each resource, or for each resource and period. */
function rowFigures(table: Table, names: Column | undefined): Figures[] {
  const capacity = capacityColumn(table);
  const others = table.columns.filter(
    (column) => column !== names && !/^(capacity|efficiency)$/.test(measureOf(column) ?? 'capacity'),
  );
  const columns = [
    ...(capacity ? [capacity] : []),
    ...new Map(others.toReversed().map((column) => [measureOf(column), column])).values(),
  ];
  const shares = efficiencies(table);
  const all = table.rows.map((row) => {
    const figures: Figures = { efficiency: shares[row], capacity: capacity ? undefined : clockAt(table, row) };
    for (const column of columns) figures[measureOf(column) as Measure] = givenAt(table, row, column, column);
    return figures;
  });
  const mayCount = isCount(all.map((figures) => figures.capacity?.value)) || table.all('efficiency', 'rate').length > 0;
  const holdsShifts = all.some(
    ({ capacity: hours, shifts }) =>
      hours && shifts && hours.value * shifts.value * (HOURS_IN[hours.unit as TimeUnit] ?? 0) > 24,
  );
  for (const { capacity: given } of all)
    if (given) Object.assign(given, { mayCount, holdsShifts: given.holdsShifts ?? holdsShifts });
  return all;
}

/** What the figures of a grid are: its own label says, or else a caption. They are the capacity unless one says otherwise. */
function gridFigures(table: Table, row: number, column: Column, label: string): Figures {
  const own = headingOf(label);
  const heading = [own, ...captionsOf(table)].find(measureOf) ?? headingOf('Capacity');
  const measure = measureOf(heading) as Measure;
  const given = givenAt(table, row, column, heading);
  const isPercent = given && measure === 'efficiency' && (given.isPercent || given.value > 2);
  return { [measure]: isPercent ? { ...given, value: given.value / 100, isPercent: false } : given };
}

function slotsIn(
  cells: Cell[],
  placeAt: (index: number) => string,
  { periods, options, remarks }: Context,
  areWeeks = false,
): (Slot | undefined)[] {
  const slots = periods.slotsOf(cells, placeAt, options, areWeeks);
  if (!slots.some(Boolean)) {
    const horizon = `${quote(periods.labels[0])} to ${quote(periods.labels.at(-1) ?? '')}`;
    throw refusal(placeAt(0), `no period here, such as ${quote(textOf(cells[0]))}, is one of the demand's: ${horizon}`);
  }
  for (const [index, cell] of cells.entries())
    if (!slots[index]) remarks.add('capacity outside the horizon', textOf(cell));
  return slots;
}

export function offersOf(table: Table, context: Context): Offer[] {
  const across = periodColumns(table).filter(
    ({ text }) => !context.named.has(keyOf(text)) || table.columns[0].role !== 'period',
  );
  const names = resourceColumn(table) ?? (table.columns[0].role === 'period' ? undefined : table.columns[0]);
  const dates = table.one('period');
  const range = table.one('from') ?? table.one('to');
  if (range && !dates)
    throw refusal(
      table.place(undefined, range),
      `ranges of dates are not read; give a row for each period, under "Period"`,
    );
  let name = '';
  const nameAt = (row: number): string | undefined => {
    name = table.text(row, names) || name;
    return names && name;
  };
  const rows = table.rows.filter((row) => !/^total$/.test(headingOf(table.cell(row, names ?? dates)).role ?? ''));
  if (names && across.length > 0 && !dates) {
    const slots = slotsIn(
      across.map(({ text }) => text),
      (index) => table.place(-1, across[index]),
      context,
    );
    const labels =
      table.one('measure') ??
      table.columns.find(
        (column) =>
          column !== names &&
          !column.hasNumbers &&
          table.rows.some((row) => measureOf(headingOf(table.source.rows[row][column.at]))),
      );
    const common = rowFigures(table.without(across), names);
    return rows.flatMap((row) => {
      const [resource, label] = [nameAt(row), table.text(row, labels)];
      if (label !== '' && !measureOf(headingOf(label))) {
        context.remarks.add('ignored', `rows ${quote(label)}`);
        return [];
      }
      for (const column of across) table.used.add(column);
      const dated = across.flatMap((column, index) =>
        slots[index] ? { resource, slot: slots[index], figures: gridFigures(table, row, column, label) } : [],
      );
      return [{ resource, figures: common[row] }, ...dated];
    });
  }
  // A row with no period holds for all of them.
  const dated = rows.filter((row) => table.cell(row, dates) !== undefined);
  const found =
    dated.length > 0
      ? slotsIn(
          dated.map((row) => table.cell(row, dates)),
          (index) => table.place(dated[index], dates),
          context,
          dates?.says.has('week'),
        )
      : [];
  const slots = new Map(dated.map((row, index) => [row, found[index]]));
  const grid = names
    ? []
    : table.columns.flatMap((column) => {
        const named = column === dates ? undefined : resourceIn(column.text, context.named);
        if (named) return { column, resource: named.rest === '' ? column.text : named.key, label: named.rest };
        return column.hasNumbers && (column.role === undefined || column.role === 'resource')
          ? { column, resource: column.text, label: '' }
          : [];
      });
  const figures = rowFigures(table.without(grid.map(({ column }) => column)), names);
  const isInactive = incapability(table);
  const aliases = table.all('resource', 'name').filter((column) => column !== names);
  return rows.flatMap((row) => {
    const [resource, slot] = [nameAt(row), slots.get(row)];
    if (slots.has(row) && !slot) return [];
    if (isInactive(row)) {
      context.warnings.add('marked as not active, so with no capacity', resource);
      figures[row].efficiency = { value: 0, heading: headingOf('Active'), place: table.place(row) };
    }
    const shift = table.text(row, table.one('shift'));
    const own = {
      resource,
      aliases: aliases.map((column) => table.text(row, column)),
      slot,
      shift,
      figures: figures[row],
    };
    return [
      own,
      ...grid.map(({ column, resource, label }) => ({
        resource,
        slot,
        shift,
        figures: gridFigures(table, row, column, label),
      })),
    ];
  });
}
