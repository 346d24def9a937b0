// The work is kept in this browser alone, in IndexedDB.
import type { Work } from '@lotwise/io/project';
import { effect, signal } from '@preact/signals';
import { get, set } from 'idb-keyval';
import { plans, status } from '../solving/planning.js';
import { place, token } from '../solving/server.js';
import { openEarlierFormat } from './earlier-formats.js';
import { EXAMPLES, isExample } from './examples.js';
import { prepared } from './prepared.js';
import * as slots from './slots.js';
import { deletePlans, loadPlans, storePlans } from './stored-plans.js';
import { work } from './work.js';

const PLACE_KEY = 'lotwise/2/place';
const TOKEN_KEY = 'lotwise/2/token';
/** How often plans are stored while a run goes on. */
const STORE_MS = 2000;

/** The store refused the last change, so leaving the page would lose it. */
export const isUnstored = signal(false);
/** This tab's slot. It has none while it only shows an example, or work that another tab has open. */
export const ownSlot = signal<string | undefined>(undefined);

/** What the tab opened on, or last wrote to its slot. */
let kept: Work | undefined;
let writing = Promise.resolve();

async function open(): Promise<void> {
  place.value = (await get<typeof place.value>(PLACE_KEY)) ?? 'browser';
  const all = await slots.listSlots();
  const slot = all.find(({ id }) => id === slots.lastSlotId()) ?? all.at(0);
  const found = slot && (await slots.readSlot(slot.id));
  if (!slot || !found) return void (await openEarlierFormat());
  if (!slots.isOpenElsewhere(slot.id)) {
    slots.markOpen(slot.id);
    ownSlot.value = slot.id;
  }
  await loadPlans(slots.keyOf(slot.id, 'plans')).catch(() => {});
  work.value = kept = found;
}

async function write(next: Work): Promise<void> {
  const id = ownSlot.peek() ?? slots.newSlotId();
  const isSameSource = id === ownSlot.peek() && kept?.source === next.source;
  slots.markOpen(id);
  try {
    // Plans can be sought again, so they make room for the work.
    await slots.writeSlot(id, next, isSameSource).catch(async () => {
      await deletePlans(slots.keyOf(id, 'plans'));
      await slots.writeSlot(id, next, isSameSource);
    });
    // Without this a browser may clear the store when its disk runs low.
    if (!isSameSource) navigator.storage?.persist?.().catch(() => {});
    [kept, ownSlot.value, isUnstored.value] = [next, id, false];
  } catch {
    isUnstored.value = true;
    if (id !== ownSlot.peek()) slots.markClosed(id);
  }
}

function keepWork(): () => void {
  let latest = kept;
  return effect(() => {
    const now = work.value as Work;
    // Files that are refused do not replace the last ones that were read.
    const isRead = prepared.value?.source === now.source && prepared.value.reading !== undefined;
    if (now === latest || (now.source !== latest?.source && !isRead)) return;
    // An example that was only looked at is no work, and must not hide a later release's.
    if (!latest && isExample(now)) return;
    latest = now;
    writing = writing.then(() => (now === latest ? write(now) : undefined));
  });
}

function keepPlans(): () => void {
  let keptAt = performance.now();
  return effect(() => {
    if (!plans.value || plans.value.catalogue.refusal || !ownSlot.value || isUnstored.value) return;
    if (status.value.isRunning && performance.now() < keptAt + STORE_MS) return;
    keptAt = performance.now();
    storePlans(slots.keyOf(ownSlot.value, 'plans'), plans.value.catalogue);
  });
}

function keepToken(): void {
  try {
    // A secret lasts as long as the tab, and no longer.
    token.value = sessionStorage.getItem(TOKEN_KEY) ?? '';
    token.subscribe((value) => sessionStorage.setItem(TOKEN_KEY, value));
  } catch {}
}

/** Resolves once every change so far is in the store, or has been refused by it. */
export const stored = (): Promise<void> => writing;

/** Opens the work that was kept, or else the example, and keeps every change until the returned function is called. */
export async function restore(): Promise<() => void> {
  keepToken();
  [kept, ownSlot.value] = [undefined, undefined];
  // Private windows may have no storage, and the page works without it.
  await open().catch(() => {});
  work.value ??= EXAMPLES[0].work;
  const stops = [keepWork(), keepPlans(), place.subscribe((where) => void set(PLACE_KEY, where).catch(() => {}))];
  return () => {
    for (const stop of stops) stop();
    if (ownSlot.value) slots.markClosed(ownSlot.value);
  };
}

/** Frees the tab's slot when the page is left, and warns where that would lose work. */
export async function restoreForThisPage(): Promise<void> {
  addEventListener('pagehide', await restore());
  // Another tab may have taken the slot while this page waited in the browser's history.
  addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
  addEventListener('beforeunload', (event) => isUnstored.value && event.preventDefault());
}
