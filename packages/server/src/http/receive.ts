import type { FastifyRequest } from 'fastify';
import { MAX_BODY_BYTES, Problem, TOO_LARGE } from './problem.js';
import type { Services } from './services.js';

/** A body that brings less than this in `bodyTimeout` seconds has stalled, even if it still trickles. */
const LEAST_BYTES = 1024;

/** Gathers a body within the limits. The rest of a refused one is read and dropped, so that the answer gets through. */
export function receiveBody(request: FastifyRequest, { limits, requests }: Services): Promise<Buffer> {
  const { raw, headers } = request;
  if (Number(headers['content-length']) > MAX_BODY_BYTES) return Promise.reject(TOO_LARGE);
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    let [size, sizeAtCheck] = [0, 0];
    // If this process was held up, what has arrived meanwhile is read before the immediate.
    const watch = setInterval(() => setImmediate(checkProgress), 1000 * limits.bodyTimeout);

    function end(refusal?: Problem): void {
      clearInterval(watch);
      raw.off('data', gather).off('end', complete);
      if (refusal) reject(refusal);
      else resolve(Buffer.concat(pieces));
      pieces.length = 0;
    }
    function gather(piece: Buffer): void {
      size += piece.length;
      pieces.push(piece);
      const refusal = requests.receive(request, size);
      if (refusal) end(refusal);
    }
    function complete(): void {
      end(requests.complete(request));
    }
    function checkProgress(): void {
      const hasStalled = size - sizeAtCheck < LEAST_BYTES && !raw.complete;
      sizeAtCheck = size;
      if (hasStalled) end(new Problem(408, `The body stalled for ${limits.bodyTimeout} s, after ${size} bytes.`));
    }

    raw
      .on('data', gather)
      .on('end', complete)
      .on('error', () => end(new Problem(400, 'The body was cut short.')));
  });
}

/** A request with no content type has no body. */
export function bytesOf({ body }: FastifyRequest): Uint8Array {
  return (body as Buffer | undefined) ?? new Uint8Array();
}
