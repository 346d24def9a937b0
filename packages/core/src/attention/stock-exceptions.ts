// Exceptions in a plan's projected stock, if the forecast holds.

import { cumulative, perPeriod } from '../model/demand-set.js';
import type { Instance } from '../model/instance.js';
import { type ProjectedPeriod, type ProjectedPlan, projectStock } from '../model/projection.js';
import { limitsOf } from '../model/rules.js';
import { sum } from '../model/sum.js';
import type { Holdup } from '../plant/result.js';
import type { Exception } from './exception.js';
import { counted, figure, periodName } from './words.js';

/**
 * A backorder cost asks for waits that are cheaper than another lot, so nearly every plan has some. One that the plan
 * chose is an exception if it lasts this many periods, or reaches this share of the horizon's forecast.
 */
const LONG_WAIT = 4;
const DEEP_SHORTAGE = 0.05;
/** An open order is an exception when at least this share of it is not needed. */
const NEEDLESS_SHARE = 0.5;

/** A plan, with what a plant's result knows of why it is late. */
export interface ReviewedPlan extends ProjectedPlan {
  holdups?: readonly Holdup[];
  alone?: { production: readonly number[] };
}

interface Stock {
  instance: Instance;
  lines: ProjectedPeriod[];
  /** Fewer units than this are not worth a planner's time. */
  least: number;
  /** The forecast to date. */
  forecast: Float64Array;
  holdingCost: Float64Array;
  backorderCost: Float64Array;
  safetyStock: Float64Array;
  /** What parents have drawn to date. */
  drawn: Float64Array;
  plan: ReviewedPlan;
  /** Whether a finished search made the plan, so that a shortage that it could avoid is one that it chose. */
  isChosen: boolean;
}

/** Consecutive periods in which some amount is too large. */
interface Spell {
  first: number;
  last: number;
  amounts: number[];
  peak: number;
}

function spellsOf(amounts: number[], least: number): Spell[] {
  const spells: Spell[] = [];
  amounts.forEach((amount, t) => {
    if (!(amount >= least)) return;
    if (spells.at(-1)?.last !== t - 1) spells.push({ first: t, last: t, amounts: [], peak: 0 });
    const spell = spells[spells.length - 1];
    spell.last = t;
    spell.amounts.push(amount);
    spell.peak = Math.max(spell.peak, amount);
  });
  return spells;
}

const costOf = ({ first, amounts }: Spell, rates: Float64Array): number =>
  sum(amounts.map((amount, at) => amount * rates[first + at]));

/** The fields of an exception that say when and how much, with `what` leading its message. */
function spellException(kind: Exception['kind'], what: string, spell: Spell, { lines }: Stock): Exception {
  const { first, last, amounts, peak } = spell;
  const [from, to] = [lines[first].period, lines[last].period];
  const extent =
    last > first
      ? `up to ${counted(peak, 'unit')} for ${amounts.length} periods, ${from} to ${to}`
      : `${counted(peak, 'unit')} in ${periodName(from)}`;
  return { kind, message: `${what} by ${extent}`, period: from, periods: amounts.length, quantity: peak };
}

/** The part or the machine that a spell of shortage waits for, if any does. */
function holdupOf({ first, last }: Spell, { lines, plan: { holdups = [] } }: Stock): Holdup | undefined {
  const labels = lines.slice(first, last + 1).map(({ period }) => period);
  return holdups.find(({ name, periods }) => name !== undefined && periods.some((period) => labels.includes(period)));
}

/** Why the plan is short where more could have been made. */
function reasonForWait({ first, last }: Spell, { instance, plan, isChosen }: Stock): string {
  const { firmLots = [], leadTime = 0 } = instance;
  const lots = plan.holdups ? undefined : plan.alone?.production;
  const alone = lots && projectStock(instance, { ...plan, production: lots });
  if (alone?.slice(first, last + 1).every(({ stock }) => stock >= 0)) return '; it waits for a shared resource';
  if (firmLots.some((lot, t) => lot !== null && t + leadTime >= first && t + leadTime <= last + 1)) return '';
  return isChosen ? '; waiting is cheaper than making it sooner' : '';
}

function shortages(spells: Spell[], stock: Stock): Exception[] {
  if (spells.length === 0) return [];
  const { instance, lines, least, forecast, drawn, backorderCost } = stock;
  const { reach } = limitsOf(instance, forecast);
  const end = lines.length - 1;
  return spells.flatMap((spell) => {
    const forced = spell.amounts.findLastIndex(
      (_, at) => forecast[spell.first + at] + drawn[spell.first + at] - reach[spell.first + at] >= least,
    );
    const isRoutine = forced < 0 && spell.amounts.length < LONG_WAIT && spell.peak < DEEP_SHORTAGE * forecast[end];
    const holdup = holdupOf(spell, stock);
    if (isRoutine && !holdup) return [];
    const exception = spellException('shortage', 'short', spell, stock);
    const unmet = spell.last === end && instance.ending !== 'continue' ? -lines[end].stock : 0;
    const isTooSoon = spell.first + forced < (instance.leadTime ?? 0);
    if (holdup) exception.message += `; ${holdup.message}`;
    else if (forced >= 0) exception.message += isTooSoon ? '; no new lot can arrive in time' : '; no more can be made';
    else exception.message += reasonForWait(spell, stock);
    if (unmet > 0) exception.message += `; ${figure(unmet)} unmet at the end of the horizon`;
    return { ...exception, cost: costOf(spell, backorderCost) + unmet * (instance.costs?.price ?? 0) };
  });
}

