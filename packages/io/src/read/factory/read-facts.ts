// From the factory's tables to what they say of bills, prices, suppliers, families and holidays.
import { InputError } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import type { TableOptions } from '../types.js';
import { componentsBelow } from './bill/bill.js';
import type { Facts } from './facts.js';
import { kindOf } from './kinds/index.js';
import { Notes } from './notes.js';
import { Records } from './records.js';
import type { Factory, FactoryTable } from './types.js';

export interface OpenTable {
  shape: FactoryTable;
  table: Records;
}

export const opened = (shapes: FactoryTable[], { decimal }: TableOptions): OpenTable[] =>
  shapes.map((shape) => ({ shape, table: new Records(shape, decimal) }));

/** Odoo shows an item as "[CODE] Name". Where the demand has the code alone, or the name, so has the bill. */
function respell({ billLines }: Facts, sold: ReadonlyMap<string, string>): void {
  const partsOf = (name = ''): string[] => /^\[(.+?)\] (.+)$/.exec(name)?.slice(1) ?? [name, name];
  const isSold = (name = ''): boolean => sold.has(itemKey(name));
  if (billLines.some(({ parent }) => isSold(parent))) return;
  const part = [0, 1].find((at) => billLines.some(({ parent }) => isSold(partsOf(parent)[at])));
  if (part === undefined) return;
  for (const line of billLines)
    [line.parent, line.component] = [line.parent && partsOf(line.parent)[part], partsOf(line.component)[part]];
}

export function factsOf(tables: OpenTable[], soldNames: readonly string[], options: TableOptions, notes: Notes): Facts {
  const facts: Facts = {
    billLines: [],
    billHeaders: [],
    phantoms: [],
    losses: [],
    prices: [],
    sharedSetups: [],
    closures: [],
  };
  const sold = new Map(soldNames.map((name) => [itemKey(name), name]));
  for (const { shape, table } of tables) kindOf(shape.layout).read?.(table, { shape, facts, notes, options, sold });
  respell(facts, sold);
  return facts;
}

/** The parts that stand only in the bills of some items. A faulty bill gives none, and `readPlant` says why. */
export function partsBelow({ tables }: Factory, sold: readonly string[], options: TableOptions = {}): string[] {
  const bills = opened(
    tables.filter(({ kind }) => kind === 'bill'),
    options,
  );
  try {
    return bills.length > 0 ? componentsBelow(factsOf(bills, sold, options, new Notes()), sold) : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
