import { isFault } from '@lotwise/io';
import {
  headlineOf,
  ItemDetails,
  ItemHeading,
  type ItemModel,
  OrderList,
  type PlanKind,
  Segmented,
  Tiles,
} from '@lotwise/io/charts';
import { useMemo, useState } from 'preact/hooks';
import { linkedItemModel } from '../plan/plant-links.js';
import { ResearchView } from '../research/research-view.js';
import { setProtection } from '../sidebar/scope.js';
import { Line, type Plans } from '../solving/lines.js';
import { status } from '../solving/planning.js';
import { work } from '../state/work.js';
import { DownloadMenu } from '../views/download-menu.js';
import { Notes } from '../views/notes.js';
import { LotsCard } from './lots-card.js';
import { OwnPlan, startOwnPlan } from './own-plan.js';
import { SupplyCard } from './supply-card.js';
import { useExtras } from './use-extras.js';

const TABS = [
  ['plan', 'Plan'],
  ['research', 'For researchers'],
] as const;

/** A service level's cost of running short moves with the protection, so a point of the curve would not hold. */
const hasServiceLevel = (): boolean => {
  const { serviceLevel, serviceLevels } = work.value?.choices.history ?? {};
  return (serviceLevel ?? serviceLevels) !== undefined;
};

function PlanView({ line, item, scope, hasCurve }: { line: Line; item: ItemModel; scope?: string; hasCurve: boolean }) {
  const [shown, setShown] = useState<PlanKind>('given');
  const { instance } = line;
  if (!instance) return <Notes notes={item.notes} />;
  const hasPlan = item.plans.length > 0;
  const warning = hasPlan ? item.notes.find(({ tone }) => tone !== 'info') : undefined;
  const orders = line.orders.map((order): Parameters<typeof OrderList>[0]['orders'][number] => {
    const { release, due, quantity, cost, releaseIndex, supplier, route } = order;
    return [line.index, release, due, quantity, cost, releaseIndex === 0, supplier ?? route?.name];
  });
  return (
    <>
      {hasPlan ? <Tiles tiles={headlineOf(item)} /> : <Notes notes={item.notes} />}
      <div class="pair first-screen item-pair">
        <LotsCard line={line} instance={instance} />
        <SupplyCard item={item} shown={shown} onShow={setShown} warning={warning} />
      </div>
      {hasPlan && <Notes notes={item.notes.filter((note) => note !== warning)} />}
      <OwnPlan line={line} item={item} />
      {orders.length > 0 && <OrderList orders={orders} />}
      <ItemDetails
        item={item}
        shown={shown}
        curvePlaceholder={hasCurve && <p class="empty curve-wait">Solving for other protections…</p>}
        onPickBudget={hasServiceLevel() ? undefined : (share) => setProtection(scope, Math.round(100 * share))}
      />
    </>
  );
}

export function ItemPage({ plans, index }: { plans: Plans; index: number }) {
  const [tab, setTab] = useState<(typeof TABS)[number][0]>('plan');
  const current = plans.lines[index];
  const { entry } = current;
  const isAlone = !plans.plant && !current.outcome.policy;
  const { glimpse, forecastPlan, sweep, history } = useExtras(current, isAlone, status.value.isSlow === true);
  const standIn = plans.shown[index];
  const line = useMemo(
    () => (glimpse ? new Line(index, entry, { ...current.outcome, result: glimpse }) : standIn),
    [glimpse, standIn],
  );
  const isStale = line.entry.fingerprint !== entry.fingerprint;
  const item = useMemo(
    () => ({
      ...linkedItemModel(
        plans,
        {
          ...line.outcome,
          history,
          sweep: line.isPlanned ? sweep : undefined,
          forecastPlan: isStale ? undefined : forecastPlan,
        },
        index,
      ),
      name: entry.key,
    }),
    [line, isStale, sweep, forecastPlan, history],
  );
  const isOneOfMany = plans.lines.length > 1;
  const instance = isFault(entry.item) ? undefined : entry.item;
  return (
    <>
      <div class="toolbar top">
        <ItemHeading item={current.isPlanned ? item : { ...item, status: 'unsolved', proof: undefined }} />
        {instance && (
          <div class="actions">
            {!entry.ownPlan && (
              <button type="button" class="link" onClick={() => startOwnPlan(line)}>
                Try a plan of your own
              </button>
            )}
            <Segmented label="View" options={TABS} value={tab} onChange={(value: typeof tab) => setTab(value)} />
            {isOneOfMany && <DownloadMenu label="This item" index={index} />}
          </div>
        )}
      </div>
      <div class="stack" aria-busy={isStale && tab === 'plan'}>
        {tab === 'research' && instance ? (
          <ResearchView instance={instance} plans={isStale ? [] : item.plans} />
        ) : (
          <PlanView line={line} item={item} scope={isOneOfMany ? entry.key : undefined} hasCurve={isAlone && !sweep} />
        )}
      </div>
    </>
  );
}
