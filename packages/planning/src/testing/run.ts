import type { Plant } from '@lotwise/core';
import type { SourceFile } from '@lotwise/io/project';
import { type Entry, isPlantOutcome, outcomesOf } from '@lotwise/io/write';
import { type Options, planInput, reportsOf, requestOf } from '../index.js';

export const file = (name: string, content: string | object, role?: SourceFile['role']): SourceFile => ({
  name,
  role,
  bytes: new TextEncoder().encode(
    typeof content === 'string' ? content.replaceAll(' / ', '\n') : JSON.stringify(content),
  ),
});

/** What the files and the options give to plan. */
export async function read(files: SourceFile[], options: Options = {}) {
  const request = await requestOf(files, options);
  const input = await planInput(request.source, request.choices);
  const items = input.entries.flatMap((entry) => (isPlantOutcome(entry) ? entry.plant.items : (entry.instance ?? [])));
  const codes = [...request.diagnostics, ...input.diagnostics].map(({ code }) => code);
  return { ...input, request, items: items as Plant['items'], codes };
}

export async function plan(files: SourceFile[], options: Options = {}) {
  const input = await read(files, options);
  const reports: Entry[] = [];
  for await (const report of reportsOf(input.entries, { kind: 'solve' })) {
    input.changeLog?.add(report);
    reports.push(report);
  }
  const lots = reports.flatMap(outcomesOf).map(({ result, shared }) => Object(shared?.plan ?? result).production);
  return { ...input, reports, lots };
}
