import { budgetGraph, type Instance, type Settings } from '@lotwise/core';
import { Card, format, type ItemModel, Segmented } from '@lotwise/io/charts';
import { useMemo, useState } from 'preact/hooks';
import { Slider } from '../controls/slider.js';
import { GraphPicture } from './graph-picture.js';
import { MethodRace } from './method-race.js';

const MOST_PERIODS = 26;
const MOST_STEPS = 10;
const SUBGRAPHS = [
  ['tight', 'Tight arcs'],
  ['all', 'All paths above τ'],
] as const;
const PLANS = [
  ['forecast', 'First plan'],
  ['robust', 'Robust plan'],
] as const;

export function ResearchView({ instance, plans }: { instance: Instance; plans: ItemModel['plans'] }) {
  const [settings, setSettings] = useState<Required<Pick<Settings, 'tau' | 'subgraph'>>>({
    tau: 0.9,
    subgraph: 'tight',
  });
  const [picked, setKind] = useState<(typeof PLANS)[number][0]>('forecast');
  // An item of a plant has no forecast-only plan.
  const kinds = PLANS.filter(([one]) => plans.some((plan) => plan.kind === one));
  const kind = kinds.some(([one]) => one === picked) ? picked : 'robust';
  const production = plans.find((plan) => plan.kind === kind)?.production;
  const isSmall = instance.demand.length <= MOST_PERIODS;
  const graph = useMemo(
    () =>
      isSmall && production ? budgetGraph(instance, production, { ...settings, maxSteps: MOST_STEPS }) : undefined,
    [instance, production, settings],
  );
  const rounding =
    graph &&
    !graph.exact &&
    `Drawn in steps of ${format.quantity(graph.unit)} units, with periods taken as independent, so the longest path only approximates the worst case.`;
  return (
    <>
      <MethodRace instance={instance} settings={settings} />
      <Card
        title="The budget graph"
        caption="A path is a way to spend the budget, and its length is what that costs the plan."
        actions={
          <>
            <Segmented
              label="Plan attacked"
              options={kinds}
              value={kind}
              onChange={(value: typeof kind) => setKind(value)}
            />
            <Segmented
              label="Subgraph"
              options={SUBGRAPHS}
              value={settings.subgraph}
              onChange={(subgraph: 'tight' | 'all') => setSettings({ ...settings, subgraph })}
            />
          </>
        }
      >
        <Slider
          label="Threshold τ"
          reading={settings.tau.toFixed(2)}
          value={settings.tau}
          max={1}
          step={0.01}
          explanation="bae keeps the paths that reach this share of the longest. It applies to the comparison above too."
          onChange={(tau) => setSettings({ ...settings, tau })}
        />
        {!isSmall && <p class="empty">The graph is drawn for items of up to {MOST_PERIODS} periods.</p>}
        {isSmall && !production && <p class="empty">The graph is drawn once the item has a plan.</p>}
        {graph && (
          <>
            <p class="graph-legend caption">
              <span class="graph-key graph-worst" /> Worst path <span class="graph-key graph-selected" /> The{' '}
              {format.count(graph.subgraph.length, 'arc')} that τ selects <span class="graph-key graph-arcs" /> Other
              arcs
            </p>
            <GraphPicture graph={graph} />
            {rounding && <p class="caption">{rounding}</p>}
          </>
        )}
      </Card>
    </>
  );
}
