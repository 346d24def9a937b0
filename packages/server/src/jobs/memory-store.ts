import type { Scheduler } from '../pool/scheduler.js';
import { expectedBytes, MemoryJob } from './memory-job.js';
import type { OnSolved } from './solve-item.js';
import {
  checkBacklog,
  isFinished,
  type JobStatus,
  type JobStore,
  type NewJob,
  StoreFull,
  type StoreLimits,
} from './store.js';

/** A few, so that a small job gets past a large one; not all, since each takes turns with the single requests. */
const JOBS_AT_ONCE = 4;
const MAX_BYTES = 512 * 2 ** 20;

/** Jobs in this process's memory, solved on its own threads. They end with the process. */
export class MemoryStore implements JobStore {
  readonly #jobs = new Map<string, MemoryJob>();
  readonly #queued = new Set<MemoryJob>();
  readonly #running = new Set<MemoryJob>();
  /** With the timers that expire them, oldest first. */
  readonly #finished = new Map<MemoryJob, NodeJS.Timeout>();
  #finishedBytes = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly limits: StoreLimits & { maxBytes?: number },
    private readonly onSolved: OnSolved,
  ) {}

  async submit({ id, items, terms }: NewJob): Promise<void> {
    checkBacklog(this.#backlog(), items.length, this.limits);
    this.#makeRoom(expectedBytes(items));
    const job = new MemoryJob(id, items, this.scheduler.open({ name: 'solveLine', options: terms }));
    this.#jobs.set(id, job);
    this.#queued.add(job);
    this.#startJobs();
  }

  async status(id: string): Promise<JobStatus | undefined> {
    const job = this.#jobs.get(id);
    return job && { ...job.status };
  }

  async read(id: string, from: number, most: number): Promise<string[]> {
    return this.#jobs.get(id)?.read(from, most) ?? [];
  }

  async cancel(id: string): Promise<void> {
    const job = this.#jobs.get(id);
    if (!job || isFinished(job.status)) return;
    job.finish('cancelled');
    this.#retire(job);
  }

  async backlog(): Promise<number> {
    return this.#backlog();
  }

  async close(): Promise<void> {
    await Promise.all(this.#unfinished().map(({ status }) => this.cancel(status.id)));
    for (const job of this.#finished.keys()) this.#forget(job);
  }

  #unfinished(): MemoryJob[] {
    return [...this.#queued, ...this.#running];
  }

  #backlog(): number {
    return this.#unfinished().reduce((sum, { status }) => sum + status.total - status.done, 0);
  }

  /** Jobs that have been fetched give way early. Results that nobody has seen are kept for their full time. */
  #makeRoom(bytes: number): void {
    const { maxBytes = MAX_BYTES } = this.limits;
    const wanted = this.#unfinished().reduce((sum, job) => sum + job.bytes, bytes);
    const fits = (): boolean => this.#jobs.size === 0 || wanted + this.#finishedBytes <= maxBytes;
    for (const job of this.#finished.keys()) {
      if (fits()) return;
      if (job.wasRead) this.#forget(job);
    }
    if (!fits()) throw new StoreFull("Jobs fill this server's memory. Fetching a job's results makes room.");
  }

  #startJobs(): void {
    for (const job of this.#queued) {
      if (this.#running.size >= JOBS_AT_ONCE) return;
      this.#queued.delete(job);
      this.#running.add(job);
      void job.run(this.onSolved).then(() => this.#retire(job));
    }
  }

  #retire(job: MemoryJob): void {
    if (!this.#queued.delete(job) && !this.#running.delete(job)) return;
    const expiry = setTimeout(() => this.#forget(job), this.limits.jobTtl * 1000);
    this.#finished.set(job, expiry);
    this.#finishedBytes += job.bytes;
    this.#startJobs();
  }

  #forget(job: MemoryJob): void {
    clearTimeout(this.#finished.get(job));
    this.#finished.delete(job);
    this.#finishedBytes -= job.bytes;
    this.#jobs.delete(job.status.id);
  }
}
