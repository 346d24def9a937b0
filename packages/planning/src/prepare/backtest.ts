// The histories of a backtest, in which settings speak of the past.
import { type Diagnostic, InputError } from '@lotwise/core';
import type { BacktestSetting, Controls, History } from '@lotwise/forecast';
import { applyOverrides, type Item } from '@lotwise/io';
import type { Choices, HistorySettings, Source } from '@lotwise/io/project';
import { instancesIn } from '../catalogue/catalogue.js';
import { orFault } from '../edits/adjust.js';
import { type LoadOptions, loadFiles, oneRunOf } from '../files/load.js';
import { isFailed } from '../run/tasks.js';
import { Preparation } from './preparation.js';

export interface Replays {
  histories: Item[];
  setting: BacktestSetting;
}

type ReplayOptions = HistorySettings & Controls & { curve?: boolean };

function withClosed(item: Item, closed: string[]): Item {
  if (isFailed(item)) return item;
  const { periods, demand, capacity } = item;
  const outline = { periods, demand: demand.map(() => 0), capacity };
  return orFault(item, () => ({ ...item, capacity: applyOverrides(outline, { closed }).capacity }));
}

export async function backtestOf(preparation: Preparation, choices: Choices, options: ReplayOptions): Promise<Replays> {
  const { histories } = await preparation.histories(choices);
  const instances = instancesIn(histories);
  const hasTarget = (options.serviceLevel ?? options.serviceLevels ?? options.lostSale) !== undefined;
  const isPriced = ({ costs, serviceLevel }: History): boolean =>
    (costs?.backorder ?? costs?.lostSale ?? serviceLevel) !== undefined;
  if (!hasTarget && instances.length > 0 && !instances.some(isPriced)) {
    const remedy = [{ option: 'backorder' }, { option: 'serviceLevel', value: '95%' }, { option: 'lostSale' }];
    throw new InputError({
      field: '',
      code: 'no-shortage-cost',
      message: 'a backtest needs a cost of running short',
      remedy,
    });
  }
  const { prepareBacktest } = await import('@lotwise/forecast');
  return {
    histories,
    setting: await prepareBacktest(histories, {
      ...options,
      ending: choices.settings.ending ?? choices.fallbacks.ending ?? undefined,
    }),
  };
}

/** Reads past sales for a backtest. Closed periods are then periods of the past. */
export async function planBacktest(
  source: Source,
  { settings: { firmLots, closed, ...settings }, ...rest }: Choices,
  { maxItems, ...controls }: Controls & Pick<LoadOptions, 'maxItems'> & { curve?: boolean } = {},
): Promise<Replays & { summaries: string[]; diagnostics: Diagnostic[] }> {
  const choices = { ...rest, settings };
  const files = source.files.filter(({ role }) => role !== 'receipts' && role !== 'orders');
  const loaded = await loadFiles({ ...source, files }, { ...oneRunOf(choices), maxItems });
  const items = closed ? loaded.items.map((item) => withClosed(item, closed)) : loaded.items;
  const diagnostics = [...loaded.diagnostics];
  const warn = (code: string, message: string) => diagnostics.push({ code, severity: 'warning', message });
  if (firmLots || files.length < source.files.length) {
    warn('orders-not-replayed', "today's firm lots and open orders play no part in a backtest");
  }
  if (loaded.reading.resources) warn('items-alone', 'a backtest replays each item alone, with no shared resource');
  const options = { ...(choices.history as HistorySettings), ...controls };
  return {
    ...(await backtestOf(new Preparation({ ...loaded, items }), choices, options)),
    summaries: loaded.summaries,
    diagnostics,
  };
}
