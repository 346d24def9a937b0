import type { Given } from '../lexicon/headings.js';
import type { Role } from '../lexicon/vocabulary.js';
import type { Grid } from '../segment/grid.js';
import type { Block } from '../segment/regions.js';
import type { Timeline } from './periods/timeline.js';

/** What a table's figures are. */
export type Holds = Given | 'demand';

/** Tells apart the lines of one item that add up. */
export interface Part {
  /** Its locations and customers. */
  key: string;
  /** Its locations alone, since a customer has no stock of ours. */
  site: string;
}

/** With no `item`, it holds for every item of its table. */
interface Entry {
  item?: string;
  part?: Part;
  /** What the user called it. */
  heading: string;
  grid: Grid;
  line: number;
  /** The column that gives a lead time's unit. */
  unitColumn?: number;
}

/** One value a period, along a line of a grid. */
export interface Series extends Entry {
  role: Holds;
  positions: number[];
  /** The period of each position. */
  slots: number[];
  /** The lines of what has been delivered, cancelled or returned. */
  less?: number[];
  /** Where the kind of line gives the sign, whichever is written. */
  sign?: 1 | -1;
}

/** One value for the whole horizon. `text` stands in for the cell where that holds the heading too. */
export interface Setting extends Entry {
  role: Given;
  position: number;
  text?: string;
  /** Its sign means nothing. */
  isUnsigned?: boolean;
}

/** Where a table keeps what: nothing in it has been read as a number yet. */
export interface Layout {
  /** In words. */
  arrangement: string;
  block?: Block;
  /** The role of each column that is used, by its index. */
  roles: Map<number, Role>;
  /** Set where no heading marks the figures as demand or as periods: they may be mere notes. */
  isGuess?: boolean;
  /** The heading over the rows' labels, which names the item where records are stacked. */
  corner?: string;
  timeline?: Timeline;
  series: Series[];
  settings: Setting[];
  /** Lines that cannot be placed, each of which fails its item. */
  faults: { item?: string; place: string; message: string }[];
  /** Lines that may be quantities too, and so show how the file writes numbers. */
  witnesses: Pick<Series, 'grid' | 'line' | 'positions'>[];
  ignored: string[];
  /** Inferences that the summary states. */
  remarks: string[];
  warnings: string[];
}

export function newLayout(arrangement: string, block?: Block): Layout {
  const lists = { series: [], settings: [], faults: [], witnesses: [], ignored: [], remarks: [], warnings: [] };
  return { arrangement, block, roles: new Map(), ...lists };
}

export const hasDemand = ({ series }: Layout): boolean => series.some(({ role }) => role === 'demand');

export const givesAnything = ({ series, settings }: Layout): boolean => series.length + settings.length > 0;

/** Orders fall on dates of their own, and a period with none is no gap. */
export const isDated = (role: Holds): boolean => role === 'receipts' || role === 'orders' || role === 'firmLots';
