// What is wrong or missing in a catalogue's drivers, and what is done about it.
import type { Diagnostic } from '@lotwise/core';
import { note, warning } from '@lotwise/core/internal';
import { type Driver, isPrice } from '../forecaster/drivers.js';
import type { Series } from '../history.js';
import { groupedBy } from '../lists.js';
import { counted, someOf } from '../words.js';
import { labelAt } from './notes.js';

interface Use {
  series: Series;
  driver: Driver;
  item: string;
}

/** Whether it took two values in the periods whose sales are known. */
function varies({ series: { sales }, driver: { values } }: Use): boolean {
  const known = values.subarray(0, sales.length).filter((value, t) => !Number.isNaN(value + sales[t]));
  return known.some((value) => Math.abs(value - known[0]) > 1e-9 * Math.abs(value));
}

function labelOf(series: Series, period: number): string {
  const ahead = period + 1 - series.sales.length;
  return ahead > 0 ? String(series.calendar.next(ahead).at(-1)) : labelAt(series, period);
}

function freePriceWarnings(name: string, uses: readonly Use[]): Diagnostic[] {
  const places = uses.flatMap(({ series, item }) => {
    const periods = (series.history.drivers?.[name] ?? []).flatMap((price, t) =>
      price !== null && price <= 0 ? t : [],
    );
    const more = periods.length > 1 ? ` and ${counted(periods.length - 1, 'more period')}` : '';
    return periods.length > 0 ? `${item} (${labelOf(series, periods[0])}${more})` : [];
  });
  const message = `A price of 0 or less is left out, and the usual price is taken: ${someOf(places)}.`;
  return places.length > 0 ? [warning('price-not-positive', message, { args: { driver: name } })] : [];
}

function shortNotes(name: string, uses: readonly Use[], horizon: number): Diagnostic[] {
  const short = uses.filter(
    ({ series, driver }) => driver.knownUntil < series.sales.length + horizon && driver.knownUntil > 0,
  );
  if (short.length === 0 || horizon === 0) return [];
  const { series, driver } = short.reduce((latest, use) =>
    use.driver.knownUntil > latest.driver.knownUntil ? use : latest,
  );
  const whose = short.length < uses.length ? ` for ${counted(short.length, 'item')}` : '';
  const message = `The driver "${name}" is not known after ${labelOf(series, driver.knownUntil - 1)}${whose}, so it is taken as usual from there on: the mean of its last 13 values.`;
  return [note('driver-stops-short', message, { args: { driver: name, items: short.length } })];
}

/** `horizon` is the periods past the sales for which the drivers are wanted. */
export function driverNotes(catalogue: readonly Series[], horizon: number): Diagnostic[] {
  const all = catalogue.flatMap((series, index) =>
    series.drivers.map((driver): Use => ({ series, driver, item: series.history.name ?? `item ${index + 1}` })),
  );
  return [...groupedBy(all, ({ driver }) => driver.name)].flatMap(([name, uses]) => {
    const unvaried = `The driver "${name}" never varies in any item's past sales, so its effect is unknown and it is left out.`;
    return [
      ...(isPrice(name) ? freePriceWarnings(name, uses) : []),
      ...(uses.some(varies)
        ? shortNotes(name, uses, horizon)
        : [warning('driver-never-varies', unvaried, { args: { driver: name } })]),
    ];
  });
}
