// What explains an item's past sales: promotions and prices, past and planned, and the periods when it was out of stock.
import { groupBy, tidy } from '../collections.js';
import { refusal } from '../diagnostics.js';
import { baseName, quote } from '../words.js';
import type { Fact } from './dataset.js';
import { AFTER, BEFORE, type Horizon, NOWHERE } from './horizon.js';
import { placeOf, type Request } from './request.js';

/** A period's sales are held down if the item was out of stock on more than this share of its days or shops. */
const OUT_OF_STOCK = 1 / 3;

/** The mean of the facts' values in each period, or `null` where they have none. */
function means(facts: Fact[], horizon: Horizon): (number | null)[] {
  const [sums, counts] = [new Float64Array(horizon.labels.length), new Float64Array(horizon.labels.length)];
  for (const fact of facts) {
    const { course } = fact;
    const places = course ? horizon.places(course.periods) : [];
    course?.values.forEach((value, at) => {
      const [first, last] = [places[course.slots[at]], places[(course.lastSlots ?? course.slots)[at]]];
      if (first === NOWHERE && fact.role !== 'price') {
        const message = `cannot tell where ${quote(String(course.periods.labels[course.slots[at]]))} falls among the periods of the sales; label both tables alike`;
        throw refusal('unplaced-date', placeOf(fact, at), message);
      }
      if (typeof value !== 'number' || first === AFTER || first === NOWHERE || last === BEFORE) return;
      for (let slot = Math.max(first, 0); slot <= (last === AFTER ? sums.length - 1 : last); slot++) {
        sums[slot] += value;
        counts[slot]++;
      }
    });
  }
  return Array.from(sums, (sum, slot) => (counts[slot] > 0 ? tidy(sum / counts[slot]) : null));
}

/** A grid's rows are headed by their items, and a list of campaigns may have no figure at all. */
const driverName = ({ role, heading, item }: Fact): string =>
  role === 'price' ? role : heading && heading !== item ? heading : 'promotion';

/** Each list starts with the sales. A period with no promotion listed has none, and a price that is not listed is unknown. */
export function driversOf(facts: Fact[], { horizon, findings }: Request): Record<string, (number | null)[]> {
  const lists = [
    ...groupBy(
      facts.filter(({ course }) => course),
      driverName,
    ),
  ].flatMap(([name, own]): [string, (number | null)[]][] => {
    const all = means(own, horizon.continued);
    const isList = own.every(({ course }) => course?.lastSlots && !course.values.includes(0));
    // A blank mark is no promotion, as far as its table has periods.
    const tabled =
      name === 'price'
        ? []
        : own.flatMap(({ course }) => [...(course ? horizon.continued.places(course.periods) : [])]);
    const last = tabled.reduce(
      (latest, place) => Math.max(latest, place === AFTER ? all.length : place),
      all.findLastIndex((value) => value !== null),
    );
    const known = all.slice(0, isList ? all.length : Math.max(last + 1, horizon.labels.length));
    if (name !== 'price') return [[name, known.map((value) => value ?? 0)]];
    if (new Set(known.filter((value) => value !== null)).size < 2) return [];
    findings.note(
      'price-as-driver',
      own[0],
      `${quote(own[0].heading === own[0].item ? name : own[0].heading)} as a driver of sales`,
    );
    return [[name, known]];
  });
  return Object.fromEntries(lists);
}

export function outOfStockOf(
  role: 'inStock' | 'outOfStock',
  facts: Fact[],
  { horizon, demand, findings }: Request,
): boolean[] | undefined {
  const marks = means(facts, horizon).map(
    (mean) => mean !== null && (role === 'inStock' ? 1 - mean : mean) > OUT_OF_STOCK,
  );
  const soldIn = (mark: boolean): number => demand.reduce((sum, units, t) => sum + (marks[t] === mark ? units : 0), 0);
  if (soldIn(true) > 0 && soldIn(false) === 0) {
    const { file = '', sheet = baseName(file) } = facts[0].origin.sheet;
    const remedy = { option: 'kinds', value: `${sheet}=${role === 'inStock' ? 'stock-outs' : 'in-stock'}` };
    findings.warn('marks-reversed', facts[0], 'an item sold only while it is marked as out of stock', [
      { ...remedy, purpose: 'if the marks mean the opposite' },
    ]);
  }
  return marks.includes(true) ? marks : undefined;
}
