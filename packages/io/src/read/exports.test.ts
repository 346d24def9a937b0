// One table of each kind that planning systems export.
import { describe, expect, it } from 'vitest';
import { readItems } from '../index.js';
import { advised, book, COSTS, csv, instances } from '../testing/files.js';

const read = async (table, options = {}) =>
  readItems(typeof table === 'string' ? csv(table) : await book(table), { ...COSTS, ...options });

type Case = [kind: string, table: string | Record<string, string>, items: object[], options?: object];
const check = (cases: Case[]) =>
  it.each(cases)('%s', async (_, table, items, options = undefined) => {
    expect((await read(table, options)).items).toMatchObject(items);
  });

const WEEKS = '2027-W10,2027-W11,2027-W12';
const FORECAST = `Item,${WEEKS} / Valve,5,7,9 / Seal,2,4,8`;
const VALVE = { name: 'Valve', demand: [5, 7, 9] };
const SEAL = { name: 'Seal', demand: [2, 4, 8] };
const BY_WEEK = { bucket: 'week' };

describe('MRP records', () => {
  const record = { demand: [5, 7, 9], receipts: [0, 6, 0], initialInventory: 8 };
  check([
    [
      'with a period 0, under its settings',
      'Part,Valve / Lead time,2 weeks / Order multiple,4 / Safety stock,3 /  / Week,0,1,2,3 / Gross requirements,,5,7,9 / Scheduled receipts,,,6, / Projected available balance,8,3,2,0 / Net requirements,,,,7 / Planned order releases,,8,,',
      [{ ...record, name: 'Valve', periods: [1, 2, 3], leadTime: 2, lotMultiple: 4, minStock: 3 }],
    ],
    [
      'with the stock in a column that has no heading',
      'Week,,1,2,3 / Gross requirements,,5,7,9 / Scheduled receipts,,,6, / On hand,8,3,2,0',
      [record],
    ],
    [
      'with the stock in a label',
      'Week,1,2,3 / Gross requirements,5,7,9 / Scheduled receipts,0,6,0 / Projected on hand (8),3,2,0',
      [record],
    ],
    ['in abbreviations', 'Week,0,1,2,3 / GR,,5,7,9 / SR,,0,6,0 / POH,8,3,2,0 / NR,,0,0,7 / PORel,,0,7,0', [record]],
    [
      'under two lines of settings',
      'Item,Valve,Lot size,L4L / Lead time,1,On hand,8 / ,Period,, / ,1,2,3 / Gross requirements,5,7,9 / Scheduled receipts,,6,',
      [{ ...record, name: 'Valve', leadTime: 1 }],
    ],
    [
      'of items whose demand equals the periods',
      'Item,Row,PD,1,2,3 / A,Gross requirements,,5,7,9 / ,Net requirements,,,, / B,Gross requirements,,1,2,3 / ,Projected on hand,4,3,1,-2',
      [{ name: 'A' }, { name: 'B', demand: [1, 2, 3], initialInventory: 4 }],
    ],
    [
      'in German',
      'Periode;0;1;2;3 / Bruttobedarf;;5;7;9 / Zugänge;;;6; / Lagerbestand;8;3;2;0 / Nettobedarf;;;;7',
      [record],
    ],
    [
      'in Spanish',
      'Semana,0,1,2,3 / Necesidades brutas,,5,7,9 / Recepciones programadas,,,6, / Disponible,8,3,2,0 / Necesidades netas,,,,7',
      [record],
    ],
    [
      'on its side',
      'Period,Gross requirements,Scheduled receipts,Projected on hand,Net requirements / 0,,,8, / 1,5,,3,0 / 2,7,6,2,0 / 3,9,,0,7',
      [record],
    ],
    [
      'stacked, with the item in the corner and no blank row',
      'Valve,1,2,3 / Gross requirements,5,7,9 / Projected on hand: 8,3,0,0 / Seal,1,2,3 / Gross requirements,2,4,8 / Projected on hand: 1,0,0,0',
      [
        { ...VALVE, initialInventory: 8 },
        { ...SEAL, initialInventory: 1 },
      ],
    ],
    [
      'stacked, each under its own settings',
      'Backorder cost,4 /  / Item: Valve,Lead time: 1,Safety stock: 2 / Week,1,2,3 / Gross requirements,5,7,9 /  / Item: Seal,Lead time: 2 / Week,1,2,3 / Gross requirements,2,4,8',
      [{ ...VALVE, leadTime: 1, minStock: 2, costs: { backorder: 4 } }, expect.not.objectContaining({ minStock: 2 })],
    ],
    [
      'stacked, with names and settings in cells of their own',
      'Item,Valve,Lead time,1 / Week,1,2,3 / Gross requirements,5,7,9 / Planned order releases,7,9, /  / Item,Seal,Lead time,2 / Week,1,2,3 / Gross requirements,2,4,8',
      [
        { ...VALVE, leadTime: 1 },
        { ...SEAL, leadTime: 2 },
      ],
    ],
    ['stacked under titles', 'Valve / Week,1,2,3 / Demand,5,7,9 /  / Seal / Week,1,2,3 / Demand,2,4,8', [VALVE, SEAL]],
    [
      'with past due beside the stock on hand',
      `Item,On hand,Measure,Past due,${WEEKS} / Valve,4,Gross requirements,6,5,7,9 / Valve,4,Scheduled receipts,3,0,6,0 / Valve,4,Projected on hand,1,-4,-5,-14`,
      [{ ...VALVE, initialInventory: -2, receipts: [3, 6, 0] }],
    ],
    [
      'whose first balance has the past due in it',
      'Week,Past due,1,2,3 / Gross requirements,6,5,7,9 / Projected on hand,14,9,2,-7',
      [{ initialInventory: 14 }],
    ],
    [
      'whose first balance has not',
      'Week,Past due,1,2,3 / Gross requirements,6,5,7,9 / Projected on hand,20,9,2,-7',
      [{ initialInventory: 14 }],
    ],
    [
      'as a signed list of elements',
      'Material;Valve /  / Datum;Dispoelement;Zugang/Bedarf;Verfügbare Menge / 08.03.2027;Bestand;;8 / 09.03.2027;K-Auft;5-;3 / 15.03.2027;BS-Ein;6;9 / 16.03.2027;VP-Bed;7-;2 / 22.03.2027;Pl-Auf;50;52 / 23.03.2027;K-Auft;9-;43',
      [{ ...VALVE, ...record }],
      BY_WEEK,
    ],
  ]);
});

