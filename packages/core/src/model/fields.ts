/** A field of the model. The schema, the overrides, the flags, the template, the page's controls and the docs derive from these. */
export interface FieldSpec {
  /** Its name in an instance. The group `costs` lies inside `costs` there. */
  readonly name: string;
  readonly group: 'costs' | 'lots' | 'stock' | 'uncertainty';
  readonly kind: 'cost' | 'quantity' | 'periods' | 'share' | 'switch';
  /** One value; one value or one per period; or always one per period. */
  readonly shape: 'one' | 'perPeriod' | 'list';
  /** What holds where it is absent, in words. */
  readonly default: string;
  /** In lower case, to stand in a sentence. */
  readonly label: string;
  readonly help: string;
  /** What `null` means in its list, where that is allowed. */
  readonly blank?: string;
  /** What a percentage is a share of, where an override may be one. */
  readonly shareOf?: string;
  readonly mayBeNegative?: boolean;
  /** A second name for its flag. */
  readonly alias?: string;
}

const OWN_FORECAST = "that period's forecast";

// biome-ignore format: a table reads best by the row
const TABLE = {
  setup: {
    name: 'setup', group: 'costs', kind: 'cost', shape: 'perPeriod', default: '0',
    label: 'setup cost', help: 'per period with a lot',
  },
  holding: {
    name: 'holding', group: 'costs', kind: 'cost', shape: 'perPeriod', default: '0',
    label: 'holding cost', help: 'per unit in stock at the end of a period',
  },
  backorder: {
    name: 'backorder', group: 'costs', kind: 'cost', shape: 'perPeriod', default: 'running short is forbidden',
    label: 'backorder cost', help: 'per unit and period late',
  },
  unitCost: {
    name: 'production', group: 'costs', kind: 'cost', shape: 'perPeriod', default: '0',
    label: 'unit cost', help: 'per unit made',
  },
  price: {
    name: 'price', group: 'costs', kind: 'cost', shape: 'one', default: '0',
    label: 'price', help: 'earned per unit sold by the end of the horizon',
  },
  capacity: {
    name: 'capacity', group: 'lots', kind: 'quantity', shape: 'perPeriod', default: 'no limit', blank: 'no limit',
    label: 'capacity', help: 'the largest lot; 0 closes a period',
  },
  minLot: {
    name: 'minLot', group: 'lots', kind: 'quantity', shape: 'perPeriod', default: '0',
    label: 'minimum lot', help: 'the smallest lot other than 0',
  },
  initialInventory: {
    name: 'initialInventory', group: 'stock', kind: 'quantity', shape: 'one', default: '0', mayBeNegative: true,
    label: 'initial inventory', help: 'stock before the first period; a backlog is negative',
  },
  deviation: {
    name: 'deviation', group: 'uncertainty', kind: 'quantity', shape: 'perPeriod', default: '0', shareOf: OWN_FORECAST,
    label: 'deviation', help: 'how far cumulative demand may stray from the forecast',
  },
  forecastError: {
    name: 'forecastError', group: 'uncertainty', kind: 'share', shape: 'one', default: 'the deviation holds',
    label: 'forecast error', help: "a period's error, such as 20%; errors accumulate, and set the deviation",
  },
  budget: {
    name: 'budget', group: 'uncertainty', kind: 'quantity', shape: 'one', default: '100%', shareOf: 'all the deviations',
    label: 'protection', help: 'the budget of uncertainty: the total stray to guard against',
  },
  monotone: {
    name: 'monotone', group: 'uncertainty', kind: 'switch', shape: 'one', default: 'true',
    label: 'monotone', help: 'no scenario has negative demand',
  },
  lotMultiple: {
    name: 'lotMultiple', group: 'lots', kind: 'quantity', shape: 'one', default: 'lots are real numbers',
    label: 'lot multiple', help: 'every lot is a whole multiple of it; 1 gives whole units',
  },
  leadTime: {
    name: 'leadTime', group: 'lots', kind: 'periods', shape: 'one', default: '0',
    label: 'lead time', help: "from a lot's release to its arrival",
  },
  receipts: {
    name: 'receipts', group: 'stock', kind: 'quantity', shape: 'list', default: 'none',
    label: 'open orders', help: 'what is already on order, by period of arrival',
  },
  minStock: {
    name: 'minStock', group: 'stock', kind: 'quantity', shape: 'perPeriod', default: 'none', alias: 'safetyStock',
    label: 'safety stock', help: 'the least stock if the forecast holds',
  },
  maxStock: {
    name: 'maxStock', group: 'stock', kind: 'quantity', shape: 'perPeriod', default: 'no limit', blank: 'no limit',
    label: 'stock limit', help: 'the most stock if the forecast holds',
  },
  deviationBelow: {
    name: 'deviationBelow', group: 'uncertainty', kind: 'quantity', shape: 'perPeriod', default: 'the deviation',
    shareOf: OWN_FORECAST, label: 'deviation below', help: 'how far cumulative demand may fall under the forecast',
  },
  deviationAbove: {
    name: 'deviationAbove', group: 'uncertainty', kind: 'quantity', shape: 'perPeriod', default: 'the deviation',
    shareOf: OWN_FORECAST, label: 'deviation above', help: 'how far cumulative demand may rise over the forecast',
  },
  firmLots: {
    name: 'firmLots', group: 'lots', kind: 'quantity', shape: 'list', default: 'none', blank: 'free to plan',
    label: 'firm lots', help: 'lots that are fixed already, by period of release',
  },
  shelfLife: {
    name: 'shelfLife', group: 'stock', kind: 'periods', shape: 'one', default: 'stock keeps',
    label: 'shelf life', help: 'how long a lot can be sold, counting the period in which it arrives',
  },
} as const satisfies Record<string, FieldSpec>;

type Table = typeof TABLE;

/** A field's name as an override and, in kebab case, as a flag. */
export type FieldKey = keyof Table;

export interface Field extends FieldSpec {
  readonly key: FieldKey;
}

/** Every field of an instance but its name, periods and demand. */
export const FIELDS: readonly Field[] = Object.entries(TABLE).map(([key, spec]) => ({ key: key as FieldKey, ...spec }));

export type Percentage = `${number}%`;

type ListOf<Spec> = Spec extends { blank: string } ? (number | null)[] : number[];
type ValueOf<Spec> = Spec extends { kind: 'switch' }
  ? boolean
  : Spec extends { shape: 'list' }
    ? ListOf<Spec>
    : Spec extends { shape: 'perPeriod' }
      ? number | ListOf<Spec>
      : number;
type ShareOf<Spec> = Spec extends { shareOf: string } | { kind: 'share' } ? Percentage : never;
type CostKey = { [Key in FieldKey]: Table[Key]['group'] extends 'costs' ? Key : never }[FieldKey];

export type Costs = { [Key in CostKey as Table[Key]['name']]?: ValueOf<Table[Key]> };

/** The fields that an instance holds beside its costs, once shares are turned into units. */
export type Rules = { [Key in Exclude<FieldKey, CostKey | 'forecastError'>]?: ValueOf<Table[Key]> };

/** Values to set on an instance, by key. */
export type FieldValues = { [Key in FieldKey]?: ValueOf<Table[Key]> | ShareOf<Table[Key]> };
