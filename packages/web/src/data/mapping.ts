import { COLUMN_ROLES, TABLE_KINDS } from '@lotwise/io';
import type { Source, Work } from '@lotwise/io/project';
import type { OptionSpec } from '@lotwise/planning/options';
import { sentenceCase } from '../sidebar/field-text.js';
import { change, merged, work } from '../state/work.js';

const LABELS: Record<string, string> = {
  sheet: 'Sheet with the demand',
  demandColumn: 'Demand is in',
  itemColumn: 'Items are named in',
  periodColumn: 'Periods are in',
  bucket: 'Sum the lines by',
  decimal: 'Decimal mark',
  dateOrder: 'Order of dates',
  encoding: 'Encoding',
  range: 'Cells to read',
  layout: 'Layout',
  columns: 'What it holds',
  kinds: 'What it holds',
  history: 'These are past sales',
  horizon: 'Periods to plan',
  budget: 'Protection',
  ending: 'After the last period',
  useAllMachines: 'An item needs all its machines',
  anyMachine: 'An item needs any one of its machines',
  ignoreResources: 'Plan each item alone',
};

const WORDS = new Map([
  ['.', 'Point: 1,250.50'],
  [',', 'Comma: 1.250,50'],
  ['dmy', 'Day, month, year'],
  ['mdy', 'Month, day, year'],
  ['ymd', 'Year, month, day'],
  ['continue', 'Demand goes on'],
  ['stop', 'Demand stops'],
  ['rows', 'Items as rows'],
  ['columns', 'Items as columns'],
  ['list', 'A line for each item and period'],
]);

export const labelOfOption = ({ key, label }: Pick<OptionSpec, 'key' | 'label'>): string =>
  LABELS[key] ?? sentenceCase(label);

const letters = (name: string): string => name.replaceAll('-', '').toLowerCase();
const MEANINGS = new Map(
  [...TABLE_KINDS.map(({ name, label }) => [name, label]), ...COLUMN_ROLES.map(({ role, label }) => [role, label])].map(
    ([name, label]) => [letters(name), label],
  ),
);

/** A column's role or a table's kind, such as `setup` or `bill`, to stand in a sentence. */
export const labelOfFact = (fact: string): string => MEANINGS.get(letters(fact)) ?? fact;

/** An option's value, given as on the command line, in the page's words. */
export function wordsFor({ key }: Pick<OptionSpec, 'key'>, value: string): string {
  if (key !== 'columns' && key !== 'kinds') return /Column$|^sheet$/.test(key) ? value : (WORDS.get(value) ?? value);
  const at = value.lastIndexOf('=');
  const [name, role] = [value.slice(0, at), value.slice(at + 1)];
  if (role === 'ignore') return `Leave out “${name}”`;
  return `“${name}” holds ${labelOfFact(role)}`;
}

export function setMapping(mapping: Source['mapping']): void {
  change({ source: { ...(work.value as Work).source, mapping } });
}

/** Changes how the files are read. `columns` and `kinds` add to those that are set already. */
export function map({ columns = {}, kinds = {}, ...part }: Source['mapping']): void {
  const { mapping } = (work.value as Work).source;
  setMapping(
    merged(mapping, { ...part, columns: merged(mapping.columns, columns), kinds: merged(mapping.kinds, kinds) }),
  );
}
