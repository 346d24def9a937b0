import { isoDate, UNIX_DAY_SERIAL } from '../periods/calendar.js';
import type { Cell } from './sheet.js';
import { readXml } from './xml.js';
import type { Zip } from './zip.js';

/** Turns a stored number into what the sheet shows it as. */
export type NumberFormat = (value: number) => Cell;

/** Excel's numbers for 1 January 1970, in its two calendars. */
const UNIX_DAY = { 1900: UNIX_DAY_SERIAL, 1904: 24_107 };
const LAST_DAY = 2_950_000;
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);

function formatOf(id: number, code: string | undefined, calendar: keyof typeof UNIX_DAY): NumberFormat {
  const symbols = code?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard|e[+-]/gi, '');
  if (symbols === undefined ? isBuiltInDate(id) : /[dy]|mmm/i.test(symbols)) {
    return (value) => (value >= 1 && value < LAST_DAY ? isoDate(Math.floor(value + 1e-8) - UNIX_DAY[calendar]) : value);
  }
  if (symbols === undefined ? id === 9 || id === 10 : symbols.includes('%')) {
    return (value) => ({ percent: Number((value * 100).toPrecision(15)) });
  }
  // A code such as 00417 is often the number 417, shown with leading zeros.
  if (code && /^0{2,30}$/.test(code)) {
    return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : value);
  }
  return (value) => value;
}

/** The format of each cell style. */
export function readNumberFormats(zip: Zip, part: string, calendar: keyof typeof UNIX_DAY): NumberFormat[] {
  const codes = new Map<number, string | undefined>();
  const formats: NumberFormat[] = [];
  let section = '';
  readXml(zip, part, {
    open(tag, attribute) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
      const id = (): number => Number(attribute('numFmtId'));
      if (tag === 'numFmt' && section === 'numFmts') codes.set(id(), attribute('formatCode')?.slice(0, 255));
      if (tag === 'xf' && section === 'cellXfs' && formats.length < 2 ** 16) {
        formats.push(formatOf(id(), codes.get(id()), calendar));
      }
    },
  });
  return formats;
}
