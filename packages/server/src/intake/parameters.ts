// The command line's flags as the parameters of an upload: `--lead-time 10d` is `lead-time=10d`.
import { InputError } from '@lotwise/core';
import {
  OPTIONS,
  type OptionSpec,
  type Options,
  parsers,
  type Spelling,
  UnexpectedValue,
} from '@lotwise/planning/options';
import { refuse } from './bodies.js';

type Parameter = Pick<OptionSpec, 'name' | 'alias' | 'help' | 'isRepeatable' | 'parse'> & { key: string };

export type Parameters = Options & { backtest?: boolean; curve?: boolean };

const switchOf = (key: string, help: string): Parameter => ({ key, name: key, help, parse: parsers.onOrOff });

export const PARAMETERS: Parameter[] = [
  ...OPTIONS.filter(({ kind }) => kind !== 'file'),
  switchOf('backtest', 'the table is past sales: replay them under each policy'),
  switchOf('curve', 'in a backtest, also replay at other backorder costs (default: true)'),
];

/** How a message names an option to a client of the server. */
export const AS_PARAMETERS: Spelling = {
  name: ({ name }) => name,
  setting({ name, kind, placeholder = '' }, value) {
    if (kind === 'file') return `a file "${name}"`;
    if (kind === 'switch') return `${name}=${value ?? true}`;
    return `${name}=${value === undefined ? placeholder.toUpperCase() : encodeURIComponent(value)}`;
  },
};

function parameterCalled(called: string): Parameter {
  const name = called.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const found = PARAMETERS.find((parameter) => parameter.name === name || parameter.alias === name);
  if (found) return found;
  const message = `unknown parameter; expected one of ${PARAMETERS.map(({ name }) => name).join(', ')}`;
  throw new InputError({ field: called.slice(0, 80), message });
}

/** Takes a flag's name, or the library's. */
export function parseParameters(entries: [string, string][]): Parameters {
  const values: Record<string, unknown> = {};
  for (const [called, text] of entries) {
    const isNegated = called === 'no-monotone';
    const { key, isRepeatable, parse } = parameterCalled(isNegated ? 'monotone' : called);
    if (key in values && !isRepeatable) throw new InputError({ field: called, message: 'it is given twice' });
    try {
      const value = parse(/sheet$/i.test(key) ? text : text.trim(), values[key] as never);
      values[key] = isNegated ? !value : value;
    } catch (error) {
      if (!(error instanceof UnexpectedValue)) throw error;
      refuse(called, error.message.replace(/(\d+)%$/, '$1% (in a URL, $1%25)'), text);
    }
  }
  return values;
}
