// The planner's settings and edits, applied to one item.
import { FIELDS, fieldValue, InputError, type Instance, withValues } from '@lotwise/core';
import type { History } from '@lotwise/forecast';
import { applyOverrides, type ItemFault, type Overrides } from '@lotwise/io';
import type { ByPeriod, Choices, Edit, Settings } from '@lotwise/io/project';
import { canRelease, labelsOf } from '../catalogue/catalogue.js';
import { budgetPercentOf, spreadOf } from '../catalogue/shares.js';

const hasSpread = ({ deviation, forecastError }: Settings): boolean => (deviation ?? forecastError) !== undefined;

/** The values of `over`, and of `under` where it has none. Two ways to give the band, or holding, count as one value. */
export function layered(under: Settings, over: Settings = {}): Settings {
  return {
    ...under,
    ...(hasSpread(over) && { deviation: undefined, forecastError: undefined }),
    ...((over.holding ?? over.holdingRate ?? undefined) !== undefined && {
      holding: undefined,
      holdingRate: undefined,
    }),
    ...over,
  };
}

/** The item's own settings win over the catalogue's, those over the files, and the files over the fallbacks. */
export function settingsFor(
  instance: Instance,
  { settings, fallbacks }: Pick<Choices, 'settings' | 'fallbacks'>,
  edit: Edit | undefined,
): Settings {
  const lacking = FIELDS.filter((field) => field.key in fallbacks && fieldValue(instance, field) === undefined);
  const applying: Settings = Object.fromEntries(lacking.map(({ key }) => [key, fallbacks[key as keyof Settings]]));
  if (fallbacks.holdingRate && instance.costs?.holding === undefined) applying.holdingRate = fallbacks.holdingRate;
  if (fallbacks.ending && instance.ending === undefined) applying.ending = fallbacks.ending;
  return layered(layered(applying, settings), edit?.settings);
}

/** Leaves the holding rate to `costed`, which knows the bill. */
export function withSettings(given: Instance, { ending, holdingRate, periodLength, ...settings }: Settings): Instance {
  const instance = ending ? { ...given, ending } : given;
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  if (entries.length === 0) return instance;
  const kept = { ...instance, ...(instance.costs && { costs: { ...instance.costs } }) };
  for (const { key, name, group } of FIELDS) {
    const holder: Record<string, unknown> | undefined = group === 'costs' ? kept.costs : kept;
    if (settings[key as keyof typeof settings] === null) delete holder?.[name];
  }
  return applyOverrides(kept, Object.fromEntries(entries.filter(([, value]) => value !== null)) as Overrides);
}

const BAND_KEYS: readonly string[] = FIELDS.filter(
  ({ group, kind }) => group === 'uncertainty' && kind !== 'switch',
).map(({ key }) => key);

/** The fields that only a history has, which the rules of an instance would refuse. */
const HISTORY_KEYS = ['drivers', 'outOfStock', 'serviceLevel', 'class'];

function only<Some extends object>(values: Some, keeps: (key: string, value: unknown) => boolean): Some {
  return Object.fromEntries(
    Object.entries(values).filter(([key, value]) => value !== undefined && keeps(key, value)),
  ) as Some;
}

/** Shares of the forecast cannot be turned into units before there is one, and what is dated lies ahead. */
export function historyWith(history: Instance, { closed, firmLots, ending, ...settings }: Settings): Instance {
  if (Object.values(settings).every((value) => value === undefined)) return history;
  const isBand = (key: string): boolean => BAND_KEYS.includes(key);
  const { lostSale, ...costs } = (history as History).costs ?? {};
  const outline = {
    ...only(history, (key) => !isBand(key) && !HISTORY_KEYS.includes(key)),
    ...(history.costs && { costs: costs as Instance['costs'] }),
    demand: history.demand.map((sold) => sold ?? 0),
  };
  const adjusted = withSettings(
    outline,
    only(settings, (key) => !isBand(key)),
  );
  const ownBand = only(history, (key) => isBand(key) && (key === 'budget' || !hasSpread(settings)));
  // A backorder cost that the planner sets replaces the files' other ways to price a shortage.
  const isRepriced = typeof settings.backorder === 'number';
  return {
    ...adjusted,
    ...(lostSale !== undefined && !isRepriced && { costs: { ...adjusted.costs, ...{ lostSale } } }),
    ...only(history, (key) => HISTORY_KEYS.includes(key) && !(isRepriced && key === 'serviceLevel')),
    ...(only({ ...ownBand, ...only(settings, isBand) }, (_, value) => value !== null) as object),
    demand: history.demand,
  };
}

export function overlaid<Value>(labels: string[], edits: ByPeriod, under: (t: number) => Value): (number | Value)[] {
  return labels.map((label, t) => (Object.hasOwn(edits, label) ? edits[label] : under(t)));
}

/** A band or a protection that the file gave as a share stays that share, when the forecast or the band changes. */
export function withForecast(instance: Instance, settings: Settings, edits: ByPeriod | undefined): Instance {
  const spread = edits && !hasSpread(settings) ? spreadOf(instance) : undefined;
  const shares: Settings = spread?.percent ? { [spread.kind]: `${spread.percent}%` } : {};
  if (instance.budget !== undefined && (hasSpread(shares) || hasSpread(settings))) {
    shares.budget = `${budgetPercentOf(instance)}%`;
  }
  const edited = edits && { ...instance, demand: overlaid(labelsOf(instance), edits, (t) => instance.demand[t]) };
  return withSettings(edited ?? instance, layered(shares, settings));
}

/** The item with the planner's open orders and firm lots, and a note of each firm lot that cannot be kept. */
export function withOrders(instance: Instance, { receipts, firmLots }: Edit = {}): { item: Instance; notes: string[] } {
  if (!receipts && !firmLots) return { item: instance, notes: [] };
  const labels = labelsOf(instance);
  const firm = firmLots && overlaid(labels, firmLots, (t) => instance.firmLots?.[t] ?? null);
  const late = labels.filter((_, t) => firm?.[t] && !canRelease(instance, t));
  const item = withValues(instance, {
    receipts: receipts && overlaid(labels, receipts, (t) => instance.receipts?.[t] ?? 0),
    firmLots: firm?.map((lot, t) => (canRelease(instance, t) ? lot : null)),
  });
  return {
    item,
    notes: late.map((label) => `The firm lot of ${label} is left out: it would arrive after the last period.`),
  };
}

/** A setting that does not suit an item fails that item alone. */
export function orFault<Value>({ name }: { name?: string }, make: () => Value): Value | ItemFault {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...(name !== undefined && { name }), status: 'error', message: error.message };
  }
}
