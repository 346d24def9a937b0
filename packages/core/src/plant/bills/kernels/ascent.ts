// Raises the Lagrangian bound by subgradient steps. The prices differ in scale by many orders, so each one's step is
// normalised by the running mean of its own squared excess, as in Adam (Kingma and Ba 2015).
import type { BillBands, BillNetwork, Priced, PricingSettings } from '../../../engine/bills.js';
import { Lagrangian } from './lagrangian.js';
import { PlanState } from './plan-state.js';
import { Relaxation } from './relaxation.js';

const MOMENTUM = 0.8;
const MEMORY = 0.98;
/** A price's step also grows with the price, so that it can reach any size. */
const GROWTH = 0.3;
/** At first a component's shortage costs this many times its holding. */
const FIRST_SHORTAGE = 3;

const meanOf = (values: Float64Array, row: number, periods: number): number =>
  values.subarray(row * periods, (row + 1) * periods).reduce((sum, value) => sum + value, 0) / periods;

/** For each price, a size that it may well have. */
function scalesOf(relaxation: Relaxation, { flow, itemOf, parents }: PlanState): Float64Array {
  const { periods, network, offsets, items } = relaxation;
  const scales = new Float64Array(relaxation.budget);
  const setupOf = (item: number): number => meanOf(network.setupCost, network.firstRoute[item], periods);
  const rates = flow.map(
    (each, item) => meanOf(network.holding, item, periods) + (4 * setupOf(item)) / (each * periods ** 2),
  );
  const [worth, loads] = [0, 1].map(() => new Float64Array(network.room.length / periods));

  const memberWorth = new Float64Array(items);
  for (const [route, item] of itemOf.entries()) {
    for (let use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
      worth[network.resource[use]] += rates[item] * flow[item];
      loads[network.resource[use]] += network.perUnit[use] * flow[item] + network.setupTime[use];
    }
    for (let line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
      const part = network.part[line];

      memberWorth[part] += rates[item] * flow[item];
      if (!network.isShared[part]) rates[part] = Math.max(rates[part], (0.02 * rates[item] * flow[item]) / flow[part]);
    }
  }
  for (let row = 0; row < network.room.length; row++) {
    const resource = Math.floor(row / periods);
    scales[row] = (0.5 * worth[resource]) / (loads[resource] || 1) + 1e-9;
  }
  for (let item = 0; item < items; item++) {
    const [row, hinges, shared] = [
      item * periods,
      offsets.length,
      relaxation.minimum + relaxation.sharedAt[item] * periods,
    ];
    if (network.isShared[item]) scales.fill(memberWorth[item] / flow[item], shared, shared + periods);
    if (!relaxation.isDrawn[item]) continue;
    scales.fill(0.3 * rates[item], relaxation.balance + row, relaxation.balance + row + periods);
    scales.fill(rates[item], relaxation.shortage + row * hinges, relaxation.shortage + (row + periods) * hinges);
  }
  for (const [member, part] of relaxation.sharedOfMember.entries()) {
    const first = relaxation.member + member * periods;
    scales.fill((setupOf(part) + 0.2 * memberWorth[part]) / parents[part].length, first, first + periods);
  }
  return scales;
}

function setFirstPrices(relaxation: Relaxation, { parents }: PlanState, bands: BillBands, prices: Float64Array): void {
  const { periods, network, offsets, items } = relaxation;
  const count = bands.budgetPrices.length / items;
  for (let item = 0; item < items; item++) {
    prices[relaxation.budget + item] = bands.budgetPrices[item * count + 1];
    for (let at = item * periods + network.lead[item]; relaxation.isDrawn[item] && at < (item + 1) * periods; at++) {
      prices[relaxation.shortage + at * offsets.length + offsets.indexOf(0)] = FIRST_SHORTAGE * network.holding[at];
    }
  }
  for (const [member, part] of relaxation.sharedOfMember.entries()) {
    for (let t = 0, row = network.firstRoute[part] * periods; t < periods; t++) {
      prices[relaxation.member + member * periods + t] = network.setupCost[row + t] / parents[part].length;
    }
  }
}

export function priceBill(network: BillNetwork, bands: BillBands, settings: PricingSettings): Priced {
  const relaxation = new Relaxation(network, settings.offsets);
  const state = new PlanState(
    network,
    new Float64Array(network.setupCost.length),
    new Float64Array(network.room.length),
  );
  const scales = scalesOf(relaxation, state);
  // The list holds the prices, each item's price on its budget, the two running means, and the count of steps.
  const count = relaxation.budget;
  const [mean, square, steps] = [1, 2, 3].map((k) => k * count + relaxation.items);
  const prices = new Float64Array(steps + 1);
  if (settings.prices.length === prices.length) prices.set(settings.prices);
  else setFirstPrices(relaxation, state, bands, prices);
  const lagrangian = new Lagrangian(relaxation, bands, prices, state.tolerance, settings.isForced);
  const { excess } = lagrangian;
  let taken = 0;
  for (let work = 0; work + lagrangian.work < settings.work; work += 8 * count) {
    const step = ++prices[steps];
    if (lagrangian.value(step, false) === Infinity) break;
    taken++;
    const weight = Math.max(1 - MEMORY, 1 / step);
    const rate = settings.rate * (1 - settings.cooling * Math.min((work + lagrangian.work) / settings.work, 1));
    for (let at = 0; at < count; at++) {
      prices[mean + at] += (1 - MOMENTUM) * (excess[at] - prices[mean + at]);
      prices[square + at] += weight * (excess[at] * excess[at] - prices[square + at]);
      if (prices[square + at] < 1e-18) {
        prices[mean + at] = prices[square + at] = 0;
        continue;
      }
      const size = rate * (scales[at] + GROWTH * prices[at]);
      prices[at] = Math.max(prices[at] + (size * prices[mean + at]) / Math.sqrt(prices[square + at]), 0);
    }
    for (let row = 0; row < network.room.length; row++) {
      const isEndless = network.overtimeLimit[row] > 10 * Math.abs(network.room[row]);
      if (isEndless) prices[row] = Math.min(prices[row], network.overtimeCost[row]);
    }
  }
  const setups = lagrangian.setups.map((count) => count / Math.max(taken, 1));
  return { prices, setups, bound: settings.proves ? lagrangian.value(0, true) : -Infinity };
}
