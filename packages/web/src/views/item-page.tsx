import { type Item, isFault } from '@lotwise/io';
import { format, ItemHeading, modelOf, Notice, Segmented } from '@lotwise/io/charts';
import { useMemo, useState } from 'preact/hooks';
import { ResearchView } from '../research/research-view.js';
import { useItem } from '../solving/use-item.js';
import { edit } from '../state/work.js';
import { Activity } from './activity.js';
import { DemandEditor } from './demand-editor.js';
import { Downloads } from './downloads.js';
import { PlanView } from './plan-view.js';

const TABS = [
  ['plan', 'Plan'],
  ['demand', 'Demand'],
  ['research', 'For researchers'],
] as const;

/** The gap from 100% down to the 0.01% that counts as optimal, on a scale of its digits. */
const closed = (gap: number): number => Math.min(-Math.log10(gap) / 4, 1);

interface ItemPageProps {
  item: Item;
  index: number;
  lots: number[] | undefined;
}

export function ItemPage({ item, index, lots }: ItemPageProps) {
  const [tab, setTab] = useState<(typeof TABS)[number][0]>('plan');
  const instance = isFault(item) ? undefined : item;
  const { outcome, isStale, progress, failure, stop } = useItem(instance, lots);
  const model = useMemo(
    () => modelOf(isFault(item) ? { result: item } : (outcome ?? { instance: item }), index),
    [outcome, instance === undefined && item],
  );
  const isCurrent = instance && outcome && !isStale;
  return (
    <>
      <ItemHeading item={progress && model.proof ? { ...model, status: 'unsolved', proof: undefined } : model} />
      <div class="toolbar">
        <Segmented label="View" options={TABS} value={tab} onChange={(value: typeof tab) => setTab(value)} />
        <Downloads title={model.name} outcomes={isCurrent ? () => [outcome] : undefined} />
      </div>
      {failure && <Notice tone="danger">{failure}</Notice>}
      {progress && !isStale && (
        <Activity
          label="Progress of the proof"
          text={`Still searching. The best plan is at most ${format.percent(progress.gap)} cheaper than the one found.`}
          share={closed(progress.gap)}
          onStop={stop}
        />
      )}
      <div class="stack" aria-busy={isStale && instance !== undefined && tab === 'plan'}>
        {(tab === 'plan' || !instance) && <PlanView item={model} index={index} lots={lots} />}
        {tab === 'demand' && instance && (
          <DemandEditor instance={instance} onChange={(demand) => edit(index, { demand })} />
        )}
        {tab === 'research' && instance && <ResearchView instance={instance} plans={isStale ? [] : model.plans} />}
      </div>
    </>
  );
}
