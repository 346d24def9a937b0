// The role that a heading gives a column in one of the factory's tables.
import type { Cell } from '../decode/sheet.js';
import { roleOf } from '../lexicon/headings.js';
import type { Notion } from '../lexicon/notions.js';
import { HOURS_IN, type Phrase, phraseOf, UNITS } from '../lexicon/phrase.js';
import { FACTORY_COLUMNS } from '../lexicon/roles.js';

type Rule = (has: (...notions: Notion[]) => boolean, phrase: Phrase) => unknown;

const isTime: Rule = (has, { unit }) => has('time') || unit;
const isLong = ({ span }: Phrase): boolean => span !== undefined && !(span in HOURS_IN);
const saysOnly = ({ says, isPlain, group }: Phrase, ...notions: Notion[]): boolean =>
  isPlain && group === undefined && [...says].every((notion) => notions.includes(notion));

/** A heading has the first role whose rule holds. */
const RULES = {
  supplier: (has) => has('supplier') && !has('cost', 'idle', 'item', 'capacity', 'minimum', 'time'),
  overtimeCost: (has) => has('overtime') && has('cost', 'rate'),
  money: (has) => has('cost'),
  overtime: (has) => has('overtime'),
  downtime: (has) => has('downtime'),
  edition: (has, { unit, isPlain }) => has('edition') && isPlain && !unit && !has('capacity', 'item', 'resource'),
  demand: (has) => has('demand'),
  idle: (has) => has('idle'),
  break: (has) => has('break'),
  efficiency: (has, { unit }) => has('efficiency') && !unit,
  from: (has, phrase) => has('from') && !has('to') && !isTime(has, phrase),
  to: (has, phrase) => has('to') && !has('from') && !isTime(has, phrase),
  start: (has) => has('start') && !has('date', 'week', 'month', 'period'),
  end: (has) => has('end') && !has('date', 'week', 'month', 'period', 'item'),
  alternative: (has, phrase) =>
    has('alternative', 'routing') && !has('resource', 'step', 'quantity') && !isTime(has, phrase),
  capable: (has, { isPlain }) => isPlain && has('capable', 'incapable'),
  fixed: (has, phrase) => has('fixed') && has('time') && !phrase.unit,
  setup: (has) => has('setup'),
  base: (has, { per, unit }) => !unit && (has('base') ? !has('time', 'piece') : has('piece') && per.has('run')),
  batch: (has, { per, unit }) => !unit && has('size', 'quantity', 'piece') && (has('batch') || per.has('batch')),
  speed: (has, { span, unit }) =>
    has('speed') ||
    (has('rate') && has('run')) ||
    (has('piece', 'quantity', 'run', 'capacity') && !has('time') && !unit && span && span in HOURS_IN),
  rate: (has) => has('rate'),
  shifts: (has, phrase) => (has('shifts') || (has('shift') && has('count'))) && !isTime(has, phrase),
  days: (has, phrase) => has('days') && !isTime(has, phrase),
  machines: (has, phrase) =>
    (has('machines') || (has('resource') && has('count') && !has('code'))) && !isTime(has, phrase),
  capacity: (has, phrase) =>
    !phrase.per.has('piece') &&
    (has('capacity') ||
      (has('available') && (isTime(has, phrase) || phrase.says.size === 1)) ||
      (isTime(has, phrase) && has('shift')) ||
      (isLong(phrase) && (isTime(has, phrase) || has('piece')))),
  labour: (has, phrase) => has('labour') && isTime(has, phrase),
  time: (has, phrase) =>
    isTime(has, phrase) || (has('run') && saysOnly(phrase, 'run')) || (phrase.per.has('piece') && phrase.isPlain),
  resource: (has) => has('resource') && !has('item', 'measure', 'total', 'quantity'),
  item: (has, phrase) =>
    has('item') &&
    saysOnly(
      phrase,
      'item',
      'product',
      'part',
      'code',
      'count',
      'name',
      'run',
      'resource',
      'piece',
      'position',
      'component',
    ),
  step: (has) => has('step'),
  shift: (has, phrase) => has('shift') && saysOnly(phrase, 'shift', 'code', 'name', 'count'),
  period: (has, { group }) => group === undefined && has('period', 'date', 'day', 'week', 'month'),
  measure: (has, { isPlain }) => isPlain && has('measure'),
  quantity: (has, { isPlain }) => isPlain && has('quantity'),
  total: (has, { isPlain }) => isPlain && has('total'),
  name: (has, phrase) => has('name', 'code') && saysOnly(phrase, 'name', 'code', 'count'),
} satisfies Record<string, Rule>;

/** A column of units is told by its cells, not by its heading. */
export type Role = keyof typeof RULES | 'unit';

export interface Heading extends Phrase {
  text: string;
  role?: Role;
}

const GIVEN = new Map(
  Object.entries({
    ...FACTORY_COLUMNS,
    item: 'Item',
    period: 'Period',
    demand: 'Demand',
    supplier: 'Supplier',
    family: 'Family',
    unitCost: 'Unit cost',
    setup: 'Setup cost',
  }),
);

const KNOWN = new Map<string, Heading>();

/** The cells of a routing repeat a few words, so their meanings are kept. */
export function headingOf(cell: Cell): Heading {
  if (typeof cell === 'object' && 'role' in cell) return { ...headingOf(GIVEN.get(cell.role)), text: cell.text };
  const text = typeof cell === 'object' ? '' : String(cell ?? '');
  if (KNOWN.size > 2000) KNOWN.clear();
  if (!KNOWN.has(text)) KNOWN.set(text, meaningOf(text));
  return KNOWN.get(text) as Heading;
}

function meaningOf(text: string): Heading {
  const phrase = phraseOf(text);
  const has = (...notions: Notion[]): boolean => notions.some((notion) => phrase.says.has(notion));
  const role =
    phrase.says.size + phrase.per.size === 0
      ? undefined
      : Object.entries<Rule>(RULES).find(([, holds]) => holds(has, phrase))?.[0];
  const isItem = role === undefined && roleOf(text) === 'item';
  return { ...phrase, text, role: isItem ? 'item' : (role as Role | undefined) };
}

export const says = (heading: Phrase, ...notions: Notion[]): boolean =>
  notions.some((notion) => heading.says.has(notion));

/** "MIN", "h", "pcs/h": a unit and nothing else. */
export function unitIn(cell: Cell): Heading | undefined {
  if (typeof cell !== 'string' || cell.length > 30) return undefined;
  const heading = headingOf(cell.replace(/^min\.?$/i, 'minute'));
  const isUnit =
    saysOnly(heading, ...UNITS, 'piece', 'part') && (heading.unit !== undefined || heading.span !== undefined);
  return isUnit ? heading : undefined;
}
