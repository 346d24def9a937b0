// The catalogue that the work gives. The file worker makes it, and it follows each change a moment later.
import type { Choices, Source, Work } from '@lotwise/io/project';
import type { Catalogue, Entry } from '@lotwise/planning/catalogue';
import { computed, signal } from '@preact/signals';
import { fileWorker } from '../solving/workers.js';
import { carryEdits } from './carrying.js';
import { type PageWork, withoutEdits, work } from './work.js';

export type Prepared = Catalogue & Pick<Work, 'source' | 'choices'>;

export const prepared = signal<Prepared | undefined>(undefined);
/** The share that is done of a search for the service level. */
export const fitting = signal<number | undefined>(undefined);

export const isPrepared = computed(
  () => prepared.value?.source === work.value?.source && prepared.value?.choices === work.value?.choices,
);

export const isPlannable = ({ refusal, needsCosts }: Catalogue): boolean => !refusal && !needsCosts;

/** What the file worker holds, and last sent. */
let inWorker: { source: Source; isHistory: boolean; entries: Entry[] } | undefined;
let underway: AbortController | undefined;

async function catalogueOf(source: Source, choices: Choices, signal: AbortSignal): Promise<Catalogue> {
  const isHistory = choices.history !== undefined;
  const known = inWorker?.source === source && inWorker.isHistory === isHistory ? inWorker : undefined;
  const onProgress = ({ done, total }: { done: number; total: number }) => {
    fitting.value = Math.floor((100 * done) / total) / 100;
  };
  try {
    const update = await fileWorker.run('prepare', [choices, known ? undefined : source], { signal, onProgress });
    const entries = update.entries.map((entry, at) => entry ?? (known?.entries[at] as Entry));
    inWorker = { source, isHistory, entries };
    return { ...update, entries };
  } catch (error) {
    inWorker = undefined;
    const diagnostics = [{ code: 'failure', severity: 'error' as const, message: (error as Error).message }];
    const refusal = { cause: 'files' as const, diagnostics };
    return { entries: [], periods: [], given: { fields: {} }, summaries: [], diagnostics: [], refusal };
  }
}

async function catchUp(): Promise<void> {
  if (underway) {
    underway.abort();
    return;
  }
  while (!isPrepared.peek()) {
    const now = work.peek() as PageWork;
    const { source, choices, editedOn } = now;
    underway = new AbortController();
    // Edits are matched with newer files as those stand, before any plan is made of the two.
    const asked = editedOn ? { ...choices, edits: withoutEdits(choices.edits, undefined, 'receipts') } : choices;
    const catalogue = await catalogueOf(source, asked, underway.signal);
    fitting.value = undefined;
    if (editedOn && isPlannable(catalogue)) {
      if (work.peek() === now) carryEdits(catalogue);
    } else if (!(catalogue.refusal && underway.signal.aborted)) {
      // Being cancelled is no fault of the files.
      prepared.value = { ...catalogue, source, choices };
    }
  }
  underway = undefined;
}

export function keepPrepared(): void {
  work.subscribe(() => queueMicrotask(catchUp));
}

export const demandFilesOf = ({ reading, source }: Prepared): (string | undefined)[] =>
  reading?.files ?? [source.files[0].name];
