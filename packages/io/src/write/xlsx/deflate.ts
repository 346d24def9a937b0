// Compresses one file of a zip archive with the platform's own code, which is several times as fast as JavaScript.

export interface Deflated {
  chunks: Uint8Array[];
  crc: number;
  size: number;
}

export interface Deflater {
  /** The caller must not change `bytes` afterwards. */
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  finish(): Promise<Deflated>;
}

/** What is used of Node's module, which a browser's bundle must never import. */
interface Zlib {
  crc32(bytes: Uint8Array, before: number): number;
  deflateRaw(bytes: Uint8Array, options: object, done: (error: Error | null, deflated: Uint8Array) => void): void;
  constants: { Z_SYNC_FLUSH: number };
}

const GZIP_HEADER = 10;
/** The checksum and the size. */
const GZIP_TRAILER = 8;
/** An empty block that is marked as the last. */
const LAST_BLOCK = Uint8Array.of(3, 0);
/** Past this many bytes a file takes the quickest level, which is four times as fast and about a fifth larger. */
const LARGE = 1 << 22;

/** Between the header and the trailer of gzip is just what a zip file holds. */
function withStreams(): Deflater {
  const { readable, writable } = new CompressionStream('gzip');
  const writer = writable.getWriter();
  const whole = new Response(readable).arrayBuffer();
  return {
    write: (bytes) => writer.write(bytes),
    async finish() {
      await writer.close();
      const gzip = await whole;
      const trailer = new DataView(gzip, gzip.byteLength - GZIP_TRAILER);
      const chunks = [new Uint8Array(gzip).subarray(GZIP_HEADER, -GZIP_TRAILER)];
      return { chunks, crc: trailer.getUint32(0, true), size: trailer.getUint32(4, true) };
    },
  };
}

/** Each piece is deflated by itself and left open, so that the pieces join into one stream. */
function withZlib(zlib: Zlib): Deflater {
  const deflated: Deflated = { chunks: [], crc: 0, size: 0 };
  return {
    write(bytes) {
      const options = {
        level: deflated.size < LARGE ? 6 : 1,
        finishFlush: zlib.constants.Z_SYNC_FLUSH,
        chunkSize: 1 << 18,
      };
      deflated.crc = zlib.crc32(bytes, deflated.crc);
      deflated.size += bytes.length;
      return new Promise((resolve, reject) => {
        zlib.deflateRaw(bytes, options, (error, chunk) => {
          if (error) return reject(error);
          // A copy lets go of the larger buffer that the chunk lies in.
          deflated.chunks.push(new Uint8Array(chunk));
          resolve();
        });
      });
    },
    finish: async () => ({ ...deflated, chunks: [...deflated.chunks, LAST_BLOCK] }),
  };
}

/** A caller waits for each write before the next. */
export function newDeflater(): Deflater {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const zlib = host.process?.getBuiltinModule?.('node:zlib') as Zlib | undefined;
  return zlib?.crc32 ? withZlib(zlib) : withStreams();
}
