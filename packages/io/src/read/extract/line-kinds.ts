// Lists in which a column says what each line's figure is: a key figure, or an element of a requirements list.
import { remembering } from '../collections.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { asRole, question } from '../diagnostics.js';
import { roleOf, wordSet } from '../lexicon/headings.js';
import { type Holds, isGiven } from '../lexicon/roles.js';
import { FIRM_ELEMENTS } from '../lexicon/vocabulary.js';
import type { Column, Profile } from '../profile/columns.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { demandLabel, isLabel } from './demand-choice.js';
import { isVersion } from './mixed-lines.js';

const FIRM = wordSet(FIRM_ELEMENTS);

/** In a signed list, what goes out is demand, and what comes in counts only if it is firm. */
export function kindsOf(
  table: Profile,
  kinds: Column,
  quantity: Column,
  holds: Holds,
  options: ReadOptions,
): { roleAt(line: number): Holds | undefined; isSigned: boolean } {
  const { grid, rows } = table;
  const isNegative = (line: number): boolean => grid.value(line, quantity.index) < 0;
  const isSigned = /element/i.test(kinds.heading) && rows.some(isNegative);
  const demand = isSigned ? undefined : demandLabel(table, kinds, options);
  const own = remembering((cell: Cell) => {
    if (typeof cell === 'string' && FIRM.has(cell.toLowerCase().replace(/\W/g, ''))) return 'receipts';
    const role = isLabel(textOf(cell), demand)
      ? holds
      : isVersion(kinds) && typeof cell !== 'object'
        ? undefined
        : roleOf(cell);
    return isSigned && role === 'stock' ? 'initialInventory' : isSigned && role === 'purchase' ? 'receipts' : role;
  });
  const roleAt = (line: number): Holds | undefined => {
    const cell = grid.at(line, kinds.index);
    const role = own(cell);
    if (isGiven(role) || (role === 'demand' && (isSigned || isLabel(textOf(cell), demand)))) return role;
    if (!isSigned || role === 'computed' || role === 'ignore') return undefined;
    if (isNegative(line)) return 'demand';
    if (grid.value(line, quantity.index) === 0) return undefined;
    const remedy = ['receipts', 'ignore'].map((field) => asRole(textOf(cell), field));
    const message = `${quote(textOf(cell))} could be an open order or a mere proposal`;
    throw question('order-or-proposal', grid.place(line, kinds.index), message, remedy);
  };
  return { roleAt, isSigned };
}
