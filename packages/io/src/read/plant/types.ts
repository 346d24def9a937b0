import type { Plant } from '@lotwise/core';
import type { Cell } from '../decode/sheet.js';
import type { InputFile, ItemFault } from '../types.js';

/** What makes items share resources, besides the tables in their own workbook. */
export interface PlantOptions {
  /** Routings, lists of resources and capacity calendars. */
  resources?: InputFile[];
  /** All the items share one resource of this capacity, at one unit of it a unit. */
  sharedCapacity?: number;
  /** An item with several resources needs every one of them. */
  useAllMachines?: boolean;
}

export interface PlantReading {
  /** Absent where nothing is shared. Its times are in hours. */
  plant?: Plant;
  /** The items that could not be read, and that the plant leaves out. */
  faults: ItemFault[];
  /** "a plant of 12 items on 2 resources: Press, Lathe; …" */
  summary?: string;
  warnings: string[];
}

export interface ResourceTable {
  /** An assignment has resources and no times; "times" has times and no resources. */
  layout: 'routing' | 'assignment' | 'times' | 'matrix' | 'resources' | 'calendar' | 'changeovers';
  file?: string;
  sheet?: string;
  separator?: string;
  /** The titles over it, the nearest first, and then its sheet's or file's name. */
  titles: string[];
  headings: Cell[];
  rows: Cell[][];
  /** Where the headings and each row stand on the sheet, and where each column does. */
  lines: number[];
  positions: number[];
  /** Whether `lines` are the sheet's columns. */
  isMirrored?: boolean;
  /** Whether it is some columns of a table of items. */
  isPart?: boolean;
  /** Whether that table gives demand, and so may repeat an item's resource on several rows. */
  repeats?: boolean;
}

/** The cells that `readPlant` reads. They are plain data, whose shape may change between releases. */
export interface ResourceTables {
  tables: ResourceTable[];
  /** What the heading over the demand's periods calls them. */
  periodUnit?: 'day' | 'week' | 'month';
}
