import { isFinished, type JobContext, type JobStatus, STOP_MS, upToGap } from '../jobs/store.js';
import type { Connection } from '../redis/connection.js';
import { checkVersion, keysOf } from './format.js';
import { unpackFrame, unpackLines } from './packing.js';
import { type RunScript, scriptsOn } from './scripts.js';

/** A server's view of the jobs of one shard, in either format. */
export class Records {
  readonly run: RunScript;

  constructor(private readonly redis: Connection) {
    this.run = scriptsOn(redis);
  }

  async status(id: string): Promise<JobStatus | undefined> {
    return (await this.#find(id))?.status;
  }

  async read(id: string, from: number, enough: number): Promise<string[]> {
    const [version, count, ...frames] = await this.run<[number?, number?, ...Buffer[]]>('read', id, from, enough);
    if (version === undefined) return [];
    checkVersion(version);
    if (version === 1) {
      const indices = Array.from({ length: enough }, (_, offset) => String(from + offset));
      return upToGap(await this.redis.hmget(this.#keys(id).results, ...indices));
    }
    const lines = Array.from<string>({ length: count ?? 0 });
    for (const { index, json } of (await Promise.all(frames.map(unpackFrame))).flat()) {
      if (index >= from && index < from + lines.length) lines[index - from] ??= json;
    }
    return lines;
  }

  /** From `from` to the end of its block. Format 1 keeps no item that has its result. */
  async items(id: string, from: number): Promise<string[]> {
    const { job, items } = this.#keys(id);
    const size = Number(await this.redis.hget(job, 'size'));
    const packed = size > 0 && (await this.redis.hgetBuffer(items, String(Math.floor(from / size))));
    return packed ? (await unpackLines(packed)).slice(from % size) : [];
  }

  async context(id: string): Promise<JobContext | undefined> {
    return JSON.parse((await this.redis.hget(this.#keys(id).job, 'context')) ?? 'null') ?? undefined;
  }

  async askToStop(id: string): Promise<void> {
    await this.run('stop', id, 2 * STOP_MS);
  }

  /** Returns the number of blocks whose chunks may still be on the queue. */
  async cancel(id: string): Promise<number> {
    const found = await this.#find(id);
    if (!found) return 0;
    if (found.version === 1) await this.run('cancelFormat1', id);
    await this.run('cancel', id, Math.floor(Date.now() / 1000));
    return found.version === 1 || isFinished(found.status) ? 0 : Math.ceil(found.status.total / found.size);
  }

  async backlog(): Promise<number> {
    return Number(await this.redis.get(this.#keys('').backlog));
  }

  #keys(id: string) {
    return keysOf(this.redis.prefix, id);
  }

  async #find(id: string): Promise<{ version: number; size: number; status: JobStatus } | undefined> {
    const keys = this.#keys(id);
    const fields = ['version', 'state', 'total', 'done', 'size', 'progress'];
    const [format, stored, total, counted, size, progress] = await this.redis.hmget(keys.job, ...fields);
    if (format === null) return undefined;
    const version = Number(format);
    checkVersion(version);
    const state = stored as JobStatus['state'];
    // Format 1 has no count until the job is finished.
    const done = counted === null ? await this.redis.hlen(keys.results) : Number(counted);
    const status = { id, state, done, total: Number(total) };
    const isUnderWay = progress !== null && !isFinished(status);
    return { version, size: Number(size), status: isUnderWay ? { ...status, progress: JSON.parse(progress) } : status };
  }
}
