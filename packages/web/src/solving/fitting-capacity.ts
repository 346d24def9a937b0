// How much capacity an overloaded plant needs. Every answer is one with which a plan was really found.
import type { Plant, PlantResult, ResourceLoad } from '@lotwise/core';

export interface Raise {
  resource: string;
  unit?: string;
  /** Added in each period that has capacity or an overload. */
  extra: number;
  /** The capacity that results, where it is the same in every period. */
  capacity?: number;
}

/** Each halves the range in which the least capacity lies. */
const TRIALS = 8;

const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

/** Capacities are offered in whole units, or to two digits where that is finer. */
const stepOf = (amount: number): number => Math.min(10 ** (Math.floor(Math.log10(amount)) - 1), 1);
const stepsIn = (amount: number, step: number): number => Math.ceil(amount / step - 1e-9);

function raisesOf(loads: readonly ResourceLoad[], share: number): Raise[] {
  return loads.map(({ name, unit, overload, capacity }) => {
    const step = stepOf(largest(overload));
    const extra = Number((step * stepsIn(share * largest(overload), step)).toPrecision(12));
    const isEven = capacity.every((limit) => limit === capacity[0]);
    return { resource: name, unit, extra, capacity: isEven ? capacity[0] + extra : undefined };
  });
}

function raised(plant: Plant, loads: readonly ResourceLoad[], raises: readonly Raise[]): Plant {
  const resources = plant.resources.map((resource) => {
    const at = loads.findIndex(({ name }) => name === resource.name);
    if (at < 0) return resource;
    const { capacity, overload } = loads[at];
    return {
      ...resource,
      capacity: capacity.map((limit, t) => (limit > 0 || overload[t] > 0 ? limit + raises[at].extra : 0)),
    };
  });
  return { ...plant, resources };
}

/** Yields ever smaller raises that fit. The first is what the least overload found would need. */
export async function* fittingRaises(
  plant: Plant,
  { resources }: PlantResult,
  fits: (plant: Plant) => Promise<boolean>,
): AsyncGenerator<Raise[]> {
  const loads = resources.filter(({ overload }) => largest(overload) > 0);
  if (loads.length === 0) return;
  const peak = largest(loads[0].overload);
  const step = stepOf(peak);
  let [low, high] = [0, stepsIn(peak, step)];
  yield raisesOf(loads, 1);
  for (let trial = 0; trial < TRIALS && high - low > 1; trial++) {
    const middle = Math.floor((low + high) / 2);
    const raises = raisesOf(loads, (middle * step) / peak);
    if (await fits(raised(plant, loads, raises))) {
      high = middle;
      yield raises;
    } else low = middle;
  }
}
