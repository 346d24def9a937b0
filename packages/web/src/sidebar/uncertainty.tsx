import { FIELDS } from '@lotwise/core';
import { Card, format, Segmented } from '@lotwise/io/charts';
import type { Settings, Work } from '@lotwise/io/project';
import { SPREAD_KINDS, type Spread } from '@lotwise/planning/catalogue';
import { Slider } from '../controls/slider.js';
import { work } from '../state/work.js';
import { ModelControl, type Scope } from './model-field.js';
import { set, setProtection, settingsAt } from './scope.js';

const KINDS = [
  ['forecastError', 'Errors add up'],
  ['deviation', 'Errors even out'],
] as const;

const EXPLANATIONS = {
  forecastError: 'How far a period usually misses. Misses pile up, so later periods are less sure.',
  deviation: 'How much of a period’s demand may come early or late. The next makes up for it.',
};

const BAND_FIELDS = FIELDS.filter(({ group }) => group === 'uncertainty');
/** Those that the sliders do not set. */
const SIDES = BAND_FIELDS.filter(({ key, kind }) => kind === 'quantity' && key !== 'deviation' && key !== 'budget');
const NO_BAND: Settings = Object.fromEntries(BAND_FIELDS.map(({ key }) => [key, undefined]));

const percentOf = (value: unknown): number | undefined =>
  typeof value === 'string' ? Number.parseFloat(value) : undefined;

function spreadIn(settings: Settings): Spread | undefined {
  const kind = SPREAD_KINDS.find((one) => percentOf(settings[one]) !== undefined);
  return kind && { kind, percent: percentOf(settings[kind]) as number };
}

export function Uncertainty({ item, given, isFitted }: Scope & { isFitted: boolean }) {
  const own = settingsAt(item);
  const common = (work.value as Work).choices.settings;
  const spread = spreadIn(own) ?? spreadIn(common) ?? (isFitted ? undefined : given.spread);
  const budget = percentOf(own.budget ?? common.budget) ?? (isFitted ? undefined : given.budgetPercent);
  const { kind = 'forecastError', percent = 0 } = spread ?? {};
  const setSpread = (next: Spread) =>
    set(item, { forecastError: undefined, deviation: undefined, [next.kind]: `${next.percent}%` }, 'spread');
  const source = isFitted ? 'fitted' : 'as in the file';
  const reading = (value: number | undefined) => (value === undefined ? source : format.percent(value / 100));
  const isMonotone = (own.monotone ?? given.fields.monotone) !== false;
  return (
    <Card title="How wrong can the forecast be?">
      <Slider
        label="Forecast error"
        reading={reading(spread?.percent)}
        value={percent}
        max={Math.max(60, Math.ceil(percent))}
        explanation={
          isFitted && !spread
            ? 'Each item’s band is fitted to its past errors. Move this to set it yourself.'
            : EXPLANATIONS[kind]
        }
        onChange={(value) => setSpread({ kind, percent: value })}
      />
      {spread && (
        <Segmented
          label="Kind of error"
          options={KINDS}
          value={kind}
          onChange={(value: Spread['kind']) => setSpread({ kind: value, percent })}
        />
      )}
      <Slider
        label="Protection"
        reading={reading(budget)}
        value={budget ?? 100}
        max={100}
        explanation={
          spread?.percent === 0
            ? 'With no forecast error there is nothing to guard against.'
            : '0% trusts the forecast, and 100% expects the worst in every period.'
        }
        onChange={(value) => setProtection(item, value)}
      />
      {Object.keys(own).some((key) => key in NO_BAND) && (
        <button type="button" class="link" onClick={() => set(item, NO_BAND)}>
          {item !== undefined ? 'Use the catalogue’s band' : isFitted ? 'Use the fitted band' : 'Use the files’ band'}
        </button>
      )}
      <details>
        <summary>More about the band</summary>
        <div class="fields">
          {SIDES.map((field) => (
            <ModelControl key={field.key} field={field} item={item} given={given} />
          ))}
          <label class="check wide">
            <input
              type="checkbox"
              checked={isMonotone}
              onChange={({ currentTarget }) => set(item, { monotone: currentTarget.checked })}
            />
            Demand is never negative
          </label>
        </div>
      </details>
    </Card>
  );
}
