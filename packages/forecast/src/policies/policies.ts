// The policies of the backtest. Most are a least expected cost, each for its own view of demand.
import { isWhole } from '../band/band.js';
import { meanOf } from '../lists.js';
import { safetyFactor } from '../normal.js';
import type { PolicyName } from '../options.js';
import { cheapestReleases } from './cheapest-lots.js';
import { dynamic } from './dynamic.js';
import { expectedCost, revisedErrors } from './expected-cost.js';
import { reorderPoint } from './reorder-point.js';
import { robust } from './robust.js';
import type { Policy } from './situation.js';

const CERTAIN = [1];
/** Dear enough that no setup or stock is ever saved by dipping under the safety stock. */
const NEVER_SHORT = 1e5;
/** The deviations between the points of a normal error. One plan can afford finer points than a replay. */
const [REPLAY_STEP, PLAN_STEP] = [0.5, 0.1];

const trustForecast: Policy = (situation) =>
  cheapestReleases(situation, { weights: CERTAIN, points: situation.cumulative, shortageCost: situation.backorder });

/**
 * MRP: the cheapest lots that keep the forecast's stock above z times the error of the lead time and the periods between
 * revisions. Whole units are needed to the nearest one, or a hundredth of a unit would keep a slow item in stock for good.
 */
const safetyStock: Policy = (situation) => {
  const { terms, backorder, cumulative, demand, errors, replan } = situation;
  const [holding, shortage] = [meanOf(terms.holding), meanOf(backorder)];
  const factor = safetyFactor(shortage / (shortage + holding));
  const exposed = Math.min(terms.leadTime + replan, errors.length);
  const revised = revisedErrors(demand, errors, exposed);
  const safetyAt = (t: number): number => factor * revised[Math.max(t, exposed - 1)];
  const usual = meanOf(demand) + safetyAt(0);
  const perUnit = holding + shortage + meanOf(terms.unitCost) + (usual > 0 ? meanOf(terms.setup) / usual : 0);
  return cheapestReleases(situation, {
    weights: CERTAIN,
    points: cumulative.map((toDate, t) => (isWhole(terms) ? Math.round(toDate + safetyAt(t)) : toDate + safetyAt(t))),
    shortageCost: backorder.map(() => NEVER_SHORT * perUnit),
  });
};

const policiesAt = (step: number): Record<PolicyName, Policy> => ({
  'safety-stock': safetyStock,
  forecast: trustForecast,
  'reorder-point': reorderPoint,
  'expected-cost': expectedCost(step),
  robust,
  dynamic: dynamic(step),
});

export const POLICY = policiesAt(REPLAY_STEP);
export const FINE_POLICY = policiesAt(PLAN_STEP);
