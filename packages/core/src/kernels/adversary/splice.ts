import type { Stages } from '../stages.js';
import type { Candidates } from './candidates.js';
import type { LagrangianPaths } from './lagrangian-paths.js';

/**
 * A scenario from the two best Lagrangian paths: `under`, with each stretch of `over` that the budget allows, and the most
 * rewarding of the other stretches in part.
 */
export function splice(
  stages: Stages,
  { level, spend, linked }: Candidates,
  { under, over, gain }: LagrangianPaths,
  supply: Float64Array,
  scenario: Float64Array,
): void {
  const { periods } = stages;
  const { budget } = stages.problem;
  const base = (over.spent > budget ? under : over).nodes;
  const other = over.nodes;
  for (let t = 0; t < periods; t++) scenario[t] = level[base[t]];
  if (base === other) return;

  const isTied = (t: number): boolean =>
    linked && Math.max(level[base[t - 1]], level[other[t - 1]]) > Math.min(level[base[t]], level[other[t]]);
  const between = (t: number, share: number): number => level[base[t]] + share * (level[other[t]] - level[base[t]]);
  const passed: { from: number; to: number; extra: number }[] = [];
  let left = budget - under.spent;
  for (let from = 0, to = 0; from < periods; from = to) {
    let extra = 0;
    do extra += spend[other[to]] - spend[base[to]];
    while (++to < periods && isTied(to));
    if (extra > left) passed.push({ from, to, extra });
    else if (extra > 0) {
      left -= extra;
      for (let t = from; t < to; t++) scenario[t] = level[other[t]];
    }
  }

  let bestReward = 0;
  let best: (typeof passed)[number] | undefined;
  for (const stretch of passed) {
    let reward = 0;
    for (let t = stretch.from; t < stretch.to; t++) {
      reward += stages.cost(t, supply[t], between(t, left / stretch.extra)) - gain[base[t]];
    }
    if (reward <= bestReward) continue;
    bestReward = reward;
    best = stretch;
  }
  if (best) for (let t = best.from; t < best.to; t++) scenario[t] = between(t, left / best.extra);
}
