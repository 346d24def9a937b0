import type { InputFile } from '@lotwise/io';
import type { Choices, SourceFile, Work } from '@lotwise/io/project';
import { fingerprintOf } from '@lotwise/planning/catalogue';
import bicycles from '../../../../examples/bicycles.xlsx?inline';
import pump from '../../../../examples/pump.csv?raw';
import spares from '../../../../examples/spares.csv?raw';
import sparesCosts from '../../../../examples/spares-costs.csv?raw';
import sparesPlant from '../../../../examples/spares-plant.csv?raw';
import { NEW_CHOICES } from './work.js';

export const textFile = (name: string, text: string): InputFile => ({ name, bytes: new TextEncoder().encode(text) });

function example(name: string, files: SourceFile[], choices: Partial<Choices>): { name: string; work: Work } {
  return { name, work: { source: { files, mapping: {} }, choices: { ...NEW_CHOICES, ...choices }, scenarios: [] } };
}

const bytesOf = (dataUrl: string): Uint8Array =>
  Uint8Array.from(atob(dataUrl.slice(dataUrl.indexOf(',') + 1)), (character) => character.charCodeAt(0));

const SPARES: SourceFile[] = [
  textFile('spares.csv', spares),
  { ...textFile('spares-costs.csv', sparesCosts), role: 'items' },
];
const GUARDED: Partial<Choices> = { settings: { forecastError: '20%', budget: '30%', lotMultiple: 1 } };

/** The page opens on the first. */
export const EXAMPLES = [
  // Its demand stops with the horizon, so that its figures are those of the manual.
  example('one item', [textFile('pump.csv', pump)], { fallbacks: {} }),
  example('a catalogue', SPARES, GUARDED),
  example('a plant', [...SPARES, { ...textFile('spares-plant.csv', sparesPlant), role: 'resources' }], GUARDED),
  example('bicycles, with a bill', [{ name: 'bicycles.xlsx', bytes: bytesOf(bicycles) }], {
    settings: { forecastError: '20%', budget: '30%' },
  }),
];

const outlineOf = ({ source: { files, mapping }, choices, scenarios }: Work): string =>
  fingerprintOf([
    files.map(({ name, bytes }) => [name, bytes.length]),
    mapping,
    choices,
    scenarios.length,
    choices.edits.size,
  ]);

export function isExampleFile({ name, bytes }: SourceFile): boolean {
  const isSame = (file: SourceFile) =>
    file.name === name && file.bytes.length === bytes.length && file.bytes.every((byte, at) => byte === bytes[at]);
  return EXAMPLES.some(({ work }) => work.source.files.some(isSame));
}

/** Whether nothing of the planner's would be lost with it. */
export const isExample = (work: Work): boolean =>
  work.source.files.every(isExampleFile) && EXAMPLES.some((one) => outlineOf(one.work) === outlineOf(work));
