import { InputError } from '@lotwise/core';
import type { LogStream } from './log.js';

interface ProcessOptions {
  /** Solver threads. Default: one per core. */
  jobs?: number;
  /** Seconds that `close` gives the work in hand. Default 20. */
  drain?: number;
  /** Takes the log, a line of JSON at a time. Default: no log. */
  log?: LogStream;
}

export interface WorkerOptions extends ProcessOptions {
  /** A `redis://`, `redis+sentinel://` or `redis+cluster://` URL. With `rediss` in place of `redis`, TLS. */
  redis: string;
}

export interface ServerOptions extends ProcessOptions {
  /** Default 127.0.0.1. Any address but loopback needs a `token`. */
  host?: string;
  /** Default 8080; 0 picks a free one. */
  port?: number;
  /** The bearer token that clients must send. */
  token?: string;
  /** Keeps jobs in the Redis at this URL, shared with other servers and workers. Default: in memory. */
  redis?: string;
  /** With `redis`, whether this server solves queued items too. Default true. */
  worker?: boolean;
  /** The most seconds that one solve may take, whatever the request asks for. Default 60. */
  maxTimeLimit?: number;
  /** POST requests that are waiting or being solved, beyond which the answer is 429. Default 256. */
  maxRequests?: number;
  /** Seconds in which a body must bring another kilobyte, or be answered 408. Default 10. */
  bodyTimeout?: number;
  /** Unsolved items over all jobs, beyond which the answer is 429. Default 1,000,000. */
  maxBacklog?: number;
  /** Seconds that a finished job is kept. Default 3,600. */
  jobTtl?: number;
  /** A folder of static files to serve at `/`. */
  site?: string;
}

/** Timers cannot wait much longer than this. */
const MAX_SECONDS = 24 * 24 * 3600;

const LIMITS = {
  drain: { standard: 20, least: 0, most: MAX_SECONDS, isWhole: false },
  maxTimeLimit: { standard: 60, least: 0, most: MAX_SECONDS, isWhole: false },
  maxRequests: { standard: 256, least: 1, most: 1e6, isWhole: true },
  bodyTimeout: { standard: 10, least: 0.1, most: 120, isWhole: false },
  maxBacklog: { standard: 1e6, least: 1, most: 1e12, isWhole: true },
  jobTtl: { standard: 3600, least: 1, most: MAX_SECONDS, isWhole: true },
};

export type Limits = Record<keyof typeof LIMITS, number>;

export function limitsOf(options: Partial<Limits>): Limits {
  const entries = Object.entries(LIMITS).map(([field, { standard, least, most, isWhole }]) => {
    const value = options[field as keyof Limits] ?? standard;
    if (value >= least && value <= most && (isWhole ? Number.isInteger : Number.isFinite)(value)) return [field, value];
    const message = `expected a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}, got ${value}`;
    throw new InputError({ field, message });
  });
  return Object.fromEntries(entries);
}
