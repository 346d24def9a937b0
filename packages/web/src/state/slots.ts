// Each tab keeps its work in a slot of its own, so that no tab overwrites another's. A new tab shows the latest work.
// If another tab has that slot open, the new tab's first change goes to a new slot.
import type { Source, Work } from '@lotwise/io/project';
import { delMany, get, getMany, keys, setMany } from 'idb-keyval';
import { deletePlans } from './stored-plans.js';

/** A key names its format's version. A later format gets new keys, and the old ones stay as they were. */
const PREFIX = 'lotwise/3/';
const OWN_SLOT = `${PREFIX}slot`;

export interface Slot {
  id: string;
  /** Of the last change, in milliseconds since 1970. */
  time: number;
  fileNames: string;
}

export const keyOf = (id: string, part: 'about' | 'source' | 'work' | 'plans' | 'open'): string =>
  `${PREFIX}${id}/${part}`;

/** Browsers may deny a page its storage. */
function attempt<Value>(use: () => Value): Value | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** The slot that this tab had before it was reloaded. */
export const lastSlotId = (): string | undefined => attempt(() => sessionStorage.getItem(OWN_SLOT)) ?? undefined;

/** A tab that crashed leaves its mark behind, which costs only a second copy of its work. */
export const isOpenElsewhere = (id: string): boolean => attempt(() => localStorage.getItem(keyOf(id, 'open'))) !== null;

export function markOpen(id: string): void {
  attempt(() => sessionStorage.setItem(OWN_SLOT, id));
  attempt(() => localStorage.setItem(keyOf(id, 'open'), 'yes'));
}

export const markClosed = (id: string): void => attempt(() => localStorage.removeItem(keyOf(id, 'open')));

export const newSlotId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

/** The latest first. */
export async function listSlots(): Promise<Slot[]> {
  const abouts = (await keys()).filter((key) => String(key).startsWith(PREFIX) && String(key).endsWith('/about'));
  return (await getMany<Slot>(abouts)).filter((slot) => slot !== undefined).sort((a, b) => b.time - a.time);
}

export async function readSlot(id: string): Promise<Work | undefined> {
  const [source, rest] = (await getMany([keyOf(id, 'source'), keyOf(id, 'work')])) as [Source?, Omit<Work, 'source'>?];
  return source && rest && { source, ...rest };
}

/** One transaction writes it all, so a full store never pairs old files with new settings. */
export async function writeSlot(id: string, { source, ...rest }: Work, isSameSource: boolean): Promise<void> {
  const about: Slot = { id, time: Date.now(), fileNames: source.files.map(({ name }) => name).join(', ') };
  const entries: [string, unknown][] = [
    [keyOf(id, 'about'), about],
    [keyOf(id, 'work'), rest],
  ];
  // Another tab may have deleted the slot.
  const hasSource = isSameSource && (await get(keyOf(id, 'about'))) !== undefined;
  // The files go first: if the store refuses them at once, nothing else has been put.
  await setMany(hasSource ? entries : [[keyOf(id, 'source'), source], ...entries]);
}

export async function deleteSlot(id: string): Promise<void> {
  await delMany([keyOf(id, 'about'), keyOf(id, 'source'), keyOf(id, 'work')]);
  await deletePlans(keyOf(id, 'plans'));
  markClosed(id);
}
