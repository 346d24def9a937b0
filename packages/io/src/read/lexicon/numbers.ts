// Numbers as people write them: 1,250.5  1.250,5  1 250,5  1'250.5  € 12  12,50 EUR  25 %  (12)  1e3
import { type Cell, isAllBetween } from '../decode/sheet.js';

export type Decimal = '.' | ',';

/** A cell's value under each decimal mark that it can be read with. They differ where it is ambiguous, as 1.250 is. */
export interface Readings {
  '.'?: number;
  ','?: number;
  isPercent: boolean;
}

const LONGEST = 60;
const CURRENCY = '\\p{Sc}|(?:us|r|a|c|mx)\\$|eur|euros?|usd|gbp|chf|cad|mxn|fr\\.|kr\\.?|zł';
const BEFORE = new RegExp(`^(?:${CURRENCY})\\s*`, 'iu');
const AFTER = new RegExp(`\\s*(?:${CURRENCY}|pcs?\\.?|units?|unités|ea|stk?\\.?|stück|uds?\\.?)$`, 'iu');
/** How accountants write zero. */
const DASH = /^[-–—]$/;

function spelling(decimal: string, grouping: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${grouping}\\s'’]\\d{3})+|[1-9]\\d?(?:[${grouping}]\\d{2})+[${grouping}]\\d{3}`;
  return new RegExp(`^(${grouped}|\\d+|(?=[${decimal}]\\d))(?:[${decimal}](\\d*|-))?(e[+-]?\\d+)?$`, 'i');
}
const SPELLINGS = { '.': spelling('.', ','), ',': spelling(',', '.') };

export function readingsOf(cell: Cell): Readings | undefined {
  if (cell === undefined || (typeof cell === 'string' && cell.length > LONGEST)) return undefined;
  if (typeof cell === 'object' && 'text' in cell) return undefined;
  if (typeof cell !== 'string') {
    const value = typeof cell === 'number' ? cell : cell.percent;
    return { '.': value, ',': value, isPercent: typeof cell === 'object' };
  }
  let text = cell
    .replace(/[０-９]/g, (digit) => digit.normalize('NFKC'))
    .replace(BEFORE, '')
    .replace(AFTER, '');
  if (DASH.test(text)) return { '.': 0, ',': 0, isPercent: false };
  const negative = /^[-−–]\s*(.*)$|^\((.*)\)$|^(.*\d)-$/.exec(text);
  text = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : text).replace(/^[+±]/, '').replace(BEFORE, '');
  const readings: Readings = { isPercent: text.endsWith('%') };
  for (const decimal of ['.', ','] as const) {
    const [, whole, fraction = '', exponent = ''] = SPELLINGS[decimal].exec(text.replace(/\s*%$/, '')) ?? [];
    if (whole === undefined) continue;
    const size = Number(`0${whole.replace(/\D/g, '')}.${fraction.replace('-', '')}${exponent}`);
    readings[decimal] = negative ? 0 - size : size;
  }
  return readings['.'] === undefined && readings[','] === undefined ? undefined : readings;
}

const PLAIN = /^\d{1,15}(\.\d{1,20})?$/;
const isDigits = (text: string): boolean => text.length <= 15 && isAllBetween(text, 0x30, 0x39);

/** The value of a cell that can be read only one way, with no work. */
export function obviousNumber(cell: Cell): number | undefined {
  if (typeof cell === 'string') return isDigits(cell) ? Number(cell) : undefined;
  return typeof cell === 'number' ? cell : undefined;
}

export function isNumeric(cell: Cell): boolean {
  if (typeof cell === 'string' && (isDigits(cell) || PLAIN.test(cell))) return true;
  return readingsOf(cell) !== undefined;
}

/** Under either decimal mark: for telling a total from an item, never for the model. */
export function possibleValues(cell: Cell): [number, number] {
  const readings = readingsOf(cell);
  return [readings?.['.'] ?? readings?.[','] ?? 0, readings?.[','] ?? readings?.['.'] ?? 0];
}

/** A cell's likeliest value, or 0: for telling what a line is, never for the model. */
export const roughValue = (cell: Cell): number => obviousNumber(cell) ?? possibleValues(cell)[0];
