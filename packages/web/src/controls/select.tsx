import { useId } from 'preact/hooks';

interface SelectProps<Value> {
  label: string;
  isLabelHidden?: boolean;
  isWide?: boolean;
  options: readonly (readonly [Value, string])[];
  value: Value;
  onChange(value: Value): void;
}

export function Select<Value>({ label, isLabelHidden, isWide, options, value, onChange }: SelectProps<Value>) {
  const id = useId();
  return (
    <div class={isWide ? 'field wide' : 'field'}>
      <label for={id} class={isLabelHidden ? 'unseen' : undefined}>
        {label}
      </label>
      <select id={id} onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}>
        {options.map(([option, text], at) => (
          <option key={at} selected={option === value}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
