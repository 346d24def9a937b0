// How far past the horizon a plan must look for its last orders to be like those of the middle.
import type { Instance } from '../model/instance.js';
import { MAX_PERIODS } from '../model/limits.js';
import { sum } from '../model/sum.js';
import { demandAfter } from './continued-lists.js';

const CYCLES = 2;
/** A lot that outlasts both this and the horizon is not planned in full: so distant a forecast says little. */
const LONG_CYCLE = 26;
/** A plant's items must share their periods, so its slowest movers do not set how far all look. */
const PLANT_QUANTILE = 0.75;

function meanOf(value: number | readonly (number | null)[] | undefined, absent: number): number {
  if (typeof value !== 'object') return value ?? absent;
  let total = 0;
  for (const each of value) total += each ?? absent;
  return total / value.length;
}

/** The demand of a period just past the horizon. */
export function levelAfter({ demand, demandAfter: given }: Instance): number {
  return meanOf(given ?? demandAfter(demand, LONG_CYCLE), 0);
}

/** The whole number of periods that a lot should cover, at a steady demand of `level`. */
export function economicCycle({ costs = {}, demand, ...rules }: Instance, level: number): number {
  if (level === 0) return 1;
  const [setup, holding] = [meanOf(costs.setup, 0), meanOf(costs.holding, 0)];
  const backorder = meanOf(costs.backorder, Infinity);
  const leastLot = Math.max(meanOf(rules.minLot, 0), rules.lotMultiple ?? 0);
  const longest = Math.min(
    Math.max(demand.length, LONG_CYCLE),
    Math.floor(meanOf(rules.capacity, Infinity) / level),
    rules.shelfLife ?? Infinity,
  );
  // Each further period of a cycle is served from stock or late, whichever costs less.
  let [cycle, cost, held, late] = [1, setup, 0, 0];
  for (; cycle < longest; cycle++) {
    const isHeld = holding * (held + 1) <= backorder * (late + 1);
    const added = level * (isHeld ? holding * ++held : backorder * ++late);
    if (cycle * level >= leastLot && added * cycle >= cost) break;
    cost += added;
  }
  return cycle;
}

/** The periods that the stock on hand and the open orders cover. */
function periodsCovered({ demand, initialInventory = 0, receipts }: Instance): number {
  let left = initialInventory + sum(receipts);
  const first = demand.findIndex((forecast) => {
    left -= forecast;
    return left < 0;
  });
  return first < 0 ? demand.length : first;
}

/** The lead time and two cycles, and then up to a whole number of cycles, so that no lot is cut to fit the end. */
export function periodsToAdd(instance: Instance): number {
  const { demand, leadTime = 0 } = instance;
  const cycle = economicCycle(instance, levelAfter(instance));
  const least = Math.max(leadTime + CYCLES * cycle, instance.demandAfter?.length ?? 0);
  const start = Math.max(leadTime, periodsCovered(instance));
  const end = start + cycle * Math.ceil((demand.length + least - start) / cycle);
  return Math.min(end, MAX_PERIODS) - demand.length;
}

/** The same for a plant, where `leadTime` is that of its slowest chain of components. */
export function periodsToAddToAll(items: readonly Instance[], leadTime: number): number {
  const periods = items[0].demand.length;
  const cycles = items
    .flatMap((item) => {
      const level = levelAfter(item);
      return level > 0 ? economicCycle(item, level) : [];
    })
    .sort((a, b) => a - b);
  const cycle = cycles[Math.floor(PLANT_QUANTILE * cycles.length)] ?? 1;
  const cover = Math.min(Math.max(CYCLES * cycle, 4), Math.max(periods, 8), 2 * LONG_CYCLE);
  return Math.min(leadTime + cover, MAX_PERIODS - periods);
}
