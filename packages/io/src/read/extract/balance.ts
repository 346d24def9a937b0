// An MRP record in words that we do not know still shows itself: one of its lines is the balance of the others.
import type { Place } from '@lotwise/core';
import type { Cell } from '../decode/sheet.js';
import { asRole, question } from '../diagnostics.js';
import { roughValue } from '../lexicon/numbers.js';
import { quote } from '../words.js';

/** Among more lines or over fewer periods, figures may balance by chance. */
const MOST_LINES = 8;
const LEAST_STEPS = 4;

interface Line {
  name: string;
  figures: number[];
}

/** Supply comes in lots, so its lines have gaps. */
function balances(stock: Line, demand: Line, others: Line[]): boolean {
  const used = demand.figures.slice(1);
  if (used.filter((units) => units > 0).length < LEAST_STEPS || new Set(stock.figures).size < 3) return false;
  const supplies = [[], ...others.filter(({ figures }) => figures.includes(0)).map(({ figures }) => figures)];
  const fits = (first: number[], second: number[]): boolean =>
    used.every((units, at) => {
      const arrived = (first[at + 1] ?? 0) + (second[at + 1] ?? 0);
      return Math.abs(stock.figures[at] + arrived - units - stock.figures[at + 1]) < 1e-6;
    });
  return supplies.some((first, at) => supplies.slice(0, Math.max(at, 1)).some((second) => fits(first, second)));
}

/** Asks about lines that were about to be read as items, if they make a record. `layout` is the option that insists. */
export function checkNoRecord(names: string[], cellsOf: (at: number) => Cell[], place: Place, layout: string): void {
  if (names.length > MOST_LINES || names.some((name) => !name || /\d/.test(name))) return;
  const lines = names.map((name, at) => ({ name, figures: cellsOf(at).map(roughValue) }));
  for (const stock of lines) {
    const others = (demand?: Line): Line[] => lines.filter((line) => line !== stock && line !== demand);
    const demand = others().find((line) => balances(stock, line, others(line)));
    if (!demand) continue;
    const message = `${quote(stock.name)} is the stock left after ${quote(demand.name)}, so these may be one item's record and not ${names.length} items`;
    throw question('record-or-items', place, message, [
      asRole(demand.name, 'demand'),
      { option: 'layout', value: layout },
    ]);
  }
}
