// Shares the time between the clusters of a plant.
import type { Cluster } from './cluster.js';
import { ClusterRun, type Setting } from './cluster-run.js';
import { Explorers } from './explore.js';
import type { ItemModel } from './item/item-model.js';
import { Search } from './search.js';

/** `models` are those of all the plant's items. */
export async function startRuns(
  clusters: readonly Cluster[],
  models: readonly ItemModel[],
  setting: Setting,
): Promise<ClusterRun[]> {
  const runs: ClusterRun[] = [];
  for (const cluster of clusters) {
    const own = cluster.items.map((index) => models[index]);
    runs.push(await ClusterRun.start(cluster, own, setting));
  }
  return runs;
}

/** Each cluster gets a plan, then a bound. After that, turns go to the one with the most to gain for its work. */
async function takeTurns(runs: readonly ClusterRun[], { workspace }: Setting, isProved: () => boolean): Promise<void> {
  const searches = runs.map((run) => new Search(run)).sort((a, b) => a.run.items.length - b.run.items.length);
  const isHopeless = (): boolean => runs.some(({ isInfeasible }) => isInfeasible);
  for (const step of ['open', 'prove'] as const) {
    let itemsLeft = runs.reduce((sum, { items }) => sum + items.length, 0);
    for (const search of searches) {
      search.run.timeShare = search.run.items.length / itemsLeft || 1;
      itemsLeft -= search.run.items.length;
      if (!workspace.isStopped) await search[step]();
    }
  }
  const explorers = new Explorers();
  const urgency = ({ run, work, turnWork }: Search): number =>
    (run.best.fits ? run.best.cost - run.bound : run.best.cost + run.costScale) / (work + turnWork);
  while (!isProved() && (await workspace.checkpoint())) {
    const open = searches.filter((search) => !search.isOver && !(search.run.best.fits && isHopeless()));
    if (open.length === 0) break;
    const next = open.reduce((a, b) => (urgency(b) > urgency(a) ? b : a));
    next.run.timeShare = next.run.items.length / open.reduce((sum, { run }) => sum + run.items.length, 0);
    if (open.every(({ isLocal }) => isLocal)) explorers.send(next.run);
    await next.takeTurn();
  }
  if (workspace.isStopped) await explorers.collect();
  const end = performance.now() + workspace.tuning.lastRepairMs;
  for (const search of searches) search.salvage(() => performance.now() > end);
}

/** Searches until `isProved`, until no search gains any more, or until the clock stops. */
export async function searchClusters(
  runs: readonly ClusterRun[],
  setting: Setting,
  isProved: () => boolean,
): Promise<void> {
  try {
    await takeTurns(runs, setting, isProved);
  } finally {
    for (const run of runs) run.close();
  }
}
