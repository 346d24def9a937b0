// Facts that fall on dates of their own: orders, the bounds of a forecast, and working days.
import { weekdayOf } from '@lotwise/core/internal';
import { tidy } from '../collections.js';
import { asRole, refusal } from '../diagnostics.js';
import { GIVEN_NAMES, type Given } from '../lexicon/roles.js';
import { loose, quote } from '../words.js';
import type { Course, Fact } from './dataset.js';
import { AFTER, BEFORE, NOWHERE } from './horizon.js';
import { placeOf, type Request, type Value } from './request.js';

const UNDATED = /on.?order|transit|en commande|bestellbestand/i;
/** "In transit W+2" arrives in the second period. */
const OFFSET = /\+ ?(\d+)$/;
const FRIDAY = 4;
const PIECES = /^(ea|each|pcs?|pce|pieces?|st|stk|stück|nos|units?|un|u)\.?$/;

/** The period of one of a fact's values, or −1 to leave it out. What is overdue counts in the first period. */
function slotOf(fact: Fact, { periods, slots }: Course, at: number, { horizon, findings }: Request): number {
  const place = horizon.places(periods)[slots[at]];
  if (place >= 0) return place;
  const [first, last] = [horizon.labels[0], horizon.labels.at(-1)].map((label) => quote(String(label)));
  if (place === NOWHERE) {
    const message = `cannot tell where ${quote(String(periods.labels[slots[at]]))} falls among the periods ${first} to ${last}; label both tables by dates, or by weeks or months with their year`;
    throw refusal('unplaced-date', placeOf(fact, at), message);
  }
  const isLate = place === BEFORE && fact.role !== 'firmLots';
  const fate = isLate
    ? `due before ${first} counted in it`
    : place === AFTER
      ? `due after ${last} left out`
      : `before ${first} left out`;
  findings.tally(
    isLate ? 'overdue-orders' : 'orders-outside',
    `${GIVEN_NAMES[fact.role as Given]} ${fate}`,
    placeOf(fact, at),
  );
  return isLate ? 0 : -1;
}

function warnOfDoubts(fact: Fact, { isBesideDemand }: Course, { horizon, unit, findings }: Request): void {
  const [own, its] = [fact.unit, unit].map((text = '') => loose(text).replace(PIECES, 'piece'));
  if (own && its && own !== its)
    findings.warn(
      'mixed-units',
      fact,
      `orders in ${quote(fact.unit ?? '')} were counted as they stand, for items that are kept in ${quote(unit ?? '')}; add a column "Conversion factor"`,
    );
  const [first] = horizon.labels;
  const isLateInWeek =
    horizon.days === 7 && /^\d{4}-\d\d-\d\d$/.test(String(first)) && weekdayOf(horizon.spans?.[0][0] ?? 0) >= FRIDAY;
  if (isLateInWeek && !isBesideDemand)
    findings.warn(
      'week-start-assumed',
      fact,
      `dates such as ${first} were taken to start their weeks; if they end them, head them "Week ending"`,
    );
}

/** Orders add up. Those with no date are `onOrder`. */
export function orderValues(role: Given, facts: Fact[], request: Request): Record<string, Value> {
  const totals: (number | null)[] = request.demand.map(() => (role === 'firmLots' ? null : 0));
  const undated = new Map<string, number>();
  let isAny = false;
  const add = (slot: number, units: number): void => {
    isAny = true;
    if (slot >= 0 && slot < totals.length) totals[slot] = tidy((totals[slot] ?? 0) + units);
  };
  for (const fact of facts) {
    const { course, heading, part } = fact;
    // A list may repeat an item's "On order" on each of its lines. That is one quantity, not one a period.
    const isRepeated =
      course &&
      UNDATED.test(heading) &&
      course.values.length > 1 &&
      course.values.every((units) => units === course.values[0]);
    const [, offset] = OFFSET.exec(heading) ?? [];
    if (course && !isRepeated) {
      if (request.when === 'ahead' && course.isBesideDemand) continue;
      warnOfDoubts(fact, course, request);
      course.values.forEach((units, at) => {
        if (typeof units === 'number')
          add(units === 0 && role !== 'firmLots' ? -1 : slotOf(fact, course, at, request), units);
      });
      continue;
    }
    const units = Number((course ? course.values[0] : fact.value) ?? Number.NaN);
    if (role !== 'receipts' && !Number.isNaN(units))
      throw refusal(
        'orders-without-period',
        placeOf(fact),
        `the ${GIVEN_NAMES[role]} under ${quote(heading)} need a period`,
      );
    if (offset) add(Math.max(Number(offset) - 1, 0), units || 0);
    else if (units) {
      undated.set(`${heading} ${part?.site}`, units);
      const message = `${quote(heading)} has no date, so it counts from the first period, unless the item has dated open orders`;
      request.findings.warn('undated-orders', fact, message);
    }
  }
  const onOrder = [...undated.values()].reduce((a, b) => tidy(a + b), 0) || undefined;
  return { [role]: isAny ? totals.map((units) => units && Math.max(units, 0)) : undefined, onOrder };
}

/** Visits the numbers of some facts that fall in the item's own periods. */
function inPeriods(facts: Fact[], { horizon }: Request, visit: (slot: number, value: number) => void): void {
  for (const { course } of facts) {
    const moved = course ? horizon.matches(course.periods) : [];
    course?.values.forEach((value, at) => {
      if (typeof value === 'number' && moved[course.slots[at]] >= 0) visit(moved[course.slots[at]], value);
    });
  }
}

/** A bound is one period's, and a deviation is cumulative: the errors add in squares, as a forecast error's do. */
export function deviationOf(role: 'lower' | 'upper', facts: Fact[], request: Request): Value {
  const { demand } = request;
  const bounds: (number | undefined)[] = [];
  inPeriods(facts, request, (slot, value) => {
    bounds[slot] = tidy((bounds[slot] ?? 0) + value);
  });
  if (bounds.length === 0) return undefined;
  let squares = 0;
  return demand.map((units, slot) => {
    const bound = bounds[slot] ?? units;
    const stray = role === 'lower' ? units - Math.max(bound, 0) : bound - units;
    if (stray < -1e-9) {
      const message = `the ${GIVEN_NAMES[role]} ${bound} is ${role === 'lower' ? 'over' : 'under'} the forecast ${units}`;
      throw refusal('bound-past-forecast', placeOf(facts[0], facts[0].course?.slots.indexOf(slot)), message, [
        asRole(facts[0].heading, 'ignore'),
      ]);
    }
    squares += stray ** 2;
    return Math.sqrt(squares);
  });
}

/** 0 for a period in which nothing is made. */
export function workingPeriods(facts: Fact[], request: Request): Value {
  const working = request.demand.map(() => 1);
  inPeriods(facts, request, (slot, isWorked) => {
    working[slot] &&= isWorked;
  });
  return working.includes(0) ? working : undefined;
}
