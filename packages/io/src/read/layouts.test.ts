import { describe, expect, it } from 'vitest';
import { readItems } from '../index.js';
import { advised, COSTS, csv, demands, instances, workbook } from '../testing/files.js';

const ONE = { '': [5, 7, 9] };
const TWO = { Valve: [5, 7, 9], Seal: [2, 4, 8] };

describe('layouts', () => {
  it.each([
    ['periods down', 'Week,Demand / 1,5 / 2,7 / 3,9', ONE],
    ['one column', 'Forecast / 5 / 7 / 9', ONE],
    ['a bare column', '5 / 7 / 9', ONE],
    ['a bare row', '5,7,9', ONE],
    ['bare months', 'Jan,5 / Feb,7 / Mar,9', ONE],
    ['bare numbered periods', '1,5 / 2,7 / 3,9', ONE],
    ['a row of demand', 'Demand,5,7,9', ONE],
    ['periods over figures', 'Jan,Feb,Mar / 5,7,9', ONE],
    ['numbers over figures', '1,2,3 / 5,7,9', ONE],
    ['fields as rows', 'Month,Jan,Feb,Mar / Comment,,promo, / Forecast,5,7,9 / Last year,1,1,1', ONE],
    ['free labels down', 'Season,Demand / Spring,5 / Summer,7 / Autumn,9', ONE],
    ['free labels across', 'Period,Spring,Summer,Autumn / Demand,5,7,9', ONE],
    [
      'unrelated columns',
      'Week,Planner,Demand,Cumulative demand,Temperature,Notes / 1,x,5,5,20,rush / 2,x,7,12,21, / 3,y,9,21,19,',
      ONE,
    ],
    [
      'a title, blank rows, a total and a note',
      'Plan for 2027 / Made on,2026-12-01 /  / Week,Qty (units) / 1,5 /  / 2,7 / 3,9 / Total,21 /  / Source: sales',
      ONE,
    ],
    ['a total with no name', 'Week,Demand / 1,5 / 2,7 / 3,9 / ,21', ONE],
    ['a table that starts in column B', ',, / ,Week,Demand / ,1,5 / ,2,7 / ,3,9', ONE],
    ['a row of dashes under the headings', 'Week,Demand / ,- / 1,5 / 2,7 / 3,9', ONE],
    ['German', 'KW;Bedarf (Stück) / KW 1;5 / KW 2;7 / KW 3;9 / Summe;21', ONE],
    ['Spanish', 'MES,DEMANDA / ene,5 / feb,7 / mar,9', ONE],
    ['French', 'Mois;Prévisions / déc. 2026;5 / janv. 2027;7 / févr. 2027;9', ONE],
    ['a year beside a week', 'Year,Week,Sales / 2028,1,9 / 2027,52,7 / 2027,51,5', ONE],
    [
      'items as rows',
      'SKU,Description,W1,W2,W3,Total / Valve,brass,5,7,9,21 / Seal,rubber,2,4,8,14 / Total,,7,11,17,35',
      TWO,
    ],
    ['items as rows, with no heading over them', ',P1,P2,P3 / Valve,5,7,9 / Seal,2,4,8', TWO],
    ['an index before the items', ',name,1,2,3 / 0,Valve,5,7,9 / 1,Seal,2,4,8', TWO],
    ['months with the measure', 'Item,Forecast Jan,Forecast Feb,Forecast Mar / Valve,5,7,9 / Seal,2,4,8', TWO],
    ['weeks with the measure', 'Item,W2 demand,W1 demand,W3 demand / Valve,7,5,9 / Seal,4,2,8', TWO],
    ['days with no year', 'Item,04/01,11/01,18/01 / Valve,5,7,9 / Seal,2,4,8', TWO],
    [
      'a code and a limit before the periods',
      'Item,Line,Capacity,W1,W2,W3 / Valve,L1,50,5,7,9 / Seal,L1,50,2,4,8',
      TWO,
    ],
    ['bare rows', 'Valve,5,7,9 / Seal,2,4,8', TWO],
    ['a year over the months', ',2026,,2027 / Item,Nov,Dec,Jan / Valve,5,7,9 / Seal,2,4,8', TWO],
    ['quarters among the months', 'Item,Feb,Mar,Q1,Apr / Valve,5,7,12,9 / Seal,2,4,6,8', TWO],
    ['a subtotal', 'Item,W1,W2,W3 / Valve,5,7,9 / Seal,2,4,8 / Total pumps,7,11,17 / All figures are in units.', TWO],
    ['repeated headings', 'Item,W1,W2,W3 / Valve,5,7,9 /  / Item,W1,W2,W3 / Seal,2,4,8', TWO],
    ['items as columns', 'Date,Valve,Seal,Total / 2027-01-04,5,2,7 / 2027-01-11,7,4,11 / 2027-01-18,9,8,17', TWO],
    [
      'items and fields as rows',
      'Item,Key figure,W1,W2,W3 / Valve,Forecast,5,7,9 / ,Stock,1,1,1 / Seal,Forecast,2,4,8',
      TWO,
    ],
    ['a list', 'Period,Item,Demand / 2,Valve,7 / 1,Seal,2 / 1,Valve,5 / 3,Seal,8 / 3,Valve,9 / 2,Seal,4', TWO],
    [
      'a pivot table',
      'Item,Month,Sales / Valve,Jan,5 / ,Feb,7 / ,Mar,9 / Valve Total,,21 / Seal,Jan,2 / ,Feb,4 / ,Mar,8 / Grand Total,,35',
      TWO,
    ],
    [
      'a list with one unnamed figure',
      'unique_id,ds,y / Valve,2027-01-01,5 / Valve,2027-02-01,7 / Valve,2027-03-01,9 / Seal,2027-01-01,2 / Seal,2027-02-01,4 / Seal,2027-03-01,8',
      TWO,
    ],
    [
      'codes as items',
      'Part,W1,W2 / 00417,1,2 / 417,3,4 / 1e3,5,6 / =1+1,7,8',
      { '00417': [1, 2], 417: [3, 4], '1e3': [5, 6], '=1+1': [7, 8] },
    ],
    ['codes as columns', 'Week,00417,418,419 / 1,1,2,3 / 2,4,5,6', { '00417': [1, 4], 418: [2, 5], 419: [3, 6] }],
    ['items that look like periods', 'Month,P1,P2 / Jan,1,2 / Feb,3,4', { P1: [1, 3], P2: [2, 4] }],
    [
      'an item that starts with Total',
      'Item,W1,W2 / Soap,1,2 / Gel,1,1 / Total Care,4,4',
      { Soap: [1, 2], Gel: [1, 1], 'Total Care': [4, 4] },
    ],
    [
      'subtotals of one line, and of all',
      'Item,W1,W2,W3 / Valve,5,7,9 / Subtotal brass,5,7,9 / Seal,2,4,8 / Total rubber,2,4,8 / All items,7,11,17',
      TWO,
    ],
    [
      'an item whose sum is by chance that of others',
      'Item,W1,W2 / Soap,1,2 / Gel,1,1 / Total Care,4,1',
      { Soap: [1, 2], Gel: [1, 1], 'Total Care': [4, 1] },
    ],
    [
      'a list in which one line adds up by chance',
      'Item,Week,Qty / Soap,1,1 / Soap,2,2 / Total Care,1,3 / Total Care,2,9',
      { Soap: [1, 2], 'Total Care': [3, 9] },
    ],
    [
      'a list with totals for each period',
      'Item,Week,Qty / A,1,1 / B,1,2 / Total north,1,3 / A,2,4 / B,2,5 / Total north,2,9',
      { A: [1, 4], B: [2, 5] },
    ],
    ['a running total down', 'Week,Cumulative demand / 1,5 / 3,21 / 2,12', ONE],
    ['a running total across', 'Week,1,2,3 / Demand (cumulative),5,12,21', ONE],
    ['a running total with a gap', 'Week,Kumulierter Bedarf / 1,5 / 3,6', { '': [5, 0, 1] }],
    ['demand beside its running total', 'Week,Demand,Demand (cumulative) / 1,5,5 / 2,7,12 / 3,9,21', ONE],
    ['German compounds', 'Periode;Planbedarf;Kapazitätsgrenze / 1;5;50 / 2;7;50 / 3;9;50', ONE],
    ['an item with no figures', 'Item,W1,W2 / Soap,, / Gel,1,1', { Soap: [0, 0], Gel: [1, 1] }],
  ])('reads %s', async (_, text, expected) => {
    expect(await demands(csv(text))).toEqual(expected);
  });

  it('takes no column of figures for the items', async () => {
    expect(await readItems(csv('Period,?,2,3 / Demand,5,7,9'), COSTS)).toMatchObject({
      summary: '1 item, 2 periods, 2 to 3; ignored: ?',
    });
  });

  it('warns of names that look alike', async () => {
    const { warnings } = await readItems(csv('Item,Week,Demand / Valve,1,5 / VALVE,2,7'), COSTS);
    expect(warnings).toEqual([expect.stringContaining('"Valve" and "VALVE"')]);
  });

  it.each([
    ['Week,Valve,Line capacity / 1,5,9 / 2,7,9', /"Line capacity" was read as an item; columns=Line capacity=capacity/],
    ['Week,Demand (000s) / 1,1.5 / 2,2', /must be in the same units/],
    ['Week,Demand,Capacity (hours) / 1,5,40', /read as units a period/],
    ['Week,Cumulative demand / 1,5 / 2,7', /running total/],
  ])('warns of how it read %j', async (text, warning) => {
    expect(advised((await readItems(csv(text), COSTS)).diagnostics)).toEqual([expect.stringMatching(warning)]);
  });

  it('says what it understood', async () => {
    const text = 'Item,Colour,W0,W1,W2,MIN,MAX / Valve,red,5,,9,5,9 / Seal,blue,,4,8,4,8';
    expect(await readItems(csv(text), COSTS)).toMatchObject({
      summary: '2 items, 3 periods, W0 to W2; ignored: Colour, MIN, MAX',
      warnings: ['2 blank demand cells read as 0, the first at row 2, column D'],
    });
  });
});

