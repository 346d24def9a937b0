// A fact's amounts in the item's own terms: lengths of time as periods or units, and costs for one period.
import { MAX_PERIODS } from '@lotwise/core';
import { wholePeriods } from '@lotwise/core/internal';
import { remembering, tidy } from '../collections.js';
import { asRole, question, refusal } from '../diagnostics.js';
import { isInPeriods, rateDays } from '../lexicon/headings.js';
import { GIVEN_NAMES, type Given } from '../lexicon/roles.js';
import { counted, quote } from '../words.js';
import type { Amount, Fact } from './dataset.js';
import { placeOf, type Request } from './request.js';

const HOURS = /[([](h|hrs?|hours|min|minutes|heures|std|stunden|horas)\b/i;
/** No plant waits this many periods, nor this many horizons. */
const LONGEST_LEAD = { periods: 1000, horizons: 4, always: 26 };
export const DAYS_A_YEAR = 365.25;

const rateOf = remembering(rateDays);

function daysOfPeriod(fact: Fact, at: number | undefined, { horizon: { days, labels } }: Request): number {
  if (days) return days;
  const message = `${quote(fact.heading)} is a length of time, but labels such as ${quote(String(labels[0]))} do not say how long a period is`;
  throw question('period-of-no-length', placeOf(fact, at), message, [
    asRole(fact.heading, 'ignore'),
    { option: fact.role },
  ]);
}

function leadTime(fact: Fact, at: number | undefined, amount: Amount, request: Request): number {
  const { heading } = fact;
  const { days = 0, labels } = request.horizon;
  const isLength = typeof amount === 'string';
  const periods = isLength
    ? wholePeriods(Number.parseFloat(amount), daysOfPeriod(fact, at, request))
    : Math.ceil(amount);
  const plausible = Math.max(LONGEST_LEAD.horizons * labels.length, LONGEST_LEAD.always);
  if (periods > Math.min(isLength ? periods : plausible, LONGEST_LEAD.periods)) {
    const advice = isLength
      ? ''
      : `; put its unit in the heading, as in "${heading} (${periods % 3600 === 0 ? 'seconds' : 'days'})"`;
    const message = `a lead time of ${periods.toLocaleString('en')} periods cannot be meant, with ${labels.length} to plan${advice}`;
    throw refusal('implausible-lead-time', placeOf(fact, at), message, [asRole(heading, 'ignore')]);
  }
  if (!isLength && periods >= Math.min(labels.length, 7) && days > 1) warnOfNoUnit(fact, request);
  return periods;
}

function warnOfNoUnit(fact: Fact, { horizon: { days = 1 }, findings }: Request): void {
  if (isInPeriods(fact.heading)) return;
  const read = `was read in periods (of ${counted(Math.round(days), 'day')})`;
  findings.warn(
    'time-without-unit',
    fact,
    `${quote(fact.heading)} names no unit, so it ${read}; if it is days, call it "${fact.heading} (days)"`,
  );
}

/** A cost for a year or a day becomes a period's. A daily capacity is refused, since not every day is worked. */
function forOnePeriod(fact: Fact, at: number | undefined, amount: number, request: Request): number {
  const { heading, role } = fact;
  const [rate, { days }] = [rateOf(heading), request.horizon];
  if (role === 'capacity' && HOURS.test(heading))
    request.findings.warn('capacity-in-hours', fact, `${quote(heading)} was read as units a period`, [
      { option: role, purpose: 'in units, if it is time' },
    ]);
  if (!rate || (days ? Math.max(rate / days, days / rate) < 2 : rate < DAYS_A_YEAR)) return amount;
  if (days && role !== 'capacity') {
    request.findings.warn(
      'rate-converted',
      fact,
      `${quote(heading)} was turned into a cost for one period of ${counted(Math.round(days), 'day')}`,
    );
    return tidy((amount * days) / rate);
  }
  const length = days ? `, which has ${counted(Math.round(days), 'day')}` : '';
  const message = `${quote(heading)} is not for one period${length}; give the ${GIVEN_NAMES[role as Given]} for one period`;
  throw refusal('rate-of-other-length', placeOf(fact, at), message, [{ option: role }]);
}

/** `at` counts the values of a fact that has one for each period. */
export function resolved(fact: Fact, at: number | undefined, amount: Amount, request: Request): number | `${number}%` {
  const { role, heading } = fact;
  const size = typeof amount === 'number' ? amount : Number.parseFloat(amount);
  if (role === 'leadTime') return leadTime(fact, at, amount, request);
  if (role === 'holdingRate') return tidy(((size / 100) * DAYS_A_YEAR) / (rateOf(heading) ?? DAYS_A_YEAR));
  if (role === 'shelfLife') {
    if (typeof amount === 'number' && size > request.horizon.labels.length && (request.horizon.days ?? 0) > 1)
      warnOfNoUnit(fact, request);
    const periods = typeof amount === 'number' ? size : size / daysOfPeriod(fact, at, request);
    return size === 0 ? 0 : Math.min(Math.max(Math.floor(periods + 1e-9), 1), MAX_PERIODS);
  }
  if (typeof amount === 'number')
    return ['capacity', 'holding', 'backorder'].includes(role) ? forOnePeriod(fact, at, amount, request) : amount;
  if (amount.endsWith('%')) return amount as `${number}%`;
  const periods = size / daysOfPeriod(fact, at, request);
  request.findings.warn(
    'days-of-cover',
    fact,
    `${quote(heading)} is a length of time, and was turned into units at each item's mean demand`,
  );
  return tidy((periods * request.demand.reduce((sum, units) => sum + units, 0)) / request.demand.length);
}
