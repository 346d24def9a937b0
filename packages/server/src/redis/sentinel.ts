import { SentinelConnector } from 'ioredis';
import type { Address, ConnectionOptions, Endpoint } from './address.js';
import { CONNECT_MS, optionsOf, tlsOptions } from './connection.js';

/** The two methods through which ioredis reaches a sentinel and the primary. Its types keep them private. */
interface Reaching {
  connectToSentinel(sentinel: Endpoint, options?: ConnectionOptions): unknown;
  resolveMaster(sentinel: unknown): Promise<Endpoint | null>;
}

/** ioredis has one set of TLS options for all the sentinels and one for every primary. This gives each host its own. */
function connectorWithTls(address: Address): ConnectionOptions['Connector'] {
  return class extends (SentinelConnector as unknown as new (options: unknown) => Reaching) {
    override connectToSentinel(sentinel: Endpoint, options?: ConnectionOptions): unknown {
      return super.connectToSentinel(sentinel, { ...options, tls: tlsOptions(address, sentinel.host) });
    }

    override async resolveMaster(sentinel: unknown): Promise<Endpoint | null> {
      const primary = await super.resolveMaster(sentinel);
      return primary && { ...primary, ...tlsOptions(address, primary.host) };
    }
  } as unknown as ConnectionOptions['Connector'];
}

export function sentinelOptions(address: Address): ConnectionOptions {
  const { host: _, port: __, ...options } = optionsOf(address, address.endpoints[0]);
  return {
    ...options,
    sentinels: address.endpoints.map((endpoint) => ({ ...endpoint })),
    sentinelCommandTimeout: CONNECT_MS,
    sentinelRetryStrategy: () => 500,
    sentinelReconnectStrategy: () => 2000,
    failoverDetector: true,
    ...(address.isTls && {
      Connector: connectorWithTls(address),
      enableTLSForSentinelMode: true,
      tls: { ...address.options.tls },
    }),
  };
}
