import { selectEngine } from '../backend/select.js';
import { InputError } from '../model/input-error.js';
import { resolveOptions, type SolveOptions } from '../model/options.js';
import { Clock } from '../run/clock.js';
import { SMALL_LOTS } from './bills/search/methods.js';
import { solveSmallPlant } from './bills/small-plant.js';
import { solveWithEnding } from './ending.js';
import type { PlantOptions } from './options.js';
import { hasBill, type Plant, type PlantInput, parsePlant } from './plant.js';
import type { StartHelper } from './pricing-threads.js';
import type { PlantResult } from './result.js';
import { solveSingleLevel } from './single-level.js';
import { DEFAULT_TUNING } from './tuning.js';

const secondsOf = ({ timeLimit = DEFAULT_TUNING.defaultSeconds, maxTime = Infinity }: PlantOptions): number =>
  Math.min(timeLimit, maxTime);

/** The code for bills is loaded only where it is needed. */
async function methodFor(plant: Plant): Promise<typeof solveSingleLevel> {
  if (hasBill(plant)) return (await import('./bills/solve-in-parts.js')).solveWithBill;
  const lots = plant.items.reduce((count, { routes, demand }) => count + (routes?.length ?? 1) * demand.length, 0);
  return lots <= SMALL_LOTS ? solveSmallPlant : solveSingleLevel;
}

/** Plans a checked plant as if demand stopped with its periods. `given` is the plant before it was parsed. */
export async function solvePlantPeriods(
  plant: Plant,
  plantOptions: PlantOptions,
  helpers: readonly StartHelper[] = [],
  given: Plant = plant,
): Promise<PlantResult> {
  const options = resolveOptions(plantOptions as SolveOptions);
  const engine = await selectEngine(options.engine);
  const periods = plant.items[0].demand.length;
  const seconds = secondsOf(plantOptions);
  const reserve = Math.min(
    DEFAULT_TUNING.reserve.secondsPerPeriod * periods * plant.items.length,
    DEFAULT_TUNING.reserve.share * seconds,
  );
  const clock = new Clock(seconds - reserve, options.signal);
  const { gap, mayStall } = options;
  return (await methodFor(plant))(plant, given, {
    engine,
    clock,
    gap,
    mayStall,
    helpers,
    onProgress: plantOptions.onProgress,
  });
}

/** As `solvePlant`, with other threads to price items on. */
export async function solvePlantWith(
  helpers: readonly StartHelper[],
  input: PlantInput,
  plantOptions: PlantOptions,
): Promise<PlantResult> {
  const plant = parsePlant(input);
  const { method } = resolveOptions(plantOptions as SolveOptions);
  if (method !== 'auto') {
    throw new InputError({ field: 'method', message: `a plant is planned with auto; ${method} plans single items` });
  }
  return solveWithEnding(plant, plantOptions, secondsOf(plantOptions), (planned, options) =>
    solvePlantPeriods(planned, options, helpers, input as Plant),
  );
}

/** Plans items that share resources. Rejects with an `InputError` if the plant or an option is faulty. */
export function solvePlant(input: PlantInput, options: PlantOptions = {}): Promise<PlantResult> {
  return solvePlantWith([], input, options);
}
