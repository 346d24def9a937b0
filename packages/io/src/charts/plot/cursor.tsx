import type { TargetedMouseEvent } from 'preact';
import { useState } from 'preact/hooks';
import { type Frame, nearest } from './frame.js';
import { Swatch } from './legend.js';
import type { Series, XAxis, YAxis } from './series.js';

export interface CursorProps {
  /** Names the chart for screen readers. */
  label: string;
  x: XAxis;
  y: YAxis;
  series: readonly Series[];
  /** A last line for the tooltip. */
  hint?(index: number): string | undefined;
  /** A click, or Enter. */
  onPick?(index: number): void;
}

function reading({ values, floor, mark }: Series, index: number, { format }: YAxis): string {
  const value = values[index];
  if (mark === 'shade') return value === null ? 'no' : 'yes';
  if (value === null) return 'none';
  return floor ? `${format(floor[index] ?? value)} to ${format(value)}` : format(value);
}

/** Reads out a chart's values, under the pointer or by the arrow keys. */
export function Cursor({ frame, label, x, y, series, hint, onPick }: CursorProps & { frame: Frame }) {
  const [active, setActive] = useState<number>();
  const last = frame.positions.length - 1;
  const index = Math.min(active ?? 0, last);
  const title = 'labels' in x ? `${x.title} ${x.labels[index]}` : `${x.title}: ${x.format(x.positions[index])}`;
  const pixel = frame.x(frame.positions[index]);
  const span = 'labels' in x ? Math.max(frame.x(1) - frame.x(0), 2) : 2;
  const under = ({ clientX, currentTarget }: TargetedMouseEvent<HTMLElement>) =>
    nearest(frame, clientX - currentTarget.getBoundingClientRect().left);

  function onKeyDown(event: KeyboardEvent) {
    const moves: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: last };
    if (event.key in moves) setActive(Math.min(Math.max(moves[event.key], 0), last));
    else if (event.key === 'Escape') setActive(undefined);
    else if (onPick && (event.key === 'Enter' || event.key === ' ')) onPick(index);
    else return;
    event.preventDefault();
  }

  const share = (pixel - frame.left) / (frame.right - frame.left);
  const beside =
    share > 0.5 ? { right: `calc(100% - ${pixel - span / 2 - 8}px)` } : { left: `${pixel + span / 2 + 8}px` };
  return (
    <div
      class={onPick ? 'cursor cursor-picks' : 'cursor'}
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={last}
      aria-valuenow={index}
      aria-valuetext={[title, ...series.map((one) => `${one.label} ${reading(one, index, y)}`)].join('; ')}
      onPointerMove={(event) => setActive(under(event))}
      onPointerDown={(event) => setActive(under(event))}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setActive(undefined)}
      onClick={(event) => onPick?.(under(event))}
      onFocus={() => setActive((current) => current ?? 0)}
      onBlur={() => setActive(undefined)}
      onKeyDown={onKeyDown}
    >
      {active !== undefined && (
        <>
          <div class="cursor-bar" style={{ left: `${pixel - span / 2}px`, width: `${span}px` }} />
          <div class="tooltip" style={beside}>
            <strong>{title}</strong>
            {series.map((one) => (
              <div key={one.label} class="tooltip-row">
                <Swatch tone={one.tone} mark={one.mark} />
                <span>{one.label}</span>
                <b>{reading(one, index, y)}</b>
              </div>
            ))}
            {hint?.(index) && <small>{hint(index)}</small>}
          </div>
        </>
      )}
    </div>
  );
}
