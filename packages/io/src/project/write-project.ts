import { MAX_FILE_BYTES, tooLarge } from '../read/limits.js';
import { FORMAT, VERSION } from './contents.js';
import type { Choices, Project, Snapshot, SourceFile } from './project.js';
import type { StoredChoices, StoredFile, StoredProject } from './schema.js';

/** As many arguments as every engine lets a call have. */
const PIECE_BYTES = 2 ** 14;

function storedFile({ name, role, superseded, bytes }: SourceFile): StoredFile {
  try {
    return { name, role, superseded, text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    let binary = '';
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      binary += String.fromCharCode(...bytes.subarray(at, at + PIECE_BYTES));
    }
    return { name, role, superseded, base64: btoa(binary) };
  }
}

const storedChoices = (choices: Choices): StoredChoices => ({
  ...choices,
  edits: Array.from(choices.edits, ([item, edit]) => ({ item, ...edit })),
});

const storedSnapshot = (snapshot: Snapshot) => ({ ...snapshot, choices: storedChoices(snapshot.choices) });

/** JSON with a line for each key, and for each member of a list, so that it can be searched and compared. */
function inLines(record: object): string {
  const textOf = (value: unknown): string =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((member) => JSON.stringify(member)).join(',\n')}\n]`
      : JSON.stringify(value);
  const lines = Object.entries(record).flatMap(([key, value]) =>
    value === undefined ? [] : `"${key}": ${textOf(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** Throws where the file would be too large to open again. */
export function writeProject({ source, choices, scenarios, previous, ...outcome }: Project): Uint8Array<ArrayBuffer> {
  const stored: StoredProject = {
    choices: storedChoices(choices),
    mapping: source.mapping,
    files: source.files.map(storedFile),
    scenarios: scenarios.map(storedSnapshot),
    previous: previous && storedSnapshot(previous),
    ...outcome,
  };
  const bytes = new TextEncoder().encode(inLines({ format: FORMAT, version: VERSION, ...stored }));
  if (bytes.length > MAX_FILE_BYTES) throw new RangeError(tooLarge('the project', MAX_FILE_BYTES));
  return bytes;
}
