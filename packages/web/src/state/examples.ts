import type { InputFile } from '@lotwise/io';
import type { Settings, SourceFile, Work } from '@lotwise/io/project';
import { fingerprintOf } from '@lotwise/planning/catalogue';
import pump from '../../../../examples/pump.csv?raw';
import spares from '../../../../examples/spares.csv?raw';
import sparesCosts from '../../../../examples/spares-costs.csv?raw';
import sparesPlant from '../../../../examples/spares-plant.csv?raw';
import { NEW_CHOICES } from './work.js';

export const textFile = (name: string, text: string): InputFile => ({ name, bytes: new TextEncoder().encode(text) });

function example(name: string, files: SourceFile[], settings: Settings = {}): { name: string; work: Work } {
  return { name, work: { source: { files, mapping: {} }, choices: { ...NEW_CHOICES, settings }, scenarios: [] } };
}

const SPARES: SourceFile[] = [
  textFile('spares.csv', spares),
  { ...textFile('spares-costs.csv', sparesCosts), role: 'items' },
];
const GUARDED: Settings = { forecastError: '20%', budget: '30%', lotMultiple: 1 };

/** The page opens on the first. */
export const EXAMPLES = [
  example('one item', [textFile('pump.csv', pump)]),
  example('a catalogue', SPARES, GUARDED),
  example('a plant', [...SPARES, { ...textFile('spares-plant.csv', sparesPlant), role: 'resources' }], GUARDED),
];

const outlineOf = ({ source: { files, mapping }, choices, scenarios }: Work): string =>
  fingerprintOf([
    files.map(({ name, bytes }) => [name, bytes.length]),
    mapping,
    choices,
    scenarios.length,
    choices.edits.size,
  ]);

/** Whether nothing of the planner's would be lost with it. */
export function isExample(work: Work): boolean {
  const isAlike = (one: Work) =>
    one.source.files.every(({ bytes }, at) => bytes.every((byte, n) => byte === work.source.files[at].bytes[n]));
  return EXAMPLES.some((one) => outlineOf(one.work) === outlineOf(work) && isAlike(one.work));
}
