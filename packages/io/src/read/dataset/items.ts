// From a dataset to instances. This is the last step, and the only one that applies the model's options.
import type { Diagnostic, Instance, InstanceInput } from '@lotwise/core';
import { distinct, remembering, tidy } from '../collections.js';
import { attempt, errorOf, itemOrFault, note, refusal, warning } from '../diagnostics.js';
import type { Periods } from '../extract/periods/timeline.js';
import { GIVEN_NAMES, type Given, isDated, isMark } from '../lexicon/roles.js';
import type { Item, ReadOptions } from '../types.js';
import { some } from '../words.js';
import { DAYS_A_YEAR } from './amounts.js';
import { completed, historyOf, salesOf, type TableValues } from './completion.js';
import type { Dataset, DemandItem, Source } from './dataset.js';
import { Horizon } from './horizon.js';
import { Lookup } from './lookup.js';
import { lengthsInPeriods } from './overrides.js';

export const NO_COSTS = 'no cost is given for it, so any plan would be optimal';

export class ItemMaker {
  readonly lookup: Lookup;
  private readonly horizonOf = remembering((periods: Periods) => new Horizon(periods));
  private readonly unrated = new Set<string>();
  private byName?: Map<string | undefined, DemandItem>;
  private last?: Periods;

  constructor(
    readonly dataset: Dataset,
    private readonly options: ReadOptions,
  ) {
    this.lookup = new Lookup(dataset, options);
  }

  /** For an item of a table of demand. A fault fails only that item. */
  item({ name, file, periods, demand, fault, sources }: DemandItem): Item {
    const { history, keepsShares, costsOptional } = this.options;
    const read = (): Instance => {
      if (fault) throw errorOf(fault);
      const input =
        name === undefined ? { periods: periods.labels, demand } : { name, periods: periods.labels, demand };
      const values = this.values(name, sources, periods, history ? demand.map((units) => units || 0) : demand);
      if (history || keepsShares) return historyOf(input, values);
      const hasCost = (values.setup ?? values.holding ?? values.backorder ?? values.unitCost) !== undefined;
      if (!hasCost && !costsOptional) throw refusal('no-costs', '', NO_COSTS);
      return completed(input, values);
    };
    this.lookup.asked.add(name);
    return itemOrFault(name, '', read, file);
  }

  /** For an item that a file gave whole, or a part that stands only in a bill. */
  adjusted(input: InstanceInput): Instance {
    const { history, keepsShares } = this.options;
    const sales = salesOf(input);
    const values = this.values(sales.name, this.dataset.sources, this.periodsOf(sales), sales.demand);
    return (history || keepsShares ? historyOf : completed)(input, values);
  }

  /** Gives the forecast of a history what is dated after it. */
  ahead(forecast: Instance): Instance {
    const { orders, ...values } = this.valuesFor(forecast, 'ahead');
    return completed(forecast, this.options.ordersApart ? values : { ...values, orders });
  }

  /** What the tables give an instance, in its own periods. `only` asks for one field. */
  valuesFor(instance: Instance, when: 'plan' | 'past' | 'ahead', only?: Given): TableValues {
    this.byName ??= new Map(this.dataset.items.toReversed().map((item) => [item.name, item]));
    const { name, demand } = instance;
    const own = this.byName.get(name);
    const request = {
      horizon: this.horizonOf(this.periodsOf(instance)),
      demand,
      when,
      past: own && this.horizonOf(own.periods),
    };
    return this.lookup.values(
      name,
      own?.sources ?? this.dataset.sources,
      when === 'ahead' ? request : { ...request, past: undefined },
      only,
    );
  }

  /** What there is to say, once every item has been made. */
  get diagnostics(): Diagnostic[] {
    const { unlisted, replaced, asked, findings } = this.lookup;
    const sources = distinct([
      ...this.dataset.sources,
      ...distinct(this.dataset.items.map((item) => item.sources)).flat(),
    ]);
    const strays = sources
      .flatMap(({ facts }) => [...facts.values()].flat())
      .filter(
        ({ item, group, course, role }) => item !== undefined && !group && course && isDated(role) && !asked.has(item),
      );
    const left = (areMarks: boolean): string[] =>
      distinct(strays.filter(({ role }) => isMark(role) === areMarks).map(({ item = '' }) => item));
    const list = (
      code: string,
      names: Iterable<string>,
      text: (names: string) => string,
      tell = warning,
    ): Diagnostic[] => ([...names].length > 0 ? [tell(code, '', text(some([...names])))] : []);
    return [
      ...list(
        'replaced-fields',
        [...replaced].map((role) => GIVEN_NAMES[role]),
        (names) => `settings replace the file's ${names}`,
        note,
      ),
      ...list('unlisted-items', unlisted, (names) => `the table of item data has no line for ${names}`),
      ...list(
        'stray-orders',
        left(false),
        (names) => `orders for ${names} were left out, since the demand has no such item`,
      ),
      ...list(
        'stray-marks',
        left(true),
        (names) => `promotions or stock-outs of ${names} were left out, since the sales have no such item`,
      ),
      ...list(
        'unused-holding-rate',
        this.unrated,
        (names) => `a holding rate needs a unit cost and periods of a known length, so it gives no cost for ${names}`,
      ),
      ...findings.diagnostics,
    ];
  }

  private values(name: string | undefined, sources: Source[], periods: Periods, demand: number[]): TableValues {
    const { history, keepsShares, ordersApart, costsOptional } = this.options;
    const horizon = this.horizonOf(periods);
    const values = this.lookup.values(name, sources, { horizon, demand, when: history ? 'past' : 'plan' });
    Object.assign(values, lengthsInPeriods(values, { periods: periods.labels, demand }, periods.unit));
    if (ordersApart) values.orders = undefined;
    if (history || keepsShares) values.class = values.details?.class;
    const { holdingRate, unitCost } = values;
    if (holdingRate === undefined || values.holding !== undefined) return values;
    const costOf = (value: number): number => tidy((holdingRate * value * Number(horizon.days)) / DAYS_A_YEAR);
    if (horizon.days && unitCost !== undefined)
      values.holding = Array.isArray(unitCost) ? unitCost.map(costOf) : costOf(unitCost);
    else if (!costsOptional) this.unrated.add(name ?? 'the item');
    return values;
  }

  /** A catalogue's items share their labels. */
  private periodsOf({ demand, periods = demand.map((_, t) => t + 1) }: Instance): Periods {
    const { last } = this;
    const isSame = last?.labels.length === periods.length && last.labels.every((label, t) => label === periods[t]);
    this.last = last && isSame ? last : { labels: [...periods], unit: this.dataset.periodUnit };
    return this.last;
  }
}

const makers = new WeakMap<Dataset, ItemMaker>();

function makerOf(dataset: Dataset): ItemMaker {
  if (!makers.has(dataset)) makers.set(dataset, new ItemMaker(dataset, {}));
  return makers.get(dataset) as ItemMaker;
}

/** The yearly share of its value that it costs to hold an item, where a table gives one. */
export function holdingRateOf(dataset: Dataset, name: string | undefined): number | undefined {
  const rate = attempt(() => makerOf(dataset).valuesFor({ name, demand: [0] }, 'plan', 'holdingRate').holdingRate);
  return typeof rate === 'number' ? rate : undefined;
}

/** What customers have ordered in each period of an item, or of the forecast made from its history. */
export function firmOrdersOf(dataset: Dataset, instance: Instance): number[] | undefined {
  return makerOf(dataset).valuesFor(instance, dataset.isHistory ? 'ahead' : 'plan', 'orders').orders;
}
