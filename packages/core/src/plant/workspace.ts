import type { Engine, Planner } from '../engine/engine.js';
import type { Problem } from '../model/problem.js';
import type { Clock } from '../run/clock.js';
import { seededDraws } from '../run/random.js';
import { Envelope } from './item/envelope.js';
import { LevelDp } from './item/level-dp.js';
import { type Tuning, WORK } from './tuning.js';

/** What all the items of a plant share: the kernels, the clock, the tuning, working memory and the count of work. */
export class Workspace {
  /** Steps of about a nanosecond, which every run and every engine count alike. */
  work = 0;
  readonly draw: (low: number, high: number) => number;
  onCheckpoint = (): void => {};
  readonly envelope: Envelope;
  private readonly programs = new Map<number, LevelDp>();

  constructor(
    readonly periods: number,
    readonly engine: Engine,
    readonly clock: Clock,
    /** How exact a plan's worst case must be, relative to it. */
    readonly adversaryTolerance: number,
    readonly tuning: Tuning,
    seed = 1,
  ) {
    this.draw = seededDraws(seed);
    this.envelope = new Envelope(periods);
  }

  /** The one that all items with this many routes share. */
  levelDp(routes: number): LevelDp {
    const program = this.programs.get(routes) ?? new LevelDp(this.periods, routes);
    this.programs.set(routes, program);
    return program;
  }

  get isStopped(): boolean {
    return this.clock.stopReason !== undefined;
  }

  /** Makes this the signal of a solve. */
  get aborted(): boolean {
    return this.isStopped;
  }

  /** Opening a planner takes microseconds, so none is kept. A call may go a little past the deadline. */
  withPlanner<Answer>(problem: Problem, use: (planner: Planner) => Answer): Answer {
    const end = performance.now() + this.tuning.patienceMs;
    const planner = this.engine.openPlanner(problem, () => this.isStopped && performance.now() > end);
    try {
      return use(planner);
    } finally {
      this.work += WORK.plannerPeriod * this.periods + planner.work();
      planner.close();
    }
  }

  /** Lets the event loop run. Returns whether to go on. */
  async checkpoint(): Promise<boolean> {
    this.onCheckpoint();
    await this.clock.yieldIfDue();
    return !this.isStopped;
  }

  shuffled<Entry>(entries: readonly Entry[]): Entry[] {
    const list = entries.slice();
    for (let at = list.length - 1; at > 0; at--) {
      const other = Math.floor(this.draw(0, at + 1));
      [list[at], list[other]] = [list[other], list[at]];
    }
    return list;
  }
}
