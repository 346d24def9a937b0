import type { Settings } from '@lotwise/core';
import type { BacktestSetting, Fit, PolicyName } from '@lotwise/forecast';

/** The client's settings, and the server's cap in seconds on one solve. */
export type SolverSettings = Settings & { maxTime?: number };

/** What to do with each item of a job. It is stored with the job. A plant is its job's last item. */
export type Assignment =
  | { kind: 'solve'; terms: SolverSettings }
  /** With `fits`, one for each of its items, the plant was made from past sales. */
  | { kind: 'plant'; terms: SolverSettings; fits?: Fit[] }
  /** Each item is an instance with the fit that it was made from. */
  | { kind: 'fitted'; terms: SolverSettings & { policy?: PolicyName; replan?: number } }
  | { kind: 'backtest'; terms: SolverSettings; setting: BacktestSetting };

export type JobKind = Assignment['kind'];

/** A signal that also aborts after `seconds`. It is polled, so it works in a thread that never yields. */
export function deadline(seconds = Infinity, signal?: { aborted: boolean }): { aborted: boolean } {
  const end = performance.now() + 1000 * seconds;
  return {
    get aborted() {
      return signal?.aborted || performance.now() > end;
    },
  };
}
