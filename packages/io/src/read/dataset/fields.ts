// The facts about one field of one item, as one value. Stock adds up over locations, and other fields must agree.
import { FIELDS, MAX_NUMBER } from '@lotwise/core';
import { isoDate } from '@lotwise/core/internal';
import { tidy } from '../collections.js';
import { asRole, question, refusal } from '../diagnostics.js';
import { GIVEN_NAMES, type Given } from '../lexicon/roles.js';
import { quote } from '../words.js';
import { resolved } from './amounts.js';
import type { Course, Fact } from './dataset.js';
import type { Horizon } from './horizon.js';
import { placeOf, type Request, type Value } from './request.js';

const ADDITIVE: Given[] = ['initialInventory', 'minStock', 'maxStock', 'backlog'];
const ONE_PER_ITEM = [
  'backlog',
  'holdingRate',
  'serviceLevel',
  'lostSale',
  ...FIELDS.filter(({ shape }) => shape === 'one').map(({ key }) => key),
];
/** Planning systems write 0 where an item has no such rule. */
const NONE_IF_ZERO: Given[] = ['lotMultiple', 'maxStock', 'shelfLife', 'serviceLevel'];
const OPENING = /open|init|begin|start|anfang|d[ée]part|inicial/i;

function sum(a: Value, b: Value): Value {
  if (!Array.isArray(a) && !Array.isArray(b)) return tidy(Number(a) + Number(b));
  const at = (value: Value, slot: number) => (Array.isArray(value) ? value[slot] : Number(value));
  return ((Array.isArray(a) ? a : b) as unknown[]).map((_, slot) => {
    const [first, second] = [at(a, slot), at(b, slot)];
    return first === null || second === null ? null : tidy(first + second);
  });
}

const missingIn = (horizon: Horizon, { periods }: Course): string | number | undefined => {
  const covered = new Set(horizon.matches(periods));
  return horizon.labels.find((_, slot) => !covered.has(slot));
};

/** Stock that changes by period gives the first of a plan, and the last of a history. */
function openingStock(fact: Fact, { slots, values }: Course, { when, findings }: Request): Value {
  const filled = slots.flatMap((slot, at) => (values[at] === undefined && when === 'past' ? [] : slot));
  const slot = filled.reduce((a, b) => (when === 'past' ? Math.max(a, b) : Math.min(a, b)));
  if (when === 'past' || !OPENING.test(fact.heading)) {
    const message = `${quote(fact.heading)} changes by period, and its ${when === 'past' ? 'last' : 'first'} value was read as the opening stock`;
    findings.warn('stock-by-period', fact, message);
  }
  return (values[when === 'past' ? slots.lastIndexOf(slot) : slots.indexOf(slot)] ?? undefined) as Value;
}

/** One value for each period. A period with no line keeps the value of the one before. */
function byPeriod(fact: Fact, course: Course, isClosing: boolean, request: Request): Value {
  const { horizon, demand, findings } = request;
  const role = fact.role as Given;
  const moved = horizon.matches(course.periods);
  const absent = role === 'minStock' ? 0 : role === 'maxStock' || isClosing ? null : MAX_NUMBER;
  const values = new Array<number | null | undefined>(demand.length).fill(undefined);
  course.values.forEach((amount, at) => {
    const slot = moved[course.slots[at]];
    if (slot < 0) return;
    if (amount === undefined && !isClosing && role !== 'minStock' && role !== 'maxStock')
      throw refusal(
        'blank-value',
        placeOf(fact, at),
        `the ${GIVEN_NAMES[role]} is blank here, but given for other periods`,
      );
    const own = amount === undefined || amount === null ? absent : resolved(fact, at, amount, request);
    const value = typeof own === 'string' ? (Number.parseFloat(own) * demand[slot]) / 100 : own;
    if (values[slot] !== undefined && values[slot] !== value) {
      const message = `the ${GIVEN_NAMES[role]} differs between the lines of period ${horizon.labels[slot]}`;
      throw refusal('conflicting-values', placeOf(fact, at), message, [asRole(fact.heading, 'ignore')]);
    }
    values[slot] = value;
  });
  if (values.includes(undefined))
    findings.warn(
      'value-carried-on',
      fact,
      `where a period has no line, its ${GIVEN_NAMES[role]} is that of the period before`,
    );
  let before = values.find((value) => value !== undefined) as number | null;
  return values.map((value) => {
    before = value === undefined ? before : value;
    return before;
  });
}

