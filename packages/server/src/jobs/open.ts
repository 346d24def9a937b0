import type { Log } from '../log.js';
import type { ServerOptions } from '../options.js';
import type { StandingPool } from '../pool/standing-pool.js';
import type { Consumer } from '../queue/consumer.js';
import type { OnSolved } from './job-solver.js';
import { MemoryStore } from './memory-store.js';
import type { JobStore, StoreLimits } from './store.js';

/** A server's store of jobs and, with Redis, its share in solving them. BullMQ is loaded only then. */
export async function openJobs(
  { redis, worker = true }: ServerOptions,
  limits: StoreLimits,
  pool: StandingPool,
  log: Log,
  onSolved: OnSolved,
): Promise<{ store: JobStore; consumer?: Consumer }> {
  if (redis === undefined) return { store: new MemoryStore(pool, limits, onSolved) };
  const { RedisStore } = await import('../queue/redis-store.js');
  const { Consumer } = await import('../queue/consumer.js');
  const { findShards } = await import('../redis/shards.js');
  const deployment = await findShards(redis, log);
  const [store, consumer] = await Promise.all([
    RedisStore.open(deployment, limits),
    worker ? Consumer.start(deployment, pool, log, onSolved) : undefined,
  ]);
  return { store, consumer };
}
