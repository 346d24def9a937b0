// A plant falls into clusters that share no resource. Each has one row for each of its resources and periods.
import { bindingResources } from './binding-resources.js';
import type { ItemModel } from './item/item-model.js';
import type { Plant } from './plant.js';
import { type Rows, resourceRowsOf } from './resource-rows.js';

/** A lot on the route that arrives in period t loads the row `firstRow + t`. */
export interface RowUse {
  /** Its place in the cluster. */
  resource: number;
  route: number;
  firstRow: number;
  perUnit: number;
  setup: number;
}

export interface Cluster {
  /** Places in the plant. A place past its resources is the joint capacity of an item's routes. */
  items: number[];
  resources: number[];
  /** For each of `items`. */
  uses: RowUse[][];
  rows: Rows;
}

/** Items that no resource can hinder form one cluster, with no rows. A resource that only firm lots load has no items. */
export function clustersOf(plant: Plant, models: readonly ItemModel[]): Cluster[] {
  const periods = plant.items[0].demand.length;
  const all = resourceRowsOf(plant, models);
  const canBind = bindingResources(all);
  const resourcesOf = plant.items.map((): number[] => []);
  for (const [resource, { users }] of all.entries()) {
    if (canBind[resource]) for (const { item } of users) resourcesOf[item].push(resource);
  }
  const clusterOf = (resources: number[], items: number[]): Cluster => {
    const uses = new Map(items.map((item): [number, RowUse[]] => [item, []]));
    for (const [k, resource] of resources.entries()) {
      for (const { item, route, perUnit, setup } of all[resource].users) {
        uses
          .get(item)
          ?.push({ resource: k, route, firstRow: k * periods - (plant.items[item].leadTime ?? 0), perUnit, setup });
      }
    }
    const joined = (key: keyof Rows) => Float64Array.from(resources.flatMap((resource) => [...all[resource][key]]));
    const rows = {
      capacity: joined('capacity'),
      overtimeCost: joined('overtimeCost'),
      room: joined('room'),
      unusable: joined('unusable'),
      slack: joined('slack'),
      units: joined('units'),
    };
    return { items, resources, uses: [...uses.values()], rows };
  };
  const clusters: Cluster[] = [];
  const waiting = new Set([...all.keys()].filter((resource) => canBind[resource]));
  for (const first of waiting) {
    const [resources, items] = [new Set([first]), new Set<number>()];
    for (const resource of resources) {
      waiting.delete(resource);
      for (const { item } of all[resource].users) {
        if (!items.has(item)) for (const other of resourcesOf[item]) resources.add(other);
        items.add(item);
      }
    }
    const rising = (places: Set<number>): number[] => [...places].sort((a, b) => a - b);
    clusters.push(clusterOf(rising(resources), rising(items)));
  }
  const lone = resourcesOf.flatMap((resources, item) => (resources.length === 0 ? item : []));
  return lone.length > 0 ? [...clusters, clusterOf([], lone)] : clusters;
}
