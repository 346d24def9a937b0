// What the columns of a list say of each line: open, closed, cancelled, a return.
import { remembering } from '../collections.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { roleOf, spaced, wordSet, wordsIn } from '../lexicon/headings.js';
import type { Holds } from '../lexicon/roles.js';
import { NO, SENT_WORDS, STATUS_WORDS } from '../lexicon/vocabulary.js';
import { type Column, distinctTexts, holdsDates, isYesOrNo, type Profile } from '../profile/columns.js';

export type State = Exclude<keyof typeof STATUS_WORDS, 'notYet'>;

/** A column that tells of a line's progress. A flag puts the lines on which it is set in one state. */
export interface StatusColumn extends Column {
  flag?: State;
}

const NOT_YET = wordSet(STATUS_WORDS.notYet);
const STARTS = (['cancelled', 'returned', 'proposed', 'done', 'open'] as const).map(
  (state) => [state, STATUS_WORDS[state].split(/\s+/)] as const,
);
const SENT = new RegExp(`\\b(${SENT_WORDS.replaceAll(' ', '|')})`);
const TYPE = /type|art$/i;

const isUnset = (cell: Cell): boolean => cell === undefined || NO.test(textOf(cell));

/** A line's type may make it a return, but says nothing of its progress. */
export const isType = ({ heading }: Column): boolean => TYPE.test(heading);

/** Nothing, for words that we do not know. */
export function stateOf(cell: Cell): State | undefined {
  if (typeof cell === 'object') return roleOf(cell) === 'ignore' ? 'cancelled' : 'open';
  const words = wordsIn(textOf(cell));
  // "To bill" has been delivered.
  if (/^(to (bill|invoice)|pending billing)$/.test(words.join(' '))) return 'done';
  if (words.some((word) => NOT_YET.has(word)) || /^a |^por /.test(spaced(textOf(cell)))) return 'open';
  return STARTS.find(([, starts]) => words.some((word) => starts.some((start) => word.startsWith(start))))?.[0];
}

/** Under any heading, "Open" beside "Closed" is a status. Under "Closed" or "Shipped on", a yes or a date is one. */
function unheadedStatus(table: Profile, column: Column): StatusColumn | undefined {
  const values = distinctTexts(table, column);
  if (stateOf(column.heading) === 'done') {
    const isYesNo = values?.every(isYesOrNo);
    // A date on every line may be a planned one.
    const isDated = holdsDates(column) && table.rows.some((row) => isUnset(table.grid.at(row, column.index)));
    return isYesNo || isDated ? { ...column, flag: 'done' } : undefined;
  }
  const states = values?.map(stateOf) ?? [];
  const isStatus =
    states.includes('open') &&
    (states.includes('done') || states.includes('cancelled')) &&
    2 * states.filter(Boolean).length > states.length;
  return isStatus ? column : undefined;
}

/** `areOrders` says that the lines are orders, and not a forecast, which a day marked "Closed" is still part of. */
export function statusColumns(table: Profile, columns: Column[], areOrders: boolean): StatusColumn[] {
  return columns.flatMap((column): StatusColumn | [] => {
    const { role, kind, heading, index } = column;
    if (kind === 'blank') return [];
    if (role === 'cancelled') {
      // A cancelled quantity cancels only a part.
      const isQuantity = kind === 'numbers' && table.rows.some((row) => table.grid.value(row, index) > 1);
      return isQuantity ? [] : { ...column, flag: 'cancelled' };
    }
    if (role === 'status' || /^state$/i.test(heading)) return kind === 'text' || areOrders ? column : [];
    const isFree = role === undefined || (role === 'delivered' && kind === 'text');
    return (areOrders && isFree && unheadedStatus(table, column)) || [];
  });
}

/** A web shop writes what holds for a whole order on its first line only. */
export function statesOf(
  { grid, rows }: Profile,
  status: StatusColumn,
  holds: Holds,
  order?: Column,
  heads?: Map<number, number>,
): State[] {
  const { index, flag, heading } = status;
  const continues = (at: number): boolean =>
    heads?.has(rows[at]) ||
    (order !== undefined &&
      at > 0 &&
      grid.at(rows[at], order.index) !== undefined &&
      grid.at(rows[at], order.index) === grid.at(rows[at - 1], order.index));
  const isOrders =
    flag !== 'done' &&
    !/reje|absage/i.test(heading) &&
    !rows.some((row, at) => continues(at) && grid.at(row, index) !== undefined);
  const isUnderWay = (said: Cell): boolean => {
    const words = wordsIn(textOf(said));
    return (
      holds === 'receipts' &&
      words.some((word) => SENT.test(word)) &&
      words.every((word) => stateOf(word) !== 'done' || SENT.test(word))
    );
  };
  const known = remembering((cell: Cell): State => {
    if (flag) return isUnset(cell) || (flag === 'done' && isUnderWay(heading)) ? 'open' : flag;
    const state = stateOf(cell) ?? 'open';
    return state === 'done' && (isType(status) || isUnderWay(cell)) ? 'open' : state;
  });
  let state: State = 'open';
  return rows.map((row, at) => {
    if (!(isOrders && continues(at))) state = known(grid.at(row, index));
    return state;
  });
}
