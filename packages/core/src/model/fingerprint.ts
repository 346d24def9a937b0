import type { Problem } from './problem.js';

const float = new Float64Array(1);
const words = new Uint32Array(float.buffer);

/** What a search has shown of a problem. `production` is by period of release. */
export interface Proof {
  production: readonly number[];
  lowerBound: number;
  stopReason: string;
}

/** 64 bits that tie a proof to its problem, so that a later solve can tell that the proof still holds. */
export function fingerprintOf(problem: Problem, { production, lowerBound, stopReason }: Proof): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  const lists = [...Object.values(problem), production, lowerBound, stopReason.length];
  for (const value of lists) {
    const list: ArrayLike<number> = typeof value === 'object' ? value : [Number(value)];
    for (let at = 0; at < list.length; at++) {
      float[0] = list[at] + 0;
      for (let half = 0; half < 2; half++) {
        low = Math.imul(low ^ words[half], 0x85ebca6b);
        low ^= low >>> 15;
        high = (Math.imul(high ^ words[half], 0xc2b2ae35) + low) | 0;
        high ^= high >>> 13;
      }
    }
  }
  return `${(high >>> 0).toString(36)}.${(low >>> 0).toString(36)}`;
}
