// Puts new files among those of the work, and says what they replace.
import { format } from '@lotwise/io/charts';
import type { Source, SourceFile } from '@lotwise/io/project';
import { type Contents, type Doubt, factsOf, outlineOf, type Placed, placeFiles } from '@lotwise/planning/catalogue';
import { keptBefore } from '../compare/previous.js';
import { labelOfFact } from '../data/mapping.js';
import type { Plans } from '../solving/lines.js';
import { fileWorker } from '../solving/workers.js';
import { ask, tell } from './messages.js';
import { isPlannable } from './prepared.js';
import { go } from './route.js';
import { change, type PageWork, work } from './work.js';

const KEEP = 'Keep both';

class Cancelled extends Error {}

let held: { source: Source; isHistory: boolean; contents: Promise<Contents[]> } | undefined;
const alone = new WeakMap<SourceFile, Promise<Contents>>();

/** What a file holds: as it is read with the others if it is one of the work's, and else alone. */
export async function contentsOf(file: SourceFile): Promise<Contents> {
  const { source, choices } = work.value as PageWork;
  const isHistory = choices.history !== undefined;
  const at = source.files.findIndex(({ bytes }) => bytes === file.bytes);
  if (at < 0) {
    const contents = alone.get(file) ?? fileWorker.run('contentsOf', [file, source.mapping, isHistory]);
    alone.set(file, contents);
    return contents;
  }
  if (held?.source !== source || held.isHistory !== isHistory) {
    held = { source, isHistory, contents: fileWorker.run('contentsOfAll', [source, isHistory]) };
  }
  return (await held.contents)[at];
}

export const namesOf = (files: readonly SourceFile[]): string => files.map(({ name }) => name).join(', ');

async function decide({ file, rivals }: Doubt): Promise<SourceFile[]> {
  const answers = rivals.map((rival) => `Replace ${rival.file.name}`);
  const overlaps = rivals.map(
    ({ file: { name }, listed, items }) =>
      `${format.quantity(listed)} of the ${format.count(items, 'item')} in ${name}`,
  );
  const text = `It holds the same kind of data, and lists ${overlaps.join(', and ')}.`;
  const answer = await ask(`Does ${file.name} replace a file?`, text, [...answers, KEEP]);
  if (answer === undefined) throw new Cancelled();
  return rivals.flatMap((rival, at) => (answers[at] === answer ? rival.file : []));
}

function inWords({ file, replaced, overridden, lost }: Placed): string {
  const parts = overridden.map(({ file: { name }, facts }) => `the ${facts.map(labelOfFact).join(' and ')} of ${name}`);
  const olds = [...replaced.map(({ name }) => (name === file.name ? 'the older one' : name)), ...parts];
  const without = lost.length > 0 ? ` It has no ${lost.map(labelOfFact).join(' or ')}, which the older file had.` : '';
  return olds.length > 0 ? `${file.name} replaces ${olds.join(' and ')}.${without}` : `Added ${file.name}.`;
}

interface Arrival {
  added: SourceFile[];
  /** Files that could not be read, which the new ones put right. */
  refused: SourceFile[];
  /** The new demand stands beside the old, or replaces it though the reader cannot tell that it is demand. */
  demand?: 'more' | 'newer';
}

/** `plans` are those of the work as it stands. */
export async function place({ added, refused, demand }: Arrival, plans: Plans): Promise<void> {
  const before = work.value as PageWork;
  async function contents(file: SourceFile): Promise<Contents> {
    const found = await contentsOf(file);
    const isTakenAsDemand =
      demand === 'newer' && added.includes(file) && !(await holdDemand(added)) && factsOf(found).length === 0;
    return isTakenAsDemand ? { ...found, tables: [{ key: '', subject: 'demand', facts: [], items: [] }] } : found;
  }
  const files = before.source.files.filter((file) => !refused.includes(file));
  const steps = { contentsOf: contents, decide, demand };
  const placement = await placeFiles({ ...before.source, files }, added, steps).catch((error) => {
    if (!(error instanceof Cancelled)) throw error;
  });
  if (!placement) return;
  const { source, placed } = placement;
  const olds = placed.flatMap(({ replaced, overridden }) => [...replaced, ...overridden.map(({ file }) => file)]);
  const facts = (await Promise.all([...added, ...placed.flatMap(({ replaced }) => replaced)].map(contentsOf))).flatMap(
    factsOf,
  );
  const now = work.value as PageWork;
  const outline = now.editedOn ?? (isPlannable(plans.catalogue) ? outlineOf(plans.catalogue) : undefined);
  const hasNewerOrders = now.editedOn?.hasNewerOrders === true || facts.includes('receipts') || demand === 'more';
  const kept = keptBefore(now, plans, added, olds);
  change({
    source,
    ...kept,
    editedOn: outline && now.choices.edits.size > 0 ? { ...outline, hasNewerOrders } : undefined,
  });
  const dropped = refused.length > 0 ? [`Removed ${namesOf(refused)}, which could not be read.`] : [];
  tell({ text: [...placed.map(inWords), ...dropped].join(' '), canUndo: true });
  if (demand === 'newer') go(kept.previous ? 'compare' : '');
}

export async function holdDemand(files: readonly SourceFile[]): Promise<boolean> {
  return (await Promise.all(files.map(contentsOf))).some((contents) => factsOf(contents).includes('demand'));
}
