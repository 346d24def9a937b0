// Runs the clusters' searches round by round, on every thread. Answers are taken in the order of their jobs, so the
// course of a search does not depend on which thread was faster.
import type { Clock } from '../../../run/clock.js';
import { sharedTime } from '../../item/jobs.js';
import type { Helper, StartHelper } from '../../pricing-threads.js';
import type { ClusterSearch } from './cluster-search.js';
import type { BillJob, JobAnswer } from './job.js';
import { runBillJob } from './run-job.js';

/** Other threads start once a round is this much work. */
const HELP_AT_WORK = 3e7;

/** The threads beside the calling one. One that fails is done without. */
export class JobThreads {
  private readonly ready = new Set<Helper>();
  private isStarted = false;

  constructor(private readonly starters: readonly StartHelper[]) {}

  get size(): number {
    return 1 + this.ready.size;
  }

  /** The answers in order. The jobs share the time that is left, by their work. */
  async run(jobs: readonly BillJob[], clock: Clock, onTurn: () => void): Promise<JobAnswer[]> {
    let workLeft = jobs.reduce((sum, { work }) => sum + work, 0);
    if (workLeft >= HELP_AT_WORK) this.start();
    const signal = {
      get aborted() {
        onTurn();
        return clock.stopReason === 'cancelled';
      },
    };
    const answers = new Array<JobAnswer>(jobs.length);
    let next = 0;
    const work = async (runJob: (job: BillJob) => Promise<JobAnswer>): Promise<void> => {
      while (next < jobs.length) {
        const at = next++;
        const share = Math.min((this.size * jobs[at].work) / workLeft, 1);
        workLeft -= jobs[at].work;
        answers[at] = await runJob({ ...jobs[at], deadline: sharedTime() + share * clock.remainingMs });
      }
    };
    const runHere = (job: BillJob): Promise<JobAnswer> => runBillJob(job, signal);
    const runOn = (helper: Helper) => async (job: BillJob) => {
      if (!this.ready.has(helper) || clock.stopReason) return runHere(job);
      const answer = await helper.explore(job).catch(() => void this.ready.delete(helper));
      return (answer as JobAnswer | undefined) ?? runHere(job);
    };
    await Promise.all([...[...this.ready].slice(0, jobs.length - 1).map(runOn), runHere].map(work));
    return answers;
  }

  private start(): void {
    for (const start of this.isStarted ? [] : this.starters) {
      start().then(
        (helper) => this.ready.add(helper),
        () => {},
      );
    }
    this.isStarted = true;
  }
}

export interface RoundSettings {
  threads: JobThreads;
  clock: Clock;
  mayStall: boolean;
  /** Says whether the plant as a whole needs no more search. */
  isDone: () => boolean;
  /** Is called often. */
  onTurn: () => void;
}

export async function runRounds(searches: readonly ClusterSearch[], settings: RoundSettings): Promise<void> {
  const { threads, clock, mayStall, isDone, onTurn } = settings;
  while (!clock.stopReason && !isDone()) {
    const open = searches.filter((search) => !search.isProved && !(mayStall && search.hasStalled));
    if (open.length === 0) return;
    // A search that ends by itself must repeat on any machine, so only a time limit brings more jobs for more threads.
    const extra = mayStall ? 0 : Math.max(Math.ceil(threads.size / open.length) - 2, 0);
    const jobs = open.flatMap((search) => search.jobs(extra).map((job) => ({ search, job })));
    const answers = await threads.run(
      jobs.map(({ job }) => job),
      clock,
      onTurn,
    );
    for (const [at, { search, job }] of jobs.entries()) search.take(job, answers[at]);
    for (const search of clock.stopReason ? [] : open) search.endRound();
    await clock.yieldIfDue();
  }
}
