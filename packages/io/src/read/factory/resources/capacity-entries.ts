// What resources have, as tables state it: the figures of each resource, for all periods or for one.

import type { Place } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { type Cell, textOf } from '../../decode/sheet.js';
import { HOURS_IN, type Span, type TimeUnit, weekdayOf } from '../../lexicon/phrase.js';
import type { TableOptions } from '../../types.js';
import { quote } from '../../words.js';
import { type Heading, headingOf, says } from '../headings.js';
import { type Notes, refuse } from '../notes.js';
import type { Periods, Slot } from '../periods.js';
import { type Column, isMark, type Records, yesOrNo } from '../records.js';
import { captionsOf, periodColumns, resourceColumn, resourceIn, weekdayColumns } from './layouts.js';
import { incapability } from './operations.js';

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
  /** The weight of each weekday from Monday on, where the table has a column for each. */
  week?: number[];
  /** Whether it stands in a grid that does not say what its figures are. */
  isBare?: boolean;
  place: Place;
}

export type Figures = Partial<Record<Measure, Given>>;

export interface CapacityEntry {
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

interface CapacityScope {
  notes: Notes;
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

function givenAt(table: Records, row: number, column: Column, heading: Heading): Given | undefined {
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
function capacityColumn(table: Records): Column | undefined {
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
    throw refuse(
      'capacity-may-count',
      table.place(row, bare),
      `${quote(bare.text)} of ${name} may count machines, or the units that one makes at once; call it "Machines" if it multiplies the hours, or remove it`,
    );
  }
  return best === bare ? undefined : best;
}

/** From the start to the end of work, less the breaks. */
function clockAt(table: Records, row: number): Given | undefined {
  const [start, end] = (['start', 'end'] as const).map((role) => table.figure(row, table.one(role))?.value);
  if (start === undefined || end === undefined) return undefined;
  const column = table.one('break');
  const pause = column && givenAt(table, row, column, column);
  if (pause && (!pause.unit || pause.unit === 'piece'))
    throw refuse(
      'time-without-unit',
      pause.place,
      `${quote(pause.heading.text)} has no unit; end the heading with (minutes)`,
    );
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
function efficiencies(table: Records): (Given | undefined)[] {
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

/** Columns for the weekdays hold each day's hours. Beside a column of hours, they hold its shifts or a mark. */
function weekFigures(table: Records, row: number, columns: Column[], hours: Given | undefined): Figures {
  const week = [0, 0, 0, 0, 0, 0, 0];
  const place = table.place(row, columns[0]);
  for (const column of columns) {
    const text = table.text(row, column);
    const amount = isMark(text) ? Number(yesOrNo(text)) : (table.figure(row, column)?.value ?? 0);
    week[weekdayOf(column.text) as number] += amount;
  }
  const heading = { ...headingOf('days per week'), text: `${columns[0].text} to ${columns.at(-1)?.text}` };
  const days: Given = { value: week.filter(Boolean).length, heading, span: 'week', week, place };
  const one = { value: 1, heading: { ...HOURS_A_DAY, text: '' }, span: 'day', holdsShifts: true, place } as const;
  if (hours?.span === 'shift') return { days, shifts: one };
  if (hours && hours.span !== 'week' && week.every((amount) => amount <= 1)) return { days };
  const unit = [...columns, ...captionsOf(table)].find((caption) => caption.unit)?.unit;
  if (!unit && (week.some((amount) => amount > 24) || (week.some(Boolean) && week.every((amount) => amount <= 3))))
    throw refuse(
      'time-without-unit',
      place,
      `${heading.text} may not be hours; end their headings with (hours) or (minutes), or add a column "Hours per shift" if they count shifts`,
    );
  return { days, capacity: { ...one, unit: unit ?? 'hour' } };
}

/** A column for each figure, and a row for each resource, or for each resource and period. */
function rowFigures(whole: Records, names: Column | undefined): Figures[] {
  const weekdays = weekdayColumns(whole);
  const table = whole.without(weekdays);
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
    return weekdays.length > 0 ? { ...figures, ...weekFigures(table, row, weekdays, figures.capacity) } : figures;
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
function gridFigures(table: Records, row: number, column: Column, label: string): Figures {
  const own = headingOf(label);
  const heading = [own, ...captionsOf(table)].find(measureOf);
  const measure = heading ? (measureOf(heading) as Measure) : 'capacity';
  const given = givenAt(table, row, column, heading ?? { ...headingOf('Capacity'), text: column.text });
  if (given && !heading) given.isBare = true;
  const isPercent = given && measure === 'efficiency' && (given.isPercent || given.value > 2);
  return { [measure]: isPercent ? { ...given, value: given.value / 100, isPercent: false } : given };
}

function slotsIn(
  cells: Cell[],
  placeAt: (index: number) => Place,
  { periods, options, notes }: CapacityScope,
  areWeeks = false,
): (Slot | undefined)[] {
  const slots = periods.slotsOf(cells, placeAt, options, areWeeks);
  if (!slots.some(Boolean)) {
    const horizon = `${quote(periods.labels[0])} to ${quote(periods.labels.at(-1) ?? '')}`;
    throw refuse(
      'period-mismatch',
      placeAt(0),
      `no period here, such as ${quote(textOf(cells[0]))}, is one of the demand's: ${horizon}`,
    );
  }
  for (const [index, cell] of cells.entries())
    if (!slots[index]) notes.note('capacity-outside-horizon', 'capacity outside the horizon', textOf(cell));
  return slots;
}

export function capacityEntries(table: Records, context: CapacityScope): CapacityEntry[] {
  const across = periodColumns(table.without(weekdayColumns(table))).filter(
    ({ text }) => !context.named.has(itemKey(text)) || table.columns[0].role !== 'period',
  );
  const names = resourceColumn(table) ?? (table.columns[0].role === 'period' ? undefined : table.columns[0]);
  const dates = table.one('period');
  const range = table.one('from') ?? table.one('to');
  if (range && !dates)
    throw refuse(
      'capacity-date-range',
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
        context.notes.note('unused-figures', 'ignored', `rows ${quote(label)}`);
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
      context.notes.warn('resource-inactive', 'marked as not active, so with no capacity', resource);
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
