import { format } from '../format.js';
import { type ItemModel, isCertain } from '../model.js';
import { Status } from '../parts/status.js';

const STOPS = {
  gap: 'The search ended',
  'time-limit': 'Time ran out',
  cancelled: 'The search was stopped',
  stalled: 'The search stopped improving',
};

function verdict({ status, proof, policy }: ItemModel): string | undefined {
  if (status === 'infeasible') return 'No plan can keep to the rules.';
  if (status === 'error') return 'This item could not be planned.';
  if (!proof) return status === 'unsolved' ? undefined : 'It is planned with its plant.';
  if (policy)
    return `Planned by the policy ${policy}. The robust plan's worst case is at most ${format.percent(proof.gap)} lower.`;
  if (status === 'optimal') return `Proved: no plan's worst case is cheaper${format.margin(proof.gap)}.`;
  return `${STOPS[proof.stopReason]}; the best plan is at most ${format.percent(proof.gap)} cheaper.`;
}

function scope({ situation, bill }: ItemModel): string | undefined {
  if (!situation) return undefined;
  const lead = situation.leadTime ? ` and a lead time of ${situation.leadTime}` : '';
  const periods = format.count(situation.demand.length, 'period') + lead;
  if (bill?.usedIn.length && !situation.demand.some(Boolean)) return `${periods}. Its parents' lots set its needs.`;
  if (isCertain(situation)) return `${periods}, with the forecast taken as certain.`;
  return `${periods}, with a protection of ${format.count(Math.min(situation.budget, situation.fullBudget), 'unit')}.`;
}

export function ItemHeading({ item }: { item: ItemModel }) {
  return (
    <div class="heading">
      <h1 tabIndex={-1}>{item.name}</h1>
      <span role="status">
        {item.status !== 'unsolved' && (
          <Status status={item.status} gap={item.proof?.gap} isUnfinished={item.isUnfinished} policy={item.policy} />
        )}
      </span>
      <p class="caption">
        {item.description && `${item.description}. `}
        {scope(item)} {verdict(item)}
      </p>
    </div>
  );
}