describe('item data', () => {
  check([
    [
      'beside the demand',
      `SKU,Qty on hand,Backlog,Lead time (working days),MOQ,Case pack,Min stock,Max stock,${WEEKS} / Valve,3,5,6,10,5,1,0,5,7,9`,
      [{ ...VALVE, initialInventory: -2, leadTime: 2, minLot: 10, lotMultiple: 5, minStock: 1 }],
    ],
    ['in days of cover', `Item,Safety stock days,${WEEKS} / Valve,14,5,7,9`, [{ minStock: 14 }]],
    [
      'on other sheets, summed by location',
      {
        Stock: 'Material,Plant,Batch,Qty / Valve,1,a,3 / Valve,1,b,4 / Valve,2,a,5 / Seal,1,a,1',
        Plan: FORECAST,
        Terms: 'Vendor,Item,Planned delivery time (days),Rounding value / Acme,seal,8, / Acme,Valve,7,12',
      },
      [
        { ...VALVE, initialInventory: 12, leadTime: 1, lotMultiple: 12 },
        { ...SEAL, initialInventory: 1, leadTime: 2 },
      ],
    ],
    [
      'with purchase orders on a sheet of any name',
      {
        Sheet1:
          'PO number,Supplier,Item,Order date,Delivery date,Qty,Received,Status / 1,Acme,Valve,2027-01-05,2027-03-17,10,4,Open / 2,Acme,Valve,2027-01-06,2027-02-01,3,0,Open / 3,Acme,Seal,2027-01-07,2027-03-09,9,0,Cancelled / 4,Acme,Seal,2027-01-09,2027-09-09,9,0,Open',
        Sheet2: FORECAST,
      },
      [
        { ...VALVE, receipts: [3, 6, 0] },
        { ...SEAL, receipts: [0, 0, 0] },
      ],
    ],
    [
      'with dated open orders in place of their undated total',
      {
        Forecast: `Item,On order,${WEEKS} / Valve,6,5,7,9 / Seal,4,2,4,8`,
        'Open POs': 'Item,Due,Open qty / Valve,2027-03-28,6',
      },
      [{ receipts: [0, 0, 6] }, { receipts: [4, 0, 0] }],
    ],
    [
      'repeated on each line of a list',
      'Item,Week,Demand,On order,On hand / Valve,1,5,6,8 / Valve,2,7,6,8 / Valve,3,9,6,8',
      [{ receipts: [6, 0, 0], initialInventory: 8 }],
    ],
    [
      'by period, where a blank is no rule',
      'Week,Demand,Open orders,Firm lots,Capacity,Stock limit / 1,5,6,20,,30 / 2,7,,,0, / 3,9,,0,,40',
      [{ receipts: [6, 0, 0], firmLots: [20, null, 0], capacity: [null, 0, null], maxStock: [30, null, 40] }],
    ],
    [
      'under titles on one sheet',
      `${FORECAST} /  / Scheduled receipts / Item,${WEEKS} / Seal,,3,`,
      [VALVE, { ...SEAL, receipts: [0, 3, 0] }],
    ],
  ]);
});

