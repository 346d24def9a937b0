import type { Instance, InstanceInput } from '@lotwise/core';
import { completed, historyOf, salesOf } from '../dataset/completion.js';
import { firmLotsByPeriod, flagsOf, periodsOfLength, preferring } from '../dataset/overrides.js';
import type { ReadOptions } from '../types.js';
import { Horizon } from './horizon.js';
import type { Request, Source, TableValues } from './sources.js';

/** Finds what the flags and the tables give each item. */
export class Lookup {
  /** The items that a table of item data leaves out. */
  readonly unlisted: string[] = [];
  private readonly flags: TableValues;
  private readonly overridden: Set<string>;
  private last?: Horizon;

  constructor(
    private readonly options: ReadOptions,
    /** The names of all the items, where they are known beforehand. */
    private readonly items?: ReadonlySet<string | undefined>,
  ) {
    this.flags = flagsOf(options);
    this.overridden = new Set(Object.keys(this.flags).filter((key) => key !== 'firmLots'));
    if (options.initialInventory !== undefined) this.overridden.add('backlog');
  }

  /** `sources` has the one that wins first. Flags win over all of them, and an item's own values over those for all. */
  values(
    name: string | undefined,
    sources: Source[],
    horizon: Horizon,
    demand: number[],
    when: Request['when'],
  ): TableValues {
    const request = { horizon, demand, when, overridden: this.overridden };
    const listings = sources.map((source) => source.listing(name, this.items));
    const isUnlisted =
      sources.some(({ listsItems }) => listsItems) &&
      sources.every(({ listsItems }, at) => !listsItems || listings[at].length === 0);
    if (isUnlisted && name !== undefined && when !== 'ahead') this.unlisted.push(name);
    const found = [
      ...sources.map((source, at) => source.values(listings[at], request)),
      ...sources.map((source) => source.values([undefined], request)),
    ];
    const { closed, firmLots, ...timeless } = this.flags;
    const { leadTime } = timeless;
    const tables = found.reduce<TableValues>((first, second) => (second ? preferring(first, second) : first), {});
    const values: TableValues = preferring(
      { plan: this.flags, past: timeless, ahead: { closed, firmLots } }[when],
      tables,
    );
    if (typeof leadTime === 'string' && when !== 'ahead')
      values.leadTime = periodsOfLength(leadTime, { periods: horizon.labels, demand }, horizon.timeline?.unit);
    if (firmLots && Array.isArray(tables.firmLots) && when !== 'past') {
      const instance = { periods: horizon.labels, demand, firmLots: tables.firmLots };
      values.firmLots = firmLotsByPeriod(firmLots as Record<string, number>, instance);
    }
    return values;
  }

  /** For an item that a file gave whole. */
  adjusted(input: InstanceInput, sources: Source[]): Instance {
    const { history, keepsShares } = this.options;
    const sales = salesOf(input);
    const values = this.values(sales.name, sources, this.horizonOf(sales), sales.demand, history ? 'past' : 'plan');
    return (history || keepsShares ? historyOf : completed)(input, values);
  }

  /** For the forecast of a history. */
  ahead(forecast: Instance, sources: Source[]): Instance {
    return completed(forecast, this.values(forecast.name, sources, this.horizonOf(forecast), forecast.demand, 'ahead'));
  }

  /** A catalogue's items share their labels. */
  private horizonOf({ demand, periods = demand.map((_, t) => t + 1) }: Instance): Horizon {
    const { last } = this;
    const isSame = last?.labels.length === periods.length && last.labels.every((label, t) => label === periods[t]);
    this.last = last && isSame ? last : new Horizon([...periods]);
    return this.last;
  }
}
