import { type Diagnostic, InputError } from '@lotwise/core';
import type { ReadOptions, TableOptions } from './types.js';
import { kebab } from './words.js';

/**
 * An option that would settle a refusal. `values` are its candidates, and empty where it takes any number. Those of
 * `columns` are "Heading=field", and those of `kinds` are "Name=kind".
 */
export interface Choice {
  option: keyof ReadOptions;
  values: string[];
}

/** One way to read the file. */
export interface RivalReading {
  label: string;
  /** As the command line takes it. */
  flags: string;
  /** To add to those of the refused call. `columns` adds to its `columns`, and `kinds` to its `kinds`. */
  options: TableOptions;
}

const PAIRS = new Map([
  ['columns', '--column'],
  ['kinds', '--kind'],
]);

export const flagOf = (option: string): string => PAIRS.get(option) ?? `--${kebab(option)}`;

function rival(option: string, value: string): RivalReading {
  const at = value.lastIndexOf('=');
  const setting = PAIRS.has(option) ? { [value.slice(0, at)]: value.slice(at + 1) } : value;
  const isBare = /^[\w.,:][\w.,:-]*$/.test(value);
  const quoted = /["$`\\!]/.test(value) ? `'${value.replaceAll("'", "'\\''")}'` : `"${value}"`;
  return { label: value, flags: `${flagOf(option)} ${isBare ? value : quoted}`, options: { [option]: setting } };
}

/** A refusal that options can settle. `choices` lets a page offer them as controls. */
export class ChoiceError extends InputError {
  /** What is unclear, without its place. */
  readonly question: string;
  readonly choices: readonly Choice[];
  readonly readings: readonly RivalReading[];

  constructor(place: string | (Partial<Diagnostic> & { field: string }), question: string, ...choices: Choice[]) {
    const remedy = choices.flatMap(({ option, values }) =>
      values.length > 0 ? values.map((value) => ({ option, value })) : { option },
    );
    const given = typeof place === 'string' ? { field: place } : place;
    super({ code: 'unclear-table', severity: 'question', remedy, ...given, message: question });
    this.question = question;
    this.choices = choices;
    this.readings = choices.flatMap(({ option, values }) => values.map((value) => rival(option, value)));
  }
}
