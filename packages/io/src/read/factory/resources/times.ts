// The times in a routing's cells, in hours for one unit or one setup.
import type { Place } from '@lotwise/core';
import { textOf } from '../../decode/sheet.js';
import { HOURS_IN, type TimeUnit } from '../../lexicon/phrase.js';
import { quote } from '../../words.js';
import { type Heading, says } from '../headings.js';
import { type Notes, refuse } from '../notes.js';
import { type Column, type Records, yesOrNo } from '../records.js';

export interface Time {
  /** In hours, if it has a unit. */
  amount: number;
  unit?: TimeUnit;
  heading: string;
}

export interface Operation {
  /** Absent where a list of resources gives the times of all items. */
  item?: string;
  /** Absent where a table of items has times and no resource. */
  resource?: string;
  step?: string;
  /** The name of its routing, where an item has several. */
  alternative?: string;
  /** Whether the table says that any one resource at its step will do. */
  isChoice?: boolean;
  /** Whether its routing is named as a version, which may be out of date. */
  isVersion?: boolean;
  /** Among the choices at a step, the lowest is preferred. */
  rank?: number;
  /** Who does the work, where that is a subcontractor. */
  supplier?: string;
  costs?: { setup?: number; price?: number };
  /** Which of a row's groups of columns it is from. */
  group?: number;
  /** Its plant or its dates, where the table has such. */
  edition?: string;
  /** Whether it is cooling, drying or waiting. */
  isIdle?: boolean;
  /** Whether its row has a column of times, filled or not. */
  isTimed?: boolean;
  /** Whether its row leaves blank the time for a unit. */
  lacksRun?: boolean;
  perUnit?: Time;
  setup?: Time;
  table: Records;
  place: Place;
}

export interface RoutingScope {
  notes: Notes;
  /** The keys of the plant's items. */
  items: ReadonlySet<string>;
  /** The names of the resources that have a capacity, by key. */
  resources: ReadonlyMap<string, string>;
}

const about = (item: string | undefined): string => (item === undefined ? '' : ` of ${quote(item)}`);

/** A time for one unit or one setup. `meaning` is what the heading and the captions say of the figure. */
export function timeAt(
  table: Records,
  row: number,
  column: Column,
  item: string | undefined,
  meaning: Heading[] = [column],
): Time | undefined {
  const figure = table.figure(row, column);
  if (!figure) return undefined;
  const own = table.unitOf(row, column, figure);
  const headings = [...(own ? [own] : []), ...meaning, ...table.titles.filter(({ role }) => role !== 'capacity')];
  const [{ role }] = meaning;
  const heading = meaning.find(({ text }) => /\p{L}/u.test(text))?.text.trim() ?? column.text;
  const unclear = (cause: string): Error =>
    refuse('time-unclear', table.place(row, column), `${quote(heading)}${about(item)} ${cause}`);
  if (figure.isPercent) throw unclear('is a percentage, not a time');
  const isSpeed = own ? own.unit === undefined : role === 'speed' || role === 'rate';
  if (!isSpeed) {
    const unit = headings.find((other) => other.unit)?.unit;
    const quantity = role === 'setup' ? 1 : (headings.find((other) => other.quantity)?.quantity ?? 1);
    return {
      amount: (figure.value * (unit ? HOURS_IN[unit] : 1)) / quantity,
      unit: figure.unit && /:/.test(table.text(row, column)) ? 'hour' : unit,
      heading,
    };
  }
  if (role === 'rate' && !own && !meaning.some((other) => says(other, 'piece')))
    throw unclear('may be units an hour or money; call it "Units per hour", or give "Minutes per unit"');
  const span = headings.find((other) => other.span)?.span;
  if (!span || !(span in HOURS_IN)) throw unclear('must be for an hour, a minute or a second, as in "Units per hour"');
  return figure.value === 0
    ? undefined
    : { amount: HOURS_IN[span as TimeUnit] / figure.value, unit: span as TimeUnit, heading };
}

export function sum(a: Time | undefined, b: Time | undefined, place: Place): Time | undefined {
  if (!a || !b) return a ?? b;
  const bare = [a, b].find(({ unit }) => !unit);
  if (bare && (a.unit || b.unit)) throw unitless(bare, place);
  return { ...a, amount: a.amount + b.amount };
}

