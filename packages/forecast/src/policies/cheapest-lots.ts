import type { Instance } from '@lotwise/core';
import { leastExpectedCost } from '@lotwise/core/internal';
import { canWait, cheapestCycles } from './cycles.js';
import type { Situation } from './situation.js';
import type { Outlook } from './stage-costs.js';

function instanceOf({ terms, demand, base }: Situation, { shortageCost }: Outlook): Instance {
  const { setup, unitCost, holding, price, ...rules } = terms;
  return {
    demand,
    costs: { setup, production: unitCost, holding, backorder: shortageCost as number[], price },
    initialInventory: base[0],
    receipts: base.map((supply, t) => (t > 0 ? supply - base[t - 1] : 0)),
    ...rules,
  };
}

/** By core's dynamic program, which knows every rule. Where the stock limit leaves no plan, it gives way. */
export function cheapestUnderRules(situation: Situation, outlook: Outlook): number[] {
  const instance = instanceOf(situation, outlook);
  const mixture = { weights: new Float64Array(outlook.weights), scenarios: new Float64Array(outlook.points) };
  const lots = leastExpectedCost(instance, mixture) ?? leastExpectedCost({ ...instance, maxStock: undefined }, mixture);
  return lots as number[];
}

/** The lots of least expected cost that keep the item's rules, by period of release. */
export function cheapestLots(situation: Situation, outlook: Outlook): number[] {
  const quick = situation.terms.firmLots ? undefined : cheapestCycles(situation, outlook);
  return quick ?? cheapestUnderRules(situation, outlook);
}

/** As `cheapestLots`, but only the lots that the situation will release are sure to be there. */
export function cheapestReleases(situation: Situation, outlook: Outlook): number[] {
  return canWait(situation, outlook, situation.released) ? [] : cheapestLots(situation, outlook);
}