describe('costs and limits', () => {
  const valve = { demand: [5, 7], costs: { setup: 40, holding: 1.5 } };

  it.each([
    ['above the table', 'Setup cost,40,per lot / Holding cost (€/unit),1.5 /  / Week,Demand / 1,5 / 2,7'],
    ['above it, in one cell each', 'Setup cost: 40 / Holding cost = 1.5 / Week,Demand / 1,5 / 2,7'],
    ['above it, side by side', 'Setup cost,Holding cost / 40,1.5 /  / Week,Demand / 1,5 / 2,7'],
    ['above it, under headings', 'Parameter,Value / Setup cost,40 / Holding cost,1.5 /  / Week,Demand / 1,5 / 2,7'],
    ['below it', 'Week,Demand / 1,5 / 2,7 /  / Setup cost,40 / Holding cost,1.5'],
    ['beside it', 'Week,Demand,,Setup cost,40 / 1,5,,Holding cost,1.5 / 2,7,,,'],
    ['in columns', 'week,demand,setupCost,holding_cost_per_unit / 1,5,40,1.5 / 2,7,40,1.5'],
    ['under longer names', 'Mois;Demande;Coût fixe de lancement;Coût de possession unitaire / 1;5;40;1,5 / 2;7;40;1,5'],
    ['after "por"', 'Mes,Demanda,Costo por pedido,Costo por mantener / 1,5,40,1.5 / 2,7,40,1.5'],
    ['on the first line only', 'Week,Demand,Ordering cost,Carrying cost / 1,5,40,1.5 / 2,7,,'],
    ['beside each item', 'Item,Rüstkosten,Lagerkosten,KW1,KW2 / Valve,40,1.5,5,7'],
    ['in rows of their own', 'Item,W1,W2 / Valve,5,7 / Setup cost,40,40 / Holding cost,1.5,1.5'],
    ['under each item', 'Week,Valve,Seal / 1,5,1 / 2,7,1 / Setup cost,40,9 / Holding cost,1.5,9'],
    [
      'in a second table',
      'Item,W1,W2 / Valve,5,7 /  / Item,Coste de preparación,Costo de almacenamiento / Valve,40,1.5',
    ],
  ])('are found %s', async (_, text) => {
    expect((await instances(csv(text)))[0]).toMatchObject(valve);
  });

  it('take percentages, and give way to flags', async () => {
    const text =
      'Item,Valve / Setup cost,40 / Deviation,20% / Budget (%),50 /  / Week,Demand,Capacity / 1,10,30 / 2,20,0';
    expect(await instances(csv(text), { setup: 9, holding: 1 })).toEqual([
      {
        name: 'Valve',
        periods: [1, 2],
        demand: [10, 20],
        deviation: [2, 4],
        budget: 3,
        capacity: [30, 0],
        costs: { setup: 9, holding: 1 },
      },
    ]);
  });

  it('come from --items, for tables and for JSON, by a code that may have lost its zeros', async () => {
    const items = csv('SKU,Setup cost,Holding cost,MOQ / 417,40,1.5, / seal,9,2,5', 'costs.csv');
    const read = await instances(csv('Item,W1,W2 / Seal,1,2 / 00417,5,7 / Hose,1,1'), { items });
    expect(read).toMatchObject([
      { minLot: 5 },
      valve,
      { status: 'error', message: expect.stringContaining('no cost') },
    ]);
    expect(await instances(csv('{"name": "417", "demand": [5, 7]}', 'one.json'), { items })).toMatchObject([valve]);
  });

  it('warn of a cost that is misspelt or unknown', async () => {
    const { diagnostics } = await readItems(csv('Bakorder cost,4 / Freight cost,2 / Week,Demand / 1,5'), COSTS);
    expect(advised(diagnostics)).toEqual([
      expect.stringMatching(/columns=Bakorder cost=backorder/),
      expect.stringContaining('"Freight cost"'),
    ]);
  });
});

