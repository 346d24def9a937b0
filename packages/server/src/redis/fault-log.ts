import type { Log } from '../log.js';

/** A fault that has not been seen for this long is over, and is news again if it returns. */
const FORGET_MS = 15_000;

const MEANINGS: [RegExp, string][] = [
  [/\bOOM\b/, 'Redis is full'],
  [/\bREADONLY\b/, 'Redis is a replica now; looking for the primary'],
  [/\bMOVED\b/, 'the keys are on another node; a Redis Cluster needs a redis+cluster:// URL to follow them'],
  [/\bNOPERM\b|user executing the script/, 'the Redis user lacks a permission'],
];

const CLUSTER_MEANINGS: typeof MEANINGS = [[/\bMOVED\b/, 'a slot has moved to another node; following it']];

/** Whether Redis answered, with an error. Anything else is a failure of the connection. */
export const isReplyError = (error: unknown): error is Error & { name: 'ReplyError' } =>
  error instanceof Error && error.name === 'ReplyError';

/** Logs each fault with Redis once, however many connections meet it and however often they try. */
export class FaultLog {
  readonly #lastSeen = new Map<string, number>();
  #isCutOff = true;

  constructor(
    private readonly log: Log,
    private readonly isCluster = false,
  ) {}

  ofConnection(error: NodeJS.ErrnoException): void {
    if (isReplyError(error)) this.ofCommand(error);
    else if (this.warn('cannot reach Redis; trying again', error.message || error.code)) this.#isCutOff = true;
  }

  /** A command that failed with its connection adds nothing to what the connection has reported. */
  ofCommand(error: unknown): void {
    if (!isReplyError(error)) return;
    const meanings = this.isCluster ? [...CLUSTER_MEANINGS, ...MEANINGS] : MEANINGS;
    const [, meaning = `Redis answers ${error.message.split(' ')[0]}; trying again`] =
      meanings.find(([pattern]) => pattern.test(error.message)) ?? [];
    this.warn(meaning, error.message);
  }

  connected(): void {
    if (this.#isCutOff) this.log.info('connected to Redis');
    this.#isCutOff = false;
  }

  /** Returns whether it was news. */
  warn(message: string, reason?: string): boolean {
    const now = performance.now();
    const isNews = now - (this.#lastSeen.get(message) ?? -Infinity) > FORGET_MS;
    this.#lastSeen.set(message, now);
    if (isNews) this.log.warn({ reason }, message);
    return isNews;
  }
}
