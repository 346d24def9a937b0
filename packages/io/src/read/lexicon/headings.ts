import { plain } from '@lotwise/core/internal';
import { closest, distance } from 'fastest-levenshtein';
import type { Cell } from '../decode/sheet.js';
import { type Field, isField, isMark, isSetting, type Role } from './roles.js';
import {
  ABBREVIATIONS,
  BOUND_WORDS,
  DEMAND_WORDS,
  FLAG_WORDS,
  IN_DAYS,
  NAMES,
  PREFIXES,
  QUALIFIERS,
  RATE_WORDS,
  SUFFIXES,
  TIME_UNITS,
  WORKING_WORDS,
} from './vocabulary.js';

/** No heading is longer, and long text must not cost time. */
const LONGEST = 120;
const MOST_REMEMBERED = 5_000;
const SMALL_WORDS = new Set('de d du la le l del el of the in en eur euro euros usd gbp chf pct percent'.split(' '));
const COSTS = new Set('costs cout couts coste costes costo costos'.split(' '));
/** "per unit and week", "/unit", "je Stück". */
const RATE = /(\/|\b(per|par|pro|je|por)\b).*/;
/** No name starts with a word that has a digit in it. */
const CODE = /^[^\s([]*\d/;
/** As forecasting libraries head a bound: "AutoETS-lo-90". */
const LEVELLED = /[-_ ](lo|hi)[-_ ]\d\d(\.\d+)?$/i;
const MONEY = /\p{Sc}|\b(eur|usd|gbp|chf|value|wert|valeur|valor)\b/iu;
/** "Qty in" came in, though "in" is otherwise a small word. */
const INFLOW = /^(qty|quantity|units) in$/;
/** As Odoo heads the fields of an order's lines: "Order Lines/Product". */
const OF_LINES = /^(order |invoice )?lines?\//;
/** A figure that a heading states, as in "Holding cost 25%" or "In transit W+2". */
const STATED = /\s[\d.,]+ ?%$|\s\p{L}{0,5} ?\+ ?\d+$/u;
const SPELT_OUT = new Map(Object.entries(ABBREVIATIONS));
const SPREAD = /\b(std|stdev|sd|sigma|variance|variability)\b/i;

export const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));

/** The words of a plain text, without the small ones, and with abbreviations spelt out. */
export function wordsOf(text: string): string[] {
  const words = text.match(/[\p{L}\d]+/gu) ?? [];
  return words
    .filter((word) => !SMALL_WORDS.has(word))
    .map((word) => (COSTS.has(word) ? 'cost' : (SPELT_OUT.get(word) ?? word)));
}

/** German is also typed without its umlauts. */
export const keyOf = (text: string): string =>
  wordsOf(text)
    .join('')
    .replace(/([aou])e/g, '$1');

const ROLES = new Map<string, Role>();
const WEAK = new Set<string>();
for (const [role, names] of Object.entries(NAMES)) {
  for (const name of names.split(',').filter(Boolean)) {
    ROLES.set(keyOf(plain(name)), role as Role);
    if (name.endsWith('?')) WEAK.add(keyOf(plain(name)));
  }
}

export const spaced = (text: string): string => plain(text.slice(0, LONGEST).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));

