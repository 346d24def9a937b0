// What a meeting asks of a plant's plan: what is full, what more of it is worth, and what sharing has changed.
import { sum } from '../model/sum.js';
import { LOAD_LENIENCE } from '../plant/loads.js';
import type { Move, PlantEvaluation, PlantPlan, PlantResult, ResourceLoad } from '../plant/result.js';
import { type Saving, savingsOf } from './comparisons.js';
import { counted, figure, type Period, periodName } from './words.js';

/** With whole lots and setup times, a resource is full some way below its capacity. */
const FULL = 0.98;
/** A price below this share of the plant's highest is the linear program's rounding. */
const NO_PRICE = 1e-6;
/** And one below this share of its resource's highest would only clutter a table. */
const SMALL_PRICE = 0.005;
/** With fewer items, one more lot that fits can save several times the price. */
const SMOOTH_ITEMS = 15;
/** Where this share of the cost of sharing lies within the gap, the search may be to blame for it. */
const OPEN_SHARE = 0.1;
/** Of all the units moved, a share too small for a sentence. */
const SMALL_MOVE = 0.005;

export interface ResourceReview extends ResourceLoad {
  unit: string;
  /** What one more unit is worth in each period. Only a plan that fits has it. */
  price?: number[];
  /** The load if each item were planned alone. */
  aloneLoad?: number[];
  /** Over the whole horizon. `price` is the worth of one more unit in every period. */
  total: { load: number; capacity: number; overtime: number; overload: number; price: number };
  /** The load as a share of the capacity, over the horizon. Absent where there is no capacity. */
  utilisation?: number;
  fullPeriods: number;
  /** In words, if the resource holds the plan back. */
  bottleneck?: string;
}

export interface Sharing {
  /** The plan's worst case, less that of the items planned alone. */
  cost: number;
  message: string;
  /** The items whose orders moved, by their place in the plant. Those that it costs most come first. */
  moved: { index: number; cost: number; message: string }[];
}

export interface PlantReview {
  periods: Period[];
  /** The overloaded first, then the dearest bottlenecks, then the fullest. */
  resources: ResourceReview[];
  /** Only for a plan that fits and has no bill. The parts of a bill cannot be planned alone. */
  sharing?: Sharing;
  /** Over level-by-level MRP, and over the first routes alone. */
  savings?: Saving[];
}

const isFull = ({ load, capacity }: ResourceLoad, t: number): boolean => load[t] > 0 && load[t] >= FULL * capacity[t];

function bottleneckOf(resource: ResourceReview, periods: Period[], itemCount: number): string | undefined {
  const { name, unit, price, total, fullPeriods, capacity, aloneLoad = [] } = resource;
  if (!price) return undefined;
  const state = fullPeriods > 0 ? `is full in ${fullPeriods} of ${counted(periods.length, 'period')}` : 'is never full';
  if (total.price === 0) {
    const over = aloneLoad.filter((load, t) => load > (1 + LOAD_LENIENCE) * capacity[t]).length;
    return over > 0
      ? `${name} ${state}. Items planned alone would pass its capacity in ${counted(over, 'period')}.`
      : undefined;
  }
  const dearest = price.indexOf(Math.max(...price));
  const everywhere = total.price > price[dearest] ? `, and one more in every period about ${figure(total.price)}` : '';
  const worth = `is worth about ${figure(price[dearest])} in ${periodName(periods[dearest])}`;
  const isStepped = itemCount < SMOOTH_ITEMS || !isFull(resource, dearest);
  const steps = isStepped ? ' That is a rough average: the gain comes in steps, as further lots fit.' : '';
  return `${name} ${state}. One more ${unit.replace(/s$/, '')} ${worth}${everywhere}.${steps}`;
}

function reviewResource(resource: ResourceLoad, price: number[] | undefined): ResourceReview {
  const { load, capacity, overtime, overload, unit = 'units' } = resource;
  const total = {
    load: sum(load),
    capacity: sum(capacity),
    overtime: sum(overtime),
    overload: sum(overload),
    price: sum(price ?? []),
  };
  const utilisation = total.capacity > 0 ? total.load / total.capacity : undefined;
  const fullPeriods = load.filter((_, t) => isFull(resource, t)).length;
  return { ...resource, unit, price, total, utilisation, fullPeriods };
}

