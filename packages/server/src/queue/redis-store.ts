import type { Redis } from 'ioredis';
import {
  checkBacklog,
  type JobStatus,
  type JobStore,
  type NewJob,
  type StoreLimits,
  StoreUnavailable,
} from '../jobs/store.js';
import type { Log } from '../log.js';
import { ChunkQueue } from './chunk-queue.js';
import { connect, FAIL_FAST, watchDurability } from './connection.js';
import { UnknownFormat } from './format.js';
import { Records } from './records.js';

/** Jobs in Redis, for any server to report on and any worker to solve. */
export class RedisStore implements JobStore {
  readonly #redis: Redis;
  readonly #records: Records;
  readonly #chunks: ChunkQueue;
  readonly #limits: StoreLimits;
  /** Items on their way in, which the stored backlog does not count yet. */
  #arriving = 0;

  static async open(url: string, limits: StoreLimits, log: Log): Promise<RedisStore> {
    const redis = await connect(url, FAIL_FAST, log);
    watchDurability(redis, log);
    return new RedisStore(redis, limits);
  }

  private constructor(redis: Redis, limits: StoreLimits) {
    this.#redis = redis;
    this.#records = new Records(redis);
    this.#chunks = new ChunkQueue(redis);
    this.#limits = limits;
  }

  async submit(job: NewJob): Promise<void> {
    const { id, items } = job;
    checkBacklog((await this.backlog()) + this.#arriving, items.length, this.#limits);
    this.#arriving += items.length;
    try {
      await this.#ask(async () => {
        await this.#records.stage(job, this.#limits.jobTtl);
        await this.#chunks.add(id, items.length);
        await this.#records.accept(id);
      });
    } finally {
      this.#arriving -= items.length;
    }
  }

  status(id: string): Promise<JobStatus | undefined> {
    return this.#ask(() => this.#records.status(id));
  }

  read(id: string, from: number, most: number): Promise<string[]> {
    return this.#ask(() => this.#records.read(id, from, most));
  }

  cancel(id: string): Promise<void> {
    return this.#ask(() => this.#records.cancel(id));
  }

  backlog(): Promise<number> {
    return this.#ask(() => this.#records.backlog());
  }

  async close(): Promise<void> {
    await this.#chunks.close();
    this.#redis.disconnect();
  }

  async #ask<Value>(commands: () => Promise<Value>): Promise<Value> {
    try {
      return await commands();
    } catch (cause) {
      if (cause instanceof UnknownFormat) throw new StoreUnavailable(cause.message);
      const fault = this.#redis.status === 'ready' ? `failed: ${(cause as Error).message}` : 'cannot be reached.';
      throw new StoreUnavailable(`Redis, which holds the jobs, ${fault}`);
    }
  }
}
