import type { Instance } from '@lotwise/core';
import { Card, format, Segmented } from '@lotwise/io/charts';
import { useMemo } from 'preact/hooks';
import { budgetPercentOf, spreadOf } from '../state/adjust.js';
import type { Changes, Spread } from '../state/work.js';
import { Slider } from '../views/slider.js';

const KINDS = [
  ['forecastError', 'Errors add up'],
  ['deviation', 'Errors even out'],
] as const;

const EXPLANATIONS = {
  forecastError: 'How far a period usually misses its forecast. Misses pile up, so later periods are less sure.',
  deviation: 'How much of a period’s demand may come early or late. The next period makes up for it.',
};

interface UncertaintyProps {
  /** The item, or a catalogue's first few. */
  instances: Instance[];
  changes: Changes;
  onChange(changes: Changes): void;
}

/** The value that all the items have, if they agree. */
export function common<Value>(values: Value[]): Value | undefined {
  return values.every((value) => JSON.stringify(value) === JSON.stringify(values[0])) ? values[0] : undefined;
}

export function Uncertainty({ instances, changes, onChange }: UncertaintyProps) {
  const own = useMemo(
    () => ({ spread: common(instances.map(spreadOf)), budget: common(instances.map(budgetPercentOf)) }),
    [instances],
  );
  const spread = changes.spread ?? own.spread;
  const budget = changes.budget === undefined ? own.budget : Number.parseFloat(String(changes.budget));
  const { kind = 'forecastError', percent = 0 } = spread ?? {};
  const setSpread = (part: Partial<Spread>) => onChange({ spread: { kind, percent, ...part } });
  const reading = (value: number | undefined) => (value === undefined ? 'as in the file' : format.percent(value / 100));
  return (
    <Card title="How wrong can the forecast be?">
      <Slider
        label="Forecast error"
        reading={reading(spread?.percent)}
        value={percent}
        max={Math.max(60, Math.ceil(percent))}
        explanation={EXPLANATIONS[kind]}
        onChange={(value) => setSpread({ percent: value })}
      />
      {spread && (
        <Segmented
          label="Kind of error"
          options={KINDS}
          value={kind}
          onChange={(value: Spread['kind']) => setSpread({ kind: value })}
        />
      )}
      <Slider
        label="Protection budget"
        reading={reading(budget)}
        value={budget ?? 100}
        max={100}
        explanation={
          spread?.percent === 0
            ? 'With no forecast error there is nothing to guard against.'
            : 'How much of that error to guard against: 0% trusts the forecast, and 100% expects the worst in every period.'
        }
        onChange={(value) => onChange({ budget: `${value}%` })}
      />
    </Card>
  );
}
