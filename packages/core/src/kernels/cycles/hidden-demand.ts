// Cycle costs where the adversary draws one of two tracks once, and the planner never learns which. A track has a level
// between each two periods, and demand must pass through it wherever there is a setup. Cycles then stand alone.
// O(periods · longest cycle · levels · supplies).
import type { Tracks } from '../../engine/planner.js';
import { CyclePaths, entriesEnd, openingPaths, type Pricing, ROW_PARTS } from './paths.js';

/** The nodes of the high track and of the other, in each period and then at the sink. Neither track's level ever falls. */
function trackNodes({ stages, candidates }: Pricing, isLow: boolean): Int32Array[] {
  const high = Int32Array.from(candidates.first, (_, t) => entriesEnd(candidates, t) - 1);
  const other = candidates.first.slice();
  for (let t = 0; t < stages.periods && !isLow; t++)
    while (other[t] < high[t] && candidates.spend[other[t]] > 0) other[t]++;
  return [high, other];
}

export function priceHiddenDemand(pricing: Pricing, { highShare, isLow }: Tracks): Float64Array | undefined {
  const { stages, candidates, grid } = pricing;
  if (!candidates.linked) return undefined;
  const { periods } = stages;
  const { first, below } = candidates;
  const nodes = trackNodes(pricing, isLow);
  const tracks = [new CyclePaths(pricing), new CyclePaths(pricing)];
  const [high, other] = tracks;
  const blended = (inHigh: number, inOther: number): number => inOther + highShare * (inHigh - inOther);
  const row = new Float64Array(ROW_PARTS * high.points);
  const size = periods * grid.longest + periods + 1;
  const costs = new Float64Array(2 * size).fill(Infinity);
  for (let end = periods; end > 0; end--) {
    if (stages.isStopped()) return undefined;
    for (let track = 0; track < 2; track++) {
      tracks[track].begin(end);
      for (let node = first[end]; node < entriesEnd(candidates, end); node++) {
        tracks[track].setExit(node - first[end], node <= nodes[track][end] ? 0 : -Infinity, 0);
      }
    }
    for (let t = end - 1; t >= Math.max(end - grid.longest, 0) && high.extend(t) && other.extend(t); t--) {
      const inHigh = row.length * (nodes[0][t] - first[t]);
      const inOther = row.length * (nodes[1][t] - first[t]);
      for (let at = 0; at < row.length; at++) row[at] = blended(high.rows[inHigh + at], other.rows[inOther + at]);
      high.mix(row, 0);
      costs[t * grid.longest + end - t - 1] = high.atLower;
      costs[size + t * grid.longest + end - t - 1] = high.atHigher;
    }
  }
  const { value, tilt, latest } = openingPaths(pricing);
  for (let end = 0; end <= latest; end++) {
    const [inHigh, inOther] = [below[nodes[0][end]], below[nodes[1][end]]];
    const [middle, half] = [blended(value[inHigh], value[inOther]), blended(tilt[inHigh], tilt[inOther])];
    costs[periods * grid.longest + end] = middle + half;
    costs[size + periods * grid.longest + end] = middle - half;
  }
  return costs;
}
