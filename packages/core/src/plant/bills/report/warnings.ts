// What a planner must not miss about an item because it stands in a bill.
import { type Diagnostic, note, warning } from '../../../diagnostics/diagnostic.js';
import { cumulative, perPeriod } from '../../../model/demand-set.js';
import { sellableStock } from '../../../model/shelf-life.js';
import { sum } from '../../../model/sum.js';
import { whereExceeded } from '../../../model/warnings.js';
import { periodLabel, quantity } from '../../../model/wording.js';
import { labelledItem } from '../../loads.js';
import type { PlantItem } from '../../plant.js';
import type { BillNode } from '../model/nodes.js';
import type { Supply } from '../model/supply.js';
import type { PlanFacts } from './holdups.js';

const NOISE = 1e-9;

function cheaperThanParts({ name, stock, routes }: BillNode): Diagnostic[] {
  const periods = stock.holdingCost.length;
  const own = sum(stock.holdingCost) / periods;
  const inside = Math.max(
    ...routes.map(({ parts }) =>
      sum(parts.map((part) => (part.quantity * sum(part.node.stock.holdingCost)) / periods)),
    ),
  );
  if (own >= inside * (1 - 1e-3)) return [];
  const message =
    `${name} costs ${quantity(own)} a period to hold, and its components cost ${quantity(inside)}, so the plan may ` +
    "make it only to be rid of parts; an item's holding cost should include that of its components";
  return [warning('cheaper-than-components', message, { args: { holding: own, components: inside } })];
}

function firmLotsShort({ routes }: BillNode, labelled: PlantItem): Diagnostic[] {
  return routes.flatMap(({ firm, parts, given }) =>
    (given.firmLots ? parts : []).flatMap(({ node: part, quantity: each }) =>
      [...firm.keys()].flatMap((t) => {
        const shortfall = Math.min(part.excused[t], each * firm[t]);
        if (!(shortfall > 0)) return [];
        const period = periodLabel(labelled, t);
        const message =
          `period ${period}: the firm lot of ${quantity(firm[t])} needs ${quantity(each * firm[t])} ${part.name}, and ` +
          `${quantity(shortfall)} of them cannot be had in time; the plan takes the lot as made, and orders them at once`;
        return [warning('firm-lot-lacks-component', message, { args: { component: part.name, period, shortfall } })];
      }),
    ),
  );
}

/** A part that is short for a firm lot of a more distant parent has no firm lot to carry the warning. */
function shortForFirmLots({ item, excused, parents }: BillNode, labelled: PlantItem): Diagnostic[] {
  const unnamed = excused.map((short, t) =>
    parents.some(({ node, route }) => node.routes[route].firm[t]) ? 0 : short,
  );
  const where = unnamed.some(Boolean) && whereExceeded({ ...item, periods: labelled.periods }, unnamed, excused);
  return where ? [warning('short-for-firm-lots', `firm lots need more of it than can be had ${where}`)] : [];
}

function underLeastOrder({ isShared, item, routes }: BillNode, lots: readonly number[], labelled: PlantItem) {
  if (!isShared || !item.minLot) return [];
  const lacking = perPeriod(routes[0].given.minLot, lots.length).map((least, t) =>
    lots[t] > 0 && lots[t] >= routes[0].minLot[t] * (1 - NOISE) ? least - lots[t] : 0,
  );
  const where = whereExceeded({ ...item, periods: labelled.periods }, lacking, Float64Array.from(lots));
  return where ? [warning('firm-lot-breaks-rule', `firm lots leave the order under its minimum ${where}`)] : [];
}

function componentExpires({ item, stock }: BillNode, { draws, net }: Supply, labelled: PlantItem): Diagnostic[] {
  if (item.shelfLife === undefined) return [];
  const used = draws.map((drawn, t) => drawn + item.demand[t]);
  const pastLife = sellableStock(used, item.shelfLife).map((usable, t) => net[t] - stock.forecast[t] - usable);
  const where = whereExceeded({ ...item, periods: labelled.periods }, pastLife, cumulative(used));
  const message = `stock may expire: it is more than its parents' lots use within the shelf life ${where}`;
  return where ? [warning('component-expires', message)] : [];
}

function safetyStockLater({ item, safety, lead, totalLead, stock }: BillNode, { net }: Supply): Diagnostic[] {
  const minStock = perPeriod(item.minStock, net.length);
  const isMissed = (least: number, t: number): boolean =>
    least > 0 && safety[t] === -Infinity && net[t] < (stock.forecast[t] + least) * (1 - NOISE);
  if (totalLead === 0 || !minStock.some(isMissed)) return [];
  const whose = totalLead > lead ? "its own and its components' lead times" : 'its lead time';
  return [note('safety-stock-after-lead-time', `the safety stock holds only after ${whose} of ${totalLead}`)];
}

export function billWarnings({ bill, plan, supplies }: PlanFacts, node: BillNode): Diagnostic[] {
  const [labelled, supply] = [labelledItem(bill.plant), supplies[node.place]];
  return [
    ...cheaperThanParts(node),
    ...firmLotsShort(node, labelled),
    ...shortForFirmLots(node, labelled),
    ...underLeastOrder(node, plan[node.place][0], labelled),
    ...(node.parents.length > 0 ? componentExpires(node, supply, labelled) : []),
    ...safetyStockLater(node, supply),
  ];
}
