import { InputError } from '@lotwise/core';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readItems } from '../index.js';
import { COSTS, csv, demands, workbook } from '../testing/files.js';

type Items = [string, number[]][];

const PERIODS = [
  (t: number) => t + 1,
  (t: number) => `W${t + 1}`,
  (t: number) => new Date(Date.UTC(2027, t, 1)).toISOString().slice(0, 10),
];
const LAYOUTS = {
  'items as rows': (items: Items, periods: unknown[]) => [
    ['Item', ...periods],
    ...items.map(([name, demand]) => [name, ...demand]),
  ],
  'items as columns': (items: Items, periods: unknown[]) => [
    ['Period', ...items.map(([name]) => name)],
    ...periods.map((period, t) => [period, ...items.map(([, demand]) => demand[t])]),
  ],
  'a list': (items: Items, periods: unknown[]) => [
    ['Demand', 'Item', 'Period'],
    ...items.flatMap(([name, demand]) => demand.map((units, t) => [units, name, periods[t]]).reverse()),
  ],
  'items and fields as rows': (items: Items, periods: unknown[]) => [
    ['Item', 'Field', ...periods],
    ...items.flatMap(([name, demand]) => [
      [name, 'Demand', ...demand],
      [name, 'Capacity', ...demand.map(() => 1e6)],
    ]),
  ],
};

const name = fc.oneof(fc.stringMatching(/^0[0-9]{4}$/), fc.stringMatching(/^X[a-z"',;é<=&]{1,6} [A-Z]{2}$/));
const units = fc.oneof(
  fc.nat(999),
  fc.nat(5_000_000).map((cents) => cents / 100),
);
const table = fc.integer({ min: 2, max: 14 }).chain((length) =>
  fc.record({
    items: fc.uniqueArray(fc.tuple(name, fc.array(units, { minLength: length, maxLength: length })), {
      minLength: 1,
      maxLength: 5,
      selector: ([key]) => key,
    }),
    periods: fc.constantFrom(...PERIODS).map((label) => Array.from({ length }, (_, t) => label(t))),
    title: fc.constantFrom([], [['Plan for the year'], []]),
    style: fc.constantFrom([',', 'en-US'], [';', 'de-DE'], ['\t', 'fr-FR'], ['xlsx', '']),
  }),
);

function fileOf(rows: unknown[][], [separator, locale]: readonly string[]) {
  if (separator === 'xlsx') return workbook({ Plan: rows.map((row) => (row.length > 0 ? row : [null])) });
  const cell = (value: unknown) =>
    typeof value === 'number' ? value.toLocaleString(locale, { useGrouping: !Number.isInteger(value) }) : String(value);
  const quoted = (text: string) => (/[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return csv(rows.map((row) => row.map(cell).map(quoted).join(separator)).join('\r\n'));
}

describe('random tables', () => {
  it.each(Object.entries(LAYOUTS))('read back as they were written: %s', async (_, rowsOf) => {
    const property = fc.asyncProperty(table, async ({ items, periods, title, style }) => {
      expect(await demands(await fileOf([...title, ...rowsOf(items, periods)], style))).toEqual(
        Object.fromEntries(items),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('give items or a refusal, however they are mangled', async () => {
    const damage = fc.array(
      fc.tuple(
        fc.nat(),
        fc.nat(6),
        fc.constantFrom(...'\n\n,,;"<>/ -:%.0159AWt'.split(''), '', '\0', 'Total', 'Demand', 'Setup cost'),
      ),
      { minLength: 1, maxLength: 5 },
    );
    const mangled = (bytes: Uint8Array, changes: [number, number, string][]) =>
      changes.reduce(
        (all, [at, cut, text]) =>
          Buffer.concat([
            all.subarray(0, at % (all.length + 1)),
            Buffer.from(text),
            all.subarray((at % (all.length + 1)) + cut),
          ]),
        bytes,
      );
    const property = fc.asyncProperty(
      table,
      fc.constantFrom(...Object.values(LAYOUTS)),
      damage,
      async ({ items, periods, style }, rowsOf, changes) => {
        let { bytes } = await fileOf(rowsOf(items, periods), style);
        if (style[0] === 'xlsx' && changes.length > 1) {
          const parts = unzipSync(bytes);
          const part = Object.keys(parts)[changes[0][0] % Object.keys(parts).length];
          bytes = zipSync({ ...parts, [part]: mangled(parts[part], changes) });
        } else bytes = mangled(bytes, changes);
        await readItems({ bytes }, COSTS).catch((error) => expect(error).toBeInstanceOf(InputError));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('limits', () => {
  it('refuse a workbook that says it unzips past the limit, and one that lies about it', async () => {
    const parts = unzipSync((await workbook({ Plan: [['Demand'], [1]] })).bytes);
    const sheet = 'xl/worksheets/sheet1.xml';
    const withSize = (size: number) => {
      const bytes = Buffer.from(zipSync({ ...parts, [sheet]: Buffer.from(`<a>${'<b/>'.repeat(1e6)}</a>`) }));
      bytes.writeUInt32LE(size, bytes.lastIndexOf(sheet) - 22);
      return { bytes };
    };
    await expect(demands(withSize(2 ** 30))).rejects.toThrow('once unzipped, is larger than 512 MB (the limit)');
    await expect(demands(withSize(100))).rejects.toThrow('the workbook is damaged');
  });

  it('refuse a file past the limit, and one that is all separators', async () => {
    await expect(demands({ bytes: new Uint8Array(2 ** 28 + 1) })).rejects.toThrow('larger than 256 MB (the limit)');
    await expect(demands(csv('1\n'.repeat(1.1e7)))).rejects.toThrow('10 million rows (the limit)');
  });
});
