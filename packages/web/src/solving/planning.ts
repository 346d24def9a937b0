// Keeps the plans up with the catalogue. Every view and every download takes them from here.
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { isPrepared, type Prepared, prepared } from '../state/prepared.js';
import { itemIn, route } from '../state/route.js';
import { until } from '../state/until.js';
import { forgetOldest, forgetOtherReleases, forgetStopped } from './answers.js';
import { type Plans, plansOf } from './lines.js';
import { answer } from './run.js';
import { place, STOPPED, server, token } from './server.js';
import { type Completion, startClock } from './time-left.js';

/** Views are redrawn this often, and a little less often for each item, since each redrawing walks them all. */
const REDRAW_MS = { least: 350, perItem: 0.06 };

interface Status extends Completion {
  isRunning: boolean;
  /** It has run long enough to be worth showing. */
  isSlow?: boolean;
  gap?: number;
  failure?: string;
  /** Stop was pressed, and the best plans so far are on their way. */
  isStopping?: boolean;
}

export const plans = signal<Plans | undefined>(undefined);
export const status = signal<Status>({ isRunning: true, done: 0, total: 0 });

export const isSettled = computed(
  () => isPrepared.value && plans.value?.catalogue === prepared.value && !status.value.isRunning,
);

/** The plans of the work as it now stands, once they are found or the planner has stopped the search. */
export async function settledPlans(): Promise<Plans> {
  await until(() => isSettled.value);
  return plans.value as Plans;
}

/** The item that is open, and those that the page links to: lists draw only the rows that are in view. */
function itemsInView(count: number): number[] {
  const links = Array.from(document.querySelectorAll<HTMLAnchorElement>('a[href^="#item/"]'), ({ hash }) =>
    hash.slice(1),
  );
  return [route.peek(), ...links].flatMap((address) => itemIn(address, count) ?? []);
}

let latest: AbortController | undefined;

async function plan(catalogue: Prepared): Promise<void> {
  latest?.abort();
  const controller = new AbortController();
  latest = controller;
  const total = catalogue.entries.length;
  let completionAt: ReturnType<typeof startClock> | undefined;
  let gap: number | undefined;
  function show(state: Pick<Status, 'isRunning' | 'isSlow' | 'failure'>): void {
    if (latest !== controller) return;
    const now = plansOf(catalogue, plans.peek(), state.isRunning || state.failure !== undefined);
    const done = now.lines.filter((line) => line.isPlanned).length;
    completionAt ??= startClock(done, total);
    const completion = completionAt(done);
    batch(() => {
      plans.value = now;
      status.value = { ...state, ...completion, gap, isStopping: state.isRunning && controller.signal.aborted };
    });
  }
  forgetOldest(catalogue);
  show({ isRunning: true, isSlow: status.peek().isSlow });
  const timer = setInterval(() => show({ isRunning: true, isSlow: true }), REDRAW_MS.least + total * REDRAW_MS.perItem);
  const failure = await answer({
    catalogue,
    isOnServer: place.peek() === 'server' && server.peek() !== undefined,
    signal: controller.signal,
    wanted: () => itemsInView(total),
    onGap: (value) => {
      gap = value;
    },
  }).catch((error: Error) => (controller.signal.aborted ? undefined : error));
  clearInterval(timer);
  controller.abort();
  show({ isRunning: false, failure: failure?.message });
}

export const stopPlanning = (): void => latest?.abort(STOPPED);

export function resumePlanning(): void {
  forgetStopped();
  void plan(prepared.value as Prepared);
}

/** Plans again the items whose plans another release made. */
export function planAfresh(): void {
  forgetOtherReleases();
  void plan(prepared.value as Prepared);
}

export function keepPlanned(): void {
  const where = computed(() => (server.value && place.value === 'server' ? `server ${token.value}` : 'browser'));
  effect(() => {
    const catalogue = prepared.value;
    if (catalogue && where.value) untracked(() => void plan(catalogue));
  });
}
