// Plants, forecasts, backtests and the rules of a factory, as requests and as jobs.
import { type Plant, solve } from '@lotwise/core';
import { backtest, fitHistories, forecast, planWithPolicy } from '@lotwise/forecast';
import { describe, expect } from 'vitest';
import { post, resultsOf, statusOf, submit } from '../support/services.js';
import { it, STORES, serverOfSuite } from './support/rig.js';

/** Alone, each would make 20 at once for 30. The line takes 30 a period, so one of them needs a second setup. */
const PLANT: Plant = {
  name: 'line',
  items: ['a', 'b'].map((name) => ({
    name,
    demand: [10, 10],
    costs: { setup: 20, holding: 1 },
    uses: { press: { perUnit: 1 } },
  })),
  resources: [{ name: 'press', capacity: 30 }],
};

const RULES = {
  name: 'every rule',
  demand: [30, 40, 50, 20, 60],
  costs: { setup: 90, holding: 1, backorder: 5 },
  ...{ lotMultiple: 25, leadTime: 1, receipts: [40, 0, 0, 0, 0], firmLots: [null, 75, null, null, null] },
  ...{ deviationBelow: 4, deviationAbove: 8, maxStock: 150 },
};

const HISTORIES = Array.from({ length: 70 }, (_, item) => ({
  name: `item ${item}`,
  demand: Array.from({ length: 8 }, (_, t) => 20 + item + ((t * 7 + item) % 9)),
  costs: { setup: 40, holding: 1, backorder: 6 },
}));
const REPLAY = { horizon: 2, curve: false };

const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));
const timeless = ({ timeMs: _, ...result }: { timeMs: number }) => asJson(result);

function asTable(url: string, query: string, items: { name?: string; demand: number[] }[]) {
  const lines = [
    ['Item', ...items[0].demand.map((_, t) => `W${t + 1}`)],
    ...items.map(({ name, demand }) => [name, ...demand]),
  ];
  const init = { method: 'POST', headers: { 'content-type': 'text/csv' }, body: lines.join('\n') };
  return fetch(`${url}/v1/jobs?${query}`, init);
}

const idOf = async (response: Promise<Response>): Promise<string> => (await (await response).json()).id;

describe('a request', () => {
  const server = serverOfSuite('memory');
  const answer = async (route: string, body: object) => (await post(`${server.url}/v1/${route}`, body)).json();

  it('plans a plant', async () => {
    expect(await answer('plants', { plant: PLANT })).toMatchObject({
      status: 'optimal',
      objective: 70,
      resources: [{ name: 'press', load: [30, 10] }],
    });
  });

  it('gives the library’s forecast and backtest', async () => {
    const histories = [...HISTORIES.slice(0, 3), { ...HISTORIES[3], demand: [9, null, 7, 8, 9, 7] }];
    const options = { horizon: 3 };
    expect(await answer('forecast', { histories, options })).toEqual(asJson(forecast(histories, options)));
    const some = [...histories, { name: 'too short', demand: [1] }];
    expect(await answer('backtest', { histories: some, options })).toEqual(asJson(await backtest(some, options)));
  });

  it.for([
    ['plants', { plant: { ...PLANT, resources: [{ name: 'perss', capacity: 30 }] } }, 'plant.items[0].uses'],
    ['plants', { plant: PLANT, options: { timeLimit: -1 } }, 'options.timeLimit'],
    ['forecast', { histories: HISTORIES }, 'options.horizon'],
    ['forecast', { histories: [HISTORIES[0], { demand: [-1] }], options: { horizon: 1 } }, 'histories[1]'],
    ['forecast', { histories: Array(2001).fill({ demand: [1] }), options: { horizon: 10_000 } }, '20,000,000'],
    ['backtest', { histories: HISTORIES, options: { horizon: 2, coverage: 2 } }, 'options.coverage'],
    ['jobs', { plant: PLANT, instances: [] }, 'instances'],
  ] as const)('names the faulty field of %s (%#)', async ([route, body, field]) => {
    expect(await answer(route, body)).toMatchObject({ status: 400, detail: expect.stringContaining(field) });
  });

  it('is described by /openapi.json, in which every reference leads somewhere', async () => {
    const text = await (await fetch(`${server.url}/openapi.json`)).text();
    const { paths, components } = JSON.parse(text);
    expect(Object.keys(paths)).toEqual(expect.arrayContaining(['/v1/plants', '/v1/forecast', '/v1/backtest']));
    expect(Object.keys(components.schemas.Instance.properties)).toEqual(expect.arrayContaining(Object.keys(RULES)));
    const references = [...text.matchAll(/"\$ref":"([^"]*)"/g)].map(([, to]) =>
      to.replace('#/components/schemas/', ''),
    );
    expect(references.filter((name) => !(name in components.schemas))).toEqual([]);
  });
});

describe.for(STORES)('a job in %s', (store) => {
  const server = serverOfSuite(store);
  const send = (body: object) => idOf(post(`${server.url}/v1/jobs`, body));
  const read = (id: string, format: string) => fetch(`${server.url}/v1/jobs/${id}/results?format=${format}`);

  it('keeps every rule of an item', async () => {
    expect(await resultsOf(server.url, await submit(server.url, [RULES]))).toMatchObject([
      timeless(await solve(RULES)),
    ]);
  });

  it('plans a plant, from JSON or from a table', async () => {
    const fromTable = await idOf(asTable(server.url, 'setup=20&holding=1&shared-capacity=30', PLANT.items));
    for (const id of [await send({ plant: PLANT }), fromTable]) {
      expect(await resultsOf(server.url, id)).toMatchObject([{ objective: 70, resources: [{ load: [30, 10] }] }]);
      expect([(await read(id, 'xlsx')).status, (await read(id, 'summary')).status]).toEqual([200, 406]);
    }
  });

  it('replays a backtest item by item, and sums it up as the library does', async () => {
    const id = await send({ histories: HISTORIES, options: REPLAY });
    expect(await (await read(id, 'summary')).json()).toEqual(asJson(await backtest(HISTORIES, REPLAY)));
    expect((await resultsOf(server.url, id)).map(({ name }) => name)).toEqual(HISTORIES.map(({ name }) => name));
    expect(await statusOf(server.url, id)).toMatchObject({ state: 'done', done: 70, total: 70 });
  });

  it('plans or replays a table of past sales', async () => {
    const periods = HISTORIES[0].demand.map((_, t) => `W${t + 1}`);
    // A table of whole sales gets whole orders.
    const histories = HISTORIES.slice(0, 2).map((history) => ({ ...history, periods, lotMultiple: 1 }));
    const costs = 'setup=40&holding=1&backorder=6&horizon=2';
    const planned = await idOf(asTable(server.url, `${costs}&history&policy=expected-cost`, histories));
    const [fitted] = (await fitHistories(histories, { horizon: 2 })).items;
    const expected = await planWithPolicy(fitted as never, { policy: 'expected-cost' });
    expect((await resultsOf(server.url, planned))[0]).toMatchObject(timeless(expected));
    expect((await read(planned, 'xlsx')).status).toBe(200);
    const replayed = await idOf(asTable(server.url, `${costs}&backtest&curve=false`, histories));
    expect(await (await read(replayed, 'summary')).json()).toEqual(asJson(await backtest(histories, REPLAY)));
  });
});
