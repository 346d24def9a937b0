import { describe, expect } from 'vitest';
import { hard } from '../support/instances.js';
import { needs } from '../support/needs.js';
import { freePort, post, resultsOf, statusOf, submit } from '../support/services.js';
import { expectSolved, numbered } from './support/items.js';
import { gaugeOf, infoOf, it, type OwnRedis, until } from './support/rig.js';

const ITEMS = numbered(150);

/** As if the job's first chunk had outlived two workers, and these had died at its first item. */
async function accuse({ client }: OwnRedis, id: string, workers: string): Promise<void> {
  await client.hset(`lotwise:blocks:${id}-0`, 'stc', 2);
  await client.hset(`lotwise:job:${id}`, 'tried:0', workers);
}

describe.skipIf(!needs.redis).concurrent('when the primary changes', () => {
  it('store_up falls with a demotion, and the same address is asked again until it leads to the new one', async ({
    rig,
  }) => {
    const first = await rig.redis();
    const [second, name] = [await rig.replicaOf(first), await rig.relay(first)];
    const { url, warnings } = await rig.server({ redis: name.url, worker: false });
    const id = await submit(url, ITEMS);
    await second.client.replicaof('NO', 'ONE');
    await first.client.replicaof('127.0.0.1', second.port);
    await rig.worker(name.url);
    expect(await gaugeOf(url, 'store_up')).toBe(0);
    expect((await post(`${url}/v1/jobs`, { instances: ITEMS })).status).toBe(503);

    name.target = second.port;
    await until(() => gaugeOf(url, 'store_up'));
    await expectSolved(url, id, ITEMS);
    expect(warnings().filter((message) => message.includes('replica'))).toHaveLength(1);
  });

  it('results that the new primary never got are made again', async ({ rig }) => {
    const first = await rig.redis();
    const [second, name] = [await rig.replicaOf(first), await rig.relay(first)];
    const writer = await rig.server({ redis: first.url, worker: false });
    const items = [...numbered(1), hard('slow')];
    const id = await submit(writer.url, items, { timeLimit: 2 });
    await rig.worker(name.url);
    await until(async () => (await statusOf(writer.url, id)).state === 'running');
    await second.client.replicaof('NO', 'ONE');
    await until(async () => (await statusOf(writer.url, id)).done > 0);
    name.target = second.port;
    name.dropConnections();
    const { url } = await rig.server({ redis: second.url, worker: false });
    expect(await resultsOf(url, id)).toMatchObject([{ objective: 1 }, { name: 'slow', status: 'feasible' }]);
  });

  it('a job is accepted only once the replicas that the URL asks for hold it', async ({ rig }) => {
    const primary = await rig.redis();
    const { url } = await rig.server({ redis: `${primary.url}?replicas=1`, worker: false });
    const send = () => post(`${url}/v1/jobs`, { instances: ITEMS }, { headers: { 'idempotency-key': 'tonight' } });
    expect(await (await send()).json()).toMatchObject({ status: 503, detail: expect.stringContaining('0 of the 1') });
    const replica = await rig.replicaOf(primary);
    const { id } = await until(async () => send().then((response) => response.ok && response.json()));
    expect([await replica.client.hget(`lotwise:job:${id}`, 'accepted'), await gaugeOf(url, 'backlog_items')]).toEqual([
      '1',
      150,
    ]);
  });

  it('jobs that too few replicas hold leave nothing behind, and share their wait on a connection of its own', async ({
    rig,
  }) => {
    const primary = await rig.redis();
    const { url } = await rig.server({ redis: `${primary.url}?replicas=1` });
    const posts = await Promise.all(ITEMS.slice(0, 10).map((item) => post(`${url}/v1/jobs`, { instances: [item] })));
    expect(posts.map(({ status }) => status)).toEqual(Array(10).fill(503));
    expect([await primary.client.keys('lotwise:job:*'), await gaugeOf(url, 'backlog_items')]).toEqual([[], 0]);
    expect(await (await fetch(`${url}/metrics`)).text()).not.toMatch(/^lotwise_items_total/m);
    expect(Number(/calls=(\d+)/.exec(String(await infoOf(primary, 'cmdstat_wait')))?.[1])).toBeLessThan(10);
    expect(String(await primary.client.client('LIST')).match(/cmd=wait/g)).toHaveLength(1);
  });

  it('a job whose replica is lost just as it is accepted is taken back', async ({ rig }) => {
    const primary = await rig.redis();
    const [, network] = [await rig.replicaOf(primary), await rig.relay(primary)];
    const { url } = await rig.server({ redis: `${network.url}?replicas=1`, worker: false });
    await until(async () => (await post(`${url}/v1/jobs`, { instances: [] })).ok);
    const before = await primary.client.keys('lotwise:job:*');
    let waits = 0;
    network.onRequest = (sent) => {
      if (/\r\nwait\r\n/i.test(sent) && ++waits === 2) network.editReply = (text) => text.replace(/^:1\r\n$/, ':0\r\n');
      else network.editReply = (text) => text;
    };
    expect((await post(`${url}/v1/jobs`, { instances: ITEMS })).status).toBe(503);
    expect([await primary.client.keys('lotwise:job:*'), await gaugeOf(url, 'backlog_items')]).toEqual([before, 0]);
  });

  it('a sentinel leads to the replica of a killed one', async ({ rig }) => {
    const first = await rig.redis();
    await rig.replicaOf(first);
    const sentinel = await rig.sentinelOf(first);
    const address = `redis+sentinel://127.0.0.1:${await freePort()},127.0.0.1:${sentinel.port}/jobs/2`;
    await expect(rig.worker(sentinel.url)).rejects.toThrow('this is a sentinel');
    await expect(rig.worker(`redis+sentinel://127.0.0.1:${sentinel.port}/jbos`)).rejects.toThrow('No such master');

    const { url } = await rig.server({ redis: address, worker: false });
    const id = await submit(url, ITEMS);
    await first.kill();
    await rig.worker(address);
    await expectSolved(url, id, ITEMS);
  });

  it('a cluster spreads jobs over its nodes, and follows a failover and a moved slot', async ({ rig }) => {
    const nodes = await rig.cluster(3, 1);
    const [first, second, third, replica] = nodes;
    const { url, warnings } = await rig.server({ redis: second.url, worker: false });
    const ids = [];
    for (let job = 0; job < 16; job++) ids.push(await submit(url, numbered(5, 1, job)));
    const jobsOn = async ({ client }: OwnRedis) => (await client.keys('lotwise:*:items')).length;
    expect(await Promise.all([first, second, third].map(jobsOn))).toEqual([5, 6, 5]);
    expect(await gaugeOf(url, 'backlog_items')).toBe(80);

    await replica.client.cluster('FAILOVER', 'TAKEOVER');
    await until(async () => (await infoOf(first, 'role')) === 'slave');
    const [slot, from, to] = [8704, await second.client.cluster('MYID'), await third.client.cluster('MYID')];
    await third.client.cluster('SETSLOT', slot, 'IMPORTING', from);
    await second.client.cluster('SETSLOT', slot, 'MIGRATING', to);
    const [one, ...rest] = await second.client.cluster('GETKEYSINSLOT', slot, 1000);
    const migrate = (keys: string[]) =>
      second.client.call('MIGRATE', '127.0.0.1', third.port, '', 0, 10_000, 'KEYS', ...keys);
    await migrate([one]);
    await rig.worker(`redis+cluster://127.0.0.1:${first.port},127.0.0.1:${third.port}`);
    await migrate(rest);
    for (const { client } of [third, second]) await client.cluster('SETSLOT', slot, 'NODE', to);

    for (const [job, id] of ids.entries()) await expectSolved(url, id, numbered(5, 1, job));
    expect([await gaugeOf(url, 'backlog_items'), await jobsOn(third)]).toEqual([0, 6]);
    expect(warnings()).toContain('a slot has moved to another node; following it');
    expect(warnings().join()).not.toContain('URL');
  });

  it('a cluster serves a user who may not ask for its slots, as on Redis 6', async ({ rig }) => {
    const user = ['user planner on >secret ~lotwise:* +@all -@dangerous -cluster'];
    const [{ port }] = await rig.cluster(2, 0, [user, user]);
    const { url } = await rig.server({ redis: `redis+cluster://planner:secret@127.0.0.1:${port}` });
    await until(() => gaugeOf(url, 'store_up'));
    for (const first of [1, 2])
      await expectSolved(url, await submit(url, numbered(2, 1, first)), numbered(2, 1, first));
  });
});

