import { InputError } from '@lotwise/core';
import type { Overrides, TableOptions } from './types.js';

/**
 * An option that would settle a refusal. `values` are its candidates, and empty where it takes any number. Those of
 * `columns` are "Heading=field".
 */
export interface Choice {
  option: keyof TableOptions | keyof Overrides | 'useAllMachines' | 'anyMachine';
  values: string[];
}

/** One way to read the file. */
export interface RivalReading {
  label: string;
  /** Ready to paste. */
  flags: string;
  /** To add to those of the refused call. `columns` adds to its `columns`. */
  options: TableOptions;
}

const MOST_ADVISED = 4;

/** A refusal that options can settle: the message names the flags, and `choices` lets a page offer them as controls. */
export class ChoiceError extends InputError {
  /** What is unclear, without the advice on flags. */
  readonly question: string;
  readonly choices: readonly Choice[];
  readonly readings: readonly RivalReading[];

  constructor(place: string, question: string, ...choices: Choice[]) {
    super({
      field: place,
      message: `${question}; ${choices.map(advice).join(choices[0].values.length > 0 ? ' or ' : ' and ')}`,
    });
    this.question = question;
    this.choices = choices;
    this.readings = choices.flatMap(({ option, values }) => values.map((value) => rival(option, value)));
  }
}

/** `demandColumn` is `--demand-column` on the command line. */
export function flagOf(option: string): string {
  if (option === 'columns') return '--column';
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A flag with its value, which a shell leaves as it is. */
export function pasted(option: string, value: string): string {
  const isBare = /^[\w.,:][\w.,:-]*$/.test(value);
  const quoted = /["$`\\!]/.test(value) ? `'${value.replaceAll("'", "'\\''")}'` : `"${value}"`;
  return `${flagOf(option)} ${isBare ? value : quoted}`;
}

function rival(option: Choice['option'], value: string): RivalReading {
  const at = value.lastIndexOf('=');
  const setting = option === 'columns' ? { [value.slice(0, at)]: value.slice(at + 1) } : value;
  return { label: value, flags: pasted(option, value), options: { [option]: setting } };
}

function advice({ option, values }: Choice, index: number): string {
  if (option === 'anyMachine') return `give ${flagOf(option)} if any one will do`;
  if (option === 'useAllMachines') return `${flagOf(option)} if it needs all`;
  if (values.length === 0) return `${index === 0 ? 'give ' : ''}${flagOf(option)}`;
  const flags = values.slice(0, MOST_ADVISED).map((value) => pasted(option, value));
  return `${index === 0 ? 'choose with ' : ''}${flags.join(' or ')}${values.length > flags.length ? ' or the like' : ''}`;
}
