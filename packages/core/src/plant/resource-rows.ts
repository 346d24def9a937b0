// One row for each period of a resource, or of the joint capacity of an item's routes, and the lots that load them.
import { perPeriod } from '../model/demand-set.js';
import { type ItemModel, onRoute } from './item/item-model.js';
import { commonStep } from './load-step.js';
import { LOAD_LENIENCE } from './loads.js';
import type { Plant } from './plant.js';
import { routesOf } from './routes.js';

/** The search takes this share of the lenience that results have, and leaves the rest for the order of summing. */
const SLACK_SHARE = 0.9;

/** In a cluster, row `k·periods + t` is its k-th resource in period t of release. */
export interface Rows {
  /** Less the load of firm lots, so it may be negative. */
  capacity: Float64Array;
  overtimeCost: Float64Array;
  /** The capacity and the overtime limit, less `unusable`. */
  room: Float64Array;
  /** What whole lots and setups must leave over. */
  unusable: Float64Array;
  /** How far a load may pass a limit by rounding. */
  slack: Float64Array;
  /** An item's typical load in a period. Overloads of different resources are compared in these units. */
  units: Float64Array;
}

/** One route of one item on a resource. */
export interface Usage {
  item: number;
  route: number;
  perUnit: number;
  setup: number;
  /** Its largest lots, by period of release. */
  largest: Float64Array;
}

/** `users` are the routes whose new lots load the rows. */
export type ResourceRows = Rows & { users: Usage[] };

interface Limits {
  capacity: Float64Array;
  overtimeLimit: Float64Array;
  overtimeCost: Float64Array;
  firmLoad: Float64Array;
  users: Usage[];
}

export const loadOf = ({ perUnit, setup }: Pick<Usage, 'perUnit' | 'setup'>, lot: number): number =>
  lot > 0 ? perUnit * lot + setup : 0;

function rowsOf(limits: Limits, models: readonly ItemModel[]): ResourceRows {
  const { overtimeLimit, overtimeCost, firmLoad } = limits;
  const periods = firmLoad.length;
  const slack = limits.capacity.map((most, t) => SLACK_SHARE * LOAD_LENIENCE * (most + overtimeLimit[t]));
  const capacity = limits.capacity.map((most, t) => most - firmLoad[t]);
  const typicalOf = (usage: Usage): number => loadOf(usage, usage.largest.reduce((a, b) => Math.max(a, b)) / periods);
  const users = limits.users.filter((usage) => typicalOf(usage) > 0);
  const multipleOf = ({ item }: Usage): number => models[item].problem.lotMultiple;
  const isWhole = users.every((usage) => usage.perUnit === 0 || multipleOf(usage) > 0);
  const step = isWhole ? commonStep(users.flatMap((usage) => [usage.perUnit * multipleOf(usage), usage.setup])) : 0;
  const given = capacity.map((most, t) => most + overtimeLimit[t]);
  const room = given.map((most, t) =>
    step > 0 && most > 0 ? Math.min(most, Math.floor((most + 2 * slack[t]) / step) * step) : most,
  );
  const typical = users.reduce((sum, usage) => sum + typicalOf(usage), 0) / users.length;
  return {
    capacity: capacity.map((most, t) => Math.min(most, room[t])),
    overtimeCost,
    room,
    unusable: given.map((most, t) => most - room[t]),
    slack,
    units: new Float64Array(periods).fill(typical || 1),
    users,
  };
}

/** The plant's resources in their order, and after them the joint capacities. */
export function resourceRowsOf({ items, resources }: Plant, models: readonly ItemModel[]): ResourceRows[] {
  const periods = items[0].demand.length;
  const none = (): Float64Array => new Float64Array(periods);
  const byName = new Map(
    resources.map(({ name, capacity, overtime }): [string, Limits] => [
      name,
      {
        capacity: perPeriod(capacity, periods),
        overtimeLimit: perPeriod(overtime?.limit, periods),
        overtimeCost: perPeriod(overtime?.cost, periods),
        firmLoad: none(),
        users: [],
      },
    ]),
  );
  const joint: Limits[] = [];
  for (const [item, given] of items.entries()) {
    if (!given.uses && !given.routes) continue;
    const { slots, routes, jointCapacity } = models[item];
    const byRelease = (arriving: Float64Array): Float64Array =>
      none().map((_, t) => arriving[t + (given.leadTime ?? 0)] ?? 0);
    const lots: Usage[] = [];
    for (const [route, { uses, firmLots }] of routesOf(given).entries()) {
      const largest = byRelease(onRoute(slots.capacity, routes, route));
      if (route < routes) lots.push({ item, route, perUnit: 1, setup: 0, largest });
      for (const [name, use] of uses) {
        const { users, firmLoad } = byName.get(name) as Limits;
        if (route < routes) users.push({ item, route, ...use, largest });
        for (const [t, lot] of firmLots?.entries() ?? []) firmLoad[t] += loadOf(use, lot ?? 0);
      }
    }
    if (!jointCapacity) continue;
    const most = (t: number): number => lots.reduce((sum, { largest }) => sum + largest[t], 0);
    const capacity = byRelease(jointCapacity).map((limit, t) => Math.min(limit, most(t)));
    joint.push({ capacity, overtimeLimit: none(), overtimeCost: none(), firmLoad: none(), users: lots });
  }
  return [...byName.values(), ...joint].map((limits) => rowsOf(limits, models));
}
