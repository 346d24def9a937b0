// BullMQ's own loop tries again at once when Redis answers with an error, and waits for ever on a silent network. So
// its worker is driven by hand.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { createRedisBackend, type Job, Worker } from 'bullmq';
import type { Log } from '../log.js';
import type { Connection } from '../redis/connection.js';
import { queueOptions } from './chunk-queue.js';
import { type Chunk, QUEUES, type QueueVersion } from './format.js';
import { LEASE_MS, Lease } from './lease.js';
import type { Slots } from './slots.js';

const STALL_CHECK_MS = 1000;
/** An idle worker blocks for this long at a time, and so notices a silent network. */
export const IDLE_SECONDS = 2;
const BACK_OFF_MS = { first: 100, longest: 2000 };

/** Takes chunks from one queue of one shard, while the worker has a slot for them. */
export class ChunkFetcher {
  readonly #worker: Worker<Chunk>;
  readonly #stopped = new AbortController();
  readonly #held = new Map<string, Lease>();

  /** `blocking` is a connection of the fetcher's own, to block on. `run` must not reject. */
  constructor(
    private readonly redis: Connection,
    private readonly blocking: Connection,
    version: QueueVersion,
    private readonly slots: Slots,
    private readonly log: Log,
    private readonly run: (lease: Lease) => Promise<void>,
  ) {
    const options = {
      ...queueOptions(redis),
      lockDuration: LEASE_MS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    };
    // Asked for no blocking connection, the backend makes none.
    this.#worker = new Worker(QUEUES[version], null, options, (name, given) => createRedisBackend(name, given));
    this.#worker.on('error', () => {});
    void this.#repeat(() => this.#takeOne());
    void this.#repeat(() => this.#requeueStalled());
  }

  stop(): void {
    this.#stopped.abort();
    this.blocking.disconnect();
  }

  close(): Promise<void> {
    return this.#worker.close(true);
  }

  async #repeat(step: () => Promise<void>): Promise<void> {
    for (let failures = 0; !this.#stopped.signal.aborted; ) {
      try {
        await step();
        failures = 0;
      } catch (cause) {
        this.redis.faults.ofCommand(cause);
        await this.#pause(Math.min(BACK_OFF_MS.first * 2 ** failures++, BACK_OFF_MS.longest));
      }
    }
  }

  async #pause(ms: number): Promise<void> {
    await sleep(ms, null, { signal: this.#stopped.signal }).catch(() => {});
  }

  async #requeueStalled(): Promise<void> {
    const { length: chunks } = await this.#worker.backend.moveStalledJobsToWait();
    if (chunks > 0) this.log.warn({ chunks }, 'a silent worker held chunks; they are queued again');
    await this.#pause(STALL_CHECK_MS);
  }

  async #takeOne(): Promise<void> {
    await this.slots.take();
    let job: Job<Chunk> | undefined;
    try {
      if (!this.#stopped.signal.aborted) job = await this.#worker.getNextJob(randomUUID(), { block: false });
    } finally {
      if (job) void this.#hold(job);
      else this.slots.give(1);
    }
    if (!job) await this.blocking.bzpopmin(this.#worker.keys.marker, IDLE_SECONDS);
  }

  async #hold(job: Job<Chunk>): Promise<void> {
    // A failover can hand out an id again.
    const name = `${job.id} ${JSON.stringify(job.data)}`;
    const held = this.#held.get(name);
    if (held) {
      held.regain(job);
      return this.slots.give(1);
    }
    // A plant works on every thread, and against the clock.
    const extra = 'kind' in job.data && job.data.kind === 'plant' ? this.slots.size - 1 : 0;
    const lease = new Lease(job, this.redis);
    this.slots.overdraw(extra);
    this.#held.set(name, lease);
    await this.run(lease);
    lease.letGo();
    this.#held.delete(name);
    this.slots.give(1 + extra);
  }
}
