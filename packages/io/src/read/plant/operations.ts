// What items take of resources, as tables state it: one operation for each row of a routing, or cell of a matrix.

import { textOf } from '../decode/sheet.js';
import { refusal } from '../fault.js';
import { quote } from '../words.js';
import { folded, type Heading, HOURS_IN, headingOf, keyOf, says, type TimeUnit } from './headings.js';
import { captionsOf, resourceColumn, resourceIn, timeColumns } from './layouts.js';
import type { Report } from './notes.js';
import { type Column, isNothing, type Table } from './table.js';
import { NO, YES } from './vocabulary.js';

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
  /** Its rank or version, where the table lists alternatives. */
  alternative?: string;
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
  table: Table;
  place: string;
}

export interface Context extends Report {
  /** The keys of the plant's items. */
  items: ReadonlySet<string>;
  /** The names of the resources that have a capacity, by key. */
  resources: ReadonlyMap<string, string>;
}

const [AFFIRMS, DENIES] = [YES, NO].map((words) => new Set(words.split(' ')));
const about = (item: string | undefined): string => (item === undefined ? '' : ` of ${quote(item)}`);

function yesOrNo(text: string): boolean | undefined {
  const word = folded(text);
  if (AFFIRMS.has(word) || DENIES.has(word)) return AFFIRMS.has(word);
  const heading = headingOf(text);
  if (says(heading, 'incapable') || /^(not|non|nicht|no|pas)\b/.test(word)) return false;
  return says(heading, 'capable') || undefined;
}

/** Tells whether a row is marked as not capable. A blank means the opposite of the marks, where those are all alike. */
export function incapability(table: Table): (row: number) => boolean {
  const tests = table.all('capable').map((column) => {
    const marks = table.rows.map((row) =>
      table.cell(row, column) === undefined ? undefined : yesOrNo(table.text(row, column)),
    );
    const isStatus = /status/i.test(column.text);
    const [hasYes, hasNo] = [marks.includes(true), marks.includes(false)];
    return (row: number): boolean => {
      const text = table.text(row, column);
      if (isStatus) return marks[row] === false;
      if (marks[row] === undefined && (text !== '' || (hasYes && hasNo)))
        throw refusal(table.place(row, column), `expected yes or no under ${quote(column.text)}, got ${quote(text)}`);
      if (!hasYes && !hasNo) return false;
      return (marks[row] ?? hasNo) === says(column, 'incapable');
    };
  });
  return (row) => tests.some((test) => test(row));
}

/** A time for one unit or one setup. `meaning` is what the heading and the captions say of the figure. */
function timeAt(
  table: Table,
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
  const refuse = (cause: string): Error =>
    refusal(table.place(row, column), `${quote(heading)}${about(item)} ${cause}`);
  if (figure.isPercent) throw refuse('is a percentage, not a time');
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
    throw refuse('may be units an hour or money; call it "Units per hour", or give "Minutes per unit"');
  const span = headings.find((other) => other.span)?.span;
  if (!span || !(span in HOURS_IN)) throw refuse('must be for an hour, a minute or a second, as in "Units per hour"');
  return figure.value === 0
    ? undefined
    : { amount: HOURS_IN[span as TimeUnit] / figure.value, unit: span as TimeUnit, heading };
}

export function sum(a: Time | undefined, b: Time | undefined, place: string): Time | undefined {
  if (!a || !b) return a ?? b;
  const bare = [a, b].find(({ unit }) => !unit);
  if (bare && (a.unit || b.unit)) throw unitless(bare, place);
  return { ...a, amount: a.amount + b.amount };
}

export function unitless({ heading }: Time, place: string, item?: string): Error {
  return refusal(
    place,
    `${quote(heading)}${about(item)} has no unit; end its heading or title with (hours), (minutes) or (seconds)`,
  );
}

/** The number of units that a row's time is for. */
function baseQuantity(table: Table, row: number, column: Column, item: string | undefined): number {
  const unit = table.unitOf(row, column, { value: 0 });
  const per = new Set([...column.per, ...(unit?.per ?? [])]);
  if (column.quantity || per.has('piece') || per.has('item') || says(column, 'piece') || (unit && !unit.unit)) return 1;
  const isPerBatch = per.has('batch') || says(column, 'batch');
  const pack =
    column.pack && table.columns.find((other) => other.pack === column.pack && says(other, 'piece', 'quantity'));
  const base = pack || (table.one('base') ?? table.one('batch') ?? table.one('quantity'));
  const quantity = table.figure(row, base)?.value;
  const refuse = (cause: string): Error =>
    refusal(table.place(row, column), `${quote(column.text)}${about(item)} ${cause}`);
  if ((isPerBatch || column.pack) && !quantity)
    throw refuse(`is for a ${column.pack ?? 'batch'} of unknown size; give it in a column "Base quantity"`);
  if (base && quantity === 0) throw refuse(`is for a ${quote(base.text)} of 0`);
  // Among an item's other data, a batch size may be its lot size.
  const isDoubtful = base?.role === 'quantity' || (base?.role === 'batch' && table.source.isPart);
  if (base && isDoubtful && !isPerBatch && !pack && (quantity ?? 1) !== 1)
    throw refuse(`may be for one unit or for its ${quote(base.text)}; add "per unit" or "per batch" to the heading`);
  return quantity ?? 1;
}

