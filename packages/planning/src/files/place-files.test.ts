import { expect, it } from 'vitest';
import { planInput } from '../prepare/input.js';
import { withNewerFiles } from '../project/newer-files.js';

const file = (name: string, text: string, role?: string) => ({ name, role, bytes: new TextEncoder().encode(text) });
const forecast = (first: number) => `Item,W1,W2\nBolt,${first},10\nNut,10,10`;
const stock = (units: number) => `Item,On hand\nBOLT,${units}\nNut,1`;
const costs = (setup: number) => `Item,Setup cost,Holding cost\nBolt,${setup},1\nNut,50,1`;
const orders = (item: string) => `Item,Due date,Quantity\n${item},W2,7`;

async function boltAfter(files, newer, mapping = {}) {
  const { source } = await withNewerFiles({ files, mapping }, newer, false);
  const { entries } = await planInput(source, { settings: {}, fallbacks: {}, edits: new Map() });
  return { ...entries[0].instance, files: source.files.map(({ name }) => name).sort() };
}

it('replaces files by what they hold, though their names are swapped', async () => {
  const files = [
    file('export (4).csv', forecast(1)),
    file('export (5).csv', stock(1)),
    file('a.csv', costs(1), 'items'),
  ];
  const newer = [file('export (6).csv', stock(2)), file('export (7).csv', forecast(2)), file('b.csv', costs(2))];
  expect(await boltAfter(files, newer)).toMatchObject({
    demand: [2, 10],
    initialInventory: 2,
    costs: { setup: 2 },
    files: newer.map(({ name }) => name).sort(),
  });
});

it('keeps the costs where stock is added in the same role', async () => {
  const files = [file('forecast.csv', forecast(1)), file('costs.csv', costs(9), 'items')];
  expect(await boltAfter(files, [file('stock.csv', stock(3), 'items')])).toMatchObject({
    initialInventory: 3,
    costs: { setup: 9 },
  });
});

it('replaces one column of a file, until a newer export brings that column again', async () => {
  const whole = (units: number) => `Item,Setup cost,On hand,W1,W2\nBolt,9,${units},10,10\nNut,9,1,10,10`;
  const { source } = await withNewerFiles(
    { files: [file('all.csv', whole(1))], mapping: {} },
    [file('count.csv', stock(2))],
    false,
  );
  expect(await boltAfter(source.files, [])).toMatchObject({ initialInventory: 2, costs: { setup: 9 } });
  expect(await boltAfter(source.files, [file('all.csv', whole(3))])).toMatchObject({
    initialInventory: 3,
    files: ['all.csv'],
  });
});

it.each([
  ['a role', 'receipts', {}],
  ['a kind', undefined, { kinds: { 'a.csv': 'open-orders' } }],
])(
  'takes a file with the headings of one that was given %s as its successor, whatever its items',
  async (_, role, mapping) => {
    const files = [file('forecast.csv', forecast(1)), file('costs.csv', costs(9)), file('a.csv', orders('Nut'), role)];
    expect(await boltAfter(files, [file('b.csv', orders('Bolt'))], mapping)).toMatchObject({
      receipts: [0, 7],
      files: ['b.csv', 'costs.csv', 'forecast.csv'],
    });
  },
);

it('lets an export with no lines replace the open orders, and be replaced in turn', async () => {
  const open = (name: string, lines: string) => file(name, `Work order,Item,Due date,Open quantity\n${lines}`);
  const files = [file('a.csv', forecast(1)), file('b.csv', costs(1)), open('w1.csv', 'WO1,Bolt,W2,7')];
  const emptied = await boltAfter(files, [open('w2.csv', '')]);
  expect([emptied.receipts, emptied.files]).toEqual([undefined, ['a.csv', 'b.csv', 'w2.csv']]);
  expect(await boltAfter(files.with(2, open('w2.csv', '')), [open('w3.csv', 'WO2,Bolt,W1,5')])).toMatchObject({
    receipts: [5, 0],
    files: ['a.csv', 'b.csv', 'w3.csv'],
  });
});
