const SAMPLE = 512;

/** The wide Unicode encoding that a text's first bytes show: by its byte-order mark, or by where its zeros fall. */
export function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE);
  if (!sample.includes(0)) return undefined;
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (odd > sample.length / 4 && even < odd / 4) return 'utf-16le';
  return even > sample.length / 4 && odd < even / 4 ? 'utf-16be' : undefined;
}

/** The text, if the bytes are UTF-16 or valid UTF-8. */
export function unicodeText(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(wideEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The start of a file as text, good enough to tell its format. */
export function opening(bytes: Uint8Array, length = 4096): string {
  return new TextDecoder(wideEncoding(bytes) ?? 'utf-8').decode(bytes.subarray(0, length)).trimStart();
}
