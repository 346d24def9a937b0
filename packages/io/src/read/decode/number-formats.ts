import { isoDate, UNIX_DAY_SERIAL } from '@lotwise/core/internal';
import type { Cell } from './sheet.js';

/** Turns a stored number into what the sheet shows it as. */
export type NumberFormat = (value: number) => Cell;
export type Calendar = 1900 | 1904;

/** Excel's numbers for 1 January 1970, in its two calendars. */
const UNIX_DAY = { 1900: UNIX_DAY_SERIAL, 1904: 24_107 };
const LAST_DAY = 2_950_000;

/** A code of the same kind for each format that has only a number (ECMA-376 part 1, 18.8.30), in any locale. */
const BUILT_IN: [code: string, ids: number[]][] = [
  ['yyyy-mm-dd', [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58]],
  ['yyyy-mm-dd', [71, 72, 73, 74, 77, 81]],
  ['h:mm:ss', [18, 19, 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80]],
  ['0%', [9, 10, 67, 68]],
];

export const builtInCode = (id: number): string => BUILT_IN.find(([, ids]) => ids.includes(id))?.[0] ?? '';

export const percentCell = (share: number): Cell => ({ percent: Number((share * 100).toPrecision(15)) });

/** As 36:05:00, so that half an hour is never taken for 0.02 of anything. */
export function durationCell(seconds: number): Cell {
  const whole = Math.round(Math.abs(seconds) * 1000) / 1000;
  const parts = [Math.floor(whole / 60) % 60, Number((whole % 60).toFixed(3))];
  const clock = [Math.floor(whole / 3600), ...parts.map((part) => (part < 10 ? `0${part}` : part))].join(':');
  return seconds < 0 ? `-${clock}` : clock;
}

/** Text, then the digits with any hyphens between them, then text: "P-"0000, 00-000 or 000"A". */
const CODE = /^((?:"[^"]*"|\\.|-)*)(0(?:[0-]|\\-|"-")*)((?:"[^"]*"|\\.)*)$/;

/** An item's code is often a number that its format shows as 00417 or as P-0417. "12 pcs" and "$12" stay numbers. */
export function codeFormat(code: string): NumberFormat {
  const [before, digits = '', after] =
    CODE.exec(code)
      ?.slice(1)
      .map((part) => part.replace(/["\\]/g, '')) ?? [];
  const width = digits.replaceAll('-', '').length;
  if (width > 30 || !(width > 1 || /^\p{L}+-?$/u.test(before ?? ''))) return (value) => value;
  return (value) => {
    if (!Number.isInteger(value) || value < 0) return value;
    const figures = [...String(value).padStart(width, '0')];
    const overflow = figures.splice(0, figures.length - width).join('');
    return `${before}${overflow}${digits.replace(/0/g, () => figures.shift() ?? '')}${after}`.trim();
  };
}

/** A day, with its hour where that may be a local midnight in UTC. */
function dateCell(serial: number, calendar: Calendar): Cell {
  const day = Math.floor(serial + 1e-8);
  const hour = [22, 23].find((late) => Math.abs((serial - day) * 24 - late) < 1e-4);
  return isoDate(day - UNIX_DAY[calendar]) + (hour ? ` ${hour}:00` : '');
}

/** Of a code's sections, the first is for numbers above 0. */
export function numberFormat(code: string, calendar: Calendar): NumberFormat {
  const [symbols] = code
    .slice(0, 255)
    .replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*].|general|standard|e[+-]/gi, '')
    .split(';');
  const showsDigits = /[#?0]/.test(symbols.replace(/s\]?[.,]0+/i, 's'));
  if (!showsDigits && /[dy]|mmm/i.test(symbols)) {
    return (value) => (value >= 1 && value < LAST_DAY ? dateCell(value, calendar) : value);
  }
  if (!showsDigits && /[hs]|\[m/i.test(symbols)) return (value) => durationCell(value * 86_400);
  if (symbols.includes('%')) return percentCell;
  return codeFormat(code.slice(0, 255));
}
