// What a heading of a resource table says: "Run time (min) per 100 pcs" is a time, in minutes, for 100 units.
import type { Cell } from '../decode/sheet.js';
import { ADJECTIVES, COUNTS, type Notion, SMALL_WORDS, WORDS } from './vocabulary.js';

const LONGEST = 120;
const UNITS = ['second', 'minute', 'hour'] as const;
const SPANS = [...UNITS, 'shift', 'day', 'week', 'month', 'year', 'period'] as const;
const DIVISORS = [...SPANS, 'piece', 'item', 'batch', 'setup', 'run', 'resource'] as const;

export type TimeUnit = (typeof UNITS)[number];
export type Span = (typeof SPANS)[number];

export const HOURS_IN: Record<TimeUnit, number> = { second: 1 / 3600, minute: 1 / 60, hour: 1 };

/** A heading, before its role is known. */
interface Phrase {
  /** The notions before any "per". */
  says: ReadonlySet<Notion>;
  /** The notions after one. */
  per: ReadonlySet<Notion>;
  unit?: TimeUnit;
  /** The first stretch of time after a "per". */
  span?: Span;
  /** The 100 of "per 100". */
  quantity?: number;
  /** The "pallet" of "per pallet", which is no word of ours. */
  pack?: string;
  /** The 2 of "Machine 2". */
  group?: number;
  /** Whether every word is known. */
  isPlain: boolean;
}

type Rule = (has: (...notions: Notion[]) => boolean, phrase: Phrase) => unknown;

const isTime: Rule = (has, { unit }) => has('time') || unit;
const isLong = ({ span }: Phrase): boolean => span !== undefined && !(span in HOURS_IN);
const saysOnly = ({ says, isPlain, group }: Phrase, ...notions: Notion[]): boolean =>
  isPlain && group === undefined && [...says].every((notion) => notions.includes(notion));

/** A heading has the first role whose rule holds. */
const RULES = {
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
  alternative: (has, phrase) => has('alternative') && !has('resource') && !isTime(has, phrase),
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
  item: (has, phrase) => has('item') && saysOnly(phrase, 'item', 'code', 'count', 'name', 'run', 'resource', 'piece'),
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

/** In lower case, with no accents. */
export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss');
}

const PER = /^(\/|per|pro|par|je|por)$/;
const SMALL = new Set(SMALL_WORDS.split(' '));

