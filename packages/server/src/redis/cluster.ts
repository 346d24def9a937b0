// ioredis's own cluster client hides reconnections and sends WAIT to any node. The queue needs both in hand, so each
// shard has a plain connection, to whichever node owns its one slot.
import { createConnection } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect as connectTls } from 'node:tls';
import { AbstractConnector } from 'ioredis';
import type { Address, ConnectionOptions, Endpoint } from './address.js';
import { askOnce, optionsOf, tlsOptions } from './connection.js';
import { isReplyError } from './fault-log.js';

/** Every shard asks at once after a failover, and they share an answer this fresh. */
const FRESH_MS = 200;
const RETRY_MS = 500;

type SlotRange = [first: number, last: number, ...nodes: [host: string | null, port: number, ...unknown[]][]];

const isDenied = (cause: unknown): boolean => isReplyError(cause) && cause.message.startsWith('NOPERM');

/** Which node owns which slots. */
export class SlotMap {
  #nodes: Endpoint[];
  #turn = 0;
  #probes = 0;
  #latest?: Promise<{ first: number; last: number; owner: Endpoint }[]>;

  constructor(private readonly address: Address) {
    this.#nodes = address.endpoints;
  }

  /** `key` is any key of the slot. */
  connectorOf(slot: number, key: string): ConnectionOptions['Connector'] {
    const { address } = this;
    const ownerOf = () =>
      this.#ownerOf(slot).catch((cause) => (isDenied(cause) ? this.#followMoved(key) : Promise.reject(cause)));
    return class extends AbstractConnector {
      constructor() {
        super(100);
      }

      /** ioredis takes a rejection here as final. */
      async connect(emit: (type: string, error: Error) => void) {
        for (this.connecting = true; this.connecting; await sleep(RETRY_MS)) {
          const owner = await ownerOf().catch((cause) => emit('error', cause));
          if (!owner || !this.connecting) continue;
          const target = { ...owner, family: address.options.family };
          const tls = tlsOptions(address, owner.host);
          this.stream = tls ? connectTls({ ...target, ...tls }) : createConnection(target);
          return this.stream.once('error', (error) => (this.firstError = error));
        }
        throw new Error('Connection is closed.');
      }
    };
  }

  async #ownerOf(slot: number): Promise<Endpoint> {
    this.#latest ??= this.#ask().finally(() => setTimeout(() => (this.#latest = undefined), FRESH_MS).unref());
    const range = (await this.#latest).find(({ first, last }) => first <= slot && slot <= last);
    if (!range) throw new Error(`no node of the cluster serves slot ${slot}`);
    return range.owner;
  }

  /** Another node each time, since one that is cut off from the rest has an old map. */
  async #ask() {
    const asked = this.#nodes[this.#turn++ % this.#nodes.length];
    const ranges = (await askOnce(optionsOf(this.address, asked), (redis) => redis.cluster('SLOTS'))) as SlotRange[];
    const nodesOf = ([, , ...nodes]: SlotRange) => nodes.map(([host, port]) => ({ host: host || asked.host, port }));
    this.#remember([...this.address.endpoints, ...ranges.flatMap(nodesOf)]);
    return ranges.map((range) => ({ first: range[0], last: range[1], owner: nodesOf(range)[0] }));
  }

  /** Redis 6 counts CLUSTER SLOTS as dangerous, but any user who asks for a key is told which node has it. */
  async #followMoved(key: string): Promise<Endpoint> {
    const asked = this.#nodes[this.#probes++ % this.#nodes.length];
    try {
      await askOnce(optionsOf(this.address, asked), (redis) => redis.exists(`${key}:none`));
      return asked;
    } catch (cause) {
      const [, host, port] = (isReplyError(cause) && /^MOVED \d+ (.*):(\d+)$/.exec(cause.message)) || [];
      if (port === undefined) throw cause;
      const owner = { host: host || asked.host, port: Number(port) };
      this.#remember([...this.#nodes, owner]);
      return owner;
    }
  }

  #remember(nodes: Endpoint[]): void {
    this.#nodes = [...new Map(nodes.map((node) => [`${node.host}:${node.port}`, node])).values()];
  }
}
