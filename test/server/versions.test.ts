// Stored jobs are written out by hand here, so that a change to a format cannot change its test with it.
import { deflateRawSync } from 'node:zlib';
import { Queue } from 'bullmq';
import { describe, expect } from 'vitest';
import { certain } from '../support/instances.js';
import { needs } from '../support/needs.js';
import { post, resultsOf, statusOf, submit } from '../support/services.js';
import STORED from './fixtures/format-2-jobs.json' with { type: 'json' };
import { OUTCOMES, outcomeOf } from './support/jobs.js';
import { gaugeOf, it, type OwnRedis, until, untilDone } from './support/rig.js';

const ID = 'f'.repeat(32);
const JOB = `lotwise:job:${ID}`;
const EARLIER = '{"name":"earlier","status":"error","message":"kept as it was"}';

const queueOf = ({ client }: OwnRedis, name: string) => new Queue(name, { connection: client, prefix: 'lotwise' });

async function storeFormat1(redis: OwnRedis): Promise<void> {
  const { client } = redis;
  await client.hset(JOB, { version: 1, state: 'running', total: 2, terms: '{"gap":0.001,"maxTime":60}', ttl: 60 });
  await client.hset(`${JOB}:results`, 0, EARLIER);
  await client.hset(`${JOB}:items`, 1, JSON.stringify(certain));
  await client.set('lotwise:backlog', 1);
  await queueOf(redis, 'chunks').add('solve', { version: 1, job: ID, indices: [0, 1] });
}

/** Two blocks of two items, of which the first has its result. `last` is added to the second block's chunk. */
async function storeFormat2(redis: OwnRedis, last: object): Promise<void> {
  const { client } = redis;
  const packed = (...lines: unknown[]) => deflateRawSync(lines.map((line) => JSON.stringify(line)).join('\n'));
  const assignment = '{"kind":"solve","terms":{"maxTime":60}}';
  const counts = { total: 3, done: 1, size: 2, ttl: 60, accepted: 1 };
  await client.hset(JOB, { version: 2, state: 'running', ...counts, assignment, vocabulary: 'demand' });
  await client.hset(`${JOB}:items`, 0, packed(certain, certain), 1, packed(certain));
  await client.hset(`${JOB}:results`, 0, Buffer.from([1, 1, 0]), '0:1', deflateRawSync(`0\n${EARLIER}`));
  await client.set('lotwise:backlog', 2);
  for (const block of [0, 1])
    await queueOf(redis, 'blocks').add('solve', { version: 2, job: ID, kind: 'solve', block, ...(block && last) });
}

