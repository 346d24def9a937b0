// How a job gets into Redis. It is staged to expire, queued, and only then accepted, so a server that dies half way
// leaves nothing for long. A request that fails takes its job back.
import { setTimeout as sleep } from 'node:timers/promises';
import { type NewJob, type Receipt, StoreFull, StoreUnavailable } from '../jobs/store.js';
import type { Connection } from '../redis/connection.js';
import type { ChunkQueue } from './chunk-queue.js';
import { FORMAT_VERSION, idempotencyKeyOf } from './format.js';
import { packLines } from './packing.js';
import type { Replication } from './replication.js';
import type { RunScript } from './scripts.js';

const STAGING_SECONDS = 600;
/** Blocks are larger in a large job, where there are enough to share out anyway. A place in one must fit a byte. */
const BLOCK = { least: 64, most: 250, perJob: 200, characters: 512 * 1024 };
/** A compressed result, at three times what weekly sales need, and about what lots with every digit do. */
const RESULT_BYTES = { perItem: 200, perPeriod: 16 };
/** The most that a refused job takes Redis past its limit, for a moment. */
const WRITE_BYTES = 256 * 1024;

function blockSizeOf({ items, assignment }: NewJob): number {
  const characters = items.reduce((sum, { length }) => sum + length, 1);
  const fitting = Math.ceil((BLOCK.characters * items.length) / characters);
  const wanted =
    assignment.kind === 'backtest' ? BLOCK.least : Math.max(BLOCK.least, Math.ceil(items.length / BLOCK.perJob));
  return Math.max(1, Math.min(wanted, fitting, BLOCK.most));
}

function receiptOf(text: string): Receipt {
  const [id, fingerprint] = text.split(' ');
  return { id, fingerprint };
}

export class Admission {
  #isClosed = false;

  constructor(
    private readonly redis: Connection,
    private readonly run: RunScript,
    private readonly chunks: ChunkQueue,
    private readonly replication: Replication,
    private readonly jobTtl: number,
  ) {}

  /** The job that an earlier request with this key made, if any. */
  async recall(key: string): Promise<Receipt | undefined> {
    const text = await this.redis.get(idempotencyKeyOf(this.redis.prefix, key));
    const receipt = text === null ? undefined : receiptOf(text);
    // The claim keeps the job, should the request that made it still fail.
    if (!receipt || !(await this.run<number>('claim', receipt.id))) return undefined;
    try {
      await this.replication.confirm(receipt.id);
    } catch (cause) {
      await this.#discard(receipt.id, 0).catch(() => {});
      throw cause;
    }
    return receipt;
  }

  async submit(id: string, job: NewJob): Promise<Receipt> {
    const size = blockSizeOf(job);
    const blocks = Math.ceil(job.items.length / size);
    let receipt: Receipt | undefined;
    try {
      receipt = await this.#admit(id, job, size, blocks);
      return receipt;
    } finally {
      if (receipt?.id !== id) {
        // A retry with the key finds its job. Without a key, nobody ever would.
        await this.#discard(id, blocks).catch(() => void (job.key || this.#discardLater(id, blocks)));
      }
    }
  }

  close(): void {
    this.#isClosed = true;
    this.replication.close();
  }

  async #admit(id: string, job: NewJob, size: number, blocks: number): Promise<Receipt> {
    const { epoch, prefix } = this.redis;
    await this.#stage(id, job, size);
    // Where the replicas are missing, this refuses the job before a worker can begin it.
    if (this.replication.required) await this.replication.confirm(id);
    await this.chunks.add(id, job.assignment.kind, job.features, blocks);
    const key = job.key ? [idempotencyKeyOf(prefix, job.key.name)] : [];
    const reply =
      epoch === this.redis.epoch &&
      (await this.run<Buffer | null>('accept', id, `${id} ${job.key?.fingerprint ?? ''}`, ...key));
    const receipt = reply ? receiptOf(reply.toString()) : undefined;
    if (receipt?.id === id) return this.replication.confirm(id).then(() => receipt);
    const earlier = receipt && job.key && (await this.recall(job.key.name));
    if (!earlier) throw new StoreUnavailable('Redis lost the job while it was being stored.');
    return earlier;
  }

  async #stage(id: string, { items, periods, assignment, context }: NewJob, size: number): Promise<void> {
    const room = Math.ceil(RESULT_BYTES.perItem + (RESULT_BYTES.perPeriod * periods) / items.length);
    const write = async (
      script: 'stageJob' | 'stageBlocks',
      ...values: (string | number | Buffer)[]
    ): Promise<void> => {
      // Redis is asked, as it tells no size to a user without INFO, and others may be filling it too.
      let [, isFull] = await Promise.all([this.run(script, id, STAGING_SECONDS, ...values), this.redis.isFull()]);
      while (isFull && (await this.run<number>('giveWay', id))) isFull = await this.redis.isFull();
      if (!isFull) return;
      const megabytes = ((room * items.length) / 2 ** 20).toFixed(1);
      throw new StoreFull(
        `Redis has no room for this job and its results (${megabytes} MB). Delete finished jobs, send fewer items, or raise its maxmemory.`,
      );
    };
    const fields = {
      version: FORMAT_VERSION,
      state: 'queued',
      total: items.length,
      done: 0,
      size,
      ttl: this.jobTtl,
      assignment: JSON.stringify(assignment),
      // Earlier workers need a list of words here, and refuse nothing for one that they know.
      vocabulary: assignment.kind,
      context: JSON.stringify(context),
    };
    await write('stageJob', ...Object.entries(fields).flat());
    const step = size * Math.ceil(WRITE_BYTES / (size * room));
    for (let first = 0; first < items.length; first += step) {
      const blocks = [];
      for (let from = first; from < Math.min(first + step, items.length); from += size) {
        const block = items.slice(from, from + size);
        blocks.push(from / size, await packLines(block), room * block.length);
      }
      await write('stageBlocks', ...blocks);
    }
  }

  async #discard(id: string, blocks: number): Promise<void> {
    if (await this.run('discard', id)) await this.chunks.remove(id, blocks);
  }

  /** Redis is away, and may have accepted the job just before. One that it only staged expires anyway. */
  async #discardLater(id: string, blocks: number): Promise<void> {
    for (let tries = 0; tries < STAGING_SECONDS && !this.#isClosed; tries++) {
      try {
        await sleep(1000, null, { ref: false });
        return await this.#discard(id, blocks);
      } catch {
        // Redis is still away.
      }
    }
  }
}
