import { InputError } from '@lotwise/core';
import type { Redis } from 'ioredis';
import type { Log } from '../log.js';
import { CLUSTER_SHARDS, PREFIX } from '../queue/format.js';
import { type Address, type ConnectionOptions, parseAddress } from './address.js';
import { SlotMap } from './cluster.js';
import { allowingBlocks, askOnce, Connection, optionsOf } from './connection.js';
import { FaultLog, isReplyError } from './fault-log.js';
import { sentinelOptions } from './sentinel.js';

/** BullMQ's own minimum. */
const OLDEST_VERSION = 5;

/** A queue with its jobs, all on one primary. A cluster has several; any other Redis is one. */
export interface Shard {
  /** `blocksMs` is the longest that a command on this connection blocks. */
  connect(blocksMs?: number): Connection;
}

export interface Deployment {
  shards: Shard[];
  isCluster: boolean;
  replicas?: number;
}

function refuse(message: string): never {
  throw new InputError({ field: 'redis', message });
}

/** HELLO is open to every user, but came with Redis 6. */
async function identify(redis: Redis): Promise<{ version?: string; mode?: string }> {
  const reply = await redis.call('HELLO', 2).catch((cause: Error) => {
    if (!/unknown command/i.test(cause.message)) throw cause;
  });
  if (Array.isArray(reply)) {
    return { version: reply[reply.indexOf('version') + 1], mode: reply[reply.indexOf('mode') + 1] };
  }
  const info = await redis.info('server');
  return { version: /^redis_version:(\S+)/m.exec(info)?.[1], mode: /^redis_mode:(\S+)/m.exec(info)?.[1] };
}

/** Throws unless a sentinel watches the primary of this name. */
function askSentinel(address: Address): Promise<unknown> {
  const { sentinelUsername: username, sentinelPassword: password, name = '' } = address.options;
  const options = { ...optionsOf(address, address.endpoints[0]), username, password, db: 0 };
  return askOnce(options, (redis) => redis.call('SENTINEL', 'master', name));
}

/** A Redis that is down may come up later; one that refuses us, or is too old, is the user's to fix. */
async function inspect(address: Address): Promise<Address['topology']> {
  const isSentinel = address.topology === 'sentinel';
  const primary = isSentinel
    ? { ...sentinelOptions(address), sentinelRetryStrategy: () => null, failoverDetector: false }
    : optionsOf(address, address.endpoints[0]);
  const found = await askOnce(primary, identify)
    .catch((cause) =>
      isSentinel && !isReplyError(cause) ? askSentinel(address).then(() => undefined) : Promise.reject(cause),
    )
    .catch((cause) => {
      if (!isReplyError(cause) || /^(LOADING|BUSY)/.test(cause.message)) return;
      const isDatabase = /DB index|SELECT/.test(cause.message);
      refuse(
        `${isDatabase ? `there is no database ${address.options.db}` : 'the connection was refused'}: ${cause.message}`,
      );
    });
  const { version = '', mode } = found ?? {};
  if (Number.parseInt(version, 10) < OLDEST_VERSION)
    refuse(`expected Redis ${OLDEST_VERSION} or later, got ${version}`);
  if (mode === 'sentinel')
    refuse('this is a sentinel: write redis+sentinel://host:port/name, with the name of its primary');
  if (mode === 'standalone' && address.topology === 'cluster')
    refuse('this Redis is not in a cluster: write redis://…');
  return mode === 'cluster' ? 'cluster' : address.topology;
}

/** Reads a URL, and checks the Redis behind it if it is up. */
export async function findShards(url: string, log: Log): Promise<Deployment> {
  const address = parseAddress(url);
  for (const parameter of address.ignored) log.warn({ parameter }, 'a parameter of the Redis URL is ignored');
  const topology = await inspect(address);
  const faults = new FaultLog(log, topology === 'cluster');
  const shardOf = (prefix: string, options: ConnectionOptions): Shard => ({
    connect: (blocksMs = 0) => new Connection(allowingBlocks(options, blocksMs), prefix, faults),
  });
  const direct = optionsOf(address, address.endpoints[0]);
  const { replicas } = address;
  if (topology !== 'cluster') {
    return {
      shards: [shardOf(PREFIX, topology === 'single' ? direct : sentinelOptions(address))],
      isCluster: false,
      replicas,
    };
  }
  const slots = new SlotMap(address);
  const shards = CLUSTER_SHARDS.map(({ prefix, slot }) =>
    shardOf(prefix, { ...direct, Connector: slots.connectorOf(slot, prefix) }),
  );
  return { shards, isCluster: true, replicas };
}
