// Every way in for files. None replaces the planner's work without asking, and each can be undone.
import { type InputFile, isFault } from '@lotwise/io';
import { type FileRole, isProjectFile, type Project, type SourceFile, type Work } from '@lotwise/io/project';
import { type Contents, factsOf, fingerprintOf, uniquelyNamed } from '@lotwise/planning/catalogue';
import { signal } from '@preact/signals';
import { remember } from '../solving/answers.js';
import { settledPlans } from '../solving/planning.js';
import { ruleOf } from '../solving/policy.js';
import { fileWorker } from '../solving/workers.js';
import { isExample, isExampleFile, textFile } from './examples.js';
import { ask, tell, tellFailure } from './messages.js';
import { contentsOf, holdDemand, namesOf, place } from './placing.js';
import { isPrepared, prepared } from './prepared.js';
import { go } from './route.js';
import { until } from './until.js';
import { commit, NEW_CHOICES, work } from './work.js';

/** One byte past the reader's limit is enough for it to refuse the file. */
const MOST_BYTES = 256 * 2 ** 20 + 1;

const [NEWER, MORE, AFRESH] = ['Newer export', 'Add to this work', 'Start afresh'] as const;

/** The names of the files that are being taken in, and whether they wait for the plans of the files before them. */
export const arriving = signal<{ names: string; isWaiting?: boolean } | undefined>(undefined);

async function inputOf(file: File): Promise<InputFile> {
  return { name: file.name, bytes: new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()) };
}

function replaceWork(next: Work, name: string, wasWork: boolean): void {
  commit(next);
  go('');
  if (wasWork) tell({ text: `Opened ${name} in place of your work.`, canUndo: true });
}

/** False where the planner keeps their work. */
export async function openWork(next: Work, name: string): Promise<boolean> {
  const text =
    'Your files, settings, firm lots and scenarios will be put away. Undo brings them back until you leave this page; to keep them, save the project first.';
  const isWork = !isExample(work.value as Work);
  if (isWork && !(await ask(`Open ${name} in place of your work?`, text, ['Open it']))) return false;
  replaceWork(next, name, isWork);
  return true;
}

async function openProject(file: InputFile): Promise<boolean> {
  const { items, resources, plans, plantPlan, release, ...kept }: Project = await fileWorker.run('readProject', [file]);
  // A policy's plan must not pass for the item's robust plan, and is soon made again.
  for (const [at, plan] of (ruleOf(kept.choices) ? [] : (plans ?? [])).entries()) {
    if (plan) remember(fingerprintOf(items[at]), plan, release);
  }
  if (resources && plantPlan)
    remember(fingerprintOf([items.filter((item) => !isFault(item)), resources]), plantPlan, release);
  return openWork(kept, file.name ?? 'the project');
}

/** The planner's own files stay where they were only tried on an example, as stock is before its forecast. */
function startAfresh(added: SourceFile[], wasWork: boolean): void {
  const { files } = (work.value as Work).source;
  const own = files.some(isExampleFile) ? files.filter((file) => !isExampleFile(file)) : [];
  const all: SourceFile[] = [];
  for (const file of [...added, ...own]) all.push(uniquelyNamed(file, all));
  const source = { files: all, mapping: {} };
  replaceWork({ source, choices: NEW_CHOICES, scenarios: [] }, namesOf(added), wasWork);
}

/** The files in which the reader found nothing, where the work as a whole is refused. */
async function refusedFiles(): Promise<SourceFile[]> {
  if (prepared.value?.refusal?.cause !== 'files') return [];
  const { files } = (work.value as Work).source;
  const contents = await Promise.all(files.map(contentsOf));
  return files.filter((_, at) => factsOf(contents[at]).length === 0);
}

/** A file with the headings of one that holds no demand is another of its kind, whatever it looks like alone. */
async function couldBeDemand(added: SourceFile[]): Promise<boolean> {
  const olds = await Promise.all((work.value as Work).source.files.map(contentsOf));
  const isDemand = (contents: Contents) => factsOf(contents).includes('demand');
  const isKnownKind = ({ headings }: Contents) => {
    const alike = olds.filter((old) => headings !== '' && old.headings === headings && factsOf(old).length > 0);
    return alike.length > 0 && !alike.some(isDemand);
  };
  if (added.some(({ role }) => role)) return false;
  const all = await Promise.all(added.map(contentsOf));
  return (
    all.some((one) => isDemand(one) && !isKnownKind(one)) ||
    all.every((one) => factsOf(one).length === 0 && !isKnownKind(one))
  );
}

async function takeIn(added: SourceFile[], isPasted: boolean): Promise<void> {
  await until(() => isPrepared.value);
  const refused = await refusedFiles();
  const mayBeDemand = await couldBeDemand(added);
  const now = work.value as Work;
  const kept = now.source.files.filter((file) => !refused.includes(file));
  let demand: 'more' | 'newer' | undefined;
  if (mayBeDemand && isExample({ ...now, source: { ...now.source, files: kept.filter(isExampleFile) } })) {
    return startAfresh(added, false);
  }
  if (mayBeDemand && (await holdDemand(kept))) {
    const text =
      'A newer export takes the place of the demand, keeps your settings and firm lots, and shows which orders change. Added, it is planned beside the files that are there.';
    const answer = await ask(
      `What is ${namesOf(added)}?`,
      text,
      isPasted ? [MORE, NEWER, AFRESH] : [NEWER, MORE, AFRESH],
    );
    if (answer === undefined) return;
    if (answer === AFRESH) return startAfresh(added, true);
    demand = answer === NEWER ? 'newer' : 'more';
  }
  arriving.value = { names: namesOf(added), isWaiting: true };
  return place({ added, refused, demand }, await settledPlans());
}

let underway = Promise.resolve();

/** One arrival at a time, so that each meets the work as the one before left it. */
function arrive(files: Promise<SourceFile[]>, isPasted = false): Promise<void> {
  async function next(): Promise<void> {
    const all = await files;
    await until(() => work.value);
    arriving.value = { names: namesOf(all) };
    const projects = all.filter(isProjectFile);
    if (projects.length > 1) throw new Error('Open one project at a time.');
    if (projects.length > 0 && !(await openProject(projects[0]))) return;
    if (all.length > projects.length)
      await takeIn(
        all.filter((file) => file !== projects[0]),
        isPasted,
      );
  }
  underway = underway
    .then(next)
    .catch(tellFailure)
    .finally(() => {
      arriving.value = undefined;
    });
  return underway;
}

export const openFiles = (files: readonly File[]): Promise<void> => arrive(Promise.all(files.map(inputOf)));

export const openProjectFile = ([file]: readonly File[]): Promise<unknown> =>
  inputOf(file).then(openProject).catch(tellFailure);

export const openPasted = (text: string): Promise<void> =>
  arrive(Promise.resolve([textFile('pasted cells', text)]), true);

export const addFilesAs = (role: FileRole, files: readonly File[]): Promise<void> =>
  arrive(Promise.all(files.map(async (file) => ({ ...(await inputOf(file)), role }))));
