import type { Series } from '../history.js';
import type { SharedEffect } from './lift.js';

/** What the catalogue could teach at one place in time, from the sales before it alone. */
export interface Revision {
  at: number;
  /** The shared seasonal indices. Null where no seasons had shown. */
  indices: number[] | null;
  /** True where the seasons and the drivers' effects stay as they were. */
  keepsIndices?: boolean;
  /** True where the catalogue is so small that an item's own seasons must pass a test. */
  isSmall?: boolean;
  effects?: SharedEffect[];
  /** For each period ahead, the weights of the correction's columns. */
  correction?: number[][];
  /** The middle item's dispersion and level. */
  usual?: { dispersion: number; level: number };
  /** For each period ahead, the variance of demand to date over what independent errors would give. */
  growth?: number[];
}

/** Rising revisions for each kind of calendar. Plain JSON, so that it can travel to threads and workers. */
export type Pools = Record<string, Revision[]>;

export const poolKey = ({ calendar, season }: Series): string =>
  `${season} × ${calendar.unit}${calendar.now === undefined ? ' to date' : ''}`;
