// What a reader of instances needs of a project file. It is apart from the rest so that reading JSON stays light.
import { refusal } from '../read/diagnostics.js';
import type { InputFile, JsonEntry } from '../read/types.js';

export const FORMAT = 'lotwise project';
/** A change that an older lotwise would misread needs a new version, and a step from the one before. */
export const VERSION = 2;

const HEAD_BYTES = 200;

interface Contents {
  format: typeof FORMAT;
  version?: unknown;
  items?: unknown;
  resources?: unknown;
}

export function isProject(value: unknown): value is Contents {
  return value instanceof Object && 'format' in value && value.format === FORMAT;
}

/** By its first line, whatever its name. */
export function isProjectFile({ bytes }: InputFile): boolean {
  return new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES)).includes(JSON.stringify(FORMAT));
}

/** Whether a project file is of format 1, by its first lines. */
export function isFirstFormat({ bytes }: InputFile): boolean {
  return /"version":\s*1\s*[,}]/.test(new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES)));
}

export function checkVersion({ version }: Contents): void {
  if (version === 1 || version === VERSION) return;
  const isLater = typeof version === 'number' && version > VERSION;
  throw refusal(
    'invalid-project',
    'version',
    isLater
      ? `a later lotwise saved this project, in format ${version}; update lotwise to open it`
      : `expected 1 or ${VERSION}, got ${JSON.stringify(version)}`,
  );
}

/** The items as they were planned, with every setting, edit and firm lot in them; or the plant that they make. */
export function projectEntries(project: Contents): JsonEntry[] {
  checkVersion(project);
  const { items, resources } = project;
  if (!Array.isArray(items)) throw refusal('invalid-project', 'items', 'expected a list');
  const entries = items.map((value, index): JsonEntry => {
    const place = `item ${value?.name ?? index + 1}`;
    return value?.status === 'error' ? { place, problem: String(value.message) } : { place, value };
  });
  if (!resources) return entries;
  const sound = entries.flatMap((entry) => ('value' in entry ? [entry.value] : []));
  return [{ place: '', value: { items: sound, resources } }, ...entries.filter((entry) => 'problem' in entry)];
}
