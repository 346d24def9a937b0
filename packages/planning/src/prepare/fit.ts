// From past sales to a forecast and its band.
import type { Diagnostic, Instance } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import type { ClassService, Controls, FittedItem, History } from '@lotwise/forecast';
import type { Item } from '@lotwise/io';
import type { HistorySettings } from '@lotwise/io/project';
import type { SalesHistory } from '@lotwise/io/write';
import { instancesIn } from '../catalogue/catalogue.js';
import { type FailedItem, isFailed } from '../run/tasks.js';
import { counted } from '../words.js';

export interface Fitted extends FittedItem {
  history: SalesHistory;
  /** How its forecast was made. */
  remarks: string[];
}

export interface FittedItems {
  items: (Fitted | FailedItem)[];
  summaries: string[];
  diagnostics: Diagnostic[];
  classes: ClassService[];
  /** The item as its policy plans it, once its stock and open orders are known. */
  toPlan(fitted: Fitted, instance: Instance): Fitted;
}

/** With more items than this, a terminal no longer shows each one's remarks. */
const FEW_ITEMS = 3;

function summaryOf(fitted: readonly Fitted[], isOwn: boolean): string[] {
  if (fitted.length === 0) return [];
  const kinds = new Map<string, number>();
  for (const { fit } of fitted) kinds.set(fit.model, (kinds.get(fit.model) ?? 0) + 1);
  const { periods = [], demand } = fitted[0].instance;
  const span = periods.length > 0 ? `, ${periods[0]} to ${periods.at(-1)}` : '';
  const tally = [...kinds].sort((a, b) => b[1] - a[1]).map(([model, count]) => `${model}: ${counted(count, 'item')}`);
  const what = isOwn ? 'bands for your forecast' : 'forecast';
  return [`${what} of ${counted(demand.length, 'period')}${span}; ${tally.join(', ')}`];
}

function notesOf(fitted: readonly Fitted[]): Diagnostic[] {
  const note = (code: string, message: string): Diagnostic => ({ code, severity: 'note', message });
  const found: Diagnostic[] = [];
  const untidy = fitted.filter(({ fit }) => fit.notes.length > 0).length;
  if (untidy > 0 && fitted.length > FEW_ITEMS) {
    const where = 'The sheet "models" of a workbook says how each was treated.';
    found.push(note('untidy-history', `${counted(untidy, 'item')} had an untidy history. ${where}`));
  }
  const instances = fitted.map(({ instance }) => instance);
  if (
    instances.some(({ costs }) => costs) &&
    instances.every(({ initialInventory }) => initialInventory === undefined)
  ) {
    found.push(note('no-stock', 'No item has an initial inventory, so the plans start with no stock.'));
  }
  return found;
}

/** Each item's past sales. One item and one history are a pair, unless both have names. */
function pastByItem(items: readonly Item[], past: readonly Item[]): (Item | undefined)[] {
  const byName = new Map(past.map((history) => [history.name, history]));
  const isPair = items.length === 1 && past.length === 1 && !(items[0].name && past[0].name);
  return items.map(({ name }) => (isPair ? past[0] : byName.get(name)));
}

/** The forecaster pairs by name, so each history takes the spelling that the forecast gives its item. */
function speltAsIn(items: readonly Item[], past: readonly Item[]): Item[] {
  const exact = new Set(past.map(({ name }) => name));
  const spellings = new Map(
    items.flatMap(({ name }) => (name === undefined || exact.has(name) ? [] : [[itemKey(name), name]])),
  );
  return past.map((history) => {
    const name = history.name && spellings.get(itemKey(history.name));
    return name ? { ...history, name } : history;
  });
}

/**
 * Fits the items as one catalogue, which shares its seasons. With `past`, they are forecasts that lack only a band.
 * `isShared` says that they will be planned as one plant.
 */
export async function fitItems(
  items: readonly Item[],
  pastSales: readonly Item[] | undefined,
  { from, ...options }: Partial<HistorySettings> & Pick<Instance, 'ending'> & Controls,
  isShared: boolean,
): Promise<FittedItems> {
  const { fitHistories, itemToPlan, remarksOf } = await import('@lotwise/forecast');
  const past = pastSales && speltAsIn(items, pastSales);
  const catalogue = await fitHistories(items, { ...options, past: past as History[] | undefined });
  const sales = past ? pastByItem(items, past) : items;
  const fitted = catalogue.items.map((item, at): Fitted | FailedItem => {
    if (isFailed(item)) return item;
    const own = sales[at];
    const [sold]: (Instance | undefined)[] = own ? instancesIn([own]) : [];
    const history = { periods: sold?.periods, sales: sold?.demand ?? [], fit: item.fit };
    return { ...item, history, remarks: remarksOf(item.fit) };
  });
  const sound = fitted.filter((item): item is Fitted => !isFailed(item));
  return {
    items: fitted,
    summaries: summaryOf(sound, past !== undefined),
    diagnostics: [...catalogue.diagnostics, ...notesOf(sound)],
    classes: catalogue.classes,
    toPlan(item, instance) {
      const planned = itemToPlan({ instance, fit: item.fit }, { ...options, isShared });
      const { fit } = planned;
      const changed = fit !== item.fit && { fit, history: { ...item.history, fit }, remarks: remarksOf(fit) };
      return { ...item, ...changed, instance: planned.instance };
    },
  };
}
