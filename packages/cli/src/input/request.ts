// From a command's arguments and flags to what planning takes.
import { isProjectFile, type SourceFile } from '@lotwise/io/project';
import { needsAllItems, type PlanningRequest, requestOf } from '@lotwise/planning';
import { flaggedFiles, type InputFlags, optionsOf } from '../flags/input.js';
import { headOf, readWhole, requireOneStandardInput } from './files.js';

const TABLE_NAME = /\.(csv|tsv|txt|xls[xm]?|ods)$/i;

async function readFlagged(paths: string[], flags: InputFlags): Promise<SourceFile[]> {
  const flagged = flaggedFiles(flags);
  requireOneStandardInput([...paths, ...flagged.map(({ path }) => path)]);
  return Promise.all(flagged.map(async ({ role, path }) => ({ ...(await readWhole(path)), role })));
}

/** With every file read whole. */
export async function wholeRequest(paths: string[], flags: InputFlags): Promise<PlanningRequest> {
  const flagged = await readFlagged(paths, flags);
  return requestOf([...(await Promise.all(paths.map(readWhole))), ...flagged], optionsOf(flags));
}

/** As `wholeRequest`, but the main files are left out where they can be streamed, as JSONL of any size can. */
export async function leanRequest(
  paths: string[],
  flags: InputFlags,
): Promise<PlanningRequest & { streamed: string[] }> {
  // A table may hold the stock or the open orders of another file's items, so tables are read together.
  const isWhole =
    flags.saveProject !== undefined ||
    paths.some((path) => TABLE_NAME.test(path)) ||
    isProjectFile({ bytes: headOf(paths[0]) });
  if (isWhole) return { ...(await wholeRequest(paths, flags)), streamed: [] };
  const request = await requestOf(await readFlagged(paths, flags), optionsOf(flags));
  const { source, choices } = request;
  if (!needsAllItems(source, choices)) return { ...request, streamed: paths };
  const files = [...(await Promise.all(paths.map(readWhole))), ...source.files];
  return { ...request, source: { ...source, files }, streamed: [] };
}
