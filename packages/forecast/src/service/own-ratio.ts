// The cost of running short at which one item reaches a fill rate, by its own errors and cycle of lots.
import { cycleOf } from '../band/band.js';
import type { Forecast } from '../forecaster/forecaster.js';
import { meanOf } from '../lists.js';
import { expectedShortage } from '../normal.js';

export const [LEAST_RATIO, MOST_RATIO] = [0.25, 1000];
const HALVINGS = 24;

export interface Cycling {
  setup: number;
  holding: number;
  leadTime: number;
  replan: number;
}

/**
 * Backorder over holding cost. It finds the level to order up to that gives the fill rate. A cost-minimising rule stops
 * at that level if its mean chance r of ending a period short is holding / (holding + backorder).
 */
export function ratioForFillRate(target: number, { demand, errors }: Forecast, terms: Cycling): number {
  const level = meanOf(demand);
  if (!(level > 0)) return Math.min(target / (1 - target), MOST_RATIO);
  const leadTime = Math.min(terms.leadTime, demand.length - 1);
  const cycle = Math.round(cycleOf(terms, level, demand.length - leadTime));
  // A lot is released when it is needed, so only the errors since the last revision before that count.
  const errorAfter = (periods: number): number =>
    errors[Math.min(periods, leadTime + terms.replan, errors.length) - 1] ?? 0;
  const shortAfter = (upTo: number, periods: number): number =>
    expectedShortage(upTo - periods * level, errorAfter(periods));

  let [low, high] = [0, (leadTime + cycle) * level + 6 * errorAfter(leadTime + cycle)];
  for (let round = 0; round < HALVINGS; round++) {
    const upTo = (low + high) / 2;
    const unmet = shortAfter(upTo, leadTime + cycle) - shortAfter(upTo, leadTime);
    if (unmet > (1 - target) * cycle * level) low = upTo;
    else high = upTo;
  }
  const step = 0.02 * (errorAfter(leadTime + 1) || level);
  let chance = 0;
  for (let n = leadTime + 1; n <= leadTime + cycle; n++) {
    chance += (shortAfter(high - step, n) - shortAfter(high + step, n)) / (2 * step * cycle);
  }
  return Math.min(Math.max((1 - chance) / Math.max(chance, 1e-9), LEAST_RATIO), MOST_RATIO);
}