/** German is also typed without its umlauts. */
function wordsOf(text: string): string[] {
  const spaced = folded(text.slice(0, LONGEST).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/\p{Sc}/gu, ' cost ')
    .replace(/(\p{L})\(s\)/gu, '$1s')
    .replace(/#|\bno\.? of\b|\b(number|numero) (of|de)\b/g, (sign) => (sign === '#' ? ' no ' : ' count '))
    .replace(/(?<=\d)[,. ](?=000)/g, '');
  return (spaced.match(/\p{L}+|\d+|\//gu) ?? [])
    .filter((word) => !SMALL.has(word))
    .map((word, at, words) =>
      at > 0 && PER.test(words[at - 1]) && Object.hasOwn(COUNTS, word) ? String(COUNTS[word]) : word,
    )
    .map((word) => word.replace(/([aou])e/g, '$1'));
}

/** The notions that each word stands for. */
const LEXICON = new Map<string, Notion[]>();
const ADJECTIVE = new Map<string, Notion>();
for (const [notion, names] of Object.entries(WORDS)) {
  for (const key of names.split(',').map((name) => wordsOf(name).join('')))
    LEXICON.set(key, [...(LEXICON.get(key) ?? []), notion as Notion]);
}
for (const [notion, names] of Object.entries(ADJECTIVES)) {
  for (const name of names.split(',')) ADJECTIVE.set(wordsOf(name).join(''), notion as Notion);
}

const isKnown = (word: string): boolean => LEXICON.has(word) || ADJECTIVE.has(word);

/** The known words that a compound is made of, such as Rüst-zeit or Arbeit-s-tage. */
function partsOf(word: string): string[] | undefined {
  if (isKnown(word)) return [word];
  for (let end = word.length - 3; end >= 3 && word.length < 32; end--) {
    if (!isKnown(word.slice(0, end))) continue;
    const rest = (/[sn]/.test(word[end]) ? partsOf(word.slice(end + 1)) : undefined) ?? partsOf(word.slice(end));
    if (rest) return [word.slice(0, end), ...rest];
  }
  return undefined;
}

/** The words, with those that are known together joined, and compounds split. */
function termsOf(text: string): string[] {
  const words = wordsOf(text);
  const terms: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const pair = words[at] + words[at + 1];
    if (at + 1 < words.length && pair.length > 4 && words[at + 1].length > 1 && LEXICON.has(pair)) {
      terms.push(pair);
      at++;
    } else terms.push(...(partsOf(words[at]) ?? [words[at]]));
  }
  return terms;
}

function phraseOf(text: string): Phrase {
  const terms = termsOf(text);
  const [says, per] = [new Set<Notion>(), new Set<Notion>()];
  const phrase: Phrase = { says, per, isPlain: terms.length > 0 };
  const divides = (term = ''): boolean =>
    /^(10+|12)$/.test(term) || DIVISORS.some((notion) => LEXICON.get(term)?.includes(notion));
  let isAfterPer = false;
  terms.forEach((term, at) => {
    const notions = LEXICON.get(term) ?? [];
    const next = terms[at + 1];
    // A slash also parts a table's name from its field's, as in "Operations/Work Center".
    const isPer =
      term === '/'
        ? divides(next) && !LEXICON.get(next)?.some((notion) => /resource|item|setup|run/.test(notion))
        : notions.includes('per') && divides(next);
    const adjective = ADJECTIVE.get(term);
    // "Min lot" is a minimum.
    const isMinimum = at === 0 && /^min\b/i.test(text) && !/^(\/|per|pro|par|je|por|\d+)$/.test(next ?? '');
    if (PER.test(terms[at - 1] ?? '') && !isKnown(term) && !divides(term)) phrase.pack = term;
    if (isPer) isAfterPer = true;
    else if (adjective) per.add(adjective);
    else if (/^\d/.test(term)) phrase[isAfterPer ? 'quantity' : 'group'] = Number(term);
    else if (term !== '/') {
      if (notions.length === 0 || isMinimum || notions.join() === 'per') phrase.isPlain = false;
      else for (const notion of notions) if (notion !== 'filler') (isAfterPer ? per : says).add(notion);
      isAfterPer = false;
    }
  });
  // An "Hour rate" is no time, but a "Rate (min/pc)" is.
  const isRate = says.has('rate') || says.has('speed');
  const unit = UNITS.find((other) => says.has(other));
  if (isRate && unit && per.has('piece')) for (const notion of ['rate', 'speed'] as const) says.delete(notion);
  phrase.unit = isRate && !per.has('piece') ? undefined : unit;
  phrase.span = [...per].find((notion): notion is Span => SPANS.includes(notion as Span));
  return phrase;
}

const KNOWN = new Map<string, Heading>();

/** The cells of a routing repeat a few words, so their meanings are kept. */
export function headingOf(cell: Cell): Heading {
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
  return { ...phrase, text, role: role as Role | undefined };
}

export const says = (heading: Heading, ...notions: Notion[]): boolean =>
  notions.some((notion) => heading.says.has(notion));

/** "MIN", "h", "pcs/h": a unit and nothing else. */
export function unitIn(cell: Cell): Heading | undefined {
  if (typeof cell !== 'string' || cell.length > 30) return undefined;
  const heading = headingOf(cell.replace(/^min\.?$/i, 'minute'));
  const isUnit = saysOnly(heading, ...UNITS, 'piece') && (heading.unit !== undefined || heading.span !== undefined);
  return isUnit ? heading : undefined;
}

/** Names match whatever their case and spaces, and 417 matches 00417 where a spreadsheet has dropped the zeros. */
export const keyOf = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/^0+(?=\d+$)/, '');
