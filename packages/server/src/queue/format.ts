// How a job is stored in Redis. Stored jobs outlive releases: a change here needs a new version, read beside this one.

export const FORMAT_VERSION = 1;

export const QUEUE = { prefix: 'lotwise', name: 'chunks' };
/** The number of unsolved items, over all accepted jobs. */
export const BACKLOG_KEY = 'lotwise:backlog';

interface JobKeys {
  /** A hash: `version`, `state`, `total`, `terms` (JSON), `ttl` (seconds), and `done` once it is finished. */
  job: string;
  /** A hash from index to instance (JSON). An item leaves it as its result is stored. */
  items: string;
  /** A hash from index to result (JSON). */
  results: string;
}

export function keysOf(id: string): JobKeys {
  const job = `lotwise:job:${id}`;
  return { job, items: `${job}:items`, results: `${job}:results` };
}

/** The data of a BullMQ job: some items to solve. Running a chunk twice does no harm. */
export interface Chunk {
  version: number;
  job: string;
  indices: number[];
}

export class UnknownFormat extends Error {}

export function checkVersion(version: unknown): void {
  if (Number(version) === FORMAT_VERSION) return;
  throw new UnknownFormat(`The job is stored in format ${version}, and this release reads format ${FORMAT_VERSION}.`);
}
