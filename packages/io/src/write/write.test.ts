import { type Instance, solve } from '@lotwise/core';
import readWorkbook from 'read-excel-file/universal';
import { describe, expect, it } from 'vitest';
import { readItems, readPlans, readPlant } from '../index.js';
import { writeReport } from '../report/index.js';
import { csv, workbook } from '../testing/files.js';
import { csvHeader, csvRows, ordersCsv, template, writeWorkbook } from './index.js';

const NAMES = [
  '=1+1',
  "'=quoted",
  '</script><b>',
  'a, "b"\nc',
  '00417',
  'constructor',
  undefined,
  'P_x0041_1',
  'a\x01b',
  '𠮷',
];
const items: Instance[] = NAMES.map((name, at) => ({
  name,
  periods: ['2027-01', '2027-02'],
  demand: [10 + at, 20],
  deviation: 2,
  costs: { setup: 50, holding: 1 },
}));
const outcomes = await Promise.all(items.map(async (instance) => ({ instance, result: await solve(instance) })));
const asCsv = () => csvHeader('plan') + outcomes.map((outcome, at) => csvRows('plan', outcome, at)).join('');

describe('a plan', () => {
  it('has its numbers as numbers in a workbook, and its names as text', async () => {
    const [plan, summary] = await readWorkbook((await writeWorkbook('plan', outcomes)).buffer);
    expect(plan.data[1].slice(0, 7)).toEqual(['=1+1', '2027-01', 10, 32, 22, 8, 24]);
    expect(summary.data.slice(1, 8).map(([name]) => name)).toEqual([...NAMES.slice(0, 6), 'item 7']);
  });

  it('starts no cell of a CSV file as a formula', () => {
    expect(asCsv()).toContain("\n'=1+1,2027-01,10,32,22,8,24,optimal,,20,24,32,,,,,\n");
  });

  it('has no name as markup in the report', () => {
    const html = writeReport(outcomes);
    expect([
      html.includes('</script><b>'),
      html.includes('&lt;/script>&lt;b>'),
      html.split('</script>').length,
    ]).toEqual([false, true, 3]);
  });

  it.each(['csv', 'xlsx', 'jsonl'])('reads back from %s', async (format) => {
    const text = format === 'csv' ? asCsv() : outcomes.map(({ result }) => JSON.stringify(result)).join('\n');
    const plans = await readPlans(
      format === 'xlsx' ? { bytes: await writeWorkbook('plan', outcomes) } : csv(text, `plan.${format}`),
    );
    expect(items.map(plans.productionFor)).toEqual(items.map((_, at) => [32 + at, 0]));
  });
});

describe('a table of lots', () => {
  const lotsOf = async (text: string) => (await readPlans(csv(text))).productionFor(items[0]);

  it.each([
    'Period;Lot / 2027-02;7,5',
    'Month,Production / Feb 2027,7.5 / Jan 2027,',
    'period,production / 2,7.5',
    'Date,Quantity / 2027-02-15,7.5',
    'production / 0 / 7.5',
    'Release,Due,Quantity / 2027-02,2027-03,5 / 2027-02,2027-03,2.5',
    "Item,2027-01,2027-02,Total / '=1+1,,7.5,7.5",
  ])('is matched to the periods: %s', async (text) => expect(await lotsOf(text)).toEqual([0, 7.5]));

  it.each([
    ['period,production / 2027-05,1', 'period "2027-05" is not one of 2027-01 to 2027-02'],
    ['period,production / 2027-01,1 / 2027-01,2', 'has period "2027-01" twice'],
    ['period,production / 2027-01,x', 'row 2, column B: expected a number'],
    ['item,period,production / other,2027-01,1', 'no plan for "=1+1"'],
    ['a,b / 1,2', 'expected a table with the columns period and production'],
  ])('is refused where it does not fit: %s', async (text, message) => {
    await expect(lotsOf(text)).rejects.toThrow(message);
  });
});

it('says what is wanted where a file is given by name', async () => {
  const reading = await readItems(csv('Demand / 1'), { setup: 1 });
  for (const call of [
    () => readItems('a.csv'),
    () => readPlans('a.csv'),
    () => readPlant([reading], { resources: ['a.csv'] }),
  ])
    await expect(call()).rejects.toThrow('bytes: readFileSync("a.csv")');
});

