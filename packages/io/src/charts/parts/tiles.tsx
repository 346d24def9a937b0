export interface Tile {
  label: string;
  value: string;
  note: string;
}

export function Tiles({ tiles }: { tiles: readonly Tile[] }) {
  return (
    <dl class="tiles">
      {tiles.map(({ label, value, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd class={value.length > 12 ? 'figure figure-long' : 'figure'}>{value}</dd>
          <dd class="caption">{note}</dd>
        </div>
      ))}
    </dl>
  );
}
