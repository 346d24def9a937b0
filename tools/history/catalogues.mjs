// The public catalogues that docs/history.md is measured on.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * @typedef {{ name: string, periods: string[], demand: (number | null)[], drivers?: Record<string, (number | null)[]> }} Sales
 * @typedef {Pick<typeof import('@lotwise/forecast'), 'backtest' | 'fitHistories'>} Library
 */

/** The file of each, and the items that are measured. */
export const CATALOGUES = {
  vn2: { file: 'vn2.csv', items: 200 },
  weekly: { file: 'Sales_Transactions_Dataset_Weekly.csv', items: 100 },
  'car parts': { file: 'carparts.csv', items: 200 },
  hospital: { file: 'hospital.csv', items: 100 },
  m3: { file: 'm3.csv', items: 100 },
  juice: { file: 'orange-juice.csv', items: 100 },
};

/** @type {(folder: string, file: string) => string[][]} */
export const rowsOf = (folder, file) =>
  readFileSync(join(folder, file), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

/** @type {(values: readonly (number | null)[]) => number} */
export const sum = (values) => values.reduce((/** @type {number} */ total, value) => total + (value ?? 0), 0);

/**
 * One row for each item and week: item, week (W40 and on), units, and then the drivers.
 * @param {string[][]} rows
 * @returns {Sales[]}
 */
function fromList([headings, ...rows]) {
  const periods = [...new Set(rows.map((row) => row[1]))].sort((a, b) => Number(a.slice(1)) - Number(b.slice(1)));
  /** @type {Map<string, (number | null)[][]>} */
  const items = new Map();
  for (const [name, week, ...values] of rows) {
    const lists = items.get(name) ?? values.map(() => periods.map(() => null));
    for (const [at, value] of values.entries()) lists[at][periods.indexOf(week)] = Number(value);
    items.set(name, lists);
  }
  return [...items].map(([name, [demand, ...drivers]]) => {
    return { name, periods, demand, drivers: Object.fromEntries(drivers.map((list, at) => [headings[3 + at], list])) };
  });
}

/**
 * A week out of stock is a blank.
 * @param {string} folder
 * @param {keyof typeof CATALOGUES} name
 * @returns {Sales[]}
 */
export function salesOf(folder, name) {
  const [headings, ...rows] = rowsOf(folder, CATALOGUES[name].file);
  if (name === 'juice') return fromList([headings, ...rows]);
  const periods = headings.slice(1, name === 'weekly' ? 53 : undefined);
  const inStock = name === 'vn2' ? rowsOf(folder, 'vn2-in-stock.csv').slice(1) : [];
  return rows.map(([item, ...cells], row) => {
    const demand = periods.map((_, t) => (!cells[t] || inStock[row]?.[t + 1] === '0' ? null : Number(cells[t])));
    return { name: item, periods, demand };
  });
}

/**
 * Evenly spaced among the items that sold in the first half.
 * @param {string} folder
 * @param {keyof typeof CATALOGUES} name
 */
export function sampleOf(folder, name) {
  const selling = salesOf(folder, name).filter(({ demand }) => sum(demand.slice(0, demand.length >> 1)) > 0);
  const count = Math.min(CATALOGUES[name].items, selling.length);
  return Array.from({ length: count }, (_, at) => selling[Math.floor((at * selling.length) / count)]);
}