describe('orders', () => {
  const valve = { name: 'valve', demand: [0, 10, 20], leadTime: 1, costs: { setup: 1, holding: 1 } };
  const idle = { ...valve, name: 'idle', demand: [0, 0, 0] };
  const planned = () =>
    Promise.all([valve, idle].map(async (instance) => ({ instance, result: await solve(instance) })));

  it('read back alone, where an item that is left out has none', async () => {
    const plans = await readPlans(csv(ordersCsv(await planned())));
    expect([valve, idle].map(plans.productionFor)).toEqual([
      [10, 20, 0],
      [0, 0, 0],
    ]);
  });

  it('that have only a due date are released a lead time before', async () => {
    const lotsOf = async (text) => (await readPlans(csv(text))).productionFor(valve);
    expect(await lotsOf('Due,Quantity / 3,30')).toEqual([0, 30, 0]);
    await expect(lotsOf('Due date,Quantity / 1,30')).rejects.toThrow('within the lead time');
  });

  it('are read from whichever sheet of our workbook was edited', async () => {
    const written = await readWorkbook((await writeWorkbook('plan', await planned())).buffer);
    const lotsAfter = async (edits) => {
      const sheets = Object.fromEntries(structuredClone(written).map(({ sheet, data }) => [sheet, data]));
      for (const [sheet, lot] of Object.entries(edits)) sheets[sheet][1][sheet === 'grid' ? 1 : 3] = lot;
      return (await readPlans(await workbook(sheets))).productionFor(valve);
    };
    expect(await lotsAfter({})).toEqual([10, 20, 0]);
    for (const edits of [{ plan: 12 }, { orders: 12 }, { grid: 12 }, { orders: 12, grid: 12 }])
      expect(await lotsAfter(edits)).toEqual([12, 20, 0]);
    await expect(lotsAfter({ plan: 11, orders: 12 })).rejects.toThrow('"plan" and "orders" have other lots');
  });
});

describe('the template', () => {
  it.each(['csv', 'xlsx'] as const)('asks for demand while it is empty (%s)', async (format) => {
    await expect(readItems({ bytes: await template(format) })).rejects.toThrow('found no demand');
  });

  it('gives a plant once its sheets are filled in, and lone items until then', async () => {
    const blank = await readWorkbook((await template('xlsx')).buffer);
    const { Plan, ...forms } = Object.fromEntries(blank.map(({ sheet, data }) => [sheet, data]));
    const { Routing, Resources, Calendar, BOM, Items, Suppliers, Prices, Families } = forms;
    const given = { 'Setup cost': 9, 'Lead time': 1, 2: [5, null, null, 7], 3: [5, 0], 4: [5, null, 20] };
    const planOf = (name) =>
      Plan.map(([first, ...rest]) => {
        const typed = first === 'Item' ? name : (given[first] ?? (typeof first === 'number' ? 5 : rest[0]));
        return [first, ...rest.toSpliced(0, [typed].flat().length, ...[typed].flat())];
      });
    const plantOf = async (sheets) => {
      const reading = await readItems(await workbook({ Plan: planOf('Pump'), Copy: planOf('Valve'), ...sheets }));
      return { ...reading, ...(await readPlant([reading])) };
    };
    const alone = await plantOf(forms);
    const period = (t, value, others) =>
      Array(12)
        .fill(others)
        .with(t - 1, value);
    expect([alone.plant, alone.warnings]).toEqual([undefined, []]);
    expect(alone.items[0]).toMatchObject({
      leadTime: 1,
      receipts: period(2, 7, 0),
      capacity: period(3, 0, null),
      firmLots: period(4, 20, null),
    });
    const bought = await plantOf({
      ...forms,
      BOM: [...BOM, ['Pump', 'Seal', 2]],
      Items: [...Items, ['Seal', null, null, 'North', null, 3, 5, 1], ['Pump', null, null, null, 'Wet']],
      Suppliers: [...Suppliers, ['North', 40, 100, 2]],
      Prices: [...Prices, ['Seal', null, 500, 2.5]],
      Families: [...Families, ['Wet', null, 70]],
    });
    expect(bought.warnings).toEqual([expect.stringMatching(/^no bill names these items.*: Valve$/)]);
    expect(bought.plant.items).toMatchObject([
      { name: 'Pump', components: { Seal: 2, Wet: 1 } },
      { name: 'Valve' },
      {
        name: 'Seal',
        leadTime: 2,
        routes: [{ components: { North: 3 } }, { components: { North: 2.5 }, minLot: 500 }],
      },
      { name: 'Wet', role: 'family', costs: { setup: 70 } },
      { name: 'North', role: 'supplier', minLot: 100 },
    ]);
    const { plant } = await plantOf({
      ...forms,
      Routing: [...Routing, ['Pump', 10, 'Press', 6, 30], ['Valve', 10, 'Press', 3]],
      Resources: [...Resources, ['Press', 40, 8, 50]],
      Calendar: [...Calendar, ['Press', 3, 20, 0]],
    });
    expect(plant).toMatchObject({
      items: [{ uses: { Press: { perUnit: 0.1, setup: 0.5 } } }, { name: 'Valve', uses: { Press: { perUnit: 0.05 } } }],
      resources: [{ capacity: period(3, 20, 40), overtime: { limit: period(3, 0, 8), cost: 50 } }],
    });
  });

  it('is read once filled in, with blank settings left out', async () => {
    const filled = new TextDecoder()
      .decode(await template('csv'))
      .replace(/^(Setup cost|Holding cost),/gm, '$&2')
      .replace('Forecast error,', '$&10%')
      .replace(/^(\d+),/gm, (_, t) => `${t},${10 * t}`);
    const {
      items: [item],
      warnings,
    } = await readItems(csv(filled));
    expect([item, warnings]).toEqual([
      {
        periods: expect.any(Array),
        demand: expect.arrayContaining([10, 120]),
        deviation: expect.arrayContaining([1]),
        costs: { setup: 2, holding: 2 },
      },
      [],
    ]);
  });
});
