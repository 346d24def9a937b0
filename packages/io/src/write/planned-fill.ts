// Whether plans serve their own forecast as well as the service level promises, and if not, why.
import type { Diagnostic } from '@lotwise/core';
import { perPeriod, warning } from '@lotwise/core/internal';
import { listedPlanOf } from './orders.js';
import type { Outcome, SalesHistory } from './outcome.js';

/** What an item's plan is held to. */
export type ServiceAim = Pick<SalesHistory['fit'], 'serviceLevel' | 'lost'>;

const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;

/** A plan that fills this much less than its target is worth a warning. */
const FAR_UNDER = 0.03;
/** A cause is named if it accounts for this share of the forecast. */
const LEAST_CAUSE = 0.005;

/** Add each plan, and then ask for the diagnostics. Items with no service level do not count. */
export class PlannedFill {
  private demand = 0;
  private wanted = 0;
  /** Whether the plans compete for resources or components. */
  private isShared = false;
  /** The forecast that is late: before any lot can arrive, for want of an item's own capacity, and otherwise. */
  private readonly late = { start: 0, capacity: 0, other: 0 };

  add(outcome: Outcome, { serviceLevel, lost }: ServiceAim): void {
    const { instance } = outcome;
    const plan = serviceLevel === undefined ? undefined : listedPlanOf(outcome);
    if (serviceLevel === undefined || !instance || !plan) return;
    this.isShared ||= outcome.inPlant !== undefined;
    const { demand, leadTime = 0 } = instance;
    const { production, dependentDemand } = plan;
    const receipts = perPeriod(instance.receipts, demand.length);
    let supply = instance.initialInventory ?? 0;
    const capacity = perPeriod(instance.capacity, demand.length, Infinity);
    let [made, couldMake, sold] = [0, 0, 0];
    demand.forEach((units, t) => {
      made += production[t - leadTime] ?? 0;
      couldMake += capacity[t - leadTime] ?? 0;
      sold += units;
      supply += receipts[t] - (dependentDemand?.[t] ?? 0);
      const lateWith = (lots: number): number => Math.min(Math.max(sold - supply - lots, 0), units);
      const gone = lost?.[t] ?? 0;
      this.late[t < leadTime ? 'start' : 'capacity'] += lateWith(couldMake) + gone;
      this.late.other += lateWith(made) - lateWith(couldMake);
      this.demand += units + gone;
      this.wanted += serviceLevel * (units + gone);
    });
  }

  diagnostics(): Diagnostic[] {
    const { demand, late, isShared } = this;
    const [fillRate, target] = [1 - (late.start + late.capacity + late.other) / demand, this.wanted / demand];
    if (!(fillRate < target - FAR_UNDER)) return [];
    const other = isShared
      ? 'waits for a shared resource or a component, or for a lot that is cheaper to make later'
      : 'waits for a lot that is cheaper to make later';
    const causes: [number, string][] = [
      [late.start, 'falls before the first lot can arrive, and the stock and open orders do not cover it'],
      [late.capacity, "is more than the items' capacity can make in time"],
      [late.other, other],
    ];
    const why = causes
      .filter(([units]) => units >= LEAST_CAUSE * demand)
      .map(([units, cause]) => `${percent(units / demand)} ${cause}`);
    const message = `The plan fills ${percent(fillRate)} of its own forecast on time, against a service level of ${percent(target)}: ${why.join('; ')}.`;
    const remedy =
      late.start >= LEAST_CAUSE * demand ? [{ option: 'initialInventory', purpose: 'if there is stock on hand' }] : [];
    return [
      warning('fills-less-than-target', message, { args: { fillRate, target }, ...(remedy.length > 0 && { remedy }) }),
    ];
  }
}
