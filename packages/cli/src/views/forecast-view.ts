import { demandBand } from '@lotwise/core';
import { type Failed, type FittedItem, isFailed, remarksOf } from '@lotwise/forecast';
import { percent, quantities, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { sparkline } from '../terminal/sparkline.js';
import { bold } from '../terminal/style.js';
import { type Column, table } from '../terminal/table.js';
import { listed } from './notes.js';

export type Forecasted = FittedItem & { name: string; sales: readonly (number | null)[] };

const MOST_IN_FULL = 3;
const MOST_LISTED = 12;

/** The latest sales and the first forecasts, on one scale. */
function trend({ sales, instance }: Forecasted, past: number, ahead: number): string {
  const [before, after] = [sales.slice(-past), instance.demand.slice(0, ahead)];
  const top = Math.max(...before.map(Number), ...after);
  return `${sparkline(before, top)}│${sparkline(after, top)}`;
}

function detail(item: Forecasted): string[] {
  const { demand, periods } = item.instance;
  const { low, forecast, high } = demandBand(item.instance);
  const { level, season, lift } = item.fit;
  const parts = Object.entries({ Level: (season ?? lift) && level, Season: season, Lift: lift }).flatMap(
    ([heading, values]) => (values ? { heading, values } : []),
  );
  const figures = [demand, low, forecast, high, ...parts.map(({ values }) => values)].map((values) =>
    quantities([...values]),
  );
  const columns: Column[] = [
    { heading: 'Period', align: 'left' },
    ...['Forecast', 'Lowest\nto date', 'Forecast\nto date', 'Highest\nto date'].map((heading) => ({ heading })),
    ...parts.map(({ heading }) => ({ heading })),
  ];
  const rows = demand.map((_, t) => [String(periods?.[t] ?? t + 1), ...figures.map((column) => column[t])]);
  return [
    [bold(printable(item.name)), ...remarksOf(item.fit).map(printable), trend(item, 52, 26)].join('\n'),
    table(columns, rows),
  ];
}

function overview(items: readonly Forecasted[]): string[] {
  const share = (value: number | null | undefined): string => (typeof value === 'number' ? percent(value) : '-');
  const whole = (value: number): string => quantity(value < 100 ? Number(value.toPrecision(3)) : Math.round(value));
  const rows = items.slice(0, MOST_LISTED).map((item) => {
    const { low, forecast, high } = demandBand(item.instance);
    const [least, total, most] = [low, forecast, high].map((toDate) => whole(toDate[toDate.length - 1]));
    const { model, accuracy, stayedInside } = item.fit;
    return [
      item.name,
      model,
      trend(item, 12, 6),
      total,
      `${least} to ${most}`,
      share(accuracy?.meanError),
      share(stayedInside),
    ];
  });
  if (items.length > rows.length) rows.push([`… ${quantity(items.length - rows.length)} more`]);
  const columns: Column[] = [
    ...['Item', 'Model', 'Sales│forecast'].map((heading): Column => ({ heading, align: 'left' })),
    ...['Forecast\nin all', 'Band', 'Mean\nerror', 'Stayed\ninside'].map((heading) => ({ heading })),
  ];
  const untidy = items.flatMap(({ name, fit }) => (fit.notes.length > 0 ? `${name}: ${fit.notes.join('; ')}` : []));
  return [table(columns, rows), untidy.length > 0 ? listed('Untidy histories:', untidy) : ''];
}

/** A few items in full, or many at a glance, as paragraphs. */
export function forecastView(answers: readonly (Forecasted | Failed)[]): string[] {
  const items = answers.filter((item): item is Forecasted => !isFailed(item));
  return [...(items.length > MOST_IN_FULL ? overview(items) : items.flatMap(detail)), faultList(answers)];
}

export function faultList(answers: readonly unknown[]): string {
  const faults = answers.flatMap((item, index) =>
    isFailed(item) ? `${item.name || `item ${index + 1}`}: ${item.message}` : [],
  );
  return faults.length > 0 ? listed('Faulty items:', faults) : '';
}
