// A replica that is promoted has only what reached it. WAIT blocks its connection, so it has one of its own, and all the
// jobs that arrive during one WAIT share the next.
import { StoreUnavailable } from '../jobs/store.js';
import type { Connection } from '../redis/connection.js';
import type { Shard } from '../redis/shards.js';
import { type RunScript, scriptsOn } from './scripts.js';

const WAIT_MS = 1000;

interface Round {
  ids: Set<string>;
  outcome: Promise<{ copies: number; lost: string[] }>;
}

export class Replication {
  #own?: { redis: Connection; run: RunScript; epoch: number };
  #next?: Round;
  #latest: Promise<unknown> = Promise.resolve();

  /** With no number of `required` replicas, those in touch get a moment to catch up. */
  constructor(
    private readonly shard: Shard,
    private readonly main: Connection,
    readonly required?: number,
  ) {}

  /** Throws `StoreUnavailable` unless enough replicas hold all that has been written of the job. */
  async confirm(id: string): Promise<void> {
    const wanted = this.required ?? (await this.#replicasInTouch());
    if (wanted === 0) return;
    this.#next ??= this.#schedule(wanted);
    const { ids, outcome } = this.#next;
    ids.add(id);
    const { copies, lost } = await outcome;
    if (lost.includes(id)) throw new StoreUnavailable('Redis lost the job while it was being stored.');
    if (copies >= (this.required ?? 0)) return;
    throw new StoreUnavailable(`The job reached ${copies} of the ${wanted} replicas that must hold it.`);
  }

  close(): void {
    this.#own?.redis.disconnect();
  }

  async #replicasInTouch(): Promise<number> {
    return (await this.main.infoIfAllowed('replication')).match(/state=online.*,lag=[01]\b/g)?.length ?? 0;
  }

  #schedule(wanted: number): Round {
    const ids = new Set<string>();
    const outcome = this.#latest.then(() => {
      this.#next = undefined;
      return this.#wait([...ids], wanted);
    });
    this.#latest = outcome.catch(() => {});
    return { ids, outcome };
  }

  /** WAIT covers what its own connection wrote, and all before that. The write also proves that this primary has the job. */
  async #wait(ids: string[], wanted: number): Round['outcome'] {
    const { redis, run } = await this.#connection();
    const { epoch } = redis;
    const found = await Promise.all(ids.map((id) => run<number>('confirm', id)));
    const copies = await redis.wait(wanted, WAIT_MS);
    return { copies, lost: ids.filter((_, place) => !found[place] || epoch !== redis.epoch) };
  }

  /** When the main connection has found another primary, an idle one may still be on the old. */
  async #connection(): Promise<{ redis: Connection; run: RunScript }> {
    if (this.#own?.epoch !== this.main.epoch) {
      this.close();
      const redis = this.shard.connect(WAIT_MS);
      this.#own = { redis, run: scriptsOn(redis), epoch: this.main.epoch };
    }
    await this.#own.redis.settled();
    return this.#own;
  }
}