describe('workbooks', () => {
  const day = (text: string) => new Date(text);

  it('give an item for each sheet, and pass over notes', async () => {
    const sheet = (...demand: number[]) => [['Week', 'Demand'], ...demand.map((units, t) => [t + 1, units])];
    const file = await workbook({
      'Read me': [
        ['How to use', 'this file'],
        ['Version', 3],
      ],
      Valve: sheet(5, 7, 9),
      Seal: sheet(2, 4, 8),
      Total: sheet(7, 11, 17),
    });
    expect(await demands(file)).toEqual(TWO);
    expect(await demands(file, { sheet: 'seal' })).toEqual({ Seal: TWO.Seal });
  });

  it('read dates, percentages and padded codes as they are shown', async () => {
    const file = await workbook({
      Plan: [
        ['Item', day('2027-01-31'), day('2027-02-28')],
        [{ value: 417, format: '00000' }, 10, 20],
      ],
      Settings: [
        ['Setup cost', 40],
        ['Holding cost', 1],
        ['Deviation', { value: 0.2, format: '0%' }],
      ],
      Capacity: [
        ['Item', day('2027-02-01'), day('2027-01-01')],
        ['00417', 25, 35],
      ],
    });
    expect(await instances(file)).toEqual([
      {
        name: '00417',
        periods: ['2027-01', '2027-02'],
        demand: [10, 20],
        deviation: [2, 4],
        capacity: [35, 25],
        costs: { setup: 40, holding: 1 },
      },
    ]);
  });

  it('ask which sheet, where two hold the same items', async () => {
    const sheet = [
      ['Item', 'W1', 'W2'],
      ['Valve', 1, 2],
    ];
    await expect(demands(await workbook({ North: sheet, South: sheet }))).rejects.toThrow(
      /"North", "South"; set sheet/,
    );
  });

  it('name a faulty cell by sheet, row and column', async () => {
    const file = await workbook({
      Plan: [
        ['Item', 'W1', 'W2'],
        ['Valve', 1, 'tbd'],
        ['Seal', 1, 2],
      ],
    });
    expect(await demands(file)).toEqual({
      Valve: 'sheet "Plan", row 2, column C: expected a number, got "tbd"',
      Seal: [1, 2],
    });
  });
});

