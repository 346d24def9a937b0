// What there is to fit: a history alone, or the planner's own forecast with the history of the same name.
import { InputError, MAX_PERIODS, parseInstance } from '@lotwise/core';
import { periodsAfter } from '../ending.js';
import type { Model } from '../forecaster/forecaster.js';
import { type Failed, isFailed, orFailed, type Series, soundOf } from '../history.js';
import { termsOf } from '../rules.js';
import type { Draft } from './fit-item.js';

export type Subject = { series: Series; own?: undefined } | { series?: Series; own: Series };

function refuse(message: string): never {
  throw new InputError({ field: 'past', message });
}

function subjectOf(own: Series, past: Series | Failed | undefined): Subject {
  if (!past) return { own };
  if (isFailed(past)) refuse(past.message);
  const [planned, sold] = [own.calendar.unit, past.calendar.unit];
  if (
    planned !== sold &&
    ![planned, sold].includes('period') &&
    !(planned.startsWith('day') && sold.startsWith('day'))
  ) {
    refuse(`the sales are by ${sold}, but the forecast is by ${planned}`);
  }
  // Replays need the item's costs and rules.
  const { demand, periods, drivers, outOfStock } = past.history;
  return { own, series: { ...past, history: { ...own.history, demand, periods, drivers, outOfStock } } };
}

export function pairedWithPast(
  items: readonly (Series | Failed)[],
  past: readonly (Series | Failed)[],
): (Subject | Failed)[] {
  const nameOf = (item: Series | Failed) => (isFailed(item) ? item.name : item.history.name);
  const byName = new Map<string | undefined, Series | Failed>();
  for (const item of past) {
    const name = nameOf(item);
    byName.set(name, byName.has(name) ? { status: 'error', message: 'several histories have this name' } : item);
  }
  const isPair = items.length === 1 && past.length === 1 && !(nameOf(items[0]) && nameOf(past[0]));
  const pastOf = (item: Series) => (isPair ? past[0] : byName.get(nameOf(item)));
  const sound = soundOf(items);
  if (sound.length > 0 && !sound.some(pastOf)) refuse('no history has the name of any item of the forecast');
  return items.map((own) => (isFailed(own) ? own : orFailed(own.history, () => subjectOf(own, pastOf(own)))));
}

/** The planner's forecast of an item, as a history in which nothing is known. */
export function withoutSales(own: Series): Series {
  const sales = own.sales.map(() => Number.NaN);
  return { ...own, history: { ...own.history, demand: Array.from(sales, () => null) }, sales, recorded: sales };
}

type Ending = 'stop' | 'continue';

/** Unless it is told to stop, the plan looks past the horizon, on the same forecast with its seasons and drivers. */
export function draftFromHistory(
  { history, sales, calendar }: Series,
  model: Model,
  horizon: number,
  ending?: Ending,
): Draft {
  const { rules, ownBand } = termsOf(history, { past: sales.length, horizon, from: sales.length, count: horizon });
  const shown = parseInstance({ ...rules, periods: calendar.next(horizon), demand: model.predict(horizon).demand });
  const isStopped = (ending ?? shown.ending) === 'stop';
  const after = isStopped ? 0 : Math.min(periodsAfter(shown), MAX_PERIODS - horizon);
  const forecast = model.predict(horizon + after);
  const demandAfter = forecast.demand.slice(horizon);
  const instance =
    after > 0 ? { ...shown, ending: 'continue' as const, demandAfter } : { ...shown, ending: 'stop' as const };
  return { instance, ownBand, forecast };
}

/** A horizon cuts the planner's forecast short. A blank in it is no demand. */
export function draftFromOwn(
  { history, sales }: Series,
  errorsOf: Model['errorsOf'],
  { horizon = Infinity, ending = history.ending }: { horizon?: number; ending?: Ending },
): Draft {
  const count = Math.min(horizon, sales.length);
  const { rules, ownBand } = termsOf(history, { past: 0, horizon: sales.length, from: 0, count });
  const all = Array.from(sales, (units) => units || 0);
  const [demand, demandAfter] = [all.slice(0, count), [...all.slice(count), ...Array.from(history.demandAfter ?? [])]];
  const periods = history.periods && Array.from(history.periods).slice(0, count);
  const continued = ending === 'continue' && demandAfter.length > 0 && { demandAfter };
  const instance = parseInstance({
    ...rules,
    ...(periods && { periods }),
    demand,
    ...(ending && { ending }),
    ...continued,
  });
  return { instance, ownBand, forecast: { demand, errors: errorsOf(demand) }, isOwn: true };
}
