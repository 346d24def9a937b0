// A saved project, with newer files in place of its own, and new options over its settings.
import type { Diagnostic } from '@lotwise/core';
import { note } from '@lotwise/core/internal';
import { type Project, readProject, type SourceFile } from '@lotwise/io/project';
import type { Options } from '../options/options.js';
import {
  checkOptions,
  choicesOf,
  mappingOf,
  optionsOf,
  overlaidOptions,
  type PlanningRequest,
} from '../options/request.js';
import { movedChoices } from './dated-choices.js';
import { withNewerFiles } from './newer-files.js';

/** The project's own plans, as the results that `solve` would have written. */
function plansFileOf({ plans, plantPlan }: Project, name: string | undefined): SourceFile[] {
  const results = plantPlan ? [plantPlan] : (plans ?? []).filter((plan) => plan !== null);
  const hasOrders = results.some((result) => 'objective' in result);
  return hasOrders ? [{ name, role: 'previous', bytes: new TextEncoder().encode(JSON.stringify(results)) }] : [];
}

export async function openProject(file: SourceFile, given: SourceFile[], options: Options): Promise<PlanningRequest> {
  const project = await readProject(file);
  const { scenarios, previous, choices: saved } = project;
  const overlaid = overlaidOptions(optionsOf(project.source, saved), options, given);
  const isPrevious = ({ role }: SourceFile): boolean => role === 'previous';
  const earlier = given.some(isPrevious) ? given.filter(isPrevious) : plansFileOf(project, file.name);
  const newer = given.filter((one) => !isPrevious(one));
  const placed = await withNewerFiles(
    { files: project.source.files, mapping: mappingOf(overlaid) },
    newer,
    Boolean(overlaid.history),
  );
  const source = { ...placed.source, files: [...placed.source.files, ...earlier] };

  const waitsToFreeze = earlier.length === 0 && options.freeze === undefined && Boolean(saved.freeze);
  checkOptions(waitsToFreeze ? { ...overlaid, freeze: undefined } : overlaid, source.files);
  const choices = {
    ...choicesOf(overlaid),
    fallbacks: saved.fallbacks,
    edits: saved.edits,
    pausedHistory: saved.pausedHistory,
  };
  const moved =
    newer.length > 0
      ? await movedChoices(project, placed.source, choices, placed.hasNewerOrders)
      : { choices, diagnostics: [] };
  const diagnostics: Diagnostic[] = [
    ...placed.diagnostics,
    ...moved.diagnostics,
    ...(waitsToFreeze ? [note('nothing-to-freeze', 'Nothing is frozen, since the project holds no plan.')] : []),
  ];
  return {
    source,
    choices: moved.choices,
    kept: { scenarios, previous },
    summaries: [`${file.name ?? 'the project'}: ${placed.summary}`],
    diagnostics,
  };
}
