// The two formats of CSPLib problem 58. Only the demand and the first stocking cost are used.
import { MAX_PERIODS } from '@lotwise/core';
import { refusal } from '../diagnostics.js';
import { quote } from '../words.js';

export interface CsplibProblem {
  /** Summed over the items. */
  demand: number[];
  stockingCost: number;
}

function numbersIn(text: string, place: string): number[] {
  return (text.match(/[^\s,|[\]]+/g) ?? []).map((word) => {
    if (/^\d+(\.\d+)?$/.test(word)) return Number(word);
    throw refusal('invalid-csplib', place, `expected a number of at least 0, got ${quote(word)}`);
  });
}

function countIn(text: string, place: string, what: 'periods' | 'items'): number {
  const [count, ...more] = numbersIn(text, place);
  if (!Number.isInteger(count) || count < 1 || more.length > 0) {
    throw refusal('invalid-csplib', place, `expected the number of ${what}, got ${quote(text.trim())}`);
  }
  if (what === 'items' || count <= MAX_PERIODS) return count;
  throw refusal('invalid-csplib', place, `expected at most 10,000 periods (the limit), got ${count}`);
}

function summed(rows: { text: string; place: string }[], periods: number): number[] {
  const demand = new Array<number>(periods).fill(0);
  for (const { text, place } of rows) {
    const row = numbersIn(text, place);
    if (row.length !== periods)
      throw refusal('invalid-csplib', place, `expected ${periods} demands, one per period, got ${row.length}`);
    for (let t = 0; t < periods; t++) demand[t] += row[t];
  }
  return demand;
}

export function parseDzn(text: string): CsplibProblem {
  const statements = text.replace(/%.*/g, '').split(';').slice(0, -1);
  const values = new Map(statements.map((line) => line.split('=')).map(([key, value]) => [key.trim(), value]));
  const valueAt = (key: string): string => {
    const value = values.get(key);
    if (value?.trim()) return value;
    throw refusal('invalid-csplib', key, `missing or cut short; a CSPLib problem 58 file has "${key} = …;"`);
  };
  const periods = countIn(valueAt('Periods'), 'Periods', 'periods');
  const items = countIn(valueAt('Items'), 'Items', 'items');
  const rows = valueAt('Demands')
    .split('|')
    .filter((row) => /[^\s[\]]/.test(row))
    .map((row, index) => ({ text: row, place: `Demands, row ${index + 1}` }));
  if (rows.length !== items)
    throw refusal('invalid-csplib', 'Demands', `expected ${items} rows, one per item, got ${rows.length}`);
  const [stockingCost] = numbersIn(valueAt('StockingCosts'), 'StockingCosts');
  if (stockingCost === undefined)
    throw refusal('invalid-csplib', 'StockingCosts', 'expected a cost per item, got none');
  return { demand: summed(rows, periods), stockingCost };
}

export function parsePsp(text: string): CsplibProblem {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ text: line, place: `line ${index + 1}` }))
    .filter((line) => line.text.trim());
  const lineAt = (index: number, what: string) => {
    if (index < lines.length) return lines[index];
    throw refusal('invalid-csplib', '', `the file ends before ${what}`);
  };
  const [periods, items] = (['periods', 'items'] as const).map((what, index) => {
    const { text, place } = lineAt(index, `the number of ${what}`);
    return countIn(text, place, what);
  });
  const demand = summed(lines.slice(2, 2 + items), periods);
  const cost = lineAt(2 + items, `the stocking cost, which follows ${items} rows of demand`);
  const costs = numbersIn(cost.text, cost.place);
  if (costs.length !== 1)
    throw refusal('invalid-csplib', cost.place, `expected the stocking cost, got ${costs.length} numbers`);
  return { demand, stockingCost: costs[0] };
}
