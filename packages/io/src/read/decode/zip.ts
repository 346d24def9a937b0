// Libraries that unzip do not let a reader stop at a size. This lists the parts and inflates them piece by piece.
// The records are those of PKWARE's APPNOTE.TXT, section 4.3.
import { Inflate } from 'fflate';
import { refusal } from '../diagnostics.js';
import { MAX_UNZIPPED_BYTES, tooLarge } from '../limits.js';
import { damaged, locked } from './sheet-builder.js';

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** In a 32-bit field, it means that the value is in the ZIP64 record. */
const ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** At the best ratio of deflate, this much becomes 8 MB. */
const PIECE = 8192;

interface Part {
  isEncrypted: boolean;
  method: number;
  crc: number;
  size: number;
  data: Uint8Array;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Parts' names match whatever their case, slashes and percent-encoding. */
function keyOf(name: string): string {
  const key = name.replaceAll('\\', '/').replace(/^\.?\//, '');
  try {
    return decodeURIComponent(key).toLowerCase();
  } catch {
    return key.toLowerCase();
  }
}

/** Throws where the directory is not whole. It has no checksum, so it is held against the parts' own headers. */
function listParts(bytes: Uint8Array): Map<string, Part> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  const decoder = new TextDecoder();
  const nameAt = (at: number, length: number): string => keyOf(decoder.decode(bytes.subarray(at, at + length)));
  let end = bytes.length - 22;
  // The closing comment may hold the signature too.
  while (long(end) !== END_OF_DIRECTORY || end + 22 + short(end + 20) > bytes.length) end--;
  const zip64 = long(end - 20) === ZIP64_LOCATOR ? huge(end - 12) : undefined;
  const count = zip64 === undefined ? short(end + 10) : huge(zip64 + 32);
  const parts = new Map<string, Part>();
  let at = zip64 === undefined ? long(end + 16) : huge(zip64 + 48);
  let entries = 0;
  for (; long(at) === DIRECTORY_ENTRY; at += 46 + short(at + 28) + short(at + 30) + short(at + 32), entries++) {
    const name = nameAt(at + 46, short(at + 28));
    const fields = [long(at + 24), long(at + 20), long(at + 42)];
    let extra = at + 46 + short(at + 28);
    while (fields.includes(ELSEWHERE) && short(extra) !== 1) extra += 4 + short(extra + 2);
    let wide = 0;
    const [size, packedSize, header] = fields.map((field) =>
      field === ELSEWHERE ? huge(extra + 4 + 8 * wide++) : field,
    );
    const isAmbiguous = (parts.get(name)?.crc ?? long(at + 16)) !== long(at + 16);
    if (isAmbiguous || nameAt(header + 30, short(header + 26)) !== name) throw damaged();
    const start = header + 30 + short(header + 26) + short(header + 28);
    const data = bytes.subarray(start, start + packedSize);
    parts.set(name, { isEncrypted: (short(at + 8) & 1) === 1, method: short(at + 10), crc: long(at + 16), size, data });
  }
  if (entries < count) throw damaged();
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
    return this.parts.has(keyOf(name));
  }

  /** Hands over a part in pieces. They can be trusted only once it returns, since the checksum comes last. */
  read(name: string, take: (piece: Uint8Array) => void): void {
    const part = this.parts.get(keyOf(name));
    if (!part) throw damaged();
    if (part.isEncrypted) throw locked();
    if (part.method !== STORED && part.method !== DEFLATED)
      throw refusal(
        'unreadable-file',
        '',
        `the workbook is packed by zip method ${part.method}, which its format forbids; save it again`,
      );
    const pieces: Uint8Array[] = [];
    const inflate = new Inflate((piece) => pieces.push(piece));
    let left = part.size;
    let crc = 0;
    for (let at = 0; at < part.data.length; at += PIECE) {
      const packed = part.data.subarray(at, at + PIECE);
      try {
        if (part.method === DEFLATED) inflate.push(packed, at + PIECE >= part.data.length);
        else pieces.push(packed);
      } catch {
        throw damaged();
      }
      for (const piece of pieces.splice(0)) {
        left -= piece.length;
        this.unzipped += piece.length;
        if (left < 0) throw damaged();
        this.checkSize(this.unzipped);
        crc = crc32(piece, crc);
        if (piece.length > 0) take(piece);
      }
    }
    if (left > 0 || crc !== part.crc) throw damaged();
  }

  private checkSize(bytes: number): void {
    if (bytes > MAX_UNZIPPED_BYTES)
      throw refusal('too-large', '', tooLarge('the workbook, once unzipped,', MAX_UNZIPPED_BYTES));
  }
}