/** The columns of one resource's times. A machine's time comes before its operator's, and a time before a speed. */
function timesAmong(table: Table, columns: Column[], isList = false): { runs: Column[]; setups: Column[] } {
  const of = (role: Column['role']): Column[] =>
    columns.filter((column) => column.role === role && (column.isPlain ? column.isFilled : column.hasNumbers));
  const all = of('time').filter((column) => !isList || column.per.has('piece') || says(column, 'run'));
  const partial = all.filter((column) => !says(column, 'total'));
  const plain = partial.filter(({ isPlain }) => isPlain);
  const times = [plain, partial, all, isList ? [] : of('labour')].find(({ length }) => length > 0) ?? [];
  if (times.length > 1)
    throw refusal(
      table.place(),
      `both ${quote(times[0].text)} and ${quote(times[1].text)} could be the time for a unit; keep one`,
    );
  const speeds = of('speed').length > 0 || times.length > 0 || isList ? of('speed') : of('rate');
  const setups = of('setup').filter((column, _, others) => !(says(column, 'labour', 'total') && others.length > 1));
  return { runs: [...times, ...speeds.slice(0, 1)], setups };
}

function timesAt(
  table: Table,
  row: number,
  { runs, setups }: ReturnType<typeof timesAmong>,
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
      amount: isTime && time.amount > 0 ? time.amount / baseQuantity(table, row, column, item) : time.amount,
    };
    if (perUnit.amount > 0) break;
  }
  return { perUnit, setup };
}

/** Of several columns that could hold some names, the one that holds most of them. */
function bestColumn(table: Table, columns: Column[], names: { has(key: string): boolean }): Column | undefined {
  const scores = columns.map(
    ({ at }) => table.source.rows.filter((cells) => names.has(keyOf(textOf(cells[at])))).length,
  );
  return columns[scores.indexOf(Math.max(...scores))];
}

/** A row for each operation, or numbered groups of columns: "Machine 1", "Minutes 1", "Machine 2"… */
export function routingOperations(table: Table, context: Context): Operation[] {
  const items = bestColumn(table, table.all('item'), context.items);
  const named = table.all('resource');
  const numbers = [...new Set(named.map(({ group }) => group))];
  const timed = new Set([...timeColumns(table), ...table.all('setup', 'rate')]);
  const candidates = table.columns.filter((column) => timed.has(column));
  // Spare machines have no number, and some sheets repeat one group's headings without any.
  const isRepeated =
    numbers.length === 1 &&
    named.some((column, index) => index > 0 && candidates.some(({ at }) => at > named[index - 1].at && at < column.at));
  const leads = isRepeated
    ? named
    : numbers.map((group) =>
        bestColumn(
          table,
          named.filter((column) => column.group === group && !says(column, 'alternative')),
          context.resources,
        ),
      );
  const groups = (leads.length > 0 ? leads : [undefined]).map((resource, index) => {
    const isOwn = ({ group, at }: Column): boolean => {
      if (leads.length < 2) return true;
      if (!isRepeated && candidates.some((other) => other.group !== undefined)) return group === resource?.group;
      return at > (resource?.at ?? 0) && at < (leads[index + 1]?.at ?? Infinity);
    };
    const steps = table.all('step').filter(isOwn);
    return {
      resource,
      step: steps.find(({ hasNumbers }) => hasNumbers) ?? steps[0],
      steps,
      ...timesAmong(table, candidates.filter(isOwn)),
    };
  });
  for (const spare of named.filter((column) => !leads.includes(column) && says(column, 'alternative')))
    context.warnings.add(
      'the model has no alternative resources yet, so these columns were not used',
      quote(spare.text),
    );
  const isIncapable = incapability(table);
  const editions = table.all('edition');
  const [alternatives, words] = [table.one('alternative'), table.all('name')];
  let item = '';
  return table.rows.flatMap((row) => {
    // Exports of a document's lines name it on the first line only.
    item = table.text(row, items) || item;
    if (!context.items.has(keyOf(item))) {
      context.remarks.add('routed but not planned', item || table.place(row));
      return [];
    }
    if (isIncapable(row)) {
      context.remarks.add('marked as not capable', `${item} on ${table.text(row, groups[0].resource)}`);
      return [];
    }
    return groups.flatMap((group): Operation | [] => {
      const resource = group.resource && table.text(row, group.resource);
      const place = table.place(row, groups.length > 1 ? group.resource : undefined);
      if (resource !== undefined && isNothing(resource || undefined) && !context.resources.has(resource)) {
        if (group.runs.some((column) => !isNothing(table.cell(row, column))))
          context.remarks.add('times on no resource are no load', item);
        return [];
      }
      const isStep = group.resource && says(group.resource, 'step');
      return {
        item,
        resource,
        step: isStep ? `group ${group.resource?.at}` : table.text(row, group.step) || undefined,
        alternative: table.text(row, alternatives) || undefined,
        edition: editions.map((column) => table.text(row, column)).join(', '),
        isIdle: [...group.steps, ...words].some((column) => headingOf(table.cell(row, column)).role === 'idle'),
        isTimed: group.runs.length + group.setups.length > 0,
        lacksRun: group.runs.length > 0 && group.runs.every((column) => !table.figure(row, column)),
        ...timesAt(table, row, group, item),
        table,
        place,
      };
    });
  });
}

