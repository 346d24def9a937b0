// With a multiplier λ on the budget, periods that are independent each have a worst case of their own:
//
//     g(S) = max( f(S, forecast),  f(S, low) − λ·(forecast − low),  f(S, high) − λ·(high − forecast) )
//
// which is again f at one demand, plus a constant. docs/auto.md has the arguments for the bounds here.

import type { Problem } from '../model/problem.js';
import { type NetSupply, netSupplyOf } from '../model/supply-limits.js';
import { zeros } from '../model/zeros.js';
import { Loss } from './lagrangian-loss.js';

/** The stage costs at one multiplier: a plan's cost under `demand`, plus `constant`. */
export interface Dualised {
  multiplier: number;
  demand: Float64Array;
  constant: number;
  /** How much of the kinks' way from the range's other end was held back. At 0 the stage costs are exact. */
  heldShare: number;
}

/** The highest rate such that the periods with at least that rate have room for the whole budget, or else 0. */
function marginalRate(rates: number[], rooms: number[], budget: number): number {
  let enough = 0;
  let tooHigh = Infinity;
  // As in quickselect, each step tries one of the rates still in doubt, from a scattered place.
  for (let step = 0; ; step++) {
    const start = (step * 7919) % rates.length;
    let at = 0;
    const rateAt = (): number => rates[(start + at) % rates.length];
    while (at < rates.length && !(rateAt() > enough && rateAt() < tooHigh)) at++;
    if (at === rates.length) return enough;
    const rate = rateAt();
    let room = 0;
    for (let t = 0; t < rates.length; t++) if (rates[t] >= rate) room += rooms[t];
    if (room >= budget) enough = rate;
    else tooHigh = rate;
  }
}

export class Lagrangian {
  /** Every plan has a best multiplier between these. */
  readonly lowestMultiplier: number;
  readonly highestMultiplier: number;
  readonly loss: Loss;
  /** The share of the intervals' room that is given up to make periods independent. */
  readonly narrowing: number;
  /** How far each period's demand may fall and rise. */
  private readonly below: number[] = [];
  private readonly above: number[] = [];
  /** The rates at which a period's cost climbs as demand falls under supply, and as it rises over it. */
  private readonly stockRate: number[] = [];
  private readonly shortRate: Float64Array;

  /** On a part of the demand set whose periods are independent. */
  constructor(
    private readonly problem: Problem,
    private readonly net: NetSupply = netSupplyOf(problem),
  ) {
    const { below, above, stockRate } = this;
    const { forecast, low, high, base, holdingCost, backorderCost: shortRate, price, budget } = problem;
    const periods = forecast.length;
    const rounding = 4 * Number.EPSILON * net.scale;
    this.shortRate = shortRate;
    // 1 where the rules keep supply over the whole interval, and −1 under it: only one side then gains, at one rate.
    const side: number[] = [];
    for (let t = 0; t < periods; t++) {
      side[t] = base[t] + net.least[t] >= high[t] - rounding ? 1 : base[t] + net.most[t] <= low[t] ? -1 : 0;
      below[t] = side[t] < 0 ? 0 : forecast[t] - low[t];
      above[t] = side[t] > 0 ? 0 : high[t] - forecast[t];
      stockRate[t] = holdingCost[t] + (t + 1 === periods ? price : 0);
    }
    this.narrowing = problem.linked ? this.separate() : 0;

    // What the adversary gains for a unit of budget: at least `sure` on the narrower side, and at most `best`.
    const [sure, narrow, best, wide]: number[][] = [[], [], [], []];
    let room = 0;
    let steepest = 0;
    for (let t = 0; t < periods; t++) {
      const rates = stockRate[t] + shortRate[t];
      const covered = Math.max(base[t] + net.least[t] - forecast[t], 0);
      const up = above[t] > 0 ? shortRate[t] - (rates * covered) / above[t] : 0;
      wide[t] = Math.max(below[t], above[t]);
      narrow[t] = side[t] === 0 ? Math.min(below[t], above[t]) : wide[t];
      sure[t] = Math.min(side[t] < 0 ? Infinity : stockRate[t], side[t] > 0 ? Infinity : shortRate[t]);
      best[t] = Math.max(below[t] > 0 ? stockRate[t] : 0, up);
      room += wide[t];
      steepest = Math.max(steepest, best[t]);
    }
    // The default budget is the whole room, but for rounding.
    const isBox = room <= budget + periods * rounding;
    this.lowestMultiplier = isBox ? 0 : marginalRate(sure, narrow, budget);
    this.highestMultiplier = isBox ? 0 : Math.max(marginalRate(best, wide, budget), this.lowestMultiplier);
    this.loss = new Loss(this.lowestMultiplier, isBox ? Math.max(room - budget, 0) * steepest : 0);
    for (let t = 0; t < periods && !isBox; t++) {
      if (side[t] === 0) this.loss.addPeriod(below[t], above[t], stockRate[t], shortRate[t], best[t]);
    }
  }

