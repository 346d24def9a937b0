import type { Choices } from '@lotwise/io/project';

const float = new Float64Array(1);
const words = new Uint32Array(float.buffer);

/** Marks that keep a list, a record and a text with the same contents apart. */
const [LIST, RECORD, TEXT, END] = [1, 2, 3, 4].map((mark) => 0x7ff80000 + mark);

/**
 * 64 bits that stand for plain data, whatever the order of its keys, and the same after a trip through JSON.
 * It walks numbers as bits, since printing the millions of them in a large catalogue takes seconds.
 */
export function fingerprintOf(data: unknown): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  function mix(word: number): void {
    low = Math.imul(low ^ word, 0x85ebca6b);
    low ^= low >>> 15;
    high = Math.imul(high ^ word, 0xc2b2ae35) + low;
    high ^= high >>> 13;
  }
  function walk(value: unknown): void {
    if (typeof value === 'number') {
      float[0] = value + 0;
      mix(words[0]);
      mix(words[1]);
      return;
    }
    if (Array.isArray(value)) {
      mix(LIST);
      for (const member of value) walk(member);
    } else if (value instanceof Object) {
      mix(RECORD);
      const entries = Object.entries(value).filter(([, member]) => member !== undefined);
      for (const entry of entries.sort(([a], [b]) => (a < b ? -1 : 1))) walk(entry);
    } else {
      mix(typeof value === 'string' ? TEXT : END);
      const text = String(value ?? null);
      for (let at = 0; at < text.length; at++) mix(text.charCodeAt(at));
    }
    mix(END);
  }
  walk(data);
  return `${(high >>> 0).toString(36)}.${(low >>> 0).toString(36)}`;
}

/** Of all the choices that a fit or a replay depends on: those that are not dated. */
export function termsFingerprintOf({ settings, fallbacks, history, past, edits }: Choices): string {
  const own = [...edits].flatMap(([key, edit]) => (edit.settings ? [[key, edit.settings]] : []));
  return fingerprintOf([settings, fallbacks, history ?? past, own]);
}
