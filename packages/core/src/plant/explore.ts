// On a small plant, pricing leaves the other threads idle. Under a time limit each then searches for plans on its own,
// with other random draws. Their plans count only once the clock has stopped, so a search that ends by itself repeats.

import { selectEngine } from '../backend/select.js';
import type { SolveOptions } from '../model/options.js';
import { Clock } from '../run/clock.js';
import { ClusterRun } from './cluster-run.js';
import type { ExploreJob } from './explore-job.js';
import { sharedTime } from './item/jobs.js';
import { PricingThreads } from './pricing-threads.js';
import { Schedule } from './schedule.js';
import { Search } from './search.js';
import { Workspace } from './workspace.js';

/** The best lots found for each of the cluster's items, or the answer to a bill's job. */
export async function explore(job: ExploreJob, signal: SolveOptions['signal']): Promise<Float64Array[]> {
  if ('kind' in job) return (await import('./bills/search/run-job.js')).runBillJob(job, signal);
  const { cluster, models, gap: gapTolerance } = job;
  const engine = await selectEngine(job.engine);
  const clock = new Clock((job.deadline - sharedTime()) / 1000, signal);
  const workspace = new Workspace(
    models[0].problem.forecast.length,
    engine,
    clock,
    job.adversaryTolerance,
    job.tuning,
    job.seed,
  );
  const setting = {
    workspace,
    threads: new PricingThreads([], workspace),
    gapTolerance,
    mayStall: false,
    seeksBound: false,
  };
  const search = new Search(await ClusterRun.start(cluster, models, setting));
  await search.open();
  if (!workspace.isStopped) await search.prove();
  while (!search.isOver && (await workspace.checkpoint())) await search.takeTurn();
  const { best, items } = search.run;
  return best.plans.map((plan, place) => items[place].lotsOf(plan));
}

export class Explorers {
  private readonly sent: { run: ClusterRun; plans: Promise<Float64Array[] | undefined> }[] = [];

  /** Gives the cluster to the helpers that are free, if it is worth their while. One that fails is done without. */
  send(run: ClusterRun): void {
    const { cluster, items, workspace, setting } = run;
    const { mostItems, afterMs, earlyMs } = run.tuning.explorers;
    const { elapsedMs, remainingMs } = workspace.clock;
    if (setting.mayStall || run.isInfeasible || items.length > mostItems) return;
    if (Math.min(elapsedMs, remainingMs / 4) < afterMs) return;
    for (const helper of setting.threads.release()) {
      const plans = helper.explore({
        cluster,
        models: items.map(({ model }) => model),
        tuning: run.tuning,
        engine: workspace.engine.name,
        gap: setting.gapTolerance,
        adversaryTolerance: workspace.adversaryTolerance,
        deadline: sharedTime() + remainingMs - earlyMs,
        seed: 2 + this.sent.length,
      });
      this.sent.push({ run, plans: plans.catch(() => undefined) });
    }
  }

  async collect(): Promise<void> {
    for (const { run, plans } of this.sent) {
      const columns = (await plans)?.map((lots, place) => run.items[place].columnOf(lots));
      if (columns) run.offer(new Schedule(run.rows, columns));
    }
  }
}
