// Where each item has several key figures: which of them is the demand.
import { distinct, groupBy } from '../collections.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { askWhich, warning } from '../diagnostics.js';
import { type Candidate, demandScore, soleDemand } from '../lexicon/demand-words.js';
import { mentionsTotal, roleOf } from '../lexicon/headings.js';
import type { Column, Profile } from '../profile/columns.js';
import type { ReadOptions } from '../types.js';
import { loose, named, quote, some } from '../words.js';
import { demandIn, type Layout } from './layout.js';
import { rowLabel } from './record.js';

/** Whether a column names what each row holds: Demand, Capacity. */
export function namesFields({ sample, role }: Column): boolean {
  const roles = sample.slice(0, 60).map(roleOf);
  const first = sample.slice(0, 6);
  const isMostlyDemand = first.length > 0 && first.filter((label) => demandScore(label) > 1).length * 3 >= first.length;
  const isRecord = (['computed', 'projected', 'receipts'] as const).filter((own) => roles.includes(own)).length > 1;
  return roles.includes('demand') || isRecord || (role !== 'item' && isMostlyDemand);
}

/** Which of the labels in a column of key figures is the demand's. */
export function demandLabel({ grid, rows }: Profile, labels: Column, options: ReadOptions): string | undefined {
  const { demandColumn, history } = options;
  const all = distinct<Cell>(rows.map((row) => grid.at(row, labels.index))).filter((cell) => cell !== undefined);
  const cells = [...groupBy(all, (cell) => loose(textOf(cell))).values()].map(([first]) => first);
  const lineOf = (cell: Cell): Candidate => ({
    name: textOf(cell),
    score: /^gr$/i.test(textOf(cell)) ? 3 : demandScore(cell),
    isChosen: typeof cell === 'object',
  });
  const lines = cells.filter((cell) => (rowLabel(cell).role ?? 'demand') === 'demand').map(lineOf);
  const names = lines.map(({ name }) => name);
  if (demandColumn !== undefined) {
    const chosen = named(cells.map(lineOf), demandColumn);
    if (chosen) return chosen.name;
    throw askWhich(
      'unknown-column',
      grid.place(),
      `no row is called ${quote(demandColumn)}; there are`,
      'demandColumn',
      names,
    );
  }
  const sole = soleDemand(lines, grid.place(), 'row', history) ?? (lines.length === 1 ? lines[0] : undefined);
  if (sole || lines.length === 0) return sole?.name;
  throw askWhich('unnamed-demand', grid.place(), 'no label says which row is the demand', 'demandColumn', names);
}

export const isLabel = (label: string, wanted: string | undefined): boolean =>
  label === wanted || (wanted !== undefined && loose(label) === loose(wanted));

/** One of the items may lack the demand's key figure, or spell it otherwise. */
export function warnOfItemsLeftOut({ grid }: Profile, items: Iterable<string | undefined>, layout: Layout): void {
  const demands = demandIn(layout);
  const planned = new Set(demands.map(({ item }) => item));
  const missing = [...items].filter((item) => item && !planned.has(item) && !mentionsTotal(item)) as string[];
  if (missing.length === 0 || demands.length === 0) return;
  const message = `left out, for want of a line called ${quote(demands[0].heading)}: ${some(missing)}`;
  layout.diagnostics.push(warning('items-left-out', grid.place(), message));
}
