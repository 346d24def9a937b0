import type { Choice, ReadOptions } from '@lotwise/io';
import { Notice } from '@lotwise/io/charts';
import { useState } from 'preact/hooks';
import { inputOf, openAfresh } from '../state/files.js';
import { opening, type Source } from '../state/work.js';
import { FileButton } from './file-button.js';
import { NumberField } from './number-field.js';

const LABELS: Partial<Record<Choice['option'], string>> = {
  sheet: 'Sheet with the demand',
  demandColumn: 'Demand is in',
  itemColumn: 'Items are named in',
  periodColumn: 'Periods are in',
  bucket: 'Sum the lines by',
  decimal: 'Decimal mark',
  dateOrder: 'Order of dates',
  setup: 'Cost of a setup',
  holding: 'Cost of holding a unit for a period',
};

const WORDS = new Map([
  ['.', 'Point: 1,250.50'],
  [',', 'Comma: 1.250,50'],
  ['dmy', 'Day, month, year'],
  ['mdy', 'Month, day, year'],
  ['ymd', 'Year, month, day'],
]);

function Choices({ source, choices }: { source: Source; choices: readonly Choice[] }) {
  const [chosen, setChosen] = useState<ReadOptions>({});
  const retry = (more: ReadOptions) => openAfresh({ file: source.file, options: { ...source.options, ...more } });
  const asksForCosts = choices.some(({ values }) => values.length === 0);
  function onSubmit(event: Event) {
    event.preventDefault();
    void retry(chosen);
  }
  return (
    <form class="choices" onSubmit={onSubmit}>
      {choices.map(({ option, values }) => {
        const label = LABELS[option] ?? option;
        const choose = (value: string | number | undefined) => setChosen({ ...chosen, [option]: value });
        if (values.length === 0)
          return <NumberField key={option} label={label} value={chosen[option] as number} onChange={choose} />;
        return (
          <label key={option} class="field">
            {label}
            <select onChange={({ currentTarget }) => choose(currentTarget.value || undefined)}>
              <option value="">Choose…</option>
              {values.map((value) => (
                <option key={value} value={value}>
                  {WORDS.get(value) ?? value}
                </option>
              ))}
            </select>
          </label>
        );
      })}
      <button
        type="submit"
        class="button button-primary"
        disabled={Object.values(chosen).every((value) => value === undefined)}
      >
        Continue
      </button>
      {asksForCosts && (
        <FileButton label="Or open costs per item" onFile={async (file) => retry({ items: await inputOf(file) })} />
      )}
    </form>
  );
}

/** A file on its way in: being read, refused, or waiting for a choice. */
export function Opening() {
  const source = opening.value;
  if (!source) return null;
  if (!source.refusal)
    return (
      <p class="caption reading" role="status">
        Reading {source.file.name}…
      </p>
    );
  const { message, choices } = source.refusal;
  function dismiss() {
    opening.value = undefined;
  }
  return (
    <Notice tone={choices.length > 0 ? 'warning' : 'danger'}>
      <div class="refusal">
        <p role={choices.length > 0 ? 'alert' : undefined}>{message}</p>
        <button type="button" class="link" onClick={dismiss}>
          Dismiss
        </button>
      </div>
      {choices.length > 0 && <Choices key={message} source={source} choices={choices} />}
    </Notice>
  );
}
