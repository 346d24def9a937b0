// Lives through part of an item's history. At each revision, every lane gets the same forecast, made from the sales
// before that period alone, and releases its policy's lots up to the next revision.
import { InputError } from '@lotwise/core';
import { demandSet } from '@lotwise/core/internal';
import { type DemandLimits, fittedBand, isWhole, type Width, withBand } from '../band/band.js';
import { isInside, missesOf, type Tally } from '../band/coverage.js';
import type { Forecast, Forecaster } from '../forecaster/forecaster.js';
import { meanOf, toDate } from '../lists.js';
import type { PolicyName } from '../options.js';
import { POLICY } from '../policies/policies.js';
import { lostToDate, sliceOf, type Terms } from '../policies/situation.js';
import { Account, COMPARED_PERIODS } from './account.js';
import type { Replayable } from './replayable.js';

/** `aborted` is polled. */
export type Signal = Pick<AbortSignal, 'aborted'>;

export interface Stage extends Width {
  from: number;
  until: number;
  /** If absent, the forecast of the lead time and one more period. */
  openingStock?: number;
  signal?: Signal;
}

/** A policy, and each period's cost of running short. */
export interface Lane {
  policy: PolicyName;
  backorder: number[];
  /** Whether each of its plans is compared with the one before. */
  isCompared?: boolean;
}

export interface Replay {
  openingStock: number;
  demand: number;
  accounts: Account[];
  /** Of the first lane's band. */
  tally: Tally;
}

function limitsOf(
  { rules, ownBand }: Replayable,
  forecast: Forecast,
  cumulative: number[],
  deviation: number[],
): DemandLimits {
  if (Object.keys(ownBand).length > 0 || rules.monotone) {
    return demandSet(withBand({ demand: forecast.demand, monotone: rules.monotone }, deviation, ownBand));
  }
  const low = cumulative.map((toDate, n) => Math.max(toDate - deviation[n], 0));
  return { low, high: cumulative.map((toDate, n) => toDate + deviation[n]), budget: Infinity };
}

function usualOpeningStock({ terms }: Replayable, forecaster: Forecaster, from: number): number {
  const expected = toDate(forecaster.fit(from).predict(terms.leadTime + 1).demand)[terms.leadTime];
  return isWhole(terms) ? Math.round(expected) : expected;
}

/** A shelf life limits the stock to what the forecast can sell in time, give or take one lot's rounding. */
function termsAt({ terms, planned, rules: { shelfLife } }: Replayable, origin: number, cumulative: number[]): Terms {
  const sliced = sliceOf(terms, origin, origin + planned);
  if (shelfLife === undefined) return sliced;
  const sellable = (t: number): number => (cumulative[t + shelfLife - 1] ?? Infinity) - cumulative[t];
  const least = (t: number): number => sliced.minStock[t] + Math.max(sliced.minLot[t], terms.lotMultiple);
  return { ...sliced, maxStock: sliced.maxStock.map((most, t) => Math.min(most, Math.max(sellable(t), least(t)))) };
}

export function replay(item: Replayable, forecaster: Forecaster, lanes: readonly Lane[], stage: Stage): Replay {
  const { sales, horizon, planned } = item;
  const { from, until, replan, openingStock = usualOpeningStock(item, forecaster, from) } = stage;
  const accounts = lanes.map(() => new Account(item, openingStock));
  const tally = { windows: 0, inside: 0 };

  for (let origin = from; origin < until; origin += replan) {
    if (stage.signal?.aborted) {
      const message = `the replay was stopped after ${origin - from} of ${until - from} periods`;
      throw new InputError({ field: 'demand', message });
    }
    const forecast = forecaster.fit(origin).predict(planned, horizon);
    const { demand, errors } = forecast;
    const cumulative = toDate(demand);
    const terms = termsAt(item, origin, cumulative);
    const [setup, holding] = [meanOf(terms.setup), meanOf(terms.holding)];
    lanes.forEach((lane, index) => {
      const account = accounts[index];
      const backorder = lane.backorder.slice(origin, origin + planned);
      const band = (): DemandLimits => {
        const costs = { setup, holding, backorder: meanOf(backorder), lotMultiple: terms.lotMultiple };
        return limitsOf(item, forecast, cumulative, fittedBand(forecast, costs, stage, horizon).deviation);
      };
      const supply = account.supply();
      const realSupply = item.lostSale === undefined ? undefined : supply;
      const base = realSupply
        ? lostToDate(supply, cumulative, terms.leadTime).map((lost, t) => lost + supply[t])
        : supply;
      const released = lane.isCompared ? replan + COMPARED_PERIODS : replan;
      const situation = { terms, backorder, demand, cumulative, errors, base, realSupply, replan, released, band };
      const lots = POLICY[lane.policy](situation);
      if (lane.isCompared) account.compare(lots, replan);
      for (let t = origin; t < Math.min(origin + replan, until); t++)
        account.live(t, lots[t - origin] ?? 0, lane.backorder[t]);

      const misses = index === 0 && origin + horizon <= until && missesOf(sales, origin, demand.slice(0, horizon));
      if (!misses) return;
      tally.windows++;
      if (isInside(misses, band(), cumulative)) tally.inside++;
    });
  }
  const demand = sales.subarray(from, until).reduce((sum, sold) => sum + (sold || 0), 0);
  return { openingStock, demand, accounts, tally };
}
