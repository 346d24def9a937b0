// Redis, servers and workers of a test's own, on loopback. All of them end with the test.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type ServerOptions, startServer } from '@lotwise/server/service';
import { startWorker } from '@lotwise/server/worker';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, beforeEach, test, vi } from 'vitest';
import { bin } from '../../support/cli.js';
import { needs } from '../../support/needs.js';
import { freePort, type Service, serve, start, statusOf } from '../../support/services.js';
import { Relay } from './relay.js';

export interface OwnRedis {
  port: number;
  url: string;
  client: Redis;
  kill(): Promise<unknown>;
  /** Again after a kill: the port and the files stay. */
  start(): Promise<void>;
}

/** Waits for a truthy value, and returns it. An error counts as not yet. */
export function until<Value>(read: () => Value | Promise<Value>, timeout = 60_000): Promise<NonNullable<Value>> {
  const truthy = async () => (await read()) || Promise.reject(new Error(`never came true: ${read}`));
  return vi.waitFor(truthy, { timeout, interval: 50 }) as Promise<NonNullable<Value>>;
}

export const untilDone = (url: string, id: string) => until(async () => (await statusOf(url, id)).state === 'done');

export const infoOf = async ({ client }: OwnRedis, field: string): Promise<string | undefined> =>
  new RegExp(`^${field}:(.*)`, 'm').exec(await client.info('all'))?.[1];

export const gaugeOf = async (url: string, name: string): Promise<number> =>
  Number(new RegExp(`^lotwise_${name} (.+)`, 'm').exec(await (await fetch(`${url}/metrics`)).text())?.[1]);

function recorder() {
  const lines: { level: string; msg: string; [field: string]: unknown }[] = [];
  const log = { write: (line: string) => lines.push(JSON.parse(line)) };
  return { log, lines, warnings: () => lines.flatMap(({ level, msg }) => (level === 'info' ? [] : msg)) };
}

export class Rig {
  readonly #cleanUps: (() => unknown)[] = [];
  readonly whenDone = (cleanUp: () => unknown): void => void this.#cleanUps.push(cleanUp);

  async close(): Promise<void> {
    for (const cleanUp of this.#cleanUps.reverse()) await cleanUp();
  }

  folder(): string {
    const folder = mkdtempSync(join(tmpdir(), 'lotwise-'));
    this.whenDone(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }

  /** `settings` are lines of redis.conf. */
  async redis(settings: string[] = [], flags: string[] = []): Promise<OwnRedis> {
    const [port, folder] = [await freePort(), this.folder()];
    const file = join(folder, 'redis.conf');
    const storage = flags.includes('--sentinel') ? [] : ['appendonly yes', 'save ""', 'repl-diskless-sync-delay 0'];
    writeFileSync(file, [`port ${port}`, 'bind 127.0.0.1', `dir ${folder}`, ...storage, ...settings, ''].join('\n'));
    let process: Service;
    const begin = async (): Promise<void> => {
      process = await start('redis-server', [file, ...flags], /ready to accept|\+monitor/i, {}, this.whenDone);
    };
    await begin();
    const client = new Redis(port, '127.0.0.1', { retryStrategy: () => 50, protocol: 2 }).on('error', () => {});
    this.whenDone(() => client.disconnect());
    return { port, url: `redis://127.0.0.1:${port}`, client, kill: () => process.end('SIGKILL'), start: begin };
  }

  async replicaOf(primary: OwnRedis, settings: string[] = []): Promise<OwnRedis> {
    const replica = await this.redis([`replicaof 127.0.0.1 ${primary.port}`, ...settings]);
    await until(async () => (await infoOf(replica, 'master_link_status')) === 'up');
    return replica;
  }

  /** It watches the primary under the name `jobs`, and has seen its replica. */
  async sentinelOf(primary: OwnRedis): Promise<OwnRedis> {
    const settings = [
      `monitor jobs 127.0.0.1 ${primary.port} 1`,
      'down-after-milliseconds jobs 2000',
      'failover-timeout jobs 4000',
    ];
    const sentinel = await this.redis(
      settings.map((line) => `sentinel ${line}`),
      ['--sentinel'],
    );
    await until(async () =>
      String(await sentinel.client.call('SENTINEL', 'replicas', 'jobs')).includes('master-link-status,ok'),
    );
    return sentinel;
  }

  /** The primaries, which split the slots evenly, and then a replica of each of the first few. `settings` are each node's own. */
  async cluster(primaries: number, replicas: number, settings: string[][] = []): Promise<OwnRedis[]> {
    const nodes: OwnRedis[] = [];
    const buses: number[] = [];
    for (let place = 0; place < primaries + replicas; place++) {
      buses.push(await freePort());
      const node = await this.redis([
        'cluster-enabled yes',
        `cluster-port ${buses[place]}`,
        'cluster-node-timeout 3000',
        ...(settings[place] ?? []),
      ]);
      const [first, next] = [place, place + 1].map((share) => Math.round((16384 * share) / primaries));
      if (place < primaries) await node.client.call('CLUSTER', 'ADDSLOTSRANGE', first, next - 1);
      await node.client.call('CLUSTER', 'SET-CONFIG-EPOCH', place + 1);
      for (const [other, { port }] of nodes.entries())
        await node.client.call('CLUSTER', 'MEET', '127.0.0.1', port, buses[other]);
      nodes.push(node);
    }
    for (const [place, replica] of nodes.slice(primaries).entries()) {
      await until(async () => replica.client.cluster('REPLICATE', await nodes[place].client.cluster('MYID')));
      await until(async () => (await infoOf(replica, 'master_link_status')) === 'up');
    }
    for (const { client } of nodes)
      await until(async () => (await client.cluster('INFO')).includes('cluster_state:ok'));
    return nodes;
  }

  async relay(target: OwnRedis): Promise<Relay> {
    const relay = await new Relay(target.port).listen();
    this.whenDone(() => relay.close());
    return relay;
  }

  /** In this process. */
  async server(options: ServerOptions = {}) {
    const { log, ...logged } = recorder();
    const server = await startServer({ port: 0, jobs: 1, drain: 0, log, ...options });
    this.whenDone(server.close);
    return { ...server, ...logged };
  }

  /** In this process. */
  async worker(redis: string) {
    const { log, ...logged } = recorder();
    const worker = await startWorker({ redis, jobs: 1, drain: 0, log });
    this.whenDone(worker.close);
    return { ...worker, ...logged };
  }

  serverProcess(flags: string[], env = {}): ReturnType<typeof serve> {
    return serve(['--jobs', '1', ...flags], env, this.whenDone);
  }

  workerProcess(redis: string, env = {}): Promise<Service> {
    return start(
      process.execPath,
      [bin, 'worker', '--redis', redis, '--jobs', '1'],
      /waiting for jobs/,
      env,
      this.whenDone,
    );
  }
}

export const it = test.extend<{ rig: Rig }>({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern.
  rig: async ({}, use) => {
    const rig = new Rig();
    await use(rig);
    await rig.close();
  },
});

export const STORES = ['memory', 'Redis'] as const;

/** One server for all the tests of a `describe`. */
export function serverOfSuite(store: (typeof STORES)[number], options: ServerOptions = {}): { url: string } {
  const [rig, server] = [new Rig(), { url: '' }];
  if (store === 'Redis' && !needs.redis) {
    beforeEach(({ skip }) => skip());
    return server;
  }
  beforeAll(async () => {
    const redis = store === 'Redis' ? (await rig.redis()).url : undefined;
    server.url = (await rig.server({ ...options, redis })).url;
  });
  afterAll(() => rig.close());
  return server;
}
