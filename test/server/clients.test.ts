// Real clients, and a real proxy.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { bin } from '../support/cli.js';
import { certain, hard, uncertain } from '../support/instances.js';
import { needs, nginx } from '../support/needs.js';
import { freePort, post, resultsOf, start, submit } from '../support/services.js';
import { blockOf } from './support/manual.js';
import { gaugeOf, it, type Rig, serverOfSuite, until } from './support/rig.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const MEGABYTE = Buffer.alloc(2 ** 20, ' ');

async function proxy(rig: Rig, block: string, target: string): Promise<string> {
  const [folder, port] = [rig.folder(), await freePort()];
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
  const server = `server { listen 127.0.0.1:${port}; ${block.replace('http://127.0.0.1:8080', target)} }`;
  const main = 'daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}';
  writeFileSync(join(folder, 'nginx.conf'), `${main} http { access_log off; ${paths.join(' ')} ${server} }`);
  await start(String(nginx), ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], /getrlimit/, {}, rig.whenDone);
  const url = `http://127.0.0.1:${port}`;
  await until(() => fetch(`${url}/healthz`));
  return url;
}

describe.skipIf(!needs.nginx)('behind nginx, a stream that a stop cuts short', () => {
  const block = blockOf('nginx', 'proxy_pass');

  it.for([
    ['with the manual’s block', block],
    ['in HTTP/1.0', block.replace('1.1', '1.0')],
  ])('ends in an error, short of the count in its header, %s', async ([, location], { rig }) => {
    const server = await rig.server();
    const url = await proxy(rig, location, server.url);
    const whole = await fetch(`${url}/v1/jobs/${await submit(url, [certain, uncertain])}/results?from=1`);
    expect([whole.headers.get('x-total-count'), (await whole.text()).match(/\n/g)?.length]).toEqual(['1', 1]);

    const cut = await fetch(`${url}/v1/jobs/${await submit(url, [hard('slow')], { timeLimit: 50 })}/results`);
    expect([cut.status, cut.headers.get('x-total-count')]).toEqual([200, '1']);
    await Promise.all([expect(cut.text()).rejects.toThrow('terminated'), server.close()]);
  });
});

