// The last step for one item: all that is dated, and so must wait for its forecast.
import { InputError, type Instance } from '@lotwise/core';
import type { Item } from '@lotwise/io';
import type { Edit, Settings } from '@lotwise/io/project';
import { labelsOf } from '../catalogue/catalogue.js';
import { areWhole, inWholeUnits } from '../demand/whole-units.js';
import { orFault, overlaid, withForecast, withOrders } from '../edits/adjust.js';
import type { LoadedFiles } from '../files/load.js';
import { isFailed } from '../run/tasks.js';
import type { Fitted, FittedItems } from './fit.js';

export interface PreparedItem {
  /** The name under which its edits are kept. */
  key: string;
  item: Item;
  fitted?: Fitted;
  ownPlan?: number[];
  /** The edits that could not apply. */
  notes: string[];
}

export function ownPlanOf(
  { ownPlans }: LoadedFiles,
  item: Instance,
  edit: Edit | undefined,
  notes: string[],
): number[] | undefined {
  let lots: number[] | undefined;
  try {
    lots = ownPlans?.productionFor(item);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(`Your own plan is not checked: ${error.message}.`);
  }
  return edit?.ownPlan ? overlaid(labelsOf(item), edit.ownPlan, (t) => lots?.[t] ?? 0) : lots;
}

/** A new forecast gets the files' open orders, the closed periods and the planner's own figures. */
function ahead(
  { reading }: LoadedFiles,
  forecast: Instance,
  { closed, firmLots, ending }: Settings,
  edit?: Edit,
): Instance {
  const ended = ending ? { ...forecast, ending } : forecast;
  return withForecast(reading.ahead?.(ended) ?? ended, { closed, firmLots }, edit?.demand);
}

/** `settings` are the item's, less those that the reader has applied. `toPlan` is absent where nothing is planned. */
export function finished(
  loaded: LoadedFiles,
  start: Item | Fitted,
  settings: Settings,
  edit: Edit | undefined,
  toPlan?: FittedItems['toPlan'],
): Omit<PreparedItem, 'key'> {
  if (isFailed(start)) return { item: start, notes: [] };
  const fitted = 'fit' in start ? start : undefined;
  const base = fitted?.instance ?? (start as Instance);
  const notes: string[] = [];
  const item = orFault(base, () => {
    const ordered = withOrders(fitted ? ahead(loaded, base, settings, edit) : base, edit);
    notes.push(...ordered.notes);
    const isWhole = fitted && !loaded.past && settings.lotMultiple !== null && areWhole(fitted.history.sales);
    return isWhole ? inWholeUnits(ordered.item) : ordered.item;
  });
  if (isFailed(item)) return { item, notes };
  const planned = fitted && toPlan?.(fitted, item);
  const ownPlan = ownPlanOf(loaded, item, edit, notes);
  return { item: planned?.instance ?? item, fitted: planned ?? fitted, ownPlan, notes };
}
