import type { Instance } from '@lotwise/core';
import { demandSet } from '@lotwise/core/internal';
import { bandTermsOf, fittedBand, hasOwnWidth, type Width, withBand } from '../band/band.js';
import { isInside, pastWindows, type Tally } from '../band/coverage.js';
import type { Forecast, Forecaster, Model } from '../forecaster/forecaster.js';
import { TUNING } from '../forecaster/tuning.js';
import type { OwnBand, Series } from '../history.js';
import { meanOf } from '../lists.js';
import type { PolicyName } from '../options.js';
import { chosenSetting, groupOf, lostSaleOf, type Pricing, shortageCostOf } from '../service/shortage-cost.js';
import { type Aim, aimOf } from '../service/targets.js';
import { type Events, eventsOf, type Parts, partsOf } from './explain.js';

/** What was made of one history. Of a planner's own forecast it has no `level`, `season` or `lift`. */
export interface Fit extends Tally, Partial<Parts>, Events {
  model: 'steady' | 'seasonal' | 'intermittent' | 'ended' | 'no sales';
  /** Whose seasonal indices it uses. */
  seasons: 'none' | 'catalogue' | 'own';
  /** The standard deviation of the first period's error, in units. */
  error: number;
  /** z: the band's half width, in errors to date. Null where the planner gave the band. */
  factor: number | null;
  /** Of the latest one-step forecasts, as shares of sales: their absolute errors, and how far too high they were. */
  accuracy: { meanError: number; bias: number } | null;
  /** `inside` over `windows`: how often demand stayed inside such a band for a whole horizon. Null with no window. */
  stayedInside: number | null;
  /** The mean backorder cost, where a service level or a lost sale set it. */
  backorder?: number;
  /** What was untidy, and how it was treated. */
  notes: string[];
  /** For each period of the horizon, the standard deviation of demand to date. */
  errorToDate: number[];
  class?: string;
  /** The fill rate that the item should reach, alone or with those that share it. */
  serviceLevel?: number;
  /** The cost of a unit whose customer goes away. The instance's backorder cost stands in for it. */
  lostSale?: number;
  /** Set by `itemToPlan`: the forecast of each period that is lost before a lot can arrive, and is off `demand`. */
  lost?: number[];
}

export interface FittedItem {
  instance: Instance;
  fit: Fit;
}

/** What is to be planned, still without its band. */
export interface Draft {
  instance: Instance;
  ownBand: OwnBand;
  /** It runs on past the horizon where the plan does. */
  forecast: Forecast;
  /** Whether the forecast is the planner's own. */
  isOwn?: boolean;
}

/** An item's sales, and what forecasts them. */
export interface Past {
  series: Series;
  forecaster: Forecaster;
  model: Model;
}

export interface FitSetting extends Width {
  pricing: Pricing;
  policy: PolicyName;
}

const SCORED_PERIODS = 52;

function accuracyOf({ series: { sales }, forecaster, model }: Past): Fit['accuracy'] {
  let [sold, absolute, signed] = [0, 0, 0];
  const end = model.life.end ?? sales.length;
  for (let t = Math.max(model.life.start + 1, end - SCORED_PERIODS); t < end; t++) {
    if (Number.isNaN(sales[t])) continue;
    const miss = forecaster.fit(t).predict(1).demand[0] - sales[t];
    sold += sales[t];
    absolute += Math.abs(miss);
    signed += miss;
  }
  return sold > 0 ? { meanError: absolute / sold, bias: signed / sold } : null;
}

function kindOf({ life, seasons }: Model): Fit['model'] {
  if (life.selling === 0) return 'no sales';
  if (life.end !== undefined) return 'ended';
  if (life.selling < TUNING.intermittentShare) return 'intermittent';
  return seasons === 'none' ? 'steady' : 'seasonal';
}

/** Nothing where the item's own backorder cost, or its ban on running short, holds. */
function fittedBackorder({ instance, forecast }: Draft, { history }: Series, aim: Aim, setting: FitSetting) {
  const { pricing, policy, replan } = setting;
  const group = groupOf(history, aim, pricing);
  if (!group) return undefined;
  const outlook = () => ({ forecast, terms: { ...bandTermsOf(instance), leadTime: instance.leadTime ?? 0, replan } });
  const costOf = shortageCostOf(group, chosenSetting(group, policy, pricing), { history, aim, pricing, outlook });
  const holding = instance.costs?.holding;
  return Array.isArray(holding) ? holding.map(costOf) : costOf(holding);
}

/** How often a band that was drawn in the same way held in the past. */
function tallyOf(instance: Instance, errors: readonly number[] | undefined, past: Past | undefined): Tally {
  if (!past || past.model.life.end !== undefined || past.model.life.selling === 0) return { windows: 0, inside: 0 };
  const band = demandSet(instance);
  const { sales } = past.series;
  const windows = pastWindows({
    sales,
    forecaster: past.forecaster,
    horizon: instance.demand.length,
    until: sales.length,
  });
  const inside = windows.filter(({ misses, forecast }) =>
    isInside(misses, band, band.forecast, (n) => (errors?.[n] ? forecast.errors[n] / errors[n] : 1)),
  );
  return { windows: windows.length, inside: inside.length };
}

/** Prices running short, and draws the band. `series` has the item's costs and class, with or without sales. */
export function fitItem(
  draft: Draft,
  series: Series,
  past: Past | undefined,
  notes: string[],
  setting: FitSetting,
): FittedItem {
  const { ownBand, forecast } = draft;
  const horizon = draft.instance.demand.length;
  const aim = aimOf(series, setting.pricing.targets, series.sales.length);
  const backorder = fittedBackorder(draft, series, aim, setting);
  const priced =
    backorder === undefined ? draft.instance : { ...draft.instance, costs: { ...draft.instance.costs, backorder } };
  const { factor, deviation } = fittedBand(forecast, bandTermsOf(priced), setting, horizon);
  const instance = withBand(priced, deviation.slice(0, horizon), ownBand);
  const isOwnBand = hasOwnWidth(ownBand);
  const { windows, inside } = tallyOf(instance, isOwnBand ? undefined : forecast.errors, past);
  const lostSale = lostSaleOf(series.history, setting.pricing);
  return {
    instance,
    fit: {
      model: past ? kindOf(past.model) : 'no sales',
      seasons: past?.model.seasons ?? 'none',
      error: forecast.errors[0],
      factor: isOwnBand ? null : factor,
      accuracy: past ? accuracyOf(past) : null,
      windows,
      inside,
      stayedInside: windows > 0 ? inside / windows : null,
      ...(backorder !== undefined && { backorder: meanOf(backorder) }),
      notes,
      errorToDate: forecast.errors.slice(0, horizon),
      ...(past && !draft.isOwn && partsOf(past.series, past.model, instance.demand)),
      ...(past && eventsOf(past.series, past.model)),
      ...(aim.class !== undefined && { class: aim.class }),
      ...(aim.target !== undefined && { serviceLevel: aim.target }),
      ...(lostSale !== undefined && { lostSale }),
    },
  };
}
