// Tiny bills in whole units, and their optimum by trying every plan. It shares no code with the solver.
import type { Plant, PlantItem } from '../plant/plant.js';
import { seededDraws } from '../run/random.js';

const PERIODS = 3;
const LARGEST_LOT = 3;

/** A product, a part and a material. The part may be sold as a spare, and each period has its own worst case. */
export function drawBill(seed: number): Plant {
  const draw = seededDraws(104_729 * seed + 1);
  const pick = <Value>(...values: Value[]): Value => values[Math.floor(draw(0, values.length))];
  const item = (name: string, holding: number, isSold: boolean, more: Partial<PlantItem> = {}): PlantItem => ({
    name,
    demand: Array.from({ length: PERIODS }, () => (isSold ? pick(0, 1, 1, 2) : 0)),
    costs: { setup: pick(0, 2, 5, 9), holding, ...(isSold && draw(0, 1) < 0.8 && { backorder: pick(3, 8, 20) }) },
    ...(isSold && { deviation: pick(0, 0, 0.5), monotone: false }),
    initialInventory: pick(0, 1, 2),
    leadTime: pick(0, 0, 1),
    lotMultiple: 1,
    minLot: pick(0, 0, 2),
    capacity: LARGEST_LOT,
    uses: { line: { perUnit: pick(0, 1), setup: pick(0, 1) } },
    ...more,
  });
  return {
    items: [
      item('product', pick(1, 4), true, { components: { part: 1, ...(draw(0, 1) < 0.4 && { material: 1 }) } }),
      item('part', pick(1, 2), draw(0, 1) < 0.4, { components: { material: pick(1, 2) } }),
      item('material', pick(0, 0.5), false),
    ],
    resources: [{ name: 'line', capacity: pick(3, 5, 20) }],
  };
}

/** Net supply to date, given the lots of every item. */
export function netSupply({ items }: Plant, lots: readonly number[][], at: number): number[] {
  const { name = '', initialInventory = 0, leadTime = 0 } = items[at];
  let net = initialInventory;
  return lots[at].map((_, t) => {
    net += lots[at][t - leadTime] ?? 0;
    for (const [parent, { components }] of items.entries()) net -= (components?.[name] ?? 0) * (lots[parent]?.[t] ?? 0);
    return net;
  });
}

/** The cost of an item once its parents' lots and its own are known, or Infinity. */
function itemCost(plant: Plant, lots: number[][], at: number): number {
  const { demand, costs = {}, deviation = 0, leadTime = 0, components = {} } = plant.items[at];
  const { setup, holding, backorder } = costs as Record<string, number>;
  const inside = plant.items.reduce(
    (sum, part) => sum + (components[part.name ?? ''] ?? 0) * Number(part.costs?.holding),
    0,
  );
  const net = netSupply(plant, lots, at);
  let [cost, sold] = [0, 0];
  for (let t = 0; t < PERIODS; t++) {
    sold += demand[t];
    const free = Math.min(...net.slice(t));
    const [low, high] = [Math.max(sold - Number(deviation), 0), sold + Number(deviation)];
    if (net[t] < 0 || (backorder === undefined && free < high)) return Infinity;
    cost += (lots[at][t] > 0 ? setup : 0) + inside * leadTime * lots[at][t] + holding * (net[t] - free);
    cost += Math.max(holding * (free - low), (backorder ?? 0) * (high - free));
  }
  return cost;
}

/** For a bill of `drawBill`. Infinite if it has no plan. */
export function billOptimum(plant: Plant): number {
  const sizes = Array.from({ length: LARGEST_LOT + 1 }, (_, size) => size);
  const plans = sizes.flatMap((a) => sizes.flatMap((b) => sizes.map((c) => [a, b, c])));
  function least(lots: number[][], room: number[]): number {
    const item = plant.items[lots.length];
    if (!item) return 0;
    const { perUnit = 0, setup = 0 } = item.uses?.line ?? {};
    const keepsRules = (lot: number, t: number) =>
      lot === 0 || (lot >= Number(item.minLot) && t + Number(item.leadTime) < PERIODS);
    return plans
      .filter((plan) => plan.every(keepsRules))
      .reduce((best, plan) => {
        const left = room.map((hours, t) => hours - (plan[t] > 0 ? setup + perUnit * plan[t] : 0));
        const cost = left.some((hours) => hours < 0) ? Infinity : itemCost(plant, [...lots, plan], lots.length);
        return cost < best ? Math.min(best, cost + least([...lots, plan], left)) : best;
      }, Infinity);
  }
  return least([], new Array(PERIODS).fill(plant.resources[0].capacity));
}
