import { Zip, type ZipInputFile } from 'fflate';
import { newDeflater } from './deflate.js';

const DEFLATED = 8;
/** Text goes to the compressor in pieces of about this many bytes. */
const PIECE = 1 << 20;
const [ZERO, POINT, MINUS] = [48, 46, 45];

const encoder = new TextEncoder();

/** One file of an archive, compressed as it is written. A sheet has millions of cells, so they are written as bytes. */
export class Part {
  private readonly deflater = newDeflater();
  private bytes = new Uint8Array(0);
  private length = 0;
  private sent: Promise<void> = Promise.resolve();

  constructor(private readonly path: string) {}

  write(text: string): this {
    this.reserve(3 * text.length);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
    return this;
  }

  /** Makes room for `ascii` and `number`, which do not look for it themselves. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }

  ascii(text: string): void {
    const { bytes, length } = this;
    for (let at = 0; at < text.length; at++) bytes[length + at] = text.charCodeAt(at);
    this.length += text.length;
  }

  /** As `String` would write it, in at most 25 bytes. */
  number(value: number): void {
    const hundredths = Math.round(Math.abs(value) * 100);
    if (hundredths > 2 ** 30 || hundredths / 100 !== Math.abs(value)) {
      this.ascii(String(value));
      return;
    }
    const { bytes } = this;
    if (value < 0) bytes[this.length++] = MINUS;
    const whole = (hundredths / 100) | 0;
    let end = this.length + 1;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) end++;
    for (let at = end - 1, rest = whole; at >= this.length; at--, rest = (rest / 10) | 0)
      bytes[at] = ZERO + (rest % 10);
    const fraction = (hundredths | 0) - 100 * whole;
    if (fraction > 0) {
      bytes[end++] = POINT;
      bytes[end++] = ZERO + ((fraction / 10) | 0);
      if (fraction % 10 > 0) bytes[end++] = ZERO + (fraction % 10);
    }
    this.length = end;
  }

  /** Waits only for the piece before, so that the next is made while this one is compressed. */
  async drain(least = PIECE): Promise<void> {
    if (this.length < least) return;
    const piece = this.bytes.slice(0, this.length);
    this.length = 0;
    await this.sent;
    this.sent = this.deflater.write(piece);
  }

  async closeInto(zip: Zip): Promise<void> {
    await this.drain(1);
    await this.sent;
    const { chunks, crc, size } = await this.deflater.finish();
    const file: ZipInputFile = { filename: this.path, compression: DEFLATED, crc, size };
    zip.add(file);
    for (const [at, chunk] of chunks.entries())
      file.ondata?.(null, chunk as Uint8Array<ArrayBuffer>, at === chunks.length - 1);
  }
}

export async function archiveOf(parts: readonly Part[]): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const part of parts) await part.closeInto(zip);
  zip.end();
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
