import { isProjectFile } from '@lotwise/io/project';
import type { Entry } from '@lotwise/io/write';
import { type PlanningRequest, projectFile } from '@lotwise/planning';
import { type Command, Option } from 'commander';
import { headOf } from '../input/files.js';
import { inputPathsOf } from './assumptions.js';
import { formatOf } from './extension.js';
import type { Sink } from './sink.js';
import { WholeFile } from './whole-file.js';

export const saveProjectOption = (): Option =>
  new Option(
    '--save-project <name>',
    'keep the files, corrections and settings in a .json file, to give first next time',
  );

/** Saves the request with the entries that it is given. A project may replace the one that it was opened from. */
export function projectSink(path: string, request: PlanningRequest, command: Command): Sink {
  formatOf(path, ['json']);
  const [first, ...others] = inputPathsOf(command);
  const file = new WholeFile(path, isProjectFile({ bytes: headOf(first) }) ? others : [first, ...others]);
  const entries: Entry[] = [];
  return {
    add: (entry) => void entries.push(entry),
    finish() {
      file.write(projectFile(request, entries, command.parent?.version()));
      file.commit();
    },
  };
}
