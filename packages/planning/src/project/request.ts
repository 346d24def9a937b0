// What a front end was given, as the files and choices to plan by. The first file may be a saved project.
import { isFirstFormat, isProjectFile, type SourceFile } from '@lotwise/io/project';
import type { Options } from '../options/options.js';
import { checkOptions, choicesOf, mappingOf, type PlanningRequest } from '../options/request.js';

/** Rejects with an `InputError` where options contradict each other, or the project cannot be read. */
export async function requestOf(files: SourceFile[], options: Options): Promise<PlanningRequest> {
  const [first, ...others] = files;
  // Alone, a project of format 1 is the items that it was planned with, as it always was.
  const isProject =
    first && !first.role && isProjectFile(first) && !(isFirstFormat(first) && others.every(({ role }) => role));
  if (isProject) return (await import('./open-project.js')).openProject(first, others, options);
  checkOptions(options, files);
  return {
    source: { files, mapping: mappingOf(options) },
    choices: choicesOf(options),
    summaries: [],
    diagnostics: [],
  };
}
