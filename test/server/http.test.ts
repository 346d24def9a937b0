import { get } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { lotwise } from '../support/cli.js';
import { certain, hard, infeasible, uncertain } from '../support/instances.js';
import { post, resultsOf, serve, statusOf, submit } from '../support/services.js';
import { gaugeOf } from './support/rig.js';

const LONG = { timeLimit: 50 };
const untilBusy = (url: string, count: number) =>
  expect.poll(() => gaugeOf(url, 'threads_busy'), { timeout: 20_000 }).toBe(count);

describe('a server', () => {
  let url: string;
  const cleanUps: (() => unknown)[] = [];
  beforeAll(async () => {
    ({ url } = await serve(['--jobs', '2'], {}, (cleanUp) => cleanUps.push(cleanUp)));
  });
  afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));
  const answer = async (route: string, body: object) => (await post(`${url}/v1/${route}`, body)).json();

  it('solves, evaluates and sweeps', async () => {
    expect(await answer('solve', { instance: uncertain })).toMatchObject({
      status: 'optimal',
      objective: 40,
      production: [110],
    });
    expect(await answer('evaluate', { instance: uncertain, production: [100] })).toMatchObject({
      objective: 70,
      violations: [],
    });
    expect(await answer('sweep', { instance: uncertain, budgets: [0, '100%'] })).toMatchObject([
      { objective: 10 },
      { objective: 40 },
    ]);
  });

  it('answers 32 clients at once', async () => {
    const names = Array.from({ length: 32 }, (_, at) => `client ${at}`);
    const answers = await Promise.all(names.map((name) => answer('solve', { instance: { ...certain, name } })));
    expect(answers).toMatchObject(names.map((name) => ({ name, objective: 120 })));
  });

  it('gives requests that wait together the answers that each gets alone, be they quick, slow or faulty', async () => {
    const bodies = [
      { instance: { ...uncertain, budget: 0.3 } },
      { instance: { ...certain, name: 'é€', forecastError: '20%', costs: uncertain.costs }, options: { engine: 'ts' } },
      { instance: infeasible },
      { instance: hard('slow', 26), options: { gap: 0.02 } },
      { instance: { demand: [-1] } },
      { instance: certain, options: null },
      { instance: certain, option: {} },
    ];
    const timeless = async (body: object) => ({ ...(await answer('solve', body)), timeMs: 0 });
    const alone = [];
    for (const body of bodies) alone.push(await timeless(body));
    const id = await submit(url, [hard('a'), hard('b')], LONG);
    await untilBusy(url, 2);
    const together = Promise.all(bodies.map(timeless));
    await expect.poll(() => gaugeOf(url, 'requests_in_hand'), { timeout: 20_000 }).toBe(bodies.length);
    await fetch(`${url}/v1/jobs/${id}?purge`, { method: 'DELETE' });
    expect(await together).toEqual(alone);
  });

  it('runs a job, with its results in order and a faulty item failing alone', async () => {
    const id = await submit(url, [certain, { demand: 'x' }, infeasible, uncertain]);
    expect(id).toMatch(/^[0-9a-f]{32}$/);
    expect((await resultsOf(url, id)).map(({ status }) => status)).toEqual([
      'optimal',
      'error',
      'infeasible',
      'optimal',
    ]);
    expect(await statusOf(url, id)).toMatchObject({ state: 'done', done: 4, total: 4 });
  });

  it('stays responsive with every thread busy, and frees them when a job is cancelled or a client hangs up', async () => {
    const id = await submit(url, [hard('of a job')], LONG);
    const client = new AbortController();
    const request = post(
      `${url}/v1/solve`,
      { instance: hard('asked'), options: LONG },
      { signal: client.signal },
    ).catch(() => 'hung up');
    await untilBusy(url, 2);
    expect((await fetch(`${url}/healthz`)).status).toBe(200);
    client.abort();
    expect(await request).toBe('hung up');
    await untilBusy(url, 1);
    expect(await (await fetch(`${url}/v1/jobs/${id}`, { method: 'DELETE' })).json()).toMatchObject({
      state: 'cancelled',
    });
    await untilBusy(url, 0);
  });

  it.each([
    ['solve', { instance: { demand: [1], costs: { backorders: 1 } } }, 'instance.costs.backorders'],
    ['solve', { instance: certain, options: { gap: -1 } }, 'options.gap'],
    ['solve', { instances: [certain] }, 'instances'],
    ['evaluate', { instance: certain, production: [1] }, 'production'],
    ['jobs', { instances: 'x' }, 'instances'],
  ])('names the faulty field of a %s as a problem (%#)', async (route, body, field) => {
    const response = await post(`${url}/v1/${route}`, body);
    expect(response.headers.get('content-type')).toContain('application/problem+json');
    expect(await response.json()).toMatchObject({
      status: response.status,
      detail: expect.stringContaining(`${field}:`),
    });
    expect([400, 422]).toContain(response.status);
  });

  it('refuses what is not JSON, too large, or not there', async () => {
    const send = (body: string, type = 'application/json') =>
      fetch(`${url}/v1/solve`, { method: 'POST', body, headers: { 'content-type': type } });
    const responses = [
      await send('{'),
      await send('{}', 'text/plain'),
      await send(' '.repeat(2 ** 25 + 1)),
      await fetch(`${url}/v1/jobs/${'0'.repeat(32)}`),
      await fetch(`${url}/v1/solve`),
    ];
    expect(responses.map(({ status }) => status)).toEqual([400, 415, 413, 404, 405]);
  });

  it('checks the Host header, and sends no CORS header', async () => {
    const status = await new Promise((resolve) =>
      get(`${url}/healthz`, { headers: { host: 'other.invalid' } }, (response) =>
        resolve(response.resume().statusCode),
      ),
    );
    const { headers } = await fetch(`${url}/healthz`, { headers: { origin: 'http://other.invalid' } });
    expect([status, headers.get('access-control-allow-origin')]).toEqual([403, null]);
  });

  it('describes its routes from the schemas that validate', async () => {
    const { paths, components } = await (await fetch(`${url}/openapi.json`)).json();
    expect(Object.keys(paths)).toEqual(
      expect.arrayContaining(['/v1/solve', '/v1/jobs', '/v1/jobs/{id}/results', '/healthz']),
    );
    expect(components.schemas.Instance.required).toEqual(['demand']);
  });
});