/** Each open order that demand waits for is needed when the shortage first passes what the orders before it cover. */
function lateOrders(spells: Spell[], { lines, least, backorderCost }: Stock): Exception[] {
  return spells.flatMap(({ first, last }) => {
    const waiting = lines.slice(first, last + 1).map(({ stock }) => -stock);
    return lines.slice(first + 1, last + 2).flatMap(({ receipt, period }, before) => {
      if (receipt < least) return [];
      const helped = waiting.slice(0, before + 1).map((amount) => Math.min(amount, receipt));
      const start = helped.findIndex((amount) => amount >= least);
      for (const [at, amount] of helped.entries()) waiting[at] -= amount;
      if (start < 0) return [];
      const needed = lines[first + start].period;
      return {
        kind: 'late-order' as const,
        message: `the open order of ${figure(receipt)} due in ${periodName(period)} is needed in ${periodName(needed)}`,
        period: needed,
        periods: helped.length - start,
        quantity: receipt,
        cost: sum(helped.map((amount, at) => amount * backorderCost[first + at])),
      };
    });
  });
}

/** Going back from the end: what can be cancelled with no scenario of the band running short, and the safety stock kept. */
function needlessOrders({ lines, least, holdingCost, safetyStock }: Stock): Exception[] {
  const found: Exception[] = [];
  let spare = Infinity;
  let holdingToEnd = 0;
  for (let t = lines.length - 1; t >= 0; t--) {
    const { period, receipt, stock, lowestStock } = lines[t];
    spare = Math.min(spare, lowestStock, stock - safetyStock[t]);
    holdingToEnd += holdingCost[t];
    const quantity = Math.min(receipt, spare);
    if (quantity < Math.max(least, NEEDLESS_SHARE * receipt)) continue;
    spare -= quantity;
    const order = `the open order of ${figure(receipt)} due in ${periodName(period)}`;
    const message = `${quantity < receipt ? `${figure(quantity)} of ` : ''}${order} is not needed within the horizon`;
    found.push({ kind: 'needless-order', message, period, quantity, cost: quantity * holdingToEnd });
  }
  return found;
}

function overLimit(stock: Stock): Exception[] {
  const { instance, lines, least, holdingCost } = stock;
  const limit = perPeriod(instance.maxStock, lines.length, Infinity);
  const excess = lines.map((line, t) => line.stock - limit[t]);
  return spellsOf(excess, least).map((spell) => ({
    ...spellException('over-limit', 'over the stock limit', spell, stock),
    cost: costOf(spell, holdingCost),
  }));
}

/** A spell that goes as far as a shortage is told as that. */
function underSafetyStock(stock: Stock): Exception[] {
  const { lines, least, safetyStock } = stock;
  const lacking = lines.map((line, t) => (safetyStock[t] > 0 ? safetyStock[t] - line.stock : 0));
  return spellsOf(lacking, least)
    .filter(({ first, last }) => lines.slice(first, last + 1).every((line) => -line.stock < least))
    .map((spell) => spellException('under-safety-stock', 'under the safety stock', spell, stock));
}

/** One unit, where units are whole. Else a small part of the forecast, since its unit may be a tonne. */
function leastThatMatters({ demand, lotMultiple }: Instance, total: number): number {
  const isWhole = Number.isInteger(lotMultiple) || demand.every(Number.isInteger);
  const rounding = 1e-9 * (total || 1);
  return Math.max((isWhole ? 1 : Math.min(1, DEEP_SHORTAGE * total)) - rounding, rounding);
}

export function stockExceptions(instance: Instance, plan: ReviewedPlan, isChosen: boolean): Exception[] {
  const lines = projectStock(instance, plan);
  const forecast = cumulative(instance.demand);
  const drawn = plan.dependentDemand ? cumulative(plan.dependentDemand) : new Float64Array(lines.length);
  const stock: Stock = {
    instance,
    lines,
    forecast,
    drawn,
    plan,
    isChosen,
    least: leastThatMatters(instance, forecast[lines.length - 1] + drawn[lines.length - 1]),
    holdingCost: perPeriod(instance.costs?.holding, lines.length),
    backorderCost: perPeriod(instance.costs?.backorder, lines.length),
    safetyStock: perPeriod(instance.minStock, lines.length),
  };
  const waits = spellsOf(
    lines.map((line) => -line.stock),
    stock.least,
  );
  return [
    ...shortages(waits, stock),
    ...(instance.receipts ? [...lateOrders(waits, stock), ...needlessOrders(stock)] : []),
    ...overLimit(stock),
    ...underSafetyStock(stock),
  ];
}
