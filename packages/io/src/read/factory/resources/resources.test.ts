import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ChoiceError, readItems, readPlant, streamItems } from '../../../index.js';
import { COSTS, csv, workbook } from '../../../testing/files.js';

const DEMAND = 'Item,2027-W01,2027-W02 / A,10,20 / B,30,40';
const HOURS = 'Resource,Hours per week / Press,40 / Lathe,80';
const ROUTING = 'Item,Resource,Minutes per unit / A,Press,6 / B,Lathe,30';
const USES = { A: { Press: { perUnit: 0.1 } }, B: { Lathe: { perUnit: 0.5 } } };

const rowsOf = (text) =>
  text
    .split(' / ')
    .map((line) => line.split(',').map((cell) => (cell === '' ? null : /^[\d.]+$/.test(cell) ? Number(cell) : cell)));
const book = (sheets) =>
  workbook(Object.fromEntries(Object.entries(sheets).map(([name, text]) => [name, rowsOf(text)])));

async function read(file, options = {}) {
  const all = { ...COSTS, ...options };
  const reading = await readItems(await file, all);
  const { plant, summary, warnings, faults } = await readPlant([structuredClone(reading)], all);
  return {
    plant,
    faults,
    reading,
    said: [reading.summary, summary, ...warnings].join('\n'),
    uses: Object.fromEntries(plant?.items.map(({ name, uses }) => [name, uses]) ?? []),
    capacity: Object.fromEntries(plant?.resources.map(({ name, capacity }) => [name, capacity]) ?? []),
  };
}
/** Each table is a file of its own. */
const given = (tables, options = {}, demand = DEMAND) =>
  read(csv(demand), { resources: tables.map((table, at) => csv(table, `t${at + 1}.csv`)), ...options });

