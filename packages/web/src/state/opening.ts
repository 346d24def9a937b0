// Every way in for files. None replaces the planner's work without asking, and each can be undone.

import { type InputFile, isFault } from '@lotwise/io';
import { type FileRole, isProjectFile, type Project, type SourceFile, type Work } from '@lotwise/io/project';
import { fingerprintOf, outlineOf } from '@lotwise/planning/catalogue';
import { snapshotOf } from '../compare/snapshot.js';
import { remember } from '../solving/answers.js';
import { settledPlans } from '../solving/planning.js';
import { ruleOf } from '../solving/policy.js';
import { fileWorker } from '../solving/workers.js';
import { isExample, textFile } from './examples.js';
import { seriesOf, withAdded, withNewer } from './files.js';
import { ask, tell, tellFailure } from './messages.js';
import { demandFilesOf, prepared } from './prepared.js';
import { go } from './route.js';
import { change, commit, NEW_CHOICES, undoable, work } from './work.js';

/** One byte past the reader's limit is enough for it to refuse the file. */
const MOST_BYTES = 256 * 2 ** 20 + 1;

const [NEWER, MORE, AFRESH] = ['Newer export', 'Add to this work', 'Start afresh'] as const;

async function inputOf(file: File): Promise<InputFile> {
  return { name: file.name, bytes: new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()) };
}

const namesOf = (files: readonly InputFile[]): string => files.map(({ name }) => name).join(', ');

/** Whether replacing the work would lose nothing: it is an example, or new files that were refused. */
function isDispensable(): boolean {
  const now = work.value;
  if (!now || isExample(now)) return true;
  return prepared.value?.refusal !== undefined && now.choices === NEW_CHOICES && undoable.value.length > 0;
}

function replaceWork(next: Work, name: string): void {
  const wasWork = !isDispensable();
  commit(next);
  go('');
  if (wasWork) tell({ text: `Opened ${name} in place of your work.`, canUndo: true });
}

export async function openWork(next: Work, name: string): Promise<void> {
  const text =
    'Your files, settings, firm lots and scenarios will be put away. Undo brings them back until you leave this page; to keep them, save the project first.';
  if (isDispensable() || (await ask(`Open ${name} in place of your work?`, text, ['Open it']))) replaceWork(next, name);
}

async function openProject(file: InputFile): Promise<void> {
  const { items, resources, plans, plantPlan, release, ...kept }: Project = await fileWorker.run('readProject', [file]);
  // A policy's plan must not pass for the item's robust plan, and is soon made again.
  for (const [at, plan] of (ruleOf(kept.choices) ? [] : (plans ?? [])).entries())
    if (plan) remember(fingerprintOf(items[at]), plan, release);
  if (resources && plantPlan)
    remember(fingerprintOf([items.filter((item) => !isFault(item)), resources]), plantPlan, release);
  await openWork(kept, file.name ?? 'the project');
}

function addFiles(added: readonly SourceFile[]): void {
  const { source } = work.value as Work;
  change({ source: { ...source, files: withAdded(source.files, added) } });
}

async function openNewer(files: readonly InputFile[]): Promise<void> {
  const plans = await settledPlans();
  const { source, previous } = work.value as Work;
  const snapshot = snapshotOf(`Before ${namesOf(files)}`, plans);
  change({
    source: { ...source, files: withNewer(source.files, files, demandFilesOf(plans.catalogue)) },
    editedOn: { ...outlineOf(plans.catalogue), hasNewerOrders: true },
    previous: snapshot.plans.length > 0 ? snapshot : previous,
  });
  go(work.value?.previous ? 'compare' : '');
}

/** A table of costs or of stock can only be meant as more data, unless it is a later one of those that are there. */
async function isMoreData(files: InputFile[]): Promise<boolean> {
  const { source, choices } = work.value as Work;
  if (files.some((file) => source.files.some((other) => seriesOf(other) === seriesOf(file)))) return false;
  const together = { ...source, files: [...source.files, ...files] };
  return fileWorker.run('onlyAdds', [together, choices.history !== undefined, files]);
}

async function openInputs(files: InputFile[]): Promise<void> {
  const project = files.find(isProjectFile);
  if (project) return openProject(project);
  if (!isDispensable() && (await isMoreData(files))) {
    addFiles(files);
    return tell({ text: `Added ${namesOf(files)} to this work.`, canUndo: true });
  }
  const text =
    'A newer export takes the place of the demand, keeps your settings and firm lots, and shows which orders change. Costs, stock, open orders and resources are added to this work.';
  const answer = isDispensable() ? AFRESH : await ask(`What is ${namesOf(files)}?`, text, [NEWER, MORE, AFRESH]);
  if (answer === NEWER) await openNewer(files);
  if (answer === MORE) addFiles(files);
  if (answer === AFRESH)
    replaceWork({ source: { files, mapping: {} }, choices: NEW_CHOICES, scenarios: [] }, namesOf(files));
}

export const openFiles = (files: readonly File[]): Promise<void> =>
  Promise.all(files.map(inputOf)).then(openInputs).catch(tellFailure);

export const openProjectFile = ([file]: readonly File[]): Promise<void> =>
  inputOf(file).then(openProject).catch(tellFailure);

export const openPasted = (text: string): Promise<void> =>
  openInputs([textFile('pasted cells', text)]).catch(tellFailure);

export const addFilesAs = (role: FileRole, files: readonly File[]): Promise<void> =>
  Promise.all(files.map(async (file) => ({ ...(await inputOf(file)), role })))
    .then(addFiles)
    .catch(tellFailure);
