// How a job is stored in Redis. Stored jobs outlive releases: a change here needs a new version, read beside this one.

import type { JobKind } from '../work/assignment.js';
import { isKnownFeature } from '../work/features.js';

export const FORMAT_VERSION = 2;
export const PREFIX = 'lotwise';

/** Each format has its own BullMQ queue, so that no worker takes a chunk that it cannot read. */
export const QUEUES = { 1: 'chunks', 2: 'blocks' };
export type QueueVersion = keyof typeof QUEUES;

/**
 * In a cluster, a job lives on the shard that the first digit of its id names. These hash tags fall in the middles of
 * the sixteenths of the slots, in an order that puts neighbours far apart.
 */
export const CLUSTER_SHARDS = [
  [1768, 512],
  [265, 8704],
  [3453, 4608],
  [46093, 12800],
  [18360, 2560],
  [13409, 10752],
  [29098, 6656],
  [2912, 14848],
  [20261, 1536],
  [45842, 9728],
  [11199, 5632],
  [3635, 13824],
  [41271, 3584],
  [17891, 11776],
  [8591, 7680],
  [48623, 15872],
].map(([tag, slot]) => ({ prefix: `${PREFIX}:{${tag}}`, slot }));

/** The keys of a job's scripts, in their order. Items are stored in blocks of the job's `size`, compressed. */
export function keysOf(prefix: string, id: string) {
  const job = `${prefix}:job:${id}`;
  return {
    /**
     * A hash: `version`, `state`, `total`, `done`, `size`, `ttl` (seconds), `assignment` and `context` (JSON),
     * `vocabulary` (which only earlier workers read), and where they apply `accepted`, `claims`, `confirmations`,
     * `progress`, `key` and `tried:<index>`. `<job>:stop` exists while the job is being stopped.
     * `<job>:room:<block>` is a string of zeros, which holds the memory for a block's results until they are there.
     */
    job,
    /** A hash from block to its items, a line each. */
    items: `${job}:items`,
    /**
     * A hash. `<block>:<n>` is the nth frame of results for a block: a line of their indices, then a line for each.
     * `<block>` is a byte for the number of frames, then a byte for each item: the frame with its result, or 0.
     */
    results: `${job}:results`,
    /** The number of unsolved items, over the shard's accepted jobs. */
    backlog: `${prefix}:backlog`,
    /** A sorted set of the deleted jobs' keys, by their time of expiry. They give way when Redis is full. */
    deleted: `${prefix}:deleted`,
  };
}

/** A string: the id of the job that an `Idempotency-Key` made, a space, and the request's fingerprint. */
export const idempotencyKeyOf = (prefix: string, name: string): string => `${prefix}:key:${name}`;

/** The data of a BullMQ job: some items to solve. Running a chunk twice does no harm. */
export type Chunk =
  | { version: 1; job: string; indices: number[] }
  /** With no `indices`, the whole block. */
  | { version: 2; job: string; kind: JobKind; block: number; indices?: number[] }
  /** Its job is stored in format 2, but a worker that knows no list of features refuses this version. */
  | { version: 3; job: string; kind: JobKind; block: number; indices?: number[]; features: string[] };

/** A job that needs none of the listed features can be solved by any worker of format 2. */
export function chunkOf(job: string, kind: JobKind, features: string[], block: number): Chunk {
  return features.length > 0 ? { version: 3, job, kind, block, features } : { version: 2, job, kind, block };
}

export class NeedsNewerRelease extends Error {}

export function checkVersion(version: unknown): asserts version is 1 | 2 {
  if (version === 1 || version === FORMAT_VERSION) return;
  throw new NeedsNewerRelease(
    `The job is stored in format ${version}, and this release reads up to ${FORMAT_VERSION}.`,
  );
}

export function checkChunk(chunk: Chunk): void {
  if (chunk.version !== 3) checkVersion(chunk.version);
  const unknown = (chunk.version === 3 ? chunk.features : []).filter((feature) => !isKnownFeature(feature));
  if (unknown.length === 0) return;
  throw new NeedsNewerRelease(`The job uses ${unknown.join(', ')}, which this release does not know.`);
}