/** A period with room left keeps its price: the room is too small for a lot that belongs there. */
function pricesOf({ resources }: PlantPlan): number[][] {
  const highest = Math.max(0, ...resources.map(({ price }) => Math.max(...price)));
  return resources.map(({ price }) => {
    const least = Math.max(NO_PRICE * highest, SMALL_PRICE * Math.max(...price));
    return price.map((worth) => (worth > least ? worth : 0));
  });
}

/** How one move of units reads: "2 periods earlier", "no longer made". */
export function describeMove({ from, to, by }: Move): string {
  if (to === null) return 'no longer made';
  return from === null ? 'added' : `${counted(Math.abs(by), 'period')} ${by < 0 ? 'earlier' : 'later'}`;
}

function movesInWords(moves: readonly Move[]): string {
  const kinds: [string, (move: Move) => boolean][] = [
    ['earlier', ({ by }) => by < 0],
    ['later', ({ by }) => by > 0],
    ['no longer made', ({ to }) => to === null],
    ['added', ({ from }) => from === null],
  ];
  const least = SMALL_MOVE * sum(moves.map(({ quantity }) => quantity));
  return kinds
    .map(([kind, isOfKind]) => [kind, sum(moves.filter(isOfKind).map(({ quantity }) => quantity))] as const)
    .filter(([, units]) => units > least)
    .map(([kind, units]) => `${counted(units, 'unit')} ${kind}`)
    .join(', ');
}

function sharingOf({ objective, lowerBound, aloneObjective, overtimeCost, items }: PlantPlan): Sharing {
  const cost = objective - aloneObjective;
  const moved = items
    .flatMap(({ objective, alone, moves }, index) =>
      moves.length > 0 ? { index, cost: objective - alone.objective, message: movesInWords(moves) } : [],
    )
    .sort((a, b) => b.cost - a.cost);
  const isFree = cost <= 1e-9 * Math.abs(objective);
  const share = aloneObjective > 0 ? ` (${figure((100 * cost) / aloneObjective)}%)` : '';
  const overtime = overtimeCost > 0 ? `, of which ${figure(overtimeCost)} is overtime` : '';
  const price = isFree ? 'nothing' : figure(cost) + share;
  const floor = Math.max(lowerBound - aloneObjective, 0);
  const isOpen = !isFree && floor < (1 - OPEN_SHARE) * cost;
  const doubt = isOpen ? ` A better plan might bring that down to ${figure(floor)}.` : '';
  const changes =
    moved.length > 0
      ? `It moves orders of ${counted(moved.length, 'item')}: ${movesInWords(items.flatMap(({ moves }) => moves))}.`
      : 'It moves no order.';
  return {
    cost,
    moved,
    message: `Sharing costs ${price} over planning each item alone${overtime}.${doubt} ${changes}`,
  };
}

/** The loads, the bottlenecks and the cost of sharing, of a plant's result or of a planner's own plans. */
export function reviewPlant(answer: PlantResult | PlantEvaluation): PlantReview {
  const periods = answer.periods ?? answer.items.at(0)?.worstCase.demand.map((_, t) => t + 1) ?? [];
  const plan = 'aloneObjective' in answer ? answer : undefined;
  const prices = plan && pricesOf(plan);
  const resources = answer.resources
    .map((resource, at) => reviewResource(resource, prices?.[at]))
    .map((review) => ({ ...review, bottleneck: bottleneckOf(review, periods, answer.items.length) }))
    .sort(
      (a, b) =>
        b.total.overload - a.total.overload ||
        b.total.price - a.total.price ||
        (b.utilisation ?? 0) - (a.utilisation ?? 0),
    );
  return {
    periods,
    resources,
    sharing: plan && !plan.mrp ? sharingOf(plan) : undefined,
    savings: plan && savingsOf(plan),
  };
}
