import type { Line } from '../solving/lines.js';

/** An item is found by its description, its supplier and the like too. */
export const searchTextOf = ({ entry, instance }: Line): string =>
  [entry.key, ...Object.values(instance?.details ?? {})].join(' ');

export function matcher(search: string): (name: string) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (name) => words.every((word) => name.toLowerCase().includes(word));
}

export function Search({ value, onChange }: { value: string; onChange(value: string): void }) {
  return (
    <input
      type="search"
      class="search"
      aria-label="Search items"
      placeholder="Search items"
      value={value}
      onInput={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}
