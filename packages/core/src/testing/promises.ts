import { expect } from 'vitest';
import { evaluate } from '../evaluate.js';
import type { Instance } from '../model/instance.js';
import type { PlanResult, Result } from '../model/result.js';
import { costUnder, isScenario } from './reference.js';

export function planned(result: Result): PlanResult {
  if (result.status === 'infeasible') throw new Error(`${result.name}: ${result.message}`);
  return result;
}

/** The scale that gaps are measured on, and never 0. */
export function scaleOf({ costs, demand }: Instance, objective: number): number {
  return objective + (costs?.price ?? 0) * demand.reduce((a, b) => a + b) + 1e-3;
}

/** The plan keeps the rules, and its worst case is a scenario that costs what the result says. */
export async function expectHonest(instance: Instance, result: PlanResult): Promise<void> {
  const scale = scaleOf(instance, result.objective);
  const size = instance.demand.reduce((a, b) => a + b, instance.budget ?? 1);
  expect((await evaluate(instance, result.production)).violations, instance.name).toEqual([]);
  expect(isScenario(instance, result.worstCase.demand, 1e-11 * size), instance.name).toBe(true);
  const shortfall = (result.objective - costUnder(instance, result.production, result.worstCase.demand)) / scale;
  expect(shortfall, instance.name).toBeGreaterThan(-1e-8);
  expect(shortfall, instance.name).toBeLessThan(1e-5);
}

/** Each one's bound is under the other's plan. */
export function expectAgreement(instance: Instance, first: PlanResult, second: PlanResult): void {
  const slack = 1e-7 * scaleOf(instance, first.objective);
  expect(first.lowerBound, instance.name).toBeLessThanOrEqual(second.objective + slack);
  expect(second.lowerBound, instance.name).toBeLessThanOrEqual(first.objective + slack);
}
