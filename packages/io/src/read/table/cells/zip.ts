// Libraries that unzip do not let a reader stop at a size. This lists the parts and inflates them piece by piece.
import { Inflate } from 'fflate';
import { refusal } from '../../fault.js';
import { MAX_UNZIPPED_BYTES, tooLarge } from '../../limits.js';

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** In a 32-bit field, it means that the value is in the ZIP64 record. */
const ELSEWHERE = 0xffffffff;
/** At the best ratio of deflate, this much becomes 8 MB. */
const PIECE = 8192;

interface Part {
  isDeflated: boolean;
  size: number;
  data: Uint8Array;
}

export const damaged = (): Error => refusal('', 'the workbook is damaged or cut short; save it again');

function listParts(bytes: Uint8Array): Map<string, Part> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY) end--;
  const parts = new Map<string, Part>();
  let at = long(end + 16) === ELSEWHERE ? huge(huge(end - 12) + 48) : long(end + 16);
  for (; long(at) === DIRECTORY_ENTRY; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    let extra = at + 46 + short(at + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    const fields = [long(at + 24), long(at + 20), long(at + 42)];
    while (fields.includes(ELSEWHERE) && short(extra) !== 1) extra += 4 + short(extra + 2);
    let wide = 0;
    const [size, packedSize, header] = fields.map((field) =>
      field === ELSEWHERE ? huge(extra + 4 + 8 * wide++) : field,
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    const data = bytes.subarray(start, start + packedSize);
    parts.set(name.replaceAll('\\', '/').toLowerCase(), { isDeflated: short(at + 10) !== 0, size, data });
  }
  return parts;
}

export class Zip {
  private readonly parts: Map<string, Part>;
  private unzipped = 0;

  constructor(bytes: Uint8Array) {
    try {
      this.parts = listParts(bytes);
    } catch {
      throw damaged();
    }
    this.checkSize([...this.parts.values()].reduce((sum, { size }) => sum + size, 0));
  }

  has(name: string): boolean {
    return this.parts.has(name.toLowerCase());
  }

  /** Hands over a part's text in pieces. */
  read(name: string, take: (text: string) => void): void {
    const part = this.parts.get(name.toLowerCase());
    if (!part) throw damaged();
    const decoder = new TextDecoder();
    const pieces: Uint8Array[] = [];
    const inflate = new Inflate((piece) => pieces.push(piece));
    let left = part.size;
    for (let at = 0; at < part.data.length; at += PIECE) {
      const packed = part.data.subarray(at, at + PIECE);
      try {
        if (part.isDeflated) inflate.push(packed, at + PIECE >= part.data.length);
        else pieces.push(packed);
      } catch {
        throw damaged();
      }
      for (const piece of pieces.splice(0)) {
        left -= piece.length;
        this.unzipped += piece.length;
        if (left < 0) throw damaged();
        this.checkSize(this.unzipped);
        take(decoder.decode(piece, { stream: true }));
      }
    }
    if (left > 0) throw damaged();
  }

  private checkSize(bytes: number): void {
    if (bytes > MAX_UNZIPPED_BYTES) throw refusal('', tooLarge('the workbook, once unzipped,', MAX_UNZIPPED_BYTES));
  }
}
