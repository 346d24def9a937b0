import { scaleLinear } from 'd3-scale';
import { format } from '../format.js';
import { type Series, topsOf, type XAxis, type YAxis } from './series.js';

/** The width of a digit of an axis label in a wide font such as DejaVu Sans, in pixels. */
const CHARACTER = 7.7;
const LONGEST_LABEL = 20;

interface Tick {
  at: number;
  label: string;
}

/** Where things go in a chart, in pixels. */
export interface Frame {
  left: number;
  right: number;
  top: number;
  bottom: number;
  x(position: number): number;
  y(value: number): number;
  /** The position of each value on the x axis. */
  positions: readonly number[];
  xTicks: Tick[];
  yTicks: Tick[];
}

function extent(values: Iterable<number | null>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value !== null) [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  if (least > most) return [0, 1];
  const size = Math.max(Math.abs(least), Math.abs(most));
  if (most - least > 1e-7 * size) return [least, most];
  return size === 0 ? [0, 1] : [least - size / 10, most + size / 10];
}

/** As many labels as fit, evenly spaced. */
function periodTicks(labels: readonly string[], room: number, x: Frame['x']): Tick[] {
  const longest = labels.reduce((most, label) => Math.max(most, label.length), 0);
  const fitting = Math.max(Math.floor(room / (Math.min(longest, LONGEST_LABEL) * CHARACTER + 14)), 1);
  const every = Math.ceil(labels.length / fitting);
  const shortened = (label: string) => (label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label);
  return labels.flatMap((label, t) => (t % every === 0 ? { at: x(t), label: shortened(label) } : []));
}

export function frameOf(width: number, height: number, xAxis: XAxis, yAxis: YAxis, series: readonly Series[]): Frame {
  const [top, bottom] = [26, height - 42];
  const values = series.flatMap((one) =>
    one.mark === 'stack' ? topsOf(one, series) : [...one.values, ...(one.floor ?? [])],
  );
  const tickCount = height < 200 ? 3 : 5;
  const y = scaleLinear(extent(yAxis.zoom ? values : [0, ...values]), [bottom, top]).nice(tickCount);
  const largest = Math.max(...y.domain().map(Math.abs));
  const yTicks = y.ticks(tickCount).map((value) => ({ at: y(value), label: format.tick(value, largest) }));
  const left = Math.max(yAxis.leastDigits ?? 0, ...yTicks.map(({ label }) => label.length)) * CHARACTER + 12;
  const right = width - 16;
  const common = { left, right, top, bottom, y, yTicks };

  if ('labels' in xAxis) {
    const x = scaleLinear([-0.5, xAxis.labels.length - 0.5], [left, right]);
    const positions = xAxis.labels.map((_, t) => t);
    return { ...common, x, positions, xTicks: periodTicks(xAxis.labels, right - left, x) };
  }
  const x = scaleLinear(extent(xAxis.positions), [left + 8, right - 4]);
  const [first, last] = x.domain();
  const xTicks = (xAxis.ticks?.filter((at) => at >= first && at <= last) ?? x.ticks(Math.max((right - left) / 80, 2)))
    .filter((position) => !xAxis.wholeTicks || Number.isInteger(position))
    .map((position) => ({ at: x(position), label: xAxis.format(position) }));
  return { ...common, x, positions: xAxis.positions, xTicks };
}

/** The index of the value that stands nearest to a pixel. */
export function nearest({ positions, x }: Frame, pixel: number): number {
  const distance = (index: number) => Math.abs(x(positions[index]) - pixel);
  return positions.reduce((best, _, index) => (distance(index) < distance(best) ? index : best), 0);
}