export function unitless({ heading }: Time, place: Place, item?: string): Error {
  return refuse(
    'time-without-unit',
    place,
    `${quote(heading)}${about(item)} has no unit; end its heading or title with (hours), (minutes) or (seconds)`,
  );
}

/** The number of units that a row's time is for. */
export function baseQuantity(
  table: Records,
  row: number,
  column: Column,
  item: string | undefined,
  own?: Column,
): number {
  const unit = table.unitOf(row, column, { value: 0 });
  const per = new Set([...column.per, ...(unit?.per ?? [])]);
  if (column.quantity || per.has('piece') || per.has('item') || says(column, 'piece') || (unit && !unit.unit)) return 1;
  const isPerBatch = per.has('batch') || says(column, 'batch');
  const pack =
    column.pack && table.columns.find((other) => other.pack === column.pack && says(other, 'piece', 'quantity'));
  const base = pack || (own ?? table.one('base') ?? table.one('batch') ?? table.one('quantity'));
  const quantity = table.figure(row, base)?.value;
  const unclear = (cause: string): Error =>
    refuse('time-unclear', table.place(row, column), `${quote(column.text)}${about(item)} ${cause}`);
  if ((isPerBatch || column.pack) && !quantity)
    throw unclear(`is for a ${column.pack ?? 'batch'} of unknown size; give it in a column "Base quantity"`);
  if (base && quantity === 0) throw unclear(`is for a ${quote(base.text)} of 0`);
  // Among an item's other data, a batch size may be its lot size.
  const isDoubtful = base?.role === 'quantity' || (base?.role === 'batch' && table.source.isPart && !own);
  if (base && isDoubtful && !isPerBatch && !pack && (quantity ?? 1) !== 1)
    throw unclear(`may be for one unit or for its ${quote(base.text)}; add "per unit" or "per batch" to the heading`);
  return quantity ?? 1;
}

/** The columns of one resource's times. A machine's time comes before its operator's, and a time before a speed. */
export function timesAmong(table: Records, columns: Column[], isList = false): { runs: Column[]; setups: Column[] } {
  const of = (role: Column['role']): Column[] =>
    columns.filter((column) => column.role === role && (column.isPlain ? column.isFilled : column.hasNumbers));
  const all = of('time').filter((column) => !isList || column.per.has('piece') || says(column, 'run'));
  const partial = all.filter((column) => !says(column, 'total'));
  const plain = partial.filter(({ isPlain }) => isPlain);
  const times = [plain, partial, all, isList ? [] : of('labour')].find(({ length }) => length > 0) ?? [];
  if (times.length > 1)
    throw refuse(
      'time-unclear',
      table.place(),
      `both ${quote(times[0].text)} and ${quote(times[1].text)} could be the time for a unit; keep one`,
    );
  const speeds = of('speed').length > 0 || times.length > 0 || isList ? of('speed') : of('rate');
  const setups = of('setup').filter((column, _, others) => !(says(column, 'labour', 'total') && others.length > 1));
  return { runs: [...times, ...speeds.slice(0, 1)], setups };
}

export function timesAt(
  table: Records,
  row: number,
  { runs, setups, base }: ReturnType<typeof timesAmong> & { base?: Column },
  item?: string,
): Pick<Operation, 'perUnit' | 'setup'> {
  let perUnit: Time | undefined;
  let setup = setups.reduce<Time | undefined>(
    (total, column) => sum(total, timeAt(table, row, column, item), table.place(row)),
    undefined,
  );
  const fixed = table.one('fixed');
  const isFlag = fixed && table.source.rows.slice(0, 30).every((cells) => /^(|0|1|\D+)$/.test(textOf(cells[fixed.at])));
  if (fixed && !isFlag) setup = sum(setup, timeAt(table, row, fixed, item), table.place(row));
  for (const column of runs) {
    const time = timeAt(table, row, column, item);
    if (!time) continue;
    // ERPNext marks an operation that takes as long for any quantity.
    if (isFlag && yesOrNo(table.text(row, fixed))) return { setup: sum(setup, time, table.place(row)) };
    const isTime = column.role === 'time' || column.role === 'labour';
    perUnit = {
      ...time,
      amount: isTime && time.amount > 0 ? time.amount / baseQuantity(table, row, column, item, base) : time.amount,
    };
    if (perUnit.amount > 0) break;
  }
  return { perUnit, setup };
}
