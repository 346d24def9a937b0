import type { Series } from './series.js';

interface Key extends Pick<Series, 'label' | 'mark'> {
  tone: string;
}

export function Swatch({ tone, mark }: Omit<Key, 'label'>) {
  return <span class={`swatch swatch-${mark} tone-${tone}`} />;
}

export function Legend({ keys }: { keys: readonly Key[] }) {
  return (
    <ul class="legend">
      {keys.map(({ label, tone, mark }) => (
        <li key={label}>
          <Swatch tone={tone} mark={mark} />
          {label}
        </li>
      ))}
    </ul>
  );
}
