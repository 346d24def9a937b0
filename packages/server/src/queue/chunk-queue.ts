import { randomUUID } from 'node:crypto';
import { Queue } from 'bullmq';
import type { Connection } from '../redis/connection.js';
import type { JobKind } from '../work/assignment.js';
import { type Chunk, chunkOf, FORMAT_VERSION, QUEUES, type QueueVersion } from './format.js';

/** Slow items are handed back in this many parts, for other workers to share. */
const PARTS = 8;

/** The version is checked at start, and the connection is watched by its owner. */
export const queueOptions = (connection: Connection) => ({
  connection,
  prefix: connection.prefix,
  skipVersionCheck: true,
  skipWaitingForReady: true,
});

const chunkId = (job: string, part: number | string): string => `${job}-${part}`;

/** Puts chunks on a shard's BullMQ queue. */
export class ChunkQueue {
  readonly #queue: Queue<Chunk>;

  constructor(connection: Connection, version: QueueVersion = FORMAT_VERSION) {
    this.#queue = new Queue(QUEUES[version], {
      ...queueOptions(connection),
      skipMetasUpdate: true,
      defaultJobOptions: {
        removeOnComplete: true,
        // For the workers of format 1, which fail a chunk for want of Redis. It must never be lost.
        ...(version === 1 && { attempts: 2 ** 31 - 1, backoff: { type: 'fixed', delay: 2000 } }),
      },
    });
    // The connection logs its own outages.
    this.#queue.on('error', () => {});
  }

  /** A chunk for each block. */
  async add(job: string, kind: JobKind, features: string[], blocks: number): Promise<void> {
    const chunks = Array.from({ length: blocks }, (_, block) => ({
      name: 'solve',
      data: chunkOf(job, kind, features, block),
      opts: { jobId: chunkId(job, block) },
    }));
    // Nobody reads BullMQ's log of events, which would hold 10,000.
    this.#queue.backend.setQueueMeta({ 'opts.maxLenEvents': 0 }).catch(() => {});
    await this.#queue.addBulk(chunks);
  }

  /** To the front of the queue, since they had their turn already. */
  async handBack(chunk: Chunk, indices: number[]): Promise<void> {
    const size = Math.ceil(indices.length / PARTS);
    const parts = Array.from({ length: Math.ceil(indices.length / size) }, (_, part) => ({
      name: 'solve',
      data: { ...chunk, indices: indices.slice(part * size, (part + 1) * size) },
      opts: { lifo: true, jobId: chunkId(chunk.job, randomUUID()) },
    }));
    await this.#queue.addBulk(parts.reverse());
  }

  /** Whether some worker holds a chunk of the job. */
  async isAnyHeld(job: string): Promise<boolean> {
    return (await this.#queue.getRanges(['active'], 0, -1)).some((id) => id.startsWith(chunkId(job, '')));
  }

  /** Of a job that is finished or gone. A chunk that is missed here is dropped by the worker that takes it. */
  async remove(job: string, blocks: number): Promise<void> {
    await Promise.allSettled(Array.from({ length: blocks }, (_, block) => this.#queue.remove(chunkId(job, block))));
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}
