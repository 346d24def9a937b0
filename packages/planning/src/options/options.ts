// The one table of options. It gives the command line's flags, an upload's parameters and the page's controls.
import { ENDINGS, FIELDS, type Field, MAX_PERIODS, type Settings as SolverSettings } from '@lotwise/core';
import type { PolicyName } from '@lotwise/forecast';
import { columnsFromPairs, TABLE_OPTIONS, type TableOption } from '@lotwise/io';
import type { Choices, FileRole, HistorySettings, Settings, Source } from '@lotwise/io/project';
import * as values from './values.js';

/** The value of every option that is not a file, by its key. */
export type Options = { [Key in keyof Settings]?: NonNullable<Settings[Key]> } & Source['mapping'] &
  Partial<HistorySettings> &
  Pick<Choices, 'sharedCapacity' | 'ignoreResources' | 'freeze'> &
  SolverSettings & { history?: boolean };

export type OptionGroup = Field['group'] | 'history' | 'plant' | 'previous' | 'files' | 'solver';

export interface OptionSpec {
  /** As the libraries and a diagnostic's remedy spell it. */
  key: keyof Options | FileRole;
  /** As a flag or a parameter spells it: `lead-time`. */
  name: string;
  alias?: string;
  group: OptionGroup;
  /** In lower case, to stand in a sentence. */
  label: string;
  help: string;
  /** A `file` is given with the request's files, under this key as its role. */
  kind: 'value' | 'switch' | 'file';
  /** What the value is, in a word or two. */
  placeholder?: string;
  choices?: readonly string[];
  /** It may be given several times, and `parse` then adds to the value before. */
  isRepeatable?: boolean;
  /** The options that cannot be given beside it. */
  conflicts?: readonly OptionSpec['key'][];
  /** Throws an `UnexpectedValue`. */
  parse: values.Parser;
}

type Row = Pick<OptionSpec, 'help'> & Partial<OptionSpec>;

const kebab = (key: string): string => key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

function specOf(key: OptionSpec['key'], group: OptionGroup, row: Row): OptionSpec {
  const { kind = 'value', choices, name = kebab(key) } = row;
  const parse = kind === 'switch' ? values.onOrOff : choices ? values.oneOf(choices) : (text: string) => text;
  return { key, name, group, label: name.replaceAll('-', ' '), kind, parse, ...row };
}

const groupOf = (group: OptionGroup, rows: Partial<Record<OptionSpec['key'], Row>>): OptionSpec[] =>
  Object.entries(rows).map(([key, row]) => specOf(key as OptionSpec['key'], group, row));

function valueRowOf(field: Field): Partial<Row> & { hint?: string } {
  if (field.kind === 'switch') return { kind: 'switch' };
  if (field.shape === 'list')
    return { placeholder: 'period=units,…', parse: values.quantitiesByPeriod, isRepeatable: true };
  if (field.kind === 'share') return { placeholder: 'percent', parse: values.percentage };
  if (field.kind === 'periods')
    return { placeholder: 'periods', parse: values.periodsOrLength, hint: 'periods, or 10d, 3w, 2m' };
  if (field.shareOf) {
    return {
      placeholder: 'amount',
      parse: values.amountOrPercentage,
      hint: `units, or a percentage of ${field.shareOf}`,
    };
  }
  const parse = field.mayBeNegative ? values.signedAmount : values.amount;
  return { placeholder: field.kind === 'cost' ? 'cost' : 'units', parse };
}

const CONFLICTS: Partial<Record<Field['key'], OptionSpec['conflicts']>> = { forecastError: ['deviation'] };

function fieldSpec(field: Field): OptionSpec {
  const { key, group, label, alias } = field;
  const { hint, ...value } = valueRowOf(field);
  const absent = field.default === '0' || field.kind === 'switch' ? '' : ` (if absent: ${field.default})`;
  const help = `${field.help}${hint ? `: ${hint}` : ''}${absent}`;
  return specOf(key, group, { label, help, alias: alias && kebab(alias), conflicts: CONFLICTS[key], ...value });
}

