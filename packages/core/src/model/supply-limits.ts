import type { Problem } from './problem.js';
import { zeros } from './zeros.js';

export interface NetSupply {
  /** Where some optimal plan keeps its lots to date. Neither list ever falls. */
  least: Float64Array;
  most: Float64Array;
  /** The largest quantity that sums of lots are compared with: the scale of their rounding errors. */
  scale: number;
}

/** The limits on supply, net of `base`. Past the highest need, a last lot could shrink or go at no cost. */
export function netSupplyOf({ high, floor, ceiling, base, capacity, minLot, lotMultiple }: Problem): NetSupply {
  const periods = high.length;
  const onLattice = (net: number): number =>
    lotMultiple > 0 ? Math.floor(net / lotMultiple + 0.5) * lotMultiple : net;
  let need = 0;
  let largestMinLot = 0;
  let scale = 1e-100;
  for (let t = 0; t < periods; t++) {
    need = Math.max(need, Math.max(high[t], floor[t]) - base[t]);
    largestMinLot = Math.max(largestMinLot, minLot[t]);
    scale = Math.max(scale, high[t], Math.abs(base[t]));
  }
  const enough = (lotMultiple > 0 ? Math.ceil(need / lotMultiple) * lotMultiple : need) + largestMinLot;
  const least = zeros(periods);
  const most = zeros(periods);
  for (let t = 0; t < periods; t++) {
    least[t] = onLattice(Math.max(t > 0 ? least[t - 1] : 0, floor[t] - base[t]));
    most[t] = onLattice(Math.min((t > 0 ? most[t - 1] : 0) + capacity[t], enough, ceiling[t] - base[t]));
  }
  for (let t = periods - 1; t > 0; t--) most[t - 1] = Math.min(most[t - 1], most[t]);
  return { least, most, scale: Math.max(scale, enough) };
}
