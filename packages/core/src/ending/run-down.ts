import { type Diagnostic, note } from '../diagnostics/diagnostic.js';
import type { Instance } from '../model/instance.js';
import { sum } from '../model/sum.js';
import { economicCycle, levelAfter } from './look-ahead.js';

/** A note for a plan whose last orders are smaller, or missing, only because the horizon ends. */
export function runDownNotes(instance: Instance, production: readonly number[]): Diagnostic[] {
  const { demand, ending, receipts, leadTime = 0, initialInventory = 0 } = instance;
  const level = ending === undefined ? levelAfter(instance) : 0;
  if (level === 0) return [];
  const closingStock = initialInventory + sum(receipts) + sum(production) - sum(demand);
  const lastLot = production.findLast((lot) => lot > 0) ?? Infinity;
  const isCutShort = closingStock < level && lastLot < (economicCycle(instance, level) - 0.5) * level;
  const runsOut = leadTime > 0 && closingStock < (leadTime - 1e-9) * level;
  if (!isCutShort && !runsOut) return [];
  const message = 'the last orders are smaller or missing because demand is taken to stop with the horizon';
  return [
    note('runs-down', message, { remedy: [{ option: 'ending', value: 'continue', purpose: 'if demand goes on' }] }),
  ];
}