describe('a body', () => {
  const server = serverOfSuite('memory', { bodyTimeout: 120 });

  /** Sends some megabytes, by default with no Content-Length, and leaves the request open. */
  async function open(megabytes: number, declared = {}, url = server.url) {
    const headers = { ...JSON_TYPE, connection: 'keep-alive', ...declared };
    const sending = request(`${url}/v1/jobs`, { method: 'POST', headers, agent: false });
    const status = once(sending, 'response').then(
      ([response]) => (response as IncomingMessage).resume().statusCode,
      () => undefined,
    );
    sending.on('error', () => {}).flushHeaders();
    for (let sent = 0; sent < megabytes; sent++) await new Promise((resolve) => sending.write(MEGABYTE, resolve));
    return { sending, status };
  }
  const untilInHand = (count: number) => until(async () => (await gaugeOf(server.url, 'requests_in_hand')) === count);

  it('counts by the bytes that arrive, against its own limit and that of all in hand', async () => {
    const large = await open(33);
    expect(await large.status).toBe(413);
    large.sending.destroy();
    // One more than the 256 MB hold.
    const uploads = await Promise.all(Array.from({ length: 9 }, () => open(31)));
    expect(await Promise.race(uploads.map(({ status }) => status))).toBe(429);
    expect((await post(`${server.url}/v1/solve`, { instance: certain })).status).toBe(200);
    for (const { sending } of uploads) sending.destroy();
    await untilInHand(0);
    const last = await open(31);
    last.sending.end('{"instances":[]}');
    expect(await last.status).toBe(202);
  });

  it('that is only declared holds neither room nor a place', async ({ rig }) => {
    const { url } = await rig.server({ maxRequests: 4, bodyTimeout: 120 });
    const stalled = await Promise.all(Array.from({ length: 12 }, () => open(0, { 'content-length': 2 ** 25 }, url)));
    for (const { sending } of stalled) sending.write('{"ins');
    await until(async () => (await gaugeOf(url, 'requests_in_hand')) === 12);
    expect((await post(`${url}/v1/solve`, { instance: certain })).status).toBe(200);
    for (const { sending } of stalled) sending.destroy();
  });

  it('that stalls, or only trickles, is answered 408 and its connection closed', async ({ rig }) => {
    const { url } = await rig.server({ bodyTimeout: 0.2 });
    const [stalled, trickling] = [await open(1, { 'content-length': 2 ** 25 }, url), await open(0, {}, url)];
    const trickle = setInterval(() => trickling.sending.write(' '), 20);
    rig.whenDone(() => clearInterval(trickle));
    expect([await stalled.status, await trickling.status]).toEqual([408, 408]);
    await until(() => stalled.sending.destroyed && trickling.sending.destroyed);
    expect(await gaugeOf(url, 'requests_in_hand')).toBe(0);
  });

  it('is read no further once its client hangs up, so that others still are', async ({ rig }) => {
    const { url } = await rig.server({ maxTimeLimit: 3600 });
    const demand = Array.from({ length: 2000 }, (_, day) => 5 + ((day * 7) % 11));
    const histories = Array(50).fill({ demand, costs: { setup: 90, holding: 1 } });
    const slow = { histories, options: { horizon: 2000, serviceLevel: 0.9 } };
    const client = new AbortController();
    const requests = [1, 2, 3, 4].map(() => post(`${url}/v1/forecast`, slow, { signal: client.signal }));
    await until(async () => (await gaugeOf(url, 'requests_in_hand')) === 4);
    client.abort();
    await Promise.allSettled(requests);
    expect(await resultsOf(url, await submit(url, [certain]))).toMatchObject([{ objective: 120 }]);
  });

  it('of 27 MB of empty objects is refused on a heap that could not hold them', async ({ rig }) => {
    const { url } = await rig.serverProcess([], { NODE_OPTIONS: '--max-old-space-size=96' });
    const list = `[${'{},'.repeat(9e6)}{}]`;
    for (const [route, body, field] of [
      ['jobs', `{"instances":${list}}`, 'instances'],
      ['plants', `{"plant":{"items":${list}}}`, 'plant.items'],
    ]) {
      const response = await fetch(`${url}/v1/${route}`, { method: 'POST', headers: JSON_TYPE, body });
      expect(await response.json()).toMatchObject({ status: 400, errors: [{ field }] });
    }
    const file = { method: 'POST', headers: { 'content-type': 'application/octet-stream' } };
    const upload = await fetch(`${url}/v1/jobs`, { ...file, body: `[${'{},'.repeat(3e5)}{}]` });
    expect(await upload.json()).toMatchObject({ status: 400, detail: expect.stringContaining('more than 100,000') });
    expect((await post(`${url}/v1/solve`, { instance: certain })).status).toBe(200);
  });
});

it.skipIf(process.platform !== 'linux')('says why HiGHS cannot get its memory, and goes on', async ({ rig }) => {
  const command = [
    '-c',
    'ulimit -v 8000000; exec "$@"',
    'sh',
    process.execPath,
    bin,
    'serve',
    '--port',
    '0',
    '--jobs',
    '1',
  ];
  const server = await start('sh', command, /listening on/, {}, rig.whenDone);
  const url = String(/listening on (http:[^"]+)/.exec(server.log())?.[1]);
  const advice = expect.stringMatching(/HiGHS could not get its memory.*ulimit -v.*auto/);
  const options = { method: 'ba' };
  expect(await (await post(`${url}/v1/solve`, { instance: uncertain, options })).json()).toMatchObject({
    detail: advice,
  });
  expect(await resultsOf(url, await submit(url, [uncertain], options))).toMatchObject([{ message: advice }]);
  expect(await (await post(`${url}/v1/solve`, { instance: uncertain })).json()).toMatchObject({ objective: 40 });
});
