import { existsSync } from 'node:fs';
import { template } from '@lotwise/io/write';
import type { Command } from 'commander';
import { formatOf } from '../output/extension.js';
import { print } from '../output/stdout.js';
import { WholeFile } from '../output/whole-file.js';
import { printable } from '../terminal/printable.js';
import { UsageError } from '../usage-error.js';

async function run(path: string): Promise<void> {
  const format = formatOf(path, ['xlsx', 'csv']);
  // The file in the way may well be a template that has been filled in.
  if (existsSync(path)) throw new UsageError(`cannot write ${path}: it exists; choose another name, or delete it`);
  const file = new WholeFile(path, []);
  file.write(await template(format));
  file.commit();
  await print(`Wrote ${printable(path)}. Fill it in, then give it to "lotwise solve".`);
}

export function define(command: Command): void {
  command
    .description('Write a file to fill in, with each field explained.')
    .argument('<file>', 'a new .xlsx or .csv file')
    .action(run);
}
