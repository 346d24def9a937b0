import { MAX_LINE_BYTES } from '../../limits.js';

export const NEWLINE = 0x0a;

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export async function* asUtf8(chunks: Chunks, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
}

/** Every line. One past the limit is reported as soon as it passes it, and is never held. */
export async function* linesOf(chunks: Chunks): AsyncGenerator<Uint8Array | 'too long'> {
  let pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; ) {
      const newline = chunk.indexOf(NEWLINE, start);
      const end = newline < 0 ? chunk.length : newline;
      if (length <= MAX_LINE_BYTES) {
        length += end - start;
        pieces.push(chunk.subarray(start, end));
        if (length > MAX_LINE_BYTES) yield 'too long';
      }
      start = end + 1;
      if (newline < 0) break;
      if (length <= MAX_LINE_BYTES) yield joined(pieces);
      pieces = [];
      length = 0;
    }
  }
  if (length > 0 && length <= MAX_LINE_BYTES) yield joined(pieces);
}
