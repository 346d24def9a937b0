// How the reader says what it found. A message names no flag: its remedies name options, which each front end words.
import { type Diagnostic, InputError, type Place, type Remedy } from '@lotwise/core';
import { type Choice, ChoiceError } from './choice-error.js';
import { groupBy } from './collections.js';
import type { Item, ItemFault } from './types.js';
import { kebab, quote, quoted } from './words.js';

/** A text is the name of an option, a path in JSON, or nothing. */
type Where = Place | string;

const MOST_ADVISED = 4;

/** `known` is a file that the text need not name. */
export function placeText({ file, sheet, cell = '', line, field }: Place = {}, known?: string): string {
  const [, column, row = line] = /^([A-Z]+)(?:(\d+)|:\1)$/.exec(cell) ?? [];
  const cells = column || row ? [row && `row ${row}`, column && `column ${column}`] : [cell];
  const within = [sheet !== undefined && `sheet ${quote(sheet)}`, ...cells].filter(Boolean).join(', ');
  return [file !== known && file, within, field].filter(Boolean).join(': ');
}

const diagnosticOf =
  (severity: Diagnostic['severity']) =>
  (code: string, where: Where, message: string, remedy: Remedy[] = []): Diagnostic => ({
    code,
    severity,
    message,
    ...(where && { place: typeof where === 'string' ? { field: where } : where }),
    ...(remedy.length > 0 && { remedy }),
  });

export const [fault, warning, note] = (['error', 'warning', 'note'] as const).map(diagnosticOf);

/** The remedies in a library caller's terms, for an error that is printed as it stands. */
function adviceOf(remedies: Remedy[]): string {
  const settings = remedies
    .slice(0, MOST_ADVISED)
    .map(({ option, value }) => (value === undefined ? option : `${option} to ${JSON.stringify(value)}`));
  return settings.length > 0 ? `; set ${settings.join(' or ')}` : '';
}

export function errorOf(diagnostic: Diagnostic): InputError {
  const { severity, message, place, remedy = [] } = diagnostic;
  const issue = { ...diagnostic, field: placeText(place) };
  const choices = [...groupBy(remedy, ({ option }) => option)].map(([option, own]) => ({
    option: option as Choice['option'],
    values: own.flatMap(({ value }) => (value === undefined || value === true ? [] : String(value))),
  }));
  const error = severity === 'question' ? new ChoiceError(issue, message, ...choices) : new InputError(issue);
  error.message += adviceOf(remedy);
  return error;
}

export const refusal = (...parts: Parameters<typeof fault>): InputError => errorOf(fault(...parts));

/** A refusal that any one of its remedies settles. */
export const question = (code: string, where: Where, message: string, remedy: Remedy[]): InputError =>
  errorOf(diagnosticOf('question')(code, where, message, remedy));

export const choices = (option: string, values: readonly string[]): Remedy[] =>
  values.map((value) => ({ option, value }));

/** Asks which of some names an option should have. */
export const askWhich = (code: string, where: Where, message: string, option: string, names: string[]): InputError =>
  question(code, where, `${message}: ${quoted(names, 30)}`, choices(option, names));

/** The remedy that gives a column, a row or a label its role. */
export const asRole = (name: string, role: string, purpose?: string): Remedy => ({
  option: 'columns',
  value: `${name}=${kebab(role)}`,
  ...(purpose && { purpose }),
});

/** What `read` gives, or the error with which it refuses its input. */
export function attempt<Result>(read: () => Result): Result | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function isFault(item: Item): item is ItemFault {
  return 'status' in item;
}

/** Bad input fails this item alone. A question for the user still stops the whole file. `file` is the item's own. */
export function itemOrFault<T = Item>(
  name: string | undefined,
  entry: string,
  read: () => T,
  file?: string,
): T | ItemFault {
  const item = attempt(read);
  if (item instanceof ChoiceError) throw item;
  if (!(item instanceof InputError)) return item;
  const { diagnostics } = item;
  const causes = diagnostics.map(({ place, message }) => [entry, placeText(place, file), message].filter(Boolean));
  const message = causes.map((parts, at) => parts.slice(entry && at > 0 ? 1 : 0).join(': ')).join('; ');
  const hasRemedy = diagnostics.some(({ remedy }) => remedy);
  return { ...(name !== undefined && { name }), status: 'error', message, ...(hasRemedy && { diagnostics }) };
}

/** Names the file in each refusal of `read` that names none. */
export async function inFile<T>(file: string | undefined, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!file || !(error instanceof InputError) || error.issues[0].place?.file) throw error;
    const [first] = error.diagnostics;
    const placed = errorOf({ ...first, place: { file, ...first.place } });
    throw error.issues.length > 1 ? new InputError([...placed.issues, ...error.issues.slice(1)]) : placed;
  }
}

/** Each message once. */
export const once = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  [...groupBy(diagnostics, ({ message }) => message).values()].map(([first]) => first);
