import type { Frame } from './frame.js';

export function Axes({ frame, xTitle, yTitle }: { frame: Frame; xTitle: string; yTitle: string }) {
  const { left, right, bottom, xTicks, yTicks } = frame;
  return (
    <g class="axes">
      <text class="axis-title" x="0" y="11">
        {yTitle}
      </text>
      {yTicks.map(({ at, label }) => (
        <g key={label}>
          <line class={label === '0' ? 'zero' : 'grid'} x1={left} x2={right} y1={at} y2={at} />
          <text x={left - 8} y={at + 4} text-anchor="end">
            {label}
          </text>
        </g>
      ))}
      {xTicks.map(({ at, label }) => (
        <g key={at}>
          <line class="zero" x1={at} x2={at} y1={bottom} y2={bottom + 4} />
          <text x={at} y={bottom + 18} text-anchor="middle">
            {label}
          </text>
        </g>
      ))}
      <text class="axis-title" x={(left + right) / 2} y={bottom + 38} text-anchor="middle">
        {xTitle}
      </text>
    </g>
  );
}
