import type { Instance } from './instance.js';
import type { Problem } from './problem.js';
import { type DeadEnd, firstDeadEnd, planNear } from './reachable.js';
import { type Limits, limitsOf, roundingAt } from './rules.js';
import { listed, periodLabel, quantity } from './wording.js';
import { zeros } from './zeros.js';

/** A first plan would rather hold a thousand units too many than one too few. */
const SHORTFALL_WEIGHT = 1e3;

/** Each lot as late as capacity lets it meet the forecast and the floor. Nothing if the problem has no plan. */
export function justInTimePlan(problem: Problem): Float64Array | undefined {
  const { forecast, base, floor, ceiling, capacity, minLot } = problem;
  const periods = forecast.length;
  const wanted = zeros(periods);
  let hasCeiling = false;
  for (let t = periods - 1, later = -Infinity; t >= 0; t--) {
    wanted[t] = Math.max(Math.max(forecast[t], floor[t]) - base[t], later);
    later = wanted[t] - capacity[t];
    hasCeiling ||= ceiling[t] < Infinity;
  }
  if (problem.lotMultiple || hasCeiling) return planNear(problem, wanted, SHORTFALL_WEIGHT);
  const lots = zeros(periods);
  for (let t = 0, made = 0, most = 0; t < periods; t++) {
    most += capacity[t];
    if (isUncovered(problem, t, base[t] + most)) return undefined;
    if (wanted[t] - made <= 4 * Number.EPSILON * (wanted[t] + Math.abs(base[t]))) continue;
    lots[t] = Math.min(Math.max(wanted[t] - made, minLot[t]), capacity[t]);
    made += lots[t];
  }
  return lots;
}

function isUncovered({ floor, base }: Problem, t: number, reach: number): boolean {
  return floor[t] - reach > roundingAt(Math.abs(floor[t]) + Math.abs(base[t]), floor.length);
}

function uncovered(instance: Instance, { high }: Problem, { reach }: Limits, t: number): string {
  const isTooSoon = t < (instance.leadTime ?? 0);
  const sources = ['stock', ...(instance.receipts ? ['open orders'] : []), ...(instance.firmLots ? ['firm lots'] : [])];
  const capacity = instance.lotMultiple ? `capacity in multiples of ${quantity(instance.lotMultiple)}` : 'capacity';
  const isHeldByFirmLot = instance.firmLots?.slice(0, t + 1 - (instance.leadTime ?? 0)).some((lot) => lot !== null);
  const advice = isHeldByFirmLot ? 'Raise or free a firm lot' : 'Add capacity';
  const limits = isHeldByFirmLot && instance.capacity === undefined ? sources : [...sources, capacity];
  const supply = isTooSoon
    ? `no lot can arrive by then with a lead time of ${instance.leadTime}, and supply is ${quantity(reach[t])}. Add stock or an open order`
    : `${listed(limits)} give ${quantity(reach[t])}. ${advice}`;
  return (
    `period ${periodLabel(instance, t)} cannot be covered: it is ${quantity(high[t] - reach[t])} short. Demand up to then ` +
    `can reach ${quantity(high[t])}, ${isTooSoon ? '' : 'and '}${supply}, or set a backorder cost.`
  );
}

function collision(instance: Instance, problem: Problem, limits: Limits, { period: t, below, above }: DeadEnd): string {
  const stock = (supply: number): string => quantity(supply - problem.forecast[t]);
  const peak = instance.costs?.backorder === undefined ? problem.high[t] : -Infinity;
  const least = Math.max(peak, limits.safety[t]);
  const need = peak > limits.safety[t] ? 'the ban on running short (there is no backorder cost)' : 'the safety stock';
  const start = `period ${periodLabel(instance, t)}: `;
  const limit = `the stock limit allows ${stock(limits.ceiling[t])}`;
  if (least === -Infinity)
    return `${start}${limit}, but the lots that earlier periods need leave at least ${stock(above)}.`;
  const needs = `${start}${need} needs a stock of ${stock(least)}`;
  if (least > limits.ceiling[t]) return `${needs}, but ${limit}.`;
  const rules = [
    instance.lotMultiple ? `the lot multiple of ${quantity(instance.lotMultiple)}` : [],
    instance.minLot ? 'the minimum lot' : [],
    instance.capacity === undefined ? [] : 'the capacity',
    instance.firmLots ? 'the firm lots' : [],
  ].flat();
  const nearest = [below, above].filter(Number.isFinite).map(stock).join(' or ');
  const limited = Number.isFinite(limits.ceiling[t]) ? ` and ${limit}` : '';
  return `${needs}${limited}, but with ${listed([...rules, 'the stock limits so far'])}, the nearest that lots can reach is ${nearest}.`;
}

/** Why a problem with no `justInTimePlan` has no plan: the first period at fault, and the rules that collide there. */
export function whyInfeasible(instance: Instance, problem: Problem): string {
  const limits = limitsOf(instance, problem.forecast);
  // The problem's own lot limits are cut down by later ceilings, which would blame a period that is not at fault.
  const deadEnd = firstDeadEnd({ ...problem, minLot: limits.smallest, capacity: limits.largest });
  const t = limits.reach.findIndex((reach, period) => isUncovered(problem, period, reach));
  return t >= 0 && t <= deadEnd.period
    ? uncovered(instance, problem, limits, t)
    : collision(instance, problem, limits, deadEnd);
}
