import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { FINAL_REPLY_MS, waitAtMost } from '../waiting.js';
import { MAX_BODY_BYTES, Problem, TOO_LARGE } from './problem.js';

/** Of all the bodies in hand: what each declared, or what has arrived of it. */
const MAX_BYTES = 8 * MAX_BODY_BYTES;

/** The reason of a request's signal when the server is stopping, as opposed to the client hanging up. */
export const STOPPING = new Problem(503, 'The server is stopping.');
const HUNG_UP = new Problem(499, 'The client hung up.');

/** The requests in hand: bounds them, tells each when to give up, and waits for them in a drain. */
export class OpenRequests {
  readonly #inHand = new Map<FastifyRequest, { controller: AbortController; bytes: number }>();
  readonly #maxPosts: number;
  #posts = 0;
  #bytes = 0;
  #onIdle?: () => void;

  constructor(maxPosts: number) {
    this.#maxPosts = maxPosts;
  }

  get posts(): number {
    return this.#posts;
  }

  get isDraining(): boolean {
    return this.#onIdle !== undefined;
  }

  /** Throws the `Problem` that refuses a request, before its body is read. */
  admit(request: FastifyRequest, reply: FastifyReply): void {
    if (this.isDraining) throw STOPPING;
    const posts = request.method === 'POST' ? 1 : 0;
    const bytes = posts * Math.min(Number(request.headers['content-length'] ?? 0), MAX_BODY_BYTES);
    if (this.#posts + posts > this.#maxPosts || this.#bytes + bytes > MAX_BYTES) throw this.#busy();
    const held = { controller: new AbortController(), bytes };
    this.#inHand.set(request, held);
    this.#posts += posts;
    this.#bytes += bytes;

    // A pipelined response that has not had its turn hears nothing when the connection closes.
    const { socket } = request.raw;
    const leave = (): void => {
      if (!this.#inHand.delete(request)) return;
      socket.off('close', leave);
      this.#posts -= posts;
      this.#bytes -= held.bytes;
      if (!reply.raw.writableFinished) held.controller.abort(HUNG_UP);
      if (this.#inHand.size === 0) this.#onIdle?.();
    };
    reply.raw.once('close', leave);
    socket.setMaxListeners(0).once('close', leave);
  }

  /** Counts a body as it arrives, since a chunked one declares no size. Returns the `Problem` that refuses it. */
  receive(request: FastifyRequest, bytesSoFar: number): Problem | undefined {
    const held = this.#inHand.get(request);
    if (!held || bytesSoFar <= held.bytes) return undefined;
    const isBusy = this.#bytes - held.bytes + bytesSoFar > MAX_BYTES;
    const refusal = bytesSoFar > MAX_BODY_BYTES ? TOO_LARGE : isBusy ? this.#busy() : undefined;
    const bytes = refusal ? 0 : bytesSoFar;
    this.#bytes += bytes - held.bytes;
    held.bytes = bytes;
    return refusal;
  }

  /** Aborts when the client hangs up, or with `STOPPING` when a drain's time is up. */
  signalOf(request: FastifyRequest): AbortSignal {
    return this.#inHand.get(request)?.controller.signal ?? AbortSignal.abort(HUNG_UP);
  }

  async drain(app: FastifyInstance, graceMs: number): Promise<void> {
    const idle = new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      if (this.#inHand.size === 0) resolve();
    });
    const closed = app.close();
    await waitAtMost(idle, graceMs);
    for (const { controller } of this.#inHand.values()) controller.abort(STOPPING);
    await waitAtMost(idle, FINAL_REPLY_MS);
    app.server.closeAllConnections();
    await closed;
  }

  #busy(): Problem {
    return new Problem(429, `The server is busy with ${this.#posts} requests.`);
  }
}
