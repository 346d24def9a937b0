// What a column, a row or a label can be.
import { FIELDS, type FieldKey } from '@lotwise/core';

/** The model's numbers that a file or an option can give, besides demand. */
export type Field = Exclude<FieldKey, 'monotone'>;

export const NUMERIC_FIELDS = FIELDS.filter(({ kind }) => kind !== 'switch');

const FIELD_NAMES = Object.fromEntries(NUMERIC_FIELDS.map(({ key, label }) => [key, label])) as Record<Field, string>;

/** These describe past sales or how to forecast them, so only a history takes them. */
const HISTORY_NAMES = {
  driver: 'promotion or other driver',
  inStock: 'in stock (yes or no)',
  outOfStock: 'out of stock (yes or no)',
  serviceLevel: 'service level',
  lostSale: 'cost of a lost sale',
};

/** The figures that a table can give an item besides its demand. */
export const GIVEN_NAMES = {
  ...FIELD_NAMES,
  backlog: 'backlog',
  orders: 'firm orders',
  lower: 'lower bound',
  upper: 'upper bound',
  working: 'working days',
  holdingRate: 'holding rate',
  ...HISTORY_NAMES,
};

/** The texts that go with an item to its orders. `carry` keeps a column under its own heading. */
const DETAIL_NAMES = {
  description: "item's description",
  unit: 'unit of measure',
  supplier: 'supplier',
  family: 'family',
  class: 'class',
  carry: 'carried through to the orders',
};

/** What the option `columns` can call a column of a factory's table, with the heading that says the same. */
export const FACTORY_COLUMNS = {
  parent: 'Parent',
  component: 'Component',
  quantityPer: 'Quantity per parent',
  extendedQuantity: 'Extended quantity',
  baseQuantity: 'Base quantity',
  level: 'Level',
  scrap: 'Scrap',
  yield: 'Yield',
  resource: 'Resource',
  step: 'Step',
  minutesPerUnit: 'Minutes per unit',
  setupMinutes: 'Setup minutes',
  hoursPerPeriod: 'Hours per period',
  fromQuantity: 'From quantity',
  minOrderValue: 'Minimum order value',
};

const ROLE_NAMES = {
  item: 'item',
  period: 'period or date',
  year: 'year',
  demand: 'demand',
  measure: 'key figure',
  location: 'location',
  customer: 'customer',
  status: 'order status',
  open: 'open quantity',
  delivered: 'delivered quantity',
  unitFactor: 'conversion factor',
  unavailable: 'stock that may not be used',
  expiry: 'expiry date',
  ignore: 'ignore',
  ...DETAIL_NAMES,
  ...GIVEN_NAMES,
  orders: "customers' firm orders",
  backlog: 'backlog or past due',
  lower: "forecast's lower bound",
  upper: "forecast's upper bound",
  working: 'working day',
  ...FACTORY_COLUMNS,
};

export type Given = keyof typeof GIVEN_NAMES;
export type Detail = keyof typeof DETAIL_NAMES;
/** What a table's figures are. */
export type Holds = Given | 'demand';

/** What the option `columns` can say that a column, a row or a sheet holds. */
export type ColumnRole = keyof typeof ROLE_NAMES;

/** The rest are known by their headings, so that they are not taken for something else. */
export type Role =
  | ColumnRole
  | 'total'
  | 'production'
  | 'order'
  | 'purchase'
  | 'cancelled'
  | 'stock'
  | 'reserved'
  | 'projected'
  | 'computed'
  | 'reversed'
  | 'stockQuantity'
  | 'timeUnit'
  | 'other';

export const COLUMN_ROLES = Object.entries(ROLE_NAMES).map(([role, label]) => ({
  role: role as ColumnRole,
  label: label.toLowerCase(),
}));

export const isField = (role: Role | undefined): role is Field => role !== undefined && role in FIELD_NAMES;
export const isGiven = (role: Role | undefined): role is Given => role !== undefined && role in GIVEN_NAMES;
export const isDetail = (role: Role | undefined): role is Detail => role !== undefined && role in DETAIL_NAMES;
export const isOfHistory = (role: Role | undefined): boolean => role !== undefined && role in HISTORY_NAMES;

/** One figure that can stand for a whole item, as "Setup cost | 400" does. */
export const isSetting = (role: Role | undefined): role is Field | 'holdingRate' | 'serviceLevel' | 'lostSale' =>
  isField(role) || role === 'holdingRate' || role === 'serviceLevel' || role === 'lostSale';

/** A mark on an item's periods, which says why it sold more or less then. */
export const isMark = (role: Role | undefined): boolean =>
  role === 'driver' || role === 'inStock' || role === 'outOfStock';

/** Orders and marks fall on dates of their own, and a period with none is no gap. */
export const isDated = (role: Role): boolean =>
  role === 'receipts' || role === 'orders' || role === 'firmLots' || isMark(role);

const SHARES = new Set<string>(
  NUMERIC_FIELDS.filter(({ kind, shareOf }) => kind === 'share' || shareOf).map(({ key }) => key),
);

export const takesShare = (role: Role): boolean => SHARES.has(role);
