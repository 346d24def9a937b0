import type { StandingPool } from '../pool/standing-pool.js';
import { waitAtMost } from '../waiting.js';
import type { OnSolved } from './job-solver.js';
import { expectedBytes, MemoryJob } from './memory-job.js';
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
} from './store.js';

/** A few, so that a small job gets past a large one; not all, since each takes turns with the single requests. */
const JOBS_AT_ONCE = 4;
const PAGE = 256;
const MAX_BYTES = 512 * 2 ** 20;

/** Jobs in this process's memory, solved on its own threads. They end with the process. */
export class MemoryStore implements JobStore {
  readonly #jobs = new Map<string, MemoryJob>();
  readonly #receipts = new Map<string, Receipt>();
  readonly #queued = new Set<MemoryJob>();
  readonly #running = new Set<MemoryJob>();
  /** With the timers that expire them, oldest first. */
  readonly #finished = new Map<MemoryJob, NodeJS.Timeout>();
  #finishedBytes = 0;

  constructor(
    private readonly pool: StandingPool,
    private readonly limits: StoreLimits & { maxBytes?: number },
    private readonly onSolved: OnSolved,
  ) {}

  async submit(newJob: NewJob): Promise<Receipt> {
    const { items, key } = newJob;
    const earlier = key && this.#receipts.get(key.name);
    if (earlier) return earlier;
    checkBacklog(this.#backlog(), items.length, this.limits);
    this.#makeRoom(expectedBytes(newJob));
    const receipt = { id: newJobId(), fingerprint: key?.fingerprint };
    const job = new MemoryJob(receipt.id, newJob);
    this.#jobs.set(receipt.id, job);
    if (key) this.#receipts.set(key.name, receipt);
    this.#queued.add(job);
    this.#startJobs();
    return receipt;
  }

  async status(id: string): Promise<JobStatus | undefined> {
    const job = this.#jobs.get(id);
    return job && { ...job.status, progress: job.progress };
  }

  async read(id: string, from: number, enough: number): Promise<string[]> {
    return this.#jobs.get(id)?.read(from, enough) ?? [];
  }

  async items(id: string, from: number): Promise<string[]> {
    return this.#jobs.get(id)?.items.slice(from, from + PAGE) ?? [];
  }

  async context(id: string): Promise<JobContext | undefined> {
    return this.#jobs.get(id)?.context;
  }

  async stop(id: string): Promise<void> {
    const job = this.#jobs.get(id);
    if (job && this.#running.has(job)) await waitAtMost(job.stop(), STOP_MS);
  }

  async cancel(id: string): Promise<void> {
    const job = this.#jobs.get(id);
    if (!job) return;
    job.givesWay = true;
    job.finish('cancelled');
    this.#retire(job);
  }

  async purge(id: string): Promise<void> {
    const job = this.#jobs.get(id);
    if (job && this.#finished.has(job)) this.#forget(job);
  }

  async health(): Promise<Health> {
    return { isUp: true, isFull: false, backlog: this.#backlog() };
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

  /** Jobs that have been fetched or deleted give way early. Results that nobody has seen are kept for their full time. */
  #makeRoom(bytes: number): void {
    const { maxBytes = MAX_BYTES } = this.limits;
    const wanted = this.#unfinished().reduce((sum, job) => sum + job.bytes, bytes);
    const fits = (): boolean => this.#jobs.size === 0 || wanted + this.#finishedBytes <= maxBytes;
    for (const job of this.#finished.keys()) {
      if (fits()) return;
      if (job.givesWay) this.#forget(job);
    }
    if (!fits()) throw new StoreFull("Jobs fill this server's memory. Fetching a job's results makes room.");
  }

  #startJobs(): void {
    for (const job of this.#queued) {
      if (this.#running.size >= JOBS_AT_ONCE) return;
      this.#queued.delete(job);
      this.#running.add(job);
      void job.run(this.pool, this.onSolved).then(() => this.#retire(job));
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
    if (job.key) this.#receipts.delete(job.key);
  }
}