/** One value where they are all the same, or where only the first is filled in. */
function valueOfCourse(fact: Fact, course: Course, request: Request): Value {
  const { horizon, when, past, findings } = request;
  const [role, { values }] = [fact.role as Given, course];
  const given = values.filter((amount) => amount !== undefined && amount !== null);
  const isConstant = given.every((amount) => amount === given[0]);
  const hasBlank = values.includes(undefined);
  const isOnlyFirst = given.length === 1 && values[0] === given[0] && hasBlank;
  const isClosing = role === 'capacity' && isConstant && given[0] === 0 && hasBlank;
  const isOne = ONE_PER_ITEM.includes(role);
  if (given.length === 0 || (when === 'ahead' && (course.isBesideDemand || isOne))) return undefined;
  const missing =
    course.periods === horizon.periods || course.isBesideDemand || isOne ? undefined : missingIn(horizon, course);
  if (missing !== undefined && (when === 'past' || (past && missingIn(past, course) === undefined))) return undefined;
  if (missing !== undefined)
    throw refusal('missing-period', placeOf(fact), `the ${GIVEN_NAMES[role]} has no period ${quote(String(missing))}`);
  if (isConstant && !isClosing && (given.length === values.length || isOnlyFirst || isOne))
    return resolved(fact, values.indexOf(given[0]), given[0], request);
  if (role === 'initialInventory') return openingStock(fact, course, request);
  // What an order line cost says what the item is worth, and is no reason to make it in one period and not another.
  if (role === 'unitCost' && (course.periods.isSummed || when === 'past')) {
    findings.note('mean-value', fact, `the mean of ${quote(fact.heading)}`);
    return tidy(given.reduce<number>((total, amount) => total + Number(amount), 0) / given.length);
  }
  if (!isOne) return byPeriod(fact, course, isClosing, request);
  const message = `${quote(fact.heading)} was ignored: it changes by period, and the model has one ${GIVEN_NAMES[role]} for each item`;
  if (role !== 'price' || when !== 'past') findings.warn('varying-value', fact, message);
  return undefined;
}

/** Whether a batch of stock can still be used when the plan starts. */
function isUsable(fact: Fact, { horizon: { spans }, when, findings }: Request): boolean {
  if (fact.expires === undefined || !fact.value) return true;
  if (!spans)
    findings.warn(
      'expiry-unchecked',
      fact,
      'stock was counted whatever its expiry date, since the periods have no dates',
    );
  const [start, end] = when === 'past' ? [spans?.at(-1)?.[1], undefined] : [spans?.[0][0], spans?.at(-1)?.[1]];
  if (start === undefined) return true;
  if (fact.expires < start)
    findings.tally('expired-stock', `stock that expired before ${isoDate(start)} left out`, placeOf(fact));
  else if (end && fact.expires < end - 1)
    findings.tally('expiring-stock', 'stock that expires within the horizon counted in full', placeOf(fact));
  return fact.expires >= start;
}

function valueOfFact(fact: Fact, request: Request): Value {
  const role = fact.role as Given;
  if (!fact.course && (request.when === 'ahead' || fact.value === undefined)) return undefined;
  const value = fact.course
    ? valueOfCourse(fact, fact.course, request)
    : isUsable(fact, request)
      ? resolved(fact, undefined, fact.value ?? 0, request)
      : 0;
  if ((value !== 0 && value !== '0%') || !NONE_IF_ZERO.includes(role)) return value;
  if (role === 'maxStock')
    request.findings.warn('zero-limit', fact, `a 0 under ${quote(fact.heading)} was read as no limit`);
  return undefined;
}

export function fieldValue(role: Given, facts: Fact[], request: Request): Value {
  if (facts.length === 1) return valueOfFact(facts[0], request);
  const bySite = new Map<string, { value: Value; heading: string }>();
  for (const fact of facts) {
    const value = valueOfFact(fact, request);
    if (value === undefined) continue;
    const { heading, part } = fact;
    const site = (ADDITIVE.includes(role) && (role === 'backlog' ? part?.key : part?.site)) || '';
    const other = bySite.get(site);
    if (other && String(other.value) !== String(value) && (!fact.course || part)) {
      const cause = `the ${GIVEN_NAMES[role]} is given twice, with different values`;
      if (other.heading !== heading)
        throw question('conflicting-values', placeOf(fact), cause, [
          asRole(other.heading, 'ignore'),
          asRole(heading, 'ignore'),
        ]);
      if (role !== 'price') {
        const summed = ADDITIVE.includes(role) ? ', or head the column that tells them apart "Location"' : '';
        throw refusal('conflicting-values', placeOf(fact), `${cause}; keep one line${summed}`, [
          asRole(heading, 'ignore'),
        ]);
      }
      const message = `${quote(heading)} was ignored: it differs between an item's lines, and the model has one price for each item`;
      if (request.when !== 'past') request.findings.warn('varying-value', fact, message, [{ option: role }]);
      return undefined;
    }
    bySite.set(site, { value, heading });
  }
  // A figure for no one location is the whole item's.
  const all = bySite.has('') ? [bySite.get('')?.value] : [...bySite.values()].map(({ value }) => value);
  return all.length > 0 ? all.reduce(sum) : undefined;
}
