import type { Stages } from '../stages.js';
import type { Cycles } from './cycles.js';
import type { Scenario } from './scenario-pool.js';

/** A scenario's cost less z or, with no scenario, how far a cycle's lot is over its capacity (sign 1) or under its minimum. */
export interface Row {
  scenario: Scenario | undefined;
  cycle: number;
  sign: number;
  /** Its dual, and how that changes in the present step. */
  weight: number;
  change: number;
}

/** A rate between the least and the greatest, so that slopes are near 1 in any unit. */
function typicalRate({ problem, shortageCost, periods }: Stages): number {
  let least = Infinity;
  let greatest = 0;
  for (let t = 0; t < periods; t++) {
    const holding = problem.holdingCost[t];
    if (holding > 0) least = Math.min(least, holding);
    if (shortageCost[t] > 0) least = Math.min(least, shortageCost[t]);
    greatest = Math.max(greatest, holding, shortageCost[t], problem.unitCost[t]);
  }
  return greatest > 0 ? Math.sqrt(Math.min(least, greatest) * greatest) : 1;
}

/** The binding rows of the simplex method, read at the present supplies. Costs are counted in `unit`. */
export class Rows {
  readonly list: Row[] = [];
  readonly unit: number;
  private readonly scenarios: Row[] = [];
  /** The binding limits on each cycle's lot. */
  private readonly limits: (Row | undefined)[];
  private readonly supply: Float64Array;
  private readonly weighed = { left: 0.5, right: 0.5, leftChange: 0.5, rightChange: 0.5 };

  constructor(
    private readonly stages: Stages,
    private readonly cycles: Cycles,
    private readonly levels: Float64Array,
  ) {
    this.unit = typicalRate(stages);
    this.limits = new Array(2 * cycles.count + 2).fill(undefined);
    this.supply = new Float64Array(stages.periods);
  }

  add(scenario: Scenario | undefined, cycle: number, sign: number): Row {
    const row = { scenario, cycle, sign, weight: 0.5, change: 0.5 };
    this.list.push(row);
    if (scenario) this.scenarios.push(row);
    else this.limits[2 * cycle + (sign > 0 ? 1 : 0)] = row;
    return row;
  }

  /** The last row takes its place. */
  remove(index: number): void {
    const { list, scenarios } = this;
    const row = list[index];
    list[index] = list[list.length - 1];
    list.pop();
    if (row.scenario) scenarios.splice(scenarios.indexOf(row), 1);
    else this.limits[2 * row.cycle + (row.sign > 0 ? 1 : 0)] = undefined;
  }

  /** How much each row must change to bind exactly. Mere rounding counts as 0, which keeps the solve sparse. */
  fillResiduals(z: number, residuals: number[]): void {
    const { stages, levels, supply, list } = this;
    const { minLot, capacity } = stages.problem;
    const lotCost = this.cycles.spread(levels, supply);
    const noise = 2 * Number.EPSILON * stages.scale;
    for (let index = 0; index < list.length; index++) {
      const { scenario, cycle, sign } = list[index];
      if (scenario) {
        residuals[index] = z - (lotCost + stages.scenarioCost(supply, scenario.demand)) / this.unit;
      } else {
        const limit = (sign > 0 ? capacity : minLot)[this.cycles.start[cycle]];
        const room = sign * (limit - (levels[cycle] - levels[cycle - 1]));
        residuals[index] = Math.abs(room) > noise ? room : 0;
      }
    }
    stages.work += list.length;
  }

  /** The slope of a row in a cycle's supply, just above it (side 1) or just below. */
  slope({ scenario, cycle: own, sign }: Row, cycle: number, side: number): number {
    if (!scenario) return cycle === own ? sign : cycle === own - 1 ? -sign : 0;
    const { supplyCost, shortageCost, problem } = this.stages;
    const { start } = this.cycles;
    const level = this.levels[cycle];
    let slope = 0;
    for (let t = start[cycle]; t < start[cycle + 1]; t++) {
      const isStocked = side > 0 ? level >= scenario.net[t] : level > scenario.net[t];
      slope += supplyCost[t] + (isStocked ? problem.holdingCost[t] : -shortageCost[t]);
    }
    return slope / this.unit;
  }

  /** The slopes of all rows on each side of a cycle's supply, summed by their weights and by their changes. */
  weighedSlopes(cycle: number): Rows['weighed'] {
    const { stages, scenarios, weighed, limits } = this;
    const { start } = this.cycles;
    const level = this.levels[cycle];
    let left = 0;
    let right = 0;
    let leftChange = 0;
    let rightChange = 0;
    for (let index = 0; index < scenarios.length; index++) {
      const { scenario, weight, change } = scenarios[index] as Row & { scenario: Scenario };
      let below = 0;
      let above = 0;
      for (let t = start[cycle]; t < start[cycle + 1]; t++) {
        const stocked = stages.supplyCost[t] + stages.problem.holdingCost[t];
        const short = stages.supplyCost[t] - stages.shortageCost[t];
        below += level > scenario.net[t] ? stocked : short;
        above += level >= scenario.net[t] ? stocked : short;
      }
      left += weight * below;
      right += weight * above;
      leftChange += change * below;
      rightChange += change * above;
    }
    let limitWeight = 0;
    let limitChange = 0;
    for (let index = 2 * cycle; index < 2 * cycle + 4; index++) {
      const row = limits[index];
      if (!row) continue;
      const slope = row.cycle === cycle ? row.sign : -row.sign;
      limitWeight += slope * row.weight;
      limitChange += slope * row.change;
    }
    weighed.left = left / this.unit + limitWeight;
    weighed.right = right / this.unit + limitWeight;
    weighed.leftChange = leftChange / this.unit + limitChange;
    weighed.rightChange = rightChange / this.unit + limitChange;
    stages.work += 4 + 2 * scenarios.length * (start[cycle + 1] - start[cycle]);
    return weighed;
  }

  /** The next supply in a direction at which some row's slope changes, or the cycle's range ends. */
  kink(cycle: number, direction: number, mayBeHere = false): number {
    const { scenarios } = this;
    const { start, least, most } = this.cycles;
    const here = direction * this.levels[cycle];
    let nearest = direction > 0 ? most[cycle] : -least[cycle];
    for (let index = 0; index < scenarios.length; index++) {
      const scenario = scenarios[index].scenario as Scenario;
      for (let t = start[cycle]; t < start[cycle + 1]; t++) {
        const kink = direction * scenario.net[t];
        if (kink < nearest && (kink > here || (mayBeHere && kink === here))) nearest = kink;
      }
    }
    this.stages.work += scenarios.length * (start[cycle + 1] - start[cycle]);
    return direction * nearest;
  }
}
