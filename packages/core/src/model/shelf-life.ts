// A shelf life as a stock limit: no more stock than the forecast can sell in time.
import { type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { supplyOf } from './cost.js';
import { cumulative, perPeriod } from './demand-set.js';
import { justInTimePlan } from './feasibility.js';
import type { Instance } from './instance.js';
import { toProblem } from './problem.js';
import { whereExceeded } from './warnings.js';

/** The demand of the periods after each one in which its newest stock can still be sold, or Infinity past the horizon. */
export function sellableStock(demand: ArrayLike<number>, shelfLife: number): Float64Array {
  const toDate = cumulative(demand);
  return toDate.map((sold, t) => (toDate[t + shelfLife - 1] ?? Infinity) - sold);
}

/** The limit, raised to the stock that the leanest plan under `rules` keeps. Nothing if that leaves the item no plan. */
function limitFor(instance: Instance, rules: Instance, sellable: Float64Array): Float64Array | undefined {
  const problem = toProblem(rules);
  const leanest = justInTimePlan(problem);
  if (!leanest) return undefined;
  const own = perPeriod(instance.maxStock, sellable.length, Infinity);
  const supply = supplyOf(problem, leanest);
  const limit = sellable.map((most, t) => Math.min(Math.max(most, supply[t] - problem.forecast[t]), own[t]));
  return justInTimePlan(toProblem({ ...instance, maxStock: asList(limit) })) && limit;
}

const asList = (limit: Float64Array): (number | null)[] => Array.from(limit, (most) => (most < Infinity ? most : null));

function expiryWarnings(instance: Instance, limit: Float64Array, sellable: Float64Array): Diagnostic[] {
  const { base, forecast } = toProblem(instance);
  // Rounding up to a whole unit is no waste worth a word.
  const least = instance.lotMultiple === 1 ? 1 : 0;
  const pastLife = (stock: number, t: number): number => (stock - sellable[t] >= least ? stock - sellable[t] : 0);
  const onHand = base.map((supply, t) => pastLife(supply - forecast[t], t));
  const ofRules = limit.map((most, t) => (most < Infinity && most > base[t] - forecast[t] ? pastLife(most, t) : 0));
  const [held, made] = [onHand, ofRules].map((excess) => whereExceeded(instance, excess, forecast));
  const causes = [
    instance.minLot ? 'the minimum lot' : [],
    (instance.lotMultiple ?? 1) !== 1 ? 'the lot multiple' : [],
    instance.minStock ? 'the safety stock' : [],
    instance.costs?.backorder === undefined ? 'the ban on running short' : [],
  ].flat();
  const tooMuch = 'more than the forecast can sell within the shelf life';
  return [
    held ? warning('stock-expires', `stock that is on hand or on its way would expire: it is ${tooMuch} ${held}`) : [],
    made
      ? warning('lot-expires', `stock may expire: ${causes.join(' or ') || 'the capacity'} needs ${tooMuch} ${made}`)
      : [],
  ].flat();
}

/** The instance with its shelf life as a `maxStock`, which gives way, with a warning, where the other rules need more. */
export function limitedByShelfLife<Item extends Instance>(
  instance: Item,
): { instance: Item; diagnostics: Diagnostic[] } {
  if (instance.shelfLife === undefined) return { instance, diagnostics: [] };
  const sellable = sellableStock(instance.demand, instance.shelfLife);
  // Where demand may wait, a full capacity is no reason to make what would expire.
  const mayWait = instance.costs?.backorder !== undefined;
  const limit =
    (mayWait ? limitFor(instance, { ...instance, capacity: undefined }, sellable) : undefined) ??
    limitFor(instance, instance, sellable);
  if (!limit) return { instance, diagnostics: [] };
  return { instance: { ...instance, maxStock: asList(limit) }, diagnostics: expiryWarnings(instance, limit, sellable) };
}
