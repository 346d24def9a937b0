// The flags that planning's table of options gives.
import type { FileRole } from '@lotwise/io/project';
import {
  OPTIONS,
  type OptionGroup,
  type OptionSpec,
  type Options,
  optionCalled,
  optionsFor,
} from '@lotwise/planning/options';
import { type Command, Option } from 'commander';
import { forFlag, repeated } from './parsers.js';

/** As Commander gives them: each under its flag's name, and a file as its path. */
export type InputFlags = Options & { [Role in FileRole]?: string | string[] } & { jobs?: number; saveProject?: string };

export const FILES_HELP = '.csv, .tsv, .xlsx, .xls, .ods, .json, .jsonl, .dzn or .psp; - reads standard input';

const TITLES: Record<OptionGroup, string> = {
  costs: 'Costs (these override the file):',
  lots: 'Rules for lots (these override the file):',
  stock: 'Stock (these override the file):',
  uncertainty: 'How wrong the forecast may be (these override the file):',
  history: 'Sales history:',
  plant: 'Items that share resources (a workbook may hold these tables too):',
  previous: 'The previous plan:',
  files: 'Reading files:',
  solver: 'Solver:',
};

const attributeOf = ({ name }: OptionSpec): string => name.replace(/-./g, ([, letter]) => letter.toUpperCase());

function flagsOf({ key, name, alias, kind, help, placeholder, choices, isRepeatable, parse }: OptionSpec): Option[] {
  if (key === 'monotone')
    return [new Option(`--${name}`, `${help} (the default)`), new Option(`--no-${name}`, 'the opposite')];
  if (kind === 'switch') return [new Option(`--${name}`, help)];
  const flag = new Option(`${alias ? `--${alias}, ` : ''}--${name} <${placeholder}>`, help);
  if (kind === 'file') return [isRepeatable ? flag.argParser(repeated) : flag];
  return [choices ? flag.choices(choices) : flag.argParser(forFlag(parse))];
}

export function addInputFlags(command: Command, use: Parameters<typeof optionsFor>[0] = 'read'): void {
  const options = optionsFor(use);
  for (const [group, title] of Object.entries(TITLES)) {
    const own = options.filter((option) => option.group === group);
    if (own.length > 0) command.optionsGroup(title);
    for (const option of own) {
      const conflicts = (option.conflicts ?? []).flatMap((key) => optionCalled(key) ?? []).map(attributeOf);
      for (const flag of flagsOf(option)) command.addOption(flag.conflicts(conflicts));
    }
  }
}

const givenFor = (flags: InputFlags, option: OptionSpec): unknown => flags[attributeOf(option) as keyof InputFlags];

export function optionsOf(flags: InputFlags): Options {
  const entries = OPTIONS.filter(({ kind }) => kind !== 'file').map((option) => [option.key, givenFor(flags, option)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The files that flags name. */
export function flaggedFiles(flags: InputFlags): { role: FileRole; path: string }[] {
  return OPTIONS.filter(({ kind }) => kind === 'file').flatMap((option) =>
    [givenFor(flags, option) ?? []].flat().map((path) => ({ role: option.key as FileRole, path: String(path) })),
  );
}
