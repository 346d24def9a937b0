// How much a heading or a label says "demand", and which of several says it best.
import type { Place } from '@lotwise/core';
import type { Cell } from '../decode/sheet.js';
import { askWhich, asRole, choices, question } from '../diagnostics.js';
import { quoted } from '../words.js';
import { roleOf, spaced, wordSet, wordsIn, wordsOf } from './headings.js';
import {
  ACTUAL_WORDS,
  CUMULATIVE_WORDS,
  DEMAND_WORDS,
  FORECAST_WORDS,
  NOT_DEMAND_WORDS,
  QUANTITY_WORDS,
} from './vocabulary.js';

const [DEMAND, QUANTITY, CUMULATIVE] = [DEMAND_WORDS, QUANTITY_WORDS, CUMULATIVE_WORDS].map(wordSet);
const [NOT_DEMAND, FORECAST, ACTUAL] = [NOT_DEMAND_WORDS, FORECAST_WORDS, ACTUAL_WORDS].map(wordSet);
/** The end of a German compound, such as Planbedarf. */
const DEMAND_ENDING = /.(bedarf|nachfrage|prognose|absatz)$/;
const PLANNED =
  /forecast|fcst|demand|sales(?!.?order)|sold|pr[ée]vis|vente|bedarf|nachfrage|prognose|absatz|pron[óo]stico|ven[dt]as?\b|销|预测|需求/i;

function scoreOf(words: string[]): number {
  if (words.length > 8 || words.some((word) => NOT_DEMAND.has(word))) return 0;
  if (words.some((word) => DEMAND.has(word) || DEMAND_ENDING.test(word))) return 2;
  return Number(words.some((word) => QUANTITY.has(word)));
}

/** 3 is one of the names of demand, 2 holds one, 1 hints at a quantity, and 0 is none of these. */
export function demandScore(cell: Cell): number {
  const role = roleOf(cell);
  if (role || typeof cell !== 'string' || /^\p{L}{0,3}[-_]?\d\S*$/u.test(cell)) return role === 'demand' ? 3 : 0;
  const words = wordsOf(spaced(cell));
  return words.some((word) => CUMULATIVE.has(word)) ? 0 : scoreOf(words);
}

/** Whether a heading names a forecast or sales, as against the quantity of an order. */
export const isPlanned = (heading: string): boolean => PLANNED.test(heading);

export const mentionsOrders = (name: string): boolean => /order|commande|auftr|pedido|订单/i.test(name);

/** "Cumulative demand", "Demand (cumulative)". */
export function isRunningDemand(heading: string): boolean {
  if (!/[ck]um/i.test(heading)) return false;
  const words = wordsOf(spaced(heading.replace(/[([]/g, ' ')));
  return words.some((word) => CUMULATIVE.has(word)) && (words.length === 1 || scoreOf(words) > 0);
}

/** A column or a row that may be the demand. */
export interface Candidate {
  name: string;
  /** Its `demandScore`. */
  score: number;
  /** Whether the user said what it holds. */
  isChosen?: boolean;
}

/** A history is what was sold, and never the forecast that stands beside it. */
function soldOf<Line extends Candidate>(lines: Line[]): Line[] {
  const says = ({ name }: Line, words: Set<string>): boolean => wordsIn(name).some((word) => words.has(word));
  const others = lines.filter((line) => !says(line, FORECAST));
  const sold = others.filter((line) => says(line, ACTUAL) && !says(line, NOT_DEMAND));
  const isPaired = others.length < lines.length && !lines.some(({ isChosen }) => isChosen);
  return isPaired && others.every((line) => line.score < 2 || sold.includes(line)) ? sold : [];
}

/** The one of these lines that its name marks as the demand, if any. Asks where there are several. */
export function soleDemand<Line extends Candidate>(
  lines: Line[],
  place: Place,
  noun: 'row' | 'column',
  isHistory = false,
  mayBeItems = false,
): Line | undefined {
  const namesOf = (some: Line[]): string[] => some.map(({ name }) => name);
  const sold = isHistory ? soldOf(lines) : [];
  if (sold.length === 1) return sold[0];
  if (sold.length > 1)
    throw askWhich('several-demands', place, `several ${noun}s could be the sales`, 'demandColumn', namesOf(sold));
  const chosen = lines.filter(({ isChosen, score }) => isChosen && score === 3);
  const perPeriod = chosen.length > 0 ? chosen : lines.filter(({ name }) => !isRunningDemand(name));
  if (perPeriod.length === 0 && lines.length === 1) return lines[0];
  const least = perPeriod.some(({ score }) => score > 1) ? 2 : 1;
  const likely = perPeriod.filter(({ score }) => score >= least);
  // Net requirements are computed from the gross ones.
  const gross = likely.filter(({ name }) => !/^net|^nr$/i.test(name));
  const candidates = gross.length > 0 && !gross.some(({ name }) => /^gross sales/i.test(name)) ? gross : likely;
  if (candidates.length <= 1) return candidates[0];
  const names = namesOf(perPeriod.some(({ score }) => score === 3) ? candidates : lines);
  const orders = namesOf(candidates).filter(mentionsOrders);
  throw question('several-demands', place, `several ${noun}s could be the demand: ${quoted(names, 30)}`, [
    ...choices('demandColumn', names),
    ...(orders.length === 1 && candidates.length === 2 ? [asRole(orders[0], 'orders')] : []),
    ...choices('layout', mayBeItems && candidates.every(({ score }) => score < 3) ? ['columns'] : []),
  ]);
}
