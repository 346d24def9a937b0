// The threads that work on a plant: the calling one, and its helpers.
import type { ExploreJob } from './explore-job.js';
import { type ItemAnswer, type ItemJob, type JobSettings, sharedTime, solveJobs } from './item/jobs.js';
import type { Tuning } from './tuning.js';
import type { Workspace } from './workspace.js';

type SolveJobs = (jobs: ItemJob[], settings: JobSettings) => Promise<ItemAnswer[]>;
type RoundSettings = Omit<JobSettings, 'seconds'>;

/** Another thread, which runs the functions of these names. */
export interface Helper {
  solveJobs: SolveJobs;
  explore(job: ExploreJob): Promise<Float64Array[]>;
}

/** Starts a thread. One that fails to start is done without. */
export type StartHelper = () => Promise<Helper>;

/** If time is running out, the remaining items are solved less exactly. Skipping one would weaken the bound far more. */
class RoundBudget {
  private looseness = 1;
  private mark: { ms: number; left: number };

  constructor(
    private readonly settings: RoundSettings,
    private readonly count: number,
    private readonly threads: number,
    private readonly tuning: Tuning['exact'],
  ) {
    this.mark = { ms: sharedTime(), left: count };
  }

  settingsFor(left: number): JobSettings {
    const { settings, mark } = this;
    const { checks, loosening, lateGap, unevenness } = this.tuning;
    const ms = sharedTime();
    if (mark.left - left >= this.count / checks) {
      const isLate = ((ms - mark.ms) / (mark.left - left)) * left > 0.9 * (settings.deadline - ms);
      const most = Math.max(lateGap / settings.gap, 1);
      this.looseness = Math.min(Math.max(this.looseness * (isLate ? loosening : loosening ** -0.5), 1), most);
      this.mark = { ms, left };
    }
    const share = Math.min((this.looseness > 1 ? 2 : unevenness) * (this.threads / left), 1 / 2 + 1 / (2 * left));
    return { ...settings, gap: settings.gap * this.looseness, seconds: (share * (settings.deadline - ms)) / 1000 };
  }
}

/** Helpers start only once there is enough to do. */
export class PricingThreads {
  private readonly unstarted: StartHelper[];
  private readonly helpers: Helper[] = [];

  constructor(
    starters: readonly StartHelper[],
    private readonly workspace: Workspace,
  ) {
    this.unstarted = starters.slice();
  }

  get size(): number {
    return 1 + this.unstarted.length + this.helpers.length;
  }

  /** Takes the helpers that are ready away from pricing, for good. */
  release(): Helper[] {
    this.start();
    return this.helpers.splice(0);
  }

  /** Gets the helpers ready for work that is sure to come. */
  start(): void {
    for (const start of this.unstarted.splice(0)) {
      start().then(
        (helper) => this.helpers.push(helper),
        () => {},
      );
    }
  }

  /** The answers in order, with gaps for those that there was no time for. Jobs are made only as they are needed. */
  async solve(
    count: number,
    jobAt: (at: number) => ItemJob,
    settings: RoundSettings,
  ): Promise<(ItemAnswer | undefined)[]> {
    const { workspace, helpers } = this;
    const answers = new Array<ItemAnswer | undefined>(count);
    const failures: unknown[] = [];
    const budget = new RoundBudget(settings, count, this.size, workspace.tuning.exact);
    let next = 0;
    const hasWork = (): boolean =>
      next < count && failures.length === 0 && !workspace.isStopped && sharedTime() < settings.deadline;
    const work = async (solve: SolveJobs, most: number): Promise<void> => {
      const first = next;
      next += Math.max(Math.min(most, Math.floor((count - first) / (4 * this.size))), 1);
      const jobs = Array.from({ length: next - first }, (_, at) => jobAt(first + at));
      for (const [at, answer] of (await solve(jobs, budget.settingsFor(count - first))).entries())
        answers[first + at] = answer;
    };
    const keepBusy = async (helper: Helper): Promise<void> => {
      while (hasWork())
        await work(helper.solveJobs, this.workspace.tuning.exact.jobsPerChunk).catch((error: unknown) =>
          failures.push(error),
        );
    };
    const queues: Promise<void>[] = [];
    const start = performance.now();
    while (hasWork()) {
      if (performance.now() - start > this.workspace.tuning.exact.helpAfterMs) {
        this.start();
        // This thread hears from a helper only now and then, so each has a second chunk waiting.
        while (queues.length < 2 * helpers.length) queues.push(keepBusy(helpers[queues.length >> 1]));
      }
      if (hasWork()) await work((jobs, own) => solveJobs(jobs, own, workspace), 1);
      await workspace.checkpoint();
    }
    await Promise.all(queues);
    if (failures.length > 0) throw failures[0];
    return answers;
  }
}
