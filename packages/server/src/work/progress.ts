import type { PlantProgress } from '@lotwise/core';

/** The latest progress of one solve. It is in shared memory, since a thread that is solving sends no messages. */
export type SharedProgress = Float64Array;

const FIGURES = ['objective', 'lowerBound', 'gap', 'timeMs'] as const;

export function sharedProgress(): SharedProgress {
  return new Float64Array(new SharedArrayBuffer(FIGURES.length * Float64Array.BYTES_PER_ELEMENT)).fill(Number.NaN);
}

/** An `onProgress` for an item or a plant. */
export function writerTo(shared: SharedProgress): (progress: PlantProgress) => void {
  return (progress) => shared.set(FIGURES.map((figure) => progress[figure] ?? Number.NaN));
}

export function readProgress([objective, lowerBound, gap, timeMs]: SharedProgress): PlantProgress | undefined {
  if (Number.isNaN(timeMs)) return undefined;
  return Number.isFinite(objective) ? { objective, lowerBound, gap, timeMs } : { lowerBound, timeMs };
}
