import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  checkBacklog,
  type Health,
  type JobContext,
  type JobStatus,
  type JobStore,
  type NewJob,
  newJobId,
  type Receipt,
  STOP_MS,
  StoreFull,
  type StoreLimits,
  StoreUnavailable,
} from '../jobs/store.js';
import type { Connection } from '../redis/connection.js';
import { isReplyError } from '../redis/fault-log.js';
import type { Deployment } from '../redis/shards.js';
import { Admission } from './admission.js';
import { ChunkQueue } from './chunk-queue.js';
import { NeedsNewerRelease } from './format.js';
import { Records } from './records.js';
import { Replication } from './replication.js';

const STOP_POLL_MS = 50;

interface OpenShard {
  redis: Connection;
  records: Records;
  chunks: ChunkQueue;
  admission: Admission;
}

/** Says, after each connection, if Redis is set up to lose jobs. */
function watchDurability(redis: Connection): void {
  redis.on('ready', async () => {
    const info = await redis.infoIfAllowed();
    if (/^aof_enabled:0/m.test(info)) redis.faults.warn('Redis can lose jobs in a restart: set "appendonly yes"');
    if (/^maxmemory_policy:(?!noeviction)/m.test(info)) {
      redis.faults.warn('Redis can evict jobs: set "maxmemory-policy noeviction"');
    }
  });
}

/** Jobs in Redis, for any server to report on and any worker to solve. */
export class RedisStore implements JobStore {
  readonly #shards: OpenShard[];
  readonly #limits: StoreLimits;
  /** Items on their way in, which the stored backlog does not count yet. */
  #arriving = 0;
  #turn: number;

  static async open(deployment: Deployment, limits: StoreLimits): Promise<RedisStore> {
    const store = new RedisStore(deployment, limits);
    await Promise.all(store.#shards.map(({ redis }) => redis.settled()));
    return store;
  }

  private constructor({ shards, replicas }: Deployment, limits: StoreLimits) {
    this.#shards = shards.map((shard) => {
      const redis = shard.connect();
      const [records, chunks] = [new Records(redis), new ChunkQueue(redis)];
      watchDurability(redis);
      const replication = new Replication(shard, redis, replicas);
      return {
        redis,
        records,
        chunks,
        admission: new Admission(redis, records.run, chunks, replication, limits.jobTtl),
      };
    });
    this.#limits = limits;
    this.#turn = randomInt(shards.length);
  }

  async submit(job: NewJob): Promise<Receipt> {
    const { key } = job;
    const earlier = key && (await this.#ask(key.name, ({ admission }) => admission.recall(key.name)));
    if (earlier) return earlier;
    const { length } = job.items;
    const backlogs = await Promise.all(this.#shards.map(({ records }) => records.backlog().catch(() => 0)));
    checkBacklog(
      backlogs.reduce((sum, backlog) => sum + backlog, this.#arriving),
      length,
      this.#limits,
    );
    this.#arriving += length;
    try {
      // A retry must find the key, so that names the shard.
      const id = newJobId(key?.name[0] ?? this.#nextShard());
      return await this.#ask(id, ({ admission }) => admission.submit(id, job));
    } finally {
      this.#arriving -= length;
    }
  }

  status(id: string): Promise<JobStatus | undefined> {
    return this.#ask(id, ({ records }) => records.status(id));
  }

  read(id: string, from: number, enough: number): Promise<string[]> {
    return this.#ask(id, ({ records }) => records.read(id, from, enough));
  }

  items(id: string, from: number): Promise<string[]> {
    return this.#ask(id, ({ records }) => records.items(id, from));
  }

  context(id: string): Promise<JobContext | undefined> {
    return this.#ask(id, ({ records }) => records.context(id));
  }

  stop(id: string): Promise<void> {
    return this.#ask(id, async ({ records, chunks }) => {
      await records.askToStop(id);
      const end = performance.now() + STOP_MS;
      while (performance.now() < end && (await chunks.isAnyHeld(id))) await sleep(STOP_POLL_MS);
    });
  }

  cancel(id: string): Promise<void> {
    return this.#ask(id, async ({ records, chunks }) => chunks.remove(id, await records.cancel(id)));
  }

  purge(id: string): Promise<void> {
    return this.#ask(id, ({ records }) => records.run('purge', id));
  }

  async health(): Promise<Health> {
    const readings = this.#shards.map((_, place) =>
      this.#ask(place.toString(16), ({ records, redis }) => Promise.all([records.backlog(), redis.isFull()])),
    );
    return Promise.all(readings).then(
      (all) => ({ isUp: true, backlog: all.reduce((sum, [some]) => sum + some, 0), isFull: all.some(([, is]) => is) }),
      () => ({ isUp: false, backlog: Number.NaN, isFull: false }),
    );
  }

  async close(): Promise<void> {
    for (const { admission, chunks, redis } of this.#shards) {
      admission.close();
      await chunks.close();
      redis.disconnect();
    }
  }

  /** In turn, passing over those that are away. */
  #nextShard(): string {
    const { length } = this.#shards;
    for (let tries = 0; tries < length; tries++) {
      this.#turn = (this.#turn + 1) % length;
      if (this.#shards[this.#turn].redis.status === 'ready') break;
    }
    return this.#turn.toString(16);
  }

  /** On the shard that the first digit of `name` names. */
  async #ask<Value>(name: string, commands: (shard: OpenShard) => Promise<Value>): Promise<Value> {
    const shard = this.#shards[Number.parseInt(name[0], 16) % this.#shards.length];
    try {
      return await commands(shard);
    } catch (cause) {
      if (cause instanceof StoreFull || cause instanceof StoreUnavailable) throw cause;
      if (cause instanceof NeedsNewerRelease) throw new StoreUnavailable(cause.message);
      shard.redis.faults.ofCommand(cause);
      const hasFailed = isReplyError(cause) || shard.redis.status === 'ready';
      const fault = hasFailed ? `failed: ${(cause as Error).message}` : 'cannot be reached.';
      throw new StoreUnavailable(`Redis, which holds the jobs, ${fault}`);
    }
  }
}
