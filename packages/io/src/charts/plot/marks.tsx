import { area, curveStepAfter, line } from 'd3-shape';
import type { Frame } from './frame.js';
import { type Series, topsOf } from './series.js';

type Point = [x: number, y: number];

const MOST_DOTS = 40;
const WIDEST_BAR = 28;

const isDefined = ([, y]: Point): boolean => !Number.isNaN(y);
const polyline = line().defined(isDefined).digits(1);
const staircase = line().curve(curveStepAfter).defined(isDefined).digits(1);

function pointsOf({ x, y, positions }: Frame, values: Series['values'], shift: number): Point[] {
  return values.map((value, index) => [x(positions[index] + shift), value === null ? Number.NaN : y(value)]);
}

function edgeOf(frame: Frame, { isTotal }: Series, values: Series['values']): Point[] {
  return isTotal ? [[frame.x(-0.5), frame.y(0)], ...pointsOf(frame, values, 0.5)] : pointsOf(frame, values, 0);
}

/** One path for all of a series' bars, which stays light at thousands of periods. */
function barsPath(frame: Frame, series: Series, group: readonly Series[]): string {
  const width = Math.max(Math.min(((frame.x(1) - frame.x(0)) * 0.8) / group.length, WIDEST_BAR), 0.5);
  const offset = (group.indexOf(series) - group.length / 2) * width;
  const drawnWidth = (width > 4 ? width - 1 : width).toFixed(1);
  const base = frame.y(0).toFixed(1);
  return pointsOf(frame, series.values, 0)
    .filter((_, index) => series.values[index])
    .map(([x, y]) => `M${(x + offset).toFixed(1)},${base}V${y.toFixed(1)}h${drawnWidth}V${base}Z`)
    .join('');
}

function stackPath({ x, y }: Frame, series: Series, all: readonly Series[]): string {
  const width = Math.max(Math.min((x(1) - x(0)) * 0.8, 2 * WIDEST_BAR), 0.5);
  const bar = (top: number, index: number): string => {
    const base = y(top - (series.values[index] ?? 0));
    // A sliver of overload must still show.
    const height = Math.max(base - y(top), 1.5).toFixed(1);
    return `M${(x(index) - width / 2).toFixed(1)},${base.toFixed(1)}v-${height}h${width.toFixed(1)}v${height}Z`;
  };
  return topsOf(series, all)
    .map((top, index) => (series.values[index] ? bar(top, index) : ''))
    .join('');
}

function pathOf(frame: Frame, series: Series, all: readonly Series[]): string | null {
  switch (series.mark) {
    case 'bars': {
      const group = all.filter(({ mark }) => mark === 'bars');
      return barsPath(frame, series, group);
    }
    case 'stack':
      return stackPath(frame, series, all);
    case 'shade': {
      const { x, y } = frame;
      const tint = (value: number | null, t: number): string =>
        value === null
          ? ''
          : `M${x(t - 0.5).toFixed(1)},${y(0).toFixed(1)}V${y(value).toFixed(1)}H${x(t + 0.5).toFixed(1)}V${y(0).toFixed(1)}Z`;
      return series.values.map(tint).join('');
    }
    case 'band': {
      const floor = edgeOf(frame, series, series.floor ?? []);
      const band = area()
        .defined(isDefined)
        .y0((_, index) => floor[index][1]);
      return band.digits(1)(edgeOf(frame, series, series.values));
    }
    case 'steps':
    case 'limit': {
      const starts = pointsOf(frame, series.values, -0.5);
      const ground: Point[] = series.isTotal ? [[frame.left, frame.y(0)]] : [];
      return staircase([...ground, ...starts, [frame.right, starts[starts.length - 1][1]]]);
    }
    default:
      return polyline(edgeOf(frame, series, series.values));
  }
}

/** The first series is drawn on top. */
export function Marks({ frame, series }: { frame: Frame; series: readonly Series[] }) {
  return series.toReversed().map((one) => (
    <g key={one.label} class={`tone-${one.tone}`}>
      <path class={`mark mark-${one.mark}`} d={pathOf(frame, one, series) ?? ''} />
      {one.mark === 'dots' &&
        one.values.length <= MOST_DOTS &&
        pointsOf(frame, one.values, 0)
          .filter(isDefined)
          .map(([x, y], index) => <circle key={index} class="dot" cx={x} cy={y} r="3.5" />)}
    </g>
  ));
}
