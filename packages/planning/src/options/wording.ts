import type { Diagnostic, InputIssue, Place, Remedy } from '@lotwise/core';
import { type OptionSpec, optionCalled } from './options.js';

/** How a front end writes an option. */
export interface Spelling {
  /** The option alone, as the place of a fault. */
  name(option: OptionSpec): string;
  /** The option as it is to be given. `value` is absent where only the user can know it. */
  setting(option: OptionSpec, value: Remedy['value']): string;
}

/** More alternatives than this are a list to search, and no longer advice. */
const MOST_REMEDIES = 4;

function placeText({ file, sheet, cell, line, field }: Place = {}, spelling: Spelling): string {
  const option = field === undefined || file !== undefined ? undefined : optionCalled(field);
  const within = [sheet && `sheet ${sheet}`, cell, line && `line ${line}`].filter(Boolean).join(', ');
  return [file, within, option ? spelling.name(option) : field].filter(Boolean).join(': ');
}

/** The remedies that this front end can offer, as one clause. */
export function adviceOf(remedies: readonly Remedy[] = [], spelling: Spelling): string {
  const offered = remedies.flatMap(({ option, value, purpose }) => {
    const spec = optionCalled(option);
    return spec ? [spelling.setting(spec, value), purpose].filter(Boolean).join(' ') : [];
  });
  if (offered.length === 0) return '';
  const separator = remedies.some(({ purpose }) => purpose) ? ', or ' : ' or ';
  return `add ${offered.slice(0, MOST_REMEDIES).join(separator)}${offered.length > MOST_REMEDIES ? ' or the like' : ''}`;
}

function withAdvice(message: string, remedy: Diagnostic['remedy'], spelling: Spelling): string {
  const advice = adviceOf(remedy, spelling);
  if (!advice) return message;
  return message.endsWith('.') ? `${message} A${advice.slice(1)}.` : `${message}; ${advice}`;
}

/** One line: the place, the message and the advice. */
export function wordDiagnostic({ place, message, remedy }: Diagnostic, spelling: Spelling): string {
  const where = placeText(place, spelling);
  return withAdvice(where && !message.startsWith(`${where}:`) ? `${where}: ${message}` : message, remedy, spelling);
}

/** The issues of an `InputError`, with each option spelt as the front end does, and the advice in the message. */
export function wordIssues(issues: readonly InputIssue[], spelling: Spelling): InputIssue[] {
  return issues.map((issue) => ({
    ...issue,
    field: placeText({ field: issue.field }, spelling),
    message: withAdvice(issue.message, issue.remedy, spelling),
  }));
}