describe('what items take', () => {
  const layouts = {
    'a routing': ROUTING,
    'seconds, in camel case': 'sku,workCenter,cycleTimeSec / A,Press,360 / B,Lathe,1800',
    'a speed': 'Product,Line,Units per hour / A,Press,10 / B,Lathe,2',
    'a speed with its unit in brackets':
      'Product,Machine,Rate (pcs/min) / A,Press,0.1666666666666667 / B,Lathe,0.03333333333333333',
    'a time beside a rate of money': 'Item,Workstation,Operation Time (mins),Hour Rate / A,Press,6,55 / B,Lathe,30,70',
    'a base quantity and a column of units':
      'Material,Operation,Work center,Base quantity,Machine time,Labor time,Unit / A,0010,Press,100,10,3,H / B,0010,Lathe,2,60,9,MIN',
    'the headings of SAP':
      'Material,Work Center,Base Quantity,Machine,Unit,Labor,Unit / A,Press,100,10,H,5,H / B,Lathe,1,30,MIN,9,MIN',
    'a time for a dozen': 'Item,Machine,Minutes per dozen / A,Press,72 / B,Lathe,360',
    'a time for a pallet': 'Item,Machine,Minutes per pallet,Units per pallet / A,Press,600,100 / B,Lathe,300,10',
    'a time for a hundred': 'Item,Machine,Hours per 100 pcs / A,Press,10 / B,Lathe,50',
    'a time for a batch': 'Item,Machine,Minutes per batch,Batch size / A,Press,60,10 / B,Lathe,120,4',
    'a row of units': 'Item,Machine,Run time / ,,min / A,Press,6 / B,Lathe,30',
    'units in the cells': 'Item,Machine,Run time / A,Press,6 min / B,Lathe,0:30:00',
    'minutes and seconds':
      'Product,Operations/Work Center,Operations/Duration (minutes) / A,Press,06:00 / B,Lathe,30:00',
    German: 'Artikelnummer,Arbeitsplatz,Stückzeit [min] / A,Press,6 / B,Lathe,30',
    French: 'Référence,Poste de charge,Temps unitaire (h) / A,Press,0.1 / B,Lathe,0.5',
    Spanish: 'Artículo,Centro de trabajo,Unidades por hora / A,Press,10 / B,Lathe,2',
    'a matrix': 'Minutes per unit / Item,Press,Lathe / A,6, / B,-,30',
    'a matrix the other way round': 'Minutes per unit / Machine,A,B / Press,6,0 / Lathe,,30',
    'a matrix of speeds, captioned in its corner': 'Units per hour,A,B / Press,10, / Lathe,,2',
    'a matrix with units in its headings': 'Item,Press (min),Lathe hours / A,6, / B,,0.5',
    'numbered groups': 'Item,Machine 1,Minutes 1,Machine 2,Minutes 2 / A,Press,6,0,0 / B,0,5,Lathe,30',
    'one machine twice': 'Item,Machine,Minutes / A,Press,2 / A,Press,4 / B,Lathe,30',
    'an item named on its first line only': 'Item,Step,Machine,Minutes / A,1,Press,2 / ,2,Press,4 / B,1,Lathe,30',
    'rows marked as not capable': 'Item,Machine,Minutes,Capable / A,Press,6,yes / A,Lathe,9,no / B,Lathe,30,Y',
    'cooling and drying':
      'Item,Operation,Machine,Minutes,Cooling time (min) / A,Mould,Press,6,50 / A,Drying,Press,600,0 / B,Turn,Lathe,30,0 / B,Cooling,Yard,90,0',
  };

  it.each(Object.entries(layouts))('is read from %s', async (_, table) => {
    expect((await given([table, HOURS])).uses).toEqual(USES);
    const { uses, reading } = await read(book({ Sheet1: HOURS, Sheet2: table, Sheet3: DEMAND }));
    expect(uses).toEqual(USES);
    expect(reading.items.map(({ demand }) => demand)).toEqual([
      [10, 20],
      [30, 40],
    ]);
  });

  it.each([
    [
      'a table of items',
      { Demand: DEMAND, Items: 'Item,Machine,Minutes per unit,Setup cost / A,Press,6,7 / B,Lathe,30,8' },
    ],
    [
      'the table of demand',
      { Demand: 'Item,Machine,Minutes per unit,Setup cost,W1,W2 / A,Press,6,7,10,20 / B,Lathe,30,8,30,40' },
    ],
    [
      'a list of demand',
      {
        Demand:
          'Item,Week,Demand,Machine,Minutes per unit,Setup cost / A,1,10,Press,6,7 / A,2,20,Press,6,7 / B,1,30,Lathe,30,8 / B,2,40,Lathe,30,8',
      },
    ],
    [
      'columns named for machines',
      { Demand: DEMAND, Items: 'Item,Press (min),Setup cost,Lathe (min) / A,6,7, / B,,8,30' },
    ],
  ])('is taken from %s, whose other columns still count', async (_, sheets) => {
    const { uses, plant } = await read(book({ ...sheets, Machines: HOURS }), { setup: undefined });
    expect(uses).toEqual(USES);
    expect(plant.items).toMatchObject([
      { demand: [10, 20], costs: { setup: 7 } },
      { demand: [30, 40], costs: { setup: 8 } },
    ]);
  });

  it('is read from tables that share a sheet with the demand', async () => {
    expect((await read(csv([DEMAND, ROUTING, HOURS].join(' /  / ')))).uses).toEqual(USES);
    const beside =
      'Item,Resource,Minutes per unit,,Resource,Hours per week / A,Press,6,,Press,40 / B,Lathe,30,,Lathe,80';
    expect((await given([beside])).uses).toEqual(USES);
  });

  it('has setups, each in its own unit, from the routing, a second matrix or the machine', async () => {
    const uses = { A: { Press: { perUnit: 0.1, setup: 2 } }, B: { Lathe: { perUnit: 0.5, setup: 1 } } };
    for (const tables of [
      ['Item,Machine,Setup (h),Run (min) / A,Press,2,6 / B,Lathe,1,30', HOURS],
      [
        'Material,Arbeitsplatz,Rüstzeit,Einheit,Maschinenzeit,Einheit,Basismenge / A,Press,120,MIN,1,STD,10 / B,Lathe,1,H,30,MIN,1',
        HOURS,
      ],
      [layouts['a matrix'], 'Setup hours / Item,Press,Lathe / A,2, / B,,1', HOURS],
      [ROUTING, 'Machine,Hours per week,Setup time (min) / Press,40,120 / Lathe,80,60'],
      [
        'Item,Machine / A,Press / B,Lathe',
        'Machine,Hours per week,Units per hour,Setup hours / Press,40,10,2 / Lathe,80,2,1',
      ],
    ])
      expect((await given(tables)).uses, tables.join()).toEqual(uses);
  });

  it('is one unit a unit where the capacity is in units, and needs no machine where there is one', async () => {
    expect((await given(['Item,Line / A,L1 / B,L1', 'Line,Units per week / L1,900'])).plant).toMatchObject({
      items: [{ uses: { L1: { perUnit: 1 } } }, { uses: { L1: { perUnit: 1 } } }],
      resources: [{ name: 'L1', capacity: 900, unit: 'units' }],
    });
    expect((await given(['Item,Hours per unit / A,1 / B,2', 'Resource,Hours / Oven,99'])).uses.B).toEqual({
      Oven: { perUnit: 2 },
    });
  });

  it('tells machines numbered from 1 from periods', async () => {
    const sheets = {
      Demand: 'Item,1,2,3 / A,1,2,3 / B,4,5,6',
      Machines: 'Machine,Hours / 1,40 / 2,40 / 3,40',
      'Minutes per unit': 'Item,1,2,3 / A,6,, / B,,,30',
    };
    const { uses, plant } = await read(book(sheets));
    expect(uses).toEqual({ A: { 1: { perUnit: 0.1 } }, B: { 3: { perUnit: 0.5 } } });
    expect(plant.items[1].demand).toEqual([4, 5, 6]);
    const plain = { Sheet1: sheets.Demand, Machines: sheets.Machines, 'Cycle times (min)': sheets['Minutes per unit'] };
    expect((await read(book(plain))).uses).toEqual(uses);
  });

  it('does not depend on the order or case of columns', async () => {
    const rows = rowsOf(
      'Item,Step,Machine,Setup hours,Run minutes,Base quantity,Operators / A,10,Press,2,60,10,3 / A,20,Lathe,1,30,1,2',
    );
    const property = fc.asyncProperty(
      fc.shuffledSubarray([...rows[0].keys()], { minLength: 7 }),
      fc.boolean(),
      async (order, isUpper) => {
        const table = rows.map((row) => order.map((at) => row[at])).join(' / ');
        const { uses, said } = await given([isUpper ? table.toUpperCase() : table, HOURS]);
        expect(uses.A).toEqual({ Press: { perUnit: 0.1, setup: 2 }, Lathe: { perUnit: 0.5, setup: 1 } });
        expect(said).toMatch(/ignored: operators/i);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('several machines for one item', () => {
  const both = { Press: { perUnit: 0.1 }, Lathe: { perUnit: 0.5 } };

  it('are all needed where they have steps', async () => {
    expect((await given(['Item,Op,Machine,Minutes / A,10,Press,6 / A,20,Lathe,30', HOURS])).uses.A).toEqual(both);
  });

  it.each([
    'Item,Machine,Minutes / B,Press,1 / A,Press,6 / A,Lathe,30',
    'Item,Step,Machine,Minutes / A,10,Press,6 / A,10,Lathe,30',
    'Item,Step,Version,Machine,Minutes / A,10,1,Press,6 / A,20,2,Lathe,30',
    'Minutes / Item,Press,Lathe / A,6,30',
    'Item,Machine 1,Minutes 1,Machine 2,Minutes 2 / A,Press,6,Lathe,30',
    'Item,Machine,Minutes,Machine,Minutes / A,Press,6,Lathe,30',
  ])('are a question in %s', async (table) => {
    const error = await given([table, HOURS]).catch((error) => error);
    expect(error).toBeInstanceOf(ChoiceError);
    expect(error.message).toMatch(/t1\.csv: row \d.*"A" has.*any one/);
    expect(error.choices.map(({ option }) => option)).toEqual(['anyMachine', 'useAllMachines']);
    expect((await given([table, HOURS], { useAllMachines: true })).uses.A).toEqual(both);
  });
});

describe('what resources offer', () => {
  const PRESS = 'Item,Resource,Minutes per unit / A,Press,6 / B,Press,30';
  const MONTHS = 'Item,2027-02,2027-03 / A,1,2 / B,3,4';
  const DAYS = 'Item,2027-01-08,2027-01-09 / A,1,2 / B,3,4';

  it.each([
    ['Resource,Machines,Shifts,Hours per shift,Days per week,Efficiency / Press,2,3,8,5,90%', 216],
    ['Work center,No. of machines,Hours/day,Days,OEE / Press,2,16,5,0.5', 80],
    ['Arbeitsplatz,Anzahl Maschinen,Schichten,Stunden pro Schicht,Arbeitstage,Nutzungsgrad / Press,1,2,8,5,75', 60],
    ["Machine,Heures par semaine,Taux d'utilisation / Press,40,50%", 20],
    ['Machine,Qty,Hours per week,Availability / Press,2,40,90%', 72],
    ['Machine,Gross hours per week,Net hours per week / Press,40,30', 30],
    ['Machine,Hours per week,Active / Press,40,no', 0],
    ['Resource,Shifts,Hours per day,Days / Press,2,16,5', 80],
    ['Resource,Shifts,Total hours per day,Days / Press,2,12,5', 60],
    ['Resource,Start,End,Break (min),Days / Press,06:00,22:00,60,5', 75],
    ['Resource,Shift,Hours per week / Press,early,40 / Press,late,35', 75],
    ['Workstation Name,Job Capacity,Working hours per week / Press,2,40', 80],
    ['Code,Description,Available minutes / P1,Press,2400', 40],
    ['Resource,Hours per day,Days per week / Press,8,5', [160, 184], MONTHS],
    ['Resource,Hours per month / Press,160', 160, MONTHS],
    ['Resource,Hours per day,Days per week / Press,8,5', [8, 0], DAYS],
    ['Resource,Hours per week / Press,40', 40, 'Item,Week,Demand / A,1,5 / A,2,5'],
    ['Capacity (hours) / Resource,2027-W01,2027-W02,2027-W03 / Press,40,32,1', [40, 32]],
    ['Hours / Resource,W1,W2 / Press,40,32', [40, 32]],
    ['Week,Press (h) / 2027-W02,32 / 2027-W01,40', [40, 32]],
    ['Resource,Date,Available hours / Press,2027-01-04,40 / Press,2027-01-11,32', [40, 32]],
    ['Resource,Date,Hours / Press,2027-01-04,8 / Press,2027-01-05,6 / Press,2027-01-13,7', [14, 7]],
    ['Week,Available hours / 1,40 / 2,32', [40, 32]],
    [`Resource,Hours per day,Days,Machines / Press,8,5,2 /  / Resource,Period,Days / Press,2027-W02,4`, [80, 64]],
    [
      `Resource,Hours per day,Days,Machines / Press,8,5,2 /  / Resource,Period,Available hours / Press,2027-W02,0`,
      [80, 0],
    ],
  ])('is read from %s', async (table, capacity, demand = DEMAND) => {
    const { plant } = await given([PRESS, table], {}, demand);
    expect(plant.resources).toMatchObject([{ capacity, unit: 'hours' }]);
  });

  it.each([
    ['Resource,Hours per period,Overtime hours,Overtime cost per hour / Press,40,8,50', { limit: 8, cost: 50 }],
    [
      'Resource,Minutes per day,Days,Overtime minutes per day,Overtime rate per minute / Press,480,5,60,2',
      { limit: 5, cost: 120 },
    ],
    ['Maschine,Wochenstunden,Überstunden,Überstundensatz / Press,40,10%,50', { limit: 4, cost: 50 }],
    [
      'Resource,Type,Overtime cost,W1,W2 / Press,Regular hours,50,40,40 / ,Overtime hours,,8,0',
      { limit: [8, 0], cost: 50 },
    ],
  ])('has overtime in %s', async (table, overtime) => {
    expect((await given([PRESS, table])).plant.resources).toMatchObject([{ capacity: 40, overtime }]);
  });

  it('is read from a calendar on a sheet beside the demand', async () => {
    const sheets = { Plan: DEMAND, Routing: PRESS, Capacity: 'Machine,Unit,2027-W01,2027-W02 / Press,h,40,32' };
    expect((await read(book(sheets))).capacity).toEqual({ Press: [40, 32] });
  });
});

describe('a doubt is refused, with its place and what would settle it', () => {
  it.each([
    [
      'Item,Machine,Rate / A,Press,50',
      HOURS,
      /row 2, column C: "Rate" of "A" may be units an hour or money.*"Units per hour"/,
    ],
    ['Item,Machine,Hour rate / A,Press,50', HOURS, /or money/],
    ['Item,Machine,Run time / A,Press,5', HOURS, /"Run time" of "A" has no unit.*\(minutes\)/],
    ['Item,Machine,Run (min),Setup time / A,Press,5,2', HOURS, /"Setup time" of "A" has no unit/],
    ['Item,Machine,Minutes per batch / A,Press,5', HOURS, /"A" is for a batch of unknown size.*"Base quantity"/],
    ['Item,Machine,Minutes per case / A,Press,5', HOURS, /is for a case of unknown size/],
    ['Item,Machine,Cases per hour / A,Press,5', 'Machine,Units per week / Press,99', /if "Cases per hour" gives it/],
    [
      'Item,Machine,Minutes,Valid from / A,Press,9,2020-01-01 / A,Press,6,2026-01-01',
      HOURS,
      /row 3.*"2026-01-01"; keep one/,
    ],
    ['Item,Plant,Machine,Minutes / A,North,Press,6 / A,South,Press,6', HOURS, /"North" and "South"/],
    ['Item,Machine,Minutes,Quantity / A,Press,5,100', HOURS, /add "per unit" or "per batch"/],
    ['Item,Machine,Time / A,Press,1:30', HOURS, /may be hours or minutes/],
    ['Item,Machine,Minutes / A,Press,soon', HOURS, /expected a number, got "soon"/],
    ['Item,Machine,Minutes / A,Press, / B,Press,1', HOURS, /"A" has no time on "Press"/],
    ['Item,Machine,Minutes / A,Mill,5', HOURS, /"A" uses "Mill", which has no capacity/],
    ['Item,Machine,Minutes / Z,Press,5', HOURS, /no item of the demand/],
    ['Item;Machine;Minutes / A;Press;1.250', HOURS, /set decimal/],
    [
      ROUTING,
      'Work Center,Capacity,Time Efficiency / Press,2,100 / Lathe,1,100',
      /"Capacity" of "Press" may count parallel jobs.*"Hours per period"/,
    ],
    [
      ROUTING,
      'Workstation,Production Capacity,Hours per week / Press,1,40 / Lathe,3,40',
      /"Lathe" may count machines.*"Machines"/,
    ],
    [ROUTING, 'Resource,Capacity / Press,2400 / Lathe,40', /"Capacity" of "Press" has no unit/],
    [ROUTING, 'Resource,Units per week / Press,2400 / Lathe,40', /is in units, and its load in time/],
    [
      ROUTING,
      'Resource,Shifts,Hours per day,Days / Press,1,8,5 / Lathe,2,8,5',
      /"Lathe" may or may not include its 2 shifts.*"Hours per shift"/,
    ],
    [ROUTING, 'Resource,Hours per day / Press,8 / Lathe,8', /"Days per week"/],
    [ROUTING, 'Resource,Machines,Capacity (h) / Press,2,80 / Lathe,1,40', /one of its 2 machines or for all/],
    [ROUTING, 'Resource,Hours,Overtime hours / Press,40,5 / Lathe,40,0', /"Overtime cost per hour"/],
    [ROUTING, 'Resource,Hours / Press,40 / Lathe,40 / Press,30', /row 4.*also given in.*row 2/],
    [ROUTING, 'Resource,Week,Hours / Press,1,40 / Lathe,1,40', /"Press" has no capacity in "2027-W02"/],
    [ROUTING, 'Resource,Month,Hours / Press,2027-01,160', /expected a period like the demand's "2027-W01"/],
    [ROUTING, `${HOURS} /  / Resource,Date,Hours / Press,2027-01-06,0`, /only a part of "2027-W01"/],
    [ROUTING, 'Colour,Size / red,3', /t2\.csv: found no resources/],
  ])('%s, with %s', async (routing, list, message) => {
    await expect(given([routing, list])).rejects.toThrow(message);
  });

  it('where periods have no length, or half of the plant is missing', async () => {
    await expect(given([ROUTING, HOURS], {}, 'Item,1,2 / A,1,2')).rejects.toThrow(
      /needs the length of a period.*"per period"/,
    );
    await expect(given([ROUTING])).rejects.toThrow("no table gives the resources' capacity");
    await expect(given([HOURS])).rejects.toThrow('no table says what the items take');
  });
});

it('lets a load fit that fits in minutes', async () => {
  for (const minutes of [1, 7, 10, 25, 50]) {
    const tables = [
      `Item,Machine,Minutes / A,Press,${minutes}`,
      `Machine,Minutes per week / Press,${60 * minutes + 20}`,
    ];
    const { uses, capacity } = await given(tables);
    expect(uses.A.Press.perUnit * (60 + 20 / minutes)).toBeLessThanOrEqual(capacity.Press);
    expect(uses.A.Press.perUnit).toBeCloseTo(minutes / 60, 12);
  }
});

it('takes no row of totals for a sign that efficiencies are in percent', async () => {
  const list = 'Resource,Hours per week,Efficiency / Press,40,0.9 / Lathe,80,1 / Saw,10,0.5 / Total,130,2.4';
  expect((await given([ROUTING, list])).capacity).toEqual({ Press: 36, Lathe: 80, Saw: 5 });
});

describe('nothing is dropped in silence', () => {
  it('of a plant', async () => {
    const { said, faults, plant } = await read(
      book({
        Demand: `${DEMAND} / C,1,1 / D,1,oops`,
        Routing: 'Item,Resource,Minutes,Scrap / A,Press,6,2 / B,Press,3,2 / Z,Press,1,2',
        Machines: HOURS,
        Changeovers: 'From \\ To,A,B / A,0,30 / B,45,0',
      }),
    );
    expect(plant.items.map(({ name }) => name)).toEqual(['A', 'B', 'C']);
    expect(faults).toMatchObject([{ name: 'D' }]);
    for (const part of [
      /changeovers.*not used.*"Changeovers"/,
      /not planned: Z/,
      /no item: Lathe/,
      /ignored: Scrap/,
      /none limits: C/,
      /could not be read: D/,
    ])
      expect(said).toMatch(part);
  });

  it('of a time left blank, or of a routed item that could not be read', async () => {
    const blank = await given(['Item,Resource,Minutes,Setup hours / A,Press,,1 / B,Lathe,3,1', HOURS]);
    expect(blank.said).toContain('a blank time for a unit was read as 0: A on Press');
    const { faults } = await given(['Item,Resource,Minutes / A,Press,6', HOURS], {}, DEMAND.replace('10', 'oops'));
    expect(faults).toMatchObject([{ name: 'A' }]);
  });

  it('of half a plant, whose items are read as ever', async () => {
    const { plant, said, reading } = await read(
      csv('Item,Machine,Minutes per unit,Capacity,W1,W2 / A,Press,6,90,10,20'),
    );
    expect(plant).toBeUndefined();
    expect(reading.items).toMatchObject([{ demand: [10, 20], capacity: 90 }]);
    expect(said).toMatch(/resources are not planned.*Machine, Minutes per unit/);
  });

  it.each([
    'Line,W1,W2 / Shoes,1,2 / Hats,3,4',
    'Item,Line,Date,Quantity / A,1,2027-01-04,5 / A,2,2027-01-11,6',
    'Item,Min,Max,W1,W2 / A,1,9,2,3',
  ])('and %s holds no resource', async (table) => {
    expect((await readItems(csv(table), COSTS)).resources).toBeUndefined();
  });
});

describe('a shared capacity', () => {
  it('joins the items of several files, which need the same periods', async () => {
    const [first, second, short] = await Promise.all(
      [DEMAND, 'Item,2027-W01,2027-W02 / C,1,2', 'Item,W1,W2,W3 / E,1,2,3'].map((text) => readItems(csv(text), COSTS)),
    );
    const { plant } = await readPlant([first, second], { sharedCapacity: 90 });
    expect(plant.resources).toEqual([{ name: 'shared capacity', capacity: 90, unit: 'units' }]);
    expect(plant.items.map(({ uses }) => uses)).toEqual(Array(3).fill({ 'shared capacity': { perUnit: 1 } }));
    await expect(readPlant([first, short], { sharedCapacity: 90 })).rejects.toThrow('"E" has 3 periods');
    await expect(readPlant([first], { sharedCapacity: -1 })).rejects.toThrow('sharedCapacity');
    expect(await readPlant([first])).toEqual({ faults: [], warnings: [] });
  });
});

describe('a plant in JSON', () => {
  const plant = {
    name: 'shop',
    items: [{ demand: [10, 20], uses: { line: { perUnit: 2 } } }],
    resources: [{ name: 'line', capacity: 70 }],
  };

  it('takes the model flags', async () => {
    const { plant: own, reading } = await read(csv(JSON.stringify(plant, null, 1), 'a.json'), { deviation: '10%' });
    expect(own).toEqual({ ...plant, items: [{ ...plant.items[0], deviation: [1, 2], costs: COSTS }] });
    expect(reading.items).toMatchObject([{ status: 'error' }]);
  });

  it('is a line among others, and fails alone', async () => {
    const lines = [plant, { demand: [1] }, { ...plant, resources: [] }].map((line) => JSON.stringify(line)).join('\n');
    const chunks = (async function* () {
      yield csv(lines).bytes;
    })();
    const entries = [];
    for await (const entry of (await streamItems({ chunks })).entries) entries.push(entry);
    expect(entries).toMatchObject([
      plant,
      { demand: [1] },
      { name: 'shop', message: expect.stringMatching(/^line 3: .*no resource is named "line"/) },
    ]);
  });
});
