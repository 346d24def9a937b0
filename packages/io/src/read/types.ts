// What the reader takes: files and options. What it gives is in `reading.ts`.
import type { Diagnostic, FieldKey, FieldValues, Instance, PlantItem } from '@lotwise/core';
import type { ColumnRole } from './lexicon/roles.js';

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
  [Key in Exclude<FieldKey, 'receipts' | 'firmLots' | 'leadTime' | 'shelfLife'>]?: Exclude<FieldValues[Key], unknown[]>;
} & {
  /** Periods, or a length such as `'10d'`, `'3w'` or `'2m'`, which is rounded up to periods. */
  leadTime?: number | string;
  /** Periods, or a length, which is rounded down to periods. */
  shelfLife?: number | string;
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
  /** What a file, a sheet or a table holds, by its name or by its key in an inspection. `TABLE_KINDS` lists the kinds. */
  kinds?: Record<string, string>;
  demandColumn?: string;
  itemColumn?: string;
  periodColumn?: string;
  /** Sums dated lines into periods, or spreads longer periods over shorter ones. */
  bucket?: 'day' | 'week' | 'month';
  decimal?: '.' | ',';
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** A WHATWG label such as `windows-1250`, for text that is not Unicode. */
  encoding?: string;
}

/** What joins items into a plant, besides the tables in their own files. */
export interface PlantOptions {
  /** More of the factory's tables: routings, lists of resources, calendars, bills and suppliers. */
  resources?: InputFile[];
  /** All the items share one resource of this capacity, at one unit of it a unit. */
  sharedCapacity?: number;
  /** An item with several resources needs every one of them. */
  useAllMachines?: boolean;
  /** An item with several resources at one step needs any one of them. */
  anyMachine?: boolean;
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
  /** Leaves customers' firm orders out of the demand, for a caller that takes them from `firmOrdersOf`. */
  ordersApart?: boolean;
  /** A name in `columns` or `kinds` that these files lack draws a warning, and no refusal. For saved corrections. */
  lenientKeys?: boolean;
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
  /** Present where an option would settle it. */
  diagnostics?: Diagnostic[];
}

/** A valid instance, or the reason that there is none: tell them apart with `isFault`. */
export type Item = Instance | ItemFault;

/** The plans of a file of results or a table of lots. */
export interface Plans {
  /** The lots of `instance`, one per period. Throws an `InputError` if the file has no plan that fits it. */
  productionFor(instance: Instance): number[];
  /** The same, with a list for each of the item's routes. Each plan is given out once, by either function. */
  lotsByRoute(item: PlantItem): number[][];
}

/** A JSON value with its place in the file, or the reason that the text there is not JSON. */
export type JsonEntry = { place: string; value: unknown } | { place: string; problem: string };
