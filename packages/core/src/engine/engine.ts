import type { Problem } from '../model/problem.js';
import type { Planner } from './planner.js';

export type { Planner };

/** The kernels, in TypeScript or C++. Both give equal results. */
export interface Engine {
  readonly name: 'native' | 'ts';
  /** `shouldStop` is polled inside the long loops. */
  openPlanner(problem: Problem, shouldStop: () => boolean): Planner;
}
