import type { GameGrid } from '../engine/planner.js';
import type { Problem } from '../model/problem.js';
const E = (k: string, d: number) => Number(process.env[k] ?? d);

export interface Resolution {
  /** The width of a supply cell, where a good plan is likely to be. */
  cellWidth: number;
  budgetSteps: number;
  notice: number;
}

/** Edges at multiples of `width`: every one from `low` to `high`, and outside that ever fewer, up to the limits. */
function cellEdges(width: number, low: number, high: number, bottom: number, top: number): number[] {
  const edges = [];
  for (let index = Math.floor(low / width); index <= Math.ceil(high / width); index++) edges.push(index * width);
  for (const direction of [-1, 1]) {
    let index = direction < 0 ? Math.floor(low / width) : Math.ceil(high / width);
    // Strides are powers of two, so that a cell meets few cells of the next period.
    for (let stride = 2, count = 1; index * width > bottom && index * width < top; count++) {
      index = direction * (Math.floor((direction * index) / stride) + 1) * stride;
      edges.push(index * width);
      if (count % E('GROW', 2) === 0) stride *= 2;
    }
  }
  return [bottom, ...edges.filter((edge) => edge > bottom && edge < top).sort((a, b) => a - b), top];
}

/** The levels at which a period's demand meets the end of an interval, or the forecast, of a period nearby. */
function cornersOf({ low, forecast, high, linked }: Problem, t: number, reach: number): number[] {
  const corners = [];
  const near = linked ? reach : 0;
  for (let s = Math.max(t - near, 0); s <= Math.min(t + near, low.length - 1); s++) {
    corners.push(s <= t ? high[s] : low[s], s === t ? low[s] : forecast[s]);
  }
  return [forecast[t], ...corners.filter((level) => level >= low[t] && level <= high[t])];
}

function demandLevels(problem: Problem, t: number, step: number): number[] {
  const { low, forecast, high } = problem;
  const corners = cornersOf(problem, t, E('REACH', 4));
  const mode = E('MODE', 0);
  const levels = mode === 2 ? [] : [...corners];
  if (mode >= 1) for (const level of corners) levels.push(forecast[t] + Math.trunc((level - forecast[t]) / step) * step);
  if (mode >= 2) for (const level of corners) levels.push(forecast[t] + Math.sign(level - forecast[t]) * Math.ceil(Math.abs(level - forecast[t]) / step) * step);
  return [...new Set(levels)].filter((level) => level >= low[t] && level <= high[t]).sort((a, b) => a - b);
}

const startsOf = (lists: number[][]): Int32Array => {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, t) => {
    starts[t + 1] = starts[t] + list.length;
  });
  return starts;
};

/** A grid that is finest around `supply`, a good plan's. Any grid gives a true bound. */
export function gameGrid(problem: Problem, supply: Float64Array, resolution: Resolution): GameGrid {
  const { forecast, low, high, floor, minLot, openingStock, budget } = problem;
  const { cellWidth, budgetSteps, notice } = resolution;
  const step = budget / budgetSteps;
  const largest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), 0);
  const top = (Math.max(largest(high), openingStock) + largest(minLot)) * (1 + 1e-9);
  const margin = (E('MARG', 0.5) * (supply[supply.length - 1] - openingStock)) / Math.max(new Set(supply).size, 1);
  const edges = Array.from(supply, (planned, t) => {
    const bottom = Math.max(openingStock, floor[t]);
    const from = Math.max(Math.min(planned, forecast[t] + E('LOW', 0.5) * (low[t] - forecast[t])), bottom);
    return cellEdges(cellWidth, from, Math.max(planned, high[t]) + margin, bottom, top);
  });
  const levels = Array.from(forecast, (_, t) => demandLevels(problem, t, step));
  const spends = levels.flatMap((list, t) => list.map((level) => Math.ceil(Math.abs(level - forecast[t]) / step - 1e-11)));
  return {
    edges: Float64Array.from(edges.flat()),
    firstEdge: startsOf(edges),
    levels: Float64Array.from(levels.flat()),
    spends: Int32Array.from(spends),
    firstLevel: startsOf(levels),
    budgetSteps,
    notice,
  };
}
