// A cluster's items and columns as the compiled masters hold them. `Masters` has the layout of each list.
import type { Masters } from '../../engine/masters.js';
import type { Column } from '../item/column.js';
import type { Item } from '../item/item.js';
import type { Restriction } from '../item/restriction.js';
import type { Surrogate } from '../item/surrogate.js';
import type { Member } from './program.js';

const [CAPACITY, SUMS, MIN_LOTS] = [1, 2, 4];

export class CompiledCluster {
  /** The kernel's count of work, as last added to the workspace's. */
  countedWork = 0;
  /** For each item that the kernel has: the surrogate that it was given. */
  private readonly described = new Map<Item, Surrogate>();
  private buffer = new Float64Array(1024);
  private length = 0;

  constructor(readonly kernel: Masters) {}

  /** Brings the kernel up to date with these members' items and pools. */
  introduce(members: readonly Member[]): void {
    for (const { place, item } of members) {
      if (this.described.get(item) !== item.pricer.surrogate) this.describe(place, item);
      for (const column of item.pool.columns) if (!column.isCompiled) this.write(place).writeColumn(column);
    }
    if (this.length > 0) this.kernel.remember(this.take());
  }

  write(value: number): this {
    this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  writeColumn(column: Column): this {
    const { setups, lots } = column;
    this.write(column.cost).write(Number(column.isEstimate)).write(setups.length);
    for (let at = 0; at < setups.length; at++) this.write(setups[at]).write(lots[at]);
    column.isCompiled = true;
    return this;
  }

  writeChanges({ model }: Item, before: Restriction, { setups, capacity, sums, minLot }: Restriction): this {
    const flags =
      (capacity === before.capacity ? 0 : CAPACITY) +
      (sums === before.sums ? 0 : SUMS) +
      (minLot === before.minLot ? 0 : MIN_LOTS);
    this.write(flags).reserve(5 * setups.length);
    for (let slot = 0; slot < setups.length; slot++) this.buffer[this.length++] = setups[slot];
    if (flags & CAPACITY) this.writeList(capacity);
    if (flags & SUMS) this.writeList(sums.least).writeList(sums.most);
    if (flags & MIN_LOTS) this.writeList(minLot ?? model.slots.minLot);
    return this;
  }

  /** What has been written. It holds until the next write. */
  take(): Float64Array {
    const message = this.buffer.subarray(0, this.length);
    this.length = 0;
    return message;
  }

  private writeList(values: Float64Array): this {
    this.buffer.set(values, this.length);
    this.length += values.length;
    return this;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Float64Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }

  private describe(place: number, item: Item): void {
    const { model, loadModel, pricer, unrestricted } = item;
    const { surrogate } = pricer;
    const periods = model.problem.base.length;
    const demands = new Float64Array(surrogate.multipliers.length * periods);
    for (const at of surrogate.multipliers.keys()) demands.set(surrogate.demandAt(at), at * periods);
    this.kernel.describe(place, {
      problem: model.problem,
      routes: model.routes,
      leadTime: loadModel.leadTime,
      slots: model.slots,
      sums: unrestricted.sums,
      tolerance: unrestricted.tolerance,
      minLotSizes: Float64Array.from(pricer.minLotSizes),
      uses: Float64Array.from(
        loadModel.uses.flatMap(({ route, resource, perUnit, setup }) => [route, resource, perUnit, setup]),
      ),
      keptColumns: item.pool.kept,
      surrogate: {
        demands,
        multipliers: Float64Array.from(surrogate.multipliers),
        offsets: surrogate.offsets && Float64Array.from(surrogate.offsets),
        isCertain: item.costs.worstScenario !== undefined,
        likeliest: pricer.likeliest,
      },
    });
    this.described.set(item, surrogate);
  }
}
