// From an item's lines in price lists to its ways of being bought.
import type { Instance } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { groupBy } from '../collections.js';
import { quote } from '../words.js';
import { currentDay, isValidOn, type LeadTime, type Price } from './facts.js';
import { type Notes, placeText, refuse } from './notes.js';
import type { Load } from './resources/routings.js';

/** One way to make or buy an item. It becomes a route, where the item has several. */
export interface Way {
  name: string;
  loads: Load[];
  supplier?: string;
  minLot?: number;
  setup?: number;
  price?: number;
  leadTime?: LeadTime;
  /** Whether the item comes ready made, and so draws no components. */
  isBought?: boolean;
}

export const leastOf = (value: number | number[] | undefined): number | undefined =>
  Array.isArray(value) ? Math.min(...value) : value;

/** The least that a unit costs in any period, where the item has a unit cost. */
export function unitPriceOf({ costs, unitValue }: Instance): number | undefined {
  const cost = leastOf(costs?.production);
  return cost === undefined && unitValue === undefined ? undefined : (cost ?? 0) + (unitValue ?? 0);
}

/** The breaks of one supplier, from the smallest lot up. A larger lot may not cost more a unit. */
function soundBreaks(prices: Price[], notes: Notes): Price[] {
  const sorted = prices.toSorted((a, b) => (a.minLot ?? 0) - (b.minLot ?? 0));
  for (const [at, { item, minLot = 0, price = 0, upTo = Infinity, place }] of sorted.entries()) {
    const last = sorted[at - 1];
    const contradiction = (cause: string): Error =>
      refuse('price-breaks-contradict', place, `${quote(item)} costs ${price} from ${minLot} units, ${cause}`);
    if (upTo < minLot) throw contradiction(`but only up to ${upTo}`);
    if (!last || price === (last.price ?? 0)) continue;
    const before = `${last.price} from ${last.minLot ?? 0} in ${placeText(last.place)}`;
    if (minLot === (last.minLot ?? 0)) throw contradiction(`and also ${before}; keep one`);
    if (price > (last.price ?? 0)) throw contradiction(`and only ${before}; a larger order may not cost more a unit`);
    if (minLot < (last.upTo ?? 0)) throw contradiction(`and ${before} up to ${last.upTo}; the ranges may not overlap`);
  }
  const { item, upTo, place } = sorted[sorted.length - 1];
  if (upTo !== undefined && upTo < 99_999)
    notes.warn(
      'price-list-ends',
      'the last price is taken to hold past the end of its range',
      `${item} (${upTo})`,
      place,
    );
  return sorted.filter(({ price }, at) => at === 0 || price !== sorted[at - 1].price);
}

/** The lines that hold in the first period, each with its supplier and its price. The preferred come first. */
function currentPrices(item: Instance, lines: Price[], firstDay: number | undefined, notes: Notes): Price[] {
  const [own, unitPrice] = [item.details?.supplier, unitPriceOf(item)];
  const valid = [...groupBy(lines, ({ supplier }) => supplier).values()].flatMap((some) => {
    const day = currentDay(some, firstDay);
    return some.filter((line) => isValidOn(day, line));
  });
  if (valid.length < lines.length)
    notes.warn(
      'price-validity',
      'dates of validity are not modelled, so the prices of the first period are used throughout for',
      item.name,
      lines[0].place,
    );
  const priced = valid.map(({ supplier = own, discount, ...line }): Price => {
    if (discount === undefined) return { ...line, supplier };
    if (unitPrice === undefined || discount >= 1)
      throw refuse(
        'price-missing',
        line.place,
        `the discount on ${quote(line.item)} needs a unit cost to be taken from, and must be under 100%`,
      );
    return { ...line, supplier, price: Number((unitPrice * (1 - discount)).toPrecision(12)) };
  });
  const isOwn = ({ supplier = '' }: Price): boolean => itemKey(supplier) === itemKey(own ?? '');
  // The item's own supplier is a choice even where the list leaves it out.
  if (priced.length > 0 && own !== undefined && unitPrice !== undefined && !priced.some(isOwn))
    priced.unshift({ item: priced[0].item, supplier: own, price: unitPrice, place: priced[0].place });
  return priced.sort((a, b) => (a.rank ?? 1e9) - (b.rank ?? 1e9) || Number(isOwn(b)) - Number(isOwn(a)));
}

/** One way for each supplier and break. Below its first break, an item keeps its own unit cost if it has a higher one. */
export function purchaseWays(item: Instance, lines: Price[], firstDay: number | undefined, notes: Notes): Way[] {
  const bySupplier = groupBy(currentPrices(item, lines, firstDay, notes), ({ supplier = '' }) => itemKey(supplier));
  return [...bySupplier].flatMap(([key, own]) => {
    const breaks = soundBreaks(own, notes);
    const [first] = breaks;
    const listPrice =
      bySupplier.size === 1 || key === itemKey(item.details?.supplier ?? '') ? unitPriceOf(item) : undefined;
    if (first.isBreak && (first.minLot ?? 0) > Math.max(1, leastOf(item.minLot) ?? 0, item.lotMultiple ?? 0)) {
      if (listPrice !== undefined && listPrice > (first.price ?? 0))
        breaks.unshift({ ...first, minLot: 0, price: listPrice });
      else
        notes.warn(
          'price-list-starts',
          'no price is given for less, so the first break is the least order',
          `${first.item} (${first.minLot})`,
          first.place,
        );
    }
    const [setup, leadTime] = [
      own.find((line) => line.setup !== undefined)?.setup,
      own.find((line) => line.leadTime)?.leadTime,
    ];
    return breaks.map(({ supplier, minLot = 0, price, ...line }, at): Way => {
      const isLimited = minLot > 1 || (at > 0 && minLot > 0);
      const name = [supplier, at > 0 && `from ${minLot}`].filter(Boolean).join(', ') || 'list price';
      return {
        name,
        loads: [],
        supplier,
        minLot: isLimited ? minLot : undefined,
        setup: line.setup ?? setup,
        price,
        leadTime: line.leadTime ?? leadTime,
      };
    });
  });
}
