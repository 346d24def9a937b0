// From a command's arguments and flags to what planning takes.
import type { Choices, Source, SourceFile } from '@lotwise/io/project';
import { checkOptions, choicesOf, mappingOf } from '@lotwise/planning';
import { flaggedFiles, type InputFlags, optionsOf } from '../flags/input.js';
import { readWhole, requireOneStandardInput } from './files.js';

export interface Request {
  /** The main files, which are not yet read, since they may be streamed. */
  paths: string[];
  /** The other files. */
  source: Source;
  choices: Choices;
}

export async function requestOf(paths: string[], flags: InputFlags): Promise<Request> {
  const [options, flagged] = [optionsOf(flags), flaggedFiles(flags)];
  checkOptions(options, flagged);
  requireOneStandardInput([...paths, ...flagged.map(({ path }) => path)]);
  const files: SourceFile[] = [];
  for (const { role, path } of flagged) files.push({ ...(await readWhole(path)), role });
  return { paths, source: { files, mapping: mappingOf(options) }, choices: choicesOf(options) };
}

/** The source, with the main files read whole. */
export async function wholeSource({ paths, source }: Request): Promise<Source> {
  return { ...source, files: [...(await Promise.all(paths.map(readWhole))), ...source.files] };
}
