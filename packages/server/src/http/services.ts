import type { EngineDescription } from '@lotwise/core';
import type { IoThreads } from '../io-threads.js';
import type { JobStore } from '../jobs/store.js';
import type { Log } from '../log.js';
import type { Limits } from '../options.js';
import type { StandingPool } from '../pool/standing-pool.js';
import type { Access } from './access.js';
import type { Metrics } from './metrics.js';
import type { OpenRequests } from './open-requests.js';

/** What the routes work with. */
export interface Services {
  access: Access;
  ioThreads: IoThreads;
  engine: EngineDescription;
  limits: Limits;
  log: Log;
  metrics: Metrics;
  pool: StandingPool;
  site?: string;
  store: JobStore;
  requests: OpenRequests;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route needs no token. */
    isPublic?: boolean;
  }
}

export const PUBLIC = { config: { isPublic: true } };
