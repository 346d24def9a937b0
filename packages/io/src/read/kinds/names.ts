// The names of the kinds of table. They stand apart from the kinds, so that options can be checked without the reader.

const LABELS = {
  demand: 'a forecast, order lines or past sales',
  'item-data': 'costs, rules or details of items',
  stock: 'stock on hand',
  'open-orders': 'open purchase or work orders',
  'customer-orders': "customers' firm orders beside a forecast",
  promotions: 'promotions or other drivers of sales',
  'in-stock': 'when items were in stock',
  'stock-outs': 'when items were out of stock',
  bill: 'a bill of materials',
  routing: 'what items take of each resource',
  resources: 'resources and their capacity',
  calendar: 'capacity by period',
  holidays: 'closed days',
  changeovers: 'changeovers from item to item',
  suppliers: "suppliers' order costs",
  families: "families' changeovers",
  prices: 'a price list',
  ignore: 'nothing to plan by',
};

export type KindName = keyof typeof LABELS;

/** What the option `kinds` can say that a table holds. */
export const TABLE_KINDS = Object.entries(LABELS).map(([name, label]) => ({ name: name as KindName, label }));
