import type { InputFile } from '@lotwise/io';
import pump from '../../../../examples/pump.csv?raw';
import spares from '../../../../examples/spares.csv?raw';
import sparesCosts from '../../../../examples/spares-costs.csv?raw';
import type { Source } from './work.js';

export const textFile = (name: string, text: string): InputFile => ({ name, bytes: new TextEncoder().encode(text) });

export const EXAMPLES = {
  item: { file: textFile('pump.csv', pump), options: {} },
  catalogue: {
    file: textFile('spares.csv', spares),
    options: { items: textFile('spares-costs.csv', sparesCosts), forecastError: '20%', budget: '30%' },
  },
} satisfies Record<string, Source>;