describe('what is not clear', () => {
  it.each([
    ['Week,Forecast,Actual sales / 1,5,6', /"Forecast", "Actual sales"; set demandColumn/],
    ['Week,Forecast Jan,Forecast Feb / 1,5,6 / 2,7,8', /"Forecast Jan", "Forecast Feb"; set demandColumn/],
    ['North,South / 5,6 / 7,8', /"North", "South"; set demandColumn/],
    ['Week,Store,Demand / 1,A,5 / 1,B,6 / 2,A,5 / 2,B,6', /"Store"; set itemColumn/],
    ['Item,Ship date,Due date,Qty / A,2027-01-01,2027-02-01,5', /"Ship date", "Due date"; set periodColumn/],
    [',P1,P2 / 1,5,6 / 2,7,8', /across.*or down; set layout to "rows" or layout to "columns"/],
    ['Item,W1,W2,Wek three,W4 / A,1,2,3,4', /row 1, column D: expected a period like "W1", got "Wek three"/],
    ['Month,Demand / Jan,1 / Fbe,2 / Mar,3', /row 3, column A: expected a period like "Jan", got "Fbe"/],
    ['Week,Demand / 1,"5 / 2,7', /row 2: a quotation mark opens/],
    ['Period,d,K,h / 1,5,40,1 / 2,7,40,1', /"d", "K", "h"; set demandColumn/],
    ['Just some words. / And some more.', /found no demand/],
  ])('refuses %j', async (text, message) => {
    await expect(demands(csv(text))).rejects.toThrow(message);
  });

  it.each([
    ['Item,W1,W2 / A,1,2 / A,3,4 / B,1,1', /row 3: the item is also in row 2/],
    ['Item,Week,Demand / A,1,2 / A,1,4 / B,1,1', /row 3, column C: period 1 is also in row 2/],
    ['Item,Week,Cumulative sales / A,1,5 / A,2,4 / B,1,1', /row 3, column C: a running total cannot fall/],
    ['Item,W1,W2 / A,1,250,7 / B,1,1', /row 2, column D: the row has more cells/],
    ['Item,Week,Demand / A,1,2 / A,,4 / B,1,1', /row 3, column B: the period is blank/],
    ['Item,Week,Demand,Capacity / A,1,2,5 / A,2,2, / A,3,2,6 / B,1,1,5', /row 3, column D: the capacity is blank/],
    ['Item,P1,P2,Holding cost per year / A,1,2,20 / B,1,1,', /holding cost for one period/],
    ['Item,W1,W2,Forecast error / A,1,2,20 / B,1,1,20%', /as a percentage, such as 20%, got "20"/],
  ])('fails one item of %j', async (text, message) => {
    const flags = { holding: undefined };
    expect(await demands(csv(text), flags)).toEqual({ A: expect.stringMatching(message), B: expect.any(Array) });
  });
});
