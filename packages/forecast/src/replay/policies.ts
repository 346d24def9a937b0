// The policies of the backtest. All but the reorder point are a least expected cost, each for its own view of demand.
import { isWhole, meanOf } from '../band/band.js';
import { discreteNormal, safetyFactor } from '../normal.js';
import type { PolicyName } from '../options.js';
import { cheapestReleases } from './cheapest-lots.js';
import { reorderPoint } from './reorder-point.js';
import { robust } from './robust.js';
import type { Situation } from './situation.js';

/** Returns the lots to release, from the first period on; any that it leaves off are 0. They keep the item's rules. */
export type Policy = (situation: Situation) => number[];

const CERTAIN = [1];
/** Dear enough that no setup or stock is ever saved by dipping under the safety stock. */
const NEVER_SHORT = 1e5;

const trustForecast: Policy = (situation) =>
  cheapestReleases(situation, { weights: CERTAIN, points: situation.cumulative, shortageCost: situation.backorder });

/**
 * MRP: the cheapest lots that keep the forecast's stock above z·σ·√(lead time + periods between revisions). Whole units
 * are needed to the nearest one, or a hundredth of a unit would keep a slow item in stock for good.
 */
const safetyStock: Policy = (situation) => {
  const { terms, backorder, cumulative, demand, error, replan } = situation;
  const [holding, shortage, usual] = [meanOf(terms.holding), meanOf(backorder), meanOf(demand)];
  const safety = safetyFactor(shortage / (shortage + holding)) * error * Math.sqrt(terms.leadTime + replan);
  const perUnit =
    holding + shortage + meanOf(terms.unitCost) + (usual + safety > 0 ? meanOf(terms.setup) / (usual + safety) : 0);
  return cheapestReleases(situation, {
    weights: CERTAIN,
    points: cumulative.map((toDate) => (isWhole(terms) ? Math.round(toDate + safety) : toDate + safety)),
    shortageCost: backorder.map(() => NEVER_SHORT * perUnit),
  });
};

/** The fixed plan of least expected cost, for normal errors of σ·√n on points that are `step` deviations apart. */
export function expectedCost(step: number, isRevised = false): Policy {
  const { points: deviations, weights } = discreteNormal(-2, step, Math.round(5 / step) + 1);
  return (situation) => {
    const { cumulative, error, backorder } = situation;
    const exposed = isRevised ? situation.terms.leadTime + situation.replan : Infinity;
    const points: number[] = [];
    for (const z of deviations) {
      for (let t = 0; t < cumulative.length; t++)
        points.push(Math.max(cumulative[t] + z * error * Math.sqrt(Math.min(t + 1, exposed)), 0));
    }
    return cheapestReleases(situation, { weights, points, shortageCost: backorder });
  };
}

export const POLICY: Record<PolicyName, Policy> = {
  'safety-stock': safetyStock,
  forecast: trustForecast,
  'reorder-point': reorderPoint,
  'expected-cost': expectedCost(0.5),
  robust,
  dynamic: expectedCost(0.5, true),
};
