import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { certain, hard } from '../support/instances.js';
import { needs } from '../support/needs.js';
import { post, redis, resultsOf, serve, statusOf, submit, worker } from '../support/services.js';

const ITEMS = Array.from({ length: 100 }, (_, at) => hard(`item ${at}`));
const BRIEF = { timeLimit: 0.02 };

async function inTheMiddle(url: string): Promise<string> {
  const id = await submit(url, ITEMS, BRIEF);
  await expect.poll(async () => (await statusOf(url, id)).done, { timeout: 30_000, interval: 20 }).toBeGreaterThan(0);
  expect(await statusOf(url, id)).toMatchObject({ state: 'running' });
  return id;
}

async function expectWhole(url: string, id: string): Promise<void> {
  await expect.poll(async () => (await statusOf(url, id)).state, { timeout: 60_000 }).toBe('done');
  expect(await resultsOf(url, id)).toMatchObject(ITEMS.map(({ name }) => ({ name, status: 'feasible' })));
}

async function running() {
  const store = await redis();
  return { ...store, process: await store.start() };
}

describe.skipIf(!needs.redis)('a job on the queue finishes, with every result once and in order,', () => {
  it('after its worker is killed', async () => {
    const store = await running();
    const [{ url }, first] = await Promise.all([
      serve(['--redis', store.url, '--no-worker', '--jobs', '1']),
      worker(store.url),
    ]);
    const id = await inTheMiddle(url);
    await first.end('SIGKILL');
    await worker(store.url);
    await expectWhole(url, id);
  });

  it('after its server is killed', async () => {
    const flags = ['--redis', (await running()).url, '--jobs', '1'];
    const first = await serve(flags);
    const id = await inTheMiddle(first.url);
    await first.end('SIGKILL');
    await expectWhole((await serve(flags)).url, id);
  });

  it('after Redis is killed and started again; meanwhile new jobs get 503', async () => {
    const store = await running();
    const { url } = await serve(['--redis', store.url, '--jobs', '1']);
    const id = await inTheMiddle(url);
    await store.process.end('SIGKILL');
    expect((await post(`${url}/v1/jobs`, { instances: [certain] })).status).toBe(503);
    expect((await post(`${url}/v1/solve`, { instance: certain })).status).toBe(200);
    await store.start();
    await expectWhole(url, id);
  });

  it('after its worker is drained', async () => {
    const store = await running();
    const [{ url }, first] = await Promise.all([
      serve(['--redis', store.url, '--no-worker', '--jobs', '1']),
      worker(store.url),
    ]);
    const id = await inTheMiddle(url);
    expect(await first.end('SIGTERM')).toBe(0);
    await worker(store.url);
    await expectWhole(url, id);
  });

  // Written out by hand, so that a change to the format cannot change this test with it.
  it('where it was stored in format 1', async () => {
    const store = await running();
    const client = new Redis(store.url);
    onTestFinished(() => client.disconnect());
    const id = 'f'.repeat(32);
    await client.hset(`lotwise:job:${id}`, {
      version: 1,
      state: 'running',
      total: 2,
      terms: '{"gap":0.001,"maxTime":60}',
      ttl: 60,
    });
    await client.hset(`lotwise:job:${id}:results`, 0, '{"name":"earlier","status":"error","message":"kept as it was"}');
    await client.hset(`lotwise:job:${id}:items`, 1, JSON.stringify(certain));
    await client.set('lotwise:backlog', 1);
    await new Queue('chunks', { connection: client, prefix: 'lotwise' }).add('solve', {
      version: 1,
      job: id,
      indices: [0, 1],
    });
    const { url } = await serve(['--redis', store.url, '--jobs', '1']);
    expect(await resultsOf(url, id)).toMatchObject([{ message: 'kept as it was' }, { name: 'valve', objective: 120 }]);
  });
});
