// The cost of running short that an item's plans are made with. Each group of items has one setting, which replays
// choose: for a shared service level the ratio of backorder to holding cost, for an item's own a factor on the odds of
// its target, and for lost sales the number that their cost is divided by.
import type { Forecast } from '../forecaster/forecaster.js';
import type { History } from '../history.js';
import { meanOf } from '../lists.js';
import type { PolicyName } from '../options.js';
import { type Cycling, ratioForFillRate } from './own-ratio.js';
import type { Aim, Targets } from './targets.js';

/** Running short costs this many times what holding does. `holding` stands in for an item that has no such cost. */
export interface ShortagePrice {
  ratio: number;
  holding: number;
}

/** What was found for the items that share a service level. */
export interface ServiceLevel extends ShortagePrice {
  target: number;
  /** What a replay at this cost gave. It is under the target only where no cost reaches it. */
  fillRate: number;
  /** That of the middle item. The catalogue's counts units, so its large items decide it. */
  medianFillRate: number;
  /** The backorder cost, where all items have the same holding cost. */
  backorder?: number;
}

/** What the whole catalogue has to say about the cost of running short. */
export interface Pricing {
  /** For the items that share a service level. */
  shortage?: ShortagePrice;
  targets?: Targets;
  /** For each group of items with targets of their own, the factor on the odds of the target. */
  oddsFactors?: Record<string, number>;
  /** Replaces every item's own backorder cost or cost of a lost sale. */
  lostSale?: number;
  lostSaleDivisors?: Partial<Record<PolicyName, number>>;
}

export const [SHARED, LOST] = ['shared', 'lost'];
/** A unit too many may stay for more than one period, and a sale is lost only once. */
export const USUAL_DIVISOR = 1.5;

export function lostSaleOf({ costs }: History, pricing: Pricing): number | undefined {
  return pricing.lostSale ?? costs?.lostSale;
}

/** Nothing for an item whose backorder cost is given. A setting stored by an earlier release has a price and no targets. */
export function groupOf(history: History, aim: Aim, pricing: Pricing): string | undefined {
  if (aim.isShared || (pricing.shortage && !pricing.targets)) return SHARED;
  if (aim.target !== undefined) return `${aim.target} ${aim.class ?? ''}`;
  return lostSaleOf(history, pricing) === undefined ? undefined : LOST;
}

export function chosenSetting(group: string, policy: PolicyName, pricing: Pricing): number {
  if (group === SHARED) return pricing.shortage?.ratio ?? 1;
  return group === LOST ? (pricing.lostSaleDivisors?.[policy] ?? USUAL_DIVISOR) : (pricing.oddsFactors?.[group] ?? 1);
}

export interface Priced {
  history: History;
  aim: Aim;
  pricing: Pricing;
  /** Called only for an item with a target of its own. */
  outlook(): { forecast: Forecast; terms: Cycling };
}

/** A period's cost of running short, from its holding cost. */
export function shortageCostOf(group: string, setting: number, item: Priced): (holding?: number) => number {
  const { history, aim, pricing } = item;
  const rounded = (cost: number): number => Number(cost.toPrecision(12));
  if (group === LOST) {
    const { price = 0, production } = history.costs ?? {};
    const margin = Math.max(price - meanOf(production as number | number[] | undefined), 0);
    const cost = rounded(((lostSaleOf(history, pricing) ?? 0) + margin) / setting);
    return () => cost;
  }
  const usual = pricing.shortage?.holding ?? pricing.targets?.holding ?? 0;
  let ratio = setting;
  if (group !== SHARED) {
    const { target = 0 } = aim;
    const { forecast, terms } = item.outlook();
    const adjusted = (setting * target) / (1 - target + setting * target);
    ratio = Number(ratioForFillRate(adjusted, forecast, { ...terms, holding: terms.holding || usual }).toPrecision(3));
  }
  const ofUsual = rounded(ratio * usual);
  return (holding) => (holding && holding !== usual ? rounded(ratio * holding) : ofUsual);
}
