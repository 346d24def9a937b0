import type { Diagnostic, Plant } from '@lotwise/core';
import type { Cell, Sheet } from '../decode/sheet.js';
import type { Item, ItemFault } from '../types.js';

export interface PlantReading {
  /** Absent where nothing is shared. Its times are in hours. */
  plant?: Plant;
  /** The items that could not be read, and that the plant leaves out. */
  faults: ItemFault[];
  /** "a plant of 12 items on 2 resources: Press, Lathe; …" */
  summary?: string;
  warnings: string[];
  /** The warnings and the summary's notes, with their codes. Absent where there are none. */
  diagnostics?: Diagnostic[];
}

export type KindName =
  'bill' | 'routing' | 'resources' | 'calendar' | 'holidays' | 'changeovers' | 'suppliers' | 'families' | 'prices';

/** A table as it stands on its sheet. */
export interface SheetTable {
  sheet: Sheet;
  /** The row of headings, then the rows under it. */
  lines: number[];
  positions: number[];
  /** The titles over it, the nearest first, and then its sheet's or file's name. */
  titles: string[];
  /** Whether its file was given as one of the factory's, so that it holds no demand. */
  isDeclared?: boolean;
  /** What the user says that it is. */
  kind?: string;
}

/** A copy of a table's cells. */
export interface TableCells {
  file?: string;
  sheet?: string;
  separator?: string;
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
  /** Whether that table may repeat an item's resource on several rows, as a list of demand does. */
  repeats?: boolean;
}

/** What matching a table found out, and reading it needs again. */
export interface TableShape {
  kind: KindName;
  /** Which of its kind's layouts it has. */
  layout: string;
  /** The sheet's columns that hold names, where only other tables could tell. */
  picks?: Partial<Record<'parent' | 'component' | 'item' | 'bill', number>>;
  /** The item whose bill it is, where a title names one. */
  owner?: string;
}

export type FactoryTable = TableCells & TableShape;

export type PeriodUnit = 'day' | 'week' | 'month';

/** What `readPlant` reads. It is plain data, whose shape may change between releases. */
export interface Factory {
  tables: FactoryTable[];
  /** What the heading over the demand's periods calls them. */
  periodUnit?: PeriodUnit;
  /** The parts that stand only in a bill, each with no demand and with what the tables of items give it. */
  parts?: Item[];
  /** Whether `tables` has those of the option `resources`. */
  hasDeclared?: boolean;
}
