import type { Instance } from '@lotwise/core';
import { readItems } from '@lotwise/io';
import type { Command } from 'commander';
import { listOf, wholeNumber } from '../flags/parsers.js';
import { seasonalItems } from './instances.js';
import { figure, JSON_FLAG, printRows, tableOf } from './rows.js';

interface Row {
  layout: string;
  items: number;
  ms: number;
}

const PERIODS = 52;

const LAYOUTS: Record<string, (items: Instance[]) => string[]> = {
  'items as rows': (items) => [
    `Item,${items[0].demand.map((_, t) => `W${t + 1}`)}`,
    ...items.map(({ name, demand }) => `${name},${demand}`),
  ],
  'items as columns': (items) => [
    `Week,${items.map(({ name }) => name)}`,
    ...items[0].demand.map((_, t) => `${t + 1},${items.map(({ demand }) => demand[t])}`),
  ],
  list: (items) => [
    'Item,Week,Demand',
    ...items.flatMap(({ name, demand }) => demand.map((units, t) => `${name},${t + 1},${units}`)),
  ],
};

async function timed(lines: string[]): Promise<{ items: number; ms: number }> {
  const bytes = new TextEncoder().encode(lines.join('\n'));
  const start = performance.now();
  const { items } = await readItems({ bytes }, { setup: 100, holding: 1 });
  return { items: items.length, ms: performance.now() - start };
}

async function* measure(counts: number[]): AsyncGenerator<Row> {
  for (const [layout, linesOf] of Object.entries(LAYOUTS)) {
    await timed(linesOf(seasonalItems(1000, PERIODS)));
    for (const count of counts) yield { layout, ...(await timed(linesOf(seasonalItems(count, PERIODS)))) };
  }
}

const show = tableOf<Row>(1, {
  Layout: ({ layout }) => layout,
  Items: ({ items }) => `${items}`,
  ms: ({ ms }) => figure(ms),
  'µs an item': ({ ms, items }) => figure((1000 * ms) / items),
});

export function defineRead(command: Command): void {
  command
    .description(`time the reading of CSV tables of ${PERIODS} periods`)
    .option('--counts <list>', 'items in each table (default: 3000,30000)', listOf(wholeNumber(2, 100_000)))
    .option(...JSON_FLAG)
    .action(({ counts = [3000, 30_000], json }: { counts?: number[]; json?: boolean }) =>
      printRows(measure(counts), json, show),
    );
}
