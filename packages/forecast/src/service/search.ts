// The search for the setting at which a group of items reaches its fill rate. It only ever answers with one that was
// replayed, so that the rate which is stated is one that a replay gave.
import { logOdds } from './curve.js';

export interface Rung {
  setting: number;
  fillRate: number;
}

/** A fill rate this far above the target is near enough. */
const NEAR = 0.003;
/** The next settings lie at these shares of the way between two rungs, from where the target is expected. */
const TRIED_AROUND = [0.03, 0.15];

const rising = <Tried extends Rung>(rungs: readonly Tried[]): Tried[] =>
  rungs.toSorted((a, b) => a.setting - b.setting);

/** Few items give a ragged ladder, so this is the rung from which the target is never missed again, or else the best. */
export function chosenRung<Tried extends Rung>(rungs: readonly Tried[], target: number): Tried {
  const ladder = rising(rungs);
  const best = Math.max(...ladder.map(({ fillRate }) => fillRate));
  const reached = ladder[ladder.findLastIndex(({ fillRate }) => fillRate < target) + 1];
  return reached ?? (ladder.find(({ fillRate }) => fillRate >= Math.min(best - 0.001, target)) as Tried);
}

/** The settings to replay next. None once the chosen rung is near the target, or none can be nearer. */
export function nextSettings(rungs: readonly Rung[], target: number): number[] {
  const high = chosenRung(rungs, target);
  const low = rising(rungs).findLast(({ setting }) => setting < high.setting);
  if (!low || low.fillRate >= target || high.fillRate < target + Math.min(NEAR, (1 - target) / 10)) return [];
  const expected = (logOdds(target) - logOdds(low.fillRate)) / (logOdds(high.fillRate) - logOdds(low.fillRate));
  return TRIED_AROUND.map((further) => low.setting * (high.setting / low.setting) ** (expected + further))
    .map((setting) => Number(setting.toPrecision(3)))
    .filter((setting) => setting > low.setting && setting < high.setting);
}
