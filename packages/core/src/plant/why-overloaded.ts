// Why a plant does not fit: which resource, which periods, by how much at the least, and which items load it.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { listed } from '../model/wording.js';
import type { ClusterRun } from './cluster-run.js';
import { overloadedPeriods, overloadOver, wordLoad, wordPeriods } from './loads.js';
import type { Plant } from './plant.js';
import type { Overload, ResourceLoad } from './result.js';
import type { ItemPlan } from './routes.js';

const MOST_WORDED = 3;
/** A least overload under this share of the room is rounding. */
const NOISE = 1e-9;
/** How many items' least loads may be worked out in all, once the search is over. */
const MOST_ITEM_CHECKS = 60_000;

const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, at) => from + at);

/** No plans have less overload in these periods of the cluster's k-th resource: each item has a least load there. */
function leastOverload({ items, rows, workspace }: ClusterRun, k: number, periods: readonly number[]): number {
  const weights = new Float64Array(rows.room.length);
  for (const t of periods) weights[k * workspace.periods + t] = 1;
  const room = weights.reduce((sum, weight, row) => sum + weight * (rows.room[row] + rows.unusable[row]), 0);
  const load = items.reduce((sum, item) => sum + item.pricer.leastLoad(weights, item.unrestricted), 0);
  return load - room > NOISE * Math.abs(room) ? load - room : 0;
}

/** Lots can be made early, so an overload in one period is usually proved over all the periods up to some later one. */
function spansToTry({ prices, workspace }: ClusterRun, k: number, overloaded: number[]): number[][] {
  const own = prices.subarray(k * workspace.periods, (k + 1) * workspace.periods);
  const dearest = Math.max(...own);
  const last = overloaded[overloaded.length - 1];
  const dear = range(0, workspace.periods - 1).filter((t) => own[t] > dearest / 2 || overloaded.includes(t));
  const ends = new Set([dear[dear.length - 1], ...range(last, workspace.periods - 1)]);
  return [overloaded, dear, ...[...ends].map((end) => range(0, end))];
}

/** The periods over which the most overload is proved, and that much. With no proof, the overloaded periods and 0. */
function provedSpan(
  run: ClusterRun,
  k: number,
  periods: number[],
  checks: number,
): { span: number[]; atLeast: number } {
  const tries = Math.floor(checks / (run.items.length + 1) / Math.max(run.workspace.periods / 52, 1));
  let best = { span: periods, atLeast: 0 };
  for (const span of spansToTry(run, k, periods).slice(0, Math.max(tries, 3))) {
    const atLeast = leastOverload(run, k, span);
    if (atLeast > best.atLeast * (1 + 1e-6)) best = { span, atLeast };
  }
  return best;
}

function diagnosticOf({ resource, periods, amount, atLeast, capacityNeeded, message }: Overload): Diagnostic {
  const args = { resource, periods, amount, atLeast, ...(capacityNeeded !== undefined && { capacityNeeded }) };
  return { code: 'resource-overloaded', severity: 'error', message, args };
}

export function whyOverloaded(
  plant: Plant,
  runs: readonly ClusterRun[],
  plans: readonly ItemPlan[],
  loads: readonly ResourceLoad[],
): { message: string; overloads: Overload[]; diagnostics: Diagnostic[] } {
  const overloaded = [...loads.entries()].filter(([, load]) => overloadedPeriods(load).length > 0);
  const overloads = overloaded.map(([resource, load]): Overload => {
    const run = runs.find(({ cluster, isInfeasible }) => isInfeasible && cluster.resources.includes(resource));
    const periods = overloadedPeriods(load);
    const best = run
      ? provedSpan(run, run.cluster.resources.indexOf(resource), periods, MOST_ITEM_CHECKS / overloaded.length)
      : { span: periods, atLeast: 0 };
    const found = overloadOver(plant, plans, load, best.span);
    const atLeast = Math.min(best.atLeast, found.amount);
    const need = `needs at least ${wordLoad(atLeast, load)} more in ${wordPeriods(plant, best.span)}`;
    const proof = atLeast > 0 ? `${load.name} ${need}, whatever the plan. In the best plan found, ` : '';
    return { ...found, atLeast, message: proof + found.message };
  });
  overloads.sort((a, b) => Math.sign(b.atLeast) - Math.sign(a.atLeast));
  const opening = runs.some(({ isInfeasible }) => isInfeasible)
    ? 'no plan fits the resources'
    : 'no plan that fits was found, though none is ruled out';
  const others = overloads.slice(MOST_WORDED).map(({ resource }) => resource);
  const sentences = overloads
    .slice(0, MOST_WORDED)
    .map(({ message, atLeast }) => (atLeast > 0 ? message : `in the best plan found, ${message}`));
  if (others.length > 0) sentences.push(`also overloaded: ${listed(others)}`);
  return { message: `${opening}: ${sentences.join('; ')}`, overloads, diagnostics: overloads.map(diagnosticOf) };
}
