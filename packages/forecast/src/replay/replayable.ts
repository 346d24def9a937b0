import { parseInstance } from '@lotwise/core';
import { withBand } from '../band/band.js';
import { periodsAfter } from '../ending.js';
import type { Model } from '../forecaster/forecaster.js';
import type { OwnBand, Series } from '../history.js';
import { type Terms, termsOver } from '../policies/situation.js';
import { type Rules, termsOf } from '../rules.js';
import { lostSaleOf } from '../service/shortage-cost.js';
import type { ReplaySetting } from './setting.js';

/** An item, ready to be replayed. Its lists run from its first period to the end of the last plan. */
export interface Replayable {
  /** A blank is NaN. */
  sales: Float64Array;
  rules: Rules;
  terms: Terms;
  ownBand: OwnBand;
  /** Absent where customers wait. */
  lostSale?: number;
  /** The periods of a plan's horizon, and those that it looks at in all. */
  horizon: number;
  planned: number;
}

/** `model` is that of the first origin. Today's open orders and firm lots have no place in the past. */
export function replayableOf(series: Series, model: Model, setting: ReplaySetting): Replayable {
  const { receipts, firmLots, ...lasting } = series.history;
  const past = series.sales.length;
  const over = (from: number, count: number) => termsOf(lasting, { past, horizon: setting.horizon, from, count });
  const checked = parseInstance({ ...over(0, past).rules, demand: new Float64Array(past) });
  // A plan must reach past the arrival of every lot that it releases.
  const exposed = (checked.leadTime ?? 0) + setting.replan;
  const horizon = Math.max(setting.horizon, exposed);
  const isStopped = (setting.ending ?? checked.ending) === 'stop';
  const after = isStopped ? 0 : periodsAfter({ ...checked, demand: model.predict(horizon, horizon).demand });
  // Only the lots up to the next revision are released, so it is enough to look as far past those.
  const planned = Math.max(horizon, isStopped ? 0 : setting.replan + after);
  const ahead = over(past, planned);
  const none = new Array<number>(planned).fill(0);
  withBand({ ...ahead.rules, demand: none }, none, ahead.ownBand);
  const { rules } = over(0, past + planned);
  const lostSale = lostSaleOf(series.history, setting);
  const terms = termsOver(rules, past + planned);
  return { sales: series.recorded, rules, terms, ownBand: ahead.ownBand, lostSale, horizon, planned };
}
