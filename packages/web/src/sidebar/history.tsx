import { MAX_PERIODS } from '@lotwise/core';
import { POLICIES, Segmented } from '@lotwise/io/charts';
import type { HistorySettings, Work } from '@lotwise/io/project';
import { Field, NumberField, type Parsed } from '../controls/field.js';
import { Select } from '../controls/select.js';
import { plainNumber } from '../controls/typed-number.js';
import { choose, merged, work } from '../state/work.js';

const DEFAULT_HORIZON = 13;
/** The policy that was cheapest in the replays of `docs/history.md`. */
const NEW_HISTORY: HistorySettings = { horizon: DEFAULT_HORIZON, policy: 'dynamic' };

const KINDS = [
  ['forecast', 'A forecast'],
  ['history', 'Sales history'],
] as const;

const LAST_PERIODS = [
  [undefined, 'Automatic'],
  ['closed', 'Is over'],
  ['open', 'Is not over'],
] as const;

const POLICY_OPTIONS = Object.entries(POLICIES)
  .map(([policy, { title }]) => [policy as HistorySettings['policy'], title] as const)
  .reverse();

const periodsFrom = (least: number) => (value: number) =>
  Number.isInteger(value) && value >= least && value <= MAX_PERIODS
    ? undefined
    : `Enter a whole number, from ${least} to 10,000.`;
const isShare = (value: number) => (value > 0 && value < 100 ? undefined : 'Enter a percentage above 0 and below 100.');

export function setDemandKind(kind: (typeof KINDS)[number][0]): void {
  const { history, pausedHistory } = (work.value as Work).choices;
  const last = history ?? pausedHistory;
  if (kind === 'history') choose({ history: last ?? NEW_HISTORY, pausedHistory: undefined });
  else choose({ history: undefined, pausedHistory: last });
}

export function DemandKind() {
  const kind = work.value?.choices.history ? 'history' : 'forecast';
  return <Segmented label="The demand is" options={KINDS} value={kind} onChange={setDemandKind} />;
}

function set<Key extends keyof HistorySettings>(key: Key, value: HistorySettings[Key] | undefined): void {
  const { history } = (work.value as Work).choices;
  if (history) choose({ history: merged(history, { [key]: value }) }, key);
}

/** The fill rate to reach in each class, as a planner types it: A 98, B 95. */
function parseClasses(text: string): Parsed<Record<string, number>> {
  const pairs = text.split(/[;,]\s*(?=\D)|;/).filter((pair) => pair.trim() !== '');
  const levels = pairs.map((pair) => /^\s*(.+?)[\s=:]+([\d.,]+)\s*%?\s*$/.exec(pair));
  const shares = levels.map((found) => [found?.[1], Number(found?.[2].replace(',', '.')) / 100] as const);
  if (!shares.every(([, level]) => level > 0.01 && level < 1))
    return { error: 'Enter each class with its percentage, such as A 98, B 95.' };
  return { value: pairs.length > 0 ? Object.fromEntries(shares) : undefined };
}

function ServiceFields({ history }: { history: HistorySettings }) {
  const levels = Object.entries(history.serviceLevels ?? {}).map(
    ([name, level]) => `${name} ${plainNumber(100 * level)}`,
  );
  const check = (key: 'abc' | 'evenService', label: string) => (
    <label class="check wide">
      <input
        type="checkbox"
        checked={history[key] === true}
        onChange={({ currentTarget }) => set(key, currentTarget.checked || undefined)}
      />
      {label}
    </label>
  );
  return (
    <details>
      <summary>Service by class, and lost sales</summary>
      <div class="fields">
        <Field
          label="Service by class, %"
          hint="The fill rate to reach in each class. A column of the files gives the items' classes"
          isWide
          text={levels.join(', ')}
          placeholder="such as A 98, B 95, C 90"
          parse={parseClasses}
          onChange={(value) => set('serviceLevels', value)}
        />
        {check('abc', 'Make classes A, B and C by value')}
        {check('evenService', 'Hold each item to the service level')}
        <NumberField
          label="Cost of a lost sale"
          hint="For each unit. Customers who are not served then go away, and do not wait"
          isWide
          placeholder="customers wait"
          value={history.lostSale}
          onChange={(value) => set('lostSale', value)}
        />
      </div>
    </details>
  );
}

export function HistoryFields({ history }: { history: HistorySettings }) {
  const share = (key: 'serviceLevel' | 'coverage') => ({
    value: history[key] && 100 * history[key],
    check: isShare,
    onChange: (value: number | undefined) => set(key, value && value / 100),
  });
  const periods = (key: 'season' | 'replan', least: number) => ({
    value: history[key],
    check: periodsFrom(least),
    onChange: (value: number | undefined) => set(key, value),
  });
  return (
    <>
      <div class="fields">
        <NumberField
          label="Periods to plan"
          value={history.horizon}
          placeholder={String(DEFAULT_HORIZON)}
          check={periodsFrom(1)}
          onChange={(value) => set('horizon', value ?? DEFAULT_HORIZON)}
        />
        <NumberField
          label="Service level, %"
          hint="The fill rate to reach. It takes the place of the backorder cost"
          placeholder="by the costs"
          {...share('serviceLevel')}
        />
        <Select<HistorySettings['policy']>
          label="Policy"
          isWide
          options={POLICY_OPTIONS}
          value={history.policy ?? 'robust'}
          onChange={(policy) => set('policy', policy)}
        />
      </div>
      <ServiceFields history={history} />
      <details>
        <summary>More about the forecast</summary>
        <div class="fields">
          <NumberField
            label="Season"
            hint="The periods of a season; 0 for none"
            placeholder="by the labels"
            {...periods('season', 0)}
          />
          <NumberField
            label="Coverage, %"
            hint="How often demand should stay inside the band"
            placeholder="by the costs"
            {...share('coverage')}
          />
          <NumberField
            label="Plan again every"
            hint="The periods between revisions of the plan. The band must cover them"
            placeholder="1 period"
            {...periods('replan', 1)}
          />
          <Select<HistorySettings['lastPeriod']>
            label="The last period"
            options={LAST_PERIODS}
            value={history.lastPeriod}
            onChange={(value) => set('lastPeriod', value)}
          />
        </div>
      </details>
    </>
  );
}
