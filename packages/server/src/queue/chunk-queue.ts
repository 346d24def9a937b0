import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { type Chunk, FORMAT_VERSION, QUEUE } from './format.js';

/** A chunk's trip through BullMQ costs about as much as a fast item, so this many make it a few percent at most. */
const CHUNK_ITEMS = 64;
/** Slow items are handed back in this many parts, for other workers to share. */
const PARTS = 8;
const CHUNKS_PER_WRITE = 100;

/** Puts a job's items on the BullMQ queue, in chunks. */
export class ChunkQueue {
  readonly #queue: Queue<Chunk>;

  constructor(connection: Redis) {
    this.#queue = new Queue(QUEUE.name, {
      connection,
      prefix: QUEUE.prefix,
      // The check is a command, and if Redis dropped it the queue would stay broken.
      skipVersionCheck: true,
      skipWaitingForReady: true,
      skipMetasUpdate: true,
      defaultJobOptions: {
        removeOnComplete: true,
        // A faulty item is a result. A chunk fails only for want of Redis or of a newer worker, and must never be lost.
        attempts: 2 ** 31 - 1,
        backoff: { type: 'fixed', delay: 2000 },
      },
    });
    // The connection logs its own outages.
    this.#queue.on('error', () => {});
  }

  add(job: string, total: number): Promise<void> {
    const indices = Array.from({ length: total }, (_, index) => index);
    return this.#add(job, indices, CHUNK_ITEMS, false);
  }

  /** To the front of the queue, since they had their turn already. */
  handBack(job: string, indices: number[]): Promise<void> {
    return this.#add(job, indices, Math.ceil(indices.length / PARTS), true);
  }

  close(): Promise<void> {
    return this.#queue.close();
  }

  async #add(job: string, indices: number[], size: number, lifo: boolean): Promise<void> {
    const chunks = [];
    for (let from = 0; from < indices.length; from += size) {
      const data = { version: FORMAT_VERSION, job, indices: indices.slice(from, from + size) };
      chunks.push({ name: 'solve', data, opts: { lifo } });
    }
    if (lifo) chunks.reverse();
    while (chunks.length > 0) await this.#queue.addBulk(chunks.splice(0, CHUNKS_PER_WRITE));
  }
}
