import type { ComponentChildren } from 'preact';

interface CardProps {
  title: string;
  /** One line on how to read it. */
  caption?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Card({ title, caption, actions, children }: CardProps) {
  return (
    <section class="card" aria-label={title}>
      <header>
        <div>
          <h2>{title}</h2>
          {caption && <p class="caption">{caption}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </section>
  );
}
