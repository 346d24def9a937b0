// A stochastic dynamic program on the stock position. A stage is a period of release. Its state x is the net stock
// expected at the end of the period in which its lot arrives, and y is x plus the lot:
//
//     V_t(x) = min( G_t(x),  setup_t + min of G_t(y) over the allowed lots y − x )
//     G_t(y) = expected holding and shortage at y  +  E V_{t+1}(y − the next forecast − the error of one period)
//
// Each stage has its own evenly spaced levels, and lots are real numbers in all but the first.
import { varianceShape } from '../forecaster/blend.js';
import { expectedShortage } from '../normal.js';
import { cheapestNear, type LotRange } from './lot-range.js';
import type { Situation } from './situation.js';

const LEVELS = 40;
const [LEAST_STAGES, MOST_STAGES] = [6, 52];
const DEVIATIONS = 3.5;
/** The binomial weights of an error with a variance of 1.5 taps squared. */
const [TAP0, TAP1, TAP2, TAP3] = [20 / 64, 15 / 64, 6 / 64, 1 / 64];
const MARGIN = 3 * LEVELS;
const REFINEMENTS = 8;

export interface Program {
  /** Of each period's net stock, as it will be known when its lot is released. */
  errors: readonly number[];
  /** The periods between lots. */
  cycle: number;
  /** Whether a capacity may make stock be built ahead. */
  isTight: boolean;
  range: LotRange;
  /** Where customers do not wait: the paths of the first stage's state. */
  left?: Float64Array;
}

// Kept between calls, which are very many.
const costs = new Float64Array(LEVELS);
const values = new Float64Array(LEVELS + 2 * MARGIN);
const expected = new Float64Array(LEVELS);
/** The levels of `expected`, which holds E V of the stage after the one at hand. */
const ahead = { lowest: 0.5, step: 0.5, isFlatBelow: false };

function expectedAt(state: number): number {
  const place = (state - ahead.lowest) / ahead.step;
  if (place <= 0 && ahead.isFlatBelow) return expected[0];
  const below = Math.min(Math.max(Math.floor(place), 0), LEVELS - 2);
  return expected[below] + (place - below) * (expected[below + 1] - expected[below]);
}

/** Fills `values` from `costs`: at each level, the cheaper of no lot and the best allowed one. */
function chooseLots(setup: number, least: number, most: number, floor: number): void {
  let [best, bestAt] = [Infinity, LEVELS];
  for (let level = LEVELS - 1; level >= 0; level--) {
    const [low, high] = [Math.max(level + least, floor), Math.min(level + most, LEVELS - 1)];
    if (bestAt > high) best = Infinity;
    for (let to = best === Infinity ? high : low; to >= low && to <= high; to--) {
      if (costs[to] >= best) continue;
      best = costs[to];
      bestAt = to;
    }
    values[MARGIN + level] = level < floor && best < Infinity ? setup + best : Math.min(costs[level], setup + best);
  }
}

/** Fills `expected` with `values` under an error of `spread` levels. Past their ends, the values go on in a line. */
function smooth(spread: number, isFlatBelow: boolean): void {
  const stride = Math.min(Math.max(Math.ceil(spread / Math.sqrt(1.5)), 1), LEVELS);
  const [first, last] = [MARGIN, MARGIN + LEVELS - 1];
  const [below, above] = [isFlatBelow ? 0 : values[first] - values[first + 1], values[last] - values[last - 1]];
  for (let k = 1; k <= 3 * stride; k++) {
    values[first - k] = values[first] + k * below;
    values[last + k] = values[last] + k * above;
  }
  // Whole strides spread too far, so the error is mixed with none.
  const share = Math.min((spread * spread) / (1.5 * stride * stride), 1);
  for (let at = first; at <= last; at++) {
    const near = TAP0 * values[at] + TAP1 * (values[at - stride] + values[at + stride]);
    const far = TAP2 * (values[at - 2 * stride] + values[at + 2 * stride]);
    const farthest = TAP3 * (values[at - 3 * stride] + values[at + 3 * stride]);
    expected[at - MARGIN] = values[at] + share * (near + far + farthest - values[at]);
  }
}

/** The level of least cost between two, by trying evenly spaced ones and then ever nearer ones. */
function cheapestBetween(low: number, high: number, costOf: (lot: number) => number): number {
  let [best, least, step] = [low, costOf(low), (high - low) / LEVELS];
  const attempt = (lot: number): void => {
    const cost = lot >= low && lot <= high ? costOf(lot) : Infinity;
    if (cost >= least) return;
    least = cost;
    best = lot;
  };
  for (let level = 1; level <= LEVELS; level++) attempt(Math.min(low + level * step, high));
  for (let round = 0; round < REFINEMENTS; round++) {
    const centre = best;
    step /= 2;
    attempt(centre - step);
    attempt(centre + step);
  }
  return best;
}

