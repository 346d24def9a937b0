// The plant's items: those in demand, and below them the parts that their bills need.
import type { Instance } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { applyOverrides } from '../../dataset/overrides.js';
import { isFault } from '../../diagnostics.js';
import type { Item, ReadOptions } from '../../types.js';
import { quote } from '../../words.js';
import { asComponent } from '../component.js';
import type { Facts } from '../facts.js';
import { type Notes, refuse } from '../notes.js';
import { type Bill, billOf, type Draw } from './bill.js';

export interface PartScope {
  /** What the tables of items give the parts. */
  parts: Item[];
  /** Gives a part what is dated in the future, where it was read beside a history. */
  ahead?(part: Instance): Instance;
  firstDay?: number;
  options: ReadOptions;
  notes: Notes;
}

const keyOfItem = ({ name = '' }: Item): string => itemKey(name);
const hasCosts = ({ costs = {} }: Instance): boolean =>
  (costs.setup ?? costs.holding ?? costs.production) !== undefined;

/** What no one buys from us has no selling price, so a "Price" is what it costs. */
function notSold(item: Instance, { options }: PartScope): Instance {
  const { price, production } = item.costs ?? {};
  const isCost = price !== undefined && production === undefined && options.price === undefined;
  return asComponent(isCost ? { ...item, costs: { ...item.costs, production: price } } : item);
}

function partOf({ name, place }: Draw, given: Item | undefined, like: Instance, scope: PartScope): Instance {
  if (given && isFault(given))
    throw refuse('part-unreadable', place, `the part ${quote(name)} cannot be read: ${given.message}`);
  const timing = { ...(like.periods && { periods: like.periods }), demand: like.demand.map(() => 0) };
  const part = given ? { ...given, ...timing } : applyOverrides({ name, ...timing }, scope.options);
  const { ending } = like;
  return {
    ...notSold(given && scope.ahead ? scope.ahead(notSold(part, scope)) : part, scope),
    ...(ending && { ending }),
  };
}

/** A part with nothing but its name, among parts that have costs, is most likely misspelt. */
function checkCosts(parts: [Draw, Instance][], { prices }: Facts, { options, notes }: PartScope): void {
  if (options.costsOptional || options.history) return;
  const priced = new Set(prices.map(({ item }) => itemKey(item)));
  const isAnyCosted = parts.some(([, part]) => hasCosts(part));
  for (const [{ name, place }, part] of parts.filter(([, one]) => !hasCosts(one) && !priced.has(keyOfItem(one)))) {
    const remedy = [{ option: 'holding', purpose: 'to give every item a holding cost' }];
    if (isAnyCosted && (part.details ?? part.initialInventory ?? part.leadTime) === undefined)
      throw refuse(
        'part-unknown',
        place,
        `the part ${quote(name)} is in no table of items, so it has no costs; correct its name, or add a line for it`,
        remedy,
      );
    notes.warn(
      'part-without-costs',
      'no cost is given for these parts, so they may be ordered at any time before they are needed',
      name,
      place,
      remedy,
    );
  }
}

/** The items to plan, and what each draws by key. Phantoms are gone, but for those that are sold. */
export function withParts(
  sold: Instance[],
  facts: Facts,
  scope: PartScope,
): { items: Instance[]; bill: Bill; phantoms: string[] } {
  const { notes, firstDay } = scope;
  const listed = new Map([...scope.parts, ...sold].map((item) => [keyOfItem(item), item]));
  const units = new Map(
    [...listed].flatMap(([key, item]) => (!isFault(item) && item.details?.unit ? [[key, item.details.unit]] : [])),
  );
  const phantoms = new Map(facts.phantoms.map((phantom) => [itemKey(phantom.item), phantom]));
  const bill = billOf(
    facts,
    { sold: sold.map(({ name = '' }) => name), units, phantoms: new Set(phantoms.keys()), firstDay },
    notes,
  );
  if (bill.size === 0) return { items: sold, bill, phantoms: [] };
  const reached = new Map<string, Draw | undefined>(sold.map((item) => [keyOfItem(item), undefined]));
  const drawn = new Set<string>();
  for (const key of reached.keys()) {
    for (const [component, draw] of bill.get(key) ?? []) {
      drawn.add(component);
      if (!reached.has(component)) reached.set(component, draw);
    }
  }
  const parts = [...reached].flatMap(([key, draw]): [Draw, Instance][] =>
    draw ? [[draw, partOf(draw, listed.get(key), sold[0], scope)]] : [],
  );
  checkCosts(parts, facts, scope);
  const gone = [...phantoms].filter(([key]) => bill.has(key) && !reached.has(key));
  for (const [key, { item, isKit }] of gone) {
    notes.note('phantom', 'phantoms, whose components go into their parents', item);
    const own = listed.get(key);
    if (!isKit && own && !isFault(own) && own.initialInventory)
      notes.warn('phantom-stock', 'the stock of a phantom is not used', item);
  }
  const items = [...sold, ...parts.map(([, part]) => part)].map((item, at): Instance => {
    const [key, unit] = [keyOfItem(item), units.get(keyOfItem(item))];
    const own = at < sold.length && drawn.has(key) && !item.demand.some(Boolean) ? notSold(item, scope) : item;
    const isCountedTwice = phantoms.get(key)?.isKit && bill.has(key) && (item.initialInventory ?? 0) > 0;
    if (isCountedTwice)
      notes.warn('kit-stock', "a kit's stock is that of its parts, so it was not counted again", item.name);
    return {
      ...own,
      ...(isCountedTwice && { initialInventory: 0 }),
      ...(unit && { details: { ...item.details, unit } }),
    };
  });
  return { items, bill, phantoms: gone.map(([, { item }]) => item) };
}
