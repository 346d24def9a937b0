// Exports whose headings say little, and whose cells give them away.
import { describe, expect, it } from 'vitest';
import { readFiles, readItems } from '../index.js';
import { advised, COSTS, csv } from '../testing/files.js';

const read = (text, options = {}) => readItems(csv(text), { ...COSTS, ...options });
const BY_WEEK = { bucket: 'week' };
const WEEKS = '2027-W10,2027-W11,2027-W12';
const FORECAST = `Item,${WEEKS} / Valve,5,7,9`;

/** Three lines of one item, a week apart, each with the given cells after its date. */
const lines = (headings, ...cells) =>
  [`Item,Due date,${headings}`, ...cells.map((own, at) => `Valve,2027-03-${10 + 7 * at},${own}`)].join(' / ');

describe('order lines', () => {
  it.each([
    ['Qty,Auftragsstatus', '5,offen', '7,erledigt', '9,offen'],
    ['Qty,Statut de la commande', '5,En cours', '7,Annulée', '9,En cours'],
    ['Qty,Stage', '5,Open', '7,Closed', '9,Open'],
    ['Qty,Status', '5,Open', '7,Quote', '9,Open'],
    ['Qty,Status', '5,Pending fulfillment', '7,Pending billing', '9,Open'],
    ['Qty,Closed', '5,No', '7,Yes', '9,No'],
    ['Qty,Delivered', '5,FALSE', '7,TRUE', '9,FALSE'],
    ['Qty,Shipped on', '5,', '7,2027-02-20', '9,'],
    ['Qty,Status,Closing date', '5,Open,2027-04-01', '7,Closed,2027-04-01', '9,Open,2027-04-01'],
    ['Qty,PO,Cancelled at', '5,,', '7,P1,2027-02-01', '9,,'],
    ['Qty,Qty despatched,Qty cancelled', '8,2,1', '7,7,0', '9,0,0'],
    ['Quantity,Qty. to Ship,Outstanding Quantity', '8,1,5', '7,0,0', '9,0,9'],
    ['Movement,Qty', 'Issue,5', 'Receipt,70', 'Issue,9'],
    ['type,quantity', 'outbound,5', 'inbound,70', 'outbound,9'],
    ['Entry type,Quantity', 'Sale,-5', 'Purchase,70', 'Sale,-9'],
    ['Qty in,Qty out', '0,5', '70,0', '0,9'],
  ])('under %j leave out the second of %j and %j', async (...table) => {
    expect((await read(lines(...table), BY_WEEK)).items).toMatchObject([{ demand: [5, 0, 9] }]);
  });

  it('keep a day of a forecast that is marked closed', async () => {
    const { items } = await read(lines('Forecast,Closed', '5,No', '7,No', '0,Yes'));
    expect(items).toMatchObject([{ demand: [5, 7, 0] }]);
  });

  it("take their order's date and status where they have none", async () => {
    const { items } = await read(
      'Order Reference,Order Lines/Product,Order Lines/Quantity,Delivery Date,Status / S1,A,5,2027-03-01,Sales Order / ,B,4,, / S2,A,7,2027-03-09,Cancelled / ,B,9,, / S3,A,1,2027-03-10,Sales Order',
      BY_WEEK,
    );
    expect(items).toMatchObject([{ demand: [5, 1] }, { demand: [4, 0] }]);
  });

  it('ask what a numbered status means, and take the answer', async () => {
    const table = lines('Qty,Status code', '5,10', '7,90', '90,10');
    await expect(read(table, BY_WEEK)).rejects.toThrow('columns to "90=ignore"');
    expect((await read(table, { ...BY_WEEK, columns: { 90: 'ignore' } })).items).toMatchObject([
      { demand: [5, 0, 90] },
    ]);
  });

  it.each([
    [lines('Qty,Status', '5,Open', '7,Parked', '9,Closed'), /"Status" has "Parked", and all were counted/],
    [lines('Qty,Saldo', '5,2', '7,0', '9,9'), /columns=Saldo=open/],
    [lines('Qty,UoM', '5,EA', '7,BOX', '9,EA'), /"Valve" are in "EA", "BOX"/],
  ])('warn of %j', async (table, warning) => {
    expect(advised((await read(table, BY_WEEK)).diagnostics)).toContainEqual(expect.stringMatching(warning));
  });

  it('are never summed over a column that may name the items', async () => {
    const table = 'model,date,qty / S1,2027-03-01,1 / S2,2027-03-01,2 / S1,2027-03-08,3 / S2,2027-03-08,4';
    await expect(read(table, BY_WEEK)).rejects.toThrow('set itemColumn to "model"');
  });

  it('of a supplier are open until received', async () => {
    const receipts = csv(lines('Qty,Status', '1,Shipped', '2,Received', '3,Confirmed'));
    expect((await read(FORECAST, { receipts })).items).toMatchObject([{ receipts: [1, 0, 3] }]);
  });

  it('name an open order with no date', async () => {
    const receipts = csv('Item,ETA,Qty / Valve,2027-03-17,6 / Valve,,5', 'po.csv');
    const { items, warnings } = await read(FORECAST, { receipts });
    expect(items).toMatchObject([{ receipts: [0, 6, 0] }]);
    expect(warnings).toEqual(['po.csv: 1 line could not be used, the first at row 3, column B: the period is blank']);
  });
});