describe('lines that add up', () => {
  check([
    [
      'by location, with their stock',
      `Item,Warehouse,On hand,${WEEKS} / Valve,North,1,2,3,4 / ,South,2,3,4,5 / Valve,Total,3,5,7,9 / Seal,North,7,2,4,8`,
      [{ ...VALVE, initialInventory: 3 }, SEAL],
    ],
    [
      'by customer, who has no stock of ours',
      `Item,Customer,On hand,${WEEKS} / Valve,A,6,2,3,4 / Valve,B,6,3,4,5`,
      [{ ...VALVE, initialInventory: 6 }],
    ],
    [
      'by store, in a list',
      'date,store,item,sales / 2027-01-01,1,1,2 / 2027-01-01,2,1,3 / 2027-01-02,1,1,7 / 2027-01-02,2,1,0',
      [{ name: '1', demand: [5, 7] }],
    ],
    [
      'by location and key figure',
      `Product ID,Location ID,Key Figure,${WEEKS} / Valve,1,Consensus Demand,2,3,4 / Valve,1,Stock,9,9,9 / Valve,2,Consensus Demand,3,4,5`,
      [VALVE],
    ],
    [
      'by year',
      'Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec / 2026,,,,,,,,,,,5,7 / 2027,9,,,,,,,,,,,',
      [{ demand: [5, 7, 9], periods: ['2026 Nov', '2026 Dec', '2027 Jan'] }],
    ],
  ]);
});

describe('order lines', () => {
  const lines =
    'Order,Item,Order date,Due date,Qty,Status / 1,Valve,2027-01-04,2027-03-08,5,Partially shipped / 2,Valve,2027-01-04,2027-03-15,7,Not delivered / 3,Valve,2027-01-05,2027-03-15,50,Delivered / 4,Valve,2027-01-06,2027-03-22,60,CANCELLED / 5,Valve,2027-01-06,2027-03-22,9,';
  check([
    ['count while open, on the day they are due', lines, [VALVE], BY_WEEK],
    ['count though closed, in a history', lines, [{ demand: [5, 57, 9] }], { ...BY_WEEK, history: true }],
    [
      'count by their state',
      'Item,Date,Qty,State / Valve,2027-03-08,5,sale / Valve,2027-03-09,9,cancel',
      [{ demand: [5] }],
      BY_WEEK,
    ],
    [
      'count whatever their type',
      'Item,Date,Qty,Type / Valve,2027-03-08,5,Finished good / Valve,2027-03-09,2,Spare',
      [{ demand: [7] }],
      BY_WEEK,
    ],
    [
      'count where all are closed',
      'Item,Date,Qty,Status / Valve,2027-03-08,5,Shipped / Valve,2027-03-09,9,Void',
      [{ demand: [5] }],
      BY_WEEK,
    ],
    [
      'count for what is left',
      'Artikel;Liefertermin;Menge;Offene Menge / Valve;08.03.2027;20;5 / Valve;15.03.2027;7;7',
      [{ demand: [5, 7] }],
      BY_WEEK,
    ],
    [
      'count less what was delivered',
      'Item,Due,Ordered,Shipped / Valve,2027-03-08,20,15 / Valve,2027-03-15,7,',
      [{ demand: [5, 7] }],
      BY_WEEK,
    ],
    [
      'lose their returns',
      'Item,Date,Type,Qty / Valve,2027-03-08,Sale,9 / Valve,2027-03-09,Sale,3- / Valve,2027-03-10,Return,1 / Valve,2027-03-15,Credit note,(4)',
      [{ demand: [5, 0] }],
      BY_WEEK,
    ],
    [
      'of a web shop are cancelled as a whole',
      'Name,Created at,Lineitem quantity,Lineitem sku,Address1,Address2,Cancelled at / #1,2027-03-08 10:00,5,Valve,,, / #2,2027-03-09 10:00,4,Seal,,,2027-03-10 / #2,2027-03-09 10:00,4,Valve,,, / #3,2027-03-15 10:00,7,Valve,,,',
      [{ name: 'Valve', demand: [5, 7] }],
      BY_WEEK,
    ],
    [
      'are read beside a grid that is still empty',
      'Item,Month,Qty,,Item,Jan,Feb / Valve,Jan,2,,Valve,, / Valve,Feb,7,,,, / Valve,Jan,3,,,,',
      [{ demand: [5, 7] }],
      { bucket: 'month' },
    ],
  ]);
});

