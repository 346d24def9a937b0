import type { FieldKey, FieldValues, Instance, Plant, PlantItem } from '@lotwise/core';
import type { RivalReading } from './choice-error.js';
import type { Factory, PlantOptions } from './factory/types.js';
import type { ColumnRole } from './table-options.js';

/** A file's content. Without a `name` (standard input, pasted cells) the format is told from the content. */
export interface InputFile {
  name?: string;
  bytes: Uint8Array;
}

/** A file that arrives in pieces. With its `size`, one past the limit is refused before it is read. */
export interface InputStream {
  name?: string;
  size?: number;
  chunks: AsyncIterable<Uint8Array>;
}

export type TableFormat = 'csv' | 'xlsx' | 'xls' | 'ods';
export type Format = 'json' | 'jsonl' | 'dzn' | 'psp' | TableFormat;

/** Units, or a share such as `'20%'`. */
export type Amount = number | `${number}%`;

/**
 * The model flags: one value for each of core's `FIELDS` that is not a list. Each one that is set replaces the file's
 * value, for every item. A deviation in percent is a share of each period's own forecast, and a budget one of all the deviations.
 */
export type Overrides = {
  [Key in Exclude<FieldKey, 'receipts' | 'firmLots' | 'leadTime'>]?: Exclude<FieldValues[Key], unknown[]>;
} & {
  /** Periods, or a length such as `'10d'`, `'3w'` or `'2m'`, which is rounded up to periods. */
  leadTime?: number | string;
  /** Quantities by the label of their period of release. */
  firmLots?: Record<string, number>;
  /** Periods in which no lot starts: labels, dates, weeks, months or weekdays. */
  closed?: string[];
};

/** What settles an ambiguous table. A column is given by its heading or its letter. */
export interface TableOptions {
  sheet?: string;
  /** Where the table lies, headings included: `B4:N60`, `B:N` or `Plan!B4:N60`. */
  range?: string;
  /** Items as rows, items as columns, or a line for each item and period. */
  layout?: 'rows' | 'columns' | 'list';
  /** What a column, a row or a sheet holds, by its heading, label or name, or by a column's letter: `C`, `Plan!C`. */
  columns?: Record<string, ColumnRole>;
  demandColumn?: string;
  itemColumn?: string;
  periodColumn?: string;
  /** Sums dated lines into periods. */
  bucket?: 'day' | 'week' | 'month';
  decimal?: '.' | ',';
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** A WHATWG label such as `windows-1250`, for text that is not Unicode. */
  encoding?: string;
}

export interface ReadOptions extends Overrides, TableOptions, PlantOptions {
  /** A table of costs and capacities per item. */
  items?: InputFile;
  /** A table of open orders: what will arrive, and when. */
  receipts?: InputFile;
  /** A table of customers' firm orders. Each period's demand is the larger of these and the forecast. */
  orders?: InputFile;
  /**
   * The figures are past sales. Each item is then a history for `@lotwise/forecast`: a blank is `null`, a share stays
   * a share, and no cost is needed. What is dated in the future waits for `ahead`.
   */
  history?: boolean;
  /** For a forecast whose band is yet to be fitted to past sales: a share stays a share, and no cost is needed. */
  keepsShares?: boolean;
  /** Accepts items with no cost, for a caller that sets the costs later. */
  costsOptional?: boolean;
  /** Refuses a file of more items, before they have taken their time and memory. */
  maxItems?: number;
  /** Draws the costs and capacities of a CSPLib file. Default 1. */
  seed?: number;
}

/** An item that could not be read. It has the shape of a batch's `error` result, and can be output as one. */
export interface ItemFault {
  name?: string;
  status: 'error';
  /** The place and the cause. */
  message: string;
}

/** A valid instance, or the reason that there is none: tell them apart with `isFault`. */
export type Item = Instance | ItemFault;

export interface Understood {
  format: Format;
  /** How a table is arranged, in words: "items as rows, periods across". */
  layout?: string;
  items: number;
  /** Absent where the items differ in their periods. */
  periods?: { count: number; first: string; last: string };
  /** What a table gave besides demand: "setup cost", "capacity". */
  fields: string[];
  /** The headings of the columns, rows and sheets that were not used. */
  ignored: string[];
}

export interface Reading {
  /** In the file's order; never empty. */
  items: Item[];
  /** "811 items, 52 periods, W0 to W51; ignored: MIN, MAX, …" */
  summary: string;
  understood: Understood;
  warnings: string[];
  /** Where JSON holds plants: its items and plants, in order. In `items`, a plant is a fault. */
  entries?: (Item | Plant)[];
  /** The file's resource tables, for `readPlant`. */
  resources?: Factory;
  /** With `history`: gives the forecast of one of the items its open orders, firm orders, firm lots and closed periods. */
  ahead?(forecast: Instance): Instance;
  /** What `ahead` has had to say so far, such as of orders past the horizon. */
  warningsAhead?(): string[];
  /** From `readFiles`, of several files: the reading of each that holds demand. */
  parts?: (Reading & { name?: string })[];
}

export interface ItemStream {
  items: AsyncIterable<Item> | Iterable<Item>;
  /** As `items`, with the plants of JSON too. Read only one of the two. */
  entries: AsyncIterable<Item | Plant> | Iterable<Item | Plant>;
  /** Absent for JSONL, which is read line by line as `items` is consumed. */
  reading?: Reading;
  ahead?: Reading['ahead'];
}

export interface ColumnPreview {
  /** Names this column in the option `columns`. */
  key: string;
  letter: string;
  heading: string;
  role: ColumnRole;
}

export interface SheetPreview {
  file?: string;
  /** Absent for a CSV file. */
  sheet?: string;
  use: 'demand' | 'item data' | 'resources' | 'ignored' | 'unclear';
  /** The first rows, as text. */
  rows: string[][];
  /** The index in `rows` of the main table's headings, or −1. */
  header: number;
  /** One for each cell of a row. */
  columns: ColumnPreview[];
}

/** How files were understood, as plain data. It has the `reading` or the `error`. */
export interface Preview {
  sheets: SheetPreview[];
  reading?: Omit<Reading, 'ahead' | 'warningsAhead' | 'parts'>;
  error?: { message: string; question?: string; readings: readonly RivalReading[] };
}

/** The plans of a file of results or a table of lots. */
export interface Plans {
  /** The lots of `instance`, one per period. Throws an `InputError` if the file has no plan that fits it. */
  productionFor(instance: Instance): number[];
  /** The same, with a list for each of the item's routes. Each plan is given out once, by either function. */
  lotsByRoute(item: PlantItem): number[][];
}
