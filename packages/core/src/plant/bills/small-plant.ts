// A small plant with no bill. Its own tree may stall on whole lots, or on lots that are split between routes, and the
// MILP of the bills' search then finishes the proof.
import type { Plant } from '../plant.js';
import type { PlantResult } from '../result.js';
import { type SingleLevelOptions, solveSingleLevel } from '../single-level.js';

/** The tree has this share of the time, up to so many seconds. */
const TREE_TIME = { share: 0.5, mostSeconds: 1 };

export async function solveSmallPlant(plant: Plant, given: Plant, options: SingleLevelOptions): Promise<PlantResult> {
  const { clock } = options;
  const share = Math.min(TREE_TIME.share, (1000 * TREE_TIME.mostSeconds) / clock.remainingMs);
  const byTree = await solveSingleLevel(plant, given, { ...options, mayStall: true, clock: clock.part(share) });
  if (byTree.stopReason === 'gap' || clock.stopReason) return byTree;
  const { solveBills } = await import('./solve-bills.js');
  const byMilp = await solveBills(plant, given, { ...options, onProgress: undefined });
  if (!('objective' in byMilp)) return byMilp.status === 'infeasible' ? byMilp : byTree;
  const { mrp, ...result } = byMilp;
  if (!('objective' in byTree) || result.objective < byTree.objective - 1e-9 * Math.abs(byTree.objective))
    return result;
  if (result.lowerBound <= byTree.lowerBound)
    return { ...byTree, stopReason: result.stopReason, timeMs: result.timeMs };
  const { status, stopReason, gap, timeMs } = result;
  return { ...byTree, status, stopReason, gap, timeMs, lowerBound: Math.min(result.lowerBound, byTree.objective) };
}
