// How many lots to date some optimal plan stays within. A plan with more could drop or shrink a last lot at no cost.
import { NEAR_MULTIPLE } from '../../../model/rules.js';
import { hasParts, ROUNDING } from './limits.js';
import type { BillNode } from './nodes.js';

const largestFinite = (values: Float64Array): number =>
  values.reduce((most, each) => (each < Infinity && each > most ? each : most), 0);

/** The most by which the lot rules can make one lot larger than what is needed. */
const roundingOf = ({ routes, multiple }: BillNode): number =>
  Math.max(multiple, ...routes.map(({ minLot }) => largestFinite(minLot)));

const hasCeiling = ({ ceiling }: BillNode): boolean => ceiling.some((most) => most < Infinity);

function isCheaperThanParts({ stock, routes }: BillNode): boolean {
  const inside = (parts: BillNode['routes'][number]['parts'], t: number): number =>
    parts.reduce((sum, { node, quantity }) => sum + quantity * node.stock.holdingCost[t], 0);
  return routes.some(({ parts }) => stock.holdingCost.some((own, t) => own < inside(parts, t) * (1 - ROUNDING)));
}

/**
 * How much of each item may be made only to use up components: their stock and rounded lots where the item is cheaper
 * to hold, and in every period the rounded lot of a component that has a stock limit.
 */
function madeToUseUp(ordered: readonly BillNode[]): Map<BillNode, number> {
  const leftOver = new Map<BillNode, number>();
  const made = new Map<BillNode, number>();
  for (const node of ordered.toReversed()) {
    const inParts = (counts: (part: BillNode) => boolean): number =>
      node.routes.reduce(
        (sum, { parts }) =>
          sum +
          parts.reduce(
            (most, part) => Math.max(most, counts(part.node) ? (leftOver.get(part.node) ?? 0) / part.quantity : 0),
            0,
          ),
        0,
      );
    const isCheaper = hasParts(node) && isCheaperThanParts(node);
    made.set(
      node,
      inParts((part) => isCheaper || hasCeiling(part)),
    );
    const lots = hasCeiling(node) ? node.base.length : 1;
    leftOver.set(node, largestFinite(node.base) + lots * roundingOf(node) + inParts(() => true));
  }
  return made;
}

/** For each item, the most new lots released to date. No list falls. */
export function mostLots(
  ordered: readonly BillNode[],
  least: ReadonlyMap<BillNode, Float64Array>,
): Map<BillNode, Float64Array> {
  const extra = madeToUseUp(ordered);
  const most = new Map<BillNode, Float64Array>();
  for (const node of ordered) {
    const { base, floor, ceiling, stock, lead, multiple, reach, parents } = node;
    const periods = base.length;
    const largestDraw = new Map<BillNode, number>();
    for (const each of parents) largestDraw.set(each.node, Math.max(largestDraw.get(each.node) ?? 0, each.quantity));
    const drawn = new Float64Array(periods);
    for (const [parent, quantity] of largestDraw) {
      const released = most.get(parent) as Float64Array;
      for (let t = 0; t < periods; t++) drawn[t] += quantity * released[t];
    }
    const needed = drawn.reduce(
      (need, draw, t) => Math.max(need, Math.max(stock.high[t], floor[t]) + draw - base[t]),
      0,
    );
    const wanted = needed + (extra.get(node) as number);
    const limits = new Float64Array(periods);
    for (let t = periods - 1, later = wanted > 0 ? wanted + roundingOf(node) : 0; t >= 0; t--) {
      const due = t + lead;
      later = Math.min(later, reach[t], due < periods ? ceiling[due] + drawn[due] - base[due] : Infinity);
      const whole = multiple ? Math.floor(later / multiple + NEAR_MULTIPLE) * multiple : later;
      // A plant in which the least passes the most has no plan, and the search needs room to show why.
      limits[t] = Math.max(whole, (least.get(node) as Float64Array)[t]);
    }
    most.set(node, limits);
  }
  return most;
}