describe('forecasts', () => {
  it.each([
    'Pessimistic,Expected,Optimistic',
    'Pump lower,Pump,Pump upper',
    'lwr,fit,upr',
    'Untere Konfidenzgrenze,Prognose,Obere Konfidenzgrenze',
  ])('have bounds under %j', async (headings) => {
    const { items } = await read(`Month,${headings} / Jan,7,10,16 / Feb,16,20,28`);
    expect(items).toMatchObject([{ demand: [10, 20], deviationBelow: [3, 5], deviationAbove: [6, 10] }]);
  });

  it.each([
    ['Month,Housing,Housing lower,Housing upper / Jan,7,10,16 / Feb,16,20,8', 3],
    ['Month,Working days,Valve,Seal,Promo / Jan,21,5,6,0 / Feb,20,7,8,1', 2],
  ])('in %j have %i items', async (table, count) => {
    expect((await read(table)).items).toHaveLength(count);
  });

  it('are not summed over their versions', async () => {
    const table =
      'Item,Version,Date,Forecast / A,v1,2027-03-01,5 / A,v1,2027-03-08,6 / A,v2,2027-03-01,7 / A,v2,2027-03-08,8';
    await expect(read(table, { bucket: 'month' })).rejects.toThrow('demandColumn to "v1" or demandColumn to "v2"');
    expect((await read(table, { bucket: 'month', demandColumn: 'v2' })).items).toMatchObject([{ demand: [15] }]);
  });

  it.each([
    'Item,Measure,W1 2027,W2 2027 / A,Forecast,1,2 / B,FORECAST,3,4 / C,Frcst,5,6',
    'Item,Week,Measure,Value / A,1,Forecast,1 / B,1,FORECAST,3 / C,1,Frcst,5',
  ])('name the item that has none in %j', async (table) => {
    const { items, warnings } = await read(table);
    expect(items).toMatchObject([{ name: 'A' }, { name: 'B' }]);
    expect(warnings).toEqual(['left out, for want of a line called "Forecast": C']);
  });

  it('take the key figure that the flags name', async () => {
    const table = 'Region,Type,W1,W2 / NA,Delivery,1,2 / NA,Output,9,9 / EU,Delivery,3,4 / EU,Output,9,9';
    const { items } = await read(table, { columns: { Type: 'measure' }, demandColumn: 'Delivery' });
    expect(items).toMatchObject([
      { name: 'NA', demand: [1, 2] },
      { name: 'EU', demand: [3, 4] },
    ]);
  });

  it('are refused with subtotals among the items', async () => {
    const table = 'Row Labels,W1,W2 / Pumps,4,6 / A,1,2 / B,3,4 / Valves,5,5 / C,5,5 / Grand Total,9,11';
    await expect(read(table)).rejects.toThrow('some are subtotals');
    expect((await read(table, { columns: { Pumps: 'ignore', Valves: 'ignore' } })).items).toHaveLength(3);
  });
});

describe('stacked records', () => {
  const record = (item, first = '', second = '') =>
    `${item},1,2,3 / Gross requirements,5,7,9${first} / Net requirements,0,0,9${second}`;
  const safetyStocks = async (...records) =>
    (await read(records.join(' /  / '))).items.map((item) => ('minStock' in item ? item.minStock : undefined));

  it('each take the settings beside them', async () => {
    expect(await safetyStocks(record('A'), record('B', ',,SS,2', ',,LT,1'), record('C', ',,SS,3'))).toEqual([
      undefined,
      2,
      3,
    ]);
  });

  it('share a list of settings that starts beside the first', async () => {
    expect(await safetyStocks(record('A', ',,LT,1'), record('B', ',,SS,2'))).toEqual([2, 2]);
  });
});

describe('a record in another language', () => {
  const record = (stock) =>
    `Settimana,1,2,3,4,5,6 / Fabbisogno,5,7,9,4,8,3 / In arrivo,0,6,0,0,0,0 / Giacenza,${stock} / Pianificati,0,0,10,10,0,10`;

  it('is known by its balance', async () => {
    const table = record('3,2,3,9,1,8');
    await expect(read(table)).rejects.toThrow('columns to "Fabbisogno=demand" or layout to "rows"');
    const { items } = await read(table, { columns: { Fabbisogno: 'demand' } });
    expect(items).toMatchObject([{ demand: [5, 7, 9, 4, 8, 3] }]);
  });

  it('is items where nothing balances', async () => {
    expect((await read(record('3,2,3,9,1,7'))).items).toHaveLength(4);
  });
});

