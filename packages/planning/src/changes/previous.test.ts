import { csvHeader, csvRows, writeWorkbook } from '@lotwise/io/write';
import { describe, expect, it } from 'vitest';
import { file, plan, read } from '../testing/run.js';

const COSTS = { setup: 150, holding: 1, backorder: 6 };
const LAST_WEEK = file(
  'last.csv',
  'Item,Lead time,Stock,W10,W11,W12,W13,W14 / Impeller,1,100,100,100,100,100,100 / 00417,0,0,10,0,30,90,10',
);
const THIS_WEEK = file(
  'now.csv',
  'Item,Lead time,Stock,2027-W11,2027-W12,2027-W13,2027-W14,2027-W15 / 417,0,30,0,90,50,10,40 / IMPELLER,1,100,100,140,100,100,100 / New,0,0,50,2,3,4,5',
);

const WRITERS = {
  'plan.xlsx': (reports) => writeWorkbook('plan', reports),
  'plan.csv': (reports) => csvHeader('plan') + reports.map((report, at) => csvRows('plan', report, at)).join(''),
  'plan.jsonl': (reports) => reports.map(({ result }) => JSON.stringify(result)).join('\n'),
};

async function written(name: string, reports: unknown[]) {
  const content = await WRITERS[name](reports);
  return typeof content === 'string' ? file(name, content, 'previous') : { name, role: 'previous', bytes: content };
}

describe.each(Object.keys(WRITERS))('with %s as the previous plan', (name) => {
  it('freezes by item and calendar, whatever their order and spelling', async () => {
    const last = await plan([LAST_WEEK], COSTS);
    expect(last.lots).toEqual([
      [200, 0, 200, 0, 0],
      [40, 0, 0, 100, 0],
    ]);
    const { lots, codes, changeLog } = await plan([THIS_WEEK, await written(name, last.reports)], {
      ...COSTS,
      freeze: 2,
    });
    expect(lots.map((own) => own.slice(0, 2))).toEqual([
      [0, 0],
      [0, 200],
      [64, 0],
    ]);
    expect(codes).toContain('not-frozen');
    expect(changeLog.changes().filter(({ kind }) => kind === 'past')).toHaveLength(2);
    expect(changeLog.changes().find(({ item }) => item === '417')).toMatchObject({
      kind: 'resized',
      after: ['2027-W13', '2027-W13', 160],
    });
  });

  it('finds no change in the same plan', async () => {
    const options = { ...COSTS, ending: 'continue' };
    const previous = await written(name, (await plan([LAST_WEEK], options)).reports);
    expect((await plan([LAST_WEEK, previous], options)).changeLog.changes()).toEqual([]);
  });

  it('keeps a frozen order on its route', async () => {
    const plant = (dear: number) => {
      const routes = ['one', 'two'].map((route, at) => ({
        name: route,
        uses: { [route]: { perUnit: 1 } },
        costs: { setup: at === dear ? 50 : 5 },
      }));
      const resources = routes.map((route) => ({ name: route.name, capacity: 20 }));
      return file('plant.json', {
        items: [{ name: 'A', periods: ['W1', 'W2'], demand: [30, 10], costs: { holding: 20 }, routes }],
        resources,
      });
    };
    const last = await plan([plant(0)]);
    const [before] = last.reports[0].result.items;
    const { reports, changeLog } = await plan([plant(1), await written(name, last.reports)], { freeze: 1 });
    expect(reports[0].result.items[0].routes.map(({ production }) => production[0])).toEqual(
      before.routes.map(({ production }) => production[0]),
    );
    expect(changeLog.changes()).toMatchObject([
      { kind: 'moved', shift: 0, before: ['W2', 'W2', 10, 'two'], after: ['W2', 'W2', 10, 'one'] },
    ]);
  });
});

describe('a list of orders as the previous plan', () => {
  const orders = (lines: string) => file('orders.csv', `Item,Release,Quantity / ${lines}`, 'previous');

  it('freezes an item that it leaves out at nothing, and takes dates', async () => {
    const { items } = await read([THIS_WEEK, orders('417,2027-03-17,25 / 417,2027-03-18,5')], { ...COSTS, freeze: 1 });
    expect(items.map(({ firmLots }) => firmLots[0])).toEqual([30, 0, 0]);
  });

  it('warns where a released order is not among the open orders', async () => {
    const files = [file('now.csv', 'Item,Lead time,Stock,W11,W12,W13,W14 / A,3,99,9,9,9,9'), orders('A,W10,40')];
    expect((await read(files, COSTS)).codes).toContain('released-order-missing');
    expect(
      (await read([...files, file('open.csv', 'Item,Due,Quantity / A,W13,40', 'receipts')], COSTS)).codes,
    ).not.toContain('released-order-missing');
  });
});

it('refuses to freeze by the plan of other periods or other items', async () => {
  const previous = await written('plan.jsonl', (await plan([LAST_WEEK], COSTS)).reports);
  const frozen = (table: string) => read([file('now.csv', table), previous], { ...COSTS, freeze: 1 });
  await expect(frozen('Item,W20,W21 / 417,1,1')).rejects.toThrow('hold none of those to freeze, W20');
  await expect(frozen('Item,W11,W12 / Other,1,1')).rejects.toThrow('none of the items');
});