describe('a server’s limits', () => {
  it('cap the time limit, answer 429 when full, and let finished jobs expire', async () => {
    const { url } = await serve('--jobs 1 --max-time-limit 1 --max-backlog 2 --job-ttl 1'.split(' '));
    const id = await submit(url, [hard('a'), hard('b')], LONG);
    const refused = await post(`${url}/v1/jobs`, { instances: [certain] });
    expect([refused.status, Number(refused.headers.get('retry-after')) > 0]).toEqual([429, true]);
    expect(await resultsOf(url, id)).toMatchObject([{ stopReason: 'time-limit' }, { stopReason: 'time-limit' }]);
    await expect.poll(async () => (await fetch(`${url}/v1/jobs/${id}`)).status, { timeout: 20_000 }).toBe(404);
  });

  it('give a request in hand its best plan on SIGTERM', async () => {
    const server = await serve(['--jobs', '1', '--drain', '0.2']);
    const request = post(`${server.url}/v1/solve`, { instance: hard('in hand'), options: LONG });
    await untilBusy(server.url, 1);
    const exit = server.end('SIGTERM');
    expect(await (await request).json()).toMatchObject({ status: 'feasible', stopReason: 'cancelled' });
    expect(await exit).toBe(0);
  });
});

describe('the token', () => {
  it('is needed before the server listens beyond loopback', async () => {
    const exit = await lotwise(['serve', '--host', '0.0.0.0', '--port', '0'], {
      env: { ...process.env, LOTWISE_TOKEN: '' },
    });
    expect([exit.status, exit.stderr]).toEqual([2, expect.stringContaining('LOTWISE_TOKEN')]);
  });

  it('is asked of every request for work, and never logged', async () => {
    const token = 'a-token-for-this-test-only';
    const server = await serve(['--jobs', '1'], { LOTWISE_TOKEN: token });
    const statusWith = async (authorization: string) =>
      (await post(`${server.url}/v1/solve`, { instance: certain }, { headers: { authorization } })).status;
    expect([await statusWith(''), await statusWith(`Bearer ${token}x`), await statusWith(`Bearer ${token}`)]).toEqual([
      401, 401, 200,
    ]);
    await server.end('SIGTERM');
    expect([server.log().includes('"status":401'), server.log().includes(token)]).toEqual([true, false]);
  });
});
