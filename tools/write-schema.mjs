// Publishes the instance's JSON Schema as a file of the freshly built @lotwise/core.
import { writeFileSync } from 'node:fs';
import { jsonSchema } from '@lotwise/core';

const file = new URL('../packages/core/dist/instance.schema.json', import.meta.url);
writeFileSync(file, `${JSON.stringify(jsonSchema('instance'), null, 2)}\n`);
