/** Lists up to this long share a block of memory. */
const SHORT = 128;
const BLOCK = 1024;

let block = new ArrayBuffer(0);
let used = BLOCK;

/**
 * A list of zeros. V8 allocates and sweeps each typed array's memory by itself, which takes longer than the arithmetic
 * on a year of weeks. So short lists are cut from a shared block, and a caller must not use a list's `buffer`.
 */
export function zeros(count: number): Float64Array {
  if (count > SHORT) return new Float64Array(count);
  if (used + count > BLOCK) {
    block = new ArrayBuffer(BLOCK * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  used += count;
  return new Float64Array(block, (used - count) * Float64Array.BYTES_PER_ELEMENT, count);
}
