// One workbook as LibreOffice saves it in each format: formulas, dates, times, percentages, merged cells and a hidden sheet.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readItems, readPlant } from '../../index.js';

it.each(['xlsx', 'xls', 'ods'])('reads the .%s that LibreOffice writes', async (format) => {
  const bytes = readFileSync(new URL(`../../testing/libreoffice/plant.${format}`, import.meta.url));
  const { plant } = await readPlant([await readItems({ bytes }, { holding: 1, deviation: 10 })]);
  expect(plant).toMatchObject({
    items: [
      {
        name: '𠮷 Écrou',
        periods: ['2027-01-04', '2027-01-11', '2027-01-18'],
        demand: [100, expect.closeTo(110), expect.closeTo(121)],
        budget: expect.closeTo(9),
        uses: { Press: { perUnit: 0.1, setup: 1.5 }, Lathe: { perUnit: 0.05, setup: 0.5 } },
      },
      { name: 'P_x0041_1', costs: { setup: 100 } },
      { name: '00417', demand: [1, 0, 3], uses: { Press: { perUnit: 0.01 } } },
    ],
    resources: [{ capacity: 68 }, { capacity: 37.5 }],
  });
});
