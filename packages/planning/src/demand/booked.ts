// Customers' firm orders consume the forecast. What is booked cannot fall, and only the rest is uncertain.
import { type Instance, withValues } from '@lotwise/core';
import { budgetPercentOf, spreadOf } from '../catalogue/shares.js';

type Band = Pick<Instance, 'deviation' | 'deviationBelow' | 'deviationAbove'>;

const SIDES = ['deviation', 'deviationBelow', 'deviationAbove'] as const;

function toDate(values: readonly number[]): number[] {
  let total = 0;
  return values.map((value) => {
    total += value;
    return total;
  });
}

const inPeriod = (value: number | number[] = 0, t: number): number => (Array.isArray(value) ? value[t] : value);

/** By how much each period's error to date shrinks. Its variance is taken to follow the demand that is still open. */
export function openShares(forecast: readonly number[], booked: readonly number[]): number[] {
  const open = toDate(forecast.map((units, t) => Math.max(units - booked[t], 0)));
  return toDate(forecast).map((all, t) => (all > 0 ? Math.sqrt(open[t] / all) : 1));
}

/** A band that is a share of the forecast becomes that share of the open demand. Any other shrinks with it. */
function bandOfOpen(instance: Instance, open: number[], booked: readonly number[]): Band {
  const spread = Array.isArray(instance.deviation) ? spreadOf(instance) : undefined;
  if (spread?.percent)
    return { deviation: withValues({ demand: open }, { [spread.kind]: `${spread.percent}%` }).deviation };
  const shares = openShares(instance.demand, booked);
  const sides = SIDES.filter((side) => instance[side] !== undefined);
  return Object.fromEntries(sides.map((side) => [side, shares.map((share, t) => share * inPeriod(instance[side], t))]));
}

/** `instance` has the forecast alone, and the band of that. Each period's demand becomes the larger of the two. */
export function withBooked(instance: Instance, booked: readonly number[] | undefined): Instance {
  if (!booked?.some(Boolean)) return instance;
  const demand = instance.demand.map((units, t) => Math.max(units, booked[t]));
  const open = demand.map((units, t) => units - booked[t]);
  const band = bandOfOpen(instance, open, booked);
  const below = band.deviationBelow ?? band.deviation;
  const openToDate = toDate(open);
  if (openToDate.some((most, t) => inPeriod(below, t) > most)) {
    band.deviationBelow = openToDate.map((most, t) => Math.min(inPeriod(below, t), most));
  }
  const { budget, ...rest } = instance;
  return withValues(
    { ...rest, ...band, demand },
    budget === undefined ? {} : { budget: `${budgetPercentOf(instance)}%` },
  );
}
