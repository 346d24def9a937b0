import type { FastifyRequest } from 'fastify';
import type { OpenRequests } from './open-requests.js';
import { MAX_BODY_BYTES, Problem, TOO_LARGE } from './problem.js';

/** Gathers a body within the limits. The rest of a refused one is read and dropped, so that the answer gets through. */
export function receiveBody(request: FastifyRequest, requests: OpenRequests): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > MAX_BODY_BYTES) return reject(TOO_LARGE);
    const pieces: Buffer[] = [];
    let size = 0;
    const gather = (piece: Buffer): void => {
      size += piece.length;
      pieces.push(piece);
      const refusal = requests.receive(request, size);
      if (!refusal) return;
      request.raw.off('data', gather);
      pieces.length = 0;
      reject(refusal);
    };
    request.raw
      .on('data', gather)
      .on('end', () => resolve(Buffer.concat(pieces.splice(0))))
      .on('error', () => reject(new Problem(400, 'The body was cut short.')));
  });
}

/** A request with no content type has no body. */
export function bytesOf({ body }: FastifyRequest): Uint8Array {
  return (body as Buffer | undefined) ?? new Uint8Array();
}
