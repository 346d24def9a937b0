import { randomBytes } from 'node:crypto';
import type { PlantProgress } from '@lotwise/core';
import type { ServiceLevel } from '@lotwise/forecast';
import type { Assignment } from '../work/assignment.js';

export const JOB_STATES = ['queued', 'running', 'done', 'cancelled'] as const;
export const JOB_ID = /^[0-9a-f]{32}$/;

/** A search stops within a second. This allows for a busy machine, and for a worker that has died. */
export const STOP_MS = 15_000;

export interface JobStatus {
  id: string;
  state: (typeof JOB_STATES)[number];
  /** Items with a result. A cancelled job keeps its results up to the first gap, so line n is always item n. */
  done: number;
  total: number;
  /** Of a plant or a job's only item, while it is being solved. */
  progress?: PlantProgress;
}

/** What a job's workbook or summary needs besides its items and results. */
export interface JobContext {
  kind: Assignment['kind'];
  assumptions: [name: string, value: string][];
  /** Of a backtest. */
  serviceLevel?: ServiceLevel;
}

export interface NewJob {
  /** As JSON text. */
  items: string[];
  /** Over all the items: what the size of the results goes by. */
  periods: number;
  assignment: Assignment;
  /** What a worker must know to take the job. */
  features: string[];
  context: JobContext;
  /** Digests, in hexadecimal: of an `Idempotency-Key`, and of the request that came with it. */
  key?: { name: string; fingerprint: string };
}

/** Of the job that was made, or of the one that had its key already. */
export interface Receipt {
  id: string;
  fingerprint?: string;
}

export interface Health {
  /** The store takes writes, were there room. */
  isUp: boolean;
  isFull: boolean;
  backlog: number;
}

export interface StoreLimits {
  /** Unsolved items, over all jobs. A larger job is still taken when there is no other. */
  maxBacklog: number;
  /** Seconds that a finished job is kept. */
  jobTtl: number;
}

/** Keeps jobs and sees that they are solved. An unknown or expired id gives `undefined`. */
export interface JobStore {
  /** Throws `StoreFull` where there is no room. */
  submit(job: NewJob): Promise<Receipt>;
  status(id: string): Promise<JobStatus | undefined>;
  /** Results from item `from` on, until a gap or until there are about `enough`. */
  read(id: string, from: number, enough: number): Promise<string[]>;
  /** Some of the items from `from` on. At least those with a result are kept. */
  items(id: string, from: number): Promise<string[]>;
  context(id: string): Promise<JobContext | undefined>;
  /** Ends the search, and waits up to `STOP_MS` until the items that had begun have stored their best plans so far. */
  stop(id: string): Promise<void>;
  /** Ends a job. Its results, and those of a finished one, are kept only until the room is needed. */
  cancel(id: string): Promise<void>;
  /** Removes a finished job. */
  purge(id: string): Promise<void>;
  health(): Promise<Health>;
  close(): Promise<void>;
}

export class JobGone extends Error {}
export class StoreFull extends Error {}
export class StoreUnavailable extends Error {}

export function newJobId(firstDigit = ''): string {
  return firstDigit + randomBytes(16).toString('hex').slice(firstDigit.length);
}

/** The id is all that it takes to read a job, so logs get only its start. */
export function logName(id: string): string {
  return id.slice(0, 8);
}

export function isFinished({ state }: Pick<JobStatus, 'state'>): boolean {
  return state === 'done' || state === 'cancelled';
}

export function checkBacklog(backlog: number, arriving: number, { maxBacklog }: StoreLimits): void {
  if (backlog === 0 || backlog + arriving <= maxBacklog) return;
  throw new StoreFull(`${backlog} items are waiting, and ${arriving} more would pass the limit of ${maxBacklog}.`);
}

export function upToGap(lines: (string | null | undefined)[]): string[] {
  const gap = lines.findIndex((line) => !line);
  return (gap < 0 ? lines : lines.slice(0, gap)) as string[];
}
