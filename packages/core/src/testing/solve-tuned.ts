import { selectEngine } from '../backend/select.js';
import { type PlantInput, parsePlant } from '../plant/plant.js';
import type { PlantResult } from '../plant/result.js';
import { type SingleLevelOptions, solveSingleLevel } from '../plant/single-level.js';
import { DEFAULT_TUNING, type Tuning } from '../plant/tuning.js';
import { Clock } from '../run/clock.js';

/** Solves a plant with no components and no time limit, with a copy of the tuning that `retune` has changed. */
export async function solveTuned(
  input: PlantInput,
  retune: (tuning: Tuning) => unknown,
  options: Partial<SingleLevelOptions> = {},
): Promise<PlantResult> {
  const plant = parsePlant(input);
  const tuning = structuredClone(DEFAULT_TUNING);
  retune(tuning);
  const defaults = {
    engine: await selectEngine('auto'),
    clock: new Clock(1e4),
    gap: 1e-4,
    mayStall: true,
    helpers: [],
  };
  return solveSingleLevel(plant, plant, { ...defaults, ...options, tuning });
}
