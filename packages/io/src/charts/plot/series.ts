type Tone = 'robust' | 'forecast' | 'given' | 'worst' | 'neutral';

export interface Series {
  label: string;
  tone: Tone;
  mark: 'line' | 'dashed' | 'dots' | 'steps' | 'limit' | 'bars' | 'band';
  /** One for each place on the x axis. Null leaves a hole. */
  values: readonly (number | null)[];
  /** A band's lower edge. */
  floor?: readonly number[];
  /** A running total: it starts from 0, and each value stands at the end of its period. */
  isTotal?: boolean;
}

/** Periods, side by side, or the numbers that the values stand at. */
export type XAxis = { title: string } & (
  | { labels: readonly string[] }
  | { positions: readonly number[]; format(position: number): string; wholeTicks?: boolean }
);

export interface YAxis {
  title: string;
  format(value: number): string;
  /** Fits the axis to the values, where their differences matter more than their sizes. */
  zoom?: boolean;
}