describe('forecasts', () => {
  const band = { demand: [10, 20], deviationBelow: [3, 5], deviationAbove: [6, 10] };
  check([
    ['with bounds', 'Month,Forecast,Lower bound,Upper bound / Jan,10,7,16 / Feb,20,16,28', [band]],
    ['with bounds as rows', 'Month,Jan,Feb / Forecast,10,20 / Forecast low,7,16 / Forecast high,16,28', [band]],
    [
      'with bounds at two levels',
      'Month,Point Forecast,Lo 80,Hi 80,Lo 95,Hi 95 / Jan,10,9,11,7,16 / Feb,20,19,21,16,28',
      [band],
    ],
    [
      'under the name of their model',
      'unique_id,ds,ETS,ETS-lo-90,ETS-hi-90 / A,2027-01-01,10,7,16 / A,2027-02-01,20,16,28',
      [band],
    ],
    ['as quantiles', 'date,p10,p25,p50,p75,p90 / 2027-01-01,7,8,10,12,16 / 2027-02-01,16,18,20,22,28', [band]],
    [
      'as a mean with quantiles',
      'item_id,timestamp,mean,0.1,0.5,0.9 / A,2027-01-01,10,7,9,16 / A,2027-02-01,20,16,19,28',
      [band],
    ],
    [
      'beside a calendar',
      'Date,Demand,Working day / 2027-03-05,5,yes / 2027-03-06,0,no / 2027-03-07,9,yes',
      [{ capacity: [null, 0, null] }],
    ],
    [
      'as a mean',
      'date,mean,mean_se,mean_ci_lower,mean_ci_upper / 2027-01-01,10,1,7,16 / 2027-02-01,20,2,16,28',
      [band],
    ],
    [
      'beside what explains them',
      'unique_id,ds,temperature,y / A,2027-01-01,3,10 / A,2027-02-01,4,20',
      [{ demand: [10, 20] }],
    ],
    [
      'by a column such as "Forecast month"',
      'product_id,forecast_month,forecast_qty / A,2027-03-01,9 / A,2027-01-01,5',
      [{ demand: [5, 0, 9] }],
    ],
    [
      'in a long list of key figures',
      'Item,Week,Key figure,Value / Valve,1,Forecast,5 / Valve,1,Capacity,30 / Valve,2,Forecast,7 / Valve,2,Capacity,40',
      [{ demand: [5, 7], capacity: [30, 40] }],
    ],
    ['on working days', 'Date,Demand / 2027-03-04,5 / 2027-03-05,7 / 2027-03-08,9', [{ demand: [5, 7, 9] }]],
  ]);
});

