import { demandBand, type Instance } from '@lotwise/core';
import { nameOf } from './outcome.js';
import { type Cell, columnsOf, type Sheet } from './sheet.js';

/** As `@lotwise/forecast` gives it. */
interface FittedItem {
  instance: Instance;
  fit: {
    model: string;
    seasons: string;
    error: number;
    factor: number | null;
    accuracy: { meanError: number; bias: number } | null;
    stayedInside: number | null;
    windows: number;
    notes: string[];
    class?: string;
    serviceLevel?: number;
    backorder?: number;
    lost?: number[];
    level?: number[];
    season?: number[];
    lift?: number[];
  };
}

function* periodRows(items: readonly FittedItem[]): Generator<Cell[]> {
  for (const [index, { instance, fit }] of items.entries()) {
    const { high, forecast } = demandBand(instance);
    const name = nameOf({ instance }, index);
    for (const [t, units] of instance.demand.entries())
      yield [name, instance.periods?.[t] ?? t + 1, units + (fit.lost?.[t] ?? 0), high[t] - forecast[t]];
  }
}

function* modelRows(items: readonly FittedItem[]): Generator<Cell[]> {
  for (const [index, { instance, fit }] of items.entries()) {
    const { model, seasons, error, factor, accuracy, stayedInside, windows, notes } = fit;
    const scores = [accuracy?.meanError ?? null, accuracy?.bias ?? null, stayedInside];
    const service = [fit.class ?? null, fit.serviceLevel ?? null, fit.backorder ?? null];
    yield [
      nameOf({ instance }, index),
      model,
      seasons,
      error,
      factor,
      windows,
      ...scores,
      notes.join('; ') || null,
      ...service,
    ];
  }
}

/** The forecast by period, and how each item's was made. Their rows are made as they are read, by any number of files. */
export function forecastSheets(items: readonly FittedItem[]): Sheet[] {
  return [
    {
      name: 'forecast',
      columns: [...columnsOf('text', 'item', 'period'), ...columnsOf('quantity', 'forecast', 'deviation')],
      rows: { [Symbol.iterator]: () => periodRows(items) },
    },
    {
      name: 'models',
      columns: [
        ...columnsOf('text', 'item', 'model', 'seasons'),
        ...columnsOf('quantity', 'standard error', 'safety factor', 'past windows'),
        ...columnsOf('share', 'mean error', 'bias', 'stayed inside'),
        ...columnsOf('paragraph', 'notes'),
        ...columnsOf('text', 'class'),
        ...columnsOf('share', 'service level'),
        ...columnsOf('price', 'cost of running short'),
      ],
      rows: { [Symbol.iterator]: () => modelRows(items) },
    },
  ];
}

function* partRows(items: readonly FittedItem[]): Generator<Cell[]> {
  for (const [index, { instance, fit }] of items.entries()) {
    const name = nameOf({ instance }, index);
    for (const [t, level] of (fit.level ?? []).entries())
      yield [name, instance.periods?.[t] ?? t + 1, level, fit.season?.[t] ?? 1, fit.lift?.[t] ?? 1];
  }
}

/** Each forecast as level × season × lift. There is no sheet where all of them are their level alone. */
export function partSheets(items: readonly FittedItem[]): Sheet[] {
  if (!items.some(({ fit }) => fit.season ?? fit.lift)) return [];
  const columns = [
    ...columnsOf('text', 'item', 'period'),
    ...columnsOf('quantity', 'level'),
    ...columnsOf('ratio', 'season', 'lift'),
  ];
  return [{ name: 'seasons and lifts', columns, rows: { [Symbol.iterator]: () => partRows(items) } }];
}
