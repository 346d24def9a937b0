import type { Field } from '../../overrides.js';
import type { Grid } from '../grid.js';
import type { Timeline } from '../periods/timeline.js';

/** With no `item`, it holds for every item of its table. */
interface Entry {
  item?: string;
  /** What the user called it. */
  heading: string;
  grid: Grid;
  line: number;
}

/** One value a period, along a line of a grid. */
export interface Series extends Entry {
  role: Field | 'demand';
  positions: number[];
  /** The period of each position. */
  slots: number[];
}

/** One value for the whole horizon. `text` stands in for the cell where that holds the heading too. */
export interface Setting extends Entry {
  role: Field;
  position: number;
  text?: string;
}

/** Where a table keeps what: nothing in it has been read as a number yet. */
export interface Layout {
  /** In words. */
  arrangement: string;
  /** Set where no heading marks the figures as demand or as periods: they may be mere notes. */
  isGuess?: boolean;
  timeline?: Timeline;
  series: Series[];
  settings: Setting[];
  /** Lines that cannot be placed, each of which fails its item. */
  faults: { item?: string; place: string; message: string }[];
  /** Lines that may be quantities too, and so show how the file writes numbers. */
  witnesses: Pick<Series, 'grid' | 'line' | 'positions'>[];
  ignored: string[];
  warnings: string[];
}

export function newLayout(arrangement: string): Layout {
  return { arrangement, series: [], settings: [], faults: [], witnesses: [], ignored: [], warnings: [] };
}

export const hasDemand = ({ series }: Layout): boolean => series.some(({ role }) => role === 'demand');
