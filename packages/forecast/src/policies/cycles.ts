// Wagner and Whitin's program for convex stage costs, with no limit on lots. A cycle is the periods from one arrival to
// the next, and keeps the lots to date, X, that cost it least:
//
//     toGo[i] = setup_i + min over j ≥ i of ( min over X of Σ_{t = i..j} stage_t(X)  +  toGo[j + 1] )
//
// This relaxes the item's problem, so a plan from it that keeps every rule is optimal.
import type { Situation } from './situation.js';
import { CycleCost, type Outlook, slopeAtZero } from './stage-costs.js';

const NEAR = 1e-9;

// Kept between calls, which are very many.
const cycle = new CycleCost();
const toGo = [0.5];
const levels = [0.5];
const ends = [0];

/** The lots to date that the safety stock needs. */
const floorAt = ({ terms, cumulative, base }: Situation, t: number): number =>
  terms.minStock[t] > 0 ? cumulative[t] + terms.minStock[t] - base[t] : 0;

/** Whether any lot of the first `periods` could as well wait for the period after them. */
export function canWait(situation: Situation, outlook: Outlook, periods: number): boolean {
  const { leadTime, capacity, setup, minLot } = situation.terms;
  if (leadTime + periods >= situation.base.length || capacity[periods] < Infinity) return false;
  for (let released = 0; released < periods; released++) {
    if (setup[released] < setup[periods] || minLot[released] < minLot[periods]) return false;
    if (floorAt(situation, released + leadTime) > 0 || slopeAtZero(situation, outlook, released + leadTime) < 0)
      return false;
  }
  return true;
}

function keepsRules({ terms, base, cumulative }: Situation, lots: readonly number[]): boolean {
  const { leadTime, minLot, capacity, maxStock } = terms;
  let made = 0;
  for (let t = leadTime; t < lots.length; t++) {
    const lot = lots[t - leadTime];
    made += lot;
    if (lot !== 0 && (lot < minLot[t - leadTime] || lot > capacity[t - leadTime])) return false;
    if (made > 0 && base[t] + made > cumulative[t] + maxStock[t]) return false;
  }
  return true;
}

/** Fills in the best cycle that starts in period `first`. False if a cycle's cost has no least value. */
function chooseCycle(situation: Situation, first: number): boolean {
  const { leadTime, lotMultiple, setup } = situation.terms;
  const periods = situation.base.length;
  let [best, floor] = [Infinity, 0];
  cycle.begin(first);
  for (let end = first + 1; end <= periods; end++) {
    if (!cycle.lengthen()) return false;
    floor = Math.max(floor, floorAt(situation, end - 1));
    if (cycle.cost + toGo[end] >= best) {
      // A longer cycle costs no less than this one and a new one with no setup.
      if (end < periods && toGo[end] < Infinity && cycle.cost + toGo[end] - setup[end - leadTime] >= best) break;
      continue;
    }
    const least = Math.max(cycle.level, floor);
    let level = lotMultiple ? Math.ceil(least / lotMultiple - NEAR) * lotMultiple : least;
    let cost = level === cycle.level ? cycle.cost : cycle.costAt(level);
    if (lotMultiple && level !== cycle.level && level - lotMultiple >= floor - NEAR * lotMultiple) {
      const lower = cycle.costAt(level - lotMultiple);
      if (lower <= cost) [level, cost] = [level - lotMultiple, lower];
    }
    if (cost + toGo[end] >= best) continue;
    best = cost + toGo[end];
    levels[first] = level;
    ends[first] = end;
  }
  toGo[first] = setup[first - leadTime] + best;
  return true;
}

/** The lots of least expected cost, by period of release. Nothing if the relaxation's plan breaks a rule. */
export function cheapestCycles(situation: Situation, outlook: Outlook): number[] | undefined {
  const { leadTime, lotMultiple, capacity } = situation.terms;
  const periods = situation.base.length;
  for (let t = toGo.length; t <= periods; t++) toGo[t] = levels[t] = ends[t] = 0;
  cycle.load(situation, outlook);
  toGo[periods] = 0;
  for (let first = periods - 1; first >= leadTime; first--) {
    if (capacity[first - leadTime] === 0) toGo[first] = Infinity;
    else if (!chooseCycle(situation, first)) return undefined;
  }

  // The periods before the first arrival cost 0. Of equal plans, the one that waits longest learns most.
  let start = Math.min(leadTime, periods);
  for (let t = start; t < periods && floorAt(situation, t) <= 0; t++) {
    if (toGo[t + 1] <= toGo[start] + NEAR * Math.abs(toGo[t + 1]) && toGo[t + 1] < Infinity) start = t + 1;
  }
  if (toGo[start] === Infinity) return undefined;
  const lots = situation.base.map(() => 0);
  for (let made = 0; start < periods; start = ends[start]) {
    const lot = levels[start] - made;
    if (Math.abs(lot) <= NEAR * made) continue;
    lots[start - leadTime] = lotMultiple ? Math.round(lot / lotMultiple) * lotMultiple + 0 : lot;
    made = levels[start];
  }
  return keepsRules(situation, lots) ? lots : undefined;
}