/** Every word of a heading, those in brackets too. */
export const wordsIn = (text: string): string[] => spaced(text.replace(/[([]/g, ' ')).match(/\p{L}+/gu) ?? [];

const [QUALIFYING, PREFIX, SUFFIX, WORKING, FLAG] = [QUALIFIERS, PREFIXES, SUFFIXES, WORKING_WORDS, FLAG_WORDS].map(
  wordSet,
);
const [LOWER, UPPER, BOUNDING] = [BOUND_WORDS.lower, BOUND_WORDS.upper, `${BOUND_WORDS.other} ${DEMAND_WORDS}`].map(
  wordSet,
);
const [DAYS, RATE_DAYS] = [TIME_UNITS, RATE_WORDS].map(
  (units) => new Map(units.flatMap(([days, words]) => words.split(' ').map((word) => [word, days] as const))),
);
const DAILY = new Set(IN_DAYS.split(',').map((name) => keyOf(plain(name))));
const TIMED: Role[] = ['leadTime', 'minStock', 'maxStock', 'shelfLife'];
const IDENTIFIED: Role[] = ['location', 'customer', 'supplier', 'order', 'purchase', 'family', 'class'];
const COUNTED: Role[] = [
  'minLot',
  'lotMultiple',
  'unavailable',
  'reserved',
  'initialInventory',
  'stock',
  'projected',
  'receipts',
  'backlog',
  'open',
  'delivered',
];

/** The days in the unit of time that a heading or a cell names. Five working days make a week. */
export function daysIn(text: string): number | undefined {
  const words = wordsIn(text.replace(/\bd['’]|['’]s\b|\(s\)/gi, ' ').replace(/\b(per|par|pro|je|por)\b.*/i, ''));
  const days = words.map((word) => DAYS.get(word)).findLast(Boolean);
  return (days ?? 1) === 1 && words.some((word) => WORKING.has(word))
    ? 7 / 5
    : (days ?? (DAILY.has(keyOf(spaced(text))) ? 1 : undefined));
}

/** The days that a rate is for: "Daily capacity", "Holding cost per unit and week". */
export function rateDays(heading: string): number | undefined {
  const words = wordsIn(heading.replaceAll('/', ' per '));
  const from = words.findIndex((word) => /^(per|par|pro|je|por)$/.test(word));
  const said = [
    ...words.map((word) => RATE_DAYS.get(word)),
    ...(from < 0
      ? []
      : words
          .slice(from)
          .filter((word) => word.length > 1)
          .map((word) => DAYS.get(word))),
  ];
  return said.find((days) => days !== undefined && days >= 1);
}

function boundOf(words: string[]): Role | undefined {
  const own = words.filter((word) => !BOUNDING.has(word) && !/^\d+$/.test(word));
  return own.length !== 1 ? undefined : LOWER.has(own[0]) ? 'lower' : UPPER.has(own[0]) ? 'upper' : undefined;
}

function lookUp(text: string): Role | undefined {
  const spellings = [text, text.replace(RATE, ''), text.replace(' por ', ' ')];
  const role = spellings.map((spelling) => ROLES.get(keyOf(spelling))).find(Boolean);
  const words = wordsOf(text.replace(RATE, ''));
  if (!role && words.length === 1 && /.status$/.test(words[0])) return 'status';
  if (role || words.length < 2 || words.length > 6) return role;
  const without = (at: number): Role | undefined => lookUp(words.toSpliced(at, 1).join(' '));
  const last = words.length - 1;
  const isStatus = (word: string): boolean => ROLES.get(word) === 'status' && !WEAK.has(word);
  if (isStatus(words[last]) || (isStatus(words[0]) && ROLES.get(words[last]) !== 'period')) return 'status';
  // "Forecast month" heads months.
  if (
    words.length === 2 &&
    words[1].length > 2 &&
    ROLES.get(words[1]) === 'period' &&
    ROLES.get(words[0]) === 'demand' &&
    !RATE.test(text)
  )
    return 'period';
  const identified = SUFFIX.has(words[last]) ? without(last) : SUFFIX.has(words[0]) ? without(0) : undefined;
  if (identified && [...IDENTIFIED, 'period', 'item'].includes(identified) && !/name|desc|nom/.test(text))
    return identified;
  if (identified && IDENTIFIED.includes(identified)) return identified;
  if (identified === 'item') return 'description';
  const flagged = FLAG.has(words[last]) ? without(last) : FLAG.has(words[0]) ? without(0) : undefined;
  if (isMark(flagged)) return flagged;
  for (const [at, word] of words.entries()) {
    const isTime = DAYS.has(word) || WORKING.has(word);
    const other = QUALIFYING.has(word) || isTime ? without(at) : undefined;
    // A "monthly budget" is money.
    if (isSetting(other) && (isTime ? TIMED.includes(other) : other !== 'budget')) return other;
    if (!isTime && (other === 'unavailable' || other === 'reserved')) return other;
  }
  const prefixed = PREFIX.has(words[0]) ? without(0) : undefined;
  const isLine = prefixed === 'item' || prefixed === 'demand' || prefixed === 'description';
  return isLine && !(words[0] === 'line' && SUFFIX.has(words[1])) ? prefixed : boundOf(words);
}

function roleOfText(heading: string): Role | undefined {
  const levelled = LEVELLED.exec(heading);
  if (levelled) return levelled[1].toLowerCase() === 'lo' ? 'lower' : 'upper';
  if (CODE.test(heading)) return undefined;
  const text = spaced(heading.replace(STATED, '')).replaceAll('_', ' ');
  const role = INFLOW.test(text) ? 'other' : lookUp(text.replace(OF_LINES, ''));
  if (!role) return undefined;
  // "Product D" is one product, and "Stock (days)" no quantity.
  if ((role === 'item' || role === 'description' || IDENTIFIED.includes(role)) && /\w\w[ -]\p{L}$/u.test(text))
    return undefined;
  // A tolerance is no bound.
  if ((role === 'lower' || role === 'upper') && /pct|percent|factor|ratio/.test(text)) return 'other';
  // SAP's "Rounding value" is a quantity.
  const isMoney = MONEY.test(heading) && role !== 'lotMultiple';
  if (COUNTED.includes(role)) return isMoney || daysIn(heading.replace(STATED, '')) ? undefined : role;
  return TIMED.includes(role) && (MONEY.test(heading) || SPREAD.test(heading)) ? undefined : role;
}

/** A list asks about the same names line after line. */
const remembered = new Map<string, Role | undefined>();

export function roleOf(cell: Cell): Role | undefined {
  if (typeof cell === 'object') return 'role' in cell ? cell.role : undefined;
  if (typeof cell !== 'string' || cell.length > LONGEST || (CODE.test(cell) && !LEVELLED.test(cell))) return undefined;
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(cell)) remembered.set(cell, roleOfText(cell));
  return remembered.get(cell);
}

/** Whether a name that has a role could as well be an item's: "Cap", "Delta", "Bin". */
export const isWeak = (cell: Cell): boolean =>
  typeof cell === 'string' && WEAK.has(keyOf(plain(cell))) && !/[([]/.test(cell);

export function mentionsTotal(cell: Cell): boolean {
  return (
    typeof cell === 'string' &&
    /\b(sub)?tota(l|ux|les)\b|summe\b|gesamt|ergebnis|[合总小]计/i.test(cell.slice(0, LONGEST))
  );
}

const FIELD_KEYS = [...ROLES].flatMap(([key, role]) => (isField(role) && key.length > 5 ? key : []));

/** The field that a heading is a slip or a longer name for. */
export function nearField(heading: string): Field | undefined {
  const key = keyOf(spaced(heading));
  if (/^(lot|batch)size$|^losgross?e$/.test(key)) return 'lotMultiple';
  const near = closest(key, FIELD_KEYS);
  const isNear = distance(key, near) <= (key.length > 8 ? 2 : 1);
  const nearest = isNear ? near : FIELD_KEYS.find((name) => name.length > 7 && key.length < 40 && key.includes(name));
  return nearest ? (ROLES.get(nearest) as Field) : undefined;
}

/** Whether a heading says that its lengths of time are periods, as "Lead time (periods)" does. */
export const isInPeriods = (heading: string): boolean => /p[eé]r[ií]od/i.test(heading);
