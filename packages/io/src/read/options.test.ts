import { describe, expect, it } from 'vitest';
import { ChoiceError, columnsFromPairs, previewFiles, readFiles, readItems, streamItems } from '../index.js';
import { book, COSTS, csv, demands, instances } from '../testing/files.js';

const WEEKS = '2027-W10,2027-W11,2027-W12';
const FORECAST = csv(`Item,${WEEKS} / Valve,5,7,9 / Seal,2,4,8`, 'forecast.csv');
const TWO = { Valve: [5, 7, 9], Seal: [2, 4, 8] };
const PURCHASES = csv('PO,Item,Due date,Qty / 1,Valve,2027-03-16,6 / 2,Valve,2027-03-21,1', 'export.csv');

it.each([
  'Item,W1,W2 / A,1,2 / B,3,4 / Total,4,6',
  'Item,Week,Demand / A,1,2 / B,1,4',
  '[{"demand":[1]},{"demand":[2]}]',
])('takes no more than maxItems of %j', async (text) => {
  expect((await readItems(csv(text), { ...COSTS, maxItems: 2 })).items).toHaveLength(2);
  await expect(readItems(csv(text), { ...COSTS, maxItems: 1 })).rejects.toThrow('more than 1 items (the limit)');
});

describe('any table can be read', () => {
  it.each([
    ['x,x / x,Tuote,a,b,c,9 / x,Valve,5,7,9,9 / x,Seal,2,4,8,9 / x,Foo,1,1,1', { range: 'B2:E4', layout: 'rows' }],
    ['Kausi,Valve,Seal / kevät,5,2 / kesä,7,4 / syksy,9,8', { layout: 'columns', columns: { Kausi: 'period' } }],
    [
      'Hinta,Tuote,Määrä,Viikko / 3,Valve,5,1 / 3,Seal,2,1 / 3,Valve,7,2 / 3,Seal,4,2 / 3,Valve,9,3 / 3,Seal,8,3',
      { columns: { tuote: 'item', MÄÄRÄ: 'demand', D: 'period' } },
    ],
    [
      'Item,W1,W2,Odd,W3 / Valve,5,7,0,9 / Samples,1,1,0,1 / Seal,2,4,0,8',
      { columns: { Odd: 'ignore', Samples: 'ignore' } },
    ],
    ['Item,Lieu,W1,W2,W3 / Valve,a,2,3,4 / Valve,b,3,4,5 / Seal,a,2,4,8', { columns: { Lieu: 'location' } }],
  ])('%j with %j', async (text, options) => {
    expect(await demands(csv(text), options)).toEqual(TWO);
  });

  it('gives a column, a setting and a sheet their fields', async () => {
    const file = await book({
      Plan: `Vaje,4 /  / Item,Aika (days),${WEEKS} / Valve,8,5,7,9`,
      Tilaukset: 'Item,Date,Qty / Valve,2027-03-09,6',
    });
    const columns = columnsFromPairs(['Vaje=backorder', 'Aika (days)=lead-time', 'Tilaukset=orders']);
    expect(await instances(file, { ...COSTS, columns })).toMatchObject([
      { demand: [6, 7, 9], leadTime: 2, costs: { backorder: 4 } },
    ]);
  });

  it.each([
    [{ range: 'B4' }, /range: expected cells such as B4:N60/],
    [{ range: 'X1:Z9' }, /holds nothing/],
    [{ layout: 'wide' }, /layout: expected "rows" or/],
    [{ columns: { Item: 'sku' } }, /"sku" is no field; there are: item,/],
    [{ columns: { Lead: 'leadTime' } }, /no column, row or sheet is called "Lead"/],
    [{ receipts: 'orders.csv' }, /receipts: expected a file's content/],
  ])('refuses %j', async (options, message) => {
    await expect(readItems(FORECAST, options)).rejects.toThrow(message);
  });

  it("refuses a file's name in place of its content", async () => {
    await expect(readItems('plan.csv')).rejects.toThrow(/bytes: readFileSync\("plan.csv"\)/);
    await expect(streamItems('plan.csv')).rejects.toThrow(/chunks: createReadStream/);
    await expect(readFiles('plan.csv')).rejects.toThrow(/a list/);
  });
});

describe('a refusal', () => {
  it.each([
    [
      'Week,Forecast,Customer orders / 1,5,6 / 2,7,1',
      [
        [5, 7],
        [6, 1],
        [6, 7],
      ],
    ],
    [
      ',P1,P2 / 1,5,6 / 2,7,8',
      [
        [5, 6],
        [5, 7],
      ],
    ],
    [
      'Week,Cap,Bolt / 1,5,1 / 2,7,2',
      [
        [5, 7],
        [1, 2],
      ],
    ],
    [
      'Week,Demand / 1,5 / 2,7 /  / Period,Forecast / 1,6 / 2,8',
      [
        [5, 7],
        [6, 8],
      ],
    ],
    [
      'Item,Key figure,W1,W2 / A,Plan A,5,7 / A,Plan B,6,8',
      [
        [5, 7],
        [6, 8],
      ],
    ],
    [
      'Item,Opening stock,Current stock,W1,W2 / A,1,2,5,7',
      [
        [5, 7],
        [5, 7],
      ],
    ],
  ])('of %j carries rival readings, each of which settles it', async (text, firsts) => {
    const error = await readItems(csv(text), COSTS).catch((refusal) => refusal);
    expect(error).toBeInstanceOf(ChoiceError);
    const found = [];
    for (const { label, options } of error.readings) {
      expect(error.message).toContain(label);
      found.push((await instances(csv(text), { ...COSTS, ...options }))[0].demand);
    }
    expect(found).toEqual(firsts);
  });

  it('asks what the codes of a status mean', async () => {
    const file = csv('Item,Date,Qty,Status / A,2027-03-08,5,O / A,2027-03-09,9,C');
    await expect(demands(file, { bucket: 'week' })).rejects.toThrow('columns to "C=ignore"');
    expect(await demands(file, { bucket: 'week', columns: { C: 'ignore' } })).toEqual({ A: [5] });
  });

  it('comes before a few lines are spread over too many periods', async () => {
    const lines = Array.from({ length: 5100 }, (_, item) => `P${item},2000-01-01,1`);
    const file = csv(['Item,Date,Qty', ...lines, 'P0,2027-01-01,1'].join('\n'));
    await expect(demands(file, { bucket: 'day' })).rejects.toThrow(
      /5,100 items over 9,863 periods are more than 50 million/,
    );
  });

  it('quotes a heading that a shell would change', async () => {
    await expect(demands(csv('Week,Sales $,Demand plan / 1,5,6'))).rejects.toMatchObject({
      readings: [{ flags: `--demand-column 'Sales $'` }, { flags: '--demand-column "Demand plan"' }],
    });
  });

  it('names a lead time that no period can measure, unless a flag replaces it', async () => {
    const file = csv('Item,Lead time (days),P1,P2 / A,5,1,2');
    await expect(demands(file)).rejects.toThrow(/"Lead time \(days\)" is a length of time/);
    expect(await instances(file, { ...COSTS, leadTime: 1 })).toMatchObject([{ leadTime: 1 }]);
  });
});

describe('other files', () => {
  it('give open orders and firm orders, to a table and to JSON', async () => {
    const orders = csv(
      'Item,Due date,Qty,Status / Valve,2027-03-09,4,open / Valve,2027-03-10,4,open / Valve,2027-03-16,3,open / Valve,2027-03-23,90,closed',
    );
    const json = csv(JSON.stringify({ name: 'Valve', periods: WEEKS.split(','), demand: [5, 7, 9] }), 'one.json');
    for (const file of [FORECAST, json]) {
      const [valve] = await instances(file, { ...COSTS, receipts: PURCHASES, orders, deviation: '50%' });
      expect(valve).toMatchObject({ demand: [8, 7, 9], receipts: [0, 7, 0], deviation: [4, 3.5, 4.5] });
    }
  });

  it('must say whose orders they hold', async () => {
    await expect(demands(FORECAST, { receipts: csv('Date,Qty / 2027-03-16,6') })).rejects.toThrow(/name no item/);
  });

  it('give every field through --items', async () => {
    const items = csv(
      'Item,Lot multiple,Lead time,Safety stock,Stock limit,Deviation below,Deviation above,Initial inventory,Open orders / Valve,2,1,3,40,10%,2,-4,5',
    );
    expect((await instances(FORECAST, { ...COSTS, items }))[0]).toMatchObject({
      ...{ lotMultiple: 2, leadTime: 1, minStock: 3, maxStock: 40, deviationAbove: 2, initialInventory: -4 },
      ...{ deviationBelow: [0.5, 0.7, 0.9].map((units) => expect.closeTo(units)), receipts: [5, 0, 0] },
    });
  });

  it('are told apart when they come together, in any order', async () => {
    const stock = csv('SKU,Qty / Valve,3 / Seal,4', 'stock_2027-03.csv');
    const more = csv(`Item,${WEEKS} / Hose,1,1,1`, 'more.csv');
    const { items, parts } = await readFiles([PURCHASES, stock, FORECAST, more], COSTS);
    expect(items).toMatchObject([
      { initialInventory: 3, receipts: [0, 7, 0] },
      { initialInventory: 4 },
      { name: 'Hose' },
    ]);
    expect(parts.map(({ name }) => name)).toEqual(['forecast.csv', 'more.csv']);
  });
});

describe('a history', () => {
  const past = csv('Item,On order,Lead time (days),2027-W07,2027-W08,2027-W09 / Valve,,10,,0,NA / Seal,4,7,2,4,8');
  const ahead = (name) => ({ name, periods: WEEKS.split(','), demand: [5, 5, 5] });

  it('keeps blanks and shares, and needs no cost', async () => {
    const { items, warnings } = await readItems(past, { history: true, budget: '30%', deviation: '20%' });
    expect(items[0]).toEqual({
      name: 'Valve',
      periods: expect.any(Array),
      demand: [null, 0, null],
      leadTime: 2,
      budget: '30%',
      deviation: '20%',
    });
    expect(warnings).toEqual([]);
    const json = csv('{"demand": [1, null], "costs": {"setup": 3}}', 'past.json');
    expect((await readItems(json, { history: true, holding: 1 })).items).toEqual([
      { demand: [1, null], costs: { setup: 3, holding: 1 } },
    ]);
  });

  it('leaves what is dated to its forecast', async () => {
    const reading = await readItems(past, { history: true, receipts: PURCHASES, closed: ['2027-W12'] });
    expect(reading.ahead(ahead('Valve'))).toMatchObject({ receipts: [0, 7, 0], capacity: [null, null, 0] });
    expect(reading.ahead(ahead('Seal')).receipts).toEqual([4, 0, 0]);
    expect(reading.warningsAhead()).toEqual([expect.stringContaining('"On order" has no date')]);
  });
});

describe('a preview', () => {
  it("gives each column's role, and takes corrections by its keys", async () => {
    const file = await book({ Plan: 'Title /  / Item,Aika,W1,W2 / Valve,1,5,7', Costs: 'Item,Setup cost / Valve,9' });
    const { sheets } = await previewFiles([file], { costsOptional: true });
    expect(sheets.map(({ use, header, columns }) => [use, header, columns.map(({ role }) => role)])).toEqual([
      ['demand', 2, ['item', 'ignore', 'period', 'period']],
      ['item data', 0, ['item', 'setup']],
    ]);
    const columns = Object.fromEntries(
      sheets
        .flatMap((sheet) => sheet.columns)
        .map(({ key, role, heading }) => [key, heading === 'Aika' ? 'leadTime' : role]),
    );
    const { reading } = await previewFiles([file], { columns });
    expect(structuredClone(reading.items)).toMatchObject([{ demand: [5, 7], leadTime: 1, costs: { setup: 9 } }]);
  });

  it('shows a file that is refused', async () => {
    const { sheets, error } = await previewFiles([csv('Week,Forecast,Sales / 1,5,6')]);
    expect(sheets).toMatchObject([
      {
        use: 'unclear',
        rows: [
          ['Week', 'Forecast', 'Sales'],
          ['1', '5', '6'],
        ],
      },
    ]);
    expect(error.readings.map(({ options }) => options.demandColumn)).toEqual(['Forecast', 'Sales']);
  });
});
