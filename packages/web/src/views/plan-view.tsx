import { format, ItemDetails, type ItemModel, ItemOverview, type PlanKind } from '@lotwise/io/charts';
import { useState } from 'preact/hooks';
import { change, edit } from '../state/work.js';
import { NumberField } from './number-field.js';

interface PlanViewProps {
  item: ItemModel;
  index: number;
  lots: number[] | undefined;
}

function OwnPlan({ item, index, lots }: PlanViewProps) {
  const [robust, own] = (['robust', 'given'] as const).map((kind) => item.plans.find((plan) => plan.kind === kind));
  if (!lots) return <p class="caption">Change any lot under “Your plan” to see how badly that plan can go.</p>;
  const extra = robust && own ? own.objective - robust.objective : 0;
  const broken = item.notes.find(({ tone }) => tone === 'danger')?.text;
  return (
    <div class="activity" role="status">
      <span>
        {own && !own.runsShort && (
          <>
            Your plan costs <b>{format.money(own.objective)}</b> at worst: {format.money(Math.abs(extra))}{' '}
            {extra < 0 ? 'less' : 'more'} than the robust plan.{' '}
          </>
        )}
        {broken && <span class="short">{broken}</span>}
      </span>
      <button type="button" class="button" onClick={() => edit(index, { lots: undefined })}>
        Discard
      </button>
    </div>
  );
}

export function PlanView({ item, index, lots }: PlanViewProps) {
  const [picked, setPicked] = useState<PlanKind>('given');
  const current = lots ?? item.plans.at(0)?.production ?? [];
  function setLot(t: number, lot = 0) {
    setPicked('given');
    edit(index, { lots: (lots ?? item.plans[0].production).with(t, lot) });
  }
  return (
    <>
      <ItemOverview item={item} shown={picked} onShow={setPicked} />
      <ItemDetails
        item={item}
        shown={picked}
        curvePlaceholder={<p class="empty curve-wait">Solving for other budgets…</p>}
        onPickBudget={(share) => change(index, { budget: `${Math.round(100 * share)}%` })}
        lotEditor={{
          summary: <OwnPlan item={item} index={index} lots={lots} />,
          cell: (t, period) => (
            <NumberField
              label={`Your lot for ${period}`}
              isLabelHidden
              value={Math.round(current[t] * 100) / 100}
              onChange={(lot) => setLot(t, lot)}
            />
          ),
        }}
      />
    </>
  );
}
