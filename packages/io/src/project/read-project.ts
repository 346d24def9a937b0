import * as z from 'zod/mini';
import { decode } from '../read/decode/text/decode.js';
import { inFile, refusal } from '../read/diagnostics.js';
import { syntaxError } from '../read/formats/json.js';
import { checkFileSize } from '../read/limits.js';
import type { InputFile } from '../read/types.js';
import { checkVersion, isProject } from './contents.js';
import type { Choices, Project, Snapshot, SourceFile } from './project.js';
import { projectSchema, type StoredChoices, type StoredFile, type StoredProject } from './schema.js';

function fileOf(file: StoredFile): SourceFile {
  const { name, role, superseded } = file;
  if ('text' in file) return { name, role, superseded, bytes: new TextEncoder().encode(file.text) };
  const binary = atob(file.base64);
  return { name, role, superseded, bytes: new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at)) };
}

const choicesOf = (choices: StoredChoices): Choices => ({
  ...choices,
  edits: new Map(choices.edits.map(({ item, ...edit }) => [item, edit])),
});

const snapshotOf = (snapshot: StoredProject['scenarios'][number]): Snapshot => ({
  ...snapshot,
  choices: choicesOf(snapshot.choices),
});

/** Format 1 knew no ending: every plan stopped with its horizon, also one from past sales. */
function fromFirstFormat(project: StoredProject): StoredProject {
  const stopping = <Kept extends { choices: StoredChoices }>(kept: Kept): Kept => ({
    ...kept,
    choices: { ...kept.choices, fallbacks: { ...kept.choices.fallbacks, ending: 'stop' } },
  });
  const { scenarios, previous } = project;
  return { ...stopping(project), scenarios: scenarios.map(stopping), previous: previous && stopping(previous) };
}

async function storedIn({ bytes }: InputFile): Promise<StoredProject> {
  checkFileSize(bytes.length);
  const { text } = await decode(bytes);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw await syntaxError(text);
  }
  if (!isProject(value)) throw refusal('invalid-project', '', 'this is not a lotwise project');
  checkVersion(value);
  const { data, error } = z.safeParse(projectSchema, value);
  if (data) return value.version === 1 ? fromFirstFormat(data) : data;
  throw refusal('invalid-project', z.core.toDotPath(error.issues[0].path), 'missing, or not as lotwise saved it');
}

/** Rejects with an `InputError` that names the faulty part. */
export async function readProject(file: InputFile): Promise<Project> {
  const stored = await inFile(file.name, () => storedIn(file));
  const { files, mapping, choices, scenarios, previous, ...outcome } = stored;
  return {
    source: { files: files.map(fileOf), mapping },
    choices: choicesOf(choices),
    scenarios: scenarios.map(snapshotOf),
    previous: previous && snapshotOf(previous),
    ...outcome,
  };
}
