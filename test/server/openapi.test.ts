// Every field of a real reply must be in /openapi.json. For a field of the forecast's, run `npm run describe-types`.
import { beforeAll, describe, expect } from 'vitest';
import { parseLines } from '../support/cli.js';
import { certain, infeasible, uncertain } from '../support/instances.js';
import { post } from '../support/services.js';
import { it, serverOfSuite } from './support/rig.js';
import { faultsOf } from './support/schema.js';

const RULED = {
  ...certain,
  ...{ forecastError: '20%', budget: 0.3, lotMultiple: 5, leadTime: 1, initialInventory: 15, unitValue: 3 },
  ...{ costs: uncertain.costs, ending: 'continue', shelfLife: 2, details: { supplier: 'Acme' } },
};
const MADE = { ...certain, uses: { press: { perUnit: 1 } } };
const PRESS = { name: 'press', capacity: 50, overtime: { limit: 20, cost: 1 }, unit: 'hours' };
const BILL = {
  name: 'pumps',
  items: [
    {
      ...MADE,
      costs: uncertain.costs,
      components: { seal: 2 },
      routes: [{ name: 'own' }, { costs: { setup: 1 }, minLot: 50 }],
    },
    { name: 'seal', leadTime: 1, costs: certain.costs },
  ],
  resources: [PRESS],
};
const SALES = [9, 12, 10, 11, 14, 8, 10, 13, 9, 11, 12, 10, 30, 9, 11, 10];
const HISTORIES = [
  { name: 'valve', demand: SALES.with(2, null), costs: { setup: 30, holding: 1 }, class: 'A' },
  {
    name: 'seal',
    demand: SALES,
    costs: { setup: 30, holding: 1, lostSale: 5 },
    drivers: { deal: [...SALES.map((sale) => Number(sale > 12)), 0, 1] },
    outOfStock: SALES.map((sale) => sale === 8),
  },
];
const REPLAY = { histories: [...HISTORIES, { demand: [1] }], options: { horizon: 2, serviceLevel: 0.9 } };
const TABLE = `Item,${SALES.map((_, week) => `2027-W${10 + week}`)}\nvalve,${SALES}\nbroken,x\n`;
const FITTING = 'setup=30&holding=1&history&horizon=2&service-level=90%25&budget=0.3';

describe('/openapi.json', () => {
  const server = serverOfSuite('memory');
  let [paths, components] = [undefined, undefined];
  beforeAll(async () => {
    ({ paths, components } = await (await fetch(`${server.url}/openapi.json`)).json());
  });

  async function expectDescribed(route: string, method: string, request: Promise<Response>, status = 200) {
    const response = await request;
    const [type] = String(response.headers.get('content-type')).split(';');
    const values = parseLines<{ id?: string }>(await response.text());
    expect([response.status, values.length > 0], JSON.stringify(values)).toEqual([status, true]);
    const { schema } = paths[route][method].responses[status].content[type];
    expect(values.flatMap((value) => faultsOf(value, schema, components.schemas))).toEqual([]);
    return values[0];
  }

  async function expectJobDescribed(request: Promise<Response>, formats = ['jsonl']): Promise<void> {
    const { id } = await expectDescribed('/v1/jobs', 'post', request, 202);
    const url = `${server.url}/v1/jobs/${id}`;
    for (const format of formats)
      await expectDescribed('/v1/jobs/{id}/results', 'get', fetch(`${url}/results?format=${format}`));
    for (const method of ['get', 'delete']) await expectDescribed('/v1/jobs/{id}', method, fetch(url, { method }));
  }

  it('is read strictly enough to find a field that it lacks', () => {
    const job = { id: 'a', state: 'lost', done: '1', progress: { lowerBound: 1, colour: 2 } };
    expect(faultsOf(job, { $ref: '#/components/schemas/Job' }, components.schemas)).toEqual([
      '.total is missing',
      expect.stringContaining('.state is lost'),
      '.done is string, not number',
      '.progress.colour is not described',
    ]);
  });

  it.for([
    ['solve', { instance: RULED }],
    ['solve', { instance: infeasible }],
    ['evaluate', { instance: RULED, production: [7, 0, 1] }],
    ['sweep', { instance: RULED, budgets: [0, '50%'] }],
    ['plants', { plant: { items: [MADE, { ...MADE, ...RULED, name: 'b' }], resources: [PRESS] } }],
    ['plants', { plant: { items: [MADE], resources: [{ name: 'press', capacity: 1 }] } }],
    ['plants', { plant: BILL }],
    ['forecast', { histories: HISTORIES, options: { horizon: 2 } }],
    ['backtest', REPLAY],
  ] as const)('describes the body and the reply of %s (%#)', async ([name, body]) => {
    const route = `/v1/${name}`;
    const { schema } = paths[route].post.requestBody.content['application/json'];
    expect(faultsOf(body, schema, components.schemas)).toEqual([]);
    await expectDescribed(route, 'post', post(server.url + route, body));
  });

  it('describes jobs of items, of a plant and of a backtest', async () => {
    const send = (body: object) => post(`${server.url}/v1/jobs`, body);
    await expectJobDescribed(send({ instances: [RULED, infeasible, { demand: 'x' }] }));
    await expectJobDescribed(send({ plant: BILL }));
    await expectJobDescribed(send(REPLAY), ['jsonl', 'summary']);
  });

  it.for([FITTING, `${FITTING}&shared-capacity=15`])('describes a job from past sales, with ?%s', async (query) => {
    const upload = { method: 'POST', headers: { 'content-type': 'text/csv' }, body: TABLE };
    await expectJobDescribed(fetch(`${server.url}/v1/jobs?${query}`, upload));
  });

  it('describes problems, and what the server says of itself', async () => {
    await expectDescribed('/v1/solve', 'post', post(`${server.url}/v1/solve`, { instance: { demand: [-1] } }), 400);
    const upload = { method: 'POST', headers: { 'content-type': 'text/csv' }, body: TABLE };
    await expectDescribed('/v1/jobs', 'post', fetch(`${server.url}/v1/jobs`, upload), 400);
    for (const route of ['/healthz', '/server.json']) await expectDescribed(route, 'get', fetch(server.url + route));
  });

  it('says which files of a form may repeat', () => {
    const { properties } = paths['/v1/jobs'].post.requestBody.content['multipart/form-data'].schema;
    expect(properties).toMatchObject({
      file: { type: 'array' },
      resources: { type: 'array' },
      past: { type: 'string' },
    });
  });
});
