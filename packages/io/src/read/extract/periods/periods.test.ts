import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../index.js';
import { COSTS, csv, instances } from '../../../testing/files.js';

/** Each label's demand is its place in the file, from 1. */
async function read(labels: string, options: ReadOptions = {}, heading = 'Period') {
  const lines = labels.split('|').map((label, at) => `${label}\t${at + 1}`);
  return (await instances(csv([`${heading}\tDemand`, ...lines].join('\n')), { ...COSTS, ...options }))[0];
}

describe('periods', () => {
  it.each([
    ['1|10|2', [1, 3, 0, 0, 0, 0, 0, 0, 0, 2]],
    ['W3|W2|W1', [3, 2, 1]],
    ['W51|W52|W1|W3', [1, 2, 3, 0, 4]],
    ['Week 01|Week 03', [1, 0, 2]],
    ['P11|P12|P1', [1, 2, 3]],
    ['Nov|Dec|Jan', [1, 2, 3]],
    ['Feb|Jan|Dec', [3, 2, 1]],
    ['Apr|Feb|Jan|Mar', [3, 2, 4, 1]],
    ['Dec|Feb|Jan|Nov', [4, 1, 3, 2]],
    ['Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Jan', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]],
    ['März|Mai|Juni', [1, 0, 2, 3]],
    ['Jan-00|Dec-99', [2, 1]],
    ['2027-02|2026-12', [2, 0, 1]],
    ['02/2027|12/2026', [2, 0, 1]],
    ['202702|202612', [2, 0, 1]],
    ['202702|202651', [2, 0, 0, 0, 1]],
    ['2027.01|2026.12|2026.10', [3, 0, 2, 1]],
    ['2027M01|2026M12', [2, 1]],
    ['2028-W01|2027-W51', [2, 0, 1]],
    ['2026-W52|2027-W01', [1, 2]],
    ['2026-W52|2027-W02', [1, 0, 0, 2]],
    ['KW 2/2027|KW 1/2027', [2, 1]],
    ['Q1 2028|Q3 2027', [2, 0, 1]],
    ['Q4|Q1', [1, 2]],
    ['2028|2027', [2, 1]],
    ['2027-03-31|2027-01-31', [2, 0, 1]],
    ['2027-01-18 00:00:00|2027-01-04T00:00:00Z', [2, 0, 1]],
    ['2027-01-08|2027-01-11|2027-01-12', [1, 2, 3]],
    ['2027-01-08|2027-01-09|2027-01-11|2027-01-12|2027-01-14', [1, 2, 3, 4, 0, 5]],
    ['18/01/2027|04/01/2027', [2, 0, 1]],
    ['1/18/27|1/4/27', [2, 0, 1]],
    ['01.03.2027|01.01.2027', [2, 0, 1]],
    ['18-Jan-27|4-Jan-27', [2, 0, 1]],
    ['Monday, January 18, 2027|Monday, January 4, 2027', [2, 0, 1]],
    ['20270118|20270104', [2, 0, 1]],
    ['46419|46388', [2, 1]],
    ['Jan 04|Jan 11|Jan 18', [1, 2, 3]],
    ['28-Dec|4-Jan|11-Jan', [1, 2, 3]],
    ['Mon|Tue|Wed', [1, 2, 3]],
  ])('puts %s in time order, with a skipped period as 0', async (labels, demand) => {
    expect(await read(labels)).toMatchObject({ demand });
  });

  it('names the periods that it adds', async () => {
    expect((await read('W08|W10')).periods).toEqual(['W08', 'W09', 'W10']);
    expect((await read('2026-11-01|2027-01-01')).periods).toEqual(['2026-11', '2026-12', '2027-01']);
  });

  it('sums dated lines by day, ISO week or month', async () => {
    const lines = '2027-01-03|2027-01-04|2027-02-01|2027-01-04';
    await expect(read(lines)).rejects.toThrow('bucket to "day" or bucket to "week" or bucket to "month"');
    expect(await read(lines, { bucket: 'month' })).toMatchObject({ periods: ['2027-01', '2027-02'], demand: [7, 3] });
    expect(await read(lines, { bucket: 'week' })).toMatchObject({
      periods: expect.arrayContaining(['2026-W53']),
      demand: [1, 6, 0, 0, 0, 3],
    });
    expect((await read(lines, { bucket: 'day' })).demand).toHaveLength(30);
    await expect(read('W1|W2', { bucket: 'month' })).rejects.toThrow('has no year');
  });

  it('asks for the order of dates that fit two', async () => {
    const lines = '01/02/2027|01/03/2027|01/04/2027';
    await expect(read(lines)).rejects.toThrow(
      'can be read as 2027-02-01 or 2027-01-02; set dateOrder to "dmy" or dateOrder to "mdy"',
    );
    expect((await read(lines, { dateOrder: 'dmy' })).periods).toEqual(['2027-02', '2027-03', '2027-04']);
  });

  it('refuses more periods than the limit', async () => {
    await expect(read('1|20000')).rejects.toThrow('at most 10,000 periods (the limit)');
  });
});
