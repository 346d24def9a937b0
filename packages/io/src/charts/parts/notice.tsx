import type { ComponentChildren } from 'preact';

export function Notice({ tone, children }: { tone: 'info' | 'warning' | 'danger'; children: ComponentChildren }) {
  return (
    <div class={`notice notice-${tone}`} role={tone === 'danger' ? 'alert' : undefined}>
      <div>{children}</div>
    </div>
  );
}
