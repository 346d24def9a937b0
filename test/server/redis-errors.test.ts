import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer, type TLSSocket } from 'node:tls';
import { describe, expect } from 'vitest';
import { needs } from '../support/needs.js';
import { post, statusOf, submit } from '../support/services.js';
import { expectSolved, numbered } from './support/items.js';
import { gaugeOf, infoOf, it, type OwnRedis, until } from './support/rig.js';

const remove = (url: string, id: string, query = '') => fetch(`${url}/v1/jobs/${id}${query}`, { method: 'DELETE' });
const keysOf = async ({ client }: OwnRedis) => (await client.keys('*')).sort();
const usedBy = async (redis: OwnRedis) => Number(await infoOf(redis, 'used_memory'));

describe.skipIf(!needs.redis).concurrent('a Redis that answers with errors', () => {
  it('serves a user with +@all -@dangerous, in silence', async ({ rig }) => {
    const redis = await rig.redis(['user planner on >p@ss%word ~lotwise:* +@all -@dangerous']);
    const server = await rig.serverProcess(['--redis', `redis://planner:p%40ss%25word@127.0.0.1:${redis.port}`]);
    await expectSolved(server.url, await submit(server.url, numbered(100)), numbered(100));
    expect(await gaugeOf(server.url, 'store_up')).toBe(1);
    expect(
      server
        .log()
        .trim()
        .split('\n')
        .filter((line) => !line.startsWith('{"level":"info"')),
    ).toEqual([]);
  });

  it('is tried less and less often, is logged once, and does not hold up HTTP or SIGTERM', async ({ rig }) => {
    const redis = await rig.redis(['user planner on >secret ~* +@all']);
    const server = await rig.serverProcess(['--redis', `redis://planner:secret@127.0.0.1:${redis.port}`]);
    await redis.client.call('ACL', 'SETUSER', 'planner', '-@scripting', '-@write');
    const start = performance.now();
    await sleep(3000);
    const errors = Number(await infoOf(redis, 'total_error_replies'));
    expect(errors / ((performance.now() - start) / 1000)).toBeLessThan(20);
    expect((await post(`${server.url}/v1/jobs`, { instances: numbered(1) })).status).toBe(503);
    expect(await gaugeOf(server.url, 'store_up')).toBe(0);
    expect(server.log().match(/lacks a permission/g)).toHaveLength(1);

    await redis.client.call('ACL', 'SETUSER', 'planner', '+@all');
    await expectSolved(server.url, await submit(server.url, numbered(3)), numbered(3));
    await redis.client.call('ACL', 'SETUSER', 'planner', '-@scripting');
    expect(await server.end('SIGTERM')).toBe(0);
  });

  it('is refused at start if it is too old, or lacks the database or the password', async ({ rig }) => {
    const redis = await rig.redis(['user planner on >secret ~* +@all']);
    const older = await rig.relay(redis);
    older.editReply = (text) => text.replace(/(version\r\n\$\d+\r\n)\d/, '$14');
    await expect(rig.worker(older.url)).rejects.toThrow(/redis: expected Redis 5 or later, got 4\./);
    await expect(rig.worker(`${redis.url}/99`)).rejects.toThrow('redis: there is no database 99');
    await expect(rig.worker(`redis://planner:wrong@127.0.0.1:${redis.port}`)).rejects.toThrow(/refused: WRONGPASS/);
    await expect(rig.worker(`redis+cluster://127.0.0.1:${redis.port}`)).rejects.toThrow('not in a cluster');
  });
});

