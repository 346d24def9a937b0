// What the words of a heading say: "Run time (min) per 100 pcs" is a time, in minutes, for 100 units.
import { ADJECTIVES, COUNTS, type Notion, SMALL_WORDS, WEEKDAYS, WORDS } from './notions.js';

const LONGEST = 120;
export const UNITS = ['minute', 'hour', 'second'] as const;
const SPANS = [...UNITS, 'shift', 'day', 'week', 'month', 'year', 'period'] as const;
const DIVISORS = [...SPANS, 'piece', 'item', 'batch', 'setup', 'run', 'resource'] as const;

export type TimeUnit = (typeof UNITS)[number];
export type Span = (typeof SPANS)[number];

export const HOURS_IN: Record<TimeUnit, number> = { second: 1 / 3600, minute: 1 / 60, hour: 1 };

/** A heading, before its role is known. */
export interface Phrase {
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
  /** Whether it has a "per", whatever follows. */
  hasPer?: boolean;
  /** Whether every word is known. */
  isPlain: boolean;
}

/** In lower case, with no accents. */
export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss');
}

const PER = /^(\/|per|pro|par|je|por)$/;
const SMALL = new Set(SMALL_WORDS.split(' '));

/** German is also typed without its umlauts. */
function wordsOf(text: string): string[] {
  const spaced = folded(
    text
      .slice(0, LONGEST)
      .replace(/[BU]oM/g, (word) => word.toUpperCase())
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'),
  )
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
  const shortest = /\p{Script=Han}/u.test(word) ? 2 : 3;
  for (let end = word.length - shortest; end >= shortest && word.length < 32; end--) {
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

export function phraseOf(text: string): Phrase {
  const terms = termsOf(text);
  const [says, per] = [new Set<Notion>(), new Set<Notion>()];
  const phrase: Phrase = { says, per, isPlain: terms.length > 0 };
  const divides = (term = ''): boolean =>
    /^(10+|12)$/.test(term) || DIVISORS.some((notion) => LEXICON.get(term)?.includes(notion));
  let isAfterPer = false;
  terms.forEach((term, at) => {
    const next = terms[at + 1];
    // In "second line", the word counts and is no unit.
    const isOrdinal = /^(seconde?|segundo)$/.test(term) && next !== undefined && !PER.test(next);
    const notions = isOrdinal ? [] : (LEXICON.get(term) ?? []);
    // A slash also parts a table's name from its field's, as in "Operations/Work Center".
    const isPer =
      term === '/'
        ? divides(next) && !LEXICON.get(next)?.some((notion) => /resource|item|setup|run/.test(notion))
        : notions.includes('per') && divides(next);
    if (isPer || (PER.test(term) && (term !== '/' || LEXICON.get(next)?.includes('parent')))) phrase.hasPer = true;
    const adjective = ADJECTIVE.get(term);
    // "Min lot" is a minimum.
    const isMinimum =
      at === 0 && term === 'min' && !/^\s*[([]/.test(text) && !/^(\/|per|pro|par|je|por|\d+)$/.test(next ?? '');
    if (PER.test(terms[at - 1] ?? '') && !isKnown(term) && !divides(term)) phrase.pack = term;
    if (isMinimum) says.add('minimum');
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

/** From 0 for Monday, where a text starts with a weekday's name or its first letters. */
export function weekdayOf(text: string): number | undefined {
  const [word = ''] = folded(text).match(/^\p{L}{2,}(?!.*\d)/u) ?? [];
  const day = WEEKDAYS.findIndex((names) => word && names.split(' ').some((name) => name.startsWith(word)));
  return day < 0 ? undefined : day;
}
