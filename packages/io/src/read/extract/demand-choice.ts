import { ChoiceError } from '../choice-error.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { demandScore, isRunningDemand, mentionsTotal, NOT_DEMAND, plain, wordSet } from '../lexicon/headings.js';
import { ACTUAL_WORDS, FORECAST_WORDS } from '../lexicon/vocabulary.js';
import { ask, type Column, named } from '../profile/columns.js';
import { groupBy } from '../segment/grid.js';
import type { Block } from '../segment/regions.js';
import type { ReadOptions } from '../types.js';
import { loose, quote, some } from '../words.js';
import type { Layout } from './layout.js';
import { rowLabel } from './record.js';

interface Line {
  name: string;
  /** How much its name says "demand". */
  score: number;
  /** Whether the user said what it holds. */
  isChosen?: boolean;
}

const NET = /^net|^nr$/i;
const ORDERS = /order|commande|auftr|pedido/i;

const [FORECAST, ACTUAL] = [FORECAST_WORDS, ACTUAL_WORDS].map(wordSet);

/** A history is what was sold, and never the forecast that stands beside it. */
function soldOf<Named extends Line>(lines: Named[]): Named[] {
  const says = ({ name }: Line, words: Set<string>): boolean =>
    plain(name)
      .split(/\P{L}+/u)
      .some((word) => words.has(word));
  const others = lines.filter((line) => !says(line, FORECAST));
  const sold = others.filter((line) => says(line, ACTUAL) && !says(line, NOT_DEMAND));
  const isPaired = others.length < lines.length && !lines.some(({ isChosen }) => isChosen);
  return isPaired && others.every((line) => line.score < 2 || sold.includes(line)) ? sold : [];
}

/** The one of these lines that its name marks as the demand, if any. Refuses where there are several. */
export function soleDemand<Named extends Line>(
  lines: Named[],
  place: string,
  noun: string,
  { history }: ReadOptions,
  mayBeItems = false,
): Named | undefined {
  const sold = history ? soldOf(lines) : [];
  if (sold.length === 1) return sold[0];
  if (sold.length > 1)
    throw ask(
      place,
      `several ${noun}s could be the sales`,
      'demandColumn',
      sold.map(({ name }) => name),
    );
  const chosen = lines.filter(({ isChosen, score }) => isChosen && score === 3);
  const perPeriod = chosen.length > 0 ? chosen : lines.filter(({ name }) => !isRunningDemand(name));
  if (perPeriod.length === 0 && lines.length === 1) return lines[0];
  const least = perPeriod.some(({ score }) => score > 1) ? 2 : 1;
  const likely = perPeriod.filter(({ score }) => score >= least);
  // Net requirements are computed from the gross ones.
  const gross = likely.filter(({ name }) => !NET.test(name));
  const candidates = gross.length > 0 && !gross.some(({ name }) => /^gross sales/i.test(name)) ? gross : likely;
  if (candidates.length <= 1) return candidates[0];
  const names = (perPeriod.some(({ score }) => score === 3) ? candidates : lines).map(({ name }) => name);
  const orders = candidates.filter(({ name }) => ORDERS.test(name));
  const consuming = orders.length === 1 && candidates.length === 2 ? [`${orders[0].name}=orders`] : [];
  throw new ChoiceError(
    place,
    `several ${noun}s could be the demand: ${some(names.map(quote), 30)}`,
    { option: 'demandColumn', values: names },
    ...consuming.map((pair) => ({ option: 'columns' as const, values: [pair] })),
    ...(mayBeItems && candidates.every(({ score }) => score < 3)
      ? [{ option: 'layout' as const, values: ['columns'] }]
      : []),
  );
}

/** Which of the labels in a column of key figures is the demand's. */
export function demandLabel({ grid, rows }: Block, labels: Column, options: ReadOptions): string | undefined {
  const all = [...new Set<Cell>(rows.map((row) => grid.at(row, labels.index)))].filter((cell) => cell !== undefined);
  const cells = [...groupBy(all, (cell) => loose(textOf(cell))).values()].map(([first]) => first);
  const lineOf = (cell: Cell): Line => ({
    name: textOf(cell),
    score: /^gr$/i.test(textOf(cell)) ? 3 : demandScore(cell),
    isChosen: typeof cell === 'object',
  });
  const lines = cells.filter((cell) => (rowLabel(cell).role ?? 'demand') === 'demand').map(lineOf);
  const names = lines.map(({ name }) => name);
  if (options.demandColumn !== undefined) {
    const chosen = named(cells.map(lineOf), options.demandColumn);
    if (chosen) return chosen.name;
    throw ask(grid.sheetPlace, `no row is called ${quote(options.demandColumn)}; there are`, 'demandColumn', names);
  }
  const sole = soleDemand(lines, grid.sheetPlace, 'row', options) ?? (lines.length === 1 ? lines[0] : undefined);
  if (sole || lines.length === 0) return sole?.name;
  throw ask(grid.sheetPlace, 'no label says which row is the demand', 'demandColumn', names);
}

export const isLabel = (label: string, wanted: string | undefined): boolean =>
  label === wanted || (wanted !== undefined && loose(label) === loose(wanted));

/** Where each item has several key figures, one may lack the demand's, or spell it otherwise. */
export function noteItemsLeftOut(layout: Layout, items: Iterable<string | undefined>): void {
  const demands = layout.series.filter(({ role }) => role === 'demand');
  const planned = new Set(demands.map(({ item }) => item));
  const missing = [...items].filter((item) => item && !planned.has(item) && !mentionsTotal(item)) as string[];
  if (missing.length > 0 && demands.length > 0)
    layout.warnings.push(`left out, for want of a line called ${quote(demands[0].heading)}: ${some(missing)}`);
}
