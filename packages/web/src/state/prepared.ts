// The catalogue that the work gives. The file worker makes it, and it follows each change a moment later.
import type { Source, Work } from '@lotwise/io/project';
import { computed, signal } from '@preact/signals';
import type { Catalogue } from '../catalogue/catalogue.js';
import { fileWorker } from '../solving/workers.js';
import { work } from './work.js';

export type Prepared = Catalogue & Pick<Work, 'source' | 'choices'>;

export const prepared = signal<Prepared | undefined>(undefined);
/** The share that is done of a search for the service level. */
export const fitting = signal<number | undefined>(undefined);

export const isPrepared = computed(
  () => prepared.value?.source === work.value?.source && prepared.value?.choices === work.value?.choices,
);

let atDesk: { source: Source; isHistory: boolean } | undefined;
let underway: AbortController | undefined;

async function catalogueOf({ source, choices }: Work, signal: AbortSignal): Promise<Catalogue> {
  const isHistory = choices.history !== undefined;
  const isAtDesk = atDesk?.source === source && atDesk.isHistory === isHistory;
  atDesk = { source, isHistory };
  const onProgress = ({ done, total }: { done: number; total: number }) => {
    fitting.value = Math.floor((100 * done) / total) / 100;
  };
  try {
    const update = await fileWorker.run('prepare', [choices, isAtDesk ? undefined : source], { signal, onProgress });
    const before = prepared.peek()?.entries ?? [];
    return { ...update, entries: update.entries.map((entry, at) => entry ?? before[at]) };
  } catch (error) {
    atDesk = undefined;
    const refusal = { message: (error as Error).message, choices: [], rivals: [] };
    return { entries: [], periods: [], given: { fields: {} }, notes: [], refusal };
  }
}

async function catchUp(): Promise<void> {
  if (underway) return underway.abort();
  while (!isPrepared.peek()) {
    const { source, choices } = work.peek() as Work;
    underway = new AbortController();
    const catalogue = await catalogueOf(work.peek() as Work, underway.signal);
    fitting.value = undefined;
    // Being cancelled is no fault of the files.
    if (!(catalogue.refusal && underway.signal.aborted)) prepared.value = { ...catalogue, source, choices };
  }
  underway = undefined;
}

export function keepPrepared(): void {
  work.subscribe(() => queueMicrotask(catchUp));
}

export const demandFilesOf = ({ reading, source }: Prepared): (string | undefined)[] =>
  reading?.files ?? [source.files[0].name];
