import { format } from '@lotwise/io/charts';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ItemPage } from './item/item-page.js';
import { Sidebar } from './sidebar/sidebar.js';
import { listedOf, type Plans } from './solving/lines.js';
import { plans } from './solving/planning.js';
import { isPlannable } from './state/prepared.js';
import { itemIn, route } from './state/route.js';
import { Doubts } from './views/doubts.js';
import { Guard } from './views/guard.js';
import { Masthead } from './views/masthead.js';
import { Messages } from './views/messages.js';
import { PlannedCount, Progress } from './views/progress.js';
import { Tabs } from './views/tabs.js';
import { usePageEvents } from './views/use-page-events.js';
import { type View, viewsOf } from './views/views.js';

interface WorkspaceProps {
  plans: Plans;
  view: View;
  /** The item that is open over the view. */
  index: number | undefined;
}

/** Takes the keyboard to an item's heading, and back to where it came from, at the same place on the page. */
function useFocusAcross(index: number | undefined): void {
  const origin = useRef<{ element: Element | null; top: number }>(undefined);
  if (index !== undefined) origin.current ??= { element: document.activeElement, top: scrollY };
  useLayoutEffect(() => {
    if (index !== undefined) {
      scrollTo(0, 0);
      document.querySelector<HTMLElement>('.top h1')?.focus();
    } else if (origin.current) {
      (origin.current.element as HTMLElement | null)?.focus({ preventScroll: true });
      scrollTo(0, origin.current.top);
      origin.current = undefined;
    }
  }, [index]);
}

function titleOf({ catalogue: { refusal }, lines }: Plans): string {
  if (!refusal) return format.count(listedOf(lines).length, 'item');
  if (refusal.diagnostics[0].severity === 'question') return 'A question about the files';
  return refusal.cause === 'files' ? 'The files could not be read' : 'Something must change before planning';
}

function Workspace({ plans, view, index }: WorkspaceProps) {
  const { catalogue } = plans;
  const isReady = isPlannable(catalogue);
  // A setting that was refused must stay in reach, to be corrected.
  const hasSettings = isReady || catalogue.refusal?.cause === 'settings';
  useFocusAcross(index);
  return (
    <div class={hasSettings ? 'workspace' : 'workspace alone'}>
      <main class="stack">
        {index !== undefined && (
          <a class="back" href={`#${view.address}`}>
            ← {view.label}
          </a>
        )}
        {index !== undefined && <ItemPage key={index} plans={plans} index={index} />}
        {/* The view waits behind an item's page, with its search and its place. */}
        <div class={index === undefined ? 'stack' : 'stack behind'} inert={index !== undefined}>
          {!view.isItem && (
            <div class="heading">
              <h1>{titleOf(plans)}</h1>
              {isReady && <PlannedCount plans={plans} />}
              {isReady && view.address !== 'data' && (
                <a class="caption summary" href="#data" title={catalogue.reading?.summary}>
                  {format.count(catalogue.periods.length, 'period')}, {catalogue.periods[0]} to{' '}
                  {catalogue.periods.at(-1)}. See how the files were read
                </a>
              )}
            </div>
          )}
          {view.showsDoubts && <Doubts catalogue={catalogue} />}
          <view.Body plans={plans} />
        </div>
        {isReady && (
          <div class="progress">
            <Progress plans={plans} />
          </div>
        )}
      </main>
      {hasSettings && <Sidebar catalogue={catalogue} entry={catalogue.entries[index ?? -1]} />}
    </div>
  );
}

export function App() {
  const isDragging = usePageEvents();
  const now = plans.value;
  const views = now ? viewsOf(now.catalogue) : [];
  const index = now && views.length > 1 && now.lines.length > 1 ? itemIn(route.value, now.lines.length) : undefined;
  const last = useRef('');
  if (index === undefined) last.current = route.value;
  const view = views.find(({ address }) => address === last.current) ?? views[0];
  return (
    <div class={isDragging ? 'page dragging' : 'page'}>
      <Masthead hasPlans={views.length > 1}>
        {now && <Tabs tabs={views} current={index === undefined ? view.address : undefined} />}
      </Masthead>
      <Guard>{now && <Workspace plans={now} view={view} index={index} />}</Guard>
      <Messages />
    </div>
  );
}
