type Tone =
  'robust' | 'forecast' | 'given' | 'worst' | 'neutral' | 'ink' | 'load' | 'overtime' | 'setup' | 'production';

export interface Series {
  label: string;
  tone: Tone;
  /** `bars` stand side by side, and each `stack` on those before it. A `shade` tints the periods that have a value. */
  mark: 'line' | 'thin' | 'dashed' | 'dots' | 'steps' | 'limit' | 'bars' | 'stack' | 'band' | 'shade';
  /** One for each place on the x axis. Null leaves a hole. */
  values: readonly (number | null)[];
  /** A band's lower edge. */
  floor?: readonly (number | null)[];
  /** A running total: it starts from 0, and each value stands at the end of its period. */
  isTotal?: boolean;
}

/** Periods, side by side, or the numbers that the values stand at. */
export type XAxis = { title: string } & (
  | { labels: readonly string[] }
  | { positions: readonly number[]; format(position: number): string; wholeTicks?: boolean; ticks?: readonly number[] }
);

export interface YAxis {
  title: string;
  format(value: number): string;
  /** Fits the axis to the values, where their differences matter more than their sizes. */
  zoom?: boolean;
  /** Leaves room for labels of this length, so that one chart lines up under another. */
  leastDigits?: number;
}

/** Where a stacked series ends: its values, and those of the stacks under it. */
export function topsOf(series: Series, all: readonly Series[]): number[] {
  const pile = all.slice(0, all.indexOf(series) + 1).filter(({ mark }) => mark === 'stack');
  return series.values.map((_, index) => pile.reduce((top, { values }) => top + (values[index] ?? 0), 0));
}
