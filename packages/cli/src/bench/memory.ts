import type { Command } from 'commander';
import { listOf, wholeNumber } from '../flags/parsers.js';
import { asJobs, asRequests } from './client.js';
import { inChild } from './in-child.js';
import { seasonalItems } from './instances.js';
import { figure, JSON_FLAG, printRows, tableOf } from './rows.js';

interface Row {
  run: 'stream' | 'server';
  items: number;
  megabytes: number;
}

const SAMPLES = 6;
const ROUND_ITEMS = 500;

function soak(seconds: number): Promise<Row[]> {
  return inChild(async (ask) => {
    const url = await ask('serve', undefined);
    const instances = seasonalItems(ROUND_ITEMS, 12);
    const rows: Row[] = [];
    for (let items = 0, start = performance.now(); rows.length < SAMPLES; ) {
      items += (await Promise.all([asJobs(url, instances), asRequests(url, instances)])).flat().length;
      const isDue = performance.now() - start > (1000 * seconds * (rows.length + 1)) / SAMPLES;
      if (isDue) rows.push({ run: 'server', items, megabytes: (await ask('memory')).nowMb });
    }
    return rows;
  });
}

async function* measure(counts: number[], seconds: number): AsyncGenerator<Row> {
  for (const items of counts) {
    yield inChild(async (ask): Promise<Row> => {
      await ask('stream', items);
      return { run: 'stream', items, megabytes: (await ask('memory')).peakMb };
    });
  }
  yield* await soak(seconds);
}

const show = tableOf<Row>(1, {
  Run: ({ run }) => run,
  Items: ({ items }) => `${items}`,
  MB: ({ megabytes }) => figure(megabytes),
});

export function defineMemory(command: Command): void {
  command
    .description('the peak memory of streamed batches, and the memory of a server over a soak')
    .option('--counts <list>', 'items in each batch (default: 10000,100000)', listOf(wholeNumber(1, 10_000_000)))
    .option('--soak <seconds>', '(default: 30)', wholeNumber(1, 3600))
    .option(...JSON_FLAG)
    .action(({ counts = [10_000, 100_000], soak = 30, json }: { counts?: number[]; soak?: number; json?: boolean }) =>
      printRows(measure(counts, soak), json, show),
    );
}
