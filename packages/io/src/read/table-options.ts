import { flagOf } from './choice-error.js';
import { refusal } from './diagnostics.js';
import { TABLE_KINDS } from './kinds/names.js';
import { COLUMN_ROLES, type ColumnRole } from './lexicon/roles.js';
import type { TableOptions } from './types.js';
import { kebab, quote } from './words.js';

export interface TableOption {
  key: keyof TableOptions;
  flag: string;
  placeholder: string;
  help: string;
  choices?: readonly string[];
  /** Given once for each "name=value": see `columnsFromPairs` and `kindsFromPairs`. */
  isRepeatable?: boolean;
}

const OPTIONS: Record<keyof TableOptions, Omit<TableOption, 'key' | 'flag'>> = {
  sheet: { placeholder: 'name', help: 'the sheet that holds the demand' },
  range: { placeholder: 'cells', help: 'where the table lies, headings included, such as B4:N60 or Plan!B4:N60' },
  layout: {
    placeholder: 'layout',
    help: 'items as rows, items as columns, or a list with a line for each item and period',
    choices: ['rows', 'columns', 'list'],
  },
  columns: {
    placeholder: 'heading=field',
    help: 'what a column, row or sheet holds, such as "LT=lead-time" or "D=ignore"; repeatable',
    isRepeatable: true,
  },
  kinds: {
    placeholder: 'file=kind',
    help: 'what a file or sheet is, such as "export.csv=stock" or "Notes=ignore"; repeatable',
    isRepeatable: true,
  },
  demandColumn: { placeholder: 'heading', help: 'the column of demand, by heading or letter' },
  itemColumn: { placeholder: 'heading', help: 'the column of items' },
  periodColumn: { placeholder: 'heading', help: 'the column of periods' },
  bucket: {
    placeholder: 'period',
    help: 'sum dated lines into periods, or spread a forecast over them',
    choices: ['day', 'week', 'month'],
  },
  decimal: { placeholder: 'mark', help: 'the decimal mark', choices: ['.', ','] },
  dateOrder: { placeholder: 'order', help: 'how to read 01/02/03', choices: ['dmy', 'mdy', 'ymd'] },
  encoding: { placeholder: 'name', help: 'of text that is not Unicode, such as windows-1250' },
};

/** The command line's flags and the service's parameters derive from these. */
export const TABLE_OPTIONS: readonly TableOption[] = Object.entries(OPTIONS).map(([key, option]) => ({
  key: key as keyof TableOptions,
  flag: flagOf(key),
  ...option,
}));

const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');

/** Makes the function that finds one of some names, as `leadTime`, `lead-time` or by its label. */
function finder<Name extends string>(option: string, noun: string, all: [name: Name, label: string][]) {
  return (given: string): Name => {
    const wanted = letters(String(given));
    const found = all.find(([name]) => letters(name) === wanted) ?? all.find(([, label]) => letters(label) === wanted);
    if (found) return found[0];
    const known = all.map(([name]) => kebab(name)).join(', ');
    throw refusal('invalid-option', option, `${quote(String(given))} is no ${noun}; there are: ${known}`);
  };
}

export const roleCalled = finder(
  'columns',
  'field',
  COLUMN_ROLES.map(({ role, label }) => [role, label]),
);
export const kindCalled = finder(
  'kinds',
  'kind of table',
  TABLE_KINDS.map(({ name, label }) => [name, label]),
);

function fromPairs<Value>(option: string, form: string, pairs: readonly string[], find: (name: string) => Value) {
  const entries = pairs.map((pair) => {
    const at = pair.lastIndexOf('=');
    if (at < 1) throw refusal('invalid-option', option, `expected ${quote(form)}, got ${quote(pair)}`);
    return [pair.slice(0, at).trim(), find(pair.slice(at + 1))] as const;
  });
  return Object.fromEntries(entries);
}

/** `["LT=lead-time"]` as the option `columns`. */
export const columnsFromPairs = (pairs: readonly string[]): Record<string, ColumnRole> =>
  fromPairs('columns', 'Heading=field', pairs, roleCalled);

/** `["export.csv=stock"]` as the option `kinds`. */
export const kindsFromPairs = (pairs: readonly string[]): Record<string, string> =>
  fromPairs('kinds', 'file=kind', pairs, kindCalled);

export function checkTableOptions(options: TableOptions): void {
  for (const { key, choices, isRepeatable } of TABLE_OPTIONS) {
    const value = options[key];
    const refuse = (expected: string): Error =>
      refusal('invalid-option', key, `expected ${expected}, got ${JSON.stringify(value)}`);
    if (value === undefined) continue;
    if (isRepeatable) {
      if (!(value instanceof Object) || Array.isArray(value)) throw refuse('an object of texts by name');
      Object.values(value).forEach(key === 'kinds' ? kindCalled : roleCalled);
    } else if (typeof value !== 'string' || choices?.includes(value) === false) {
      throw refuse(choices?.map(quote).join(' or ') ?? 'text');
    }
  }
}
