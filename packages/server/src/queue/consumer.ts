import { type Job, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { OnSolved } from '../jobs/solve-item.js';
import type { Log } from '../log.js';
import type { Lane } from '../pool/lane.js';
import type { StandingPool } from '../pool/standing-pool.js';
import { LAST_WORDS_MS, waitAtMost } from '../waiting.js';
import { ChunkQueue } from './chunk-queue.js';
import { type ChunkContext, ChunkRun } from './chunk-run.js';
import { connect, PATIENT } from './connection.js';
import { type Chunk, QUEUE } from './format.js';
import { Records } from './records.js';

/** A silent worker loses its chunks after this long. It can be short: a chunk that runs twice is only wasted work. */
const LEASE_MS = 4000;
/** A chunk that has outlived this many workers may be what kills them. */
const SUSPECT_STALLS = 2;
/** Chunks held beyond one per thread, so that threads have work during trips to Redis. */
const SPARE_CHUNKS = 2;

/** Takes chunks from the queue and solves them on a pool. */
export class Consumer {
  readonly #redis: Redis;
  readonly #pool: StandingPool;
  readonly #context: ChunkContext;
  readonly #worker: Worker<Chunk>;
  readonly #lanes = new Set<Lane>();
  /** Suspect chunks run one after another, so that a death has one cause. */
  #suspects: Promise<unknown> = Promise.resolve();
  #isClosing = false;

  static async start(url: string, pool: StandingPool, log: Log, onSolved?: OnSolved): Promise<Consumer> {
    return new Consumer(await connect(url, PATIENT, log), pool, log, onSolved);
  }

  private constructor(redis: Redis, pool: StandingPool, log: Log, onSolved?: OnSolved) {
    this.#redis = redis;
    this.#pool = pool;
    this.#context = { records: new Records(redis), chunks: new ChunkQueue(redis), onSolved };
    this.#worker = new Worker(QUEUE.name, (chunk: Job<Chunk>) => this.#process(chunk), {
      connection: redis,
      prefix: QUEUE.prefix,
      concurrency: pool.size + SPARE_CHUNKS,
      lockDuration: LEASE_MS,
      stalledInterval: 1000,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 500,
    });
    this.#worker.on('stalled', (chunk) => log.warn({ chunk }, 'a silent worker held a chunk; it is queued again'));
    this.#worker.on('failed', (chunk, err) => log.error({ chunk: chunk?.id, err }, 'a chunk failed; trying again'));
    this.#worker.on('error', ({ message }) => {
      if (redis.status === 'ready') log.warn({ reason: message }, 'trouble with the queue');
    });
  }

  /** Hands back the items not yet begun at once, and those still running after `graceMs`. */
  async close(graceMs: number): Promise<void> {
    this.#isClosing = true;
    const paused = this.#worker.pause();
    for (const lane of this.#lanes) lane.end('shed');
    if (this.#redis.status === 'ready') await waitAtMost(paused, graceMs);
    for (const lane of this.#lanes) lane.end('abandon');
    await waitAtMost(paused, LAST_WORDS_MS);
    // Whatever could not be handed back returns to the queue when its lease runs out.
    await this.#worker.close(true);
    await this.#context.chunks.close();
    this.#redis.disconnect();
  }

  async #process({ data, stalledCounter }: Job<Chunk>): Promise<void> {
    const work = await this.#context.records.begin(data);
    if (!work) return;
    const lane = this.#pool.scheduler.open({ name: 'solveLine', options: work.terms });
    if (this.#isClosing) lane.end('shed');
    this.#lanes.add(lane);
    try {
      const run = new ChunkRun(data.job, lane, this.#context);
      await (stalledCounter < SUSPECT_STALLS ? run.together(work.items) : this.#alone(() => run.oneByOne(work.items)));
    } finally {
      lane.end('abandon');
      this.#lanes.delete(lane);
    }
  }

  #alone(work: () => Promise<void>): Promise<void> {
    const finished = this.#suspects.then(work);
    this.#suspects = finished.catch(() => {});
    return finished;
  }
}
