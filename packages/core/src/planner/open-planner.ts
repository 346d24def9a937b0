import type { Planner } from '../engine/planner.js';
import type { Problem } from '../model/problem.js';
import { Adversary } from './adversary/adversary.js';
import { Stages } from './stages.js';

export function openPlanner(problem: Problem, shouldStop: () => boolean): Planner {
  const stages = new Stages(problem, shouldStop);
  const adversary = new Adversary(stages);
  const supply = new Float64Array(stages.periods);
  return {
    worstCase(production, tolerance) {
      const lotCost = stages.supplyFrom(production, supply);
      adversary.attack(supply, lotCost, tolerance);
      return { cost: lotCost + adversary.ceiling, scenario: adversary.scenario.slice() };
    },
    close() {},
  };
}
