import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isManyCells } from '../grid/clipboard.js';
import { plainNumber, typedNumber } from './typed-number.js';

export type Parsed<Value> = { value: Value | undefined } | { error: string };

interface FieldProps<Value> {
  label: string;
  hint?: string;
  text: string;
  placeholder?: string;
  /** Under the field, where there is no error. */
  note?: ComponentChildren;
  isChanged?: boolean;
  isWide?: boolean;
  parse(text: string): Parsed<Value>;
  /** Gets nothing for a blank. */
  onChange(value: Value | undefined): void;
}

/**
 * Takes a value on Enter, or when the planner leaves the field, and never sooner: half of a number is another number.
 * A faulty value stays in the field with the error beside it, and keeps its form from being sent.
 */
export function Field<Value>(props: FieldProps<Value>) {
  const { label, hint, text, placeholder, note, isChanged, isWide } = props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<string>();
  const [error, showError] = useState<string>();
  const take = useRef<() => void>(undefined);

  function setError(reason: string | undefined): void {
    input.current?.setCustomValidity(reason ?? '');
    showError(reason);
  }
  function reset(): void {
    take.current = undefined;
    setTyped(undefined);
    setError(undefined);
  }
  function onInput(entry: string): void {
    setTyped(entry);
    setError(undefined);
    take.current = () => {
      const parsed = props.parse(entry);
      if ('error' in parsed) return setError(parsed.error);
      reset();
      props.onChange(parsed.value);
    };
  }
  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === 'Enter') take.current?.();
    if (key === 'Escape') reset();
  }
  function onBlur(): void {
    // Where only the window lost the focus, the planner may be looking the rest up.
    if (document.activeElement === input.current) return;
    if (take.current) take.current();
    else reset();
  }
  function onPaste(event: ClipboardEvent): void {
    if (isWide || !isManyCells(event.clipboardData?.getData('text/plain') ?? '')) return;
    event.preventDefault();
    showError('This takes one value, and several cells were pasted.');
  }
  // A value that came from elsewhere, as by undo, replaces a faulty one that was left in the field.
  useLayoutEffect(() => {
    if (document.activeElement !== input.current) reset();
  }, [text]);
  useLayoutEffect(() => () => take.current?.(), []);

  return (
    <div class={`field ${isChanged ? 'changed' : ''} ${isWide ? 'wide' : ''}`}>
      <label for={id} title={hint}>
        {label}
      </label>
      <input
        ref={input}
        id={id}
        type="text"
        autocomplete="off"
        value={typed ?? text}
        placeholder={placeholder}
        title={hint}
        aria-invalid={error !== undefined}
        aria-describedby={error || note ? `${id}-note` : undefined}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        onBlur={onBlur}
      />
      {(error || note) && (
        <p id={`${id}-note`} class={error ? 'field-error' : 'caption'} role={error ? 'alert' : undefined}>
          {error ?? note}
        </p>
      )}
    </div>
  );
}

interface NumberFieldProps extends Omit<FieldProps<number>, 'text' | 'parse'> {
  value: number | undefined;
  /** What is wrong with a number, if anything. */
  check?(value: number): string | undefined;
}

export function NumberField({ value, check, ...props }: NumberFieldProps) {
  function parse(text: string): Parsed<number> {
    const typed = typedNumber(props.label.endsWith('%') ? text.replace(/\s*%$/, '') : text);
    const error = 'value' in typed && typed.value !== undefined && check?.(typed.value);
    return error ? { error } : typed;
  }
  return <Field {...props} text={value === undefined ? '' : plainNumber(value)} parse={parse} />;
}
