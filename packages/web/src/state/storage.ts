// The work is kept in this browser alone, in IndexedDB.
import { effect } from '@preact/signals';
import { get, set } from 'idb-keyval';
import { EXAMPLES } from './examples.js';
import { open, type Work, work } from './work.js';

/** The key names the format's version. A later format gets a new key, and is made from this one. */
const FILE_KEY = 'lotwise/1/file';
const CHANGES_KEY = 'lotwise/1/changes';

/** Opens the work that was kept, or else the example, and from then on keeps every change. */
export async function restore(): Promise<void> {
  // Private windows may have no storage, and the page works without it.
  const [source, changes] = await Promise.all([get<Work>(FILE_KEY), get<Work>(CHANGES_KEY)]).catch(() => []);
  await (source ? open(source, changes) : open(EXAMPLES.item));
  let keptOptions = work.value?.options;
  effect(() => {
    if (!work.value) return;
    const { file, options, changes, edits } = work.value;
    if (options !== keptOptions) set(FILE_KEY, { file, options }).catch(() => {});
    keptOptions = options;
    set(CHANGES_KEY, { changes, edits }).catch(() => {});
  });
}
