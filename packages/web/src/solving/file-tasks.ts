// Runs in the worker that reads files. It keeps the parsed files, and sends only the entries that a change affects.
import type { Controls } from '@lotwise/forecast';
import type { Choices, Source } from '@lotwise/io/project';
import { type Catalogue, CatalogueCache, type Entry } from '@lotwise/planning';

export { contentsOf, contentsOfAll, inspect, preview } from '@lotwise/planning';

/** A catalogue in which null stands for the entry that the one before had in that place. */
export type Update = Omit<Catalogue, 'entries'> & { entries: (Entry | null)[] };

let open: { cache: CatalogueCache; sent: Entry[]; source: Source; trials?: CatalogueCache } | undefined;

function opened(): NonNullable<typeof open> {
  if (!open) throw new Error('No file is open.');
  return open;
}

export const cache = (): CatalogueCache => opened().cache;

/** `source` is sent only when it, or the way to read it, has changed. */
export async function prepare(controls: Controls, choices: Choices, source?: Source): Promise<Update> {
  if (source) open = { cache: new CatalogueCache(source, choices.history !== undefined), sent: [], source };
  const files = opened();
  const catalogue = await files.cache.prepare(choices, controls);
  const entries = catalogue.entries.map((entry, at) => (entry === files.sent[at] ? null : entry));
  files.sent = catalogue.entries;
  return { ...catalogue, entries };
}

/** The catalogue that other choices would give. It has a cache of its own, so the planner's stays as it is. */
export function tryChoices(controls: Controls, choices: Choices): Promise<Catalogue> {
  const files = opened();
  files.trials ??= new CatalogueCache(files.source, choices.history !== undefined);
  return files.trials.prepare(choices, controls);
}