describe.skipIf(!needs.redis).concurrent('across releases', () => {
  it('a job of format 1 finishes, and stays readable by the server that stored it', async ({ rig }) => {
    const redis = await rig.redis();
    await storeFormat1(redis);
    const { url } = await rig.server({ redis: redis.url });
    expect(await resultsOf(url, ID)).toMatchObject([{ message: 'kept as it was' }, { name: 'valve', objective: 120 }]);
    expect(await redis.client.hmget(JOB, 'version', 'state', 'done')).toEqual(['1', 'done', '2']);
    expect(JSON.parse(String(await redis.client.hget(`${JOB}:results`, '1'))).objective).toBe(120);
    expect(await gaugeOf(url, 'backlog_items')).toBe(0);
  });

  it('a job of format 1 can be cancelled, and a new job stays off its queue', async ({ rig }) => {
    const redis = await rig.redis();
    await storeFormat1(redis);
    const { url } = await rig.server({ redis: redis.url, worker: false });
    expect(await statusOf(url, ID)).toMatchObject({ state: 'running', done: 1, total: 2 });
    await fetch(`${url}/v1/jobs/${ID}`, { method: 'DELETE' });
    expect(await statusOf(url, ID)).toMatchObject({ state: 'cancelled', done: 1 });
    expect(await resultsOf(url, ID)).toMatchObject([{ name: 'earlier' }]);
    await submit(url, [certain]);
    expect([await queueOf(redis, 'chunks').count(), await gaugeOf(url, 'backlog_items')]).toEqual([1, 1]);
  });

  it('a job of format 2 finishes', async ({ rig }) => {
    const redis = await rig.redis();
    await storeFormat2(redis, { version: 2 });
    const { url } = await rig.server({ redis: redis.url });
    await untilDone(url, ID);
    expect(await resultsOf(url, ID)).toMatchObject([{ name: 'earlier' }, { objective: 120 }, { objective: 120 }]);
  });

  // The fixture holds the jobs of JOBS_OF_EACH_KIND, as a server and a worker of the first release of format 2 stored them.
  it.for(['solved', 'unsolved'])(
    'a job of each kind opens whole, if an earlier release left it %s',
    async (state, { rig }) => {
      const redis = await rig.redis();
      const { url } = await rig.server({ redis: redis.url });
      for (const [place, [name, { fields, items, results }]] of Object.entries(STORED).entries()) {
        const [id, total] = [String(place).repeat(32), items.length];
        const key = `lotwise:job:${id}`;
        const progress = state === 'solved' ? { state: 'done', done: total } : { state: 'queued', done: 0 };
        await redis.client.hset(key, { ...fields, ...progress });
        await redis.client.hset(`${key}:items`, 0, deflateRawSync(items.join('\n')));
        if (state === 'solved') {
          const frame = deflateRawSync([[...items.keys()], ...results].join('\n'));
          await redis.client.hset(`${key}:results`, 0, Buffer.alloc(total + 1, 1), '0:1', frame);
        } else {
          await queueOf(redis, 'blocks').add('solve', {
            version: 2,
            job: id,
            kind: JSON.parse(fields.assignment).kind,
            block: 0,
          });
        }
        expect(await outcomeOf(url, id, name === 'backtest'), name).toEqual(OUTCOMES[name]);
      }
    },
  );

  it('a chunk with a feature that only its server knows waits for a newer worker', async ({ rig }) => {
    const redis = await rig.redis();
    await storeFormat2(redis, { version: 3, features: ['item.shelfLife', 'item.colour'] });
    const { url, lines } = await rig.server({ redis: redis.url });
    await until(async () => (await statusOf(url, ID)).done === 2 && lines.some(({ level }) => level === 'warn'));
    expect(await statusOf(url, ID)).toMatchObject({ state: 'running' });
    expect(lines.filter(({ level }) => level === 'warn')).toMatchObject([
      { msg: 'a job waits for a newer worker', reason: expect.stringContaining('uses item.colour, which') },
    ]);
  });

  // A worker that reads up to format 2 refuses a chunk of any other version, before it touches the job.
  it('a job lists its features, in chunks that an earlier worker refuses', async ({ rig }) => {
    const redis = await rig.redis();
    const { url } = await rig.server({ redis: redis.url, worker: false });
    async function chunkOf(body: object): Promise<{ version: number; features?: string[] }> {
      const { id } = await (await post(`${url}/v1/jobs`, body)).json();
      const { version, features } = (await queueOf(redis, 'blocks').getJob(`${id}-0`))?.data ?? {};
      return { version, features };
    }
    const plantOf = (valve: object) => ({
      plant: {
        items: [
          { ...certain, ...valve },
          { ...certain, name: 'routes' },
        ],
        resources: [{ name: 'ending', capacity: 99 }],
      },
    });

    const lookalikes = [{ ...certain, name: 'shelfLife' }, { ...certain, shelfLief: 2 }, null];
    for (const body of [{ instances: lookalikes, options: { engine: 'ts' } }, plantOf({ uses: { ending: {} } })])
      expect(await chunkOf(body)).toEqual({ version: 2 });

    for (const [body, features] of [
      [{ instances: [certain, { ...certain, shelfLife: 2 }] }, ['item.shelfLife']],
      [{ instances: [{ ...certain, ending: 'continue' }] }, ['item.ending', 'item.ending=continue']],
      [plantOf({ components: { routes: 2 } }), ['item.components']],
      [plantOf({ routes: [{ minLot: 5 }] }), ['item.routes', 'item.routes.minLot']],
      [
        { histories: [{ ...certain, demand: [5, 6, 7, 8], periods: undefined }], options: { horizon: 1 } },
        ['forecaster-2'],
      ],
    ] as const)
      expect(await chunkOf(body)).toEqual({ version: 3, features });
  });
});
