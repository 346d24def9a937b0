import type { BudgetGraph } from '@lotwise/core';
import { format } from '@lotwise/io/charts';

const [WIDTH, LEFT, RIGHT, TOP, ROW] = [900, 56, 84, 28, 34];

export function GraphPicture({ graph }: { graph: BudgetGraph }) {
  const { labels, reach, subgraph, worstPath, unit, threshold } = graph;
  const periods = reach.length;
  const steps = labels[0].length - 1;
  const x = (t: number) => LEFT + ((WIDTH - LEFT - RIGHT) * t) / periods;
  const y = (spent: number) => TOP + ROW * (steps - spent);
  const arc = (t: number, from: number, to: number) => `M${x(t)},${y(from)}L${x(t + 1)},${y(to)}`;
  const allArcs = reach.flatMap((most, t) =>
    labels[t].flatMap((label, from) =>
      label === null ? [] : labels[t].slice(from, from + most + 1).map((_, step) => arc(t, from, from + step)),
    ),
  );
  return (
    <svg
      class="graph"
      viewBox={`0 0 ${WIDTH} ${y(0) + 46}`}
      role="img"
      aria-label={`The budget graph, with ${subgraph.length} arcs selected`}
    >
      <path class="graph-arcs" d={allArcs.join('')} />
      <path class="graph-selected" d={subgraph.map(({ period, from, to }) => arc(period, from, to)).join('')} />
      <path class="graph-worst" d={reach.map((_, t) => arc(t, worstPath[t], worstPath[t + 1])).join('')} />
      {labels.map((layer, t) =>
        layer.map(
          (label, spent) =>
            label !== null && (
              <circle key={`${t} ${spent}`} cx={x(t)} cy={y(spent)} r="3.5">
                <title>{`After period ${t}, with ${format.quantity(spent * unit)} spent: ${format.money(label)}`}</title>
              </circle>
            ),
        ),
      )}
      <text x="0" y="12">
        Budget spent
      </text>
      <text x={WIDTH} y="12" text-anchor="end">
        Longest path
      </text>
      <text x={x(periods / 2)} y={y(0) + 42} text-anchor="middle">
        Period
      </text>
      {labels.map((_, t) => (
        <text key={t} x={x(t)} y={y(0) + 22} text-anchor="middle">
          {t}
        </text>
      ))}
      {labels[periods].map((label, spent) => (
        <g key={spent}>
          <text x={LEFT - 12} y={y(spent) + 4} text-anchor="end">
            {format.quantity(spent * unit)}
          </text>
          {label !== null && (
            <text class={label >= threshold ? 'graph-marked' : undefined} x={WIDTH} y={y(spent) + 4} text-anchor="end">
              {format.money(label)}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
