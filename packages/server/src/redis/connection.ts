import { once } from 'node:events';
import { isIP } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import { Redis } from 'ioredis';
import type { Address, ConnectionOptions, Endpoint } from './address.js';
import { type FaultLog, isReplyError } from './fault-log.js';

export const CONNECT_MS = 2000;
/** A command with no answer for this long means that the network has dropped, and closes the connection. */
export const SILENCE_MS = 3000;

/** A command fails at once while Redis is away, and is never sent twice. Each caller knows best whether to try again. */
const DEFAULTS = {
  enableOfflineQueue: false,
  maxRetriesPerRequest: 0,
  // The check is INFO, which managed services may deny.
  enableReadyCheck: false,
  connectTimeout: CONNECT_MS,
  socketTimeout: SILENCE_MS,
  disconnectTimeout: 100,
  retryStrategy: (tries) => Math.min(tries * 50, 500),
  // A new connection looks the primary up again: by DNS, from the sentinels or in the cluster's slots.
  reconnectOnError: ({ message }) => /\b(READONLY|MOVED)\b/.test(message),
} satisfies ConnectionOptions;

/**
 * Node sends no server name unless told to, and services that share an address route by it. A node's certificate may hold
 * its own name or address. It may instead hold the URL's first host: clusters and sentinels often announce their nodes by
 * IP address, and give them all one certificate.
 */
export function tlsOptions({ isTls, endpoints, options }: Address, host: string): ConnectionOptions['tls'] {
  if (!isTls) return undefined;
  const first = endpoints[0].host;
  return {
    ...options.tls,
    servername: [host, first].find((name) => !isIP(name)),
    checkServerIdentity(_, certificate) {
      const mismatch = checkServerIdentity(host, certificate);
      return mismatch && !isIP(first) && !checkServerIdentity(first, certificate) ? undefined : mismatch;
    },
  };
}

/** For a connection whose commands block for up to `blocksMs`, which is no silence of the network's. 0 is no limit. */
export function allowingBlocks({ socketTimeout, ...options }: ConnectionOptions, blocksMs: number): ConnectionOptions {
  return socketTimeout ? { ...options, socketTimeout: socketTimeout + blocksMs } : options;
}

export function optionsOf(address: Address, endpoint: Endpoint): ConnectionOptions {
  return { ...DEFAULTS, ...address.options, ...endpoint, tls: tlsOptions(address, endpoint.host) };
}

/** Asks one server something, on a connection of its own. */
export async function askOnce<Value>(
  options: ConnectionOptions,
  ask: (redis: Redis) => Promise<Value>,
): Promise<Value> {
  const redis = new Redis({
    ...allowingBlocks(options, 0),
    protocol: 2,
    lazyConnect: true,
    retryStrategy: null,
    reconnectOnError: null,
  });
  // The cause of a failed handshake comes as an event, and a refused SELECT does not even fail it.
  const failure = new Promise<never>((_, reject) => redis.on('error', reject));
  try {
    return await Promise.race([failure, redis.connect().then(() => ask(redis))]);
  } finally {
    redis.disconnect();
  }
}

/** A connection to the primary that holds the keys that begin with `prefix`. It reconnects for ever. */
export class Connection extends Redis {
  /** Counts reconnections. A write from an earlier epoch may have been lost, in a failover or a restart. */
  epoch = 0;

  constructor(
    options: ConnectionOptions,
    readonly prefix: string,
    readonly faults: FaultLog,
  ) {
    super(options);
    this.on('close', () => this.epoch++);
    this.on('ready', () => faults.connected());
    this.on('error', (error: Error & { command?: { name: string } }) => {
      faults.ofConnection(error);
      // ioredis would go on in database 0.
      if (error.command?.name === 'select') this.disconnect(true);
    });
  }

  /**
   * Opens every script that writes, BullMQ's too, by deleting a key that never exists. A full Redis lets a script finish
   * once it has written, so accepted jobs move and can be cancelled. And a slot in migration refuses that key, so no
   * script runs on half of its keys.
   */
  override defineCommand(name: string, script: Parameters<Redis['defineCommand']>[1]): void {
    const opening = script.readOnly ? '' : `redis.call('DEL', '${this.prefix}:none')\n`;
    super.defineCommand(name, { ...script, lua: opening + script.lua });
  }

  /** Tries a write that changes nothing, and throws if Redis takes no writes for another reason. */
  async isFull(): Promise<boolean> {
    try {
      await this.set(`${this.prefix}:none`, '', 'XX');
      return false;
    } catch (cause) {
      if (!isReplyError(cause) || !cause.message.startsWith('OOM')) throw cause;
      this.faults.ofCommand(cause);
      return true;
    }
  }

  /** A section of INFO, or nothing where the user may not ask. */
  infoIfAllowed(...sections: string[]): Promise<string> {
    return this.info(...sections).catch(() => '');
  }

  /** Resolves when it is ready, or has failed to be. */
  async settled(): Promise<void> {
    if (this.status === 'ready') return;
    await once(this, 'ready', { signal: AbortSignal.timeout(CONNECT_MS) }).catch(() => {});
  }
}