function tableSpec({ key, flag, placeholder, help, choices, isRepeatable }: TableOption): OptionSpec {
  const row = { name: flag.slice(2), placeholder, help };
  if (!isRepeatable) return specOf(key, 'files', { ...row, choices });
  const parse = (text: string, before: object = {}) => {
    const [name, value] = values.pair(text, `"${placeholder}"`);
    return { ...before, ...(key === 'columns' ? columnsFromPairs([text]) : { [name]: value }) };
  };
  return specOf(key, 'files', { ...row, isRepeatable, parse });
}

/** Written out, so that no front end loads the forecaster for its flags. */
const POLICIES = Object.keys({
  robust: true,
  dynamic: true,
  'expected-cost': true,
  'safety-stock': true,
  'reorder-point': true,
  forecast: true,
} satisfies Record<PolicyName, true>);

const periods = (least: number) => ({ placeholder: 'periods', parse: values.wholeNumber(least, MAX_PERIODS) });
const percent = { placeholder: 'percent', parse: values.rate };
const file = { kind: 'file', placeholder: 'file' } as const;

// biome-ignore format: a table reads best by the row
export const OPTIONS: readonly OptionSpec[] = [
  // Open orders come as a file.
  ...FIELDS.filter(({ key }) => key !== 'receipts').map(fieldSpec),
  ...groupOf('costs', {
    holdingRate: {
      placeholder: 'percent', parse: values.yearlyRate, conflicts: ['holding'],
      help: "the holding cost as a yearly share of an item's unit cost, such as 25%",
    },
    periodLength: {
      placeholder: 'period', choices: ['day', 'week', 'month', 'quarter'],
      help: 'how long a period is, for the holding rate (default: what the labels say)',
    },
  }),
  ...groupOf('stock', {
    ending: {
      placeholder: 'way', choices: ENDINGS,
      help: 'whether demand stops with the horizon, or goes on (default: stop for a forecast, continue for past sales)',
    },
  }),
  ...groupOf('lots', {
    closed: {
      label: 'closed periods', placeholder: 'periods', parse: values.names, isRepeatable: true,
      help: 'periods in which no lot starts, such as 2027-W31,2027-08-15,sat,sun',
    },
  }),
  ...groupOf('history', {
    history: { kind: 'switch', conflicts: ['past'], help: 'the file is past sales: forecast them, and fit the band' },
    horizon: { ...periods(1), help: 'how far to plan' },
    season: { ...periods(0), help: "a season's length; 0 for none (default: what the labels say)" },
    serviceLevel: { ...percent, conflicts: ['backorder'], help: 'the fill rate to reach, in place of a backorder cost' },
    serviceLevels: {
      label: 'service by class', placeholder: 'class=percent,…', parse: values.ratesByClass, isRepeatable: true, conflicts: ['backorder'],
      help: 'the fill rate to reach in each class, such as A=98%,B=95%,C=90%',
    },
    abc: { kind: 'switch', label: 'ABC classes', help: 'put the items with no class into A, B and C by the value of their sales' },
    evenService: { kind: 'switch', help: 'the service level holds for each item, and not only for their total' },
    lostSale: {
      placeholder: 'cost', parse: values.amount, conflicts: ['backorder'],
      help: 'a customer who is not served goes away, at this cost a unit; in place of a backorder cost',
    },
    coverage: { ...percent, help: 'widen the band until demand stays inside it this often' },
    policy: { placeholder: 'name', choices: POLICIES, help: 'the rule that makes the plan, and must reach the service level (default: robust)' },
    replan: { ...periods(1), help: 'the periods between revisions of the plan (default: 1)' },
    from: { ...periods(1), help: "a backtest's periods of warm-up (default: half)" },
    lastPeriod: {
      placeholder: 'state', choices: ['open', 'closed'],
      help: 'an open one is not over, and is left out (default: told from the sales)',
    },
    past: { ...file, label: 'past sales', help: 'past sales, beside a file that is your own forecast: only the band is fitted' },
    pastSheet: { placeholder: 'name', help: 'the sheet that holds those past sales' },
  }),
  ...groupOf('plant', {
    resources: { ...file, isRepeatable: true, help: 'a table of routings, resources or capacity by period; repeatable' },
    sharedCapacity: {
      placeholder: 'units', parse: values.amount,
      help: 'the most units that all the items together may start in a period',
    },
    useAllMachines: { kind: 'switch', help: 'an item with several resources needs every one of them' },
    anyMachine: { kind: 'switch', conflicts: ['useAllMachines'], help: 'an item with several resources needs only one of them' },
    ignoreResources: {
      kind: 'switch', conflicts: ['resources', 'sharedCapacity'],
      help: "plan each item alone, whatever the files' resources and bills",
    },
  }),
  ...groupOf('previous', {
    previous: { ...file, label: 'previous plan', help: "last time's plan, as the workbook, CSV or JSONL that solve wrote: lists what changed" },
    freeze: { ...periods(0), help: 'keep the lots of this many first periods as the previous plan has them' },
  }),
  ...groupOf('files', {
    items: { ...file, label: 'item data', help: 'a table of costs, rules and stock per item' },
    receipts: { ...file, label: 'open orders', help: 'a table of open orders: what will arrive, and when' },
    orders: { ...file, label: "customers' orders", help: "a table of customers' firm orders, which consume the forecast" },
  }),
  ...TABLE_OPTIONS.map(tableSpec),
  ...groupOf('files', {
    seed: { placeholder: 'n', parse: values.wholeNumber(0), help: "draws a CSPLib file's costs and capacities (default: 1)" },
  }),
  ...groupOf('solver', {
    timeLimit: { placeholder: 'seconds', parse: values.amount, help: 'per item (default: 10) or plant (60), or less once progress stalls' },
    gap: { placeholder: 'share', parse: values.share, help: 'the relative gap that counts as optimal (default: 0.0001)' },
    engine: {
      placeholder: 'name', choices: ['auto', 'native', 'wasm', 'ts'],
      help: 'native is C++, wasm the same as WebAssembly, ts TypeScript (default: auto, the fastest here)',
    },
    method: { placeholder: 'name', choices: ['auto', 'ba', 'bae'], help: 'ba and bae are the Benders methods (default: auto)' },
    tau: { placeholder: 'share', parse: values.share, help: 'the threshold of bae (default: 0)' },
    subgraph: { placeholder: 'arcs', choices: ['tight', 'all'], help: 'the arcs that bae keeps (default: tight)' },
  }),
];

const NOT_FOR = {
  plan: ['from'],
  read: ['from', 'solver'],
  forecast: ['from', 'history', 'plant', 'solver', 'previous'],
  backtest: ['history', 'past', 'pastSheet', 'plant', 'solver', 'previous'],
};

/** The options that bear on one use of the files. */
export function optionsFor(use: keyof typeof NOT_FOR): OptionSpec[] {
  const isLeftOut = (name: string): boolean => NOT_FOR[use].includes(name);
  return OPTIONS.filter(({ key, group }) => !isLeftOut(key) && (group === 'history' || !isLeftOut(group)));
}

/** By its key, its name or its alias. */
export function optionCalled(called: string): OptionSpec | undefined {
  return OPTIONS.find(({ key, name, alias }) => key === called || [name, alias].includes(kebab(called)));
}

/** The options that are set, of some groups. */
export function optionsIn(options: Options, ...groups: OptionGroup[]): Options {
  const specs = OPTIONS.filter(({ group, kind }) => groups.includes(group) && kind !== 'file');
  const entries = specs.map(({ key }) => [key, options[key as keyof Options]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
