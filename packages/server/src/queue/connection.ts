import { once } from 'node:events';
import { InputError } from '@lotwise/core';
import { Redis, type RedisOptions } from 'ioredis';
import type { Log } from '../log.js';

const CONNECT_MS = 2000;

/** For a server, whose client is waiting: a command fails at once while Redis is down, and soon if it hangs. */
export const FAIL_FAST = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: 2000 };
/** For a worker, which has results to keep: a command waits until Redis is back. */
export const PATIENT = { maxRetriesPerRequest: null };

type Manner = Pick<RedisOptions, 'enableOfflineQueue' | 'maxRetriesPerRequest' | 'commandTimeout'>;

function checkUrl(url: string): void {
  const { protocol = '', hostname = '', pathname = '' } = URL.canParse(url) ? new URL(url) : {};
  if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname)) return;
  // The URL is not repeated, since it may hold a password.
  throw new InputError({ field: 'redis', message: 'expected redis://[user:password@]host[:port][/db], or rediss://…' });
}

/** One line for each outage, not one for each try. */
function logOutages(redis: Redis, log: Log): void {
  let wasReported = false;
  redis.on('error', (error: NodeJS.ErrnoException) => {
    if (!wasReported) log.warn({ reason: error.message || error.code }, 'cannot reach Redis; trying again');
    wasReported = true;
  });
  redis.on('ready', () => {
    wasReported = false;
    log.info('connected to Redis');
  });
}

/** Connects, and reconnects for ever. A Redis that is down may come up later; one that refuses us is the user's to fix. */
export async function connect(url: string, manner: Manner, log: Log): Promise<Redis> {
  checkUrl(url);
  const redis = new Redis(url, {
    ...manner,
    connectTimeout: CONNECT_MS,
    disconnectTimeout: 100,
    retryStrategy: (tries) => Math.min(tries * 50, 500),
  });
  logOutages(redis, log);
  try {
    await once(redis, 'ready', { signal: AbortSignal.timeout(CONNECT_MS) });
  } catch (cause) {
    if (cause instanceof Error && cause.name === 'ReplyError') {
      redis.disconnect();
      throw new InputError({ field: 'redis', message: `the connection was refused: ${cause.message}` });
    }
  }
  return redis;
}

/** Says, now and after each reconnection, if Redis is set up to lose jobs. */
export function watchDurability(redis: Redis, log: Log): void {
  const check = async (): Promise<void> => {
    const info = await redis.info().catch(() => '');
    if (/^aof_enabled:0/m.test(info)) log.warn('Redis can lose jobs in a restart: set "appendonly yes"');
    if (/^maxmemory_policy:(?!noeviction)/m.test(info)) {
      log.warn('Redis can evict jobs: set "maxmemory-policy noeviction"');
    }
  };
  redis.on('ready', check);
  if (redis.status === 'ready') void check();
}
