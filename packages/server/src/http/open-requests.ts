import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { FINAL_REPLY_MS, waitAtMost } from '../waiting.js';
import { MAX_BODY_BYTES, Problem, TOO_LARGE } from './problem.js';

/** Of all the bodies in hand, by the bytes that have arrived. What a request only declares costs nothing. */
const MAX_BYTES = 8 * MAX_BODY_BYTES;
/** Bodies this small have some room of their own, so that uploads cannot shut out a solve. */
const SMALL = { bytes: 64 * 1024, room: 16 * 2 ** 20 };

interface InHand {
  /** Made when it is first needed, which for most requests is never. */
  controller?: AbortController;
  bytes: number;
  /** Its whole body has arrived. Only then does it take one of the places for requests. */
  isReceived: boolean;
}

function controllerOf(held: InHand): AbortController {
  held.controller ??= new AbortController();
  return held.controller;
}

/** The reason of a request's signal when the server is stopping, as opposed to the client hanging up. */
export const STOPPING = new Problem(503, 'The server is stopping.');
const HUNG_UP = new Problem(499, 'The client hung up.');

/** The requests in hand: bounds them, tells each when to give up, and waits for them in a drain. */
export class OpenRequests {
  readonly #inHand = new Map<FastifyRequest, InHand>();
  readonly #maxPosts: number;
  #posts = 0;
  #received = 0;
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
    if (this.#received + posts > this.#maxPosts) throw this.#busy();
    const held: InHand = { bytes: 0, isReceived: false };
    this.#inHand.set(request, held);
    this.#posts += posts;

    // A pipelined response that has not had its turn hears nothing when the connection closes.
    const { socket } = request.raw;
    const leave = (): void => {
      if (!this.#inHand.delete(request)) return;
      socket.off('close', leave);
      this.#posts -= posts;
      this.#received -= Number(held.isReceived);
      this.#bytes -= held.bytes;
      if (!reply.raw.writableFinished) held.controller?.abort(HUNG_UP);
      if (this.#inHand.size === 0) this.#onIdle?.();
    };
    reply.raw.once('close', leave);
    socket.setMaxListeners(0).once('close', leave);
  }

  /** Counts a body as it arrives. Returns the `Problem` that refuses it. */
  receive(request: FastifyRequest, bytesSoFar: number): Problem | undefined {
    const held = this.#inHand.get(request);
    if (!held) return undefined;
    const isBusy = this.#bytes - held.bytes + bytesSoFar > MAX_BYTES + (bytesSoFar <= SMALL.bytes ? SMALL.room : 0);
    const refusal = bytesSoFar > MAX_BODY_BYTES ? TOO_LARGE : isBusy ? this.#busy() : undefined;
    const bytes = refusal ? 0 : bytesSoFar;
    this.#bytes += bytes - held.bytes;
    held.bytes = bytes;
    return refusal;
  }

  /** Gives a request whose body has arrived its place, or returns the `Problem` that refuses it. */
  complete(request: FastifyRequest): Problem | undefined {
    const held = this.#inHand.get(request);
    if (!held) return undefined;
    if (this.#received >= this.#maxPosts) return this.#busy();
    held.isReceived = true;
    this.#received++;
    return undefined;
  }

  /** Aborts when the client hangs up, or with `STOPPING` when a drain's time is up. */
  signalOf(request: FastifyRequest): AbortSignal {
    const held = this.#inHand.get(request);
    return held ? controllerOf(held).signal : AbortSignal.abort(HUNG_UP);
  }

  async drain(app: FastifyInstance, graceMs: number): Promise<void> {
    const idle = new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      if (this.#inHand.size === 0) resolve();
    });
    const closed = app.close();
    await waitAtMost(idle, graceMs);
    for (const held of this.#inHand.values()) controllerOf(held).abort(STOPPING);
    await waitAtMost(idle, FINAL_REPLY_MS);
    app.server.closeAllConnections();
    await closed;
  }

  #busy(): Problem {
    return new Problem(429, `The server is busy with ${this.#posts} requests.`);
  }
}
