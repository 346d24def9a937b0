import type { AddressInfo } from 'node:net';
import { describeEngine } from '@lotwise/core';
import { accessOf } from './http/access.js';
import { createApp } from './http/app.js';
import { Metrics } from './http/metrics.js';
import { OpenRequests } from './http/open-requests.js';
import { IoThreads } from './io-threads.js';
import { openJobs } from './jobs/open.js';
import { createLog } from './log.js';
import { limitsOf, type ServerOptions } from './options.js';
import { startPool } from './pool/standing-pool.js';

export type { ServerOptions } from './options.js';

export interface RunningServer {
  /** Such as `http://127.0.0.1:8080`. */
  url: string;
  /** Stops listening, answers the requests in hand, and frees everything. */
  close(): Promise<void>;
}

function urlOf({ address, family, port }: AddressInfo): string {
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
}

/** Starts the HTTP service, and resolves once it is listening with its threads warm. */
export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  const { host = '127.0.0.1', port = 8080, site } = options;
  const limits = limitsOf(options);
  const log = createLog(options.log);
  const access = accessOf(host, options.token, log);

  const pool = await startPool(options.jobs);
  const metrics = new Metrics();
  const { store, consumer } = await openJobs(options, limits, pool, log, metrics.countItem).catch(async (cause) => {
    await pool.close();
    throw cause;
  });
  const ioThreads = new IoThreads();
  const requests = new OpenRequests(limits.maxRequests);
  const engine = await describeEngine();
  const app = createApp({ access, ioThreads, engine, limits, log, metrics, pool, site, store, requests });

  async function release(graceMs: number): Promise<void> {
    await Promise.all([requests.drain(app, graceMs), consumer?.close(graceMs)]);
    await store.close();
    await Promise.all([pool.close(), ioThreads.close()]);
  }

  await app.listen({ host, port }).catch(async (cause) => {
    await release(0);
    throw cause;
  });
  const url = urlOf(app.server.address() as AddressInfo);
  log.info({ url, threads: pool.size, engine, jobs: options.redis ? 'redis' : 'memory' }, `listening on ${url}`);

  let closing: Promise<void> | undefined;
  async function close(): Promise<void> {
    log.info('draining');
    await release(limits.drain * 1000);
    log.info('stopped');
  }
  return { url, close: () => (closing ??= close()) };
}
