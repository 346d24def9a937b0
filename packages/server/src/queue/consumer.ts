import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { JobSolver, type OnSolved } from '../jobs/job-solver.js';
import type { Log } from '../log.js';
import type { StandingPool } from '../pool/standing-pool.js';
import type { Connection } from '../redis/connection.js';
import { isReplyError } from '../redis/fault-log.js';
import type { Deployment } from '../redis/shards.js';
import { FINAL_REPLY_MS, waitAtMost } from '../waiting.js';
import { ChunkFetcher, IDLE_SECONDS } from './chunk-fetcher.js';
import { ChunkQueue } from './chunk-queue.js';
import { ChunkRun } from './chunk-run.js';
import { NeedsNewerRelease } from './format.js';
import type { Lease } from './lease.js';
import { type RunScript, scriptsOn } from './scripts.js';
import { Slots } from './slots.js';
import { beginChunk, type StoredChunk } from './stored-chunk.js';

/** Chunks held beyond one per thread, so that threads have work during trips to Redis. */
const SPARE_CHUNKS = 2;
/** A chunk that this worker cannot begin is offered again after this long. */
const PUT_OFF_MS = 3000;

/** Where a chunk came from. */
interface ShardQueue {
  redis: Connection;
  run: RunScript;
  chunks: ChunkQueue;
}

/** Takes chunks from the queues of every shard, and solves them on a pool. */
export class Consumer {
  readonly #name = randomUUID();
  readonly #queues: (ShardQueue & { fetcher: ChunkFetcher })[] = [];
  readonly #solvers = new Set<JobSolver>();
  readonly #inHand = new Set<Promise<void>>();
  readonly #closed = new AbortController();
  /** Suspect chunks run one after another, so that a death has one cause. */
  #suspects: Promise<unknown> = Promise.resolve();
  #isClosing = false;

  static async start(deployment: Deployment, pool: StandingPool, log: Log, onSolved?: OnSolved): Promise<Consumer> {
    const consumer = new Consumer(pool, onSolved);
    const slots = new Slots(pool.size + SPARE_CHUNKS);
    const connecting = deployment.shards.map(async (shard) => {
      const redis = shard.connect();
      const run = scriptsOn(redis);
      // No cluster ever held format 1.
      const idlers = (deployment.isCluster ? ([2] as const) : ([2, 1] as const)).map((version) => ({
        version,
        idler: shard.connect(1000 * IDLE_SECONDS),
      }));
      await Promise.all([redis, ...idlers.map(({ idler }) => idler)].map((connection) => connection.settled()));
      for (const { version, idler } of idlers) {
        const source = { redis, run, chunks: new ChunkQueue(redis, version) };
        const fetcher = new ChunkFetcher(redis, idler, version, slots, log, (lease) => consumer.#take(lease, source));
        consumer.#queues.push({ ...source, fetcher });
      }
    });
    await Promise.all(connecting);
    return consumer;
  }

  private constructor(
    private readonly pool: StandingPool,
    private readonly onSolved?: OnSolved,
  ) {
    setMaxListeners(0, this.#closed.signal);
  }

  /** Hands back the items not yet begun at once, and those still running after `graceMs`. */
  async close(graceMs: number): Promise<void> {
    this.#isClosing = true;
    for (const { fetcher } of this.#queues) fetcher.stop();
    for (const solver of this.#solvers) solver.drain();
    if (this.#queues.some(({ redis }) => redis.status === 'ready'))
      await waitAtMost(Promise.all(this.#inHand), graceMs);
    for (const solver of this.#solvers) solver.abandon();
    await waitAtMost(Promise.all(this.#inHand), FINAL_REPLY_MS);
    // Whatever could not be handed back returns to the queue when its lease runs out.
    this.#closed.abort();
    await Promise.all(this.#queues.flatMap(({ fetcher, chunks }) => [fetcher.close(), chunks.close()]));
    for (const { redis } of this.#queues) redis.disconnect();
  }

  async #take(lease: Lease, source: ShardQueue): Promise<void> {
    const work = this.#process(lease, source).catch((cause) => source.redis.faults.ofCommand(cause));
    this.#inHand.add(work);
    await work;
    this.#inHand.delete(work);
  }

  async #process(lease: Lease, source: ShardQueue): Promise<void> {
    const { redis, run } = source;
    try {
      const stored = await beginChunk(run, lease.chunk);
      if (stored === 'stopping') return await lease.putOff(PUT_OFF_MS);
      if (stored) await this.#solve(lease, stored, source);
    } catch (cause) {
      const { message } = cause as Error;
      if (cause instanceof NeedsNewerRelease) redis.faults.warn('a job waits for a newer worker', message);
      else if (isReplyError(cause)) redis.faults.ofCommand(cause);
      else if (redis.status === 'ready' && !this.#isClosing) redis.faults.warn('a chunk failed; trying again', message);
      return lease.putOff(PUT_OFF_MS);
    }
    await lease.complete();
  }

  async #solve(lease: Lease, stored: StoredChunk, { redis, run, chunks }: ShardQueue): Promise<void> {
    const solver = new JobSolver(this.pool, stored.assignment, stored.total);
    if (this.#isClosing) solver.drain();
    this.#solvers.add(solver);
    const chunkRun = new ChunkRun({
      lease,
      stored,
      solver,
      handBack: (indices) => chunks.handBack(lease.chunk, indices),
      markTry: (index, isTrying) => run('markTry', lease.chunk.job, index, this.#name, Number(isTrying)),
      onFault: (cause) => redis.faults.ofCommand(cause),
      signal: this.#closed.signal,
      onSolved: this.onSolved,
    });
    try {
      await (lease.isSuspect ? this.#alone(() => chunkRun.oneByOne(stored.items)) : chunkRun.together(stored.items));
    } finally {
      solver.abandon();
      this.#solvers.delete(solver);
    }
  }

  #alone(work: () => Promise<void>): Promise<void> {
    const finished = this.#suspects.then(work);
    this.#suspects = finished.catch(() => {});
    return finished;
  }
}
