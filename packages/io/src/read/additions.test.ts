// Whatever else a file holds, the plan's items stay the same, and what was added is named.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readFiles, readPlant } from '../index.js';
import { advised, COSTS, csv } from '../testing/files.js';

const FORECAST = 'Item,2027-W10,2027-W11,2027-W12 / Valve,5,7,9 / Seal,2,4,8';
const SETS = [
  [FORECAST],
  ['Item,Week,Demand / Valve,1,5 / Valve,2,7 / Seal,1,2 / Seal,2,4'],
  [FORECAST, 'Item,On hand,Lead time (days) / Valve,3,7 / Seal,4,14'],
  [FORECAST, 'PO,Item,Due date,Qty / P1,Valve,2027-03-17,6 / P2,Seal,2027-03-10,4'],
  [FORECAST, 'Parent,Component,Qty per / Valve,Seal,2 / Valve,Bolt,4 / Seal,Ring,1'],
  [FORECAST, 'Item,Machine,Minutes per unit / Valve,Press,6 / Seal,Press,3', 'Resource,Hours per week / Press,40'],
];
const heading = fc.constantFrom('Weight', 'Latitude', 'Score', 'Xq7', 'Height mm', 'Rating', 'Humidity');
const figures = fc.array(fc.integer({ min: 11, max: 999 }), { minLength: 8, maxLength: 8 });
const SEEDED = { seed: 19, numRuns: 60 };

async function read(tables: string[]) {
  const reading = await readFiles(
    tables.map((table, at) => csv(table, `export ${at}.csv`)),
    COSTS,
  );
  const { plant, summary } = await readPlant([reading], COSTS);
  return { model: plant ?? reading.items, said: [reading.summary, summary, ...reading.warnings].join('\n') };
}

it('names a column of noise, and plans the same', () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...SETS), fc.nat(), heading, figures, async (tables, which, name, noise) => {
      const at = which % tables.length;
      const lines = tables[at].split(' / ').map((line, row) => `${line},${row === 0 ? name : noise[row]}`);
      const { model, said } = await read(tables.with(at, lines.join(' / ')));
      expect(model).toEqual((await read(tables)).model);
      expect(said).toContain(name);
    }),
    SEEDED,
  ));

it('names an unrelated table, and plans the same', () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...SETS), fc.nat(), heading, figures, async (tables, which, name, noise) => {
      const other = [`Town,${name}`, ...['Ayr', 'Bath', 'Cork'].map((town, row) => `${town},${noise[row]}`)];
      const at = which % (tables.length + 1);
      const { model, said } = await read(tables.toSpliced(at, 0, other.join(' / ')));
      expect(model).toEqual((await read(tables)).model);
      expect(said).toContain(`export ${at}.csv`);
    }),
    SEEDED,
  ));

it('finds the parts in a column of codes that only the bill shares, beside their descriptions', async () => {
  const { model } = await read([
    'menu_item,week_1,week_2 / burger,10,12',
    'ingredient,description,on_hand / beef,Ground beef,50 / bun,Soft bun,9',
    'menu_item,ingredient,quantity_per_item / burger,beef,0.25 / burger,bun,1',
  ]);
  expect(model.items).toMatchObject([{}, { name: 'beef', initialInventory: 50 }, { initialInventory: 9 }]);
});

it('does not take a list of codes and names for a bill', async () => {
  const { model } = await read([
    'week,sku_id,sku_name,demand / 1,A-1,Coat,5 / 2,A-1,Coat,6 / 1,A-2,Hat,1 / 2,A-2,Hat,2',
    'sku_id,sku_name,on_hand_units,avg_weekly_demand,reorder_point_units / A-1,Coat,7,5,3 / A-2,Hat,8,1,4',
  ]);
  expect(model).toMatchObject([{ initialInventory: 7 }, { initialInventory: 8 }]);
});

it('reads a routing whose first line has a unit of time', async () => {
  const routing = 'ITEM_CD,OPERATION_NO,WC_CD,SCHD_TIME,TIME_UOM / Valve,10,Press,6,MIN / Seal,10,Press,30,MIN';
  const { model } = await read([FORECAST, routing, 'Resource,Hours per week / Press,40']);
  expect(model.items.map(({ uses }) => uses.Press.perUnit)).toEqual([0.1, 0.5]);
});

it('gives advice that works for dated batches of stock', async () => {
  const stock = 'Item,Bought,Qty / Valve,2027-01-04,3 / Valve,2027-01-07,3 / Valve,2027-01-13,4 / Seal,2027-01-20,1';
  const files = [csv(FORECAST), csv(stock, 'stock.csv')];
  const { diagnostics } = await readFiles(files, COSTS);
  expect(advised(diagnostics)).toEqual([expect.stringContaining('columns=Bought=location')]);
  const { items } = await readFiles(files, { ...COSTS, columns: { Bought: 'location' } });
  expect(items).toMatchObject([{ initialInventory: 10 }, { initialInventory: 1 }]);
});
