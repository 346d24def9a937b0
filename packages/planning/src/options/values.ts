// From the text of a flag or a parameter to its value.
import { MAX_NUMBER } from '@lotwise/core';

/** The text is not a value of the option. The message is what was expected, such as "a percentage, such as 20%". */
export class UnexpectedValue extends Error {}

export type Parser<Value = unknown> = (text: string, before?: never) => Value;

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const decimal = (text: string): number => (DECIMAL.test(text.trim()) ? Number(text) : Number.NaN);

function refuse(expected: string): never {
  throw new UnexpectedValue(expected);
}

export function amount(text: string): number {
  const value = decimal(text);
  return value <= MAX_NUMBER ? value : refuse('a number from 0 to 1e12 (the limit), such as 120 or 1.5');
}

export function signedAmount(text: string): number {
  const value = decimal(text.replace(/^\s*-/, ''));
  if (!(value <= MAX_NUMBER)) refuse('a number from -1e12 to 1e12 (the limit), such as 120 or -15');
  return text.trim().startsWith('-') ? 0 - value : value;
}

export function share(text: string): number {
  const value = decimal(text);
  return value <= 1 ? value : refuse('a number from 0 to 1');
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  return (text) => {
    const value = decimal(text);
    return Number.isInteger(value) && value >= least && value <= most ? value : refuse(`a whole number ${range}`);
  };
}

export function percentage(text: string): `${number}%` {
  const value = text.trim().endsWith('%') ? decimal(text.trim().slice(0, -1)) : Number.NaN;
  return value <= MAX_NUMBER ? `${value}%` : refuse('a percentage, such as 20%');
}

export function amountOrPercentage(text: string): number | `${number}%` {
  if (text.includes('%')) return percentage(text);
  const value = decimal(text);
  return value <= MAX_NUMBER ? value : refuse('units from 0 to 1e12 (the limit) or a percentage, such as 30 or 20%');
}

/** `95%` and `0.95` are the same rate. */
export function rate(text: string): number {
  const value = text.includes('%')
    ? Number((decimal(text.trim().replace(/%$/, '')) / 100).toPrecision(12))
    : decimal(text);
  return value > 0 && value < 1 ? value : refuse('a percentage above 0% and below 100%, such as 95%');
}

export function periodsOrLength(text: string): number | string {
  return /^[\d.]+\s*[a-z]+$/i.test(text.trim()) ? text.trim() : wholeNumber(0, 10_000)(text);
}

export function oneOf<Word extends string>(words: readonly Word[]): (text: string) => Word {
  return (text) => words.find((word) => word === text.trim()) ?? refuse(words.join(' or '));
}

/** A switch that is named with no value is on. */
export function onOrOff(text: string): boolean {
  return text === 'false' ? false : text === '' || text === 'true' || refuse('true or false');
}

/** `name=value`, split at the last equals sign, since a name may hold one. */
export function pair(text: string, expected: string): [name: string, value: string] {
  const at = text.lastIndexOf('=');
  return at < 1 ? refuse(expected) : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

export function quantitiesByPeriod(text: string, before: Record<string, number> = {}): Record<string, number> {
  const pairs = text.split(',').map((each) => pair(each, 'periods with quantities, such as 2027-03=400,2027-04=0'));
  return { ...before, ...Object.fromEntries(pairs.map(([period, quantity]) => [period, amount(quantity)])) };
}

export function names(text: string, before: string[] = []): string[] {
  return [...before, ...text.split(',').map((name) => name.trim())];
}

/** `25%` and `0.25` are the same rate. A bare 25 could be either, and is refused. */
export function yearlyRate(text: string): `${number}%` {
  if (text.includes('%')) return percentage(text);
  const value = decimal(text);
  return value < 1 ? `${Number((100 * value).toPrecision(12))}%` : refuse('a percentage a year, such as 25%');
}

export function ratesByClass(text: string, before: Record<string, number> = {}): Record<string, number> {
  const pairs = text.split(',').map((each) => pair(each, 'classes with percentages, such as A=98%,B=95%'));
  return { ...before, ...Object.fromEntries(pairs.map(([name, level]) => [name, rate(level)])) };
}
