import type { Context } from '@lotwise/io/write';
import type { Command, Option } from 'commander';
import { displayName } from '../input/files.js';
import type { Findings } from '../input/read-input.js';

type Assumption = NonNullable<Context['assumptions']>[number];

/** The flags that were typed, less those that only say where the output goes. */
function givenOptions(command: Command): Option[] {
  return command.options.filter((option) => {
    const key = option.attributeName();
    const isOtherHalf = option.negate !== (command.getOptionValue(key) === false);
    return command.getOptionValueSource(key) === 'cli' && !isOtherHalf && key !== 'out' && key !== 'json';
  });
}

/** Every file that the command reads: its arguments, and the values of flags that take a file. */
export function inputPathsOf(command: Command): string[] {
  const fileOptions = givenOptions(command).filter(({ flags }) => flags.endsWith('<file>'));
  return [...command.args, ...fileOptions.flatMap((option) => command.getOptionValue(option.attributeName()))];
}

function shown(value: unknown): string | number {
  if (typeof value === 'boolean') return 'yes';
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (Array.isArray(value)) return value.join(', ');
  return shown(Object.entries(value ?? {}).map((pair) => pair.join('=')));
}

function localTime(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

/** What a reader needs to trust a file, or to make it again: the version, the files and the flags. */
export function contextOf(command: Command, { summaries, warnings, context }: Findings): Context {
  const assumptions: Assumption[] = [
    ['version', `lotwise ${command.parent?.version()}`],
    ['made', localTime()],
    ['command', command.name()],
    ...command.args.map((path): Assumption => ['file', displayName(path)]),
    ...summaries.map((summary): Assumption => ['understood', summary]),
    ...(context?.remarks ?? []).map((remark): Assumption => ['note', remark]),
    ...warnings.map((warning): Assumption => ['warning', warning]),
    ...givenOptions(command).map(
      (option): Assumption => [
        String(option.long),
        shown(command.getOptionValue(option.attributeName())),
        option.description,
      ],
    ),
  ];
  const remarks = [...warnings.map((warning) => `Warning: ${warning}`), ...(context?.remarks ?? [])];
  return { ...context, remarks, assumptions: [...assumptions, ...(context?.assumptions ?? [])] };
}