describe('what stands around a table', () => {
  const table = { demand: [5, 7, 9] };
  check([
    ['scratch work', 'Viikko,Kysyntä,,Scratch, / 1,5,,,450 / 2,7,,, / 3,9,,,', [table]],
    [
      'settings on its left',
      'Backorder cost,4,,Week,Demand / Safety stock,2,,1,5 / ,,,2,7 / ,,,3,9',
      [{ ...table, minStock: 2 }],
    ],
    [
      'item data on its right',
      `Item,${WEEKS},,Item,On hand / Valve,5,7,9,,Seal,1 / Seal,2,4,8,,Valve,2`,
      [{ initialInventory: 2 }, { initialInventory: 1 }],
    ],
    [
      'a spacer',
      'Item,W1,W2,,W3,,On hand / Valve,5,7,,9,,3 / Seal,2,4,,8,,',
      [{ ...VALVE, initialInventory: 3 }, SEAL],
    ],
    ['a grid with no figures', 'Plan,P1,P2,P3 / Lot 1 / Lot 2 / Lot 3 / Lot 4 / Demand,5,7,9', [table]],
  ]);
});

describe('names that only look like headings', () => {
  it.each([
    ['Month,Product C,Product D,Product O / Jan,1,2,3 / Feb,4,5,6', ['Product C', 'Product D', 'Product O']],
    ['Month,Bolt,Cap,Nut / Jan,1,2,3 / Feb,4,5,6', ['Bolt', 'Cap', 'Nut']],
    ['Item,W1,W2 / Bolt,1,2 / Cap,3,4 / Bin,5,5 / Delta,6,7', ['Bolt', 'Cap', 'Bin', 'Delta']],
    ['Item,Week,Qty / Cap,1,2 / Nut,1,3 / Cap,2,4', ['Cap', 'Nut']],
  ])('are items in %j', async (text, names) => {
    expect((await instances(csv(text), COSTS)).map(({ name }) => name)).toEqual(names);
  });
});

describe('nothing is dropped in silence', () => {
  it('names every column, row and sheet of figures that is not used', async () => {
    const columns = 'Weight,Width,Depth,Height,Score 1,Score 2,Score 3,Score 4,Rank';
    const { summary } = await read({
      Plan: `Version,3 /  / Item,Measure,${columns},W1,W2 / A,Forecast,1,1,1,1,1,1,1,1,1,5,7 / A,Last year,1,1,1,1,1,1,1,1,1,2,2`,
      Prices: 'Colour,Markup / red,3',
    });
    expect(summary).toContain(
      'Weight, Width, Depth, Height, Score 1 to Score 4, Rank, Last year, Version, sheet Prices',
    );
  });

  it.each([
    [`Item,On order,${WEEKS} / A,4,1,2,3`, /"On order" has no date/],
    [`Item,Safety stock (days),${WEEKS} / A,7,1,2,3`, /"Safety stock \(days\)" is a length of time/],
    [`Item,Lead time,${WEEKS} / A,14,1,2,3`, /"Lead time" names no unit/],
    [`Item,Lot size,${WEEKS} / A,14,1,2,3`, /columns=Lot size=lot-multiple/],
    ['Week,Bolt,Cap / 1,5,30 / 2,7,30', /"Cap" was read as the capacity/],
    ['Item,Demand / A,1 / A,2 / B,3 / B,4', /no column gives the period/],
    [
      { Forecast: FORECAST, Receipts: 'Item,Date,Qty / Valve,2028-01-01,5' },
      /1 line of open orders due after "2027-W12" left out/,
    ],
    [{ Forecast: FORECAST, Receipts: 'Item,Date,Qty / Hose,2027-03-09,5' }, /orders for Hose were left out/],
  ])('warns of %j', async (table, warning) => {
    expect(advised((await read(table)).diagnostics)).toContainEqual(expect.stringMatching(warning));
  });

  it.each([
    [`Item,Lead time,${WEEKS} / A,604800,1,2,3`, /row 2, column B: a lead time of 604,800 periods cannot be meant/],
    [
      'Month,Forecast,Lower,Upper / Jan,10,12,16 / Feb,10,8,16',
      /row 2, column C: the lower bound 12 is over the forecast 10/,
    ],
    [`Item,Scenario,${WEEKS} / A,base,1,2,3 / A,high,2,3,4`, /also in row 2/],
    [
      { Forecast: 'Item,P1,P2 / A,1,2', Receipts: 'Item,Date,Qty / A,2027-03-09,5' },
      /cannot tell where "2027-03-09" falls/,
    ],
  ])('fails the item of %j', async (table, message) => {
    expect((await read(table)).items).toMatchObject([{ message: expect.stringMatching(message) }]);
  });
});
