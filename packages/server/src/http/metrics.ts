import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { OnSolved } from '../jobs/job-solver.js';

const GAUGES = {
  threads: 'Solver threads.',
  threads_busy: 'Solver threads at work.',
  requests_in_hand: 'POST requests that are being read, waiting or being solved.',
  backlog_items: 'Unsolved items of jobs. With Redis, over all servers; NaN while it is down.',
  store_up: '1 if the store of jobs answers and is no replica, else 0. In a cluster, every shard must.',
  store_full: '1 while Redis is at its maxmemory, else 0.',
};

export type Readings = Record<keyof typeof GAUGES, number>;

let processRegistry: Registry | undefined;

/** Made once, since its monitors cannot be stopped. */
function processMetrics(): Registry {
  if (!processRegistry) {
    processRegistry = new Registry();
    collectDefaultMetrics({ register: processRegistry });
  }
  return processRegistry;
}

export class Metrics {
  readonly #registry = Registry.merge([processMetrics()]);
  readonly #requests = new Histogram({
    name: 'lotwise_request_duration_seconds',
    help: 'HTTP requests, by their time to the last byte.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers: [this.#registry],
  });
  readonly #items = new Counter({
    name: 'lotwise_items_total',
    help: 'Items solved by this process, by the status of their result.',
    labelNames: ['status'],
    registers: [this.#registry],
  });
  readonly #gauges = Object.entries(GAUGES).map(([key, help]) => ({
    key: key as keyof Readings,
    gauge: new Gauge({ name: `lotwise_${key}`, help, registers: [this.#registry] }),
  }));

  readonly contentType = this.#registry.contentType;
  readonly countItem: OnSolved = (status) => this.#items.inc({ status });

  countRequest(labels: { method: string; route: string; status: number }, ms: number): void {
    this.#requests.observe(labels, ms / 1000);
  }

  render(readings: Readings): Promise<string> {
    for (const { key, gauge } of this.#gauges) gauge.set(readings[key]);
    return this.#registry.metrics();
  }
}
