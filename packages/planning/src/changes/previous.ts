// Sets what is to be planned beside the previous plan: by each item's key, and by the calendar.
import { type Diagnostic, InputError, type Instance, type PlantItem } from '@lotwise/core';
import { labelOf, note, warning } from '@lotwise/core/internal';
import { type EarlierPlan, type Horizon, type InputFile, readEarlierPlan, type TableOptions } from '@lotwise/io';
import type { KeptOrder } from '@lotwise/io/project';
import { type Entry, isPlantOutcome, type Outcome } from '@lotwise/io/write';
import { keysOf, labelsOf, periodsOf } from '../catalogue/catalogue.js';
import { counted, some } from '../words.js';
import { ChangeLog } from './change-log.js';
import { frozen } from './freeze.js';
import { type HorizonMove, horizonMove } from './horizon-move.js';
import { itemFinder } from './same-item.js';

export interface WithPrevious {
  entries: Entry[];
  /** Give it each report. */
  changeLog: ChangeLog;
  summaries: string[];
  diagnostics: Diagnostic[];
}

/** An item that could not be read has only a name. */
type Member = Partial<PlantItem>;

const membersOf = (entry: Entry): Member[] =>
  isPlantOutcome(entry) ? entry.plant.items : [entry.instance ?? { name: entry.result?.name }];
const isPlanned = (member: Member): member is PlantItem => member.demand !== undefined && !member.role;

/** Only what a solve needs of a result is sent to its thread. Core checks it all against the fingerprint. */
function proofOf(result: Outcome['previous']): Outcome['previous'] {
  if (!result?.fingerprint) return undefined;
  const { fingerprint, production, continuation, lowerBound, stopReason } = result;
  return { fingerprint, production, continuation, lowerBound, stopReason };
}

function refuse(code: string, message: string): never {
  throw new InputError({ field: 'previous', code, message });
}

const spanOf = (periods: readonly string[]): string =>
  periods.length > 1 ? `${periods[0]} to ${periods.at(-1)}` : periods[0];

/** An order that was to be released by now, and is not yet due, should have become an open order. */
function isMissed(
  { receipts, periods }: Instance,
  orders: readonly KeptOrder[],
  { labels, passed }: HorizonMove,
): boolean {
  return (
    !receipts?.some(Boolean) &&
    orders.some(([release, due]) => passed.has(release) && labels.has(due) && labels.get(due) !== String(periods?.[0]))
  );
}

function cautionsOf(missed: string[], unfrozen: string[], earlier: EarlierPlan, periods: string[]): Diagnostic[] {
  const first = labelOf(periods[0]);
  const areCounted = first?.kind === 'number' && first.value <= 1 && earlier.periods[0] === periods[0] && !first.prefix;
  return [
    missed.length > 0
      ? warning(
          'released-order-missing',
          `the previous plan released orders that are not yet due, but the files have no open order for ${some(missed)}; if they were released, they are now ordered twice`,
          { remedy: [{ option: 'receipts', purpose: 'with the open orders' }] },
        )
      : [],
    areCounted
      ? warning(
          'periods-not-dated',
          "the periods are only numbered, so they are taken to be the previous plan's, with none of them over",
        )
      : [],
    unfrozen.length > 0
      ? note('not-frozen', `Not frozen, since the previous plan has nothing for them: ${some(unfrozen)}.`)
      : [],
  ].flat();
}

/** Reads the previous plan, and makes its lots firm in the first `freeze` periods. */
export async function withPrevious(
  entries: Entry[],
  file: InputFile,
  freeze = 0,
  options: TableOptions = {},
): Promise<WithPrevious> {
  const members = entries.flatMap(membersOf);
  const keys = keysOf(members);
  const byKey = new Map(keys.map((key, at) => [key, members[at]]));
  const find = itemFinder(keys);
  const periods = periodsOf(members.filter(isPlanned));
  const horizon: Horizon = { periods, leadTimeOf: (name) => byKey.get(find(name) ?? '')?.leadTime ?? 0 };
  const read = await readEarlierPlan(file, horizon, options);
  // Two items of one name are told apart by their order, as today's are.
  const names = keysOf(read.plans.map(({ item }) => ({ name: item })));
  const plans = read.plans
    .map((plan, at) => ({ ...plan, item: names[at] }))
    .filter(({ item }) => !byKey.get(item)?.role);
  const earlier = { ...read, plans };
  const move = horizonMove(earlier.periods, periods);
  const ordersOf = new Map(plans.map(({ item, orders }) => [find(item), orders]));
  const isOfOthers = !keys.some((key) => ordersOf.has(key));
  const ofOthers = `the previous plan has none of the items that are planned now, but ${some(names, 3)}`;
  if (isOfOthers && freeze > 0) refuse('previous-of-other-items', ofOthers);
  const resultsOf = new Map(names.map((name, at) => [find(name), read.results[at]]));
  if (freeze > 0 && ![...move.labels.values()].some((label) => periods.indexOf(label) < freeze)) {
    refuse(
      'previous-of-other-periods',
      `its periods, ${spanOf(earlier.periods)}, hold none of those to freeze, ${spanOf(periods.slice(0, freeze))}`,
    );
  }

  const reached = new Set(move.labels.values());
  const [missed, unfrozen]: string[][] = [[], []];
  let next = 0;
  function adjusted<Item extends Member>(item: Item): Item | PlantItem {
    const key = keys[next++];
    if (!isPlanned(item)) return item;
    const orders = ordersOf.get(key) ?? (earlier.isOrderList ? [] : undefined);
    if (orders && isMissed(item, orders, move)) missed.push(key);
    if (freeze === 0) return item;
    if (!orders) unfrozen.push(key);
    const ordersIn = (label: string) =>
      reached.has(label) ? orders?.filter(([release]) => move.labels.get(release) === label) : undefined;
    return frozen(item, labelsOf(item).slice(0, freeze).map(ordersIn), freeze);
  }
  const adjustedEntries = entries.map((entry): Entry => {
    if (isPlantOutcome(entry)) return { ...entry, plant: { ...entry.plant, items: entry.plant.items.map(adjusted) } };
    const instance = adjusted(membersOf(entry)[0]) as Instance;
    return entry.instance ? { ...entry, instance, previous: proofOf(resultsOf.get(keys[next - 1])) } : entry;
  });

  const orderCount = plans.reduce((sum, { orders }) => sum + orders.length, 0);
  const summary = [
    `${file.name ?? 'the previous plan'}: ${counted(orderCount, 'order')} of ${counted(plans.length, 'item')}`,
    ...(move.passed.size > 0
      ? [`${counted(move.passed.size, 'period')} of it ${move.passed.size === 1 ? 'is' : 'are'} over`]
      : []),
    ...(freeze > 0 ? [`frozen: ${spanOf(periods.slice(0, freeze).filter((label) => reached.has(label)))}`] : []),
  ];
  return {
    entries: adjustedEntries,
    changeLog: new ChangeLog(earlier, periods, keys),
    summaries: [summary.join('; ')],
    diagnostics: isOfOthers
      ? [warning('previous-of-other-items', ofOthers)]
      : cautionsOf(missed, unfrozen, earlier, periods),
  };
}
