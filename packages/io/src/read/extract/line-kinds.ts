// Lists in which a column says what each line's figure is: a key figure, or an element of a requirements list.
import { ChoiceError } from '../choice-error.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { isGiven, plain, roleOf, wordSet } from '../lexicon/headings.js';
import { possibleValues } from '../lexicon/numbers.js';
import { FIRM_ELEMENTS } from '../lexicon/vocabulary.js';
import type { Column } from '../profile/columns.js';
import { remembering } from '../segment/grid.js';
import type { Block } from '../segment/regions.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { demandLabel, isLabel } from './demand-choice.js';
import type { Holds } from './layout.js';
import { isVersion } from './mixed-lines.js';

const FIRM = wordSet(FIRM_ELEMENTS);

/** In a signed list, what goes out is demand, and what comes in counts only if it is firm. */
export function kindsOf(
  block: Block,
  kinds: Column,
  quantity: Column,
  holds: Holds,
  options: ReadOptions,
): { roleAt(line: number): Holds | undefined; isSigned: boolean } {
  const { grid, rows } = block;
  const isNegative = (line: number): boolean => possibleValues(grid.at(line, quantity.index))[0] < 0;
  const isSigned = /element/i.test(kinds.heading) && rows.some(isNegative);
  const demand = isSigned ? undefined : demandLabel(block, kinds, options);
  const own = remembering((cell: Cell) => {
    if (typeof cell === 'string' && FIRM.has(plain(cell).replace(/\W/g, ''))) return 'receipts';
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
    if (possibleValues(grid.at(line, quantity.index))[0] === 0) return undefined;
    const values = ['receipts', 'ignore'].map((field) => `${textOf(cell)}=${field}`);
    const question = `${quote(textOf(cell))} could be an open order or a mere proposal`;
    throw new ChoiceError(grid.place(line, kinds.index), question, { option: 'columns', values });
  };
  return { roleAt, isSigned };
}