/** The times that a list of resources gives for whichever item uses them. */
export function commonOperations(table: Table): Operation[] {
  const names = resourceColumn(table);
  const times = timesAmong(table, table.columns, true);
  if (!names || times.runs.length + times.setups.length === 0) return [];
  return table.rows.map((row) => ({
    resource: table.text(row, names),
    ...timesAt(table, row, times),
    table,
    place: table.place(row),
  }));
}

/** The table with its items down the first column. */
export function itemsDown(table: Table, { items }: Context): Table {
  if (table.one('item') && !table.one('resource')?.isPlain) {
    if (says(table.columns[0], 'item') && !says(table.columns[0], 'resource', 'machines')) return table;
  }
  const { headings, rows } = table.source;
  const share = (cells: unknown[]): number =>
    cells.filter((cell) => items.has(keyOf(String(cell)))).length / cells.length;
  const isAcross = table.columns[0].role === 'resource' || share(headings.slice(1)) > share(rows.map(([name]) => name));
  return isAcross ? table.mirrored : table;
}

/** A column for each resource. Its heading, the corner or a title says what the figures are. */
export function matrixOperations(table: Table, context: Context): Operation[] {
  const items = bestColumn(table, [table.columns[0], ...table.all('item')], context.items);
  const captions = captionsOf(table).filter(({ role }) => /^(time|setup|speed|rate)$/.test(role ?? ''));
  const columns = table.columns.flatMap((column) => {
    if (column === items || column.role === 'unit') return [];
    const named = resourceIn(column.text, context.resources.keys());
    const own = headingOf(named?.rest ?? column.text);
    const isAside = own.role !== undefined && !/^(time|setup|speed|rate|resource|capacity|period)$/.test(own.role);
    if (isAside || (!named && (!column.hasNumbers || own.role === 'setup' || (own.role === 'time' && own.isPlain))))
      return [];
    const isTelling = /^(setup|speed|rate)$/.test(own.role ?? '') || own.says.size > 1;
    const meaning = isTelling
      ? [own, ...captions]
      : [...captions.map((caption) => (own.unit ? { ...caption, unit: own.unit } : caption)), own];
    return {
      column: { ...column, unit: own.unit },
      source: column,
      resource: named ? context.resources.get(named.key) : column.text,
      meaning,
    };
  });
  return table.rows.flatMap((row) => {
    const item = table.text(row, items);
    if (!context.items.has(keyOf(item))) {
      if (headingOf(item).role !== 'total') context.remarks.add('routed but not planned', item || table.place(row));
      return [];
    }
    return columns.flatMap(({ column, source, resource, meaning }): Operation | [] => {
      table.used.add(source);
      const time = timeAt(table, row, column, item, meaning);
      if (!time?.amount) return [];
      const place = table.place(row, column);
      if (meaning[0].role === 'setup') return { item, resource, setup: time, table, place };
      const isTime = meaning[0].role !== 'speed' && meaning[0].role !== 'rate';
      const base = isTime ? baseQuantity(table, row, { ...column, ...meaning[0] }, item) : 1;
      return { item, resource, perUnit: { ...time, amount: time.amount / base }, table, place };
    });
  });
}
