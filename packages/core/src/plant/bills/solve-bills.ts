// Plans a plant in which every item is in a bill, or shares a resource with one that is.

import type { BillNetwork } from '../../engine/bills.js';
import { LEAST_GAP } from '../../model/options.js';
import { loadsOf } from '../loads.js';
import type { Plant } from '../plant.js';
import type { PlantResult } from '../result.js';
import type { SingleLevelOptions } from '../single-level.js';
import { billOf } from './model/bill-graph.js';
import { splitPlant } from './model/clusters.js';
import { type BillCluster, networkOf } from './model/network.js';
import type { Bill } from './model/nodes.js';
import { Adversary } from './model/supply.js';
import { itemsWithNoPlan, provedOverloads } from './report/no-plan.js';
import { BillReport } from './report/result.js';
import { ClusterSearch, isSound, type PricedPlan, type SearchSettings } from './search/cluster-search.js';
import { JobThreads, type RoundSettings, runRounds } from './search/rounds.js';

/** The share of the gap tolerance that the adversary may leave open. */
const ADVERSARY_SHARE = 0.05;
/** How long a call of the adversary may take, and how long once the time is up. */
const ADVERSARY_MS = { inTime: 500, late: 2 };
const PROGRESS_MS = 250;
/** Of the time, for the plan on the first routes that the alternatives are compared with. */
const FIRST_ROUTES_SHARE = 0.12;
/** The rounds in which the least overload is sought, once it is proved that no plan fits. */
const ROUNDS_WITHOUT_HOPE = 3;

function clustersOf({ plant, nodes, ordered }: Bill): BillCluster[] {
  const rank = new Map(ordered.map((node, at) => [node, at]));
  return splitPlant(plant, true).bills.map(({ items, resources }) => ({
    nodes: items.map((place) => nodes[place]).sort((a, b) => Number(rank.get(a)) - Number(rank.get(b))),
    resources: resources.map((at) => plant.resources[at]),
  }));
}

/** For each route and period, whether it is an alternative to the item's first route. */
function alternativesIn({ firstRoute, periods, minLot }: BillNetwork): Uint8Array {
  const isAlternative = new Uint8Array(minLot.length).fill(1);
  for (const route of firstRoute) isAlternative.fill(0, route * periods, (route + 1) * periods);
  return isAlternative;
}

/** Each cluster's best plan on its items' first routes. A better plan than its own is passed on to it. */
async function planOnFirstRoutes(
  searches: readonly ClusterSearch[],
  settings: SearchSettings,
  rounds: Omit<RoundSettings, 'isDone'>,
): Promise<PricedPlan[]> {
  const restricted = searches.map(({ cluster, network, best }) => {
    const isAlternative = alternativesIn(network);
    if (best.lots.every((lot, at) => lot === 0 || !isAlternative[at])) return undefined;
    const minLot = network.minLot.map((least, at) => (isAlternative[at] ? Infinity : least));
    return new ClusterSearch(cluster, { ...network, minLot }, { ...settings, seeksBound: false });
  });
  const open = restricted.filter((search) => search !== undefined);
  const lastRound = Math.max(...searches.map(({ round }) => round), 3);
  await runRounds(open, { ...rounds, mayStall: true, isDone: () => open.some(({ round }) => round >= lastRound) });
  return searches.map((search, at) => {
    const best = restricted[at]?.best;
    if (best && isSound(best)) search.offer(best.lots);
    return best ?? search.best;
  });
}

/** `plant` is parsed, and `given` holds the same items as they were given. */
export async function solveBills(plant: Plant, given: Plant, options: SingleLevelOptions): Promise<PlantResult> {
  const { engine, clock, mayStall, onProgress } = options;
  const gap = Math.max(options.gap, LEAST_GAP);
  const isOverdue = (startMs: number): boolean =>
    performance.now() - startMs > (clock.stopReason ? ADVERSARY_MS.late : ADVERSARY_MS.inTime);
  const adversary = new Adversary(engine, ADVERSARY_SHARE * Math.min(gap, 1e-4), isOverdue);
  const settings = { engine, adversary, gap, seeksBound: true };
  const bill = billOf(plant);
  const report = new BillReport(bill, given, settings, clock);
  const faults = itemsWithNoPlan(bill);
  if (faults.length > 0) return report.withFaults(faults);

  const firmPlan = bill.nodes.map(({ routes }) => routes.map(({ firm }) => firm));
  const proved = provedOverloads(bill, loadsOf(plant, firmPlan));
  const searches: ClusterSearch[] = [];
  for (const cluster of clustersOf(bill)) {
    searches.push(new ClusterSearch(cluster, networkOf(cluster), settings));
    await clock.yieldIfDue();
  }
  let lastProgress = -Infinity;
  const onTurn = (): void => {
    if (!onProgress || clock.elapsedMs - lastProgress < PROGRESS_MS) return;
    lastProgress = clock.elapsedMs;
    onProgress(report.progress(searches));
  };
  const isDone = (): boolean =>
    proved.size > 0 || searches.some(({ bound }) => bound === Infinity)
      ? searches.some(({ round }) => round >= ROUNDS_WITHOUT_HOPE)
      : (report.progress(searches).gap ?? Infinity) <= 0.999 * gap;
  const hasAlternatives = bill.nodes.some(({ routes }) => routes.length > 1);
  const rounds = { threads: new JobThreads(options.helpers), clock, mayStall, onTurn };
  const main = hasAlternatives ? clock.part(1 - FIRST_ROUTES_SHARE) : clock;
  await runRounds(searches, { ...rounds, clock: main, isDone });
  const stop = main.stopReason;
  const isCompared = hasAlternatives && !clock.stopReason && searches.every(({ best }) => isSound(best));
  const onFirstRoutes = isCompared ? await planOnFirstRoutes(searches, settings, rounds) : undefined;
  return report.result(searches, proved, stop, onFirstRoutes);
}