describe.skipIf(!needs.redis).concurrent('a Redis of 6 MB', () => {
  const SMALL = ['maxmemory 6mb', 'maxmemory-policy noeviction', 'user planner on >secret ~* +@all -@dangerous'];
  const asPlanner = ({ port }: OwnRedis) => `redis://planner:secret@127.0.0.1:${port}`;

  it('refuses a job with no room, keeps none of it, and finishes the one it took though others fill it', async ({
    rig,
  }) => {
    const redis = await rig.redis(SMALL);
    const { url } = await rig.server({ redis: asPlanner(redis), worker: false });
    const items = numbered(2000, 12);
    const id = await submit(url, items);
    const keys = await keysOf(redis);

    const refused = await post(`${url}/v1/jobs`, { instances: numbered(20_000, 12) });
    expect(await refused.json()).toMatchObject({ status: 429, detail: expect.stringContaining('no room') });
    expect(await keysOf(redis)).toEqual(keys);

    await redis.client.setrange('another-tenant', 6 * 2 ** 20, '.');
    expect([await gaugeOf(url, 'store_full'), await gaugeOf(url, 'backlog_items')]).toEqual([1, 2000]);
    await rig.worker(asPlanner(redis));
    await expectSolved(url, id, items);
    expect((await keysOf(redis)).filter((key) => key.includes(':room:'))).toEqual([]);
  });

  it('frees a deleted job while it is full', async ({ rig }) => {
    const redis = await rig.redis(SMALL);
    const { url } = await rig.server({ redis: redis.url, worker: false });
    const id = await submit(url, numbered(2000, 52));
    await redis.client.setrange('another-tenant', 3 * 2 ** 20, '.');
    const full = await usedBy(redis);
    expect((await post(`${url}/v1/jobs`, { instances: numbered(1) })).status).toBe(429);

    expect(await (await remove(url, id)).json()).toMatchObject({ state: 'cancelled', done: 0 });
    expect(await usedBy(redis)).toBeLessThan(full - 2e6);
    expect((await keysOf(redis)).filter((key) => key.includes(id))).toEqual([`lotwise:job:${id}`]);
    expect((await post(`${url}/v1/jobs`, { instances: numbered(1) })).status).toBe(202);
  });

  it('lets a finished job give way to a new one only once it is deleted', async ({ rig }) => {
    const redis = await rig.redis();
    const { url } = await rig.server({ redis: redis.url });
    const [kept, deleted] = [await submit(url, numbered(2)), await submit(url, numbered(2))];
    for (const id of [kept, deleted]) await expectSolved(url, id, numbered(2));
    await remove(url, deleted);
    await expectSolved(url, deleted, numbered(2));
    await redis.client.config('SET', 'maxmemory', 1);
    expect((await post(`${url}/v1/jobs`, { instances: numbered(1) })).status).toBe(429);
    expect([await statusOf(url, kept), await statusOf(url, deleted)]).toMatchObject([
      { state: 'done' },
      { status: 404 },
    ]);
  });
});

describe.skipIf(!needs.redis).concurrent('a Redis URL', () => {
  it('keeps its known parameters, and warns of the others', async ({ rig }) => {
    const redis = await rig.redis();
    const { lines } = await rig.worker(`${redis.url}/3?family=4&connectionName=night-shift&pasword=secret`);
    expect(await redis.client.client('LIST')).toMatch(/name=night-shift .* db=3 /);
    expect(lines.filter(({ level }) => level === 'warn')).toMatchObject([{ parameter: 'pasword' }]);
    expect(JSON.stringify(lines)).not.toContain('secret');
  });

  it('with a socketTimeout below an idle worker’s wait keeps its connections', async ({ rig }) => {
    const redis = await rig.redis();
    await rig.worker(`${redis.url}?socketTimeout=1900&connectionName=idle`);
    await until(async () =>
      /name=idle age=([3-9]|\d\d+) .*cmd=bzpopmin/.test(String(await redis.client.client('LIST'))),
    );
  });

  it('in capitals sends no password in clear text', async ({ rig }) => {
    const relay = await rig.relay(await rig.redis());
    let sent = '';
    relay.onRequest = (text) => (sent += text);
    const { warnings } = await rig.worker(`REDISS://:the-password@127.0.0.1:${relay.port}`);
    await until(() => warnings().length > 0);
    expect([sent[0], sent.includes('the-password')]).toEqual(['\x16', false]);
  });

  it.skipIf(!needs.openssl)('with TLS names its server, and checks the certificate', async ({ rig }) => {
    const folder = rig.folder();
    const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -days 1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const relay = await rig.relay(await rig.redis());
    const names = new Set<unknown>();
    const front = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (socket) => {
      names.add((socket as TLSSocket & { servername: unknown }).servername);
      relay.join(socket);
    });
    await once(front.listen(0, '127.0.0.1'), 'listening');
    rig.whenDone(() => front.close());
    const address = `REDISS://localhost:${(front.address() as AddressInfo).port}?family=4`;

    const { url } = await rig.serverProcess(['--redis', address], { NODE_EXTRA_CA_CERTS: cert });
    await expectSolved(url, await submit(url, numbered(2)), numbered(2));
    expect([...names]).toEqual(['localhost']);
    const { lines } = await rig.worker(address);
    expect(lines).toContainEqual(expect.objectContaining({ reason: expect.stringContaining('certificate') }));
  });
});
