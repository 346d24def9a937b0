// Where a table keeps what. Every shape gives the same two things, series and settings, which point to its cells.
import type { Diagnostic } from '@lotwise/core';
import { fault } from '../diagnostics.js';
import { isNumeric } from '../lexicon/numbers.js';
import type { Detail, Holds, Role } from '../lexicon/roles.js';
import type { Profile } from '../profile/columns.js';
import type { SettingCell } from '../segment/grid.js';
import type { Periods } from './periods/timeline.js';

/** Tells apart the lines of one item that add up. */
export interface Part {
  /** Its locations and customers. */
  key: string;
  /** Its locations alone, since a customer has no stock of ours. */
  site: string;
}

/** Whom a figure is for. With no `item`, it is for every item of its table. */
export interface Owner {
  item?: string;
  part?: Part;
  /** Set where `item` is the name of a supplier, a family or a class, and the figure is for all their items. */
  group?: Detail;
}

/** What the lines beside a figure say of it. */
interface Qualifiers {
  /** What is to be taken off: what has been delivered, cancelled or returned, or stock that is blocked. */
  less?: number[];
  /** The unit of a lead time or of a quantity. */
  unitColumn?: number;
}

/** One value a period, along a line of a grid. */
export interface Series extends Owner, Qualifiers, Pick<SettingCell, 'heading' | 'grid' | 'line'> {
  role: Holds;
  positions: number[];
  /** The period of each position. */
  slots: number[];
  /** For campaigns: the last period of each position. */
  lastSlots?: number[];
  /** Set where a line is a mark by being listed, and has no figure. */
  isImplied?: boolean;
  /** The line that turns its unit into the unit of stock. */
  factor?: number;
  /** Where the kind of line gives the sign, whichever is written. */
  sign?: 1 | -1;
}

export interface Setting extends Owner, Qualifiers, SettingCell {
  /** Its sign means nothing. */
  isUnsigned?: boolean;
  /** The column of a batch's expiry date. */
  expiryColumn?: number;
}

export interface Layout {
  /** In words. */
  arrangement: string;
  /** The role of each column that is used, by its index. */
  roles: Map<number, Role>;
  /** Set where no heading marks the figures as demand or as periods: they may be mere notes. */
  isGuess?: boolean;
  /** The heading over the rows' labels, which names the item where records are stacked. */
  corner?: string;
  periods?: Periods;
  series: Series[];
  settings: Setting[];
  /** Lines that cannot be placed. A line of demand fails its item. */
  faults: { item?: string; diagnostic: Diagnostic }[];
  /** The rows that are not used. */
  unused: string[];
  diagnostics: Diagnostic[];
}

export function newLayout(arrangement: string): Layout {
  return { arrangement, roles: new Map(), series: [], settings: [], faults: [], unused: [], diagnostics: [] };
}

export const demandIn = ({ series }: Layout): Series[] => series.filter(({ role }) => role === 'demand');

export const givesAnything = ({ series, settings }: Layout): boolean => series.length + settings.length > 0;

/** The columns that a layout does not use. An empty one under a known heading is no loss. */
export const unusedColumns = ({ columns }: Profile, { roles }: Layout): string[] =>
  columns.filter(({ index, role, kind }) => !roles.has(index) && !(role && kind === 'blank')).map(({ name }) => name);

/** In a CSV file, a figure past the last heading means that some cell held a separator, and the rest have shifted. */
export function overflowAt({ grid, header, width }: Profile, line: number): Diagnostic | undefined {
  const { rows, separator } = grid.sheet;
  if (separator === undefined || header < 0 || rows[line].length <= rows[header].length) return undefined;
  const extra = rows[line].findIndex((cell, at) => at >= rows[header].length && at < width && isNumeric(cell));
  const message = `the row has more cells than there are headings; put quotation marks around any cell that holds a "${separator}"`;
  return extra < 0 ? undefined : fault('too-many-cells', grid.place(line, extra), message);
}
