// Stock and cost against fill rate, from replays at a range of costs of running short.
import { sumOf } from '../lists.js';

/** What a policy gave one item at one cost of running short. */
export interface Service {
  met: number;
  meanStock: number;
  operatingCost: number;
  /** With running short. Only a trial gives it. */
  cost?: number;
}

export interface CurvePoint {
  fillRate: number;
  meanStock: number;
  /** Setups, units made and holding. */
  operatingCost: number;
}

/** Fill rates lie nearly on a line against the logarithm of the cost, on this scale. */
export const logOdds = (share: number): number => Math.log((share + 1e-6) / (1 - share + 1e-6));

export function pointOf<Item extends { demand: number }>(
  items: readonly Item[],
  pick: (item: Item) => Service,
): CurvePoint {
  const demand = sumOf(items, (item) => item.demand);
  const total = (key: Exclude<keyof Service, 'cost'>): number => sumOf(items, (item) => pick(item)[key]);
  return {
    fillRate: demand > 0 ? total('met') / demand : 1,
    meanStock: total('meanStock'),
    operatingCost: total('operatingCost'),
  };
}

/** Null where the curve, whose fill rates rise, does not span that one. */
export function pointAt(curve: readonly CurvePoint[], fillRate: number): CurvePoint | null {
  const next = curve.findIndex((point) => point.fillRate >= fillRate);
  if (next < 0 || curve[next].fillRate === fillRate) return curve[next] ?? null;
  if (next === 0) return null;
  const [low, high] = [curve[next - 1], curve[next]];
  const share = (logOdds(fillRate) - logOdds(low.fillRate)) / (logOdds(high.fillRate) - logOdds(low.fillRate));
  const between = (key: keyof CurvePoint): number => low[key] + share * (high[key] - low[key]);
  return { fillRate, meanStock: between('meanStock'), operatingCost: between('operatingCost') };
}