describe('item data', () => {
  const beside = (table) => readFiles([csv(FORECAST), csv(table, 'other.csv')], COSTS);

  it.each([
    ['Item,Warehouse,Quantity available / Valve,N,10', { initialInventory: 10 }],
    ['Item,Available / Valve,10', { initialInventory: 10 }],
    ['Item,Lot no,On hand / Valve,a,5 / Valve,b,5', { initialInventory: 10 }],
    ['Item,Batch,Status,On hand / Valve,1,Released,10 / Valve,2,Quarantine,5', { initialInventory: 10 }],
    ['Item,Status,On hand / Valve,Blocked,10', { initialInventory: 10 }],
    ['Item,Lead time,Lead time UoM / Valve,8,D', { leadTime: 2 }],
    ['Material,Planned Delivery Time / Valve,8', { leadTime: 2 }],
    ['Item,Safety Stk,Min Ord Qty,Weekly capacity / Valve,2,20,30', { minStock: 2, minLot: 20, capacity: 30 }],
  ])('is read from %j', async (table, fields) => {
    expect((await beside(table)).items).toMatchObject([fields]);
  });

  it('warns of equal stock on lines that nothing known tells apart', async () => {
    const { diagnostics } = await beside('Item,Pallet,On hand / Valve,a,5 / Valve,b,5');
    expect(advised(diagnostics)).toEqual([expect.stringContaining('columns=Pallet=location')]);
  });

  it('turns a cost for a month into one for a week, and says so', async () => {
    const { items, diagnostics } = await beside('Item,Backorder cost per month / Valve,10');
    expect(items).toMatchObject([{ costs: { backorder: expect.closeTo((10 * 7 * 12) / 365.25) } }]);
    expect(diagnostics).toMatchObject([{ code: 'rate-converted', severity: 'warning' }]);
  });

  it.each([
    ['Item,Daily capacity / Valve,10', /"Daily capacity" is not for one period, which has 7 days/],
    ['Item,Unit cost % / Valve,20', /not a percentage/],
  ])('fails the item of %j', async (table, message) => {
    expect((await beside(table)).items).toMatchObject([{ message: expect.stringMatching(message) }]);
  });
});

describe('periods with several key figures each', () => {
  const ACTUAL_FIRST = 'Valve,50,5,70,7 / Seal,10,1,20,2';
  const PAIRS = `,Jan,,Feb, / Item,Actual,Forecast,Actual,Forecast / ${ACTUAL_FIRST}`;
  const demands = async (text, options = {}) => (await read(text, options)).items.map(({ demand }) => demand);

  it.each([
    PAIRS,
    `,Jan,Jan,Feb,Feb / Item,Actual,Forecast,Actual,Forecast / ${ACTUAL_FIRST}`,
    `Item,2027-01,,2027-02, / ,Value,Qty,Value,Qty / ${ACTUAL_FIRST}`,
    `,Column Labels / ,W1,,W2, / Row Labels,Sum of Amount,Sum of Qty,Sum of Amount,Sum of Qty / ${ACTUAL_FIRST}`,
    ',Umsatz,,Menge, / Artikel,KW1,KW2,KW1,KW2 / Valve,50,70,5,7 / Seal,10,20,1,2',
    'Item,Revenue W1,Revenue W2,Units W1,Units W2 / Valve,50,70,5,7 / Seal,10,20,1,2',
    `Item,Jan Actual,Jan Forecast,Feb Actual,Feb Forecast / ${ACTUAL_FIRST}`,
  ])('give the demand alone: %s', async (text) => {
    expect(await demands(text)).toEqual([
      [5, 7],
      [1, 2],
    ]);
  });

  it('ask where no heading says which is the demand, and take the answer', async () => {
    const text = `,Jan,,Feb, / Item,North,South,North,South / ${ACTUAL_FIRST}`;
    await expect(read(text)).rejects.toThrow('demandColumn to "North" or demandColumn to "South"');
    expect((await demands(text, { demandColumn: 'North' }))[0]).toEqual([50, 70]);
  });

  it.each([
    PAIRS,
    `Item,Jan Actual,Jan Forecast,Feb Actual,Feb Forecast / ${ACTUAL_FIRST}`,
    'Month,Forecast,Actual / 2026-01,5,50 / 2026-02,7,70',
    'Month,Sales forecast,Sales / 2026-01,5,50 / 2026-02,7,70',
    'Item,Key figure,Jan,Feb / Valve,Prognose,5,7 / Valve,Ist,50,70',
  ])('give what was sold as a history, and not the forecast: %s', async (text) => {
    expect((await demands(text, { history: true }))[0]).toEqual([50, 70]);
  });
});

describe('an MRP record in shorthand', () => {
  it('gives its open orders and opening stock', async () => {
    const text = 'Period,Gross Req,Sched Rec,Proj OH,Planned Rel / 0,,,20, / 1,10,0,10,0 / 2,20,15,5,25 / 3,30,0,0,0';
    expect((await read(text)).items).toMatchObject([
      { demand: [10, 20, 30], receipts: [0, 15, 0], initialInventory: 20 },
    ]);
  });

  it('has each figure over it used or named', async () => {
    const { items, summary } = await read('Item: Axle / Lead time: 1,Lot size: 50 / Week,1,2 / Gross requirements,0,7');
    expect(items).toMatchObject([{ name: 'Axle', leadTime: 1 }]);
    expect(summary).toMatch(/ignored: Lot size$/);
  });
});