function firstState({ terms, base, cumulative }: Situation, { errors, left }: Program) {
  if (!left) return { state: base[terms.leadTime] - cumulative[terms.leadTime], error: errors[terms.leadTime] };
  const state = left.reduce((sum, stock) => sum + stock) / left.length;
  return { state, error: Math.sqrt(left.reduce((sum, stock) => sum + (stock - state) ** 2, 0) / left.length) };
}

export function firstOrder(situation: Situation, program: Program): number {
  const { terms, demand, cumulative, base, backorder } = situation;
  const { leadTime, holding, setup, unitCost, capacity, minLot, minStock, maxStock } = terms;
  const { errors, cycle, isTight, range } = program;
  const isLost = program.left !== undefined;
  const first = firstState(situation, program);
  // Stock that already covers the arrival's period beyond doubt needs no lot yet, unless a later lot is dearer.
  const canWait =
    !isTight && !range.isNeeded && setup[0] >= setup[1] && unitCost[0] >= unitCost[1] && minLot[0] >= minLot[1];
  const shortChance =
    (expectedShortage(first.state, first.error) - expectedShortage(first.state + 0.01 * first.error, first.error)) /
    (0.01 * first.error);
  if (
    canWait &&
    capacity[1] >= capacity[0] &&
    shortChance * (holding[leadTime] + backorder[leadTime]) <= holding[leadTime]
  )
    return 0;

  // A whole number of cycles, so that no lot is cut to fit the end.
  const whole = Math.round(cycle);
  const wanted = isTight ? MOST_STAGES : whole * Math.max(Math.ceil(LEAST_STAGES / whole), 2);
  const stages = Math.min(wanted, demand.length - leadTime);
  const lastGrowth = situation.errors[leadTime] ** 2 - (leadTime > 0 ? situation.errors[leadTime - 1] ** 2 : 0);
  const moveScale = lastGrowth / varianceShape(demand[leadTime]);
  expected.fill(0);
  Object.assign(ahead, { lowest: 0, step: 1, isFlatBelow: false });

  for (let t = stages - 1, builtAhead = 0; ; t--) {
    const due = leadTime + t;
    const isLast = t === stages - 1;
    const error = t > 0 ? errors[due] : first.error;
    const drain = isLast ? 0 : demand[due + 1] - (base[due + 1] - base[due]);
    const perUnit = holding[due] + (isLast ? 0 : unitCost[t] - unitCost[t + 1]);
    const perShort = holding[due] + backorder[due];
    builtAhead = isLast ? 0 : Math.max(builtAhead + drain - capacity[t + 1], 0);
    const covered = cumulative[Math.min(due + Math.ceil(1.5 * cycle), leadTime + stages - 1)] - cumulative[due];
    const highest = Math.max(covered, minLot[t]) + builtAhead + minStock[due] + DEVIATIONS * error;
    if (t === 0) {
      const costOf = (lot: number): number => {
        const stock = first.state + lot;
        return perUnit * stock + perShort * expectedShortage(stock, error) + expectedAt(stock - drain);
      };
      const most = Math.min(Math.max(highest - first.state, range.least), range.most);
      return cheapestNear(cheapestBetween(range.least, most, costOf), range, setup[0], costOf);
    }

    // With lost sales, no state lies under that of an empty shelf.
    const late = (cycle * holding[due]) / perShort || 0;
    const lowest = isLost ? base[due] - base[due - 1] - demand[due] : -(1 + late) * demand[due] - 2 * error;
    const step = Math.max(highest - lowest, demand[due], errors[leadTime]) / (LEVELS - 1);
    for (let level = 0; level < LEVELS; level++) {
      const stock = lowest + level * step;
      costs[level] = perUnit * stock + perShort * expectedShortage(stock, error) + expectedAt(stock - drain);
    }
    const most = Math.round(Math.min(capacity[t], maxStock[due] - lowest) / step);
    const floor = minStock[due] > 0 ? Math.ceil((minStock[due] - lowest) / step) : 0;
    chooseLots(setup[t], Math.round(Math.max(minLot[t], terms.lotMultiple) / step), most, floor);
    const move = Number.isFinite(moveScale) ? moveScale * varianceShape(demand[t - 1]) : 0;
    smooth(Math.sqrt(Math.max(move, 0)) / step, isLost);
    ahead.lowest = lowest;
    ahead.step = step;
    ahead.isFlatBelow = isLost;
  }
}
