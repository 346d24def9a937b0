// The band around a forecast: Δ_n = z times the error of demand to date, where z follows the costs or is fitted to hold.
import { type Instance, parseInstance, withValues } from '@lotwise/core';
import type { Forecast } from '../forecaster/forecaster.js';
import type { OwnBand } from '../history.js';
import { meanOf } from '../lists.js';
import { safetyFactor } from '../normal.js';
import type { Rules } from '../rules.js';

/** The factor where running short has no price: 95%, on one side. */
export const DEFAULT_FACTOR = 1.65;

/** The band as solvers read it: limits on demand to date. */
export interface DemandLimits {
  low: ArrayLike<number>;
  high: ArrayLike<number>;
  budget: number;
}

/** What a band's width follows. The costs are means over the horizon. */
export interface BandTerms {
  setup: number;
  holding: number;
  backorder?: number;
  lotMultiple?: number;
}

export const isWhole = ({ lotMultiple = 0 }: { lotMultiple?: number }): boolean =>
  lotMultiple > 0 && Number.isInteger(lotMultiple);

export function bandTermsOf({ costs, lotMultiple }: Pick<Instance, 'costs' | 'lotMultiple'>): BandTerms {
  const backorder = costs?.backorder === undefined ? undefined : meanOf(costs.backorder);
  return { setup: meanOf(costs?.setup), holding: meanOf(costs?.holding), backorder, lotMultiple };
}

/** What sets a band's width. */
export interface Width {
  replan: number;
  /** Fitted to a coverage. Without it, the costs decide. */
  coverageFactor?: number;
}

/** The periods between lots at a steady demand, not rounded. */
export function cycleOf({ setup, holding }: Pick<BandTerms, 'setup' | 'holding'>, level: number, most: number): number {
  return setup > 0 ? Math.min(Math.max(Math.sqrt((2 * setup) / (holding * level)), 1), most) : 1;
}

/** A unit too many is held for a whole cycle of lots. In a plan that is never revised, the cycle does not matter. */
export function costFactor(terms: BandTerms, demand: readonly number[], isRevised: boolean): number {
  const { holding, backorder } = terms;
  if (backorder === undefined) return DEFAULT_FACTOR;
  const cycle = isRevised ? cycleOf(terms, meanOf(demand), demand.length) : 1;
  return safetyFactor(backorder / (backorder + cycle * holding));
}

/** The forecast may run on past the horizon. */
export function fittedBand({ demand, errors }: Forecast, terms: BandTerms, width: Width, horizon: number) {
  const factor = width.coverageFactor ?? costFactor(terms, demand, width.replan < horizon);
  // Whole lots round the band's edge up, by half a unit on average, which is dear for an item that sells one a month.
  const rounding = width.coverageFactor === undefined && terms.backorder !== undefined && isWhole(terms) ? 0.5 : 0;
  return { factor, deviation: errors.map((error) => Math.max(factor * error - rounding, 0)) };
}

export const hasOwnWidth = (own: OwnBand): boolean =>
  (own.deviation ?? own.forecastError) !== undefined ||
  (own.deviationBelow !== undefined && own.deviationAbove !== undefined);

/** A valid instance with a fitted deviation, but for what the planner has given. */
export function withBand(
  instance: Rules & Pick<Instance, 'demand' | 'periods'>,
  deviation: number[],
  own: OwnBand,
): Instance {
  const fitted = hasOwnWidth(own) ? instance : { ...instance, deviation, monotone: instance.monotone ?? false };
  return Object.keys(own).length > 0 ? withValues(fitted, own) : parseInstance(fitted);
}
