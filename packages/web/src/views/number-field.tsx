import { MAX_NUMBER } from '@lotwise/core';
import { useId, useState } from 'preact/hooks';

interface NumberFieldProps {
  label: string;
  /** In a table the column's heading is the visible label. */
  isLabelHidden?: boolean;
  hint?: string;
  value: number | undefined;
  placeholder?: string;
  /** Gets nothing for a blank. */
  onChange(value: number | undefined): void;
}

/** The number typed, or what is wrong with it. */
function parse(text: string): number | string | undefined {
  const typed = text.replace(/\s/g, '');
  if (typed === '') return undefined;
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) return `Write ${typed.replace(',', '')} or ${typed.replace(',', '.')}.`;
  const value = /^-?(\d+[.,]?\d*|[.,]\d+)$/.test(typed) ? Number(typed.replace(',', '.')) : Number.NaN;
  if (Number.isNaN(value)) return 'Enter a number, such as 120 or 1.5.';
  return value < 0 ? 'It cannot be negative.' : value > MAX_NUMBER ? 'It cannot be over 1e12.' : value;
}

/** Passes on each valid value as it is typed. A faulty one stays in the field, with the error beside it. */
export function NumberField({ label, isLabelHidden, hint, value, placeholder, onChange }: NumberFieldProps) {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const parsed = typed === undefined ? undefined : parse(typed);
  const error = typeof parsed === 'string' ? parsed : undefined;
  function onInput(text: string) {
    setTyped(text);
    const next = parse(text);
    if (typeof next !== 'string') onChange(next);
  }
  return (
    <div class="field">
      <label for={id} class={isLabelHidden ? 'unseen' : undefined} title={hint}>
        {label}
      </label>
      <input
        id={id}
        type="text"
        inputMode="decimal"
        autocomplete="off"
        value={typed ?? (value === undefined ? '' : String(Number(value.toPrecision(10))))}
        placeholder={placeholder}
        title={hint}
        aria-invalid={error !== undefined}
        aria-describedby={error && `${id}-error`}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
        onBlur={() => error || setTyped(undefined)}
      />
      {error && (
        <p id={`${id}-error`} class="field-error" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}