describe.skipIf(!needs.redis).concurrent('when the network drops silently', () => {
  it('a server answers 503 and an idle worker notices, and both carry on after it', async ({ rig }) => {
    const network = await rig.relay(await rig.redis());
    const [{ url }, worker] = [await rig.server({ redis: network.url, worker: false }), await rig.worker(network.url)];
    network.isSilent = true;
    expect((await post(`${url}/v1/jobs`, { instances: ITEMS })).status).toBe(503);
    await until(() => worker.warnings().length > 0);
    network.isSilent = false;
    await until(() => gaugeOf(url, 'store_up'));
    await expectSolved(url, await submit(url, ITEMS), ITEMS);
    expect(worker.warnings()).toEqual(['cannot reach Redis; trying again']);
  });

  it('a worker that was cut off at an item is not counted as its third death', async ({ rig }) => {
    const redis = await rig.redis();
    const [{ url }, network] = [await rig.server({ redis: redis.url, worker: false }), await rig.relay(redis)];
    const id = await submit(url, numbered(1));
    await accuse(redis, id, 'one two');
    const mark = /-[0-9a-f]{12}\r\n\$1\r\n1\r\n/;
    network.onRequest = (sent) => (network.isSilent ||= mark.test(sent));
    await rig.worker(network.url);
    await until(async () => (await redis.client.hget(`lotwise:job:${id}`, 'tried:0'))?.split(' ').length === 3);
    expect(network.isSilent).toBe(true);

    await rig.worker(redis.url);
    await until(async () => (await redis.client.hget(`lotwise:blocks:${id}-0`, 'ats')) === '2');
    network.onRequest = () => {};
    network.isSilent = false;
    await expectSolved(url, id, numbered(1));
  });

  it('an item that three workers did die at is still given up, alone', async ({ rig }) => {
    const redis = await rig.redis();
    const { url } = await rig.server({ redis: redis.url, worker: false });
    const id = await submit(url, numbered(2));
    await accuse(redis, id, 'one two three');
    await rig.worker(redis.url);
    expect(await resultsOf(url, id)).toMatchObject([
      { name: 'item 1', message: '3 workers died while solving this item' },
      { objective: 2 },
    ]);
  });
});