  /** Each stretch that two periods' intervals share goes to the dearer side. Returns the share of room lost. */
  private separate(): number {
    const { below, above, stockRate, shortRate } = this;
    const { forecast } = this.problem;
    const room = below.reduce((sum, side, t) => sum + side + above[t], 0);
    let lost = 0;
    for (let t = 1; t < forecast.length; t++) {
      const between = forecast[t] - forecast[t - 1];
      if (above[t - 1] + below[t] <= between) continue;
      lost += above[t - 1] + below[t] - between;
      if (shortRate[t - 1] >= stockRate[t]) {
        above[t - 1] = Math.min(above[t - 1], between);
        below[t] = between - above[t - 1];
      } else {
        below[t] = Math.min(below[t], between);
        above[t - 1] = between - below[t];
      }
    }
    return lost > 0 ? lost / room : 0;
  }

  at(multiplier: number): Dualised {
    const { forecast } = this.problem;
    const demand = zeros(forecast.length);
    let constant = 0;
    for (let t = 0; t < forecast.length; t++) {
      const stockGain = this.below[t] * Math.max(this.stockRate[t] - multiplier, 0);
      const shortGain = this.above[t] * Math.max(this.shortRate[t] - multiplier, 0);
      const rates = this.stockRate[t] + this.shortRate[t];
      const shift = rates > 0 ? (shortGain - stockGain) / rates : 0;
      demand[t] = forecast[t] + shift;
      constant += stockGain + this.stockRate[t] * shift;
    }
    return { multiplier, demand, constant, heldShare: 0 };
  }

  /**
   * For whole lots: stage costs under those at `multiplier`, whose kinks have no lattice point between them and those of
   * `upper`. Each plan's cost is then over the line between its two. No rate may lie between the two multipliers.
   */
  heldNear(multiplier: number, upper: Dualised): Dualised {
    const { base, lotMultiple } = this.problem;
    const { least, most } = this.net;
    let { demand, constant } = this.at(multiplier);
    let way = 0;
    let held = 0;
    for (let t = 0; t < demand.length; t++) {
      const kink = demand[t] - base[t];
      const anchor = upper.demand[t] - base[t];
      if (Math.max(kink, anchor) <= least[t] || Math.min(kink, anchor) >= most[t]) continue;
      const points = anchor / lotMultiple;
      const stop =
        kink > anchor
          ? Math.min(kink, Math.max((Math.floor(points) + 1) * lotMultiple, least[t]))
          : Math.max(kink, Math.min((Math.ceil(points) - 1) * lotMultiple, most[t]));
      way += Math.abs(kink - anchor);
      if (stop === kink) continue;
      held += Math.abs(kink - stop);
      // One of the two lines stays where it is, and the other comes down to meet it.
      constant -= kink > stop ? this.stockRate[t] * (kink - stop) : this.shortRate[t] * (stop - kink);
      demand[t] = base[t] + stop;
    }
    return { multiplier, demand, constant, heldShare: held > 0 ? held / way : 0 };
  }

  /** The rate nearest the middle of those strictly between two multipliers: the stage costs bend there. */
  rateBetween(from: number, to: number): number | undefined {
    const middle = (from + to) / 2;
    let nearest: number | undefined;
    for (let t = 0; t < this.below.length; t++) {
      if (this.below[t] === 0 && this.above[t] === 0) continue;
      for (let side = 0; side < 2; side++) {
        const rate = side ? this.shortRate[t] : this.stockRate[t];
        if (rate > from && rate < to && !(Math.abs((nearest ?? to) - middle) < Math.abs(rate - middle))) nearest = rate;
      }
    }
    return nearest;
  }

  /**
   * How far the kinks of the stage costs move between two multipliers, if none passes another or a limit on supply.
   * With free lots, the best cost of any choice of setups is then linear between the two.
   */
  driftBetween(
    { demand: before }: Dualised,
    { demand: after }: Dualised,
    { least, most }: NetSupply,
  ): number | undefined {
    const { base } = this.problem;
    const moves: { from: number; to: number }[] = [];
    let drift = 0;
    for (let t = 0; t < base.length; t++) {
      if (t === 0 || least[t] > least[t - 1]) moves.push({ from: least[t], to: least[t] });
      if (t === 0 || most[t] > most[t - 1]) moves.push({ from: most[t], to: most[t] });
      const from = before[t] - base[t];
      const to = after[t] - base[t];
      if (Math.max(from, to) <= least[t] || Math.min(from, to) >= most[t]) continue;
      moves.push({ from, to });
      drift = Math.max(drift, Math.abs(to - from));
    }
    moves.sort((a, b) => a.from - b.from || a.to - b.to);
    return moves.every(({ to }, at) => at === 0 || moves[at - 1].to <= to) ? drift : undefined;
  }
}
